//! A texture as a draw sees it: its images, and how to filter them.

use super::comparison::Comparison;
use super::texture_image::{TextureImage, Wrap};
use std::sync::Arc;

pub const MAX_ANISOTROPY: u32 = 16;

#[derive(Clone)]
pub struct Sampler {
    pub dimensions: Dimensions,
    /// The levels in use of the first face, then those of the next. Their borders suit `wraps`.
    pub images: Arc<[Arc<TextureImage>]>,
    pub levels: usize,
    pub wraps: [Wrap; 3],
    pub magnifies_linearly: bool,
    pub minifies_linearly: bool,
    pub mipmaps: MipmapFilter,
    pub lod_bias: f32,
    pub lod_range: [f32; 2],
    /// The most samples that a fragment takes along its footprint, up to [`MAX_ANISOTROPY`]. One turns that off.
    pub anisotropy: u32,
    pub depth: Option<DepthSampling>,
    /// Whether colours are made linear after filtering, as in the first release. Otherwise `images` are linear.
    pub is_srgb: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dimensions {
    One,
    Two,
    Three,
    Cube,
    /// Two dimensions, whose coordinates count texels.
    Rectangle,
}

#[derive(Clone, Copy, PartialEq)]
pub enum MipmapFilter {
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
    pub fn has_choices(&self) -> bool {
        self.dimensions == Dimensions::Cube || self.needs_lod()
    }

    pub fn needs_lod(&self) -> bool {
        self.levels > 1 || self.magnifies_linearly != self.minifies_linearly || self.is_anisotropic()
    }

    /// A program that asks for the nearest texel wants no average.
    pub fn is_anisotropic(&self) -> bool {
        self.anisotropy > 1 && self.dimensions == Dimensions::Two && self.minifies_linearly
    }

    pub fn has_r(&self) -> bool {
        matches!(self.dimensions, Dimensions::Cube | Dimensions::Three) || self.depth.is_some()
    }

    /// Whether s and t lead straight to the texels.
    pub fn is_simple(&self) -> bool {
        !self.has_choices() && !self.has_r()
    }
}
