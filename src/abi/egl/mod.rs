//! EGL's entry points.

mod contexts;
mod displays;
mod surfaces;

use super::attributes::{AttributeList, Name};
use super::memory::store;
use super::pointers::{Out, Text};
use super::symbols::address_of_c_name;
use crate::window::config::Attributes;
use crate::window::egl::{Display, Outcome, enums::*};
use std::cell::Cell;
use std::ffi::c_void;

/// One of EGL's objects: a number in the place of a pointer.
type Handle = usize;
type Boolean = u32;

thread_local!(static LAST_ERROR: Cell<i32> = const { Cell::new(EGL_SUCCESS) });

/// Keeps the error, or the lack of one, for `eglGetError`. A failed call gives zero.
fn finish<T: Default>(outcome: Outcome<T>) -> T {
    LAST_ERROR.set(outcome.as_ref().err().copied().unwrap_or(EGL_SUCCESS));
    outcome.unwrap_or_default()
}

fn status(outcome: Outcome<()>) -> Boolean {
    finish(outcome.map(|()| 1))
}

/// A fault of ours counts as a lack of memory.
fn attempt<T>(call: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    crate::fault::contained(call).unwrap_or(Err(EGL_BAD_ALLOC))
}

fn on<T>(display: Handle, call: impl FnOnce(&Display) -> Outcome<T>) -> Outcome<T> {
    attempt(|| call(&Display::get(display)?))
}

fn answer<T>(outcome: Outcome<T>, out: Out<T>) -> Boolean {
    let outcome = outcome.and_then(|value| if out.is_null() { Err(EGL_BAD_PARAMETER) } else { Ok(value) });
    status(outcome.map(|value| out.set(value)))
}

/// Stores as many handles as there is room for, and their count. With no list, counts them all.
///
/// # Safety
/// `list` is null or has room for `room` handles.
unsafe fn answer_list(outcome: Outcome<Vec<Handle>>, list: *mut Handle, room: i32, count: Out<i32>) -> Boolean {
    let stored = outcome.map(|mut handles| {
        if !list.is_null() {
            handles.truncate(room.max(0) as usize);
        }
        // SAFETY: the caller's promise, and no more are left than there is room for.
        unsafe { store(list, handles.iter().copied()) };
        handles.len() as i32
    });
    answer(stored, count)
}

fn meaning(name: i32) -> Name {
    match name {
        EGL_NONE => Name::End,
        0x3000..0x4000 => Name::Valued,
        _ => Name::Unknown,
    }
}

fn read(list: AttributeList) -> Attributes {
    list.read(|value| value, meaning)
}

/// EGL 1.5's lists have values as wide as a pointer.
fn read_wide(list: AttributeList<isize>) -> Attributes {
    list.read(|value| value as i32, meaning)
}

fn read_for_context(list: AttributeList) -> Attributes {
    let is_for_others = |name| name != EGL_NONE && name < EGL_CONTEXT_MAJOR_VERSION;
    list.read(|value| value, |name| if is_for_others(name) { Name::Unknown } else { meaning(name) })
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglGetError() -> i32 {
    LAST_ERROR.replace(EGL_SUCCESS)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglGetProcAddress(name: Text) -> *mut c_void {
    finish(Ok(address_of_c_name(name)))
}
