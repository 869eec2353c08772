//! GLUT's state, and the ways in.

use super::callbacks::Callback;
use super::clock::Clock;
use super::game_mode::GameMode;
use super::init::Settings;
use super::main_loop::OwnLoop;
use super::menu::Menus;
use super::playback::Playback;
use super::report;
use super::tree::Tree;
use super::windows::Window;
use crate::fault::contained;
use crate::window::glx::Display;
use crate::window::input::{Event, Modifiers};
use crate::window::x11::{Connection, EventReader};
use once_cell::sync::Lazy;
use parking_lot::Mutex;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::sync::Arc;

/// With no display: its width and height in pixels, and then in millimetres.
const VIRTUAL_SCREEN: [i32; 4] = [1280, 1024, 339, 271];

/// Windows and menus are numbered from 1, and 0 is none.
pub type Id = i32;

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

/// What has happened since the last turn of the main loop ended.
#[derive(Default)]
pub(super) struct Turn {
    pub ran_callback: bool,
    pub swaps: u64,
    /// The user has pressed a window's close button.
    pub was_closed: bool,
    /// A window was moved, hidden or restacked, or another was chosen, so the saved picture is out of date.
    pub is_rearranged: bool,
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
