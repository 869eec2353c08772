//! Makes segments meet only at their ends, by snap rounding.
//!
//! Every end, and every crossing rounded to the grid, is a vertex. Each segment is then bent through all vertices
//! whose grid cell it passes. That moves it by less than a cell, and is known to make no new crossing.

use super::box_tree::BoxTree;
use super::grid::{Point, orientation};

/// These bound the memory and the time that a small, tangled input can take.
const MAX_CROSSINGS: usize = 1 << 21;
const MAX_EDGES: usize = 1 << 23;

/// More than all that is made from a vertex or an edge, up to the finished triangles, with room for lists to grow.
const BYTES_FOR_AN_ITEM: usize = 256;

/// Past the limits, or there is no memory for it.
#[derive(Debug)]
pub struct TooComplex;

/// Whether the work on this many more vertices and edges can be afforded.
pub fn afford(items: usize) -> Result<(), TooComplex> {
    crate::heap::has_room_for(items.saturating_mul(BYTES_FOR_AN_ITEM)).then_some(()).ok_or(TooComplex)
}

#[derive(Clone, Copy)]
pub struct Segment {
    /// Indices of points.
    pub ends: [usize; 2],
    /// How much higher the winding number is on its left than on its right. With 0 it only parts triangles.
    pub winding: i32,
}

/// Why there is a vertex.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum VertexOrigin {
    /// The first of the given points that lie here.
    Point(usize),
    /// Two segments that cross here.
    Crossing([usize; 2]),
}

pub struct Graph {
    /// All different, in the order of the sweep.
    pub vertices: Vec<(Point, VertexOrigin)>,
    /// Between vertices, from the earlier to the later, sorted, and all different.
    pub edges: Vec<Segment>,
}

impl Graph {
    /// Gives up once more than `max_pairs` pairs of segments have come close to each other.
    pub fn new(points: &[Point], segments: &[Segment], max_pairs: usize) -> Result<Self, TooComplex> {
        afford(points.len() + segments.len())?;
        let lines: Vec<[Point; 2]> = segments.iter().map(|segment| segment.ends.map(|end| points[end])).collect();
        let mut vertices = crossings(&lines, max_pairs)?;
        afford(vertices.len() + points.len())?;
        vertices.extend(points.iter().enumerate().map(|(index, &point)| (point, VertexOrigin::Point(index))));
        vertices.sort_unstable();
        vertices.dedup_by_key(|vertex| vertex.0);

        let cells = BoxTree::new(vertices.iter().map(|&([x, y], _)| [[x - 1, y - 1], [x + 1, y + 1]]));
        let (mut edges, mut path) = (Vec::with_capacity(segments.len()), Vec::new());
        for (&[from, to], segment) in lines.iter().zip(segments).filter(|(line, _)| line[0] != line[1]) {
            path.clear();
            cells.along([from, to], |index| path.extend(passes_cell(from, to, vertices[index].0).then_some(index)));
            crate::heap::make_room(&mut edges, path.len()).then_some(()).ok_or(TooComplex)?;
            path.sort_unstable_by_key(|&index| [0, 1].map(|i| vertices[index].0[i] * (to[i] - from[i]).signum()));
            edges.extend(path.windows(2).map(|pair| Segment {
                ends: [pair[0].min(pair[1]), pair[0].max(pair[1])],
                winding: if pair[0] < pair[1] { segment.winding } else { -segment.winding },
            }));
            if edges.len() > MAX_EDGES + segments.len() {
                return Err(TooComplex);
            }
        }
        edges.sort_unstable_by_key(|edge| edge.ends);
        edges.dedup_by(|edge, kept| {
            let is_same = edge.ends == kept.ends;
            kept.winding += if is_same { edge.winding } else { 0 };
            is_same
        });
        afford(vertices.len() + edges.len())?;
        Ok(Self { vertices, edges })
    }

    pub fn point(&self, vertex: usize) -> Point {
        self.vertices[vertex].0
    }

    pub fn orientation(&self, [a, b, c]: [usize; 3]) -> i128 {
        orientation(self.point(a), self.point(b), self.point(c))
    }
}

fn crossings(lines: &[[Point; 2]], max_pairs: usize) -> Result<Vec<(Point, VertexOrigin)>, TooComplex> {
    let tree = BoxTree::new(lines.iter().copied());
    let (mut found, mut pairs) = (Vec::new(), 0);
    for (first, &line) in lines.iter().enumerate().filter(|(_, line)| line[0] != line[1]) {
        crate::heap::make_room(&mut found, lines.len() - first).then_some(()).ok_or(TooComplex)?;
        tree.along(line, |second| {
            pairs += 1;
            if second > first {
                found.extend(
                    crossing(line, lines[second]).map(|point| (point, VertexOrigin::Crossing([first, second]))),
                );
            }
        });
        if found.len() > MAX_CROSSINGS || pairs > max_pairs {
            return Err(TooComplex);
        }
    }
    Ok(found)
}

/// The cell in which two segments cross, if that is not at an end of either.
fn crossing([a, b]: [Point; 2], [c, d]: [Point; 2]) -> Option<Point> {
    let (before, after) = (orientation(c, d, a), orientation(c, d, b));
    if before.signum() * after.signum() >= 0 || orientation(a, b, c).signum() * orientation(a, b, d).signum() >= 0 {
        return None;
    }
    let (part, whole) = (before.abs(), (before - after).abs());
    Some([0, 1].map(|i| a[i] + share_of(b[i] - a[i], part, whole)))
}

/// `length * part / whole` to the nearest, and a half upwards. `part` is less than `whole`, which is below 2^120.
fn share_of(length: i64, part: i128, whole: i128) -> i64 {
    // The product may not fit, so this is long multiplication, four bits at a time, that keeps only the remainder.
    let (mut quotient, mut remainder) = (0, 0);
    for shift in (0..64).step_by(4).rev() {
        let sum = 16 * remainder + part * i128::from(length.abs() >> shift & 15);
        (quotient, remainder) = (16 * quotient + (sum / whole) as i64, sum % whole);
    }
    if length < 0 { -quotient - i64::from(2 * remainder > whole) } else { quotient + i64::from(2 * remainder >= whole) }
}

/// A cell reaches half a step each way from its centre, and holds its left and lower sides but not the others.
fn passes_cell(from: Point, to: Point, center: Point) -> bool {
    if (0..2).any(|i| center[i] < from[i].min(to[i]) || center[i] > from[i].max(to[i])) {
        return false;
    }
    let (run, rise) = (i128::from(to[0] - from[0]), i128::from(to[1] - from[1]));
    let (distance, reach) = (2 * orientation(from, to, center), run.abs() + rise.abs());
    // On a tie the line touches one corner, and only the lower left one counts.
    distance.abs() < reach || (run * rise < 0 && distance == run - rise)
}
