//! Version, extensions and error messages.

use crate::context::types::*;
use crate::glu::strings;
use std::ffi::CStr;

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluErrorString(error: GLenum) -> *const GLubyte {
    strings::error(error).map_or(std::ptr::null(), |text| text.as_ptr().cast())
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluGetString(name: GLenum) -> *const GLubyte {
    strings::describe(name).map_or(std::ptr::null(), |text| text.as_ptr().cast())
}

/// # Safety
/// Each pointer is null or a string that ends in a zero.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluCheckExtension(name: *const GLubyte, list: *const GLubyte) -> GLboolean {
    let bytes = |text: *const GLubyte| unsafe { CStr::from_ptr(text.cast()) }.to_bytes();
    (!name.is_null() && !list.is_null() && strings::has_extension(bytes(name), bytes(list))).into()
}
