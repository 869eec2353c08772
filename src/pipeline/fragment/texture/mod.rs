//! Texturing: from coordinates to a level of detail, and through the filters to a colour.

mod coordinates;
mod detail;
mod filter;
mod image;
mod taps;
mod upright;

pub(super) use coordinates::Coordinates;
pub use image::{Place, TextureImage};
pub(super) use taps::Taps;
pub(super) use upright::Rulers;

use super::{Comparison, Fragments, Scene, TextureUnit};
use crate::math::simd::{Lanes, Simd};
use crate::math::to_byte;
use crate::outline;
use once_cell::sync::Lazy;
use std::sync::Arc;
use taps::{Pending, Round};

#[derive(Clone)]
pub struct Sampler {
    pub dimensions: Dimensions,
    /// The levels in use of the first face, then those of the next. Their aprons suit `wraps`.
    pub images: Arc<[Arc<TextureImage>]>,
    pub levels: usize,
    pub wraps: [Wrap; 3],
    pub magnifies_linearly: bool,
    pub minifies_linearly: bool,
    pub mipmaps: Mipmaps,
    pub lod_bias: f32,
    pub lod_range: [f32; 2],
    pub depth: Option<DepthSampling>,
    /// Whether colours are made linear after filtering.
    pub is_srgb: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dimensions {
    Line,
    Plane,
    Volume,
    Cube,
    /// A plane whose coordinates count texels.
    Rectangle,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Wrap {
    Repeat,
    Mirror,
    Clamp,
    ClampToEdge,
    ClampToBorder,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Mipmaps {
    None,
    Nearest,
    Linear,
}

/// How depths become colours.
#[derive(Clone, Copy)]
pub struct DepthSampling {
    /// Of the r coordinate with the texel.
    pub comparison: Option<Comparison>,
    /// The channels that take the result, and those that are one.
    pub channels: u32,
    pub ones: u32,
}

impl Sampler {
    /// Whether fragments can differ in the image or the filter that they use.
    fn has_choices(&self) -> bool {
        self.dimensions == Dimensions::Cube || self.needs_lod()
    }

    fn needs_lod(&self) -> bool {
        self.levels > 1 || self.magnifies_linearly != self.minifies_linearly
    }

    fn has_r(&self) -> bool {
        matches!(self.dimensions, Dimensions::Cube | Dimensions::Volume) || self.depth.is_some()
    }

    /// Whether s and t lead straight to the texels.
    fn is_simple(&self) -> bool {
        !self.has_choices() && !self.has_r()
    }
}

/// Once for a group, after its varyings.
#[inline(always)]
pub(super) fn prepare<S: Simd>(s: S, scene: &Scene<'_>, fragments: &mut Fragments) {
    let Fragments { rulers, group, varyings, .. } = fragments;
    rulers.are_valid = false;
    if let Some(unit) = scene.state.fragment.textures.first().filter(|unit| unit.sampler.is_simple())
        && let Some(coordinates) = coordinates::Source::new(scene, unit, group, varyings).undivided()
    {
        outline!(s, rulers.mark(s, unit, group, coordinates));
    }
}

/// Leaves the unit's texels for the queued fragments.
#[inline(always)]
pub(super) fn sample<S: Simd>(s: S, scene: &Scene<'_>, unit: &TextureUnit, fragments: &mut Fragments) {
    let sampler = &unit.sampler;
    if sampler.is_simple() {
        let round = Round::of_all(sampler, fragments);
        if fragments.rulers.are_valid && unit.unit == scene.state.fragment.textures[0].unit {
            outline!(s, upright::locate(s, unit, fragments));
        } else {
            outline!(s, taps::locate_directly(s, scene, unit, round, fragments));
        }
        fetch(s, unit, round, fragments);
    } else {
        outline!(s, coordinates::compute(s, scene, unit, fragments));
        outline!(s, take_rounds(s, unit, fragments));
    }
    if unit.sampler.is_srgb {
        linearize(&mut fragments.texels[unit.unit][..fragments.count]);
    }
}

/// Mostly there is one round, or two between mipmap levels. There are more where fragments differ in level or face.
#[inline(always)]
fn take_rounds<S: Simd>(s: S, unit: &TextureUnit, fragments: &mut Fragments) {
    let (sampler, mut pending) = (&unit.sampler, Pending::all(fragments));
    loop {
        let mut next = Some(if sampler.has_choices() {
            pending.take_round(s, fragments)
        } else {
            Round::of_all(sampler, fragments)
        });
        while let Some(round) = next {
            taps::locate(s, sampler, round, fragments);
            fetch(s, unit, round, fragments);
            next = round.next_level();
        }
        if pending.is_empty() || !sampler.has_choices() {
            return;
        }
    }
}

#[inline(always)]
fn fetch<S: Simd>(s: S, unit: &TextureUnit, round: Round, fragments: &mut Fragments) {
    if unit.sampler.dimensions == Dimensions::Volume || unit.sampler.depth.is_some() {
        outline!(s, filter::fetch::<S, true>(s, unit, round, fragments));
    } else {
        outline!(s, filter::fetch::<S, false>(s, unit, round, fragments));
    }
}

fn linearize(texels: &mut [Lanes<u32>]) {
    static LINEAR: Lazy<[u8; 256]> = Lazy::new(|| {
        let decode = |c: f32| if c <= 0.04045 { c / 12.92 } else { libm::powf((c + 0.055) / 1.055, 2.4) };
        std::array::from_fn(|byte| to_byte(decode(byte as f32 / 255.0)))
    });
    let linear = &*LINEAR;
    for texel in texels.iter_mut().flat_map(|block| &mut block.0) {
        let [r, g, b, a] = texel.to_le_bytes();
        *texel = u32::from_le_bytes([linear[usize::from(r)], linear[usize::from(g)], linear[usize::from(b)], a]);
    }
}
