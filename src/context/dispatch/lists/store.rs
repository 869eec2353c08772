//! The lists by their names, and the one that is being compiled.

use super::compile::{bytes_needed, optimize};
use super::step::Step;
use crate::context::enums::*;
use crate::context::error::{non_negative, one_of};
use crate::context::objects::names::{Names, Shared};
use crate::context::types::GLenum;
use crate::context::{ClientMemory, GlError, Outcome};
use crate::heap;
use bytemuck::pod_read_unaligned;
use std::sync::Arc;

pub const MAX_LIST_NESTING: usize = 64;
/// A list that calls itself twice would take 2^64 steps, so a call gives up once it has hit the limit this often.
const MAX_REFUSALS: usize = 1 << 16;

pub type List<C> = Arc<Vec<Step<C>>>;
pub type NamedLists<C> = Shared<Names<List<C>>>;

struct Recording<C> {
    name: u32,
    mode: GLenum,
    /// `None` once the memory has run out. The name then keeps its old list.
    steps: Option<Vec<Step<C>>>,
}

#[derive(Default)]
pub struct Lists<C> {
    pub named: NamedLists<C>,
    recording: Option<Recording<C>>,
    depth: usize,
    refusals: usize,
}

impl<C> Lists<C> {
    #[inline(always)]
    pub fn is_compiling(&self) -> bool {
        self.recording.is_some()
    }

    /// For when the lists that were running have been unwound.
    pub fn forget_calls(&mut self) {
        self.depth = 0;
    }

    /// Of the list being compiled, or zero.
    pub fn open_name(&self) -> u32 {
        self.recording.as_ref().map_or(0, |recording| recording.name)
    }

    /// Of the list being compiled, or zero.
    pub fn open_mode(&self) -> GLenum {
        self.recording.as_ref().map_or(0, |recording| recording.mode)
    }

    #[inline]
    pub fn is_only_compiling(&self) -> bool {
        self.open_mode() == GL_COMPILE
    }

    /// False if the memory has just run out.
    #[inline]
    pub fn record(&mut self, step: Step<C>) -> bool {
        let Some(Recording { steps: Some(steps), .. }) = &mut self.recording else { return true };
        heap::make_room(steps, 1).then(|| steps.push(step)).is_some()
    }

    pub fn abandon_recording(&mut self) {
        self.recording.iter_mut().for_each(|recording| recording.steps = None);
    }

    /// The list to run, unless there is none or the calls are nested too deeply. [`Self::leave`] must follow.
    #[inline]
    pub fn enter(&mut self, name: u32) -> Option<List<C>> {
        if self.depth == MAX_LIST_NESTING {
            self.refusals += 1;
            return None;
        } else if self.depth == 0 {
            self.refusals = 0;
        }
        let list = self.named.lock().get(name).filter(|_| self.refusals < MAX_REFUSALS)?;
        self.depth += 1;
        Some(list)
    }

    #[inline]
    pub fn leave(&mut self) {
        debug_assert!(self.depth > 0, "no list is running");
        self.depth -= 1;
    }

    pub fn begin(&mut self, name: u32, mode: GLenum) -> Outcome {
        GlError::value("zero is no list's name").unless(name != 0)?;
        one_of(mode, &[GL_COMPILE, GL_COMPILE_AND_EXECUTE])?;
        GlError::operation("a list is being compiled already").unless(!self.is_compiling())?;
        self.recording = Some(Recording { name, mode, steps: Some(Vec::new()) });
        Ok(())
    }

    pub fn end(&mut self) -> Outcome {
        let recording = self.recording.take().ok_or(GlError::operation("no list is being compiled"))?;
        let steps = recording.steps.filter(|_| heap::has_room()).ok_or(GlError::OUT_OF_MEMORY)?;
        let can_optimize = heap::has_room_for(bytes_needed(&steps));
        let list = Arc::new(if can_optimize { optimize(steps) } else { steps });
        self.named.lock().set(recording.name, list);
        Ok(())
    }

    pub fn generate(&mut self, count: i32) -> Outcome<u32> {
        let (mut lists, empty) = (self.named.lock(), List::default());
        let names = match lists.reserve(count) {
            Err(GlError::OUT_OF_MEMORY) => return Ok(0),
            names => names?,
        };
        names.clone().for_each(|name| lists.set(name, empty.clone()));
        Ok(names.min().unwrap_or(0))
    }

    pub fn delete(&mut self, first: u32, count: i32) -> Outcome {
        if non_negative(count)? > 0 {
            self.named.lock().remove_all(first..=first.saturating_add(count as u32 - 1));
        }
        Ok(())
    }

    pub fn exists(&self, name: u32) -> Outcome<u8> {
        self.named.lock().exists(name)
    }
}

/// The argument of `glCallLists`.
pub fn list_offsets(memory: &dyn ClientMemory, count: i32, kind: GLenum, address: usize) -> Outcome<Vec<u32>> {
    let (width, decode): (usize, fn(&[u8]) -> u32) = match kind {
        GL_BYTE => (1, |bytes| bytes[0] as i8 as u32),
        GL_UNSIGNED_BYTE => (1, |bytes| bytes[0].into()),
        GL_SHORT => (2, |bytes| pod_read_unaligned::<i16>(bytes) as u32),
        GL_UNSIGNED_SHORT => (2, |bytes| pod_read_unaligned::<u16>(bytes).into()),
        GL_INT | GL_UNSIGNED_INT => (4, pod_read_unaligned),
        GL_FLOAT => {
            (4, |bytes| crate::math::float_mode::with_default(|| pod_read_unaligned::<f32>(bytes) as i64 as u32))
        }
        GL_2_BYTES..=GL_4_BYTES => {
            ((kind - GL_2_BYTES) as usize + 2, |bytes| bytes.iter().fold(0, |sum, &byte| sum << 8 | u32::from(byte)))
        }
        _ => return Err(GlError::enumerant("there is no such type")),
    };
    let bytes = memory.read(address, non_negative(count)? * width).unwrap_or_default();
    heap::collected(bytes.chunks(width).map(decode)).ok_or(GlError::OUT_OF_MEMORY)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_that_calls_itself_stops_at_the_nesting_limit() {
        let mut lists = Lists::<()>::default();
        let name = lists.generate(1).unwrap();
        assert_eq!(std::iter::from_fn(|| lists.enter(name)).count(), MAX_LIST_NESTING);
    }

    #[test]
    fn a_list_whose_recording_is_abandoned_does_not_come_to_exist() {
        let mut lists = Lists::<()>::default();
        lists.begin(7, GL_COMPILE).unwrap();
        lists.abandon_recording();
        assert_eq!((lists.end(), lists.exists(7)), (Err(GlError::OUT_OF_MEMORY), Ok(0)));
    }
}
