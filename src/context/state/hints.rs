//! `glHint`.

use super::dirty::Dirty;
use super::group::groups;
use crate::context::enums::*;
use crate::context::error::one_of;
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome};

pub const HINTS: [GLenum; 7] = [
    GL_PERSPECTIVE_CORRECTION_HINT,
    GL_POINT_SMOOTH_HINT,
    GL_LINE_SMOOTH_HINT,
    GL_POLYGON_SMOOTH_HINT,
    GL_FOG_HINT,
    GL_GENERATE_MIPMAP_HINT,
    GL_TEXTURE_COMPRESSION_HINT,
];

groups! {
    HintsGroup {
        /// In the order of `HINTS`.
        modes: [GLenum; 7] = [GL_DONT_CARE; 7],
    }
}

impl HintsGroup {
    pub fn set(&mut self, dirty: &mut Dirty, target: GLenum, mode: GLenum) -> Outcome {
        let index = HINTS.iter().position(|&hint| hint == target).ok_or(GlError::UNKNOWN_TARGET)?;
        dirty.change(Dirty::RASTER, &mut self.modes[index], one_of(mode, &[GL_FASTEST, GL_NICEST, GL_DONT_CARE])?)
    }

    pub fn mode(&self, target: GLenum) -> Option<GLenum> {
        HINTS.iter().position(|&hint| hint == target).map(|index| self.modes[index])
    }
}
