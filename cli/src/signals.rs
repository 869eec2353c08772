//! Signals to the command. One that asks it to stop takes effect once the program and the temporary files are gone.
#![allow(unsafe_code)]

use anyhow::{Result, ensure};
use libc::{SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGXFSZ, c_int};
use std::sync::Once;
use std::sync::atomic::{AtomicI32, Ordering::Relaxed};

const STOPPING: [c_int; 4] = [SIGINT, SIGTERM, SIGHUP, SIGQUIT];

static STOPPED_BY: AtomicI32 = AtomicI32::new(0);
static UNDELIVERED: AtomicI32 = AtomicI32::new(0);

extern "C" fn note(signal: c_int, about: *mut libc::siginfo_t, _: *mut libc::c_void) {
    if STOPPING.contains(&signal) {
        STOPPED_BY.store(signal, Relaxed);
    }
    // SAFETY: the kernel passes a live record.
    let is_from_keyboard = [SIGINT, SIGQUIT].contains(&signal) && unsafe { (*about).si_code } == libc::SI_KERNEL;
    // The terminal has told the program too. A limit on file size is an error of our own write.
    if !is_from_keyboard && signal != SIGXFSZ {
        UNDELIVERED.store(signal, Relaxed);
    }
}

fn handle(signal: c_int) {
    // SAFETY: the handler only stores to atomics, and a zeroed action is a valid one.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action);
        // What the caller ignores, as nohup does, stays ignored for the program too.
        if action.sa_sigaction != libc::SIG_IGN {
            (action.sa_sigaction, action.sa_flags) = (note as *const () as usize, libc::SA_SIGINFO | libc::SA_RESTART);
            libc::sigaction(signal, &action, std::ptr::null_mut());
        }
    }
}

pub fn survive_file_size_limit() {
    handle(SIGXFSZ);
}

/// To be called before there is anything to clean up.
pub fn catch() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        STOPPING.into_iter().chain([SIGUSR1, SIGUSR2]).for_each(handle);
        // SAFETY: no handler is installed. While this signal is ignored, no child leaves a status.
        unsafe { libc::signal(SIGCHLD, libc::SIG_DFL) };
    });
}

/// The last signal that the program has still to get.
pub fn take_undelivered() -> Option<rustix::process::Signal> {
    rustix::process::Signal::from_named_raw(UNDELIVERED.swap(0, Relaxed))
}

pub fn stop_if_interrupted() -> Result<()> {
    ensure!(STOPPED_BY.load(Relaxed) == 0, "interrupted");
    Ok(())
}

/// A shell leaves its loop only if the command dies of the signal.
pub fn die_if_interrupted() {
    if let signal @ 1.. = STOPPED_BY.load(Relaxed) {
        let _ = signal_hook::low_level::emulate_default_handler(signal);
    }
}
