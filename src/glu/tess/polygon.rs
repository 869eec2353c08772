//! Turns a finished polygon into the primitives and the new vertices that the program is told of.

use super::projection::{self, ContourVertex};
use crate::context::client::{GL_LINE_LOOP, GL_TRIANGLE_FAN, GL_TRIANGLES};
use crate::glu::ErrorCode;
use crate::glu::enums::*;
use crate::glu::planar::{Graph, Point, Segment, TooComplex, VertexOrigin, afford, orientation};
use crate::math::float_mode;
use std::array::from_fn;

/// Contours and all that decides what becomes of them.
#[derive(Clone)]
pub struct Polygon {
    pub(super) contours: Vec<Vec<ContourVertex>>,
    /// Zero if it is to be found from the vertices.
    pub normal: [f64; 3],
    pub(super) winding_rule: u32,
    pub(super) is_boundary_only: bool,
}

/// A vertex that the program's combine callback is to make from four others.
pub struct Combination {
    /// Its place in [`Tessellation::data`].
    pub vertex: usize,
    pub position: [f64; 3],
    pub sources: [usize; 4],
    pub weights: [f32; 4],
    /// Else it merges vertices that coincide, and one of them may stand for it.
    pub is_crossing: bool,
}

pub struct PrimitiveVertex {
    pub vertex: usize,
    pub starts_boundary_edge: bool,
}

pub struct Tessellation {
    /// The program's pointer for each vertex, before any combination.
    pub data: Vec<usize>,
    pub combinations: Vec<Combination>,
    /// Modes for `glBegin`, with their vertices.
    pub primitives: Vec<(u32, Vec<PrimitiveVertex>)>,
    /// A contour was too small beside the others for even the fine grid.
    pub has_lost_contour: bool,
}

impl Polygon {
    /// Edge flags need separate triangles, so they rule out a fan.
    pub fn tessellate(&self, allows_fan: bool) -> Result<Tessellation, ErrorCode> {
        let _mode = float_mode::Guard::enter();
        afford(self.contours.iter().map(Vec::len).sum()).map_err(|TooComplex| GLU_OUT_OF_MEMORY)?;
        let (mut vertices, mut segments, mut ranges) = (Vec::new(), Vec::new(), Vec::new());
        for contour in self.contours.iter().filter(|contour| contour.len() >= 3) {
            let at = |index: usize| vertices.len() + index % contour.len();
            segments.extend((0..contour.len()).map(|index| Segment { ends: [at(index), at(index + 1)], winding: 1 }));
            ranges.push(vertices.len()..vertices.len() + contour.len());
            vertices.extend_from_slice(contour);
        }
        let points = projection::project(&vertices, &segments, self.normal);
        let graph = Graph::new(&points, &segments, usize::MAX).map_err(|TooComplex| GLU_OUT_OF_MEMORY)?;
        let filling = graph.fill(|winding| self.is_inside(winding));

        let outline = |mode, mut contour: Vec<usize>| {
            let first = (0..contour.len()).min_by_key(|&index| graph.vertices[contour[index]].1);
            contour.rotate_left(first.unwrap_or(0));
            (mode, contour.into_iter().map(|vertex| PrimitiveVertex { vertex, starts_boundary_edge: true }).collect())
        };
        let is_simple = self.contours.len() == 1 && [graph.vertices.len(), graph.edges.len()] == [points.len(); 2];
        let primitives = if self.is_boundary_only {
            filling.contours(&graph).into_iter().map(|contour| outline(GL_LINE_LOOP, contour)).collect()
        } else if filling.triangles.is_empty() {
            Vec::new()
        } else if allows_fan && is_simple && is_fan(&points) {
            let mode = if points.len() == 3 { GL_TRIANGLES } else { GL_TRIANGLE_FAN };
            filling.contours(&graph).into_iter().map(|contour| outline(mode, contour)).collect()
        } else {
            let edges = filling.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
            let corners =
                edges.map(|edge| PrimitiveVertex { vertex: edge[0], starts_boundary_edge: filling.is_boundary(edge) });
            vec![(GL_TRIANGLES, corners.collect())]
        };

        let has_lost_contour = ranges.into_iter().any(|range| is_lost(&vertices[range.clone()], &points[range]));
        let data_of = |&(_, source): &(Point, VertexOrigin)| match source {
            VertexOrigin::Point(index) => vertices[index].data,
            VertexOrigin::Crossing(_) => 0,
        };
        let data = graph.vertices.iter().map(data_of).collect();
        Ok(Tessellation {
            data,
            combinations: combinations(&graph, &vertices, &points, &segments),
            primitives,
            has_lost_contour,
        })
    }

    fn is_inside(&self, winding: i32) -> bool {
        match self.winding_rule {
            GLU_TESS_WINDING_ODD => winding % 2 != 0,
            GLU_TESS_WINDING_NONZERO => winding != 0,
            GLU_TESS_WINDING_POSITIVE => winding > 0,
            GLU_TESS_WINDING_NEGATIVE => winding < 0,
            _ => winding.abs() >= 2,
        }
    }
}

/// Whether a contour has become a point. One that only runs along the normal would too, but is not in the plane.
fn is_lost(vertices: &[ContourVertex], points: &[Point]) -> bool {
    let spreads = |axis: usize| {
        vertices.iter().any(|other| projection::is_detail([vertices[0], *other].map(|vertex| [vertex.position[axis]])))
    };
    points.iter().all(|&point| point == points[0]) && (0..3).filter(|&axis| spreads(axis)).count() >= 2
}

/// Whether the first point sees all the others in turn.
fn is_fan(points: &[Point]) -> bool {
    let mut areas = points[1..].windows(2).map(|pair| orientation(points[0], pair[0], pair[1]));
    areas.clone().all(|area| area >= 0) || areas.all(|area| area <= 0)
}

fn combinations(graph: &Graph, vertices: &[ContourVertex], points: &[Point], segments: &[Segment]) -> Vec<Combination> {
    let mut coinciding: Vec<(Point, usize)> = points.iter().copied().zip(0..).collect();
    coinciding.sort_unstable();
    let mut groups = coinciding.chunk_by(|a, b| a.0 == b.0);
    let mut combinations = Vec::new();
    for (vertex, &(point, source)) in graph.vertices.iter().enumerate() {
        let (sources, weights, position) = match source {
            VertexOrigin::Point(first) => {
                let Some(group) = groups.next().filter(|group| group.len() > 1) else { continue };
                let weights = from_fn(|i| if i < group.len() { 1.0 / group.len().min(4) as f64 } else { 0.0 });
                (from_fn(|i| group.get(i).map_or(first, |member| member.1)), weights, vertices[first].position)
            }
            VertexOrigin::Crossing(pair) => {
                let sources: [usize; 4] = from_fn(|i| segments[pair[i / 2]].ends[i % 2]);
                let distances =
                    sources.map(|end| ((points[end][0] - point[0]).abs() + (points[end][1] - point[1]).abs()) as f64);
                // Each segment has half the weight, shared out so that the nearer end has more.
                let weights: [f64; 4] = from_fn(|i| 0.5 * distances[i ^ 1] / (distances[i] + distances[i ^ 1]));
                let mean = |axis: usize| (0..4).map(|i| weights[i] * vertices[sources[i]].position[axis]).sum();
                (sources, weights, from_fn(mean))
            }
        };
        let (sources, weights) = (sources.map(|index| vertices[index].data), weights.map(|weight| weight as f32));
        combinations.push(Combination {
            vertex,
            position,
            sources,
            weights,
            is_crossing: matches!(source, VertexOrigin::Crossing(_)),
        });
    }
    combinations
}
