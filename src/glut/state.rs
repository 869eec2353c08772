//! GLUT's state, and the ways in.

use super::callbacks::Callback;
use super::clock::Clock;
use super::game_mode::GameMode;
use super::init::Settings;
use super::menu::Menus;
use super::playback::Playback;
use super::report;
use super::windows::Window;
use crate::window::glx::Display;
use crate::window::input::{Event, Modifiers};
use crate::window::x11::{Connection, EventReader};
use once_cell::sync::Lazy;
use parking_lot::Mutex;
use std::collections::{BTreeMap, VecDeque};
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
    pub(super) windows: BTreeMap<Id, Window>,
    pub(super) last_window_id: Id,
    pub current_window: Id,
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
    pub is_leaving: bool,
}

/// What has happened since the last turn of the main loop ended.
#[derive(Default)]
pub(super) struct Turn {
    pub ran_callback: bool,
    pub swaps: u64,
    /// A window was moved, hidden or restacked, or another was chosen, so the saved picture is out of date.
    pub is_rearranged: bool,
}

static GLUT: Lazy<Mutex<Glut>> = Lazy::new(Mutex::default);

/// `work` must not run the program's code.
pub fn with<R>(work: impl FnOnce(&mut Glut) -> R) -> R {
    work(&mut GLUT.lock())
}

/// For an exit handler, which may have been reached from inside [`with`].
pub(super) fn try_with(work: impl FnOnce(&mut Glut)) {
    if let Some(mut glut) = GLUT.try_lock() {
        work(&mut glut);
    }
}

/// As [`with`], but without `glutInit` it is an error that names `call`.
pub fn initialized<R: Default>(call: &str, work: impl FnOnce(&mut Glut) -> R) -> R {
    let outcome = with(|glut| glut.display.is_some().then(|| work(glut)));
    outcome.unwrap_or_else(|| report::error(&format!("{call} was called before glutInit")))
}

/// As [`initialized`], and without a current window it is an error too.
pub fn with_window<R: Default>(call: &str, work: impl FnOnce(&mut Glut, Id) -> R) -> R {
    let outcome = initialized(call, |glut| (glut.current_window != 0).then(|| work(glut, glut.current_window)));
    outcome.unwrap_or_else(|| report::error(&format!("{call} was called with no current window")))
}

impl Glut {
    pub fn window(&mut self) -> Option<&mut Window> {
        self.windows.get_mut(&self.current_window)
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
