//! Gradients for what the vertices carry.

use super::colors::ColorRamp;
use crate::math::simd::*;
use crate::pipeline::types::{EntryKind, Gradient, PrimitiveGroup, TEXTURE_UNITS, TileDraw, slot};
use crate::{each, shared};

/// The gradients are functions of a pixel's place, and still need its correction for perspective.
#[derive(bytemuck::Zeroable)]
pub struct Varyings {
    pub primary: ColorRamp,
    pub secondary: ColorRamp,
    pub fog: Gradient,
    pub tex_coords: [[Gradient; 4]; TEXTURE_UNITS],
    /// Whether some vertex has a q other than 1.
    pub is_projective: [bool; TEXTURE_UNITS],
}

#[inline(always)]
fn vertex_values<S: Simd>(s: S, draw: &TileDraw<'_>, group: &PrimitiveGroup, slot: usize) -> [[Floats<S>; 3]; 4] {
    let rows = draw.transformed.slots[slot].as_flattened();
    // A bitmap's or an image's entry has no second vertex, and a line's third may lie outside the view.
    let places = match draw.kind {
        EntryKind::Triangle => [0, 1, 2],
        EntryKind::Line => [0, 1, 0],
        _ => [0; 3],
    };
    let [a, b, c] =
        each!(0..3, |k| as_floats(gather_clamped(s, rows, group.vertices[places[k]].load::<S, Words<S>>(s) << 2)));
    each!(0..4, |i| [a[i], b[i], c[i]])
}

#[inline(always)]
fn gradient<S: Simd>(group: &PrimitiveGroup, [a, b, c]: [Floats<S>; 3]) -> Gradient {
    shared!(a.simd, {
        let [second, third, whole] = each!(0..3, |i| group.barycentrics[i].terms(a.simd));
        Gradient::of(each!(0..3, |k| second[k] * (b - a) + third[k] * (c - a) + whole[k] * a))
    })
}

impl Varyings {
    #[inline(always)]
    pub fn prepare<S: Simd>(&mut self, s: S, draw: &TileDraw<'_>, group: &PrimitiveGroup) {
        let state = &draw.state.fragment;
        let ramps = [(&mut self.primary, slot::PRIMARY), (&mut self.secondary, slot::SECONDARY)];
        for (ramp, slot) in ramps.into_iter().take(1 + usize::from(state.adds_secondary)) {
            ramp.prepare(s, draw, group, slot);
        }
        if state.fog.is_some() {
            self.fog = gradient(group, vertex_values(s, draw, group, slot::EXTRA)[0]);
        }
        for unit in state.textures.iter().map(|texture| texture.unit) {
            let coords = vertex_values(s, draw, group, slot::TEX_COORD + unit);
            let is_plain = coords[3][0].simd_eq(1.0) & coords[3][1].simd_eq(1.0) & coords[3][2].simd_eq(1.0);
            self.is_projective[unit] = (bits(is_plain).trailing_ones() as usize) < group.count;
            self.tex_coords[unit] = each!(0..4, |i| gradient(group, coords[i]));
        }
    }
}
