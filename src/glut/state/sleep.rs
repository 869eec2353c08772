//! Measures how long the program sleeps, by whatever call, from the kernel's accounts of its thread.
//!
//! Neither work nor a busy machine counts, so for a program that never sleeps the answer is exactly zero.

use crate::pipeline::last_contact_with_workers;
use crate::window::process::ThreadUsage;
use std::time::{Duration, Instant};

/// No sleep is shorter, which spares a busy wait the system calls.
const SHORTEST_SLEEP: Duration = Duration::from_micros(50);
/// Waits for the workers or for a disk look like sleep, but are hardly this long.
const LONGEST_OTHER_WAIT: Duration = Duration::from_millis(100);

#[derive(Default)]
pub struct SleepMeter(Option<Reading>);

struct Reading {
    time: Instant,
    usage: ThreadUsage,
}

impl SleepMeter {
    /// The sleep since the last call.
    pub fn take(&mut self) -> Duration {
        if self.0.as_ref().is_some_and(|last| last.time.elapsed() < SHORTEST_SLEEP) {
            return Duration::ZERO;
        }
        let (usage, time) = ThreadUsage::now(self.0.as_ref().map(|last| &last.usage));
        let now = Reading { time, usage };
        let slept = self.0.as_ref().map_or(Duration::ZERO, |last| now.sleep_since(last));
        self.0 = Some(now);
        slept
    }
}

impl Reading {
    fn sleep_since(&self, last: &Self) -> Duration {
        let (now, then) = (&self.usage, &last.usage);
        if now.thread != then.thread || now.waits == then.waits {
            return Duration::ZERO;
        }
        let awake = (now.running + now.queued).saturating_sub(then.running + then.queued);
        let asleep = (self.time - last.time).saturating_sub(awake);
        if asleep >= LONGEST_OTHER_WAIT {
            asleep
        } else if now.disk_reads != then.disk_reads {
            Duration::ZERO
        } else {
            last_contact_with_workers().map_or(asleep, |contact| asleep.min(self.time - contact))
        }
    }
}
