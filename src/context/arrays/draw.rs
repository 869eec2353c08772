//! Draws from arrays. The data is copied into the batch, since the program may change it as soon as the call returns.

use super::reader::{Choice, bytes_of_kind};
use super::source::{Readers, Source};
use super::{EDGE_FLAG, INDEX};
use crate::context::buffers::Storage;
use crate::context::enums::*;
use crate::context::error::{one_of, size_of_count};
use crate::context::immediate::topology;
use crate::context::lists::Step;
use crate::context::types::GLenum;
use crate::context::{ClientMemory, Context, GlError, Outcome};
use crate::math::Vec4;
use crate::math::simd::bits_in;
use crate::pipeline::{ATTRIBUTES, POSITION, Piece, Stream, VertexLayout};
use std::ops::{Range, RangeInclusive};

const ELEMENTS_COMPILED_AT_ONCE: usize = 4096;

/// The elements of a draw, in order.
#[derive(Clone, Copy)]
pub enum Elements<'a> {
    Range {
        first: u32,
        count: usize,
    },
    /// Indices of one, two or four bytes.
    Indexed {
        bytes: &'a [u8],
        width: usize,
    },
}

impl Elements<'_> {
    fn len(self) -> usize {
        match self {
            Self::Range { count, .. } => count,
            Self::Indexed { bytes, width } => bytes.len() / width,
        }
    }

    #[inline(always)]
    fn append(self, part: Range<usize>, out: &mut Vec<u32>) {
        match self {
            Self::Range { first, .. } => out.extend(part.map(|index| first + index as u32)),
            Self::Indexed { bytes, width: 1 } => out.extend(bytes[part].iter().map(|&index| u32::from(index))),
            Self::Indexed { bytes, width: 2 } => {
                out.extend(bytes.as_chunks().0[part].iter().map(|&index| u32::from(u16::from_ne_bytes(index))))
            }
            Self::Indexed { bytes, .. } => {
                out.extend(bytes.as_chunks().0[part].iter().map(|&index| u32::from_ne_bytes(index)))
            }
        }
    }
}

#[inline(always)]
fn extent_of(elements: &[u32]) -> RangeInclusive<u32> {
    let (least, most) =
        elements.iter().fold((u32::MAX, 0), |(least, most), &element| (least.min(element), most.max(element)));
    least..=most
}

/// The call of immediate mode that does what an array's element does.
fn step_of(number: usize, value: Vec4) -> Step {
    match number {
        POSITION => Step::Vertex(value),
        EDGE_FLAG => Step::EdgeFlag(value[0] != 0.0),
        INDEX => Step::Call(Box::new(move |context| context.set_index(value[0]))),
        _ => Step::Attribute(number as u8, value),
    }
}

impl Context {
    pub fn array_element(&mut self, memory: &'static dyn ClientMemory, element: i32) -> Outcome {
        let (element, enabled) = (size_of_count(element)? as u32, self.arrays.enabled);
        // The position comes last, since it makes the vertex.
        for number in bits_in(enabled & !(1 << POSITION)).chain(bits_in(enabled & 1 << POSITION)) {
            let array = self.open_array(memory, number)?;
            if let Some(reader) = array.as_ref().and_then(|array| array.reader(&(element..=element))) {
                self.submit_step(step_of(number, reader.element(element)));
            }
        }
        Ok(())
    }

    /// Each of `parts` is a first element and a count.
    pub fn draw_arrays(
        &mut self,
        memory: &'static dyn ClientMemory,
        mode: GLenum,
        parts: impl Iterator<Item = (i32, i32)> + Clone,
    ) -> Outcome {
        topology(mode)?;
        GlError::NEGATIVE_SIZE.unless(parts.clone().all(|(first, count)| first >= 0 && count >= 0))?;
        let arrays = self.enabled_arrays(memory)?;
        parts.into_iter().try_for_each(|(first, count)| {
            self.draw_from(mode, &arrays, Elements::Range { first: first as u32, count: count as usize })
        })
    }

    /// Each of `parts` is the address of some indices and their count.
    pub fn draw_elements(
        &mut self,
        memory: &'static dyn ClientMemory,
        mode: GLenum,
        kind: GLenum,
        parts: impl Iterator<Item = (usize, i32)> + Clone,
    ) -> Outcome {
        GlError::NEGATIVE_SIZE.unless(parts.clone().all(|(_, count)| count >= 0))?;
        topology(mode)?;
        let width = bytes_of_kind(one_of(kind, &[GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT])?);
        let (arrays, indices) = (self.enabled_arrays(memory)?, Storage::of(&self.arrays.index_buffer, memory)?);
        parts.into_iter().try_for_each(|(address, count)| {
            let bytes = indices.read(address, count as usize * width).unwrap_or_default();
            self.draw_from(mode, &arrays, Elements::Indexed { bytes, width })
        })
    }

