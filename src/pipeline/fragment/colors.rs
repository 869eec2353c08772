//! Interpolates the vertices' colours.
//!
//! Within one tile, nearly every primitive's colour is a plane to a small fraction of a level, perspective or not.
//! A plane takes ten operations on 16-bit numbers for a block. The *steep* rest take forty, with a division.

use super::channels::ALPHA;
use super::group::{centers_of, corner_of};
use super::varyings::corrected;
use super::{Block, Gradient, Group, Scene, lane_of};
use crate::each;
use crate::math::simd::*;
use crate::pipeline::plane::BLOCKS_ACROSS;
use crate::pipeline::primitive::flags::BACK_FACING;
use crate::pipeline::raster::Kind;
use fearless_simd::{i16x32, u64x8};

/// A channel's value counts in these parts of a level.
const STEPS: i32 = 128;
/// The fraction bits of a vertex's share. With the colours' seven, a channel's level starts at bit 21.
const SHARE_BITS: u32 = 14;
/// The most that a plane may depart from the true colour, in levels.
const TOLERANCE: f32 = 0.25;

#[derive(bytemuck::Zeroable)]
pub struct ColorRamp {
    is_constant: bool,
    /// The first vertex's colour, packed.
    constant: Lanes<u32>,
    /// For each primitive four channels, less half their range: at the tile's origin, and their steps for x and y.
    /// The sums wrap around, and are in range again within the primitive.
    planes: [[Lanes<u32>; 2]; 3],
    /// A bit for each primitive whose plane does not hold. The rest is for those alone.
    steep: u32,
    /// Of the second and the third vertex, scaled for [`SHARE_BITS`].
    shares: [Gradient; 2],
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
    let [red_blue, green_alpha] = each!(i in [0, 1] => pairs[i].bitcast::<Ints<S>>());
    [red_blue << 16 >> 16, green_alpha << 16 >> 16, red_blue >> 16, green_alpha >> 16]
}

/// The nearest integers, modulo 2^16, as halves.
#[inline(always)]
fn rounded_pairs<S: Simd>(low: Floats<S>, high: Floats<S>) -> Halves<S> {
    let [low, high] = each!(value in [low, high] => (value + 12_582_912.0).bitcast::<Words<S>>());
    (low & 0xFFFF | high << 16).bitcast()
}

impl ColorRamp {
    #[inline(always)]
    pub fn prepare<S: Simd>(&mut self, s: S, scene: &Scene<'_>, group: &Group, list: usize) {
        let (rows, is_flat) = (scene.shaded.lists[list].as_flattened(), scene.state.primitive.is_flat);
        let side = (group.entries[3].load::<S, Words<S>>(s) & BACK_FACING) >> (BACK_FACING.ilog2() - 1);
        let first =
            gather_clamped(s, rows, (group.entries[if is_flat { 2 } else { 0 }].load::<S, Words<S>>(s) << 2) + side);
        let levels = channels_of([first[0], first[1]]);
        let starts = each!(i in [0, 1, 2, 3] => (levels[i] + STEPS / 2) << SHARE_BITS);
        self.constant = Lanes::of(pack_levels(starts));
        self.is_constant = true;
        if is_flat || !matches!(scene.kind, Kind::Line | Kind::Triangle) {
            return;
        }
        let [second, third] = each!(k in [1, 2] => if k == 2 && scene.kind == Kind::Line { [words(s, 0); 2] } else {
            let row = gather_clamped(s, rows, (group.entries[k].load::<S, Words<S>>(s) << 2) + side);
            each!(i in [0, 1] => (row[i].bitcast::<Halves<S>>() - first[i].bitcast::<Halves<S>>()).bitcast::<Words<S>>())
        });
        let varying = !bits((second[0] | second[1] | third[0] | third[1]).simd_eq(0)) & ((1 << group.count) - 1);
        self.is_constant = varying == 0;
        if self.is_constant {
            return;
        }
        let holds = self.fit_planes(s, scene, group, levels, [channels_of(second), channels_of(third)]);
        self.steep = !holds & ((1 << group.count) - 1);
        if self.steep != 0 {
            let low = each!(i in [0, 1] => second[i] & 0xFFFF | third[i] << 16);
            let high = each!(i in [0, 1] => second[i] >> 16 | third[i] & 0xFFFF_0000);
            self.changes =
                each!(change in [low[0], low[1], high[0], high[1]] => Lanes::of(change.bitcast::<Ints<S>>()));
            self.starts = each!(i in [0, 1, 2, 3] => Lanes::of(starts[i]));
            self.shares = each!(i in [0, 1] => Gradient::of(each!(k in [0, 1, 2] => group.weights[i].terms(s)[k] * (1 << SHARE_BITS) as f32)));
        }
    }

