//! The primitive that is open between `glBegin` and `glEnd`, and how its vertices go into the batch.
//!
//! A vertex is its position and a copy of the first few current values, as far as the last one that is in use. So a
//! new colour or normal never ends a span, and `glVertex` is a test and a few stores.

use super::derived::Derived;
use crate::context::state::current::CurrentValues;
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome};
use crate::math::simd::{in_one_piece, prefetch_for_write};
use crate::math::{Mat4, Vec4};
use crate::pipeline::{ATTRIBUTES, Batch, Piece, Stream, TEX_COORD, Topology, VertexLayout};

/// A primitive with more vertices than this is drawn in pieces.
pub const PIECE_VERTICES: usize = 256 * Piece::GRAIN;
/// The quick path always copies this many attributes.
const FEW_ATTRIBUTES: usize = TEX_COORD + 1;

#[derive(Default)]
pub struct Immediate {
    /// Vertices take the quick path while the batch has fewer than this.
    pub quick_limit: u32,
    /// In attributes.
    stride: usize,
    /// Whether the batch's last span is one of ours.
    pub has_span: bool,
    pub open: Option<Piece>,
    pub first_vertex: u32,
    /// For each vertex of the piece, as far as the last that had its edge flag off.
    pub hidden_edges: Vec<bool>,
}

pub fn topology(mode: GLenum) -> Outcome<Topology> {
    use Topology::*;
    let all = [Points, Lines, LineLoop, LineStrip, Triangles, TriangleStrip, TriangleFan, Quads, QuadStrip, Polygon];
    all.get(mode as usize).copied().ok_or(GlError::enumerant("there is no such primitive"))
}

impl Immediate {
    pub fn leave_quick_path(&mut self) {
        self.quick_limit = 0;
    }

    pub fn abandon_primitive(&mut self) {
        *self = Self::default();
    }

    #[inline(always)]
    pub fn has_short_vertices(&self) -> bool {
        self.stride <= FEW_ATTRIBUTES
    }

    #[inline(always)]
    pub fn try_quick_vertex(&mut self, batch: &mut Batch, current: &CurrentValues, position: Vec4) -> bool {
        if batch.vertex_count >= self.quick_limit || batch.floats.capacity() - batch.floats.len() < 4 * ATTRIBUTES {
            return false;
        }
        let (len, stride, [_, color, normal, tex_coord, ..]) = (batch.floats.len(), self.stride, current.attributes);
        prefetch_for_write(batch.floats.as_ptr_range().end, 4 * FEW_ATTRIBUTES);
        batch.floats.extend_from_slice([in_one_piece(position), color, normal, tex_coord].as_flattened());
        if stride > FEW_ATTRIBUTES {
            batch.floats.extend_from_slice(current.attributes[FEW_ATTRIBUTES..].as_flattened());
        }
        batch.floats.truncate(len + 4 * stride);
        batch.vertex_count += 1;
        true
    }

    pub fn piece_len(&self, batch: &Batch) -> usize {
        (batch.vertex_count - self.first_vertex) as usize
    }

    #[inline]
    pub fn ready_span(&mut self, batch: &mut Batch, derived: &Derived, modelview: &Mat4) {
        if std::mem::replace(&mut self.has_span, true) {
            return;
        }
        let stride = derived.used_attributes.ilog2() as usize + 1;
        debug_assert!(stride <= ATTRIBUTES);
        let layout: VertexLayout = std::array::from_fn(|attribute| Stream {
            offset: 4 * attribute as u32,
            stride: 4 * stride as u16,
            size: 4,
        });
        batch.begin_span(modelview, &layout, batch.floats.len());
        self.stride = stride;
    }

    #[inline]
    pub fn assemble(&mut self, batch: &mut Batch, piece: Piece) {
        let count = self.piece_len(batch);
        debug_assert!(count <= PIECE_VERTICES && self.hidden_edges.len() <= count);
        let (first, first_vertex, hidden) = (batch.primitives.len(), self.first_vertex, &self.hidden_edges[..]);
        prefetch_for_write(batch.primitives.as_ptr_range().end, count);
        piece.assemble(count, |i| first_vertex + i as u32, |i| hidden.get(i) == Some(&true), &mut batch.primitives);
        batch.draw(piece.topology.class(), first);
        self.hidden_edges.clear();
    }
}
