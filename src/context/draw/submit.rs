//! How every draw ends: batches go on to the renderer or to feedback.

use super::drawer::Drawer;
use super::observer::notify;
use crate::context::Outcome;
use crate::context::enums::*;
use crate::context::error::one_of;
use crate::context::state::dirty::Dirty;
use crate::context::types::GLenum;
use crate::pipeline::Batch;
use std::sync::atomic::Ordering;

impl Drawer {
    #[inline]
    pub fn must_submit(&self) -> bool {
        let batch = &self.renderer.batch;
        batch.is_full() || !self.feedback.is_rendering() || self.is_observed() && batch.is_full_for_redrawing()
    }

    /// Every draw ends with this.
    #[inline]
    pub fn after_drawing(&mut self) {
        if self.must_submit() {
            self.submit_batch(&[]);
        }
    }

    /// The new batch starts with copies of the `carried` vertices.
    #[inline(never)]
    pub fn submit_batch(&mut self, carried: &[u32]) {
        let carry = |old: &Batch, new: &mut Batch| carried.iter().for_each(|&vertex| new.copy_vertex(old, vertex));
        if self.feedback.is_rendering() {
            self.show_batch_to_observer();
            self.renderer.submit_carrying(carry);
        } else {
            self.feedback.take_batch(&mut self.renderer.batch, carry);
        }
        self.state.dirty |= Dirty::SPAN;
    }

    /// Returns once all that was drawn is in the buffers.
    pub fn finish_drawing(&mut self) {
        if self.outside_begin_end().is_ok() {
            self.show_batch_to_observer();
            self.renderer.finish();
            if let Some(id) = self.observed_as {
                notify(|observer| observer.drawing_finished(id, self));
            }
            self.state.dirty |= Dirty::SPAN;
        }
    }

    pub fn set_render_mode(&mut self, mode: GLenum) -> Outcome<i32> {
        self.feedback.check_mode(mode)?;
        self.submit_batch(&[]);
        self.state.dirty |= Dirty::VERTEX_AND_RASTER;
        Ok(self.feedback.switch_mode(mode))
    }

    pub fn query_result(&mut self, query: u32, name: GLenum) -> Outcome<f64> {
        let counter = self.objects.queries.ended(query)?;
        one_of(name, &[GL_QUERY_RESULT, GL_QUERY_RESULT_AVAILABLE])?;
        self.finish_drawing();
        Ok(if name == GL_QUERY_RESULT { counter.load(Ordering::Relaxed) as f64 } else { 1.0 })
    }

    #[inline]
    fn show_batch_to_observer(&mut self) {
        if let Some(id) = self.observed_as.filter(|_| !self.renderer.batch.is_empty()) {
            notify(|observer| observer.batch_ready(id, self));
        }
    }
}
