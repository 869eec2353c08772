//! GLUT's entry points.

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
unsafe fn text<'a>(pointer: *const c_char) -> &'a CStr {
    if pointer.is_null() { c"" } else { unsafe { CStr::from_ptr(pointer) } }
}
