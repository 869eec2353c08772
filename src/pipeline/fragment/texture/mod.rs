//! Texturing: from coordinates to a level of detail, and through the filters to a colour.

mod coordinates;
mod filter;
mod image;

pub(super) use coordinates::Coordinates;
pub use image::{Place, TextureImage};

use super::{Comparison, Fragments, Scene, TextureUnit};
use crate::math::simd::Simd;
use crate::outline;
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

/// Leaves the unit's texels for the queued fragments.
#[inline(always)]
pub(super) fn sample<S: Simd>(s: S, scene: &Scene<'_>, unit: &TextureUnit, fragments: &mut Fragments) {
    outline!(s, coordinates::compute(s, scene, unit, fragments));
    if unit.sampler.depth.is_none() && unit.sampler.dimensions != Dimensions::Volume {
        outline!(s, filter::fetch::<S, true>(s, unit, fragments));
    } else {
        outline!(s, filter::fetch::<S, false>(s, unit, fragments));
    }
}
