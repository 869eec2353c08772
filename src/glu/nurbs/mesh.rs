//! Lays triangles over one polynomial piece of a surface, in the plane of its parameters.
//!
//! A piece gets a regular grid inside, stitched to the samples of its four sides. The counts are those of other GLUs,
//! since lighting at the vertices shows them.

use super::sampling::{Sampling, StepCounts};
use super::spline::{Range, Spline, afford, mix};
use crate::glu::ErrorCode;
use crate::glu::enums::GLU_DOMAIN_DISTANCE;
use std::array::from_fn;

pub type DomainPoint = [f64; 2];
/// Anticlockwise.
pub type Triangle = [DomainPoint; 3];

pub struct Mesher<'a> {
    pub positions: &'a Spline,
    pub sampling: &'a Sampling,
    /// In one direction of one piece.
    pub max_steps: usize,
    pub triangles: Vec<Triangle>,
}

/// Both ends are exact.
pub fn divide([from, to]: Range, steps: usize) -> Vec<f64> {
    (0..=steps).map(|step| mix([from], [to], step as f64 / steps as f64)[0]).collect()
}

fn place(axis: usize, along: f64, across: f64) -> DomainPoint {
    if axis == 0 { [along, across] } else { [across, along] }
}

impl Mesher<'_> {
    pub fn cover(&mut self, ranges: [Range; 2]) -> Result<(), ErrorCode> {
        let StepCounts { inside, sides } = self.sampling.surface_steps(&self.positions.piece(ranges));
        let rim: usize = sides.as_flattened().iter().map(|&steps| self.whole(steps)).sum();
        afford::<Triangle>(2 * (self.whole(inside[0]) + 2) * (self.whole(inside[1]) + 2) + rim)?;
        if self.sampling.method == GLU_DOMAIN_DISTANCE {
            let [us, vs] = from_fn(|axis| divide(ranges[axis], self.whole(inside[axis])));
            self.grid(&us, &vs);
            return Ok(());
        }
        let steps = [if inside[0] > 1.0 { 2 } else { 1 } + self.whole(inside[0]), 1 + self.whole(inside[1])];
        let lines: [Vec<f64>; 2] = from_fn(|axis| divide(ranges[axis], steps[axis])[1..steps[axis]].to_vec());
        self.grid(&lines[0], &lines[1]);
        for (axis, side) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            let (samples, across) = (divide(ranges[axis], 1 + self.whole(sides[axis][side])), &lines[1 - axis]);
            let inner = (&lines[axis][..], across[side * (across.len() - 1)]);
            let outer = (&samples[..], ranges[1 - axis][side]);
            self.stitch(axis, if axis == side { [outer, inner] } else { [inner, outer] });
        }
        Ok(())
    }

    /// At least one, also for a count that is no number.
    fn whole(&self, steps: f64) -> usize {
        (steps as usize).clamp(1, self.max_steps)
    }

    fn grid(&mut self, us: &[f64], vs: &[f64]) {
        for (u, v) in us.windows(2).flat_map(|u| vs.windows(2).map(move |v| (u, v))) {
            let [a, b, c, d] = [[u[0], v[0]], [u[1], v[0]], [u[1], v[1]], [u[0], v[1]]];
            self.triangles.extend([[a, b, c], [a, c, d]]);
        }
    }

    /// Fills the band between two rows of samples along `axis`, each with its place on the other axis. Looking along
    /// them, the first is on the right.
    fn stitch(&mut self, axis: usize, [(mut right, right_at), (mut left, left_at)]: [(&[f64], f64); 2]) {
        while right.len() + left.len() > 2 {
            let (right_corner, left_corner) = (place(axis, right[0], right_at), place(axis, left[0], left_at));
            let next = if left.len() == 1 || (right.len() > 1 && right[0] + right[1] <= left[0] + left[1]) {
                right = &right[1..];
                place(axis, right[0], right_at)
            } else {
                left = &left[1..];
                place(axis, left[0], left_at)
            };
            self.triangles.push([right_corner, next, left_corner]);
        }
    }
}
