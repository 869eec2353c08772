//! What programs know by name or bind, each with its own rules. Nothing here draws, or waits for drawing.

pub mod all;
pub mod buffer;
pub mod colormap;
pub mod format;
pub mod framebuffer;
pub mod names;
pub mod query;
pub mod renderbuffer;
pub mod shared;
pub mod surface;
pub mod texture;
pub mod texture_bindings;
