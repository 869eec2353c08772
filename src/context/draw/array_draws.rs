//! Draws from arrays. The data is copied into the batch, since the program may change it as soon as the call returns.

use super::arrays::elements::{Elements, extent_of};
use super::arrays::pointers::EDGE_FLAG;
use super::arrays::reader::VertexSelection;
use super::arrays::source::{ArrayReaders, ArraySource};
use super::drawer::Drawer;
use super::immediate::topology;
use crate::context::Outcome;
use crate::context::types::GLenum;
use crate::math::simd::bits_in;
use crate::pipeline::{ATTRIBUTES, POSITION, Piece, Stream, VertexLayout};
use std::ops::RangeInclusive;

impl Drawer {
    /// Leaves the current values as they are.
    pub fn draw_arrays(&mut self, mode: GLenum, source: &dyn ArraySource, elements: Elements<'_>) -> Outcome {
        self.outside_begin_end()?;
        self.prepare_to_draw()?;
        let mut piece =
            Piece { may_turn_quads: matches!(elements, Elements::Range { .. }), ..Piece::whole(topology(mode)?) };
        let (keeps_first, last_few) = piece.topology.carried();
        // Indexed triangles have about six indices to each vertex.
        let most = Piece::GRAIN * if matches!(elements, Elements::Range { .. }) || last_few > 0 { 256 } else { 1024 };
        let (mut listed, mut done) = (std::mem::take(&mut self.derived.element_scratch), 0);
        while done < elements.len() {
            let start = done.saturating_sub(last_few);
            let first_len = usize::from(keeps_first && piece.is_continued);
            done = elements.len().min(start + most - first_len);
            piece.has_more = done < elements.len();
            let was_drawn = if let (Elements::Range { first, .. }, 0) = (elements, first_len) {
                let (first, count) = (first + start as u32, done - start);
                self.draw_piece(
                    piece,
                    source,
                    first..=first + (count - 1) as u32,
                    VertexSelection::Range { first, count },
                    None,
                )
            } else {
                listed.clear();
                let extent = crate::dispatch!(|_s| {
                    for part in [0..first_len, start..done] {
                        elements.append(part, &mut listed);
                    }
                    extent_of(&listed)
                });
                let (first, count) = (*extent.start(), (extent.end() - extent.start()) as usize + 1);
                // Where the indices lie close together, each vertex between them is transformed once.
                if count <= listed.len() + listed.len() / 2 {
                    self.draw_piece(piece, source, extent, VertexSelection::Range { first, count }, Some(&listed))
                } else {
                    self.draw_piece(piece, source, extent, VertexSelection::Listed(&listed), None)
                }
            };
            // The rest of a range lies further outside, and may be two billion elements long.
            if !was_drawn && matches!(elements, Elements::Range { .. }) {
                break;
            }
            piece.is_continued = true;
        }
        self.derived.element_scratch = listed;
        Ok(())
    }

    /// `order` picks from a range of `vertices`. Without it they are drawn as they come. False if they do not exist.
    fn draw_piece(
        &mut self,
        piece: Piece,
        source: &dyn ArraySource,
        extent: RangeInclusive<u32>,
        vertices: VertexSelection<'_>,
        order: Option<&[u32]>,
    ) -> bool {
        self.derive();
        let used = self.derived.used_attributes;
        let Some(readers) = source.readers(used | 1 << EDGE_FLAG, extent).filter(|readers| readers[POSITION].is_some())
        else {
            return false;
        };
        let layout = self.copy_attributes(&readers, vertices);
        let (batch, edge_flag) = (&mut self.renderer.batch, self.state.current.edge_flag);
        batch.begin_span(&self.state.matrices.modelview.current, &layout, 0);
        let (base, first_primitive) = (batch.vertex_count, batch.primitives.len());
        batch.vertex_count += vertices.len() as u32;
        let element = |index: usize| order.map_or_else(|| vertices.at(index), |order| order[index]);
        let shift = base.wrapping_sub(vertices.at(0));
        let out = &mut batch.primitives;
        match (order, &readers[EDGE_FLAG]) {
            (Some(order), None) => piece.assemble_indexed(order, shift, !edge_flag, out),
            (None, None) => piece.assemble(vertices.len(), |i| base + i as u32, |_| !edge_flag, out),
            (_, Some(flags)) => {
                let at = |i: usize| order.map_or(base + i as u32, |order| order[i].wrapping_add(shift));
                piece.assemble(
                    order.map_or(vertices.len(), <[u32]>::len),
                    at,
                    |i| flags.element(element(i))[0] == 0.0,
                    out,
                );
            }
        }
        batch.draw(piece.topology.class(), first_primitive);
        self.immediate.has_span = false;
        self.after_drawing();
        true
    }

    fn copy_attributes(&mut self, readers: &ArrayReaders<'_>, vertices: VertexSelection<'_>) -> VertexLayout {
        let (mut layout, mut plain) = (VertexLayout::default(), [(0, &[][..]); ATTRIBUTES]);
        let mut plain_count = 0;
        for attribute in bits_in(self.derived.used_attributes) {
            let Some(reader) = &readers[attribute] else {
                layout[attribute] = self.constant_stream(attribute);
                continue;
            };
            let (floats, size) = (&mut self.renderer.batch.floats, reader.size as u16);
            debug_assert!((1..=4).contains(&size));
            if let Some(given) = reader.as_floats(vertices) {
                layout[attribute] = Stream { offset: 0, stride: (reader.stride / 4) as u16, size };
                plain[plain_count] = (attribute, given);
                plain_count += 1;
            } else {
                layout[attribute] = Stream { offset: floats.len() as u32, stride: size, size };
                reader.append(vertices, floats);
            }
        }
        // Interleaved arrays overlap, and what they have in common is copied once.
        plain[..plain_count].sort_unstable_by_key(|(_, given)| given.as_ptr());
        let (floats, mut copied_end) = (&mut self.renderer.batch.floats, 0_usize);
        for &(attribute, given) in &plain[..plain_count] {
            let shared = copied_end.saturating_sub(given.as_ptr() as usize) / size_of::<f32>();
            layout[attribute].offset = (floats.len() - shared) as u32;
            floats.extend_from_slice(given.get(shared..).unwrap_or_default());
            copied_end = copied_end.max(given.as_ptr_range().end as usize);
        }
        layout
    }
}
