//! Tests beside Mesa, freeglut and the system's GLU, and under Xvfb.

#[path = "../support/mod.rs"]
pub mod support;

mod command;
mod explain;
mod gl;
mod glu;
mod installing;
mod valgrind;
mod window;
