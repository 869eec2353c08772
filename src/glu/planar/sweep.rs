//! Sweeps a graph from left to right. It finds the winding number of each region, cuts those that are inside into
//! monotone pieces, and triangulates the pieces as it goes.

use super::graph::{Graph, Segment};
use std::mem::take;

/// The inside of a graph, by the numbers of its vertices.
#[derive(Default)]
pub struct Filling {
    /// Anticlockwise, and none without area.
    pub triangles: Vec<[usize; 3]>,
    /// The edges that have the inside on their left and the outside on their right, sorted.
    pub boundary: Vec<[usize; 2]>,
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Lower,
    Upper,
}

/// What is left to triangulate of a monotone piece: a hollow chain of vertices along one of its sides.
struct Chain {
    vertices: Vec<usize>,
    side: Side,
}

#[derive(Default)]
enum Region {
    #[default]
    Outside,
    Piece(Chain),
    /// A lower and an upper piece that have met. The region's next vertex ends the diagonal that parts them.
    Merged(Chain, Chain),
}

/// An edge that the sweep line crosses, and what lies above it.
struct Active {
    ends: [usize; 2],
    winding_above: i32,
    above: Region,
}

struct Sweep<'a> {
    graph: &'a Graph,
    filling: Filling,
}

impl Chain {
    fn starting_at(vertex: usize) -> Self {
        Self { vertices: vec![vertex], side: Side::Lower }
    }

    fn triangle(&self, pair: &[usize], vertex: usize) -> [usize; 3] {
        if self.side == Side::Lower { [pair[0], pair[1], vertex] } else { [pair[1], pair[0], vertex] }
    }

    fn last(&self) -> usize {
        self.vertices[self.vertices.len() - 1]
    }
}

impl Graph {
    /// The segments with a winding must have formed closed contours, and `is_inside(0)` must be false.
    pub fn fill(&self, mut is_inside: impl FnMut(i32) -> bool) -> Filling {
        let mut sweep = Sweep { graph: self, filling: Filling::default() };
        // From the bottom up. The first stands for an edge below all others.
        let mut active = vec![Active { ends: [0; 2], winding_above: 0, above: Region::Outside }];
        let (mut edges, mut leaving) = (self.edges.iter().peekable(), Vec::<&Segment>::new());
        for vertex in 0..self.vertices.len() {
            leaving.clear();
            leaving.extend(std::iter::from_fn(|| edges.next_if(|edge| edge.ends[0] == vertex)));
            leaving.sort_unstable_by(|a, b| 0.cmp(&self.orientation([vertex, a.ends[1], b.ends[1]])));
            let below = active[1..].partition_point(|edge| self.orientation([edge.ends[0], edge.ends[1], vertex]) > 0);
            let arriving = active[below + 1..].iter().take_while(|edge| edge.ends[1] == vertex).count();
            if arriving == 0 && leaving.is_empty() {
                continue;
            }

            let (lower, mut upper) = sweep.pass(&mut active[below..=below + arriving], vertex);
            active[below].above = match (lower, upper.take_if(|_| leaving.is_empty())) {
                (Some(lower), Some(upper)) => Region::Merged(lower, upper),
                (lower, _) => lower.map_or(Region::Outside, Region::Piece),
            };
            let mut winding = active[below].winding_above;
            let started = leaving.iter().enumerate().map(|(index, edge)| {
                let is_inside_below = is_inside(winding);
                winding += edge.winding;
                let is_inside_above = is_inside(winding);
                if is_inside_above != is_inside_below {
                    sweep.filling.boundary.push(if is_inside_above { edge.ends } else { [edge.ends[1], vertex] });
                }
                let begun = || is_inside_above.then(|| Chain::starting_at(vertex));
                let chain = if index + 1 == leaving.len() { upper.take() } else { begun() };
                Active { ends: edge.ends, winding_above: winding, above: chain.map_or(Region::Outside, Region::Piece) }
            });
            active.splice(below + 1..below + 1 + arriving, started);
        }
        sweep.filling.boundary.sort_unstable();
        sweep.filling
    }
}

