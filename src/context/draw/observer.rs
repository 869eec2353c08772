//! The one way in which a tool watches the library. It is installed from above, and nothing below knows what it is.
//!
//! A context that the observer does not watch pays one test of a field for each call, and none for a vertex.

use super::drawer::Drawer;
use crate::context::objects::surface::Surface;
use crate::context::{Argument, GlError};
use std::sync::OnceLock;

/// The callbacks of a toolkit that an observer can tell from the rest.
#[derive(Clone, Copy, PartialEq)]
pub enum CallbackKind {
    Display,
    Reshape,
}

/// A call that the program makes, or that a display list replays.
#[derive(Clone, Copy)]
pub struct ObservedCall<'a> {
    pub name: &'static str,
    pub arguments: &'a [Argument],
    /// What it draws, in Latin-1, if it draws text.
    pub text: &'a [u8],
    /// Whether a display list is being compiled, and its calls not executed.
    pub is_only_compiled: bool,
}

/// The methods that take an `id` come from within a GL call of a watched context, so they must make no GL call.
pub trait Observer: Sync {
    /// The `id` of a new context, or `None` to leave it unwatched.
    fn context_created(&self) -> Option<usize>;
    /// The context was made because a call found none.
    fn context_was_missing(&self, id: usize);
    /// Before each call but those for a vertex and its attributes.
    fn call_entered(&self, id: usize, drawer: &mut Drawer, call: ObservedCall<'_>);
    fn call_left(&self, id: usize, drawer: &mut Drawer);
    fn error_raised(&self, id: usize, error: GlError, name: &str, arguments: &[Argument]);
    /// The batch is about to go to the renderer, and may still be rewritten.
    fn batch_ready(&self, id: usize, drawer: &mut Drawer);
    /// All batches so far are in the framebuffer.
    fn drawing_finished(&self, id: usize, drawer: &Drawer);

    fn window_titled(&self, title: &[u8]);
    fn main_loop_entered(&self);
    /// Gives the callback that this one runs within, for [`Self::callback_left`].
    fn callback_entered(&self, kind: Option<CallbackKind>) -> Option<CallbackKind>;
    fn callback_left(&self, outer: Option<CallbackKind>);
    fn surface_swapped(&self, surface: &Surface);
    fn frame_ended(&self);
}

static OBSERVER: OnceLock<&'static dyn Observer> = OnceLock::new();

/// Only the first stays. It hears of no context that exists already.
pub fn install(observer: &'static dyn Observer) {
    OBSERVER.get_or_init(|| observer);
}

/// Tells the observer of an event, if there is one.
pub fn notify<R: Default>(event: impl FnOnce(&dyn Observer) -> R) -> R {
    OBSERVER.get().map(|&observer| event(observer)).unwrap_or_default()
}

/// Runs one of the program's callbacks.
pub fn during(kind: Option<CallbackKind>, callback: impl FnOnce()) {
    let outer = notify(|observer| observer.callback_entered(kind));
    callback();
    notify(|observer| observer.callback_left(outer));
}
