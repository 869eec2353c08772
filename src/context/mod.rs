//! The GL state machine. Each folder uses only those after it:
//!
//! - `dispatch` finds the thread's context, raises errors, and records and replays display lists.
//! - `pixels` moves images between the program, the framebuffer and textures.
//! - `draw` turns vertices and the state into batches for the pipeline.
//! - `objects` has what programs know by name or bind: textures, buffers, framebuffers, queries and surfaces.
//! - `state` has the plain groups, each with its rules.
//!
//! The files beside them are the vocabulary of all five. A call validates, changes a group and marks what that makes
//! dirty. Nothing is flushed: the next draw makes new immutable states, and what was drawn before keeps the old ones.

pub mod client;

pub(crate) mod dispatch;
pub(crate) mod draw;
pub(crate) mod objects;
pub(crate) mod pixels;
pub(crate) mod state;

pub(crate) mod argument;
pub mod enums;
mod error;
mod memory;
mod number;
mod offer;
mod parameters;
pub mod types;
mod value;

pub use argument::Argument;
pub use dispatch::context::Context;
pub use dispatch::debug::message::DebugMessage;
pub use dispatch::debug::output::DebugListener;
pub use dispatch::{current, gate};
pub(crate) use draw::observer;
pub use error::{GlError, Outcome};
pub use memory::ClientMemory;
pub use number::Number;
pub use objects::colormap::{COLORMAP_SIZE, Colormap, INDEX_BITS};
pub use objects::surface::{MAX_SURFACE_SIZE, Surface, SurfaceFormat, SurfaceHost};
pub use offer::{extensions_of, has_extension};
pub use parameters::Parameters;
pub use pixels::format::pixel_format;
pub use value::Value;
