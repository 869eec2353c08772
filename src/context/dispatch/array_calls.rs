//! The calls that read vertex arrays. They draw at once, or become steps of the list that is being compiled.

use super::context::Context;
use super::lists::step::Step;
use crate::context::draw::arrays::elements::{Elements, extent_of};
use crate::context::draw::arrays::pointers::EDGE_FLAG;
use crate::context::draw::arrays::reader::bytes_of_kind;
use crate::context::draw::arrays::source::ArraySource;
use crate::context::draw::immediate::topology;
use crate::context::enums::*;
use crate::context::error::{non_negative, one_of};
use crate::context::objects::buffer::Storage;
use crate::context::types::GLenum;
use crate::context::{ClientMemory, GlError, Outcome};
use crate::math::Vec4;
use crate::math::simd::bits_in;
use crate::pipeline::POSITION;

const ELEMENTS_COMPILED_AT_ONCE: usize = 4096;

/// The call of immediate mode that does what an array's element does.
fn step_of(number: usize, value: Vec4) -> Step<Context> {
    match number {
        POSITION => Step::Vertex(value),
        EDGE_FLAG => Step::EdgeFlag(value[0] != 0.0),

        _ => Step::Attribute(number as u8, value),
    }
}

impl Context {
    pub fn array_element(&mut self, memory: &'static dyn ClientMemory, element: i32) -> Outcome {
        let (element, enabled) = (non_negative(element)? as u32, self.drawer.arrays.enabled);
        // The position comes last, since it makes the vertex.
        for number in bits_in(enabled & !(1 << POSITION)).chain(bits_in(enabled & 1 << POSITION)) {
            let array = self.drawer.arrays.open(memory, number)?;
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
        let arrays = self.drawer.arrays.open_enabled(memory)?;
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
        let (arrays, indices) =
            (self.drawer.arrays.open_enabled(memory)?, Storage::of(&self.drawer.arrays.index_buffer, memory)?);
        parts.into_iter().try_for_each(|(address, count)| {
            let bytes = indices.read(address, count as usize * width).unwrap_or_default();
            self.draw_from(mode, &arrays, Elements::Indexed { bytes, width })
        })
    }

    /// Leaves the current values as they are.
    pub(crate) fn draw_from(&mut self, mode: GLenum, source: &dyn ArraySource, elements: Elements<'_>) -> Outcome {
        if self.lists.is_compiling() {
            self.compile_draw(mode, source, elements);
            return Ok(());
        }
        self.drawer.draw_arrays(mode, source, elements)
    }

    /// A list keeps the data, as the calls of immediate mode that would draw the same.
    fn compile_draw(&mut self, mode: GLenum, source: &dyn ArraySource, elements: Elements<'_>) {
        let (mut steps, mut listed) = (vec![Step::Begin(mode)], Vec::new());
        for start in (0..elements.len()).step_by(ELEMENTS_COMPILED_AT_ONCE) {
            listed.clear();
            elements.append(start..elements.len().min(start + ELEMENTS_COMPILED_AT_ONCE), &mut listed);
            let readers = source.readers(u32::MAX, extent_of(&listed));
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
