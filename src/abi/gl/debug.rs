//! The pointers of the debug calls: the callback, texts, and arrays for the log.

use crate::abi::memory::{slice, store};
use crate::context::types::*;
use crate::context::{Context, DebugListener, DebugMessage, GlError, Outcome};
use std::ffi::c_void;

pub type GLDEBUGPROC =
    Option<extern "C-unwind" fn(GLenum, GLenum, GLuint, GLenum, GLsizei, *const GLchar, *const c_void)>;
pub type GLDEBUGPROCARB = GLDEBUGPROC;

pub(super) fn set_debug_callback(c: &mut Context, callback: GLDEBUGPROC, data: *const c_void) {
    let data = data as usize;
    c.debug_output.addresses = [callback.map_or(0, |callback| callback as usize), data];
    c.debug_output.listener = callback.map(|callback| -> DebugListener {
        std::sync::Arc::new(move |DebugMessage { source, kind, id, severity, text }| {
            callback(*source, *kind, *id, *severity, text.len() as GLsizei - 1, text.as_ptr().cast(), data as _)
        })
    });
}

/// A text that is shorter than `limit`. Null is the same as empty.
///
/// # Safety
/// `start` is null or points to `length` characters, or if that is negative to some that end in a zero.
pub(super) unsafe fn text<'a>(start: *const GLchar, length: GLsizei, limit: usize) -> Outcome<&'a [u8]> {
    if start.is_null() {
        return Ok(&[]);
    }
    // SAFETY: the caller's promise.
    let length = usize::try_from(length).unwrap_or_else(|_| unsafe { libc::strnlen(start, limit) });
    GlError::value("the text is too long").unless(length < limit)?;
    // SAFETY: the caller's promise.
    Ok(unsafe { slice(start.cast(), length as i32) })
}

/// Stores as much of a label as fits, and how much that is. With nowhere to store it, the length is the whole one.
///
/// # Safety
/// `out` is null or has room for `room` characters, and `length` is null or writable.
pub(super) unsafe fn store_label(label: &[u8], room: GLsizei, length: *mut GLsizei, out: *mut GLchar) {
    let fitting = if out.is_null() { label } else { &label[..label.len().min((room as usize).saturating_sub(1))] };
    // SAFETY: the caller's promise.
    unsafe {
        store(out.cast(), fitting.iter().copied().chain([0]).take(room as usize));
        store(length, [fitting.len() as GLsizei]);
    }
}

/// Returns how many messages there are.
///
/// # Safety
/// Each pointer is null or has room for its part of all the messages.
pub(super) unsafe fn store_messages(
    messages: &[DebugMessage],
    [sources, kinds, ids, severities]: [*mut u32; 4],
    lengths: *mut GLsizei,
    texts: *mut GLchar,
) -> GLuint {
    // SAFETY: the caller's promise.
    unsafe {
        store(sources, messages.iter().map(|message| message.source));
        store(kinds, messages.iter().map(|message| message.kind));
        store(ids, messages.iter().map(|message| message.id));
        store(severities, messages.iter().map(|message| message.severity));
        store(lengths, messages.iter().map(|message| message.text.len() as GLsizei));
        store(texts.cast(), messages.iter().flat_map(|message| message.text.iter().copied()));
    }
    messages.len() as GLuint
}
