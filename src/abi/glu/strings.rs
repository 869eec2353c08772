//! Version, extensions and error messages.

use crate::abi::pointers::Text;
use crate::context::types::*;
use crate::glu::strings;

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluErrorString(error: GLenum) -> *const GLubyte {
    strings::error(error).map_or(std::ptr::null(), |text| text.as_ptr().cast())
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluGetString(name: GLenum) -> *const GLubyte {
    strings::describe(name).map_or(std::ptr::null(), |text| text.as_ptr().cast())
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluCheckExtension(name: Text<GLubyte>, list: Text<GLubyte>) -> GLboolean {
    (!name.is_null() && !list.is_null() && strings::has_extension(name.get().to_bytes(), list.get().to_bytes())).into()
}
