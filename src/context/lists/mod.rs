//! Display lists. A list is a sequence of steps; `glEndList` turns runs of vertices among them into meshes.

mod compile;
mod geometry;

use super::enums::*;
use super::error::{one_of, size_of_count};

use super::types::GLenum;
use super::{Argument, ClientMemory, Context, GlError, Outcome};
use crate::heap;
use crate::math::Vec4;
use bytemuck::pod_read_unaligned;
use geometry::Geometry;
use std::sync::Arc;

pub const MAX_NESTING: usize = 64;
/// A list that calls itself twice would take 2^64 steps, so a call gives up once it has hit the limit this often.
const MOST_REFUSALS: usize = 1 << 16;

pub enum Step {
    Begin(GLenum),
    End,
    Vertex(Vec4),
    Attribute(u8, Vec4),
    EdgeFlag(bool),
    /// From `Begin` to `End`, for a call that draws a whole primitive and leaves the current values alone.
    Draw(Box<[Step]>),
    Geometry(Box<Geometry>),
    Call(Box<dyn Fn(&mut Context) + Send + Sync>),
}

#[derive(Default)]
pub struct List(Vec<Step>);

struct Recording {
    name: u32,
    mode: GLenum,
    /// `None` once the memory has run out. The name then keeps its old list.
    steps: Option<Vec<Step>>,
}

#[derive(Default)]
pub struct Lists {
    recording: Option<Recording>,
    depth: usize,
    refusals: usize,
}

impl Lists {
    #[inline(always)]
    pub fn is_compiling(&self) -> bool {
        self.recording.is_some()
    }

    /// For when the lists that were running have been unwound.
    pub fn forget_calls(&mut self) {
        self.depth = 0;
    }

    /// The name and the mode of the list being compiled, or zeros.
    pub fn open(&self) -> [u32; 2] {
        self.recording.as_ref().map_or([0; 2], |recording| [recording.name, recording.mode])
    }
}

impl Context {
    /// Records the step if a list is being compiled, and runs it unless that is all that was asked for.
    pub(super) fn submit_step(&mut self, step: Step) {
        if self.lists.open()[1] != GL_COMPILE {
            self.run_step(&step);
        }
        if let Some(Recording { steps: Some(steps), .. }) = &mut self.lists.recording {
            if heap::make_room(steps, 1) { steps.push(step) } else { self.abandon_recording() }
        }
    }

    #[cold]
    pub(super) fn abandon_recording(&mut self) {
        self.lists.recording.iter_mut().for_each(|recording| recording.steps = None);
        self.raise(GlError::OUT_OF_MEMORY, "glNewList", &[]);
    }

    fn run_step(&mut self, step: &Step) {
        match *step {
            Step::Begin(mode) => self
                .traced("glBegin", || [Argument::Enum(mode)], |context| context.begin(mode))
                .unwrap_or_else(|error| self.raise(error, "glBegin", &[Argument::Number(mode.into())])),
            Step::End => self.end().unwrap_or_else(|error| self.raise(error, "glEnd", &[])),
            Step::Vertex(position) if self.try_quick_vertex(position) => {}
            Step::Vertex(position) => self.vertex(position),
            Step::Attribute(attribute, value) if self.set_attribute(attribute.into(), value) => {}
            Step::Attribute(..) => self.raise(super::texture::NO_SUCH_UNIT, "glMultiTexCoord", &[Argument::Pointer]),
            Step::EdgeFlag(flag) => self.set_edge_flag(flag),
            Step::Draw(ref steps) => self.run_draw(steps),
            Step::Geometry(ref geometry) => {
                self.draw_geometry(geometry).unwrap_or_else(|error| self.raise(error, "glBegin", &[Argument::Pointer]))
            }
            Step::Call(ref call) => call(self),
        }
    }

