//! Makes the many GL calls of a GLU or GLUT call appear as that one call.

use super::session::is_on;
use crate::context::dispatch::context::Context;
use crate::context::{Argument, gate};

/// Shows the GL calls of `work` as one call of GLU or GLUT, in display lists too.
#[inline]
pub fn as_one_call<R>(name: &'static str, numbers: &[f64], work: impl FnOnce() -> R) -> R {
    enclosed(name, numbers, &[], work)
}

/// As [`as_one_call`], for a call that draws Latin-1 text.
#[inline]
pub fn as_text(name: &'static str, text: &[u8], work: impl FnOnce()) {
    enclosed(name, &[], text, work);
}

#[inline]
fn enclosed<R>(name: &'static str, numbers: &[f64], text: &[u8], work: impl FnOnce() -> R) -> R {
    let is_traced = is_on();
    if is_traced {
        submit_entry(name, numbers.iter().copied().map(Argument::Number).collect(), text.to_vec());
    }
    let result = work();
    if is_traced {
        submit_exit();
    }
    result
}

#[cold]
fn submit_entry(name: &'static str, arguments: Vec<Argument>, text: Vec<u8>) {
    gate::listed(move |context| context.enter_call(name, &arguments, &text));
}

#[cold]
fn submit_exit() {
    gate::listed(Context::leave_call);
}
