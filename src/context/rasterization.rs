//! How points, lines and polygons are rasterized; fog; hints.

use super::enums::*;
use super::error::one_of;
use super::lighting::sides_of;
use super::types::GLenum;
use super::{Context, Dirty, GlError, Outcome, Parameters};
use crate::math::{saturate, xyz};

pub const HINTS: [GLenum; 7] = [
    GL_PERSPECTIVE_CORRECTION_HINT,
    GL_POINT_SMOOTH_HINT,
    GL_LINE_SMOOTH_HINT,
    GL_POLYGON_SMOOTH_HINT,
    GL_FOG_HINT,
    GL_GENERATE_MIPMAP_HINT,
    GL_TEXTURE_COMPRESSION_HINT,
];

fn positive(size: f32) -> Outcome<f32> {
    GlError::value("the size must be above zero").unless(size > 0.0).map(|()| size)
}

impl Context {
    pub fn set_point_size(&mut self, size: f32) -> Outcome {
        let dirty = if self.state.point.attenuation == [1.0, 0.0, 0.0] { Dirty::RASTER } else { Dirty::BOTH };
        self.change(dirty, |state| &mut state.point.size, positive(size)?)
    }

    pub fn set_point_parameter(&mut self, given: Parameters) -> Outcome {
        let (mut point, size) = (self.state.point, given.float_in(0.0..=f32::INFINITY));
        match given.name {
            GL_POINT_SIZE_MIN => point.least = size?,
            GL_POINT_SIZE_MAX => point.most = size?,
            GL_POINT_FADE_THRESHOLD_SIZE => point.fade_threshold = size?,
            GL_POINT_DISTANCE_ATTENUATION => point.attenuation = xyz(given.vector()),
            _ => return Err(GlError::UNKNOWN_NAME),
        }
        self.change(Dirty::BOTH, |state| &mut state.point, point)
    }

    pub fn set_line_width(&mut self, width: f32) -> Outcome {
        self.change(Dirty::RASTER, |state| &mut state.line.width, positive(width)?)
    }

    pub fn set_line_stipple(&mut self, repeat: i32, pattern: u16) -> Outcome {
        self.change(Dirty::RASTER, |state| &mut state.line.stipple, (repeat.clamp(1, 256) as u32, pattern))
    }

    pub fn set_cull_face(&mut self, face: GLenum) -> Outcome {
        sides_of(face)?;
        self.change(Dirty::RASTER, |state| &mut state.polygon.cull_face, face)
    }

    pub fn set_front_face(&mut self, winding: GLenum) -> Outcome {
        self.change(Dirty::RASTER, |state| &mut state.polygon.front_face, one_of(winding, &[GL_CW, GL_CCW])?)
    }

    pub fn set_polygon_mode(&mut self, face: GLenum, mode: GLenum) -> Outcome {
        let mut modes = self.state.polygon.modes;
        modes[sides_of(face)?].fill(one_of(mode, &[GL_POINT, GL_LINE, GL_FILL])?);
        self.change(Dirty::RASTER, |state| &mut state.polygon.modes, modes)
    }

    pub fn set_polygon_offset(&mut self, offset: [f32; 2]) -> Outcome {
        self.change(Dirty::RASTER, |state| &mut state.polygon.offset, offset)
    }

    pub fn set_sample_coverage(&mut self, value: f32, invert: u8) {
        self.state.multisample.coverage = (saturate(value), invert != 0);
    }

    pub fn set_fog(&mut self, given: Parameters) -> Outcome {
        let mut fog = self.state.fog;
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
        self.change(Dirty::BOTH, |state| &mut state.fog, fog)
    }

    pub fn set_hint(&mut self, target: GLenum, mode: GLenum) -> Outcome {
        let index = HINTS.iter().position(|&hint| hint == target).ok_or(GlError::UNKNOWN_TARGET)?;
        self.change(
            Dirty::RASTER,
            |state| &mut state.hints.modes[index],
            one_of(mode, &[GL_FASTEST, GL_NICEST, GL_DONT_CARE])?,
        )
    }
}
