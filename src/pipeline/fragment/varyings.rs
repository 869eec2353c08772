//! Gradients for what the vertices carry.

use super::colors::ColorRamp;
use super::{Gradient, Group, Scene};
use crate::math::simd::*;
use crate::pipeline::TEXTURE_UNITS;
use crate::pipeline::raster::Kind;
use crate::pipeline::vertex::list;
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
    shared!(a.simd, {
        let [second, third, whole] = each!(i in [0, 1, 2] => group.weights[i].terms(a.simd));
        Gradient::of(each!(k in [0, 1, 2] => second[k] * (b - a) + third[k] * (c - a) + whole[k] * a))
    })
}

#[inline(always)]
pub fn corrected<S: Simd>(value: Floats<S>, correction: Option<Floats<S>>) -> Floats<S> {
    if let Some(correction) = correction { value * correction } else { value }
}

impl Varyings {
    #[inline(always)]
    pub fn prepare<S: Simd>(&mut self, s: S, scene: &Scene<'_>, group: &Group) {
        let state = &scene.state.fragment;
        let ramps = [(&mut self.primary, list::PRIMARY), (&mut self.secondary, list::SECONDARY)];
        for (ramp, list) in ramps.into_iter().take(1 + usize::from(state.adds_secondary)) {
            ramp.prepare(s, scene, group, list);
        }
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
}
