//! Interpolates what the vertices carry: colours in fixed point, the rest in floats. Also applies fog.

use super::channels::{self, ALPHA};
use super::group::centers_of;
use super::{Block, Falloff, Fog, Fragments, Gradient, Group, Scene, lane_of};
use crate::math::simd::*;
use crate::pipeline::TEXTURE_UNITS;
use crate::pipeline::primitive::flags::BACK_FACING;
use crate::pipeline::raster::Kind;
use crate::pipeline::vertex::list;
use crate::{each, outline};
use fearless_simd::i16x32;

/// The fraction bits of a vertex's share. With the colours' seven, a channel's level starts at bit 21.
const SHARE_BITS: u32 = 14;

/// The gradients are functions of a pixel's place, and still need its correction for perspective.
#[derive(bytemuck::Zeroable)]
pub struct Varyings {
    /// Of the second and the third vertex, scaled for [`SHARE_BITS`].
    shares: [Gradient; 2],
    primary: ColorRamp,
    secondary: ColorRamp,
    fog: Gradient,
    pub tex_coords: [[Gradient; 4]; TEXTURE_UNITS],
    /// Whether some vertex has a q other than 1.
    pub is_projective: [bool; TEXTURE_UNITS],
}

#[derive(bytemuck::Zeroable)]
struct ColorRamp {
    /// For each channel its value at the first vertex, and as two halves its change towards the other two.
    starts: [Lanes<i32>; 4],
    changes: [Lanes<i32>; 4],
    is_constant: bool,
    /// The first vertex's colour, packed.
    constant: Lanes<u32>,
}

#[inline(always)]
fn pack_levels<S: Simd>([r, g, b, a]: [Ints<S>; 4]) -> Words<S> {
    (r >> 21 | (g >> 13) & 0xFF00 | (b >> 5) & 0xFF_0000 | (a << 3) & ALPHA as i32).bitcast()
}

/// The shares in fixed point, and moved into the triangle so that no channel leaves its range.
#[inline(always)]
fn fixed_shares<S: Simd>(shares: [Floats<S>; 2]) -> i16x32<S> {
    const ONE: f32 = (1 << SHARE_BITS) as f32;
    let second = shares[0].limited(0.0, ONE);
    let third = shares[1].at_least(0.0).at_most(floats(second.simd, ONE) - second);
    (second.truncated() | third.truncated() << 16).bitcast()
}

impl ColorRamp {
    #[inline(always)]
    fn prepare<S: Simd>(&mut self, s: S, scene: &Scene<'_>, group: &Group, list: usize) {
        let (rows, is_flat) = (scene.shaded.lists[list].as_flattened(), scene.state.primitive.is_flat);
        let side = (group.entries[3].load::<S, Words<S>>(s) & BACK_FACING) >> (BACK_FACING.ilog2() - 1);
        let first =
            gather_clamped(s, rows, (group.entries[if is_flat { 2 } else { 0 }].load::<S, Words<S>>(s) << 2) + side);
        let [red_blue, green_alpha] = each!(i in [0, 1] => first[i].bitcast::<Ints<S>>());
        let levels = [red_blue & 0xFFFF, green_alpha & 0xFFFF, red_blue >> 16, green_alpha >> 16];
        let starts = each!(i in [0, 1, 2, 3] => (levels[i] + 64) << SHARE_BITS);
        self.constant = Lanes::of(pack_levels(starts));
        self.is_constant = true;
        if is_flat || !matches!(scene.kind, Kind::Line | Kind::Triangle) {
            return;
        }
        let [second, third] = each!(k in [1, 2] => {
            let row = gather_clamped(s, rows, (group.entries[k].load::<S, Words<S>>(s) << 2) + side);
            each!(i in [0, 1] => (row[i].bitcast::<Halves<S>>() - first[i].bitcast::<Halves<S>>()).bitcast::<Words<S>>())
        });
        self.is_constant =
            bits((second[0] | second[1] | third[0] | third[1]).simd_eq(0)).trailing_ones() as usize >= group.count;
        let low = each!(i in [0, 1] => second[i] & 0xFFFF | third[i] << 16);
        let high = each!(i in [0, 1] => second[i] >> 16 | third[i] & 0xFFFF_0000);
        self.changes = each!(change in [low[0], low[1], high[0], high[1]] => Lanes::of(change.bitcast::<Ints<S>>()));
        self.starts = each!(i in [0, 1, 2, 3] => Lanes::of(starts[i]));
    }

    #[inline(always)]
    fn at<S: Simd>(&self, s: S, lane: usize, shares: [Floats<S>; 2]) -> Words<S> {
        let shares = fixed_shares(shares);
        pack_levels(each!(i in [0, 1, 2, 3] =>
            shares.pairwise_dot_product(ints(s, self.changes[i][lane]).bitcast::<i16x32<S>>()) + self.starts[i][lane]))
    }
}

#[inline(always)]
fn vertex_values<S: Simd>(s: S, scene: &Scene<'_>, group: &Group, list: usize) -> [[Floats<S>; 3]; 4] {
    let rows = scene.shaded.lists[list].as_flattened();
    // A bitmap's or an image's entry has no second vertex, and a line's third may lie outside the view.
    let places = match scene.kind {
        Kind::Triangle => [0, 1, 2],
        Kind::Line => [0, 1, 0],
        _ => [0; 3],
    };
    let [a, b, c] = each!(k in [0, 1, 2] => as_floats(gather_clamped(s, rows, group.entries[places[k]].load::<S, Words<S>>(s) << 2)));
    each!(i in [0, 1, 2, 3] => [a[i], b[i], c[i]])
}

