//! GLUT's time and timers. With no display the time is virtual, so that a run is quick and repeatable.

use super::handles::Callback;
use super::sleep::SleepMeter;
use crate::window::picture::FRAME_TIME;
use std::collections::BTreeMap;
use std::time::{Duration, Instant};

/// So many readings within a frame move virtual time a millisecond on, which lets a busy wait end.
const READINGS_A_MILLISECOND: u32 = 100;
/// A shorter wait before the program first heeds the time is part of starting up, and differs from run to run.
const LONGEST_START: Duration = Duration::from_millis(50);

#[derive(Default)]
pub struct Clock {
    /// Set if the time is real.
    start: Option<Instant>,
    virtual_now: Duration,
    frame_start: Duration,
    readings: u32,
    meter: SleepMeter,
    /// The time when the program last read it or set a timer, and how long it has slept since.
    heeded: Option<Duration>,
    slept: Duration,
    /// By when they are due, and then in the order that they were set in.
    timers: BTreeMap<(Duration, u64), (Callback, i32)>,
    timers_set: u64,
}

impl Clock {
    pub fn follow_real_time(&mut self) {
        self.start = Some(Instant::now());
    }

    pub fn now(&self) -> Duration {
        self.start.map_or(self.virtual_now, |start| start.elapsed())
    }

    /// `GLUT_ELAPSED_TIME`, which wraps round.
    pub fn read_milliseconds(&mut self) -> i32 {
        self.readings += 1;
        if self.readings == READINGS_A_MILLISECOND {
            self.readings = 0;
            self.virtual_now += Duration::from_millis(1);
        }
        self.heed();
        self.now().as_millis() as i32
    }

    /// Moves virtual time on if the program has slept for longer than the frames have taken. So a sleep shows between
    /// two readings, while one that only limits the frame rate changes nothing.
    pub fn catch_up(&mut self) {
        self.pause();
        if self.heeded.is_some() || self.slept > LONGEST_START {
            // Whole milliseconds, since no sleep is as long as was asked to the microsecond.
            let slept = Duration::from_millis((self.slept + Duration::from_micros(100)).as_millis() as u64);
            let least = self.heeded.unwrap_or_default() + slept;
            if least > self.virtual_now {
                self.virtual_now = least;
                // The next frame must still come later.
                if least >= self.frame_start + FRAME_TIME {
                    self.frame_start = least;
                }
            }
        }
    }

    fn heed(&mut self) {
        self.catch_up();
        // Short sleeps add up for as long as the time stands still.
        if self.heeded.replace(self.virtual_now) != Some(self.virtual_now) {
            self.slept = Duration::ZERO;
        }
    }

    /// Counts the program's sleep up to now. What follows is not counted if [`Self::resume`] comes after it.
    pub fn pause(&mut self) {
        if self.start.is_none() {
            self.slept += self.meter.take();
        }
    }

    pub fn resume(&mut self) {
        if self.start.is_none() {
            self.meter.take();
        }
    }

    pub fn end_frame(&mut self) {
        self.jump_to(self.frame_start + FRAME_TIME);
    }

    pub fn jump_to(&mut self, time: Duration) {
        self.virtual_now = self.virtual_now.max(time);
        (self.frame_start, self.readings) = (self.virtual_now, 0);
    }

    pub fn set_timer(&mut self, milliseconds: u32, callback: Callback, value: i32) {
        self.heed();
        self.timers_set += 1;
        self.timers
            .insert((self.now() + Duration::from_millis(milliseconds.into()), self.timers_set), (callback, value));
    }

    pub fn next_timer(&self) -> Option<Duration> {
        self.timers.first_key_value().map(|(&(due, _), _)| due)
    }

    /// This moment, which comes after all timers that are set and due. One that they set in their turn comes later,
    /// so a timer of 0 ms cannot hold up the loop.
    pub fn moment(&self) -> (Duration, u64) {
        (self.now(), self.timers_set)
    }

    pub fn take_timer_due_at(&mut self, moment: (Duration, u64)) -> Option<(Callback, i32)> {
        self.timers.first_entry().filter(|timer| *timer.key() <= moment).map(|timer| timer.remove())
    }
}
