//! Texturing: from coordinates to a level of detail, and through the filters to a colour.

mod coordinates;
mod filter;
mod image;
mod taps;

pub(super) use coordinates::Coordinates;
pub use image::{Place, TextureImage};
pub(super) use taps::Taps;

use super::{Comparison, Fragments, Scene, TextureUnit};
use crate::math::simd::{Lanes, Simd};
use crate::math::to_byte;
use crate::outline;
use once_cell::sync::Lazy;
use std::sync::Arc;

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
        self.images.len() > 1 || self.magnifies_linearly != self.minifies_linearly
    }
}

/// Leaves the unit's texels for the queued fragments.
#[inline(always)]
pub(super) fn sample<S: Simd>(s: S, scene: &Scene<'_>, unit: &TextureUnit, fragments: &mut Fragments) {
    outline!(s, coordinates::compute(s, scene, unit, fragments));
    let mut done = 0;
    while done < fragments.count {
        done = outline!(s, taps::list(s, &unit.sampler, done, fragments));
        outline!(s, filter::fetch(s, unit, fragments));
    }
    if unit.sampler.is_srgb {
        linearize(&mut fragments.texels[unit.unit][..fragments.count]);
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
