//! GLUT's time and timers. With no display the time is virtual, so that a run is quick and repeatable.

use super::callbacks::Callback;
use crate::window::drawable::FRAME_TIME;
use std::collections::BTreeMap;
use std::time::{Duration, Instant};

/// So many readings within a frame move virtual time a millisecond on, which lets a busy wait end.
const READINGS_A_MILLISECOND: u32 = 100;

#[derive(Default)]
pub struct Clock {
    /// Set if the time is real.
    start: Option<Instant>,
    virtual_now: Duration,
    frame_start: Duration,
    readings: u32,
    /// By when they are due, and then in the order that they were set in.
    timers: BTreeMap<(Duration, u64), (Callback, i32)>,
    timers_set: u64,
}

impl Clock {
    pub(super) fn follow_real_time(&mut self) {
        self.start = Some(Instant::now());
    }

    pub(super) fn now(&self) -> Duration {
        self.start.map_or(self.virtual_now, |start| start.elapsed())
    }

    /// `GLUT_ELAPSED_TIME`, which wraps round.
    pub(super) fn read_milliseconds(&mut self) -> i32 {
        self.readings += 1;
        if self.readings == READINGS_A_MILLISECOND {
            self.readings = 0;
            self.virtual_now += Duration::from_millis(1);
        }
        self.now().as_millis() as i32
    }

    pub(super) fn end_frame(&mut self) {
        self.jump_to(self.frame_start + FRAME_TIME);
    }

    pub(super) fn jump_to(&mut self, time: Duration) {
        self.virtual_now = self.virtual_now.max(time);
        (self.frame_start, self.readings) = (self.virtual_now, 0);
    }

    pub fn set_timer(&mut self, milliseconds: u32, callback: Callback, value: i32) {
        self.timers_set += 1;
        self.timers
            .insert((self.now() + Duration::from_millis(milliseconds.into()), self.timers_set), (callback, value));
    }

    pub(super) fn next_timer(&self) -> Option<Duration> {
        self.timers.first_key_value().map(|(&(due, _), _)| due)
    }

    /// Timers that these set in their turn are not among them, so a timer of 0 ms cannot hold up the loop.
    pub(super) fn take_due_timers(&mut self) -> impl Iterator<Item = (Callback, i32)> + use<> {
        let later = self.timers.split_off(&(self.now(), u64::MAX));
        std::mem::replace(&mut self.timers, later).into_values()
    }
}
