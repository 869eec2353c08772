//! The per-fragment operations, the write masks and the clear values, and what their enums mean to the pipeline.

use super::dirty::Dirty;
use super::group::groups;
use crate::context::enums::*;
use crate::context::error::{non_negative, one_of};
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome};
use crate::math::{Vec4, saturate};
use crate::pipeline::{BlendEquation, BlendFactor, BlendOperand, Comparison, StencilAction};

groups! {
    ScissorGroup {
        area: [i32; 4] = [0; 4],
    }

    AccumBufferGroup {
        clear: Vec4 = [0.0; 4],
    }

    ColorBufferGroup {
        clear: Vec4 = [0.0; 4],
        mask: [bool; 4] = [true; 4],
        alpha_function: GLenum = GL_ALWAYS,
        alpha_reference: f32 = 0.0,
        /// Source and destination for colour, then for alpha.
        blend_factors: [GLenum; 4] = [GL_ONE, GL_ZERO, GL_ONE, GL_ZERO],
        blend_equations: [GLenum; 2] = [GL_FUNC_ADD; 2],
        blend_color: Vec4 = [0.0; 4],
        logic_op: GLenum = GL_COPY,
        index_clear: f32 = 0.0,
        index_mask: u32 = u32::MAX,
    }

    DepthBufferGroup {
        function: GLenum = GL_LESS,
        mask: bool = true,
        clear: f64 = 1.0,
    }

    StencilFace {
        function: GLenum = GL_ALWAYS,
        reference: i32 = 0,
        value_mask: u32 = u32::MAX,
        /// For failing the stencil test, for failing the depth test, and for passing both.
        actions: [GLenum; 3] = [GL_KEEP; 3],
        write_mask: u32 = u32::MAX,
    }

    StencilBufferGroup {
        /// The front, and the back for `GL_STENCIL_TEST_TWO_SIDE_EXT`.
        faces: [StencilFace; 2] = Default::default(),
        /// The one that calls set and queries read.
        active_face: usize = 0,
        clear: i32 = 0,
    }
}

pub fn comparison(function: GLenum) -> Outcome<Comparison> {
    GlError::enumerant("there is no such comparison").unless((GL_NEVER..=GL_ALWAYS).contains(&function))?;
    // The enums' low bits are a truth table.
    Ok(Comparison::new(function & 1 != 0, function & 2 != 0, function & 4 != 0))
}

pub fn stencil_action(action: GLenum) -> Outcome<StencilAction> {
    Ok(match action {
        GL_KEEP => StencilAction::Keep,
        GL_ZERO => StencilAction::Zero,
        GL_REPLACE => StencilAction::Replace,
        GL_INCR => StencilAction::Increment,
        GL_DECR => StencilAction::Decrement,
        GL_INVERT => StencilAction::Invert,
        GL_INCR_WRAP => StencilAction::IncrementWrapping,
        GL_DECR_WRAP => StencilAction::DecrementWrapping,
        _ => return Err(GlError::enumerant("there is no such stencil operation")),
    })
}

pub fn blend_factor(factor: GLenum) -> Outcome<BlendFactor> {
    let (of, takes_alpha, plain) = match factor {
        GL_ZERO | GL_ONE => (BlendOperand::Zero, false, GL_ZERO),
        GL_SRC_COLOR | GL_ONE_MINUS_SRC_COLOR => (BlendOperand::Source, false, GL_SRC_COLOR),
        GL_SRC_ALPHA | GL_ONE_MINUS_SRC_ALPHA => (BlendOperand::Source, true, GL_SRC_ALPHA),
        GL_DST_COLOR | GL_ONE_MINUS_DST_COLOR => (BlendOperand::Destination, false, GL_DST_COLOR),
        GL_DST_ALPHA | GL_ONE_MINUS_DST_ALPHA => (BlendOperand::Destination, true, GL_DST_ALPHA),
        GL_CONSTANT_COLOR | GL_ONE_MINUS_CONSTANT_COLOR => (BlendOperand::Constant, false, GL_CONSTANT_COLOR),
        GL_CONSTANT_ALPHA | GL_ONE_MINUS_CONSTANT_ALPHA => (BlendOperand::Constant, true, GL_CONSTANT_ALPHA),
        GL_SRC_ALPHA_SATURATE => (BlendOperand::Saturation, false, factor),
        _ => return Err(GlError::enumerant("there is no such blend factor")),
    };
    Ok(BlendFactor { of, takes_alpha, is_inverted: factor != plain })
}

pub fn blend_equation(mode: GLenum) -> Outcome<BlendEquation> {
    Ok(match mode {
        GL_FUNC_ADD => BlendEquation::Add,
        GL_FUNC_SUBTRACT => BlendEquation::Subtract,
        GL_FUNC_REVERSE_SUBTRACT => BlendEquation::ReverseSubtract,
        GL_MIN => BlendEquation::Min,
        GL_MAX => BlendEquation::Max,
        _ => return Err(GlError::enumerant("there is no such blend equation")),
    })
}

impl ScissorGroup {
    pub fn set_area(&mut self, dirty: &mut Dirty, area: [i32; 4]) -> Outcome {
        non_negative(area[2].min(area[3]))?;
        dirty.change(Dirty::RASTER, &mut self.area, area)
    }
}

