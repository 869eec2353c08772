//! How far the main loop and the input script have come.

use super::handles::Id;
use crate::window::input::{Button, Point};
use crate::window::options::options;
use std::collections::BTreeSet;
use std::time::{Duration, Instant};

/// What has happened since the last turn of the main loop ended.
#[derive(Default)]
pub struct Turn {
    pub ran_callback: bool,
    pub swaps: u64,
    /// The user has pressed a window's close button.
    pub was_closed: bool,
    /// A window was moved, hidden or restacked, or another was chosen, so the saved picture is out of date.
    pub is_rearranged: bool,
}

/// What a loop of the program's own has done lately.
#[derive(Default)]
pub struct OwnLoop {
    /// The first of the turns in a row that had nothing to do, and their number.
    pub lull: Option<(Instant, u64)>,
    pub batch_turns: u64,
}

#[derive(Default)]
pub struct Playback {
    pub steps_done: usize,
    pub not_before: Duration,
    pub chosen_window: Id,
    /// Within the top-level window.
    pub pointer: Point,
    /// The window that has the pointer: the one under it, or the one where a drag began. 0 until it first moves.
    pub pointer_window: Id,
    /// The script has moved it, and not only the program.
    pub has_moved: bool,
    pub held_buttons: BTreeSet<Button>,
}

impl Playback {
    pub fn next_step(&self) -> Option<Duration> {
        (self.steps_done < options().input.len()).then_some(self.not_before)
    }
}
