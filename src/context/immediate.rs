//! The current values, and what happens between `glBegin` and `glEnd`.
//!
//! A vertex is its position and a copy of the first few current values, as far as the last one that is in use. So a
//! new colour or normal never ends a span, and `glVertex` is a test and a few stores.

use super::enums::*;
use super::types::GLenum;
use super::{Context, Dirty, GlError, Outcome};
use crate::math::Vec4;
use crate::math::simd::{in_one_piece, prefetch_for_write};
use crate::pipeline::{ATTRIBUTES, COLOR, NORMAL, Piece, Stream, TEX_COORD, TEXTURE_UNITS, Topology, VertexLayout};

/// A primitive with more vertices than this is drawn in pieces.
const PIECE_VERTICES: usize = 256 * Piece::GRAIN;
/// The quick path always copies this many attributes.
const FEW_ATTRIBUTES: usize = TEX_COORD + 1;

#[derive(Clone, Copy)]
#[repr(align(16))]
pub struct Current {
    /// The position's place is unused.
    pub attributes: [Vec4; ATTRIBUTES],
    pub edge_flag: bool,
    pub index: f32,
}

impl Default for Current {
    fn default() -> Self {
        let mut attributes = [[0.0, 0.0, 0.0, 1.0]; ATTRIBUTES];
        (attributes[COLOR], attributes[NORMAL]) = ([1.0; 4], [0.0, 0.0, 1.0, 1.0]);
        Self { attributes, edge_flag: true, index: 1.0 }
    }
}

#[derive(Default)]
pub struct Immediate {
    pub current: Current,
    /// Vertices take the quick path while the batch has fewer than this.
    quick_limit: u32,
    /// In attributes.
    stride: usize,
    /// Whether the batch's last span is one of ours.
    pub has_span: bool,
    open: Option<Piece>,
    first_vertex: u32,
    /// For each vertex of the piece, as far as the last that had its edge flag off.
    hidden_edges: Vec<bool>,
}

impl Immediate {
    pub fn leave_quick_path(&mut self) {
        self.quick_limit = 0;
    }

    pub fn abandon_primitive(&mut self) {
        *self = Self { current: self.current, ..Self::default() };
    }
}

pub fn topology(mode: GLenum) -> Outcome<Topology> {
    use Topology::*;
    let all = [Points, Lines, LineLoop, LineStrip, Triangles, TriangleStrip, TriangleFan, Quads, QuadStrip, Polygon];
    all.get(mode as usize).copied().ok_or(GlError::enumerant("there is no such primitive"))
}

impl Context {
    #[inline(always)]
    pub fn outside_begin_end(&self) -> Outcome {
        GlError::operation("it is not allowed between glBegin and glEnd").unless(self.immediate.open.is_none())
    }

    /// False for a number beyond the last attribute.
    #[inline(always)]
    pub(super) fn set_attribute(&mut self, attribute: usize, value: Vec4) -> bool {
        self.immediate.current.attributes.get_mut(attribute).map(|current| *current = in_one_piece(value)).is_some()
    }

    /// The attribute of a texture unit's coordinates, or a number beyond the last if there is no such unit.
    #[inline(always)]
    pub fn tex_coord_of(unit: GLenum) -> usize {
        let number = unit.wrapping_sub(GL_TEXTURE0) as usize;
        if number < TEXTURE_UNITS { TEX_COORD + number } else { ATTRIBUTES }
    }

    pub fn set_index(&mut self, index: f32) {
        self.immediate.current.index = index;
    }

    pub(super) fn set_edge_flag(&mut self, flag: bool) {
        self.immediate.current.edge_flag = flag;
        self.immediate.leave_quick_path();
    }

    #[inline(always)]
    pub(super) fn has_short_vertices(&self) -> bool {
        self.immediate.stride <= FEW_ATTRIBUTES
    }

    #[inline(always)]
    pub(super) fn try_quick_vertex(&mut self, position: Vec4) -> bool {
        let (immediate, batch) = (&self.immediate, &mut self.renderer.batch);
        if batch.vertex_count >= immediate.quick_limit || batch.floats.capacity() - batch.floats.len() < 4 * ATTRIBUTES
        {
            return false;
        }
        let (len, stride, [_, color, normal, tex_coord, ..]) =
            (batch.floats.len(), immediate.stride, immediate.current.attributes);
        prefetch_for_write(batch.floats.as_ptr_range().end, 4 * FEW_ATTRIBUTES);
        batch.floats.extend_from_slice([in_one_piece(position), color, normal, tex_coord].as_flattened());
        if stride > FEW_ATTRIBUTES {
            batch.floats.extend_from_slice(immediate.current.attributes[FEW_ATTRIBUTES..].as_flattened());
        }
        batch.floats.truncate(len + 4 * stride);
        batch.vertex_count += 1;
        true
    }

