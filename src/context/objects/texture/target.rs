//! The targets that textures are bound to, and that their images are given for.

use crate::context::enums::*;
use crate::context::state::texture_unit::TARGETS;
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome};
use crate::pipeline::Dimensions;

pub const MAX_TEXTURE_SIZE: usize = 8192;
pub const MAX_3D_TEXTURE_SIZE: usize = 512;
const PROXIES: [GLenum; 5] = [
    GL_PROXY_TEXTURE_1D,
    GL_PROXY_TEXTURE_2D,
    GL_PROXY_TEXTURE_RECTANGLE,
    GL_PROXY_TEXTURE_3D,
    GL_PROXY_TEXTURE_CUBE_MAP,
];
pub const BINDINGS: [GLenum; 5] = [
    GL_TEXTURE_BINDING_1D,
    GL_TEXTURE_BINDING_2D,
    GL_TEXTURE_BINDING_RECTANGLE,
    GL_TEXTURE_BINDING_3D,
    GL_TEXTURE_BINDING_CUBE_MAP,
];
pub const DIMENSIONS: [Dimensions; 5] =
    [Dimensions::One, Dimensions::Two, Dimensions::Rectangle, Dimensions::Three, Dimensions::Cube];

/// Where a call's target leads.
#[derive(Clone, Copy)]
pub struct ImageTarget {
    /// Into [`TARGETS`].
    pub index: usize,
    pub face: usize,
    pub is_proxy: bool,
}

impl ImageTarget {
    /// A cube's faces are targets for images, and the cube itself is not.
    pub fn of(target: GLenum) -> Outcome<Self> {
        let face = target.wrapping_sub(GL_TEXTURE_CUBE_MAP_POSITIVE_X) as usize;
        match PROXIES.iter().position(|&proxy| proxy == target) {
            Some(index) => Ok(Self { index, face: 0, is_proxy: true }),
            None if face < 6 => Ok(Self { index: target_index(GL_TEXTURE_CUBE_MAP)?, face, is_proxy: false }),
            None if target == GL_TEXTURE_CUBE_MAP => Err(GlError::UNKNOWN_TARGET),
            None => Ok(Self { index: target_index(target)?, face: 0, is_proxy: false }),
        }
    }

    pub fn dimensions(self) -> Dimensions {
        DIMENSIONS[self.index]
    }

    /// The face and the level.
    pub fn place(self, level: i32) -> Outcome<(usize, usize)> {
        let last = if self.dimensions() == Dimensions::Rectangle { 0 } else { max_size(self.dimensions()).ilog2() };
        GlError::value("there is no such level")
            .unless((0..=last as i32).contains(&level))
            .map(|()| (self.face, level as usize))
    }
}

pub fn axes_of(dimensions: Dimensions) -> usize {
    match dimensions {
        Dimensions::One => 1,
        Dimensions::Three => 3,
        _ => 2,
    }
}

pub fn max_size(dimensions: Dimensions) -> usize {
    if dimensions == Dimensions::Three { MAX_3D_TEXTURE_SIZE } else { MAX_TEXTURE_SIZE }
}

pub fn target_index(target: GLenum) -> Outcome<usize> {
    TARGETS.iter().position(|&other| other == target).ok_or(GlError::UNKNOWN_TARGET)
}

pub fn is_proxy(target: GLenum) -> bool {
    PROXIES.contains(&target)
}
