//! `glClear`.

use super::accumulation::clear_accumulation;
use crate::context::draw::drawer::Drawer;
use crate::context::enums::*;
use crate::context::objects::colormap::index_as_color;
use crate::context::{GlError, Outcome};
use crate::math::{pack_color, pack_depth};
use crate::pipeline::{Clear, MaskedValue};

pub fn clear(drawer: &mut Drawer, buffers: u32) -> Outcome {
    let known = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT;
    GlError::value("the mask has a bit that names no buffer").unless(buffers & !known == 0)?;
    drawer.prepare_to_draw()?;
    if !drawer.feedback.is_rendering() {
        return Ok(());
    }
    let (state, area) = (&drawer.state, drawer.draw_bounds());
    let color =
        if drawer.derived.attached.is_indexed { index_as_color(state.color.index_clear) } else { state.color.clear };
    let if_asked = |buffer: u32, mask: u32| if buffers & buffer == 0 { 0 } else { mask };
    drawer.renderer.batch.clear(Clear {
        area,
        color: MaskedValue { value: pack_color(color), mask: if_asked(GL_COLOR_BUFFER_BIT, drawer.color_mask()) },
        depth: MaskedValue {
            value: pack_depth(state.depth.clear),
            mask: if_asked(GL_DEPTH_BUFFER_BIT, u32::MAX * u32::from(state.depth.mask)),
        },
        // The unused bits are written too, so that a full mask is seen to be one.
        stencil: MaskedValue {
            value: state.stencil.clear as u32 & 0xFF,
            mask: if_asked(GL_STENCIL_BUFFER_BIT, state.stencil.front_write_mask() | !0xFF),
        },
    });
    drawer.after_drawing();
    if buffers & GL_ACCUM_BUFFER_BIT == 0 { Ok(()) } else { clear_accumulation(drawer) }
}
