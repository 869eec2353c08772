//! `glBegin`, `glVertex` and `glEnd`.

use super::drawer::Drawer;
use super::immediate::{PIECE_VERTICES, topology};
use crate::context::state::dirty::Dirty;
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome};
use crate::math::Vec4;
use crate::pipeline::{ATTRIBUTES, Piece};

impl Drawer {
    /// False if the vertex has to go through [`Self::vertex`].
    #[inline(always)]
    pub fn try_quick_vertex(&mut self, position: Vec4) -> bool {
        self.immediate.try_quick_vertex(&mut self.renderer.batch, &self.state.current, position)
    }

    /// Succeeds if nothing has to be derived first.
    pub fn try_quick_begin(&mut self, mode: GLenum) -> bool {
        let is_ready = Dirty::SPAN.contains(self.state.dirty) && self.derived.is_complete;
        is_ready && !self.is_observed() && self.begin(mode).is_ok()
    }

    /// Succeeds if the batch can stay.
    pub fn try_quick_end(&mut self) -> bool {
        !self.must_submit() && self.close_primitive().is_ok()
    }

    #[inline]
    pub fn begin(&mut self, mode: GLenum) -> Outcome {
        self.outside_begin_end()?;
        let topology = topology(mode)?;
        self.prepare_to_draw()?;
        self.immediate.open = Some(Piece { may_turn_quads: true, ..Piece::whole(topology) });
        self.immediate.first_vertex = self.renderer.batch.vertex_count;
        self.immediate.ready_span(&mut self.renderer.batch, &self.derived, &self.state.matrices.modelview.current);
        if self.state.current.edge_flag {
            self.immediate.quick_limit = self.immediate.first_vertex + PIECE_VERTICES as u32;
        }
        Ok(())
    }

    pub fn end(&mut self) -> Outcome {
        self.close_primitive()?;
        self.after_drawing();
        Ok(())
    }

    #[inline]
    fn close_primitive(&mut self) -> Outcome {
        let piece = self.immediate.open.take().ok_or(GlError::operation("no glBegin is open"))?;
        self.immediate.leave_quick_path();
        self.immediate.assemble(&mut self.renderer.batch, piece);
        Ok(())
    }

    /// Outside `glBegin` a vertex does nothing.
    pub fn vertex(&mut self, position: Vec4) {
        let Some(piece) = self.immediate.open else { return };
        if self.immediate.piece_len(&self.renderer.batch) == PIECE_VERTICES {
            self.split_primitive(piece);
        }
        self.derive();
        self.immediate.ready_span(&mut self.renderer.batch, &self.derived, &self.state.matrices.modelview.current);
        let (len, immediate) = (self.immediate.piece_len(&self.renderer.batch), &mut self.immediate);
        if !self.state.current.edge_flag {
            immediate.hidden_edges.resize(len, false);
            immediate.hidden_edges.push(true);
        }
        self.renderer.batch.floats.reserve(4 * ATTRIBUTES);
        immediate.quick_limit = immediate.first_vertex + PIECE_VERTICES as u32;
        self.immediate.try_quick_vertex(&mut self.renderer.batch, &self.state.current, position);
        if !self.state.current.edge_flag {
            self.immediate.leave_quick_path();
        }
    }

    fn split_primitive(&mut self, piece: Piece) {
        let last_is_hidden = self.immediate.hidden_edges.len() == PIECE_VERTICES;
        self.immediate.assemble(&mut self.renderer.batch, Piece { has_more: true, ..piece });
        let (first, end) = (self.immediate.first_vertex, self.renderer.batch.vertex_count);
        let (keeps_first, last_few) = piece.topology.carried();
        let carried: Vec<u32> = keeps_first.then_some(first).into_iter().chain(end - last_few as u32..end).collect();
        self.submit_batch(&carried);
        self.immediate.open = Some(Piece { is_continued: true, ..piece });
        self.immediate.first_vertex = 0;
        self.immediate.hidden_edges.resize(carried.len(), last_is_hidden);
    }
}
