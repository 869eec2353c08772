//! Interpolates what the vertices carry: colours in fixed point, the rest in floats. Also applies fog.

use super::channels::{self, ALPHA};
use super::{Falloff, Fog, Fragments, Gradient, Group, Scene, lane_of};
use crate::math::simd::*;
use crate::pipeline::TEXTURE_UNITS;
use crate::pipeline::primitive::flags::BACK_FACING;
use crate::pipeline::raster::Kind;
use crate::pipeline::vertex::list;
use crate::{each, outline};
use fearless_simd::i16x32;

/// The fraction bits of a vertex's share. With the colours' seven, a channel's level starts at bit 21.
const SHARE_BITS: u32 = 14;

/// The gradients are functions of the shares of the second and third vertex.
#[derive(bytemuck::Zeroable)]
pub struct Varyings {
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
    let [second, third] = each!(i in [0, 1] => (shares[i] * ONE).limited(0.0, ONE).truncated());
    (second | third.min(-second + (1 << SHARE_BITS)) << 16).bitcast()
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
fn float_gradients<S: Simd>(s: S, scene: &Scene<'_>, group: &Group, list: usize) -> [[Floats<S>; 3]; 4] {
    let rows = scene.shaded.lists[list].as_flattened();
    // A bitmap's or an image's entry has no second vertex, and a line's third may lie outside the view.
    let places = match scene.kind {
        Kind::Triangle => [0, 1, 2],
        Kind::Line => [0, 1, 0],
        _ => [0; 3],
    };
    let [a, b, c] = each!(k in [0, 1, 2] => as_floats(gather_clamped(s, rows, group.entries[places[k]].load::<S, Words<S>>(s) << 2)));
    each!(i in [0, 1, 2, 3] => [a[i], b[i] - a[i], c[i] - a[i]])
}

impl Varyings {
    #[inline(always)]
    fn prepare<S: Simd>(&mut self, s: S, scene: &Scene<'_>, group: &Group) {
        let state = &scene.state.fragment;
        let ramps = [(&mut self.primary, list::PRIMARY), (&mut self.secondary, list::SECONDARY)];
        for (ramp, list) in ramps.into_iter().take(1 + usize::from(state.adds_secondary)) {
            ramp.prepare(s, scene, group, list);
        }
        if state.fog.is_some() {
            self.fog = Gradient::of(float_gradients(s, scene, group, list::EXTRA)[0]);
        }
        for unit in state.textures.iter().map(|texture| texture.unit) {
            let coords = float_gradients(s, scene, group, list::TEX_COORD + unit);
            let [q, to_second, to_third] = coords[3];
            let is_plain = q.simd_eq(1.0) & to_second.simd_eq(0.0) & to_third.simd_eq(0.0);
            self.is_projective[unit] = (bits(is_plain).trailing_ones() as usize) < group.count;
            self.tex_coords[unit] = each!(i in [0, 1, 2, 3] => Gradient::of(coords[i]));
        }
    }
}

/// Also leaves the shares for the later stages, if there are any.
#[inline(always)]
pub fn primary_colors<S: Simd>(s: S, scene: &Scene<'_>, fragments: &mut Fragments) {
    let (state, queued) = (&scene.state.fragment, fragments.queued());
    let Fragments { group, varyings, blocks, colors, shares, .. } = fragments;
    if !std::mem::replace(&mut group.has_varyings, true) {
        outline!(s, varyings.prepare(s, scene, group));
    }
    let keeps_shares = !state.textures.is_empty() || state.adds_secondary || state.fog.is_some();
    let ramp = &varyings.primary;
    if ramp.is_constant && !keeps_shares {
        for index in queued {
            colors[index] = Lanes::of(words(s, ramp.constant[lane_of(blocks[index])]));
        }
        return;
    }
    for index in queued {
        let (lane, share) = (lane_of(blocks[index]), group.shares_of(s, blocks[index]));
        if keeps_shares {
            (shares[0][index], shares[1][index]) = (Lanes::of(share[0]), Lanes::of(share[1]));
        }
        colors[index] =
            Lanes::of(if ramp.is_constant { words(s, ramp.constant[lane]) } else { ramp.at(s, lane, share) });
    }
}

impl Fragments {
    #[inline(always)]
    pub(super) fn shares_at<S: Simd>(&self, s: S, index: usize) -> [Floats<S>; 2] {
        each!(i in [0, 1] => self.shares[i][index].load(s))
    }
}

#[inline(always)]
pub fn add_secondary_colors<S: Simd>(s: S, fragments: &mut Fragments) {
    for index in fragments.queued() {
        let (ramp, lane) = (&fragments.varyings.secondary, lane_of(fragments.blocks[index]));
        let secondary = if ramp.is_constant {
            words(s, ramp.constant[lane])
        } else {
            ramp.at(s, lane, fragments.shares_at(s, index))
        };
        fragments.colors[index] = Lanes::of(channels::add(fragments.colors[index].load(s), secondary & !ALPHA));
    }
}

/// Two to the power of minus `x`, good to a fifth of a colour's step.
#[inline(always)]
fn decay<S: Simd>(x: Floats<S>) -> Floats<S> {
    let fixed = ((-x).limited(-16.0, 0.0) * 8_388_608.0).truncated();
    let fraction: Floats<S> = (fixed & 0x7F_FFFF | 0x3F80_0000).bitcast::<Floats<S>>() - 1.0;
    let power = ((fraction * 0.079_02 + 0.224_94) * fraction + 0.696_04) * fraction + 1.0;
    (power.bitcast::<Ints<S>>() + (fixed & !0x7F_FFFF)).bitcast()
}

#[inline(always)]
pub fn add_fog<S: Simd>(s: S, fog: Fog, fragments: &mut Fragments) {
    use std::f32::consts::LOG2_E;
    for index in fragments.queued() {
        let distance = fragments.varyings.fog.at(lane_of(fragments.blocks[index]), fragments.shares_at(s, index));
        let clarity = match fog.falloff {
            Falloff::Linear { end, scale } => (-distance + end) * scale,
            Falloff::Exponential { density } => decay(distance * (density * LOG2_E)),
            Falloff::Gaussian { density } => decay(distance * distance * (density * density * LOG2_E)),
        };
        let clarity = channels::to_byte(clarity);
        let share = [channels::doubled(clarity), (clarity | 0xFF_0000).bitcast()];
        fragments.colors[index] = Lanes::of(channels::mix(fragments.colors[index].load(s), words(s, fog.color), share));
    }
}
