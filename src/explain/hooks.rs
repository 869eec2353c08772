//! The observer: it passes each event on to the tracer.

use super::crash;
use super::session::{is_on, settle_current_context, with_tracer};
use super::tracer::Tracer;
use crate::context::draw::drawer::Drawer;
use crate::context::draw::observer::{CallbackKind, ObservedCall, Observer, install};
use crate::context::objects::surface::Surface;
use crate::context::{Argument, GlError};

struct Explainer;

#[used]
#[allow(unsafe_code, reason = "the loader runs what this section lists")]
#[unsafe(link_section = ".init_array")]
static AT_LOAD: extern "C" fn() = install_explainer;

/// The variables are read only at the first event, so a program may still set them.
extern "C" fn install_explainer() {
    install(&Explainer);
}

/// Draws what is waiting, unless the frame has grown too long to tell its draws apart.
fn settle(drawer: &mut Drawer) {
    if !with_tracer(|tracer| tracer.frame.is_full) {
        drawer.finish_drawing();
    }
}

impl Observer for Explainer {
    fn context_created(&self) -> Option<usize> {
        crash::watch();
        with_tracer(|tracer| Some(tracer.add_context()))
    }

    fn context_was_missing(&self, id: usize) {
        with_tracer(|tracer| tracer.note_missing_window(id));
    }

    fn call_entered(&self, id: usize, drawer: &mut Drawer, observed: ObservedCall<'_>) {
        if let Some(call) = with_tracer(|tracer| tracer.admit(id, drawer, observed)) {
            settle(drawer);
            with_tracer(|tracer| tracer.enter(id, drawer, call, observed.text));
        }
    }

    fn call_left(&self, id: usize, drawer: &mut Drawer) {
        if with_tracer(|tracer| tracer.must_settle_to_leave(id)) {
            settle(drawer);
        }
        with_tracer(|tracer| tracer.leave(id, drawer));
    }

    fn error_raised(&self, _: usize, error: GlError, name: &str, arguments: &[Argument]) {
        with_tracer(|tracer| tracer.note_error(error, name, arguments));
    }

    fn batch_ready(&self, id: usize, drawer: &mut Drawer) {
        with_tracer(|tracer| tracer.measure_batch(id, drawer));
    }

    fn drawing_finished(&self, id: usize, drawer: &Drawer) {
        with_tracer(|tracer| tracer.count_fragments(id, drawer));
    }

    fn window_titled(&self, title: &[u8]) {
        with_tracer(|tracer| _ = tracer.title.get_or_insert_with(|| String::from_utf8_lossy(title).into_owned()));
    }

    /// A callback that ends in a tail call leaves only the call of the main loop on the stack, which would mislead.
    fn main_loop_entered(&self) {
        with_tracer(|tracer| tracer.sites.ignore_caller());
    }

    fn callback_entered(&self, kind: Option<CallbackKind>) -> Option<CallbackKind> {
        with_tracer(|tracer| tracer.enter_callback(kind))
    }

    fn callback_left(&self, outer: Option<CallbackKind>) {
        with_tracer(|tracer| tracer.leave_callback(outer));
    }

    fn surface_swapped(&self, surface: &Surface) {
        with_tracer(|tracer| tracer.note_swap(surface));
    }

    fn frame_ended(&self) {
        if is_on() {
            settle_current_context();
            with_tracer(Tracer::end_frame);
        }
    }
}
