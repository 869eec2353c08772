//! The `FERROGL_*` variables as text, and the library's only way to speak: lines on stderr.

use std::ffi::OsString;
use std::fmt::Arguments;
use std::io::Write;

/// The status with which the library ends a program whose variables or output are at fault.
pub const FAILURE_STATUS: i32 = 2;

/// Writes a line to stderr, after the library's name. Unlike `eprintln!` it cannot panic.
#[macro_export]
macro_rules! say {
    ($($argument:tt)*) => { $crate::settings::write_line(format_args!($($argument)*)) };
}

/// The kinds of line for the command: any, the reason for ending the program, and a call of a null pointer.
pub const NOTE: u8 = b'n';
pub const FATAL: u8 = b'f';
pub const NULL_CALL: u8 = b'0';
/// A line with no text: the program has met something that the first release did not offer.
pub const SAW_VERSION: u8 = b'v';

pub fn is_under_command() -> bool {
    variable("FERROGL_MESSAGES").is_some()
}

/// The command prints the line itself, with its own options in place of the variables. False if it is not listening.
pub fn tell_command(kind: u8, text: &str) -> bool {
    let file = variable("FERROGL_MESSAGES").and_then(|path| std::fs::File::options().append(true).open(path).ok());
    file.is_some_and(|mut file| file.write_all(&[&[kind], text.replace('\0', " ").as_bytes(), &[0]].concat()).is_ok())
}

pub fn write_line(message: Arguments<'_>) {
    // Lines for debugging keep their place among the program's own.
    if variable("FERROGL_DEBUG").is_none_or(|value| value == "0") && tell_command(NOTE, &message.to_string()) {
        return;
    }
    // One write, so that lines of several threads stay whole. A closed stderr is no reason to stop.
    let _ = std::io::stderr().write_all(format!("ferrogl: {message}\n").as_bytes());
}

/// Empty is the same as unset. A setuid or setgid program sees none: they name files to write.
pub fn variable(name: &str) -> Option<OsString> {
    std::env::var_os(name).filter(|value| !value.is_empty() && !is_privileged())
}

/// A variable's meaning. A value that `parse` rejects ends the program with a message, since to go on would give
/// another picture than the one asked for.
pub fn parsed<T>(name: &str, expected: &str, parse: impl FnOnce(&str) -> Option<T>) -> Option<T> {
    let value = variable(name)?;
    let meaning = value.to_str().and_then(|text| parse(text.trim()));
    Some(meaning.unwrap_or_else(|| fail(format_args!("{name}={}: expected {expected}", value.to_string_lossy()))))
}

/// Off unless it is set to 1.
pub fn switch(name: &str) -> bool {
    parsed(name, "0 or 1", |text| ["0", "1"].contains(&text).then(|| text == "1")).unwrap_or(false)
}

/// Ends the process without exit handlers, which might call into the very state that failed.
#[allow(unsafe_code)]
pub fn fail(message: Arguments<'_>) -> ! {
    if !tell_command(FATAL, &message.to_string()) {
        write_line(message);
    }
    // SAFETY: a null stream means all streams, so that what the program has printed is not lost.
    unsafe {
        libc::fflush(std::ptr::null_mut());
        libc::_exit(FAILURE_STATUS)
    }
}

#[allow(unsafe_code)]
fn is_privileged() -> bool {
    // SAFETY: getauxval only reads the vector that the kernel left.
    unsafe { libc::getauxval(libc::AT_SECURE) != 0 }
}
