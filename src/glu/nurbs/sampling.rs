//! How finely a piece must be cut to keep to the tolerance, and whether it can be seen at all.
//!
//! A Bézier piece lies within the hull of its control points, and so does each of its derivatives. That bounds the
//! length of a step by the first derivatives, and its distance from the true shape by the second.

use super::spline::{Bezier, Point};
use crate::glu::enums::*;
use crate::glu::matrix::View;
use std::array::from_fn;

#[derive(Clone, Copy)]
pub struct Sampling {
    pub method: u32,
    pub path_tolerance: f32,
    pub error_tolerance: f32,
    /// Steps to a unit of each parameter.
    pub rates: [f32; 2],
    pub culls: bool,
    pub view: View,
}

/// How many steps a piece needs, before rounding.
pub struct StepCounts {
    pub inside: [f64; 2],
    /// Along each parameter, on its lower and its upper side. A side's count depends on that side alone, so pieces
    /// that share one agree on it.
    pub sides: [[f64; 2]; 2],
}

impl Sampling {
    pub fn is_hidden(&self, piece: &Bezier) -> bool {
        let is_beyond = |plane: usize| {
            let sign = if plane < 3 { 1.0 } else { -1.0 };
            piece.points.iter().map(|&point| self.view.to_clip(point)).all(|clip| sign * clip[plane % 3] > clip[3])
        };
        self.culls && (0..6).any(is_beyond)
    }

    /// The steps of `GLU_DOMAIN_DISTANCE`, which ignores the shape.
    fn by_rate(&self, piece: &Bezier, axis: usize) -> f64 {
        f64::from(self.rates[axis] * piece.length(axis) as f32)
    }

    pub fn curve_steps(&self, piece: &Bezier) -> f64 {
        self.measured(piece).map_or(self.by_rate(piece, 0), |piece| self.side_steps(&piece, 0)[0])
    }

    pub fn surface_steps(&self, piece: &Bezier) -> StepCounts {
        let Some(piece) = self.measured(piece) else {
            let inside = from_fn(|axis| self.by_rate(piece, axis));
            return StepCounts { inside, sides: inside.map(|steps| [steps; 2]) };
        };
        let inside = if self.bounds_path_length() {
            // A diagonal is at most as long as a step in each direction.
            from_fn(|axis| 2.0 * bound(&piece, &[axis], |_| true) / f64::from(self.path_tolerance))
        } else {
            let [uu, uv, vv] = [[0, 0], [0, 1], [1, 1]].map(|axes| bound(&piece, &axes, |_| true));
            // Each direction gets half of the error, the twist's share included.
            let balance = if uu > 0.0 && vv > 0.0 { libm::sqrt(vv / uu) } else { 1.0 };
            [uu + uv * balance, vv + uv / balance]
                .map(|bend| libm::sqrt(bend / (4.0 * f64::from(self.error_tolerance))))
        };
        StepCounts { inside, sides: from_fn(|axis| self.side_steps(&piece, axis)) }
    }

    fn bounds_path_length(&self) -> bool {
        matches!(self.method, GLU_PATH_LENGTH | GLU_OBJECT_PATH_LENGTH)
    }

    fn side_steps(&self, piece: &Bezier, axis: usize) -> [f64; 2] {
        [0, piece.orders[1 - axis] - 1].map(|side| {
            let is_on_side = |index: [usize; 2]| index[1 - axis] == side;
            if self.bounds_path_length() {
                bound(piece, &[axis], is_on_side) / f64::from(self.path_tolerance)
            } else {
                libm::sqrt(bound(piece, &[axis, axis], is_on_side) / (8.0 * f64::from(self.error_tolerance)))
            }
        })
    }

    /// The piece in the space where the tolerance holds. None if there is no such space, or the piece passes
    /// through infinity there.
    fn measured(&self, piece: &Bezier) -> Option<Bezier> {
        let [_, _, width, height] = self.view.viewport.map(f64::from);
        let in_window = |point: &Point| {
            let [x, y, _, w] = self.view.to_clip(*point);
            [x * width / 2.0, y * height / 2.0, 0.0, w]
        };
        let points: Vec<Point> = match self.method {
            GLU_DOMAIN_DISTANCE => return None,
            GLU_PATH_LENGTH | GLU_PARAMETRIC_ERROR => piece.points.iter().map(in_window).collect(),
            _ => piece.points.clone(),
        };
        let is_finite = points.iter().all(|point| point[3] * points[0][3] > 0.0);
        let divided = points.iter().map(|point| point.map(|value| value / point[3]));
        is_finite.then(|| Bezier { points: divided.collect(), ranges: [[0.0, 1.0]; 2], ..*piece })
    }
}

/// The greatest length of a derivative's chosen control points.
fn bound(piece: &Bezier, axes: &[usize], is_chosen: impl Fn([usize; 2]) -> bool) -> f64 {
    let derivative = axes[1..].iter().fold(piece.derivative(axes[0]), |piece, &axis| piece.derivative(axis));
    let columns = derivative.orders[1];
    let chosen = derivative.points.iter().enumerate().filter(|(at, _)| is_chosen([at / columns, at % columns]));
    let square = chosen.map(|(_, point)| point.iter().map(|value| value * value).sum()).fold(0.0, f64::max);
    // Rounding hides the last bits, in which two pieces may disagree about the side between them.
    f64::from(libm::sqrt(square) as f32)
}
