//! All that a draw reads and writes.

use super::arrays::pointers::VertexArrays;
use super::derived::Derived;
use super::feedback::Feedback;
use super::immediate::Immediate;
use crate::context::enums::*;
use crate::context::objects::all::Objects;
use crate::context::state::all::State;
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome, Parameters};
use crate::math::Rect;
use crate::pipeline::{Renderer, Stream};

#[derive(Default)]
pub struct Drawer {
    pub immediate: Immediate,
    pub renderer: Renderer,
    pub derived: Derived,
    pub state: State,
    pub objects: Objects,
    pub arrays: VertexArrays,
    pub feedback: Feedback,
    /// The number that the observer knows this context by, if it watches it.
    pub observed_as: Option<usize>,
}

impl Drawer {
    #[inline(always)]
    pub fn is_observed(&self) -> bool {
        self.observed_as.is_some()
    }

    #[inline(always)]
    pub fn outside_begin_end(&self) -> Outcome {
        GlError::operation("it is not allowed between glBegin and glEnd").unless(self.immediate.open.is_none())
    }

    /// Feedback reports the first unit's coordinates, textured or not.
    pub fn units_with_coords(&self) -> u32 {
        self.derived.textured_units | u32::from(!self.feedback.is_rendering())
    }

    /// The pixels that may be written.
    pub fn draw_bounds(&self) -> Rect {
        let (target, [x, y, width, height]) = (self.renderer.target(), self.state.scissor.area);
        let whole = Rect::of_size(target.width, target.height);
        if self.state.is_on(GL_SCISSOR_TEST) { whole.intersect(Rect::new(x, y, width, height)) } else { whole }
    }

    pub fn color_mask(&self) -> u32 {
        if self.derived.attached.is_indexed {
            // The other channels are never read.
            return self.state.color.index_mask | !0xFF;
        }
        let mask = u32::from_le_bytes(self.state.color.mask.map(|is_written| 255 * u8::from(is_written)));
        // An alpha that the buffer lacks is never read, so whichever mask is quicker will do.
        if self.derived.attached.has_alpha() { mask } else { mask & 0xFF_FFFF | mask << 24 }
    }

    /// Puts an attribute's current value into the batch.
    #[inline]
    pub fn constant_stream(&mut self, attribute: usize) -> Stream {
        let floats = &mut self.renderer.batch.floats;
        floats.extend(self.state.current.attributes[attribute]);
        Stream { offset: floats.len() as u32 - 4, stride: 0, size: 4 }
    }

    pub fn set_edge_flag(&mut self, flag: bool) {
        self.state.current.edge_flag = flag;
        self.immediate.leave_quick_path();
    }

    /// Between `glBegin` and `glEnd` too, so the batch learns of it at once.
    #[inline]
    pub fn set_material(&mut self, face: GLenum, given: Parameters) -> Outcome {
        if self.state.lighting.set_material(face, given)? {
            self.renderer.batch.change_materials(&self.state.lighting.materials);
        }
        Ok(())
    }
}