#[inline(always)]
fn gradient<S: Simd>(group: &Group, [a, b, c]: [Floats<S>; 3]) -> Gradient {
    let [second, third, whole] = each!(i in [0, 1, 2] => group.weights[i].terms(a.simd));
    Gradient::of(each!(k in [0, 1, 2] => second[k] * (b - a) + third[k] * (c - a) + whole[k] * a))
}

#[inline(always)]
pub fn corrected<S: Simd>(value: Floats<S>, correction: Option<Floats<S>>) -> Floats<S> {
    if let Some(correction) = correction { value * correction } else { value }
}

impl Varyings {
    #[inline(always)]
    fn prepare<S: Simd>(&mut self, s: S, scene: &Scene<'_>, group: &Group) {
        let state = &scene.state.fragment;
        let ramps = [(&mut self.primary, list::PRIMARY), (&mut self.secondary, list::SECONDARY)];
        for (ramp, list) in ramps.into_iter().take(1 + usize::from(state.adds_secondary)) {
            ramp.prepare(s, scene, group, list);
        }
        self.shares = each!(i in [0, 1] => Gradient::of(each!(k in [0, 1, 2] => group.weights[i].terms(s)[k] * (1 << SHARE_BITS) as f32)));
        if state.fog.is_some() {
            self.fog = gradient(group, vertex_values(s, scene, group, list::EXTRA)[0]);
        }
        for unit in state.textures.iter().map(|texture| texture.unit) {
            let coords = vertex_values(s, scene, group, list::TEX_COORD + unit);
            let is_plain = coords[3][0].simd_eq(1.0) & coords[3][1].simd_eq(1.0) & coords[3][2].simd_eq(1.0);
            self.is_projective[unit] = (bits(is_plain).trailing_ones() as usize) < group.count;
            self.tex_coords[unit] = each!(i in [0, 1, 2, 3] => gradient(group, coords[i]));
        }
    }

    #[inline(always)]
    fn shares_of<S: Simd>(&self, s: S, group: &Group, block: Block) -> [Floats<S>; 2] {
        let correction = group.correction_of(s, block);
        each!(i in [0, 1] => corrected(self.shares[i].at(lane_of(block), centers_of(s, block)), correction))
    }
}

#[inline(always)]
pub fn primary_colors<S: Simd>(s: S, scene: &Scene<'_>, fragments: &mut Fragments) {
    let queued = fragments.queued();
    let Fragments { group, varyings, blocks, colors, .. } = fragments;
    if !std::mem::replace(&mut group.has_varyings, true) {
        outline!(s, varyings.prepare(s, scene, group));
    }
    let ramp = &varyings.primary;
    if ramp.is_constant {
        for index in queued {
            colors[index] = Lanes::of(words(s, ramp.constant[lane_of(blocks[index])]));
        }
    } else {
        for index in queued {
            colors[index] = Lanes::of(ramp.at(s, lane_of(blocks[index]), varyings.shares_of(s, group, blocks[index])));
        }
    }
}

#[inline(always)]
pub fn add_secondary_colors<S: Simd>(s: S, fragments: &mut Fragments) {
    for index in fragments.queued() {
        let (varyings, block) = (&fragments.varyings, fragments.blocks[index]);
        let (ramp, lane) = (&varyings.secondary, lane_of(block));
        let secondary = if ramp.is_constant {
            words(s, ramp.constant[lane])
        } else {
            ramp.at(s, lane, varyings.shares_of(s, &fragments.group, block))
        };
        fragments.colors[index] = Lanes::of(channels::add(fragments.colors[index].load(s), secondary & !ALPHA));
    }
}

/// 255 times two to the power of `x`, up to 255, and good to a step.
#[inline(always)]
fn decay<S: Simd>(x: Floats<S>) -> Floats<S> {
    // The integer has the bits of a float whose mantissa grows linearly where it should curve.
    let bits = (x.limited(-16.0, 0.0) * 8_388_608.0).truncated() + 0x3F80_0000;
    let mantissa: Floats<S> = (bits & 0x7F_FFFF | 0x3F80_0000).bitcast();
    ((mantissa * 86.7 - 5.1) * mantissa + 173.4) * (bits & 0x7F80_0000).bitcast::<Floats<S>>()
}

#[inline(always)]
pub fn add_fog<S: Simd>(s: S, fog: Fog, fragments: &mut Fragments) {
    use std::f32::consts::LOG2_E;
    let queued = fragments.queued();
    let Fragments { group, varyings, blocks, colors, other_colors: shares, .. } = fragments;
    // Two loops, since one this long would wait on its own results.
    for index in queued.clone() {
        let block = blocks[index];
        let distance = corrected(varyings.fog.at(lane_of(block), centers_of(s, block)), group.correction_of(s, block));
        let clarity = match fog.falloff {
            Falloff::Linear { end, scale } => ((floats(s, end) - distance) * (255.0 * scale)).limited(0.0, 255.0),
            Falloff::Exponential { density } => decay(distance * (-density * LOG2_E)),
            Falloff::Gaussian { density } => decay(distance * distance * (-density * density * LOG2_E)),
        };
        shares[index] = Lanes::of(low_byte(clarity));
    }
    for index in queued {
        let share = channels::grey(shares[index].load(s)) | ALPHA;
        colors[index] = Lanes::of(channels::mix(colors[index].load(s), words(s, fog.color), share));
    }
}

/// Words whose lowest byte is the value, rounded.
#[inline(always)]
fn low_byte<S: Simd>(value: Floats<S>) -> Words<S> {
    (value + 8_388_608.0).bitcast()
}