    /// Succeeds if nothing has to be derived first.
    pub(super) fn try_quick_begin(&mut self, mode: GLenum) -> bool {
        let is_ready = self.dirty.is_at_most(Dirty::SPAN) && self.derived.is_complete && !self.lists.is_compiling();
        is_ready && !self.is_traced() && self.begin(mode).is_ok()
    }

    /// Succeeds if the batch can stay.
    pub(super) fn try_quick_end(&mut self) -> bool {
        !self.lists.is_compiling() && !self.must_hand_on() && self.close_primitive().is_ok()
    }

    #[inline]
    pub(super) fn begin(&mut self, mode: GLenum) -> Outcome {
        self.outside_begin_end()?;
        let topology = topology(mode)?;
        self.prepare_to_draw()?;
        self.immediate.open = Some(Piece { may_turn_quads: true, ..Piece::whole(topology) });
        self.immediate.first_vertex = self.renderer.batch.vertex_count;
        self.ready_span();
        if !self.lists.is_compiling() && self.immediate.current.edge_flag {
            self.immediate.quick_limit = self.immediate.first_vertex + PIECE_VERTICES as u32;
        }
        Ok(())
    }

    pub(super) fn end(&mut self) -> Outcome {
        self.close_primitive()?;
        self.after_drawing();
        Ok(())
    }

    #[inline]
    fn close_primitive(&mut self) -> Outcome {
        let piece = self.immediate.open.take().ok_or(GlError::operation("no glBegin is open"))?;
        self.immediate.leave_quick_path();
        self.assemble(piece);
        Ok(())
    }

    /// Outside `glBegin` a vertex does nothing.
    pub(super) fn vertex(&mut self, position: Vec4) {
        let Some(piece) = self.immediate.open else { return };
        if self.piece_len() == PIECE_VERTICES {
            self.split_primitive(piece);
        }
        self.derive();
        self.ready_span();
        let (len, immediate) = (self.piece_len(), &mut self.immediate);
        if !immediate.current.edge_flag {
            immediate.hidden_edges.resize(len, false);
            immediate.hidden_edges.push(true);
        }
        self.renderer.batch.floats.reserve(4 * ATTRIBUTES);
        immediate.quick_limit = immediate.first_vertex + PIECE_VERTICES as u32;
        self.try_quick_vertex(position);
        if self.lists.is_compiling() || !self.immediate.current.edge_flag {
            self.immediate.leave_quick_path();
        }
    }

    fn piece_len(&self) -> usize {
        (self.renderer.batch.vertex_count - self.immediate.first_vertex) as usize
    }

    #[inline]
    fn ready_span(&mut self) {
        if std::mem::replace(&mut self.immediate.has_span, true) {
            return;
        }
        let stride = self.derived.used_attributes.ilog2() as usize + 1;
        let layout: VertexLayout = std::array::from_fn(|attribute| Stream {
            offset: 4 * attribute as u32,
            stride: 4 * stride as u16,
            size: 4,
        });
        let batch = &mut self.renderer.batch;
        batch.begin_span(&self.matrices.modelview.current, &layout, batch.floats.len());
        self.immediate.stride = stride;
    }

    #[inline]
    fn assemble(&mut self, piece: Piece) {
        let (count, immediate, batch) = (self.piece_len(), &mut self.immediate, &mut self.renderer.batch);
        let (first, first_vertex, hidden) =
            (batch.primitives.len(), immediate.first_vertex, &immediate.hidden_edges[..]);
        prefetch_for_write(batch.primitives.as_ptr_range().end, count);
        piece.assemble(count, |i| first_vertex + i as u32, |i| hidden.get(i) == Some(&true), &mut batch.primitives);
        batch.draw(piece.topology.class(), first);
        immediate.hidden_edges.clear();
    }

    fn split_primitive(&mut self, piece: Piece) {
        let last_is_hidden = self.immediate.hidden_edges.len() == PIECE_VERTICES;
        self.assemble(Piece { has_more: true, ..piece });
        let (first, end) = (self.immediate.first_vertex, self.renderer.batch.vertex_count);
        let (keeps_first, last_few) = piece.topology.carried();
        let carried: Vec<u32> = keeps_first.then_some(first).into_iter().chain(end - last_few as u32..end).collect();
        self.hand_on_batch(&carried);
        self.immediate.open = Some(Piece { is_continued: true, ..piece });
        self.immediate.first_vertex = 0;
        self.immediate.hidden_edges.resize(carried.len(), last_is_hidden);
    }
}
