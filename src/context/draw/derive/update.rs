//! Derives anew what is dirty, in the order in which the parts depend on each other.

use super::vertex::vertex_state;
use crate::context::draw::drawer::Drawer;
use crate::context::objects::framebuffer::object::DRAW;
use crate::context::state::dirty::Dirty;
use crate::pipeline::Target;
use crate::pipeline::vertex::NORMAL;
use std::sync::Arc;

fn is_same(a: &Target, b: &Target) -> bool {
    let addresses = |target: &Target| {
        [target.colors.first(), target.colors.get(1), target.depth.as_ref(), target.stencil.as_ref()]
            .map(|plane| plane.map(Arc::as_ptr))
    };
    (a.width, a.height, addresses(a)) == (b.width, b.height, addresses(b))
}

impl Drawer {
    #[inline(never)]
    pub fn derive_states(&mut self) {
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
            let vertex = vertex_state(&self.state, self.units_with_coords());
            self.derived.used_attributes = vertex.used_attributes() | u32::from(self.is_observed()) << NORMAL;
            (self.derived.vertex, self.derived.whole_vertex) = (Some(Arc::new(vertex)), None);
        }
    }

    /// Whether the raster state depends on something that has changed.
    pub fn derive_target(&mut self) -> bool {
        let planes = self.objects.framebuffers.target(DRAW, true);
        self.derived.is_complete = planes.is_ok();
        let (target, attached) = planes.unwrap_or_default();
        let is_new = !is_same(&target, self.renderer.target());
        if is_new {
            self.renderer.set_target(target);
        }
        std::mem::replace(&mut self.derived.attached, attached) != attached || is_new
    }

    /// Feedback reports the first unit's coordinates, textured or not.
    pub fn units_with_coords(&self) -> u32 {
        self.derived.textured_units | u32::from(!self.feedback.is_rendering())
    }
}
