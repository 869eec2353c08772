//! The ways from an entry point into the thread's context. Each row of the tables in `abi/gl` names one.
//!
//! All but the per-vertex ones set the default floating-point mode. Those do no arithmetic on their quick paths,
//! where reading the mode would cost more than the call.

use super::lists::Step;
use super::{Context, current};
use crate::fault;
use crate::math::{Vec4, float_mode};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// A fault of ours must not end the host.
#[inline(always)]
pub(super) fn shielded<R: Default>(context: &mut Context, work: impl FnOnce(&mut Context) -> R) -> R {
    catch_unwind(AssertUnwindSafe(|| work(context))).unwrap_or_else(|_| {
        context.recover();
        R::default()
    })
}

/// One copy for all entry points, which would otherwise make up a tenth of the library.
#[inline(never)]
fn enter(work: &mut dyn FnMut(&mut Context)) {
    float_mode::with_default(|| current::lend(|context| shielded(context, work)));
    fault::run_postponed();
}

/// Runs at once, even while a display list is compiled. With no context, or within another call, the result is zero.
#[inline(always)]
pub fn run<R: Default>(work: impl FnOnce(&mut Context) -> R) -> R {
    let (mut work, mut result) = (Some(work), None);
    enter(&mut |context| result = work.take().map(|work| work(context)));
    result.unwrap_or_default()
}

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
        if !current::quickly(|context| context.try_quick_vertex([x, y, z, w])) {
            step_without_callbacks(Step::Vertex([x, y, z, w]));
        }
    }
    if !current::quickly(|context| context.has_short_vertices() && context.try_quick_vertex(position)) {
        slowly(position[0], position[1], position[2], position[3]);
    }
}

#[inline(always)]
pub fn attribute(attribute: usize, value: Vec4) {
    #[inline(never)]
    extern "C" fn slowly(attribute: u8, x: f32, y: f32, z: f32, w: f32) {
        step_without_callbacks(Step::Attribute(attribute, [x, y, z, w]));
    }
    if !current::quickly(|context| !context.lists.is_compiling() && context.set_attribute(attribute, value)) {
        slowly(attribute as u8, value[0], value[1], value[2], value[3]);
    }
}

pub fn begin(mode: u32) {
    if !current::quickly(|context| shielded(context, |context| context.try_quick_begin(mode))) {
        step(Step::Begin(mode));
    }
}

pub fn end() {
    if !current::quickly(|context| shielded(context, Context::try_quick_end)) {
        step(Step::End);
    }
}

pub fn edge_flag(flag: u8) {
    step(Step::EdgeFlag(flag != 0));
}

#[inline(never)]
fn step(step: Step) {
    run(|context| context.submit_step(step));
}

/// For callers that cannot unwind. The debug callback hears of an error at the end of a later call.
#[inline(never)]
fn step_without_callbacks(step: Step) {
    float_mode::with_default(|| current::lend(|context| shielded(context, |context| context.submit_step(step))));
}
