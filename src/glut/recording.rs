//! The picture that is saved: one top-level window, with its subwindows laid over it.

use super::state::{self, Glut, Id};
use crate::context::current;
use crate::window::binding::{Api, Binding};
use crate::window::options::options;
use crate::window::picture::Picture;
use crate::window::script::Step;
use crate::window::{output, process};
use once_cell::sync::Lazy;
use parking_lot::Once;

/// A program may draw and call `exit` within one turn. This handler runs before the one that saves the picture.
pub(super) fn start() {
    extern "C" fn record_at_exit() {
        // Only the thread that draws can complete the drawing.
        if Binding::current(Api::Glx).context != 0 {
            state::try_with(Glut::record);
        }
    }
    static ONCE: Once = Once::new();
    if options().output.is_some() {
        ONCE.call_once(|| process::at_exit(record_at_exit));
    }
}

impl Glut {
    pub(super) fn note_new_window(&self) {
        static ONCE: Once = Once::new();
        if self.connection().is_none() && !is_saved() {
            ONCE.call_once(|| crate::say!("there is no display; to see the picture, set FERROGL_OUTPUT=picture.png"));
        }
    }

    /// The top-level window that is saved and gets the script's input.
    pub(super) fn subject(&self) -> Id {
        let is_open = |id: &Id| self.windows.contains(*id);
        let chosen = [self.playback.chosen_window, self.game_mode.window].into_iter().find(is_open);
        let first = |is_shown| self.windows.children(0).find(|(_, window)| window.is_shown == is_shown);
        chosen.or_else(|| Some(first(true).or_else(|| first(false))?.0)).unwrap_or(0)
    }

    /// Renews the last picture if it is out of date. Tells whether any window was drawn to.
    pub(super) fn record(&mut self) -> bool {
        // An X window shows only what was flushed, and a lost server calls `exit` from within a GL call.
        if self.connection().is_none() {
            current::complete_drawing();
        }
        let drawn = self.windows.values().filter(|window| window.drawable.surface.take_front_changed()).count();
        let is_stale = std::mem::take(&mut self.turn.is_rearranged) || drawn > 0;
        if (is_stale || !output::has_picture()) && self.subject() != 0 {
            output::show(|picture| self.compose(self.subject(), picture));
        }
        drawn > 0
    }

    pub(super) fn compose(&self, id: Id, picture: &mut Picture) {
        let Some(window) = self.windows.get(&id) else { return };
        picture.capture(&window.drawable.surface);
        // Each subwindow that is being composed, with its position and the siblings that are still to come.
        let mut unfinished: Vec<(Picture, _, _)> = Vec::new();
        let mut waiting = self.windows.stacked(id).into_iter();
        loop {
            if let Some((id, child)) = waiting.next() {
                let mut part = Picture::EMPTY;
                part.capture(&child.drawable.surface);
                let siblings = std::mem::replace(&mut waiting, self.windows.stacked(id).into_iter());
                unfinished.push((part, child.position, siblings));
            } else if let Some((part, position, siblings)) = unfinished.pop() {
                unfinished.last_mut().map_or(&mut *picture, |parent| &mut parent.0).paste(&part, position);
                waiting = siblings;
            } else {
                return;
            }
        }
    }
}

/// Whether the program's pictures go to a file.
pub(super) fn is_saved() -> bool {
    static IS_SAVED: Lazy<bool> =
        Lazy::new(|| options().output.is_some() || options().input.iter().any(|step| matches!(step, Step::Save(_))));
    *IS_SAVED
}
