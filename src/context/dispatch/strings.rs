//! `glGetString`.

use crate::context::enums::*;
use crate::context::offer::extensions;
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome};
use once_cell::sync::Lazy;

/// Each name is followed by a space, which some programs' searches rely on.
static EXTENSIONS: Lazy<String> = Lazy::new(|| extensions().flat_map(|name| [name, " "]).chain(["\0"]).collect());

/// The text ends in a zero.
pub fn string(name: GLenum) -> Outcome<&'static str> {
    match name {
        GL_VENDOR => Ok("ferrogl\0"),
        GL_RENDERER => Ok("ferrogl software renderer\0"),
        GL_VERSION => Ok(concat!("1.5 ferrogl ", env!("CARGO_PKG_VERSION"), "\0")),
        GL_EXTENSIONS => Ok(&EXTENSIONS),
        GL_SHADING_LANGUAGE_VERSION => Err(GlError::enumerant("OpenGL 1.5 has no shading language")),
        _ => Err(GlError::UNKNOWN_NAME),
    }
}
