//! Queries and options.

use super::text;
use crate::abi::memory::store;
use crate::abi::symbols::address_of_c_name;
use crate::context::types::GLenum;
use crate::glut::query::{self, ask};
use crate::glut::state::Glut;
use std::ffi::{c_char, c_int, c_void};

type GLUTproc = *mut c_void;

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutGet(name: GLenum) -> c_int {
    ask("glutGet", name as i32, Glut::value)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutDeviceGet(name: GLenum) -> c_int {
    ask("glutDeviceGet", name as i32, Glut::device_value)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutLayerGet(name: GLenum) -> c_int {
    ask("glutLayerGet", name as i32, Glut::layer_value)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutGameModeGet(name: GLenum) -> c_int {
    ask("glutGameModeGet", name as i32, |glut, name| glut.game_mode_value(name))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSetOption(name: GLenum, value: c_int) {
    ask("glutSetOption", name as i32, |glut, name| glut.set_option(name, value));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutGetModifiers() -> c_int {
    query::modifiers()
}

/// The lists of auxiliary buffers and of samples are both empty.
///
/// # Safety
/// `count` is null or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glutGetModeValues(_mode: GLenum, count: *mut c_int) -> *mut c_int {
    unsafe {
        store(count, [0]);
        std::ptr::null_mut()
    }
}

/// # Safety
/// `name` is null or ends in a zero.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glutExtensionSupported(name: *const c_char) -> c_int {
    unsafe { query::has_extension(text(name).to_bytes()).into() }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutReportErrors() {
    crate::glut::report::warn_of_gl_errors();
}

/// # Safety
/// `name` is null or ends in a zero.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glutGetProcAddress(name: *const c_char) -> GLUTproc {
    unsafe { address_of_c_name(name) }
}
