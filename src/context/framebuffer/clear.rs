//! `glClear` and its values.

use crate::context::enums::*;
use crate::context::{Context, GlError, Outcome};
use crate::math::{Vec4, pack_color, pack_depth, saturate};
use crate::pipeline::{Clear, MaskedValue};

impl Context {
    pub fn set_clear_color(&mut self, color: Vec4) {
        self.state.color.clear = color.map(saturate);
    }

    pub fn set_clear_index(&mut self, index: f32) {
        self.state.color.index_clear = index;
    }

    pub fn set_clear_depth(&mut self, depth: f64) {
        self.state.depth.clear = if depth > 0.0 { depth.min(1.0) } else { 0.0 };
    }

    pub fn set_clear_stencil(&mut self, index: i32) {
        self.state.stencil.clear = index;
    }

    pub fn set_clear_accum(&mut self, color: Vec4) {
        self.state.accum_clear = color.map(|channel| channel.clamp(-1.0, 1.0));
    }

    pub fn clear(&mut self, buffers: u32) -> Outcome {
        let known = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT;
        GlError::value("the mask has a bit that names no buffer").unless(buffers & !known == 0)?;
        self.prepare_to_draw()?;
        if !self.feedback.is_rendering() {
            return Ok(());
        }
        let (state, area) = (&self.state, self.draw_bounds());
        let if_asked = |buffer: u32, mask: u32| if buffers & buffer == 0 { 0 } else { mask };
        self.renderer.batch.clear(Clear {
            area,
            color: MaskedValue {
                value: pack_color(state.color.clear),
                mask: if_asked(GL_COLOR_BUFFER_BIT, self.color_mask()),
            },
            depth: MaskedValue {
                value: pack_depth(state.depth.clear),
                mask: if_asked(GL_DEPTH_BUFFER_BIT, u32::MAX * u32::from(state.depth.mask)),
            },
            // The unused bits are written too, so that a full mask is seen to be one.
            stencil: MaskedValue {
                value: state.stencil.clear as u32 & 0xFF,
                mask: if_asked(GL_STENCIL_BUFFER_BIT, state.stencil.write_mask | !0xFF),
            },
        });
        self.after_drawing();
        if buffers & GL_ACCUM_BUFFER_BIT == 0 { Ok(()) } else { self.clear_accumulation() }
    }
}
