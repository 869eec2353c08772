//! The program's callbacks, and how they are run.

use super::enums::*;
use super::report;
use super::state::{self, Callback, CallbackSlot, Glut, Id};
use crate::context::{client as gl, observer};
use std::sync::Arc;

/// Sets a callback of the current window, if there is one.
pub fn set(call: &str, slot: CallbackSlot, callback: Option<Callback>) {
    if slot == CallbackSlot::Display && callback.is_none() {
        return report::error(&format!("{call}: the display callback cannot be null"));
    }
    state::initialized(call, |glut| match (glut.window(), callback) {
        (Some(window), Some(callback)) => drop(window.callbacks.insert(slot, callback)),
        (Some(window), None) => drop(window.callbacks.remove(&slot)),
        (None, _) => {}
    });
}

/// A visibility callback is a status callback that hears only whether any of the window shows.
pub fn as_status_callback(on_visibility: Callback) -> Callback {
    Arc::new(move |status| on_visibility(&[matches!(status, [GLUT_FULLY_RETAINED | GLUT_PARTIALLY_RETAINED]).into()]))
}

pub(super) fn run(callback: &Callback, arguments: &[i32]) {
    state::with(|glut| glut.turn.ran_callback = true);
    callback(arguments);
    if state::with(|glut| glut.settings.reports_gl_errors && glut.current_window != 0) {
        report::warn_of_gl_errors();
    }
}

/// Runs a window's callback, with that window current. False if it has none.
pub(super) fn invoke(id: Id, slot: CallbackSlot, arguments: &[i32]) -> bool {
    let callback = state::with(|glut| {
        let callback = glut.windows.get(&id)?.callbacks.get(&slot)?.clone();
        glut.select_window(id);
        Some(callback)
    });
    let traced = match slot {
        CallbackSlot::Display => Some(observer::CallbackKind::Display),
        CallbackSlot::Reshape => Some(observer::CallbackKind::Reshape),
        _ => None,
    };
    callback.inspect(|callback| observer::during(traced, || run(callback, arguments))).is_some()
}

/// As [`invoke`], and then the current window is again what it was.
pub(super) fn invoke_aside(id: Id, slot: CallbackSlot, arguments: &[i32]) -> bool {
    let previous = state::with(|glut| glut.current_window);
    let has_run = invoke(id, slot, arguments);
    if has_run && slot == CallbackSlot::Display && state::with(|glut| glut.is_shown_on_flush(id)) {
        gl::glFlush();
    }
    state::with(|glut| glut.select_window(previous));
    has_run
}

impl Glut {
    fn is_shown_on_flush(&self, id: Id) -> bool {
        let window = self.windows.get(&id);
        window.is_some_and(|window| window.native.is_some() && !window.drawable.config.format().double_buffered)
    }
}
