//! The picture that is saved: one top-level window, with its subwindows laid over it.

use super::state::{self, Glut, Id};
use crate::context::current;
use crate::window::binding::{Api, Binding};
use crate::window::options::options;
use crate::window::picture::Picture;
use crate::window::script::Step;
use crate::window::{output, process};
use parking_lot::Once;

/// A program may draw and call `exit` within one turn. This handler runs before the one that saves the picture.
pub(super) fn start() {
    extern "C" fn record_at_exit() {
        // Only the thread that draws can complete the drawing.
        if Binding::current(Api::Glx).context != 0 {
            state::try_with(|glut| _ = glut.record());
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
        let is_saved = options().output.is_some() || options().input.iter().any(|step| matches!(step, Step::Save(_)));
        if self.connection().is_none() && !is_saved {
            ONCE.call_once(|| crate::say!("there is no display; to see the picture, set FERROGL_OUTPUT=picture.png"));
        }
    }

    /// The top-level window that is saved and gets the script's input.
    pub(super) fn subject(&self) -> Id {
        let top_levels = self.windows.iter().filter(|(_, window)| window.parent == 0);
        let rank = |id: Id, is_shown: bool| (id != self.playback.chosen_window, id != self.game_mode.window, !is_shown);
        top_levels.min_by_key(|&(&id, window)| rank(id, window.is_shown)).map_or(0, |(&id, _)| id)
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
        let mut part = Picture::EMPTY;
        for (id, child) in self.children(id).into_iter().filter(|(_, child)| child.is_shown) {
            self.compose(id, &mut part);
            picture.paste(&part, child.position);
        }
    }
}
