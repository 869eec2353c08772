//! The matrix stacks.

use crate::context::{GlError, Outcome};
use crate::math::{Mat4, Vec3, Vec4};
use crate::pipeline::TEXTURE_UNITS;

pub const MAX_MATRIX_STACK_DEPTH: usize = 32;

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
        GlError::overflow("the matrix stack is full: a glPopMatrix is missing")
            .unless(self.depth() < MAX_MATRIX_STACK_DEPTH)?;
        self.saved.push(self.current);
        Ok(())
    }

    /// The last matrix is never popped, so there is always a current one.
    pub fn pop(&mut self) -> Outcome {
        self.current = self.saved.pop().ok_or(GlError::underflow("no glPushMatrix is open in this matrix mode"))?;
        Ok(())
    }

    pub fn multiply(&mut self, matrix: Mat4) {
        self.current = self.current * matrix;
    }

    pub fn rotate(&mut self, [degrees, x, y, z]: Vec4) {
        if let Some(rotation) = Mat4::rotation(degrees, [x, y, z]).filter(|_| degrees != 0.0) {
            self.multiply(rotation);
        }
    }

    pub fn translate(&mut self, offset: Vec3) {
        self.current.translate(offset);
    }

    pub fn scale(&mut self, factors: Vec3) {
        self.current.scale(factors);
    }

    pub fn frustum(&mut self, sides: [f64; 6]) -> Outcome {
        GlError::value("near and far must be above zero").unless(!(sides[4] <= 0.0 || sides[5] <= 0.0))?;
        self.project(sides, Mat4::frustum)
    }

    pub fn project(&mut self, sides: [f64; 6], projection: fn([f32; 6]) -> Mat4) -> Outcome {
        GlError::value("the view volume has no width, height or depth")
            .unless(sides.chunks(2).all(|pair| pair[0] != pair[1]))?;
        self.multiply(projection(sides.map(|side| side as f32)));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::enums::*;
    use proptest::array::uniform4;
    use proptest::collection::vec;
    use proptest::prelude::*;

    #[test]
    fn popping_the_last_matrix_underflows_and_keeps_it() {
        let mut stack = MatrixStack::default();
        stack.translate([1.0, 2.0, 3.0]);
        let before = stack.current;
        assert_eq!(stack.pop().unwrap_err().code, GL_STACK_UNDERFLOW);
        assert!(stack.current == before);
    }

    #[test]
    fn a_full_stack_overflows_and_keeps_its_depth() {
        let mut stack = MatrixStack::default();
        (1..MAX_MATRIX_STACK_DEPTH).for_each(|_| stack.push().unwrap());
        assert_eq!(stack.push().unwrap_err().code, GL_STACK_OVERFLOW);
        assert_eq!(stack.depth(), MAX_MATRIX_STACK_DEPTH);
    }

    #[test]
    fn a_frustum_that_is_flat_or_starts_at_the_eye_changes_nothing() {
        let mut stack = MatrixStack::default();
        for sides in [[-1.0, 1.0, -1.0, 1.0, 0.0, 9.0], [1.0, 1.0, -1.0, 1.0, 1.0, 9.0]] {
            assert_eq!(stack.frustum(sides).unwrap_err().code, GL_INVALID_VALUE);
        }
        assert!(stack.current == Mat4::IDENTITY);
    }

    proptest! {
        #[test]
        fn each_pop_gives_back_what_its_push_saved(turns in vec(uniform4(-90.0_f32..90.0), 0..MAX_MATRIX_STACK_DEPTH)) {
            let (mut stack, mut pushed) = (MatrixStack::default(), Vec::new());
            for turn in turns {
                pushed.push(stack.current);
                stack.push().unwrap();
                stack.rotate(turn);
            }
            while let Some(matrix) = pushed.pop() {
                stack.pop().unwrap();
                prop_assert!(stack.current == matrix);
            }
        }
    }
}
