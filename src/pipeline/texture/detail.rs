//! The level of detail, one for each 2x2 square of fragments, as in llvmpipe.

use crate::math::simd::*;
use crate::pipeline::types::{Dimensions, MipmapFilter, Sampler};
use crate::{each, shared};
use fearless_simd::{f32x8, i32x8, u64x4};

/// Marks a choice whose filter is the nearest texel.
pub const NEAREST: i32 = 1 << 16;

/// For each of a block's four squares, how a coordinate changes along x and along y.
pub type Steps<S> = f32x8<S>;

/// The squares' lower and upper rows, two fragments in each lane.
#[inline(always)]
fn rows_of<S: Simd>(values: Floats<S>) -> [u64x4<S>; 2] {
    let (lower, upper) = values.split();
    let ((first, second), (third, fourth)) = (lower.split(), upper.split());
    [first.combine(third).bitcast(), second.combine(fourth).bitcast()]
}

/// The left fragment of each lane of each.
#[inline(always)]
fn paired<S: Simd>(first: u64x4<S>, second: u64x4<S>) -> Steps<S> {
    (first & 0xFFFF_FFFF | second << 32).bitcast()
}

/// From each square's upper left fragment.
#[inline(always)]
pub fn steps_of<S: Simd>(coordinate: Floats<S>) -> Steps<S> {
    let [lower, upper] = rows_of(coordinate);
    paired(upper >> 32, lower) - paired(upper, upper)
}

/// The value at that fragment, once for each step.
#[inline(always)]
pub fn at_origin<S: Simd>(values: Floats<S>) -> Steps<S> {
    let [_, upper] = rows_of(values);
    paired(upper, upper)
}

/// Levels count in 256ths.
pub struct LevelOfDetail {
    texels: [f32; 3],
    bias: i32,
    range: [i32; 2],
    last_level: i32,
    /// Added to the level and then applied to it as a mask.
    rounding: [i32; 2],
    /// [`NEAREST`] or zero, to magnify and to minify.
    filters: [i32; 2],
}

impl LevelOfDetail {
    #[inline(always)]
    pub fn new(sampler: &Sampler) -> Self {
        let [width, height, depth] = sampler.images[0].size.map(|side| side as f32);
        let fixed = |level: f32| (level.clamp(-1000.0, 1000.0) * 256.0) as i32;
        Self {
            texels: match sampler.dimensions {
                Dimensions::One => [width, 0.0, 0.0],
                Dimensions::Two => [width, height, 0.0],
                Dimensions::Three => [width, height, depth],
                Dimensions::Cube => [width; 3],
                Dimensions::Rectangle => [1.0, 1.0, 0.0],
            },
            bias: fixed(sampler.lod_bias) - (1.0_f32.to_bits() >> 16) as i32,
            range: sampler.lod_range.map(fixed),
            last_level: (sampler.levels as i32 - 1) << 8,
            rounding: if sampler.mipmaps == MipmapFilter::Linear { [0, -1] } else { [128, !255] },
            filters: [sampler.magnifies_linearly, sampler.minifies_linearly]
                .map(|is_linear| if is_linear { 0 } else { NEAREST }),
        }
    }

    /// Each fragment's level, with its weight of the next and its filter.
    #[inline(always)]
    pub fn choose<S: Simd, const N: usize>(&self, steps: [Steps<S>; N]) -> Ints<S> {
        self.level_at(self.logarithm(steps))
    }

    /// The first half of [`Self::choose`].
    #[inline(always)]
    pub fn logarithm<S: Simd, const N: usize>(&self, steps: [Steps<S>; N]) -> i32x8<S> {
        let s = steps[0].simd;
        shared!(s, {
            let mut squares = steps[0] * steps[0] * (self.texels[0] * self.texels[0]);
            for axis in 1..N {
                squares += steps[axis] * steps[axis] * (self.texels[axis] * self.texels[axis]);
            }
            // A float's bits are a fair logarithm, and the one that llvmpipe uses. NaN counts as zero.
            let own: u64x4<S> = squares.simd_gt(0.0).select(squares, f32x8::splat(s, 0.0)).bitcast();
            own.bitcast::<i32x8<S>>().max((own << 32 | own >> 32).bitcast::<i32x8<S>>()) >> 16
        })
    }

    #[inline(always)]
    pub fn level_at<S: Simd>(&self, logarithm: i32x8<S>) -> Ints<S> {
        let s = logarithm.simd;
        shared!(s, {
            let lod = (logarithm + self.bias).min(self.range[1]).max(self.range[0]);
            let level = ((lod + self.rounding[0]) & self.rounding[1]).max(0).min(self.last_level);
            let [magnifying, minifying] = each!(0..2, |i| i32x8::splat(s, self.filters[i]));
            let (lower, upper) = (level | lod.simd_gt(0).select(minifying, magnifying)).split();
            lower.combine(lower).combine(upper.combine(upper))
        })
    }
}
