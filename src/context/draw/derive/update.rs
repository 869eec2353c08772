//! How every draw begins: what is dirty is derived anew, in the order in which the parts depend on each other.

use super::vertex::vertex_state;
use crate::context::Outcome;
use crate::context::draw::drawer::Drawer;
use crate::context::objects::framebuffer::bindings::SizeCheck;
use crate::context::objects::framebuffer::object::{DRAW, INCOMPLETE};
use crate::context::state::dirty::Dirty;
use crate::pipeline::{NORMAL, RenderTarget};
use std::sync::Arc;

fn is_same_target(a: &RenderTarget, b: &RenderTarget) -> bool {
    let addresses = |target: &RenderTarget| {
        [target.colors.first(), target.colors.get(1), target.depth.as_ref(), target.stencil.as_ref()]
            .map(|buffer| buffer.map(Arc::as_ptr))
    };
    (a.width, a.height, addresses(a)) == (b.width, b.height, addresses(b))
}

impl Drawer {
    /// Brings the batch's states up to date. Every draw begins with this.
    #[inline]
    pub fn prepare_to_draw(&mut self) -> Outcome {
        self.derive();
        INCOMPLETE.unless(self.derived.is_complete)
    }

    #[inline]
    pub fn derive(&mut self) {
        if self.state.dirty == Dirty::empty() {
            return;
        }
        if self.state.dirty != Dirty::SPAN {
            self.derive_states();
        }
        let batch = &mut self.renderer.batch;
        if let (Some(vertex), Some(raster)) = (&self.derived.vertex, &self.derived.raster) {
            batch.set_vertex_state(vertex);
            batch.set_raster_state(raster);
        }
        batch.set_materials(&self.state.lighting.materials);
        (self.state.dirty, self.immediate.has_span) = (Dirty::empty(), false);
    }

    #[inline(never)]
    fn derive_states(&mut self) {
        self.follow_window_size();
        // Textures come first: one that was drawn to is read back, which the target then has to know.
        let mut textures = self.state.dirty.contains(Dirty::RASTER).then(|| self.texture_units());
        if self.state.dirty.contains(Dirty::TARGET) && self.derive_target() && textures.is_none() {
            textures = Some(self.texture_units());
            self.derive_target();
        }
        if let Some(textures) = textures {
            let units = textures.iter().map(|texture| 1 << texture.unit).sum();
            if std::mem::replace(&mut self.derived.textured_units, units) != units {
                self.state.dirty |= Dirty::VERTEX;
            }
            self.derived.raster = Some(Arc::new(self.raster_state(textures)));
        }
        if self.state.dirty.contains(Dirty::VERTEX) {
            let vertex = vertex_state(&self.state, self.units_with_coords(), self.derived.attached.is_indexed);
            self.derived.used_attributes = vertex.used_attributes() | u32::from(self.is_observed()) << NORMAL;
            (self.derived.vertex, self.derived.raster_position_state) = (Some(Arc::new(vertex)), None);
        }
    }

    pub fn follow_window_size(&mut self) {
        let reason = std::mem::take(&mut self.objects.framebuffers.size_check);
        if reason == SizeCheck::None {
            return;
        }
        let [draw, read] = self.objects.framebuffers.surfaces.clone();
        let read = read.filter(|read| !draw.as_ref().is_some_and(|draw| Arc::ptr_eq(draw, read)));
        for surface in [draw, read].into_iter().flatten() {
            if let Some([width, height]) = surface.new_window_size(reason == SizeCheck::Suspected) {
                self.finish_drawing();
                surface.resize(width, height);
            }
        }
    }

    /// Whether the raster state depends on something that has changed.
    fn derive_target(&mut self) -> bool {
        let found = self.objects.framebuffers.target(DRAW, true);
        self.derived.is_complete = found.is_ok();
        let (target, attached) = found.unwrap_or_default();
        let is_new = !is_same_target(&target, self.renderer.target());
        if is_new {
            self.renderer.set_target(target);
        }
        if attached.is_indexed != self.derived.attached.is_indexed {
            self.state.dirty |= Dirty::VERTEX;
        }
        std::mem::replace(&mut self.derived.attached, attached) != attached || is_new
    }
}
