//! How points, lines and polygons are rasterized.

use super::dirty::Dirty;
use super::group::groups;
use super::lighting::sides_of;
use crate::context::enums::*;
use crate::context::error::one_of;
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome, Parameters};
use crate::math::{Vec3, saturate, xyz};
use crate::pipeline::TEXTURE_UNITS;
use crate::pipeline::{ALL_SAMPLES, SAMPLES};

pub const MAX_POINT_SIZE: f32 = 255.0;
pub const MAX_LINE_WIDTH: f32 = 255.0;
groups! {
    PointGroup {
        size: f32 = 1.0,
        min_size: f32 = 0.0,
        max_size: f32 = MAX_POINT_SIZE,
        fade_threshold: f32 = 1.0,
        attenuation: Vec3 = [1.0, 0.0, 0.0],
        replaces_coords: [bool; TEXTURE_UNITS] = [false; TEXTURE_UNITS],
    }

    LineGroup {
        width: f32 = 1.0,
        stipple_repeat: u32 = 1,
        stipple_pattern: u16 = 0xFFFF,
    }

    PolygonGroup {
        cull_face: GLenum = GL_BACK,
        front_face: GLenum = GL_CCW,
        modes: [GLenum; 2] = [GL_FILL; 2],
        offset_factor: f32 = 0.0,
        offset_units: f32 = 0.0,
    }

    PolygonStipple {
        /// From the bottom, with the leftmost pixel in the lowest bit.
        rows: [u32; 32] = [u32::MAX; 32],
    }

    MultisampleGroup {
        coverage: f32 = 1.0,
        inverts_coverage: bool = false,
    }
}

fn positive(size: f32) -> Outcome<f32> {
    GlError::value("the size must be above zero").unless(size > 0.0).map(|()| size)
}

impl PointGroup {
    pub fn set_size(&mut self, dirty: &mut Dirty, size: f32) -> Outcome {
        let affected = if self.attenuation == [1.0, 0.0, 0.0] { Dirty::RASTER } else { Dirty::VERTEX_AND_RASTER };
        dirty.change(affected, &mut self.size, positive(size)?)
    }

    pub fn set_parameter(&mut self, dirty: &mut Dirty, given: Parameters) -> Outcome {
        let (mut point, size) = (*self, given.float_in(0.0..=f32::INFINITY));
        match given.name {
            GL_POINT_SIZE_MIN => point.min_size = size?,
            GL_POINT_SIZE_MAX => point.max_size = size?,
            GL_POINT_FADE_THRESHOLD_SIZE => point.fade_threshold = size?,
            GL_POINT_DISTANCE_ATTENUATION => point.attenuation = xyz(given.vector()),
            _ => return Err(GlError::UNKNOWN_NAME),
        }
        dirty.change(Dirty::VERTEX_AND_RASTER, self, point)
    }
}

impl LineGroup {
    pub fn set_width(&mut self, dirty: &mut Dirty, width: f32) -> Outcome {
        dirty.change(Dirty::RASTER, &mut self.width, positive(width)?)
    }

    pub fn set_stipple(&mut self, dirty: &mut Dirty, repeat: i32, pattern: u16) -> Outcome {
        dirty.change(
            Dirty::RASTER,
            self,
            Self { stipple_repeat: repeat.clamp(1, 256) as u32, stipple_pattern: pattern, ..*self },
        )
    }
}

impl PolygonGroup {
    pub fn set_cull_face(&mut self, dirty: &mut Dirty, face: GLenum) -> Outcome {
        sides_of(face)?;
        dirty.change(Dirty::RASTER, &mut self.cull_face, face)
    }

    pub fn set_front_face(&mut self, dirty: &mut Dirty, winding: GLenum) -> Outcome {
        dirty.change(Dirty::RASTER, &mut self.front_face, one_of(winding, &[GL_CW, GL_CCW])?)
    }

    pub fn set_mode(&mut self, dirty: &mut Dirty, face: GLenum, mode: GLenum) -> Outcome {
        let mut modes = self.modes;
        modes[sides_of(face)?].fill(one_of(mode, &[GL_POINT, GL_LINE, GL_FILL])?);
        dirty.change(Dirty::RASTER, &mut self.modes, modes)
    }

    pub fn set_offset(&mut self, dirty: &mut Dirty, [offset_factor, offset_units]: [f32; 2]) -> Outcome {
        dirty.change(Dirty::RASTER, self, Self { offset_factor, offset_units, ..*self })
    }
}

impl MultisampleGroup {
    pub fn set_coverage(&mut self, dirty: &mut Dirty, value: f32, invert: u8) -> Outcome {
        dirty.change(Dirty::RASTER, self, Self { coverage: saturate(value), inverts_coverage: invert != 0 })
    }

    /// A bit for each sample that `GL_SAMPLE_COVERAGE` keeps. As in Mesa, their count is rounded down.
    pub fn covered_samples(&self) -> u8 {
        let covered = (1 << (self.coverage * SAMPLES as f32) as u32) - 1;
        if self.inverts_coverage { covered ^ ALL_SAMPLES } else { covered }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_width_that_is_not_above_zero_changes_nothing() {
        let (mut line, mut dirty) = (LineGroup::default(), Dirty::empty());
        for width in [0.0, -1.0, f32::NAN] {
            assert_eq!(line.set_width(&mut dirty, width).unwrap_err().code, GL_INVALID_VALUE);
        }
        assert_eq!((line.width, dirty), (1.0, Dirty::empty()));
    }
}
