//! The per-fragment operations and the write masks, and what their enums mean to the pipeline.

use super::enums::*;
use super::error::size_of_count;
use super::types::GLenum;
use super::{Context, Dirty, GlError, Outcome};
use crate::math::{Vec4, saturate};
use crate::pipeline::{BlendEquation, BlendFactor, BlendOperand, Comparison, StencilAction};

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

impl Context {
    pub fn set_scissor(&mut self, area: [i32; 4]) -> Outcome {
        size_of_count(area[2].min(area[3]))?;
        self.change(Dirty::RASTER, |state| &mut state.scissor, area)
    }

    pub fn set_alpha_test(&mut self, function: GLenum, reference: f32) -> Outcome {
        comparison(function)?;
        self.change(Dirty::RASTER, |state| &mut state.color.alpha_test, (function, saturate(reference)))
    }

    pub fn set_stencil_test(&mut self, function: GLenum, reference: i32, mask: u32) -> Outcome {
        comparison(function)?;
        self.change(Dirty::RASTER, |state| &mut state.stencil.test, (function, reference.clamp(0, 255), mask))
    }

    pub fn set_stencil_actions(&mut self, actions: [GLenum; 3]) -> Outcome {
        actions.iter().try_for_each(|&action| stencil_action(action).map(drop))?;
        self.change(Dirty::RASTER, |state| &mut state.stencil.actions, actions)
    }

    pub fn set_depth_function(&mut self, function: GLenum) -> Outcome {
        comparison(function)?;
        self.change(Dirty::RASTER, |state| &mut state.depth.function, function)
    }

    pub fn set_blend_factors(&mut self, factors: [GLenum; 4]) -> Outcome {
        factors.iter().try_for_each(|&factor| blend_factor(factor).map(drop))?;
        GlError::enumerant("GL_SRC_ALPHA_SATURATE is only for the source")
            .unless(![factors[1], factors[3]].contains(&GL_SRC_ALPHA_SATURATE))?;
        self.change(Dirty::RASTER, |state| &mut state.color.blend_factors, factors)
    }

    pub fn set_blend_equations(&mut self, modes: [GLenum; 2]) -> Outcome {
        blend_equation(modes[0]).and(blend_equation(modes[1]))?;
        self.change(Dirty::RASTER, |state| &mut state.color.blend_equations, modes)
    }

    pub fn set_blend_color(&mut self, color: Vec4) -> Outcome {
        self.change(Dirty::RASTER, |state| &mut state.color.blend_color, color.map(saturate))
    }

    pub fn set_logic_op(&mut self, operation: GLenum) -> Outcome {
        GlError::enumerant("there is no such logic operation").unless((GL_CLEAR..=GL_SET).contains(&operation))?;
        self.change(Dirty::RASTER, |state| &mut state.color.logic_op, operation)
    }

    pub fn set_color_mask(&mut self, mask: [u8; 4]) -> Outcome {
        self.change(Dirty::RASTER, |state| &mut state.color.mask, mask.map(|flag| flag != 0))
    }

    pub fn set_depth_mask(&mut self, flag: u8) -> Outcome {
        self.change(Dirty::RASTER, |state| &mut state.depth.mask, flag != 0)
    }

    pub fn set_stencil_mask(&mut self, mask: u32) -> Outcome {
        self.change(Dirty::RASTER, |state| &mut state.stencil.write_mask, mask)
    }

    pub fn set_index_mask(&mut self, mask: u32) {
        self.state.color.index_mask = mask;
    }
}
