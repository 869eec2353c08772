//! GLX 1.4, done wholly in the client.

mod configs;
mod contexts;
mod display;
mod drawables;
pub mod enums;

pub use configs::FbConfig;
pub use contexts::{release, use_x_font};
pub use display::{Display, Error};

use std::ffi::CStr;

pub const EXTENSIONS: &CStr = c"GLX_ARB_create_context GLX_ARB_create_context_profile GLX_ARB_get_proc_address \
    GLX_ARB_multisample GLX_EXT_swap_control GLX_EXT_visual_info GLX_EXT_visual_rating GLX_MESA_swap_control \
    GLX_SGI_make_current_read GLX_SGI_swap_control GLX_SGIX_fbconfig GLX_SGIX_pbuffer ";

/// The client and the server give the same strings.
pub fn string(name: i32) -> Option<&'static CStr> {
    match name {
        enums::GLX_VENDOR => Some(c"ferrogl"),
        enums::GLX_VERSION => Some(c"1.4"),
        enums::GLX_EXTENSIONS => Some(EXTENSIONS),
        _ => None,
    }
}
