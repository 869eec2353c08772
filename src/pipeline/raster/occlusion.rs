//! Drops work whose result nobody would see. No pixel depends on how much is dropped.

use super::edges::EdgeEquations;
use crate::each;
use crate::math::simd::*;
use crate::pipeline::types::{PrimitiveGroup, TILE_SIZE, TileDraw};

/// A bit for each of a group's primitives.
#[derive(Default)]
pub struct Occlusion {
    pub unseen: u32,
    /// Those that cover every pixel of the tile.
    pub everywhere: u32,
}

/// Finds the primitives that miss the tile, and those that lie behind one that fills it.
///
/// `occluder` is the depth beyond which nothing drawn in this state will show.
#[inline(always)]
pub fn judge<S: Simd>(
    s: S,
    draw: &TileDraw<'_>,
    edges: &EdgeEquations,
    group: &PrimitiveGroup,
    occluder: &mut u32,
) -> Occlusion {
    let (low, high): (Ints<S>, Ints<S>) = (edges.low.load(s), edges.high.load(s));
    let (x, y) = ([low & 0xFFFF, high & 0xFFFF], [low >> 16, high >> 16]);
    let (mut least, mut greatest) = (ints(s, 0), ints(s, 0));
    for (edge, slack) in edges.coefficients.iter().zip(&edges.slack) {
        let [a, b, c] = each!(0..3, |k| edge[k].load::<S, Ints<S>>(s));
        let (by_x, by_y) = (each!(0..2, |i| a * x[i]), each!(0..2, |i| b * y[i]));
        least |= c - slack.load::<S, Ints<S>>(s) + by_x[0].min(by_x[1]) + by_y[0].min(by_y[1]);
        greatest |= c + by_x[0].max(by_x[1]) + by_y[0].max(by_y[1]);
    }
    let fills_box = if edges.has_fourth { 0 } else { edges.present & bits(least.simd_ge(0)) };
    let mut unseen = bits(greatest.simd_lt(0));

    if draw.hides_farther {
        // Rounding keeps the order of numbers, so these sums bound those of `Gradient::at` exactly.
        let [at_origin, per_x, per_y] = group.depth.terms(s);
        let (by_x, by_y) = (each!(0..2, |i| to_floats(x[i]) * per_x), each!(0..2, |i| to_floats(y[i]) * per_y));
        let margin: Floats<S> = group.sample_depths.margin.load(s);
        let nearest = by_x[0].at_most(by_x[1]) + by_y[0].at_most(by_y[1]) + at_origin - margin;
        let farthest = by_x[0].at_least(by_x[1]) + by_y[0].at_least(by_y[1]) + at_origin + margin;
        let is_finite = bits((farthest - nearest).simd_lt(f32::MAX));
        let [first, last] = draw.bounds.map(|[x, y]| x | y << 16);
        let occluders = fills_box & is_finite & bits(low.simd_eq(first) & high.simd_eq(last));
        if occluders != 0 && draw.is_opaque && draw.early_depth_test.is_some_and(|test| test.writes) {
            *occluder =
                mask_of(s, occluders).select(group.to_depth(farthest), words(s, *occluder)).reduce_min().min(*occluder);
        }
        unseen |= is_finite & bits(group.to_depth(nearest).simd_gt(*occluder));
    }
    Occlusion { unseen, everywhere: fills_box & bits((high - low).simd_eq((TILE_SIZE as i32 - 1) * 0x1_0001)) }
}
