//! The matrix stacks, the viewport and the user's clip planes.

use super::enums::*;
use super::error::{one_of, size_of_count};
use super::state::CLIP_PLANES;
use super::types::GLenum;
use super::{Context, Dirty, GlError, MAX_SURFACE_SIZE, Outcome, Value};
use crate::math::{Mat4, Vec3, Vec4};
use crate::pipeline::TEXTURE_UNITS;

pub const STACK_DEPTH: usize = 32;

#[derive(Default)]
pub struct MatrixStack {
    pub current: Mat4,
    saved: Vec<Mat4>,
}

#[derive(Default)]
pub struct Matrices {
    pub modelview: MatrixStack,
    pub projection: MatrixStack,
    pub color: MatrixStack,
    pub textures: [MatrixStack; TEXTURE_UNITS],
}

impl MatrixStack {
    pub fn depth(&self) -> usize {
        self.saved.len() + 1
    }

    pub fn push(&mut self) -> Outcome {
        GlError::overflow("the matrix stack is full: a glPopMatrix is missing").unless(self.depth() < STACK_DEPTH)?;
        self.saved.push(self.current);
        Ok(())
    }

    /// The last matrix is never popped, so there is always a current one.
    pub fn pop(&mut self) -> Outcome {
        self.current = self.saved.pop().ok_or(GlError::underflow("no glPushMatrix is open in this matrix mode"))?;
        Ok(())
    }
}

fn plane_number(plane: GLenum) -> Outcome<usize> {
    let number = plane.wrapping_sub(GL_CLIP_PLANE0) as usize;
    GlError::enumerant("there is no such clip plane").unless(number < CLIP_PLANES).map(|()| number)
}

impl Context {
    pub fn set_matrix_mode(&mut self, mode: GLenum) -> Outcome {
        self.state.transform.matrix_mode = one_of(mode, &[GL_MODELVIEW, GL_PROJECTION, GL_TEXTURE, GL_COLOR])?;
        Ok(())
    }

    /// The stack of the matrix mode, to be changed.
    #[inline]
    pub fn stack(&mut self) -> &mut MatrixStack {
        let matrices = &mut self.matrices;
        let (stack, dirty) = match self.state.transform.matrix_mode {
            GL_MODELVIEW => (&mut matrices.modelview, Dirty::SPAN),
            GL_PROJECTION => (&mut matrices.projection, Dirty::VERTEX),
            GL_TEXTURE => (&mut matrices.textures[self.state.active_texture], Dirty::VERTEX),
            _ => (&mut matrices.color, Dirty::NOTHING),
        };
        self.dirty |= dirty;
        stack
    }

    pub fn multiply_matrix(&mut self, matrix: Mat4) {
        let current = &mut self.stack().current;
        *current = *current * matrix;
    }

    pub fn rotate(&mut self, [degrees, x, y, z]: Vec4) {
        if let Some(rotation) = Mat4::rotation(degrees, [x, y, z]).filter(|_| degrees != 0.0) {
            self.multiply_matrix(rotation);
        }
    }

    pub fn translate(&mut self, offset: Vec3) {
        self.stack().current.translate(offset);
    }

    pub fn scale(&mut self, factors: Vec3) {
        self.stack().current.scale(factors);
    }

    pub fn frustum(&mut self, sides: [f64; 6]) -> Outcome {
        GlError::value("near and far must be above zero").unless(!(sides[4] <= 0.0 || sides[5] <= 0.0))?;
        self.project(sides, Mat4::frustum)
    }

    pub fn project(&mut self, sides: [f64; 6], projection: fn([f32; 6]) -> Mat4) -> Outcome {
        GlError::value("the view volume has no width, height or depth")
            .unless(sides.chunks(2).all(|pair| pair[0] != pair[1]))?;
        self.multiply_matrix(projection(sides.map(|side| side as f32)));
        Ok(())
    }

    pub fn set_viewport(&mut self, [x, y, width, height]: [i32; 4]) -> Outcome {
        let limit = |side: i32| size_of_count(side).map(|side| side.min(MAX_SURFACE_SIZE) as i32);
        let area = [x, y, limit(width)?, limit(height)?];
        if area != self.state.viewport.area {
            self.note_new_viewport(area);
        }
        self.change(Dirty::BOTH, |state| &mut state.viewport.area, area)
    }

    pub fn set_depth_range(&mut self, range: [f64; 2]) -> Outcome {
        let range = range.map(|end| if end > 0.0 { end.min(1.0) } else { 0.0 });
        self.change(Dirty::BOTH, |state| &mut state.viewport.depth_range, range)
    }

    pub fn set_clip_plane(&mut self, plane: GLenum, equation: Vec4) -> Outcome {
        let (number, in_eye_space) = (plane_number(plane)?, self.matrices.modelview.current.transform_plane(equation));
        self.change(Dirty::BOTH, |state| &mut state.transform.clip_planes[number], in_eye_space)
    }

    pub fn clip_plane(&self, plane: GLenum) -> Outcome<Value> {
        Ok(self.state.transform.clip_planes[plane_number(plane)?].into())
    }
}