    /// Takes the tangent in the middle of each primitive's part of the tile. Returns a bit for each that is close enough.
    #[inline(always)]
    fn fit_planes<S: Simd>(
        &mut self,
        s: S,
        scene: &Scene<'_>,
        group: &Group,
        levels: [Ints<S>; 4],
        changes: [[Ints<S>; 4]; 2],
    ) -> u32 {
        let [low, high] = each!(i in [0, 1] => group.corners[i].load::<S, Ints<S>>(s));
        let middle = (low + high) >> 1 & 0x3F_003F;
        let [middle, reach] = each!(pair in [middle, high - middle] => [pair & 0xFFFF, pair >> 16]);
        let [[x, y], reach] = each!(pair in [middle, reach] => each!(i in [0, 1] => to_floats(pair[i])));
        let weights = each!(i in [0, 1, 2] => {
            let [at_origin, per_x, per_y] = group.weights[i].terms(s);
            [x * per_x + y * per_y + at_origin, per_x, per_y]
        });
        let correction = floats(s, 1.0) / weights[2][0];
        let shares = each!(i in [0, 1] => {
            let share = weights[i][0] * correction;
            let [per_x, per_y] = each!(k in [1, 2] => (weights[i][k] - share * weights[2][k]) * correction);
            [share, per_x, per_y]
        });
        let [red, green, blue, alpha] = each!(i in [0, 1, 2, 3] => {
            let [second, third] = each!(vertex in [0, 1] => to_floats(changes[vertex][i]));
            let [change, per_x, per_y] = each!(k in [0, 1, 2] => shares[0][k] * second + shares[1][k] * third);
            [change + to_floats(levels[i] + (STEPS / 2 - 128 * STEPS)), per_x, per_y]
        });

        let [a, b] = each!(pair in [(red, green), (blue, alpha)] => {
            let [in_middle, per_x, per_y] = each!(k in [0, 1, 2] => rounded_pairs(pair.0[k], pair.1[k]));
            let [x, y] = each!(i in [0, 1] => super::channels::doubled(middle[i].bitcast::<Words<S>>()));
            each!(term in [in_middle - x * per_x - y * per_y, per_x, per_y] => term.bitcast::<Words<S>>())
        });
        self.planes = each!(k in [0, 1, 2] => [Lanes::of(a[k].zip_low(b[k])), Lanes::of(a[k].zip_high(b[k]))]);

        let [per_x, per_y] = each!(k in [1, 2] => red[k].abs().at_least(green[k].abs()).at_least(blue[k].abs().at_least(alpha[k].abs())) * (1.0 / STEPS as f32));
        let [first, second] = each!(share in [shares[0], shares[1]] => share[1].abs() + share[2].abs());
        // The divisor changes by this share of itself, and the error is that times the colour's own change.
        let bend = (weights[2][1].abs() * reach[0] + weights[2][2].abs() * reach[1]) * correction;
        let (slope, error) = (per_x + per_y, (per_x * reach[0] + per_y * reach[1]) * bend);
        let is_straight = correction.simd_gt(0.0) & bend.simd_le(0.25) & error.simd_le(TOLERANCE);
        // A line has pixels beyond its ends, and a plane can go only 128 levels out of range without wrapping.
        let steepest = if scene.kind == Kind::Line || scene.is_smooth {
            96.0 / (3.0 + scene.state.primitive.line.width)
        } else {
            200.0
        };
        // A sliver's shares are too large to be precise.
        bits(is_straight & slope.simd_le(steepest) & (first + second).simd_le(256.0))
    }

