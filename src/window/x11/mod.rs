//! Xlib, loaded when first needed. Nothing here uses the server's own GLX.
#![allow(unsafe_code)]

mod connection;
mod errors;
mod events;
mod font;
mod presenter;
mod shared_memory;
mod window;

pub use connection::{Connection, DisplayLock, Xid};
pub use events::{EventReader, is_connected};
pub use presenter::Presenter;
pub use window::{Cursor, Decoration, NativeWindow, WindowRole};
pub use x11_dl::xlib::{Display, XVisualInfo};
