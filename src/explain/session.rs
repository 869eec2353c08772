//! The process's one tracer, and the writing of its trace at the end.

use super::site;
use super::tracer::Tracer;
use crate::context::{current, gate};
use crate::math::float_mode;
use crate::settings::{parsed, variable};
use once_cell::sync::Lazy;
use parking_lot::Mutex;
use std::time::Duration;

static TRACER: Lazy<Option<Mutex<Tracer>>> = Lazy::new(|| {
    let file = variable("FERROGL_TRACE")?;
    let pixel = parsed("FERROGL_TRACE_PIXEL", "X,Y", |text| {
        text.split_once(',').and_then(|(x, y)| Some([x.parse().ok()?, y.parse().ok()?]))
    });
    site::at_exit(write_trace);
    Some(Mutex::new(Tracer::new(file.into(), pixel, variable("FERROGL_TRACE_MESHES").is_some())))
});

/// `work` must make no GL call.
pub fn with_tracer<R: Default>(work: impl FnOnce(&mut Tracer) -> R) -> R {
    TRACER.as_ref().map(|tracer| float_mode::with_default(|| work(&mut tracer.lock()))).unwrap_or_default()
}

#[inline]
pub fn is_on() -> bool {
    TRACER.is_some()
}

pub fn settle_current_context() {
    if current::handle().is_some() {
        gate::run(|context| context.drawer.finish_drawing());
    }
}

extern "C" fn write_trace() {
    // If `exit` came from a signal handler, this very thread may hold the lock.
    if TRACER.as_ref().is_some_and(|tracer| tracer.try_lock_for(Duration::from_secs(5)).is_some()) {
        settle_current_context();
        with_tracer(Tracer::write);
    }
}

/// Called from a signal handler, with an address just after the instruction at fault.
pub fn write_trace_after_crash(site: Option<usize>) {
    if TRACER.as_ref().is_some_and(|tracer| tracer.try_lock_for(Duration::from_secs(1)).is_some()) {
        crate::fault::contained(|| {
            // A call that was cut off may have left its context half changed.
            if with_tracer(|tracer| tracer.note_crash(site)) {
                settle_current_context();
            }
            with_tracer(Tracer::write);
        });
    }
}
