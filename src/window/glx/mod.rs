//! GLX 1.4, done wholly in the client.

mod configs;
mod contexts;
mod drawables;

pub use configs::FbConfig;
pub use contexts::{release, use_x_font};

use super::output;
use super::x11::{Connection, Xid};
use std::ffi::CStr;
use std::sync::Arc;

pub mod enums {
    include!(concat!(env!("OUT_DIR"), "/glx_enums.rs"));
}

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

/// The X errors that GLX's calls raise.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Error {
    Value,
    Window,
    Pixmap,
    Font,
    Match,
    Access,
    Alloc,
    GlxContext,
    GlxDrawable,
    GlxPixmap,
    GlxFbConfig,
    GlxPbuffer,
    GlxWindow,
    GlxProfile,
}

/// An X connection, or none for GLUT's windows with no display.
#[derive(Clone)]
pub struct Display(Option<Arc<Connection>>);

impl Display {
    pub fn new(connection: Option<Arc<Connection>>) -> Self {
        output::start();
        Self(connection)
    }

    /// What `glXGetCurrentDisplay` gives with no display: GLEW takes null for failure. Xlib's macros read zeros in it.
    pub fn stand_in_address() -> usize {
        static STAND_IN: [usize; 64] = [0; 64];
        STAND_IN.as_ptr() as usize
    }

    pub fn address(&self) -> usize {
        self.0.as_ref().map_or(Self::stand_in_address(), |connection| connection.address())
    }

    pub fn connection(&self) -> Option<&Arc<Connection>> {
        self.0.as_ref()
    }

    /// The first event and the first error.
    pub fn code_bases(&self) -> [i32; 2] {
        self.0.as_ref().map(|connection| connection.glx_codes()).map_or([0; 2], |[_, event, error]| [event, error])
    }

    /// Hands an error to the program's X error handler. `request` is the call's number in the GLX protocol.
    pub fn raise(&self, error: Error, request: u8, resource: Xid) {
        let glx = |offset: u8| (self.code_bases()[1] as u8).wrapping_add(offset);
        let code = match error {
            Error::Value => 2,
            Error::Window => 3,
            Error::Pixmap => 4,
            Error::Font => 7,
            Error::Match => 8,
            Error::Access => 10,
            Error::Alloc => 11,
            Error::GlxContext => glx(0),
            Error::GlxDrawable => glx(2),
            Error::GlxPixmap => glx(3),
            Error::GlxFbConfig => glx(9),
            Error::GlxPbuffer => glx(10),
            Error::GlxWindow => glx(12),
            Error::GlxProfile => glx(13),
        };
        if let Some(connection) = &self.0 {
            connection.raise_error(code, request, resource);
        }
    }

    fn is_closed(&self) -> bool {
        self.0.as_ref().is_some_and(|connection| !connection.is_open())
    }

    /// A later display may have the address of a closed one.
    fn is(&self, other: &Self) -> bool {
        self.address() == other.address() && !self.is_closed()
    }
}
