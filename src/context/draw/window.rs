//! Drawing to surfaces: binding them, and completing what they are to show.

use super::drawer::Drawer;
use crate::context::enums::*;
use crate::context::objects::colormap::index_as_color;
use crate::context::objects::framebuffer::bindings::SizeCheck;
use crate::context::objects::framebuffer::object::{AttachedFormats, DRAW, READ};
use crate::context::objects::surface::Surface;
use crate::context::state::dirty::Dirty;
use crate::context::{GlError, Outcome};
use crate::pipeline::RenderTarget;
use std::sync::Arc;

impl Drawer {
    /// The first window sets the viewport, the scissor box and the selected buffers.
    pub fn bind_surfaces(&mut self, draw: Option<Arc<Surface>>, read: Option<Arc<Surface>>) {
        self.flush();
        self.objects.framebuffers.surfaces = [draw, read];
        self.objects.framebuffers.size_check = SizeCheck::Suspected;
        self.follow_window_size();
        self.state.dirty = Dirty::all();
        self.feedback.is_indexed = self.objects.framebuffers.is_indexed();
        if let (Some(surface), None) =
            (&self.objects.framebuffers.surfaces[DRAW], self.objects.framebuffers.window_buffers)
        {
            let [width, height] = surface.size().map(|side| side as i32);
            [self.state.viewport.area, self.state.scissor.area] = [[0, 0, width, height]; 2];
            if surface.is_indexed() {
                self.state.raster.vertex.color = index_as_color(1.0);
            }
            self.objects.framebuffers.window_buffers =
                Some([if surface.format().answers_to_back() { GL_BACK } else { GL_FRONT }; 2]);
        }
    }

    pub fn forget_surfaces(&mut self) {
        self.complete_drawing();
        self.objects.framebuffers.surfaces = [None, None];
    }

    /// After this the surfaces may change. A primitive that is still open ends here.
    pub fn complete_drawing(&mut self) {
        self.end().unwrap_or_default();
        self.finish_drawing();
        self.objects.framebuffers.has_new_viewport = false;
        self.objects.framebuffers.check_size_before_drawing(&mut self.state.dirty, SizeCheck::Routine);
    }

    pub fn flush(&mut self) {
        self.complete_drawing();
        if let Some(surface) = &self.objects.framebuffers.surfaces[DRAW] {
            surface.show_front_if_drawn();
        }
    }

    /// The buffers to read from, with all drawing in them.
    pub fn read_target(&mut self) -> Outcome<(RenderTarget, AttachedFormats)> {
        let found = self.blit_source()?;
        GlError::operation("a framebuffer object with samples can only be read by glBlitFramebuffer")
            .unless(!found.0.is_multisampled || self.objects.framebuffers.bound[READ].is_none())?;
        Ok(found)
    }

    pub fn blit_source(&mut self) -> Outcome<(RenderTarget, AttachedFormats)> {
        self.finish_drawing();
        self.objects.framebuffers.target(READ, false)
    }

    /// The buffers to draw to, with all drawing in them, for the operations that pass by the pipeline.
    pub fn draw_target(&mut self) -> Outcome<RenderTarget> {
        self.prepare_to_draw()?;
        self.finish_drawing();
        Ok(self.renderer.target().clone())
    }

    pub fn set_viewport(&mut self, area: [i32; 4]) -> Outcome {
        let (old, state) = (self.state.viewport.area, &mut self.state);
        state.viewport.set_area(&mut state.dirty, area)?;
        if state.viewport.area != old {
            self.objects.framebuffers.note_new_viewport(&mut state.dirty, state.viewport.area);
        }
        Ok(())
    }
}