    /// Gives each block its colours.
    #[inline(always)]
    pub fn paint<S: Simd>(&self, s: S, group: &Group, blocks: &[Block], colors: &mut [Lanes<u32>]) {
        let colors = &mut colors[..blocks.len()];
        if self.is_constant {
            for index in 0..blocks.len() {
                colors[index] = Lanes::of(words(s, self.constant[lane_of(blocks[index])]));
            }
            return;
        }
        let (steep_lanes, mut steep_blocks) = (self.steep, 0);
        for index in 0..blocks.len() {
            colors[index] = Lanes::of(self.on_plane(s, blocks[index]));
            steep_blocks |= (steep_lanes >> lane_of(blocks[index]) & 1) << index;
        }
        // Apart, since a branch for each block could not be predicted.
        for index in bits_in(steep_blocks) {
            colors[index] = Lanes::of(self.shares_of(s, group, blocks[index]));
        }
        for index in bits_in(steep_blocks) {
            colors[index] = Lanes::of(self.by_shares(colors[index].load(s), lane_of(blocks[index])));
        }
    }

    /// Whether each of the group's primitives is opaque white throughout.
    #[inline(always)]
    pub fn is_white<S: Simd>(&self, s: S, group: &Group) -> bool {
        self.is_constant
            && bits(self.constant.load::<S, Words<S>>(s).simd_eq(u32::MAX)).trailing_ones() as usize >= group.count
    }

    #[inline(always)]
    fn on_plane<S: Simd>(&self, s: S, block: Block) -> Words<S> {
        let [at_origin, per_x, per_y] = each!(k in [0, 1, 2] => {
            let channels: [u32; 2] = self.planes[k][lane_of(block) / 8].0.as_chunks().0[lane_of(block) % 8];
            u64x8::splat(s, bytemuck::cast(channels)).bitcast::<i16x32<S>>()
        });
        let [x, y] =
            each!(i in [0, 1] => PLACES[i][corner_of(block)[i] / 4].load::<S, Words<S>>(s).bitcast::<i16x32<S>>());
        let left = x * per_x + y * per_y + at_origin;
        let right = left + (per_x + per_x);
        narrow_signed_halves((left >> STEPS.ilog2()).bitcast(), (right >> STEPS.ilog2()).bitcast()) ^ 0x8080_8080
    }

    /// The second vertex's, with the third's in the upper half.
    #[inline(always)]
    fn shares_of<S: Simd>(&self, s: S, group: &Group, block: Block) -> Words<S> {
        const ONE: f32 = (1 << SHARE_BITS) as f32;
        let (lane, correction) = (lane_of(block), group.correction_of(s, block));
        let [second, third] =
            each!(i in [0, 1] => corrected(self.shares[i].at(lane, centers_of(s, block)), correction));
        // Moved into the triangle, so that no channel leaves its range.
        let second = second.limited(0.0, ONE);
        let third = third.at_least(0.0).at_most(floats(s, ONE) - second);
        (second.truncated() | third.truncated() << 16).bitcast()
    }

    #[inline(always)]
    fn by_shares<S: Simd>(&self, shares: Words<S>, lane: usize) -> Words<S> {
        let (s, shares) = (shares.simd, shares.bitcast::<i16x32<S>>());
        pack_levels(each!(i in [0, 1, 2, 3] =>
            shares.pairwise_dot_product(ints(s, self.changes[i][lane]).bitcast::<i16x32<S>>()) + self.starts[i][lane]))
    }
}
