//! A whole curve or surface, and the pieces in which it is drawn.

use super::mesh::{DomainPoint, Mesher, Triangle, divide};
use super::sampling::Sampling;
use super::spline::{self, Bezier, Range, Spline, afford};
use super::target::{MapRole, role_of};
use super::trim::{self, TrimCurve};
use crate::context::client::{GL_LINE_STRIP, GL_TRIANGLES};
use crate::glu::ErrorCode;
use crate::glu::enums::*;
use crate::math::float_mode;
use std::collections::BTreeSet;

/// These bound the time and memory that a tiny tolerance can take.
const MAX_CELLS: usize = 1 << 18;
const MAX_TRIMMED_CELLS: usize = 1 << 16;
const MAX_CURVE_STEPS: usize = 1 << 20;
/// A trimming curve takes steps of this part of the smallest cell.
const TRIM_STEP: f64 = 0.4;

#[derive(Default)]
pub struct NurbsShape {
    pub is_surface: bool,
    pub splines: Vec<Spline>,
    pub trims: Vec<Vec<TrimCurve>>,
}

/// A part of a shape on which every map is one polynomial.
pub struct BezierPiece {
    pub maps: Vec<Bezier>,
    /// Modes for `glBegin`, with their vertices.
    pub primitives: Vec<(u32, Vec<DomainPoint>)>,
}

impl NurbsShape {
    pub fn pieces(&self, sampling: &Sampling, outlines_only: bool) -> Result<Vec<BezierPiece>, ErrorCode> {
        let _mode = float_mode::Guard::enter();
        let is_position = |spline: &&Spline| role_of(spline.target) == Some(MapRole::Position);
        let Some(positions) = self.splines.iter().rfind(is_position) else {
            return if self.splines.is_empty() { Ok(Vec::new()) } else { Err(GLU_NURBS_ERROR8) };
        };
        let spans = [0, 1].map(|axis| spline::spans(&self.splines, axis));
        let bytes_for_a_piece: usize = self.splines.iter().map(Spline::bytes_of_a_piece).sum();
        afford::<u8>((spans[0].len() * spans[1].len()).saturating_mul(size_of::<BezierPiece>() + bytes_for_a_piece))?;
        let all = spans[0].iter().flat_map(|&u| spans[1].iter().map(move |&v| [u, v]));
        let seen: Vec<[Range; 2]> = all.filter(|&ranges| !sampling.is_hidden(&positions.piece(ranges))).collect();
        let piece = |ranges, primitives| BezierPiece {
            maps: self.splines.iter().map(|spline| spline.piece(ranges)).collect(),
            primitives,
        };
        if !self.is_surface {
            let strip = |ranges: [Range; 2]| {
                let steps = sampling.curve_steps(&positions.piece(ranges)).max(1.0);
                let steps = 1 + (steps as usize).min(MAX_CURVE_STEPS / seen.len());
                afford::<DomainPoint>(steps)?;
                Ok::<_, ErrorCode>((GL_LINE_STRIP, divide(ranges[0], steps).into_iter().map(|u| [u, 0.0]).collect()))
            };
            return seen.iter().map(|&ranges| Ok(piece(ranges, vec![strip(ranges)?]))).collect();
        }

        let max_cells = if self.trims.is_empty() { MAX_CELLS } else { MAX_TRIMMED_CELLS };
        let max_steps = (max_cells / seen.len().max(1)).isqrt().max(1);
        let mesh = |&ranges: &[Range; 2]| {
            let mut mesher = Mesher { positions, sampling, max_steps, triangles: Vec::new() };
            mesher.cover(ranges).map(|()| mesher.triangles)
        };
        let mut meshes = seen.iter().map(mesh).collect::<Result<Vec<Vec<Triangle>>, _>>()?;
        let triangle_count = meshes.iter().map(Vec::len).sum();
        if !self.trims.is_empty() && !seen.is_empty() {
            let cell = |&ranges: &[Range; 2]| {
                let piece = positions.piece(ranges);
                let steps = sampling.surface_steps(&piece).inside;
                [0, 1].map(|axis| piece.length(axis) / steps[axis].max(1.0))
            };
            let step = TRIM_STEP * seen.iter().flat_map(cell).fold(f64::MAX, f64::min);
            let loops = self.trims.iter().map(|curves| trim::join(curves, step)).collect::<Result<Vec<_>, _>>()?;
            afford::<Triangle>(triangle_count)?;
            meshes = sort_into(&seen, trim::cut(&meshes.concat(), &seen, &loops)?);
        }
        afford::<Triangle>(if outlines_only { 2 * triangle_count } else { 0 })?;
        let primitives = |triangles: Vec<Triangle>| {
            if outlines_only { outlines(&triangles) } else { vec![(GL_TRIANGLES, triangles.into_flattened())] }
        };
        let drawn = seen.into_iter().zip(meshes).filter(|(_, triangles)| !triangles.is_empty());
        Ok(drawn.map(|(ranges, triangles)| piece(ranges, primitives(triangles))).collect())
    }
}

/// Gives each triangle to the part that holds its centre. The parts are in the order of u and then v.
fn sort_into(parts: &[[Range; 2]], triangles: Vec<Triangle>) -> Vec<Vec<Triangle>> {
    let mut sorted = vec![Vec::new(); parts.len()];
    for triangle in triangles {
        let [u, v] = [0, 1].map(|axis| triangle.iter().map(|corner| corner[axis]).sum::<f64>() / 3.0);
        let part = parts.partition_point(|[us, vs]| us[1] < u || (us[0] < u && vs[1] < v));
        sorted[part.min(parts.len() - 1)].push(triangle);
    }
    sorted
}

/// The edges that only one triangle has, joined into strips.
fn outlines(triangles: &[Triangle]) -> Vec<(u32, Vec<DomainPoint>)> {
    let mut edges = BTreeSet::new();
    for [a, b, c] in triangles.iter().map(|triangle| triangle.map(|corner| corner.map(f64::to_bits))) {
        for (from, to) in [(a, b), (b, c), (c, a)] {
            let _ = edges.remove(&(to, from)) || edges.insert((from, to));
        }
    }
    let mut strips = Vec::new();
    while let Some((start, mut end)) = edges.pop_first() {
        let mut strip = vec![start, end];
        while let Some(&edge) = edges.range((end, [0; 2])..=(end, [u64::MAX; 2])).next() {
            edges.remove(&edge);
            end = edge.1;
            strip.push(end);
        }
        strips.push((GL_LINE_STRIP, strip.into_iter().map(|corner| corner.map(f64::from_bits)).collect()));
    }
    strips
}
