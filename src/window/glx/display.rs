//! The program's display, and the X errors that are raised on it.

use crate::window::output;
use crate::window::x11::{Connection, Xid};
use std::sync::Arc;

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
pub struct Display(pub(super) Option<Arc<Connection>>);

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

    pub(super) fn is_closed(&self) -> bool {
        self.0.as_ref().is_some_and(|connection| !connection.is_open())
    }

    /// A later display may have the address of a closed one.
    pub(super) fn is(&self, other: &Self) -> bool {
        self.address() == other.address() && !self.is_closed()
    }
}
