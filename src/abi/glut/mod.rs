//! GLUT's entry points. Nearly all may reach the program's error handler, so an exception may pass through them.

mod absent;
mod callbacks;
mod fonts;
mod handlers;
mod init;
mod menus;
mod queries;
pub mod shapes;
mod windows;

use std::ffi::{CStr, c_char};

/// Null is the same as empty.
pub(super) unsafe fn text<'a>(pointer: *const c_char) -> &'a CStr {
    if pointer.is_null() { c"" } else { unsafe { CStr::from_ptr(pointer) } }
}
