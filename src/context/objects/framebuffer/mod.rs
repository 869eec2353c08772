//! Framebuffer objects, and which framebuffer is drawn to and read from.

pub mod attachment;
pub mod bindings;
pub mod object;
pub mod queries;
