//! Makes the pipeline's immutable states from the GL state, when a draw finds them out of date.

mod raster;
mod vertex;

use super::framebuffer::Attached;
use super::{Context, Outcome};
use crate::pipeline::{Batch, NORMAL, RasterState, VertexState};
use std::sync::Arc;

/// A set of things that are out of date.
#[derive(Clone, Copy, PartialEq)]
pub struct Dirty(u8);

impl Dirty {
    pub const NOTHING: Self = Self(0);
    /// The modelview matrix has changed, or the batch is a new one.
    pub const SPAN: Self = Self(1);
    pub const VERTEX: Self = Self(2);
    pub const RASTER: Self = Self(4);
    pub const BOTH: Self = Self(Self::VERTEX.0 | Self::RASTER.0);
    /// The planes that draws go to.
    pub const TARGET: Self = Self(8);
    pub const EVERYTHING: Self = Self(15);

    fn has(self, part: Self) -> bool {
        self.0 & part.0 != 0
    }

    pub fn is_at_most(self, part: Self) -> bool {
        self.0 & !part.0 == 0
    }
}

impl Default for Dirty {
    fn default() -> Self {
        Self::EVERYTHING
    }
}

impl std::ops::BitOrAssign for Dirty {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

#[derive(Default)]
pub struct Derived {
    pub vertex: Option<Arc<VertexState>>,
    pub raster: Option<Arc<RasterState>>,
    /// A bit for each attribute that can affect a pixel.
    pub used_attributes: u32,
    /// A bit for each unit that has a complete texture.
    pub textured_units: u32,
    /// Whether the framebuffer can be drawn to, and what it has.
    pub is_complete: bool,
    pub attached: Attached,
    /// For the raster position, which needs more of a vertex than a draw does.
    pub whole_vertex: Option<Arc<VertexState>>,
    /// Memory that draws from arrays use again and again.
    pub element_room: Vec<u32>,
}

impl Context {
    /// Brings the batch's states up to date. Every draw begins with this.
    #[inline]
    pub(super) fn prepare_to_draw(&mut self) -> Outcome {
        self.derive();
        super::framebuffer::INCOMPLETE.unless(self.derived.is_complete)
    }

    #[inline]
    pub(super) fn derive(&mut self) {
        if self.dirty == Dirty::NOTHING {
            return;
        }
        if self.dirty != Dirty::SPAN {
            self.derive_states();
        }
        let batch = &mut self.renderer.batch;
        if let (Some(vertex), Some(raster)) = (&self.derived.vertex, &self.derived.raster) {
            batch.set_vertex_state(vertex);
            batch.set_raster_state(raster);
        }
        batch.set_materials(&self.state.lighting.materials);
        (self.dirty, self.immediate.has_span) = (Dirty::NOTHING, false);
    }

    #[inline(never)]
    fn derive_states(&mut self) {
        self.follow_window_size();
        // Textures come first: one that was drawn to is read back, which the target then has to know.
        let mut textures = self.dirty.has(Dirty::RASTER).then(|| self.texture_units());
        if self.dirty.has(Dirty::TARGET) && self.derive_target() && textures.is_none() {
            textures = Some(self.texture_units());
            self.derive_target();
        }
        if let Some(textures) = textures {
            let units = textures.iter().map(|texture| 1 << texture.unit).sum();
            if std::mem::replace(&mut self.derived.textured_units, units) != units {
                self.dirty |= Dirty::VERTEX;
            }
            self.derived.raster = Some(Arc::new(self.raster_state(textures)));
        }
        if self.dirty.has(Dirty::VERTEX) {
            let vertex = self.vertex_state(self.units_with_coords());
            self.derived.used_attributes = vertex.used_attributes() | u32::from(self.is_traced()) << NORMAL;
            (self.derived.vertex, self.derived.whole_vertex) = (Some(Arc::new(vertex)), None);
        }
    }

    /// Feedback reports the first unit's coordinates, textured or not.
    fn units_with_coords(&self) -> u32 {
        self.derived.textured_units | u32::from(!self.feedback.is_rendering())
    }

    #[inline]
    pub(super) fn must_hand_on(&self) -> bool {
        let batch = &self.renderer.batch;
        batch.is_full() || !self.feedback.is_rendering() || self.is_traced() && batch.is_full_for_redrawing()
    }

    /// Every draw ends with this.
    #[inline]
    pub(super) fn after_drawing(&mut self) {
        if self.must_hand_on() {
            self.hand_on_batch(&[]);
        }
    }

    /// The new batch starts with copies of the `carried` vertices.
    #[inline(never)]
    pub(super) fn hand_on_batch(&mut self, carried: &[u32]) {
        let carry = |old: &Batch, new: &mut Batch| carried.iter().for_each(|&vertex| new.copy_vertex(old, vertex));
        if self.feedback.is_rendering() {
            self.trace_batch();
            self.renderer.submit_carrying(carry);
        } else {
            self.feedback.take_batch(&mut self.renderer.batch, carry);
        }
        self.dirty |= Dirty::SPAN;
    }

    /// Returns once all that was drawn is in the planes.
    pub(super) fn finish_drawing(&mut self) {
        if self.outside_begin_end().is_ok() {
            self.trace_batch();
            self.renderer.finish();
            self.trace_fragments();
            self.dirty |= Dirty::SPAN;
        }
    }
}
