//! Drops work whose result nobody would see. No pixel depends on how much is dropped.

use super::coverage::Survivors;
use super::setup::Outlines;
use crate::each;
use crate::math::simd::*;
use crate::pipeline::fragment::{Group, Scene, place_of, to_depth};
use crate::pipeline::plane::{TILE_BLOCKS, TILE_SIZE};

/// A bit for each of a group's primitives.
#[derive(Default)]
pub struct Verdicts {
    pub unseen: u32,
    /// Those that cover every pixel of the tile.
    pub everywhere: u32,
}

/// Finds the primitives that miss the tile, and those that lie behind one that fills it.
///
/// `wall` is the depth beyond which nothing drawn in this state will show.
#[inline(always)]
pub fn judge<S: Simd>(s: S, scene: &Scene<'_>, outlines: &Outlines, group: &Group, wall: &mut u32) -> Verdicts {
    let (low, high): (Ints<S>, Ints<S>) = (outlines.low.load(s), outlines.high.load(s));
    let (x, y) = ([low & 0xFFFF, high & 0xFFFF], [low >> 16, high >> 16]);
    let (mut least, mut greatest) = (ints(s, 0), ints(s, 0));
    for edge in &outlines.edges {
        let [a, b, c] = each!(k in [0, 1, 2] => edge[k].load::<S, Ints<S>>(s));
        let (by_x, by_y) = (each!(i in [0, 1] => a * x[i]), each!(i in [0, 1] => b * y[i]));
        least |= c + by_x[0].min(by_x[1]) + by_y[0].min(by_y[1]);
        greatest |= c + by_x[0].max(by_x[1]) + by_y[0].max(by_y[1]);
    }
    let fills_box = outlines.present & bits(least.simd_ge(0));
    let mut unseen = bits(greatest.simd_lt(0));

    if scene.hides_farther {
        // Rounding keeps the order of numbers, so these sums bound those of `Gradient::at` exactly.
        let [at_origin, per_x, per_y] = group.depth.terms(s);
        let (by_x, by_y) =
            (each!(i in [0, 1] => to_floats(x[i]) * per_x), each!(i in [0, 1] => to_floats(y[i]) * per_y));
        let nearest = by_x[0].at_most(by_x[1]) + by_y[0].at_most(by_y[1]) + at_origin;
        let farthest = by_x[0].at_least(by_x[1]) + by_y[0].at_least(by_y[1]) + at_origin;
        let is_finite = bits((farthest - nearest).simd_lt(f32::MAX));
        let [first, last] = scene.bounds.map(|[x, y]| x | y << 16);
        let walls = fills_box & is_finite & bits(low.simd_eq(first) & high.simd_eq(last));
        if walls != 0 && scene.is_opaque && scene.early_depth_test.is_some_and(|test| test.writes) {
            *wall = mask_of(s, walls).select(to_depth(farthest), words(s, *wall)).reduce_min().min(*wall);
        }
        unseen |= is_finite & bits(to_depth(nearest).simd_gt(*wall));
    }
    Verdicts { unseen, everywhere: fills_box & bits((high - low).simd_eq((TILE_SIZE as i32 - 1) * 0x1_0001)) }
}

/// Removes the fragments of an opaque state that later ones paint over. Returns where the rest now begin.
pub fn remove_overdrawn(survivors: &mut Survivors) -> usize {
    let Survivors { blocks, masks, count } = survivors;
    let (blocks, masks) = (&mut blocks[..*count], &mut masks[..*count]);
    let (mut painted, mut first) = ([0_u16; TILE_BLOCKS], *count);
    for index in (0..*count).rev() {
        let (block, mask) = (blocks[index], masks[index]);
        let showing = mask & !painted[place_of(block)];
        painted[place_of(block)] |= mask;
        (blocks[first - 1], masks[first - 1]) = (block, showing);
        first -= usize::from(showing != 0);
    }
    first
}
