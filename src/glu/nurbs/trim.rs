//! Cuts a surface's triangles along its trimming loops, and keeps what lies to their left.

use super::mesh::{DomainPoint, Triangle, divide};
use super::spline::{self, Point, Range, Spline};
use crate::glu::ErrorCode;
use crate::glu::enums::*;
use crate::glu::planar::{Graph, Grid, Segment, TooComplex, VertexOrigin, afford};

/// How far apart the ends of two curves may be, and still meet.
const GAP: f64 = 1e-5;
const MAX_STEPS: f64 = 1024.0;
/// A far loop makes the grid so coarse that a fine mesh's edges all fall on each other.
const MAX_PAIRS: usize = 1 << 25;

#[derive(Clone)]
pub enum TrimCurve {
    Linear(Vec<Point>),
    Spline(Spline),
}

fn in_plane([u, v, _, w]: Point) -> DomainPoint {
    [u / w, v / w]
}

fn distance(a: DomainPoint, b: DomainPoint) -> f64 {
    libm::hypot(a[0] - b[0], a[1] - b[1])
}

impl TrimCurve {
    fn max_samples(&self) -> usize {
        match self {
            Self::Linear(points) => points.len(),
            Self::Spline(spline) => spline.points.len() * (MAX_STEPS as usize + 1),
        }
    }

    fn sample(&self, step: f64) -> Vec<DomainPoint> {
        match self {
            Self::Linear(points) => points.iter().copied().map(in_plane).collect(),
            Self::Spline(spline) => {
                let mut samples = Vec::new();
                for span in spline::spans(std::slice::from_ref(spline), 0) {
                    let piece = spline.piece([span, [0.0, 1.0]]);
                    let legs = piece.points.windows(2).map(|pair| distance(in_plane(pair[0]), in_plane(pair[1])));
                    let length = legs.fold(0.0, f64::max) * (piece.orders[0] - 1) as f64;
                    let steps = 1 + (length / step).min(MAX_STEPS) as usize;
                    samples.pop();
                    samples.extend(divide(span, steps).into_iter().map(|at| in_plane(piece.at([at, 0.0]))));
                }
                samples
            }
        }
    }
}

/// The corners of one loop, whose curves are sampled about `step` apart.
pub fn join(curves: &[TrimCurve], step: f64) -> Result<Vec<DomainPoint>, ErrorCode> {
    spline::afford::<DomainPoint>(curves.iter().map(TrimCurve::max_samples).sum())?;
    let sampled: Vec<_> = curves.iter().map(|curve| curve.sample(step)).filter(|curve| !curve.is_empty()).collect();
    if !sampled.iter().flatten().flatten().all(|value| value.abs() <= f32::MAX.into()) {
        return Err(GLU_NURBS_ERROR18);
    }
    let mut corners = Vec::new();
    for (curve, next) in sampled.iter().zip(sampled.iter().cycle().skip(1)) {
        let (end, rest) = (curve[curve.len() - 1], &curve[..curve.len() - 1]);
        if distance(end, next[0]) > GAP * distance(end, [0.0; 2]).max(1.0) {
            return Err(GLU_NURBS_ERROR31);
        }
        corners.extend_from_slice(rest);
    }
    Ok(corners)
}

#[derive(Default)]
struct Figure {
    points: Vec<DomainPoint>,
    segments: Vec<Segment>,
}

impl Figure {
    fn add_loop(&mut self, corners: &[DomainPoint], winding: i32) {
        let at = |index: usize| self.points.len() + index % corners.len();
        self.segments.extend((0..corners.len()).map(|i| Segment { ends: [at(i), at(i + 1)], winding }));
        self.points.extend_from_slice(corners);
    }

    fn graph(&self) -> Result<(Graph, Grid), ErrorCode> {
        let grid = Grid::covering(self.points.iter().copied());
        let snapped: Vec<_> = self.points.iter().map(|&point| grid.snap(point)).collect();
        Ok((Graph::new(&snapped, &self.segments, MAX_PAIRS).map_err(|TooComplex| GLU_OUT_OF_MEMORY)?, grid))
    }
}

/// `triangles` cover the parts of the domain that `covered` lists.
pub fn cut(
    triangles: &[Triangle],
    covered: &[[Range; 2]],
    loops: &[Vec<DomainPoint>],
) -> Result<Vec<Triangle>, ErrorCode> {
    let corner_count: usize = loops.iter().map(Vec::len).sum();
    afford(corner_count + 4 * covered.len() + triangles.len()).map_err(|TooComplex| GLU_OUT_OF_MEMORY)?;
    let mut figure = Figure::default();
    loops.iter().for_each(|corners| figure.add_loop(corners, 1));
    let (graph, _) = figure.graph()?;
    if graph.vertices.iter().any(|(_, source)| matches!(source, VertexOrigin::Crossing(_))) {
        return Err(GLU_NURBS_ERROR29);
    }
    let mut is_well_nested = true;
    graph.fill(|winding| {
        is_well_nested &= matches!(winding, 0 | 1);
        false
    });
    if !is_well_nested {
        return Err(GLU_NURBS_ERROR28);
    }

    for [u, v] in covered {
        figure.add_loop(&[[u[0], v[0]], [u[1], v[0]], [u[1], v[1]], [u[0], v[1]]], 1);
    }
    // An inner edge comes once in each direction, and the outer ones are there already.
    for edge in triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]) {
        if edge[0] < edge[1] {
            figure.segments.push(Segment { ends: [0, 1].map(|end| figure.points.len() + end), winding: 0 });
            figure.points.extend(edge);
        }
    }
    let (graph, grid) = figure.graph()?;
    let position = |vertex: usize| match graph.vertices[vertex] {
        (_, VertexOrigin::Point(index)) => figure.points[index],
        (point, VertexOrigin::Crossing(_)) => grid.position(point),
    };
    Ok(graph.fill(|winding| winding >= 2).triangles.into_iter().map(|triangle| triangle.map(position)).collect())
}
