//! What setup tells the fragment stages about up to sixteen primitives.

use super::block::{Block, centers_of, lane_of};
use super::gradient::Gradient;
use super::primitive::flags;
use super::sample_depths::SampleDepths;
use crate::math::simd::*;
use crate::{each, shared};

/// The gradients are functions of a pixel's place in the tile.
#[derive(bytemuck::Zeroable)]
pub struct PrimitiveGroup {
    /// As in the bins' entries.
    pub vertices: [Lanes<u32>; 3],
    pub flags: Lanes<u32>,
    pub count: usize,
    /// The first and the last pixel of each primitive's box in the tile, whatever the scissor. y is in the upper half.
    pub corners: [Lanes<i32>; 2],
    /// In steps of the depth buffer.
    pub depth: Gradient,
    /// What depths are clamped to, in such steps.
    pub depth_range: [f32; 2],
    pub sample_depths: SampleDepths,
    /// The first two, divided by the third, are the barycentrics of the second and the third vertex.
    pub barycentrics: [Gradient; 3],
    /// Whether the third of those is 1 throughout.
    pub is_affine: bool,
    /// A line's stipple counter, and the distances along and across it from its middle; a point's two sprite
    /// coordinates; or how far a pixel is inside each edge of a smooth triangle.
    pub auxiliary: [Gradient; 3],
    /// A point's size, or how far a smooth line reaches from its middle.
    pub extent: Lanes<f32>,
}

impl PrimitiveGroup {
    #[inline(always)]
    pub fn begin<S: Simd>(&mut self, [a, b, c, flags]: [Words<S>; 4], count: usize) {
        debug_assert!((1..=LANES).contains(&count));
        (self.vertices, self.flags, self.count) =
            (each!([a, b, c], |vertex| Lanes::of(vertex)), Lanes::of(flags), count);
    }

    /// 0 for the front, and 1 for the back.
    #[inline(always)]
    pub fn face_of(&self, block: Block) -> usize {
        usize::from(self.flags[lane_of(block)] & flags::BACK_FACING != 0)
    }

    /// As [`BinEntry::rectangle`](super::BinEntry::rectangle).
    #[inline(always)]
    pub fn rectangle_of(&self, block: Block) -> usize {
        self.vertices[1][lane_of(block)] as usize
    }

    #[inline(always)]
    pub fn depth_of<S: Simd>(&self, s: S, block: Block) -> Words<S> {
        shared!(s, self.to_depth(self.depth.at(lane_of(block), centers_of(s, block))))
    }

    #[inline(always)]
    pub fn to_depth<S: Simd>(&self, steps: Floats<S>) -> Words<S> {
        steps.clamped(self.depth_range[0], self.depth_range[1]).truncated().bitcast()
    }

    /// Not clamped yet.
    #[inline(always)]
    pub fn first_sample_depths<S: Simd>(&self, s: S, block: Block) -> Ints<S> {
        self.sample_depths.first_samples(lane_of(block), self.depth.at(lane_of(block), centers_of(s, block)))
    }

    /// What a varying's gradient is multiplied by for perspective, if anything.
    #[inline(always)]
    pub fn correction_of<S: Simd>(&self, s: S, block: Block) -> Option<Floats<S>> {
        if self.is_affine {
            None
        } else {
            Some(floats(s, 1.0) / self.barycentrics[2].at(lane_of(block), centers_of(s, block)))
        }
    }
}

/// With a factor from [`PrimitiveGroup::correction_of`].
#[inline(always)]
pub fn corrected<S: Simd>(value: Floats<S>, correction: Option<Floats<S>>) -> Floats<S> {
    if let Some(correction) = correction { value * correction } else { value }
}
