//! Tests that need only Rust, cc and make.

#[path = "../support/mod.rs"]
pub mod support;

mod command;
mod command_line;
mod explain;
mod gl;
mod glu;
mod goldens;
mod headers;
mod host;
mod same_bytes;
mod symbols;
mod window;
