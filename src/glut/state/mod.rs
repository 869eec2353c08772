//! GLUT's state, and the ways in. Nothing here runs the program's callbacks.

mod clock;
mod handles;
mod menus;
pub(super) mod popup;
mod progress;
mod settings;
mod sleep;
mod tree;
mod window;

pub use handles::{Callback, CallbackSlot, Id};
pub use menus::{Choice, Menu};
pub use popup::{Action, MenuEntry};
pub use settings::GameMode;
pub use window::{Requests, Showing, Window, WindowRecord, legal_size};

use super::report;
use crate::fault::contained;
use crate::window::glx::Display;
use crate::window::input::{Event, Modifiers, Point};
use crate::window::x11::{Connection, EventReader, NativeWindow};
use clock::Clock;
use menus::Menus;
use once_cell::sync::Lazy;
use parking_lot::Mutex;
use progress::{OwnLoop, Playback, Turn};
use settings::Settings;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::sync::Arc;
use tree::Tree;

/// With no display: its width and height in pixels, and then in millimetres.
const VIRTUAL_SCREEN: [i32; 4] = [1280, 1024, 339, 271];

#[derive(Default)]
pub struct Glut {
    pub settings: Settings,
    /// Set by `glutInit`.
    pub(super) display: Option<Display>,
    pub(super) reader: Option<EventReader>,
    pub(super) windows: Tree,
    /// The windows that have yet to hear of their position and size, the newest last.
    pub(super) unshaped: Vec<Id>,
    /// The windows that may have requests to carry out.
    pub(super) requesting: BTreeSet<Id>,
    /// The windows that go at the end of the turn, in that order.
    pub(super) closing: VecDeque<Id>,
    /// How many windows draw with each context.
    pub(super) context_users: BTreeMap<usize, usize>,
    pub(super) last_window_id: Id,
    pub(super) last_level: i64,
    pub current_window: Id,
    /// The thread that last made a window current.
    pub(super) thread: libc::pthread_t,
    pub menus: Menus,
    pub game_mode: GameMode,
    pub clock: Clock,
    pub idle: Option<Callback>,
    /// Events that are yet to be delivered.
    pub(super) queue: VecDeque<(Id, Event)>,
    /// Set while an input callback runs.
    pub(super) modifiers: Option<Modifiers>,
    pub(super) playback: Playback,
    pub(super) turn: Turn,
    pub(super) own_loop: OwnLoop,
    pub is_leaving: bool,
}

static GLUT: Lazy<Mutex<Glut>> = Lazy::new(Mutex::default);

/// `work` must not run the program's code. If it panics the result is zero.
pub fn with<R: Default>(work: impl FnOnce(&mut Glut) -> R) -> R {
    contained(|| work(&mut GLUT.lock())).unwrap_or_default()
}

/// For an exit handler, which may have been reached from inside [`with`].
pub(super) fn try_with<R>(work: impl FnOnce(&mut Glut) -> R) -> Option<R> {
    contained(|| GLUT.try_lock().map(|mut glut| work(&mut glut))).flatten()
}

/// As [`with`], but without `glutInit` it is an error that names `call`.
pub fn initialized<R: Default>(call: &str, work: impl FnOnce(&mut Glut) -> R) -> R {
    match with(|glut| Some(glut.display.is_some().then(|| work(glut)))) {
        Some(None) => report::error(&format!("{call} was called before glutInit")),
        outcome => outcome.flatten().unwrap_or_default(),
    }
}

/// As [`initialized`], and without a current window it is an error too.
pub fn with_window<R: Default>(call: &str, work: impl FnOnce(&mut Glut, Id) -> R) -> R {
    match initialized(call, |glut| Some((glut.current_window != 0).then(|| work(glut, glut.current_window)))) {
        Some(None) => report::error(&format!("{call} was called with no current window")),
        outcome => outcome.flatten().unwrap_or_default(),
    }
}

impl Glut {
    pub fn window(&mut self) -> Option<&mut Window> {
        self.windows.get_mut(&self.current_window)
    }

    /// Runs work of our own that may wait, as for a file, which must not pass for the program's sleep.
    pub(super) fn without_time<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        self.clock.pause();
        let outcome = work(self);
        self.clock.resume();
        outcome
    }

    /// Above all levels so far.
    pub(super) fn next_level(&mut self) -> i64 {
        self.last_level += 1;
        self.last_level
    }

    pub(super) fn native(&self, id: Id) -> Option<&NativeWindow> {
        self.windows.get(&id)?.native.as_ref()
    }

    /// Where a window's top left corner is on the screen.
    pub(super) fn origin(&self, id: Id) -> Point {
        let native = self.windows.get(&id).and_then(|window| window.native.as_ref());
        let add = |sum: Point, window: &Window| [0, 1].map(|axis| sum[axis].saturating_add(window.position[axis]));
        native.map_or_else(|| self.windows.lineage(id).fold([0; 2], add), NativeWindow::origin)
    }

    pub(super) fn connection(&self) -> Option<&Arc<Connection>> {
        self.display.as_ref()?.connection()
    }

    /// The width and height in pixels, and then in millimetres.
    pub(super) fn screen_measures(&self) -> [i32; 4] {
        self.connection().map_or(VIRTUAL_SCREEN, |connection| connection.screen_measures())
    }

    pub(super) fn screen_size(&self) -> [i32; 2] {
        let [width, height, ..] = self.screen_measures();
        [width, height]
    }
}