    /// Leaves the current values as they are.
    pub(in crate::context) fn draw_from(
        &mut self,
        mode: GLenum,
        source: &dyn Source,
        elements: Elements<'_>,
    ) -> Outcome {
        if self.lists.is_compiling() {
            self.compile_draw(mode, source, elements);
            return Ok(());
        }
        self.outside_begin_end()?;
        self.prepare_to_draw()?;
        let mut piece =
            Piece { may_turn_quads: matches!(elements, Elements::Range { .. }), ..Piece::whole(topology(mode)?) };
        let (keeps_first, last_few) = piece.topology.carried();
        // Indexed triangles have about six indices to each vertex.
        let most = Piece::GRAIN * if matches!(elements, Elements::Range { .. }) || last_few > 0 { 256 } else { 1024 };
        let (mut listed, mut done) = (std::mem::take(&mut self.derived.element_room), 0);
        while done < elements.len() {
            let start = done.saturating_sub(last_few);
            let first_len = usize::from(keeps_first && piece.is_continued);
            done = elements.len().min(start + most - first_len);
            piece.has_more = done < elements.len();
            let was_drawn = if let (Elements::Range { first, .. }, 0) = (elements, first_len) {
                let (first, count) = (first + start as u32, done - start);
                self.draw_piece(piece, source, first..=first + (count - 1) as u32, Choice::Range { first, count }, None)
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
                    self.draw_piece(piece, source, extent, Choice::Range { first, count }, Some(&listed))
                } else {
                    self.draw_piece(piece, source, extent, Choice::Listed(&listed), None)
                }
            };
            // The rest of a range lies further outside, and may be two billion elements long.
            if !was_drawn && matches!(elements, Elements::Range { .. }) {
                break;
            }
            piece.is_continued = true;
        }
        self.derived.element_room = listed;
        Ok(())
    }

    /// `order` picks from a range of `vertices`. Without it they are drawn as they come. False if they do not exist.
    fn draw_piece(
        &mut self,
        piece: Piece,
        source: &dyn Source,
        extent: RangeInclusive<u32>,
        vertices: Choice<'_>,
        order: Option<&[u32]>,
    ) -> bool {
        self.derive();
        let used = self.derived.used_attributes;
        let Some(readers) = source.readers(used | 1 << EDGE_FLAG, extent).filter(|readers| readers[POSITION].is_some())
        else {
            return false;
        };
        let layout = self.copy_attributes(&readers, vertices);
        let (batch, edge_flag) = (&mut self.renderer.batch, self.immediate.current.edge_flag);
        batch.begin_span(&self.matrices.modelview.current, &layout, 0);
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

    fn copy_attributes(&mut self, readers: &Readers<'_>, vertices: Choice<'_>) -> VertexLayout {
        let (mut layout, mut plain) = (VertexLayout::default(), [(0, &[][..]); ATTRIBUTES]);
        let mut plain_count = 0;
        for attribute in bits_in(self.derived.used_attributes) {
            let Some(reader) = &readers[attribute] else {
                layout[attribute] = self.constant_stream(attribute);
                continue;
            };
            let (floats, size) = (&mut self.renderer.batch.floats, reader.size as u16);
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

    /// Puts an attribute's current value into the batch.
    #[inline]
    pub(in crate::context) fn constant_stream(&mut self, attribute: usize) -> Stream {
        let floats = &mut self.renderer.batch.floats;
        floats.extend(self.immediate.current.attributes[attribute]);
        Stream { offset: floats.len() as u32 - 4, stride: 0, size: 4 }
    }

    /// A list keeps the data, as the calls of immediate mode that would draw the same.
    fn compile_draw(&mut self, mode: GLenum, source: &dyn Source, elements: Elements<'_>) {
        let (mut steps, mut listed) = (vec![Step::Begin(mode)], Vec::new());
        for start in (0..elements.len()).step_by(ELEMENTS_COMPILED_AT_ONCE) {
            listed.clear();
            elements.append(start..elements.len().min(start + ELEMENTS_COMPILED_AT_ONCE), &mut listed);
            let readers = source.readers(!(1 << INDEX), extent_of(&listed));
            let Some(readers) = readers.filter(|readers| readers[POSITION].is_some()) else { break };
            if !crate::heap::make_room(&mut steps, listed.len() * readers.iter().flatten().count() + 1) {
                drop(steps);
                return self.abandon_recording();
            }
            for &element in &listed {
                let values =
                    readers.iter().map(|reader| reader.map(|reader| reader.element(element))).enumerate().rev();
                steps.extend(values.filter_map(|(number, value)| Some(step_of(number, value?))));
            }
        }
        steps.push(Step::End);
        self.submit_step(Step::Draw(steps.into()));
    }
}