impl Sweep<'_> {
    /// Takes the edge below a vertex and those that end at it. Gives the pieces that go on below and above it.
    fn pass(&mut self, edges: &mut [Active], vertex: usize) -> (Option<Chain>, Option<Chain>) {
        let (lower, upper) = match edges {
            [] => (Region::Outside, Region::Outside),
            [only] => split(take(&mut only.above)),
            [first, between @ .., last] => {
                for edge in between {
                    match &edge.above {
                        Region::Outside => {}
                        Region::Piece(chain) => self.finish(chain, vertex),
                        Region::Merged(lower, upper) => {
                            [lower, upper].iter().for_each(|chain| self.finish(chain, vertex))
                        }
                    }
                }
                (take(&mut first.above), take(&mut last.above))
            }
        };
        (self.extend(lower, vertex, Side::Upper), self.extend(upper, vertex, Side::Lower))
    }

    /// Adds a vertex on one side of a region.
    fn extend(&mut self, region: Region, vertex: usize, side: Side) -> Option<Chain> {
        let mut chain = match region {
            Region::Outside => return None,
            Region::Piece(chain) => chain,
            Region::Merged(lower, upper) => {
                let (ended, kept) = if side == Side::Lower { (lower, upper) } else { (upper, lower) };
                self.finish(&ended, vertex);
                kept
            }
        };
        if chain.side != side {
            self.finish(&chain, vertex);
            chain.vertices.drain(..chain.vertices.len() - 1);
            chain.side = side;
        }
        while let Some(triangle) = chain.vertices.last_chunk::<2>().map(|pair| chain.triangle(pair, vertex))
            && self.graph.orientation(triangle) > 0
        {
            self.filling.triangles.push(triangle);
            chain.vertices.pop();
        }
        chain.vertices.push(vertex);
        Some(chain)
    }

    /// Joins a whole chain to a vertex that faces it.
    fn finish(&mut self, chain: &Chain, vertex: usize) {
        self.filling.triangles.extend(chain.vertices.windows(2).map(|pair| chain.triangle(pair, vertex)));
    }
}

/// The regions below and above a diagonal from a region's last vertex to one that begins inside it.
fn split(region: Region) -> (Region, Region) {
    let (lower, upper) = match region {
        Region::Outside => return (Region::Outside, Region::Outside),
        Region::Merged(lower, upper) => (lower, upper),
        Region::Piece(chain) => {
            let new = Chain::starting_at(chain.last());
            if chain.side == Side::Upper { (chain, new) } else { (new, chain) }
        }
    };
    (Region::Piece(lower), Region::Piece(upper))
}

impl Filling {
    pub fn is_boundary(&self, edge: [usize; 2]) -> bool {
        self.boundary.binary_search(&edge).is_ok()
    }

    /// The boundary as closed contours: outer ones anticlockwise, and holes clockwise.
    pub fn contours(&self, graph: &Graph) -> Vec<Vec<usize>> {
        let mut is_used = vec![false; self.boundary.len()];
        let mut contours = Vec::new();
        for start in 0..self.boundary.len() {
            let (mut contour, mut next) = (Vec::new(), Some(start));
            while let Some(edge) = next.filter(|&edge| !is_used[edge]) {
                is_used[edge] = true;
                contour.push(self.boundary[edge][0]);
                next = self.following(graph, self.boundary[edge]);
            }
            contours.extend((!contour.is_empty()).then_some(contour));
        }
        contours
    }

    /// Where regions touch, the sharpest turn to the left stays with the same one.
    fn following(&self, graph: &Graph, [from, corner]: [usize; 2]) -> Option<usize> {
        let first = self.boundary.partition_point(|edge| edge[0] < corner);
        let turns_left = |to| graph.orientation([from, corner, to]) > 0;
        (first..self.boundary.len()).take_while(|&edge| self.boundary[edge][0] == corner).max_by(|&a, &b| {
            let (a, b) = (self.boundary[a][1], self.boundary[b][1]);
            turns_left(a).cmp(&turns_left(b)).then(0.cmp(&graph.orientation([corner, a, b])))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::glu::planar::grid::orientation;
    use proptest::prelude::*;

    proptest! {
        /// The shoelace formula counts each region as often as the contour winds round it.
        #[test]
        fn triangles_weighed_by_winding_have_the_contours_area(
            corners in prop::collection::vec([0..8i64, 0..8i64], 3..10),
        ) {
            const CELL: i64 = 1 << 36;
            let points: Vec<_> = corners.iter().map(|corner| corner.map(|value| value * CELL)).collect();
            let side = |index| Segment { ends: [index, (index + 1) % points.len()], winding: 1 };
            let segments: Vec<_> = (0..points.len()).map(side).collect();
            let graph = Graph::new(&points, &segments, usize::MAX).ok().unwrap();
            let mut area = 0;
            for winding in -4..=4 {
                for triangle in graph.fill(|found| found != 0 && found == winding).triangles {
                    prop_assert!(graph.orientation(triangle) > 0);
                    area += i128::from(winding) * graph.orientation(triangle);
                }
            }
            let term = |side: &Segment| orientation([0; 2], points[side.ends[0]], points[side.ends[1]]);
            // Crossings are rounded to the grid.
            prop_assert!((area - segments.iter().map(term).sum::<i128>()).abs() < 1000 * i128::from(CELL));
        }
    }
}