    fn run_draw(&mut self, steps: &[Step]) {
        if let Err(error) = self.outside_begin_end() {
            return self.raise(error, "a call that draws", &[]);
        }
        let kept = self.immediate.current;
        steps.iter().for_each(|step| self.run_step(step));
        self.immediate.current = kept;
    }

    pub fn draw_rectangle(&mut self, [left, bottom]: [f32; 2], [right, top]: [f32; 2]) {
        let [a, b, c, d] =
            [[left, bottom], [right, bottom], [right, top], [left, top]].map(|[x, y]| Step::Vertex([x, y, 0.0, 1.0]));
        let steps = [Step::Begin(GL_QUADS), a, b, c, d, Step::End];
        if self.lists.is_compiling() { self.submit_step(Step::Draw(steps.into())) } else { self.run_draw(&steps) }
    }

    pub fn new_list(&mut self, name: u32, mode: GLenum) -> Outcome {
        GlError::value("zero is no list's name").unless(name != 0)?;
        one_of(mode, &[GL_COMPILE, GL_COMPILE_AND_EXECUTE])?;
        GlError::operation("a list is being compiled already").unless(!self.lists.is_compiling())?;
        self.lists.recording = Some(Recording { name, mode, steps: Some(Vec::new()) });
        Ok(())
    }

    pub fn end_list(&mut self) -> Outcome {
        let recording = self.lists.recording.take().ok_or(GlError::operation("no list is being compiled"))?;
        let steps = recording.steps.filter(|_| heap::has_room()).ok_or(GlError::OUT_OF_MEMORY)?;
        let can_optimize = heap::has_room_for(compile::bytes_needed(&steps));
        let list = Arc::new(List(if can_optimize { compile::optimize(steps) } else { steps }));
        self.shared.lists.lock().set(recording.name, list);
        Ok(())
    }

    pub fn generate_lists(&mut self, count: i32) -> Outcome<u32> {
        let (mut lists, empty) = (self.shared.lists.lock(), Arc::<List>::default());
        let names = match lists.reserve(count) {
            Err(GlError::OUT_OF_MEMORY) => return Ok(0),
            names => names?,
        };
        names.clone().for_each(|name| lists.set(name, empty.clone()));
        Ok(names.min().unwrap_or(0))
    }

    pub fn delete_lists(&mut self, first: u32, count: i32) -> Outcome {
        if size_of_count(count)? > 0 {
            self.shared.lists.lock().remove_all(first..=first.saturating_add(count as u32 - 1));
        }
        Ok(())
    }

    pub fn is_list(&self, name: u32) -> Outcome<u8> {
        self.shared.lists.lock().exists(name)
    }

    pub fn set_list_base(&mut self, base: u32) {
        self.state.list_base = base;
    }

    pub fn call_list(&mut self, name: u32) {
        if self.lists.depth == MAX_NESTING {
            self.lists.refusals += 1;
            return;
        } else if self.lists.depth == 0 {
            self.lists.refusals = 0;
        }
        let Some(list) = self.shared.lists.lock().get(name).filter(|_| self.lists.refusals < MOST_REFUSALS) else {
            return;
        };
        self.lists.depth += 1;
        list.0.iter().for_each(|step| self.run_step(step));
        self.lists.depth -= 1;
    }

    pub fn call_lists(&mut self, offsets: &Outcome<Vec<u32>>) -> Outcome {
        let base = self.state.list_base;
        offsets.as_ref().map_err(|&error| error)?.iter().for_each(|offset| self.call_list(base.wrapping_add(*offset)));
        Ok(())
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
            GL_2_BYTES..=GL_4_BYTES => ((kind - GL_2_BYTES) as usize + 2, |bytes| {
                bytes.iter().fold(0, |sum, &byte| sum << 8 | u32::from(byte))
            }),
            _ => return Err(GlError::enumerant("there is no such type")),
        };
        let bytes = memory.read(address, size_of_count(count)? * width).unwrap_or_default();
        heap::collected(bytes.chunks(width).map(decode)).ok_or(GlError::OUT_OF_MEMORY)
    }
}
