//! Writes to stdout, and notices the failures that Rust's runtime hides.
#![allow(unsafe_code)]

use std::io::{Error, ErrorKind, Write};
use std::os::fd::AsFd;
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

static WAS_CLOSED: AtomicBool = AtomicBool::new(false);

/// Before `main`, the runtime puts /dev/null in the place of a closed stdout.
#[used]
#[unsafe(link_section = ".init_array")]
static AT_LOAD: extern "C" fn() = {
    extern "C" fn look() {
        // SAFETY: this only asks for a descriptor's flags.
        WAS_CLOSED.store(unsafe { libc::fcntl(libc::STDOUT_FILENO, libc::F_GETFD) } < 0, Relaxed);
    }
    look
};

/// Gives `status`, or the one for an error if the text is lost.
pub fn finish(text: &[u8], status: u8) -> ExitCode {
    let written = match WAS_CLOSED.load(Relaxed) && !text.is_empty() {
        true => Err(Error::other("it is closed")),
        false => {
            std::io::stdout().as_fd().try_clone_to_owned().and_then(|out| std::fs::File::from(out).write_all(text))
        }
    };
    match written {
        // A reader that has seen enough and closed the pipe changes nothing about the result.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            ferrogl::say!("cannot write to stdout: {error}");
            ExitCode::from(2)
        }
        _ => ExitCode::from(status),
    }
}
