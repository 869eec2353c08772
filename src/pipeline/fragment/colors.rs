//! Interpolates the vertices' colours.
//!
//! Within one tile, nearly every primitive's colour is linear to a small fraction of a level, perspective or not.
//! A linear ramp takes ten operations on 16-bit numbers for a block. The *steep* rest take forty, with a division.

use crate::each;
use crate::math::simd::*;
use crate::pipeline::types::channels::{self, ALPHA};
use crate::pipeline::types::flags::BACK_FACING;
use crate::pipeline::types::{
    BLOCKS_ACROSS, Block, EntryKind, Gradient, PrimitiveGroup, TileDraw, centers_of, corner_of, corrected, lane_of,
};
use fearless_simd::{i16x32, u64x8};

/// A channel's value counts in these parts of a level.
const STEPS: i32 = 128;
/// The fraction bits of a barycentric. With the colours' seven, a channel's level starts at bit 21.
const BARYCENTRIC_BITS: u32 = 14;
/// The most that a linear ramp may depart from the true colour, in levels.
const TOLERANCE: f32 = 0.25;

#[derive(bytemuck::Zeroable)]
pub struct ColorRamp {
    is_constant: bool,
    /// The first vertex's colour, packed.
    constant: Lanes<u32>,
    /// For each primitive four channels, less half their range: at the tile's origin, and their steps for x and y.
    /// The sums wrap around, and are in range again within the primitive.
    ramps: [[Lanes<u32>; 2]; 3],
    /// A bit for each primitive whose ramp does not hold. The rest is for those alone.
    steep: u32,
    /// Of the second and the third vertex, scaled for [`BARYCENTRIC_BITS`].
    barycentrics: [Gradient; 2],
    /// For each channel its value at the first vertex, and as two halves its change towards the other two.
    starts: [Lanes<i32>; 4],
    changes: [Lanes<i32>; 4],
}

/// For each column of blocks the x of its two left columns of pixels, and for each row their y, once for each channel.
static PLACES: [[Lanes<u32>; BLOCKS_ACROSS]; 2] = {
    let mut table = [[Lanes([0; LANES]); BLOCKS_ACROSS]; 2];
    let mut index = 0;
    while index < BLOCKS_ACROSS * LANES {
        let (block, lane) = (index / LANES, index % LANES);
        table[0][block].0[lane] = (4 * block + lane / 2 % 2) as u32 * 0x1_0001;
        table[1][block].0[lane] = (4 * block + lane / 4) as u32 * 0x1_0001;
        index += 1;
    }
    table
};

#[inline(always)]
fn pack_levels<S: Simd>([r, g, b, a]: [Ints<S>; 4]) -> Words<S> {
    (r >> 21 | (g >> 13) & 0xFF00 | (b >> 5) & 0xFF_0000 | (a << 3) & ALPHA as i32).bitcast()
}

/// From red with blue and green with alpha, which are signed.
#[inline(always)]
fn channels_of<S: Simd>(pairs: [Words<S>; 2]) -> [Ints<S>; 4] {
    let [red_blue, green_alpha] = each!(0..2, |i| pairs[i].bitcast::<Ints<S>>());
    [red_blue << 16 >> 16, green_alpha << 16 >> 16, red_blue >> 16, green_alpha >> 16]
}

/// The nearest integers, modulo 2^16, as halves.
#[inline(always)]
fn rounded_pairs<S: Simd>(low: Floats<S>, high: Floats<S>) -> Halves<S> {
    let [low, high] = each!([low, high], |value| (value + 12_582_912.0).bitcast::<Words<S>>());
    (low & 0xFFFF | high << 16).bitcast()
}

