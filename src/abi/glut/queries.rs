//! Queries and options.

use crate::abi::memory::allocated;
use crate::abi::pointers::{Out, Text};
use crate::abi::symbols::address_of_c_name;
use crate::context::types::GLenum;
use crate::glut::query::{self, ask};
use crate::glut::report;
use crate::glut::state::Glut;
use std::ffi::{c_int, c_void};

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

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutGetModeValues(mode: GLenum, count: Out<c_int>) -> *mut c_int {
    let values = query::mode_values(mode as i32);
    count.set(values.len() as c_int);
    allocated(values)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutExtensionSupported(name: Text) -> c_int {
    crate::context::has_extension(name.get().to_bytes()).into()
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutReportErrors() {
    report::warn_of_gl_errors();
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutGetProcAddress(name: Text) -> GLUTproc {
    address_of_c_name(name)
}
