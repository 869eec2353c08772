//! `glFog`.

use super::dirty::Dirty;
use super::group::groups;
use crate::context::enums::*;
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome, Parameters};
use crate::math::Vec4;

groups! {
    FogGroup {
        mode: GLenum = GL_EXP,
        color: Vec4 = [0.0; 4],
        density: f32 = 1.0,
        start: f32 = 0.0,
        end: f32 = 1.0,
        index: f32 = 0.0,
        source: GLenum = GL_FRAGMENT_DEPTH,
    }
}

impl FogGroup {
    pub fn set(&mut self, dirty: &mut Dirty, given: Parameters) -> Outcome {
        let mut fog = *self;
        match given.name {
            GL_FOG_MODE => fog.mode = given.one_of(&[GL_LINEAR, GL_EXP, GL_EXP2])?,
            GL_FOG_COLOR => fog.color = given.clamped_color(),
            GL_FOG_DENSITY => fog.density = given.float_in(0.0..=f32::INFINITY)?,
            GL_FOG_START => fog.start = given.float(),
            GL_FOG_END => fog.end = given.float(),
            GL_FOG_INDEX => fog.index = given.float(),
            GL_FOG_COORD_SRC => fog.source = given.one_of(&[GL_FOG_COORD, GL_FRAGMENT_DEPTH])?,
            _ => return Err(GlError::UNKNOWN_NAME),
        }
        dirty.change(Dirty::VERTEX_AND_RASTER, self, fog)
    }
}
