//! The matrix mode, the user's clip planes and the viewport.

use super::dirty::Dirty;
use super::group::groups;
use crate::context::enums::*;
use crate::context::error::{non_negative, one_of};
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome, Value};
use crate::math::{Mat4, Vec4};

pub const MAX_CLIP_PLANES: usize = 8;
pub const MAX_VIEWPORT_SIZE: usize = 16384;

groups! {
    TransformGroup {
        matrix_mode: GLenum = GL_MODELVIEW,
        /// In eye space.
        clip_planes: [Vec4; MAX_CLIP_PLANES] = [[0.0; 4]; MAX_CLIP_PLANES],
    }

    ViewportGroup {
        area: [i32; 4] = [0; 4],
        depth_range: [f64; 2] = [0.0, 1.0],
    }
}

fn plane_number(plane: GLenum) -> Outcome<usize> {
    let number = plane.wrapping_sub(GL_CLIP_PLANE0) as usize;
    GlError::enumerant("there is no such clip plane").unless(number < MAX_CLIP_PLANES).map(|()| number)
}

impl TransformGroup {
    pub fn set_matrix_mode(&mut self, mode: GLenum) -> Outcome {
        self.matrix_mode = one_of(mode, &[GL_MODELVIEW, GL_PROJECTION, GL_TEXTURE, GL_COLOR])?;
        Ok(())
    }

    pub fn set_clip_plane(&mut self, dirty: &mut Dirty, modelview: &Mat4, plane: GLenum, equation: Vec4) -> Outcome {
        let (number, in_eye_space) = (plane_number(plane)?, modelview.transform_plane(equation));
        dirty.change(Dirty::VERTEX_AND_RASTER, &mut self.clip_planes[number], in_eye_space)
    }

    pub fn clip_plane(&self, plane: GLenum) -> Outcome<Value> {
        Ok(self.clip_planes[plane_number(plane)?].into())
    }
}

impl ViewportGroup {
    pub fn set_area(&mut self, dirty: &mut Dirty, [x, y, width, height]: [i32; 4]) -> Outcome {
        let limit = |side: i32| non_negative(side).map(|side| side.min(MAX_VIEWPORT_SIZE) as i32);
        dirty.change(Dirty::VERTEX_AND_RASTER, &mut self.area, [x, y, limit(width)?, limit(height)?])
    }

    pub fn set_depth_range(&mut self, dirty: &mut Dirty, range: [f64; 2]) -> Outcome {
        let range = range.map(|end| if end > 0.0 { end.min(1.0) } else { 0.0 });
        dirty.change(Dirty::VERTEX_AND_RASTER, &mut self.depth_range, range)
    }
}
