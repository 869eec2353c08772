//! A linear function of a pixel's place in its tile.

use crate::math::simd::*;
use crate::{each, shared};

/// For each primitive, a linear function of two numbers: its value at zero and its two slopes.
#[derive(bytemuck::Zeroable)]
pub struct Gradient([Lanes<f32>; 3]);

impl Gradient {
    #[inline(always)]
    pub fn of<S: Simd>(terms: [Floats<S>; 3]) -> Self {
        Self(each!(0..3, |i| Lanes::of(terms[i])))
    }

    #[inline(always)]
    pub fn terms<S: Simd>(&self, s: S) -> [Floats<S>; 3] {
        each!(0..3, |i| self.0[i].load(s))
    }

    #[inline(always)]
    pub fn of_lane(&self, lane: usize) -> [f32; 3] {
        each!(0..3, |i| self.0[i][lane])
    }

    #[inline(always)]
    pub fn at<S: Simd>(&self, lane: usize, [x, y]: [Floats<S>; 2]) -> Floats<S> {
        shared!(x.simd, x * self.0[1][lane] + y * self.0[2][lane] + self.0[0][lane])
    }
}