impl ColorRamp {
    #[inline(always)]
    pub fn prepare<S: Simd>(&mut self, s: S, draw: &TileDraw<'_>, group: &PrimitiveGroup, slot: usize) {
        let (rows, is_flat) = (draw.transformed.slots[slot].as_flattened(), draw.state.primitive.is_flat);
        let side = (group.flags.load::<S, Words<S>>(s) & BACK_FACING) >> (BACK_FACING.ilog2() - 1);
        let first =
            gather_clamped(s, rows, (group.vertices[if is_flat { 2 } else { 0 }].load::<S, Words<S>>(s) << 2) + side);
        let levels = channels_of([first[0], first[1]]);
        let starts = each!(0..4, |i| (levels[i] + STEPS / 2) << BARYCENTRIC_BITS);
        self.constant = Lanes::of(pack_levels(starts));
        self.is_constant = true;
        if is_flat || !matches!(draw.kind, EntryKind::Line | EntryKind::Triangle) {
            return;
        }
        let [second, third] = each!([1, 2], |k| if k == 2 && draw.kind == EntryKind::Line {
            [words(s, 0); 2]
        } else {
            let row = gather_clamped(s, rows, (group.vertices[k].load::<S, Words<S>>(s) << 2) + side);
            each!(0..2, |i| (row[i].bitcast::<Halves<S>>() - first[i].bitcast::<Halves<S>>()).bitcast::<Words<S>>())
        });
        let varying = !bits((second[0] | second[1] | third[0] | third[1]).simd_eq(0)) & ((1 << group.count) - 1);
        self.is_constant = varying == 0;
        if self.is_constant {
            return;
        }
        let holds = self.fit_ramps(s, draw, group, levels, [channels_of(second), channels_of(third)]);
        self.steep = !holds & ((1 << group.count) - 1);
        if self.steep != 0 {
            let low = each!(0..2, |i| second[i] & 0xFFFF | third[i] << 16);
            let high = each!(0..2, |i| second[i] >> 16 | third[i] & 0xFFFF_0000);
            self.changes = each!([low[0], low[1], high[0], high[1]], |change| Lanes::of(change.bitcast::<Ints<S>>()));
            self.starts = each!(0..4, |i| Lanes::of(starts[i]));
            self.barycentrics = each!(0..2, |i| Gradient::of(
                each!(0..3, |k| group.barycentrics[i].terms(s)[k] * (1 << BARYCENTRIC_BITS) as f32)
            ));
        }
    }

    /// Takes the tangent in the middle of each primitive's part of the tile. Returns a bit for each that is close enough.
    #[inline(always)]
    fn fit_ramps<S: Simd>(
        &mut self,
        s: S,
        draw: &TileDraw<'_>,
        group: &PrimitiveGroup,
        levels: [Ints<S>; 4],
        changes: [[Ints<S>; 4]; 2],
    ) -> u32 {
        let [low, high] = each!(0..2, |i| group.corners[i].load::<S, Ints<S>>(s));
        let middle = (low + high) >> 1 & 0x3F_003F;
        let [middle, reach] = each!([middle, high - middle], |pair| [pair & 0xFFFF, pair >> 16]);
        let [[x, y], reach] = each!([middle, reach], |pair| each!(0..2, |i| to_floats(pair[i])));
        let homogeneous = each!(0..3, |i| {
            let [at_origin, per_x, per_y] = group.barycentrics[i].terms(s);
            [x * per_x + y * per_y + at_origin, per_x, per_y]
        });
        let correction = floats(s, 1.0) / homogeneous[2][0];
        let barycentrics = each!(0..2, |i| {
            let barycentric = homogeneous[i][0] * correction;
            let [per_x, per_y] = each!([1, 2], |k| (homogeneous[i][k] - barycentric * homogeneous[2][k]) * correction);
            [barycentric, per_x, per_y]
        });
        let [red, green, blue, alpha] = each!(0..4, |i| {
            let [second, third] = each!(0..2, |vertex| to_floats(changes[vertex][i]));
            let [change, per_x, per_y] = each!(0..3, |k| barycentrics[0][k] * second + barycentrics[1][k] * third);
            [change + to_floats(levels[i] + (STEPS / 2 - 128 * STEPS)), per_x, per_y]
        });

        let [a, b] = each!([(red, green), (blue, alpha)], |pair| {
            let [in_middle, per_x, per_y] = each!(0..3, |k| rounded_pairs(pair.0[k], pair.1[k]));
            let [x, y] = each!(0..2, |i| channels::doubled(middle[i].bitcast::<Words<S>>()));
            each!([in_middle - x * per_x - y * per_y, per_x, per_y], |term| term.bitcast::<Words<S>>())
        });
        self.ramps = each!(0..3, |k| [Lanes::of(a[k].zip_low(b[k])), Lanes::of(a[k].zip_high(b[k]))]);

        let [per_x, per_y] =
            each!([1, 2], |k| red[k].abs().at_least(green[k].abs()).at_least(blue[k].abs().at_least(alpha[k].abs()))
                * (1.0 / STEPS as f32));
        let [first, second] =
            each!([barycentrics[0], barycentrics[1]], |barycentric| barycentric[1].abs() + barycentric[2].abs());
        // The divisor changes by this fraction of itself, and the error is that times the colour's own change.
        let bend = (homogeneous[2][1].abs() * reach[0] + homogeneous[2][2].abs() * reach[1]) * correction;
        let (slope, error) = (per_x + per_y, (per_x * reach[0] + per_y * reach[1]) * bend);
        let is_straight = correction.simd_gt(0.0) & bend.simd_le(0.25) & error.simd_le(TOLERANCE);
        // A line has pixels beyond its ends, and a ramp can go only 128 levels out of range without wrapping.
        let steepest = if draw.kind == EntryKind::Line || draw.is_smooth {
            96.0 / (3.0 + draw.state.primitive.line.width)
        } else {
            200.0
        };
        // A sliver's barycentrics are too large to be precise.
        bits(is_straight & slope.simd_le(steepest) & (first + second).simd_le(256.0))
    }

