//! What every kind of primitive works out from its corners: its box, and its gradients.

use crate::math::DEPTH_MAX;
use crate::math::simd::*;
use crate::pipeline::raster::edges::{EdgeEquations, Point, edge};
use crate::pipeline::types::{Gradient, PrimitiveGroup, SamplePattern, TILE_SIZE, TileDraw, slot, snap};
use crate::{each, shared};
use fearless_simd::i16x32;

/// The value at the origin, and the steps for x and y.
pub type Slopes<S> = [Floats<S>; 3];

/// A vertex of each primitive.
#[derive(Clone, Copy)]
pub struct Corner<S: Simd> {
    /// In 256ths of a pixel. Coverage depends on these alone.
    pub snapped: Point<S>,
    pub place: [Floats<S>; 2],
    pub depth: Floats<S>,
    pub inverse_w: Floats<S>,
}

#[inline(always)]
pub fn corner<S: Simd>(s: S, draw: &TileDraw<'_>, vertex: Words<S>) -> Corner<S> {
    shared!(s, {
        let row = gather_clamped(s, draw.transformed.slots[slot::WINDOW].as_flattened(), vertex << 2);
        let window = as_floats(row);
        Corner {
            snapped: each!(0..2, |i| snap(row[i]) - (draw.origin[i] << 8)),
            place: each!(0..2, |i| window[i] - (draw.origin[i] as f32 + 0.5)),
            depth: window[2] * DEPTH_MAX as f32,
            inverse_w: window[3],
        }
    })
}

/// `low` and `high` are the first and the last pixel.
#[inline(always)]
pub fn set_box<S: Simd>(
    draw: &TileDraw<'_>,
    low: Point<S>,
    high: Point<S>,
    edges: &mut EdgeEquations,
    group: &mut PrimitiveGroup,
) {
    shared!(low[0].simd, {
        let (s, last) = (low[0].simd, TILE_SIZE as i32 - 1);
        // A box that misses the tile stays empty.
        let (low, high) = (each!(0..2, |i| low[i].max(0).min(last + 1)), each!(0..2, |i| high[i].min(last).max(-1)));
        let [low, high] = each!([low, high], |corner| corner[0] & 0xFFFF | corner[1] << 16);
        group.corners = [Lanes::of(low), Lanes::of(high)];
        let [first, end] =
            each!(0..2, |i| ints(s, draw.bounds[i][0] & 0xFFFF | draw.bounds[i][1] << 16).bitcast::<i16x32<S>>());
        let (low, high) = (low.bitcast::<i16x32<S>>().max(first), high.bitcast::<i16x32<S>>().min(end));
        let is_present = ((high - low).bitcast::<Words<S>>() & 0x8000_8000).simd_eq(0);
        edges.present = bits(is_present) & ((1 << group.count) - 1);
        [edges.low, edges.high] = each!([low, high], |corner| Lanes::of(corner.bitcast::<Ints<S>>()));
    })
}

/// For samples. The corners go counter-clockwise from `first`, by way of `along` and then `across`.
#[inline(always)]
pub fn set_parallelogram<S: Simd>(
    first: Point<S>,
    along: Point<S>,
    across: Point<S>,
    pattern: SamplePattern,
    edges: &mut EdgeEquations,
) {
    let opposite = each!(0..2, |i| first[i] + along[i] + across[i]);
    let [back_along, back_across] = each!([along, across], |side| [-side[0], -side[1]]);
    let sides = [(first, along), (opposite, back_along), (opposite, across), (first, back_across)];
    for number in 0..4 {
        let (from, direction) = sides[number];
        edges.take_samples(number, edge(from, direction), from, pattern);
    }
}

/// The linear function with `value` at `place`.
#[inline(always)]
pub fn through<S: Simd>(place: [Floats<S>; 2], value: Floats<S>, [per_x, per_y]: [Floats<S>; 2]) -> Slopes<S> {
    shared!(value.simd, [value - (place[0] * per_x + place[1] * per_y), per_x, per_y])
}

/// Sets depth and the homogeneous barycentrics, from how the barycentrics of the second and third corner grow with x and y.
#[inline(always)]
pub fn set_gradients<S: Simd>(
    corners: &[Corner<S>; 3],
    barycentrics: [[Floats<S>; 2]; 2],
    offset: [f32; 2],
    group: &mut PrimitiveGroup,
) {
    shared!(barycentrics[0][0].simd, {
        let ([a, b, c], zero) = (corners, floats(barycentrics[0][0].simd, 0.0));
        let slope =
            each!(0..2, |i| barycentrics[0][i] * (b.depth - a.depth) + barycentrics[1][i] * (c.depth - a.depth));
        let shift = slope[0].abs().at_least(slope[1].abs()) * offset[0] + (offset[1] + HALF_A_STEP);
        group.depth = Gradient::of(through(a.place, a.depth + shift, slope));
        // Only the ratios of the weights matter, and these stay clear of overflow.
        let scale = floats(zero.simd, 1.0) / a.inverse_w.at_least(b.inverse_w).at_least(c.inverse_w);
        let is_level = a.inverse_w.simd_eq(b.inverse_w) & a.inverse_w.simd_eq(c.inverse_w);
        let [wa, wb, wc] = each!([a, b, c], |corner| is_level.select(floats(zero.simd, 1.0), corner.inverse_w * scale));
        group.is_affine = bits(is_level).trailing_ones() as usize >= group.count;
        group.barycentrics = [
            Gradient::of(through(a.place, zero, each!(0..2, |i| barycentrics[0][i] * wb))),
            Gradient::of(through(a.place, zero, each!(0..2, |i| barycentrics[1][i] * wc))),
            Gradient::of(through(
                a.place,
                wa,
                each!(0..2, |i| barycentrics[0][i] * (wb - wa) + barycentrics[1][i] * (wc - wa)),
            )),
        ];
    })
}

/// Makes truncation round, and is just too little to move a depth above 2^23, which is whole already.
pub const HALF_A_STEP: f32 = 0.499_999_97;
