//! Tests that need only Rust, cc and make.

#[path = "../support/mod.rs"]
pub mod support;

mod command;
mod explain;
mod gl;
mod glu;
mod headers;
mod host;
mod symbols;
mod window;
