//! What the window layer asks of the host process.
#![allow(unsafe_code)]

use std::ffi::CString;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

/// Ends the program as if it had called `exit`. Its handlers may call the library, so no lock may be held.
pub fn exit(status: i32) -> ! {
    // SAFETY: unlike `std::process::exit`, this may be called again from an exit handler.
    unsafe { libc::exit(status) }
}

/// Handlers run in the reverse order of their registration.
pub fn at_exit(handler: extern "C" fn()) {
    // SAFETY: the library is never unloaded.
    unsafe { libc::atexit(handler) };
}

pub fn check_writable(path: &Path) -> std::io::Result<()> {
    let path = CString::new(path.as_os_str().as_bytes())?;
    // SAFETY: the name ends in a zero.
    if unsafe { libc::access(path.as_ptr(), libc::W_OK) } == 0 { Ok(()) } else { Err(std::io::Error::last_os_error()) }
}

/// Turns a closed pipe and a limit on file size into errors of `write`, without touching the host's handlers.
pub fn without_write_signals<T>(write: impl FnOnce() -> std::io::Result<T>) -> std::io::Result<T> {
    // SAFETY: the sets are initialised before they are read, and only this thread's mask changes.
    unsafe {
        let (mut signals, mut before) = (std::mem::zeroed(), std::mem::zeroed());
        libc::sigemptyset(&mut signals);
        libc::sigaddset(&mut signals, libc::SIGPIPE);
        libc::sigaddset(&mut signals, libc::SIGXFSZ);
        libc::pthread_sigmask(libc::SIG_BLOCK, &signals, &mut before);
        let outcome = write();
        while outcome.is_err() && libc::sigtimedwait(&signals, std::ptr::null_mut(), &std::mem::zeroed()) > 0 {}
        libc::pthread_sigmask(libc::SIG_SETMASK, &before, std::ptr::null_mut());
        outcome
    }
}
