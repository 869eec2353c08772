//! The ways from an entry point into the thread's context. Each row of the tables in `abi/gl` names one.
//!
//! All but the per-vertex ones set the default floating-point mode. Those do no arithmetic on their quick paths,
//! where reading the mode would cost more than the call.

use super::context::Context;
use super::current;
use super::current::{enter, shielded};
use super::lists::step::Step;
use crate::math::{Vec4, float_mode};

pub use super::current::run;

/// Goes into the display list if one is being compiled, and runs unless that is all that was asked for.
#[inline(always)]
pub fn listed(work: impl Fn(&mut Context) + Send + Sync + 'static) {
    listed_unless(false, work);
}

#[inline(always)]
pub fn listed_unless(is_immediate: bool, work: impl Fn(&mut Context) + Send + Sync + 'static) {
    #[inline(never)]
    fn record(call: Box<dyn Fn(&mut Context) + Send + Sync>) {
        step(Step::Call(call));
    }
    if !is_immediate && current::is_at_hand() && current::quickly(|context| context.lists.is_compiling()) {
        record(Box::new(work))
    } else {
        enter(&mut |context| work(context))
    }
}

#[inline(always)]
pub fn vertex(position: Vec4) {
    // Taking the numbers in registers, and unable to unwind, this is reached by a jump and needs no stack frame.
    #[inline(never)]
    extern "C" fn slowly(x: f32, y: f32, z: f32, w: f32) {
        if !current::quickly(|context| context.drawer.try_quick_vertex([x, y, z, w])) {
            step_without_callbacks(Step::Vertex([x, y, z, w]));
        }
    }
    if !current::quickly(|context| {
        context.drawer.immediate.has_short_vertices() && context.drawer.try_quick_vertex(position)
    }) {
        slowly(position[0], position[1], position[2], position[3]);
    }
}

#[inline(always)]
pub fn attribute(attribute: usize, value: Vec4) {
    #[inline(never)]
    extern "C" fn slowly(attribute: u8, x: f32, y: f32, z: f32, w: f32) {
        step_without_callbacks(Step::Attribute(attribute, [x, y, z, w]));
    }
    if !current::quickly(|context| {
        !context.lists.is_compiling() && context.drawer.state.current.set_attribute(attribute, value)
    }) {
        slowly(attribute as u8, value[0], value[1], value[2], value[3]);
    }
}

pub fn begin(mode: u32) {
    if !current::quickly(|context| {
        shielded(context, |context| !context.lists.is_compiling() && context.drawer.try_quick_begin(mode))
    }) {
        step(Step::Begin(mode));
    }
}

pub fn end() {
    if !current::quickly(|context| {
        shielded(context, |context| !context.lists.is_compiling() && context.drawer.try_quick_end())
    }) {
        step(Step::End);
    }
}

pub fn edge_flag(flag: u8) {
    step(Step::EdgeFlag(flag != 0));
}

#[inline(never)]
fn step(step: Step<Context>) {
    run(|context| context.submit_step(step));
}

/// For callers that cannot unwind. The debug callback hears of an error at the end of a later call.
#[inline(never)]
fn step_without_callbacks(step: Step<Context>) {
    float_mode::with_default(|| current::lend(|context| shielded(context, |context| context.submit_step(step))));
}
