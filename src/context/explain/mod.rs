//! The library's half of `ferrogl explain`: it follows a program's calls and writes what it saw as JSON at exit.
//!
//! This file has the hooks. Unless the command has set `FERROGL_TRACE`, each is one test of a flag. A traced context
//! completes each draw before the next call changes any state, so that `measure` and `checks` see a draw alone.

mod call;
mod checks;
pub mod crash;
mod findings;
mod measure;
mod record;
mod site;
mod stacks;
mod tracer;

use super::{Argument, Context, GlError, Surface, current, gate};
use crate::math::float_mode;
use crate::settings::{parsed, variable};
use once_cell::sync::Lazy;
use parking_lot::Mutex;
use std::time::Duration;
use tracer::Tracer;

static TRACER: Lazy<Option<Mutex<Tracer>>> = Lazy::new(|| {
    let file = variable("FERROGL_TRACE")?;
    let pixel = parsed("FERROGL_TRACE_PIXEL", "X,Y", |text| {
        text.split_once(',').and_then(|(x, y)| Some([x.parse().ok()?, y.parse().ok()?]))
    });
    site::at_exit(write_trace);
    Some(Mutex::new(Tracer::new(file.into(), pixel, variable("FERROGL_TRACE_MESHES").is_some())))
});

/// `work` must make no GL call.
fn with<R: Default>(work: impl FnOnce(&mut Tracer) -> R) -> R {
    TRACER.as_ref().map(|tracer| float_mode::with_default(|| work(&mut tracer.lock()))).unwrap_or_default()
}

#[inline]
pub fn is_on() -> bool {
    TRACER.is_some()
}

/// A new context's number in the trace, if there is one.
pub(super) fn register() -> Option<usize> {
    crash::watch();
    with(|tracer| Some(tracer.add_context()))
}

fn settle_current_context() {
    if current::handle().is_some() {
        gate::run(Context::finish_drawing);
    }
}

extern "C" fn write_trace() {
    // If `exit` came from a signal handler, this very thread may hold the lock.
    if TRACER.as_ref().is_some_and(|tracer| tracer.try_lock_for(Duration::from_secs(5)).is_some()) {
        settle_current_context();
        with(Tracer::write);
    }
}

/// Called from a signal handler, with an address just after the instruction at fault.
fn write_trace_after_crash(site: Option<usize>) {
    if TRACER.as_ref().is_some_and(|tracer| tracer.try_lock_for(Duration::from_secs(1)).is_some()) {
        crate::fault::contained(|| {
            // A call that was cut off may have left its context half changed.
            if with(|tracer| tracer.note_crash(site)) {
                settle_current_context();
            }
            with(Tracer::write);
        });
    }
}

pub fn end_frame() {
    if is_on() {
        settle_current_context();
        with(Tracer::end_frame);
    }
}

pub fn note_title(title: &[u8]) {
    with(|tracer| _ = tracer.title.get_or_insert_with(|| String::from_utf8_lossy(title).into_owned()));
}

/// A callback that ends in a tail call leaves only the call of the main loop on the stack, which would mislead.
pub fn note_main_loop() {
    with(|tracer| tracer.sites.ignore_caller());
}

pub(super) fn note_swap(surface: &Surface) {
    with(|tracer| tracer.note_swap(surface));
}

/// The GLUT callbacks that have rules of their own.
#[derive(Clone, Copy, PartialEq)]
pub enum Callback {
    Display,
    Reshape,
}

pub fn during(callback: Option<Callback>, run: impl FnOnce()) {
    let outer = with(|tracer| tracer.enter_callback(callback));
    run();
    with(|tracer| tracer.leave_callback(outer));
}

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

impl Context {
    #[inline(always)]
    pub(super) fn is_traced(&self) -> bool {
        self.trace.is_some()
    }

    /// Each entry point but those for a vertex and its attributes runs within this.
    #[inline(always)]
    pub fn traced<R, const N: usize>(
        &mut self,
        name: &'static str,
        arguments: impl FnOnce() -> [Argument; N],
        work: impl FnOnce(&mut Self) -> R,
    ) -> R {
        if self.is_traced() {
            self.enter_call(name, &arguments(), &[]);
        }
        let result = work(self);
        if self.is_traced() {
            self.leave_call();
        }
        result
    }

    #[cold]
    #[inline(never)]
    fn enter_call(&mut self, name: &'static str, arguments: &[Argument], text: &[u8]) {
        let Some(id) = self.trace else { return };
        if let Some(call) = with(|tracer| tracer.admit(id, self, name, arguments, text)) {
            self.settle();
            with(|tracer| tracer.enter(id, self, call, text));
        }
    }

    #[cold]
    #[inline(never)]
    fn leave_call(&mut self) {
        let Some(id) = self.trace else { return };
        if with(|tracer| tracer.must_settle_to_leave(id)) {
            self.settle();
        }
        with(|tracer| tracer.leave(id, self));
    }

    /// Draws what is waiting, unless the frame has grown too long to tell its draws apart.
    fn settle(&mut self) {
        if !with(|tracer| tracer.frame.is_full) {
            self.finish_drawing();
        }
    }

    /// The batch is about to be handed on.
    #[inline]
    pub(super) fn trace_batch(&mut self) {
        if let Some(id) = self.trace.filter(|_| !self.renderer.batch.is_empty()) {
            with(|tracer| tracer.measure_batch(id, self));
        }
    }

    /// All that was handed on is in the planes.
    #[inline]
    pub(super) fn trace_fragments(&self) {
        if let Some(id) = self.trace {
            with(|tracer| tracer.count_fragments(id, self));
        }
    }

    pub(super) fn trace_error(&self, error: GlError, name: &str, arguments: &[Argument]) {
        if self.is_traced() {
            with(|tracer| tracer.note_error(error, name, arguments));
        }
    }

    /// This context was made because a call found none.
    pub(super) fn trace_missing_window(&mut self) {
        if let Some(id) = self.trace {
            with(|tracer| tracer.note_missing_window(id));
        }
    }
}
