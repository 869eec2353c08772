//! Counts frames and saves them, as `FERROGL_FRAMES` and `FERROGL_OUTPUT` ask.
//!
//! The last picture is kept as a copy, so that saving it at exit needs neither a context nor a window.

mod animation;
mod still;

use super::options::options;
use super::output_name::{OutputName, PictureFormat};
use super::picture::{FRAME_TIME, Picture};
use super::{file, process, x11};
use crate::say;
use crate::settings::fail;
use animation::Animation;
use parking_lot::Mutex;
use std::io;
use std::path::Path;
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicU64, Ordering::Relaxed};
use std::time::Duration;

/// Where a run ends if nobody can close its window.
pub const FRAMES_WITH_NO_DISPLAY: u64 = 600;

struct OutputRecording {
    /// Its path is absolute, since the program may change its directory.
    name: OutputName,
    last: Picture,
    /// The last picture belongs to no counted frame yet.
    is_last_new: bool,
    last_time: Duration,
    saved_frames: u64,
    animation: Option<Animation>,
}

static RECORDING: Mutex<Option<OutputRecording>> = Mutex::new(None);
/// The process that has shown the pictures. A child that only inherits them saves nothing.
static OWNER: AtomicU32 = AtomicU32::new(0);
static FRAMES: AtomicU64 = AtomicU64::new(0);
/// Those that count towards the default limit.
static UNWATCHED_FRAMES: AtomicU64 = AtomicU64::new(0);
static IS_AT_LIMIT: AtomicBool = AtomicBool::new(false);

/// Each window system calls this first. It checks the variables and arranges for the last frame to be saved.
pub fn start() {
    static ONCE: parking_lot::Once = parking_lot::Once::new();
    ONCE.call_once(|| {
        crate::pipeline::check_settings();
        crate::version::check_settings();
        if let Some(name) = options().output.clone() {
            let (last, last_time) = (Picture::EMPTY, Duration::ZERO);
            let recording =
                OutputRecording { name, last, is_last_new: false, last_time, saved_frames: 0, animation: None };
            *RECORDING.lock() = Some(recording);
            OWNER.store(std::process::id(), Relaxed);
            process::at_exit(finish);
        }
    });
}

pub fn has_picture() -> bool {
    RECORDING.lock().as_ref().is_some_and(|recording| !recording.last.is_empty())
}

/// Has `paint` renew the last picture, if anyone wants it.
pub fn show(paint: impl FnOnce(&mut Picture)) {
    if let Some(recording) = &mut *RECORDING.lock() {
        paint(&mut recording.last);
        recording.is_last_new = true;
        if OWNER.swap(std::process::id(), Relaxed) != std::process::id() {
            // Dropping it would write to the parent's file.
            std::mem::forget(recording.animation.take());
        }
    }
}

/// Counts the last picture as a frame: one of GLUT's at `time`, or else a swap, a sixtieth of a second after the one
/// before. At the limit this ends the program, so the caller holds no lock.
pub fn end_frame(time: Option<Duration>, has_no_default_limit: bool) {
    crate::context::observer::notify(|observer| observer.frame_ended());
    if let Some(recording) = &mut *RECORDING.lock() {
        recording.add_frame(time);
    }
    let frames = FRAMES.fetch_add(1, Relaxed) + 1;
    // A pbuffer's swap shows nothing, yet the program has a display.
    let is_unwatched = !(has_no_default_limit || time.is_none() && x11::is_connected());
    match options().frames {
        Some(limit) if frames == limit => stop_at_limit(),
        None if is_unwatched && UNWATCHED_FRAMES.fetch_add(1, Relaxed) + 1 == FRAMES_WITH_NO_DISPLAY => {
            say!("stopped after {frames} frames; FERROGL_FRAMES sets another limit, and 0 is none");
            stop_at_limit()
        }
        _ => {}
    }
}

fn stop_at_limit() -> ! {
    IS_AT_LIMIT.store(true, Relaxed);
    process::exit(0)
}

/// Whether the limit on frames is ending the program.
pub fn is_at_limit() -> bool {
    IS_AT_LIMIT.load(Relaxed)
}

/// A failure ends the program, with a message.
pub fn save(picture: &Picture, path: &Path, format: PictureFormat) {
    let saved = match format {
        PictureFormat::Png => file::write_whole(path, |out| still::write_png(picture, out)),
        PictureFormat::Ppm => file::write_whole(path, |out| still::write_ppm(picture, out)),
        _ => Animation::start(path, format, picture, Duration::ZERO).and_then(|animation| animation.finish(path)),
    };
    or_fail(saved, path);
}

impl OutputRecording {
    fn add_frame(&mut self, time: Option<Duration>) {
        if self.last.is_empty() {
            return;
        }
        self.is_last_new = false;
        self.last_time = time.unwrap_or(self.last_time + FRAME_TIME);
        self.saved_frames += 1;
        let path = self.name.path(self.saved_frames);
        if self.name.is_numbered() {
            save(&self.last, &path, self.name.format);
        } else if let Some(animation) = &mut self.animation {
            or_fail(animation.add(&self.last, self.last_time), &path);
        } else if self.name.is_animation() {
            self.animation =
                Some(or_fail(Animation::start(&path, self.name.format, &self.last, self.last_time), &path));
        }
    }
}

extern "C" fn finish() {
    if OWNER.load(Relaxed) != std::process::id() {
        return;
    }
    // Another thread may be saving a frame. If `exit` came from a signal handler, it may be this one.
    let Some(mut recording) = RECORDING.try_lock_for(Duration::from_secs(10)).and_then(|mut held| held.take()) else {
        return;
    };
    // A program's exit handler may draw, but the frames end at the limit.
    if recording.is_last_new && options().frames.is_none_or(|limit| limit == 0 || recording.saved_frames < limit) {
        recording.add_frame(None);
    }
    let path = recording.name.path(1);
    if let Some(animation) = recording.animation {
        or_fail(animation.finish(&path), &path);
    } else if recording.last.is_empty() {
        say!("the program showed no picture, so {} was not written", path.display());
    } else if !recording.name.is_numbered() {
        save(&recording.last, &path, recording.name.format);
    }
}

fn or_fail<T>(outcome: io::Result<T>, path: &Path) -> T {
    outcome.unwrap_or_else(|error| fail(format_args!("cannot write {}: {error}", path.display())))
}