impl AccumBufferGroup {
    pub fn set_clear(&mut self, color: Vec4) {
        self.clear = color.map(|channel| channel.clamp(-1.0, 1.0));
    }
}

impl ColorBufferGroup {
    pub fn set_alpha_test(&mut self, dirty: &mut Dirty, function: GLenum, reference: f32) -> Outcome {
        comparison(function)?;
        dirty.change(
            Dirty::RASTER,
            self,
            Self { alpha_function: function, alpha_reference: saturate(reference), ..*self },
        )
    }

    pub fn set_blend_factors(&mut self, dirty: &mut Dirty, factors: [GLenum; 4]) -> Outcome {
        factors.iter().try_for_each(|&factor| blend_factor(factor).map(drop))?;
        GlError::enumerant("GL_SRC_ALPHA_SATURATE is only for the source")
            .unless(![factors[1], factors[3]].contains(&GL_SRC_ALPHA_SATURATE))?;
        dirty.change(Dirty::RASTER, &mut self.blend_factors, factors)
    }

    pub fn set_blend_equations(&mut self, dirty: &mut Dirty, modes: [GLenum; 2]) -> Outcome {
        blend_equation(modes[0]).and(blend_equation(modes[1]))?;
        dirty.change(Dirty::RASTER, &mut self.blend_equations, modes)
    }

    pub fn set_blend_color(&mut self, dirty: &mut Dirty, color: Vec4) -> Outcome {
        dirty.change(Dirty::RASTER, &mut self.blend_color, color.map(saturate))
    }

    pub fn set_logic_op(&mut self, dirty: &mut Dirty, operation: GLenum) -> Outcome {
        GlError::enumerant("there is no such logic operation").unless((GL_CLEAR..=GL_SET).contains(&operation))?;
        dirty.change(Dirty::RASTER, &mut self.logic_op, operation)
    }

    pub fn set_mask(&mut self, dirty: &mut Dirty, mask: [u8; 4]) -> Outcome {
        dirty.change(Dirty::RASTER, &mut self.mask, mask.map(|flag| flag != 0))
    }

    pub fn set_index_mask(&mut self, dirty: &mut Dirty, mask: u32) -> Outcome {
        dirty.change(Dirty::RASTER, &mut self.index_mask, mask)
    }

    pub fn set_clear(&mut self, color: Vec4) {
        self.clear = color.map(saturate);
    }

    pub fn set_clear_index(&mut self, index: f32) {
        self.index_clear = index;
    }
}

impl DepthBufferGroup {
    pub fn set_function(&mut self, dirty: &mut Dirty, function: GLenum) -> Outcome {
        comparison(function)?;
        dirty.change(Dirty::RASTER, &mut self.function, function)
    }

    pub fn set_mask(&mut self, dirty: &mut Dirty, flag: u8) -> Outcome {
        dirty.change(Dirty::RASTER, &mut self.mask, flag != 0)
    }

    pub fn set_clear(&mut self, depth: f64) {
        self.clear = if depth > 0.0 { depth.min(1.0) } else { 0.0 };
    }
}

impl StencilBufferGroup {
    pub fn active(&self) -> &StencilFace {
        &self.faces[self.active_face]
    }

    /// For clearing, and for writing indices as pixels.
    pub fn front_write_mask(&self) -> u32 {
        self.faces[0].write_mask
    }

    pub fn set_active_face(&mut self, face: GLenum) -> Outcome {
        self.active_face = (one_of(face, &[GL_FRONT, GL_BACK])? - GL_FRONT) as usize;
        Ok(())
    }

    pub fn set_test(&mut self, dirty: &mut Dirty, function: GLenum, reference: i32, mask: u32) -> Outcome {
        comparison(function)?;
        let face = StencilFace { function, reference: reference.clamp(0, 255), value_mask: mask, ..*self.active() };
        dirty.change(Dirty::RASTER, &mut self.faces[self.active_face], face)
    }

    pub fn set_actions(&mut self, dirty: &mut Dirty, actions: [GLenum; 3]) -> Outcome {
        actions.iter().try_for_each(|&action| stencil_action(action).map(drop))?;
        dirty.change(Dirty::RASTER, &mut self.faces[self.active_face].actions, actions)
    }

    pub fn set_mask(&mut self, dirty: &mut Dirty, mask: u32) -> Outcome {
        dirty.change(Dirty::RASTER, &mut self.faces[self.active_face].write_mask, mask)
    }

    pub fn set_clear(&mut self, index: i32) {
        self.clear = index;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_saturating_factor_is_only_for_the_source() {
        let set = |factors| ColorBufferGroup::default().set_blend_factors(&mut Dirty::empty(), factors);
        assert!(set([GL_SRC_ALPHA_SATURATE, GL_ONE, GL_ONE, GL_ONE]).is_ok());
        assert!(set([GL_ONE, GL_ONE, GL_ONE, GL_SRC_ALPHA_SATURATE]).is_err());
    }

    #[test]
    fn the_stencil_reference_is_clamped_to_a_byte() {
        let mut stencil = StencilBufferGroup::default();
        stencil.set_test(&mut Dirty::empty(), GL_EQUAL, 300, 1).unwrap();
        assert_eq!(stencil.active().reference, 255);
    }
}
