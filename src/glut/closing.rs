//! Destroying windows: at the program's request, by the close button, and when GLUT or the program ends.

use super::callbacks;
use super::enums::*;
use super::menu;
use super::state::{self, CallbackSlot, Glut, Id};
use crate::window::binding::{Api, Binding};
use crate::window::drawable::DrawableKind;
use crate::window::x11::Xid;
use crate::window::{glx, output, process};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// The process whose exit handler is pending. The windows of its parent are not a child's to close.
static OWNER: AtomicU32 = AtomicU32::new(0);

/// Destroys the windows that are marked for it.
pub(super) fn close_marked() {
    state::with(|glut| !glut.closing.is_empty() && glut.record());
    // A window stays marked until it has gone, since a close callback may throw.
    while let Some(id) = state::with(|glut| glut.closing.front().copied()) {
        close(id);
        state::with(|glut| (glut.closing.front() == Some(&id)).then(|| glut.closing.pop_front()));
    }
}

/// The close button.
pub(super) fn close_at_once(id: Id) {
    if state::with(|glut| glut.windows.contains(id)) {
        state::with(|glut| {
            glut.record();
            glut.turn.was_closed = true;
            glut.is_leaving |= glut.settings.action_on_close != GLUT_ACTION_CONTINUE_EXECUTION;
            glut.closing.push_back(id);
        });
        close(id);
    }
}

/// Destroys all menus and windows.
pub(super) fn close_all() {
    state::with(Glut::record);
    state::with(Glut::leave_game_mode);
    close_marked();
    state::with(|glut| glut.menus.ids()).into_iter().for_each(menu::destroy);
    close(0);
}

/// As in freeglut, `exit` runs the callbacks of all that is left. The windows stay, for later exit handlers.
pub(super) fn close_at_exit() {
    extern "C" fn handler() {
        let is_ours = OWNER.swap(0, Relaxed) == std::process::id();
        // Another thread's callbacks would run beside the loop, and a lost server calls `exit` from within a GL call.
        let is_usable = |glut: &mut Glut| {
            glut.thread == process::this_thread() && glut.connection().is_none_or(|connection| !connection.is_lost())
        };
        // At a limit the run is cut off where it is.
        if !is_ours || output::is_at_limit() || state::try_with(is_usable) != Some(true) {
            return;
        }
        let marked: Vec<_> = state::with(|glut| {
            glut.record();
            glut.leave_game_mode();
            glut.closing.iter().flat_map(|&id| glut.windows.children_first(id)).collect()
        });
        marked.into_iter().for_each(announce);
        state::with(|glut| glut.menus.ids()).into_iter().for_each(menu::announce_destruction);
        state::with(|glut| glut.windows.children_first(0)).into_iter().for_each(announce);
    }
    if OWNER.swap(std::process::id(), Relaxed) == 0 {
        process::at_exit(handler);
    }
}

/// Destroys a window and those in it, each after its close callback.
fn close(id: Id) {
    let (members, is_subwindow) = state::with(|glut| {
        (glut.windows.children_first(id), glut.windows.get(&id).is_some_and(|window| window.parent != 0))
    });
    for member in members {
        announce(member);
        // The callback may have given it new children.
        state::with(|glut| glut.windows.children_first(member).into_iter().for_each(|id| glut.remove_window(id)));
    }
    state::with(|glut| glut.turn.is_rearranged |= is_subwindow);
}

/// Runs a window's close callback, once, and leaves the current window as it was.
fn announce(id: Id) {
    let found = state::with(|glut| {
        let found = (glut.windows.get_mut(&id)?.callbacks.remove(&CallbackSlot::Close)?, glut.current_window);
        glut.select_window(id);
        Some(found)
    });
    if let Some((on_close, previous)) = found {
        callbacks::run(&on_close, &[]);
        state::with(|glut| glut.select_window(previous));
    }
}

impl Glut {
    fn remove_window(&mut self, id: Id) {
        self.menus.close_popups_of(id);
        self.requesting.remove(&id);
        if self.current_window == id {
            self.current_window = 0;
        }
        let Some((window, display)) = self.windows.remove(id).zip(self.display.as_ref()) else { return };
        if Binding::current(Api::Glx).draw as Xid == window.xid {
            glx::release();
        }
        // The program may have destroyed either through GLX.
        let _ = display.destroy_drawable(window.xid, DrawableKind::Window);
        match self.context_users.remove(&window.context) {
            Some(users @ 2..) => _ = self.context_users.insert(window.context, users - 1),
            _ => _ = display.destroy_context(window.context),
        }
    }
}