    /// Gives each block its colours.
    #[inline(always)]
    pub fn paint<S: Simd>(&self, s: S, group: &PrimitiveGroup, blocks: &[Block], colors: &mut [Lanes<u32>]) {
        let colors = &mut colors[..blocks.len()];
        if self.is_constant {
            for index in 0..blocks.len() {
                colors[index] = Lanes::of(words(s, self.constant[lane_of(blocks[index])]));
            }
            return;
        }
        let (steep_lanes, mut steep_blocks) = (self.steep, 0);
        for index in 0..blocks.len() {
            colors[index] = Lanes::of(self.on_ramp(s, blocks[index]));
            steep_blocks |= (steep_lanes >> lane_of(blocks[index]) & 1) << index;
        }
        // Apart, since a branch for each block could not be predicted.
        for index in bits_in(steep_blocks) {
            colors[index] = Lanes::of(self.barycentrics_of(s, group, blocks[index]));
        }
        for index in bits_in(steep_blocks) {
            colors[index] = Lanes::of(self.by_barycentrics(colors[index].load(s), lane_of(blocks[index])));
        }
    }

    /// Whether each of the group's primitives is opaque white throughout.
    #[inline(always)]
    pub fn is_white<S: Simd>(&self, s: S, group: &PrimitiveGroup) -> bool {
        self.is_constant
            && bits(self.constant.load::<S, Words<S>>(s).simd_eq(u32::MAX)).trailing_ones() as usize >= group.count
    }

    #[inline(always)]
    fn on_ramp<S: Simd>(&self, s: S, block: Block) -> Words<S> {
        let [at_origin, per_x, per_y] = each!(0..3, |k| {
            let channels: [u32; 2] = self.ramps[k][lane_of(block) / 8].0.as_chunks().0[lane_of(block) % 8];
            u64x8::splat(s, bytemuck::cast(channels)).bitcast::<i16x32<S>>()
        });
        let [x, y] = each!(0..2, |i| PLACES[i][corner_of(block)[i] / 4].load::<S, Words<S>>(s).bitcast::<i16x32<S>>());
        let left = x * per_x + y * per_y + at_origin;
        let right = left + (per_x + per_x);
        narrow_signed_halves((left >> STEPS.ilog2()).bitcast(), (right >> STEPS.ilog2()).bitcast()) ^ 0x8080_8080
    }

    /// The second vertex's, with the third's in the upper half.
    #[inline(always)]
    fn barycentrics_of<S: Simd>(&self, s: S, group: &PrimitiveGroup, block: Block) -> Words<S> {
        const ONE: f32 = (1 << BARYCENTRIC_BITS) as f32;
        let (lane, correction) = (lane_of(block), group.correction_of(s, block));
        let [second, third] =
            each!(0..2, |i| corrected(self.barycentrics[i].at(lane, centers_of(s, block)), correction));
        // Moved into the triangle, so that no channel leaves its range.
        let second = second.clamped(0.0, ONE);
        let third = third.at_least(0.0).at_most(floats(s, ONE) - second);
        (second.truncated() | third.truncated() << 16).bitcast()
    }

    #[inline(always)]
    fn by_barycentrics<S: Simd>(&self, barycentrics: Words<S>, lane: usize) -> Words<S> {
        let (s, barycentrics) = (barycentrics.simd, barycentrics.bitcast::<i16x32<S>>());
        pack_levels(each!(0..4, |i| barycentrics
            .pairwise_dot_product(ints(s, self.changes[i][lane]).bitcast::<i16x32<S>>())
            + self.starts[i][lane]))
    }
}
