//! Runs the steps of immediate mode and of display lists, and records them while a list is compiled.

use super::context::Context;
use super::lists::step::Step;
use crate::context::enums::*;
use crate::context::state::texture_unit::NO_SUCH_UNIT;
use crate::context::{Argument, GlError, Outcome};

impl Context {
    /// Records the step if a list is being compiled, and runs it unless that is all that was asked for.
    pub fn submit_step(&mut self, step: Step<Self>) {
        if !self.lists.is_only_compiling() {
            self.run_step(&step);
        }
        if self.lists.is_compiling() {
            // A vertex on the quick path would pass the list by.
            self.drawer.immediate.leave_quick_path();
            if !self.lists.record(step) {
                self.abandon_recording();
            }
        }
    }

    #[cold]
    pub fn abandon_recording(&mut self) {
        self.lists.abandon_recording();
        self.raise(GlError::OUT_OF_MEMORY, "glNewList", &[]);
    }

    fn run_step(&mut self, step: &Step<Self>) {
        match *step {
            Step::Begin(mode) => self
                .observed("glBegin", || [Argument::Enum(mode)], |context| context.drawer.begin(mode))
                .unwrap_or_else(|error| self.raise(error, "glBegin", &[Argument::Number(mode.into())])),
            Step::End => self.drawer.end().unwrap_or_else(|error| self.raise(error, "glEnd", &[])),
            Step::Vertex(position) if self.drawer.try_quick_vertex(position) => {}
            Step::Vertex(position) => self.drawer.vertex(position),
            Step::Attribute(attribute, value) if self.drawer.state.current.set_attribute(attribute.into(), value) => {}
            Step::Attribute(..) => self.raise(NO_SUCH_UNIT, "glMultiTexCoord", &[Argument::Pointer]),
            Step::EdgeFlag(flag) => self.drawer.set_edge_flag(flag),
            Step::Draw(ref steps) => self.run_draw(steps),
            Step::Geometry(ref geometry) => self
                .drawer
                .draw_geometry(geometry)
                .unwrap_or_else(|error| self.raise(error, "glBegin", &[Argument::Pointer])),
            Step::Call(ref call) => call(self),
        }
    }

    fn run_draw(&mut self, steps: &[Step<Self>]) {
        if let Err(error) = self.drawer.outside_begin_end() {
            return self.raise(error, "a call that draws", &[]);
        }
        let kept = self.drawer.state.current;
        steps.iter().for_each(|step| self.run_step(step));
        self.drawer.state.current = kept;
    }

    pub fn draw_rectangle(&mut self, [left, bottom]: [f32; 2], [right, top]: [f32; 2]) {
        let [a, b, c, d] =
            [[left, bottom], [right, bottom], [right, top], [left, top]].map(|[x, y]| Step::Vertex([x, y, 0.0, 1.0]));
        let steps = [Step::Begin(GL_QUADS), a, b, c, d, Step::End];
        if self.lists.is_compiling() { self.submit_step(Step::Draw(steps.into())) } else { self.run_draw(&steps) }
    }

    pub fn call_list(&mut self, name: u32) {
        if let Some(list) = self.lists.enter(name) {
            list.iter().for_each(|step| self.run_step(step));
            self.lists.leave();
        }
    }

    pub fn call_lists(&mut self, offsets: &Outcome<Vec<u32>>) -> Outcome {
        let base = self.drawer.state.list_base;
        offsets.as_ref().map_err(|&error| error)?.iter().for_each(|offset| self.call_list(base.wrapping_add(*offset)));
        Ok(())
    }
}
