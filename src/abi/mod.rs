//! `extern "C"` and nothing more: pointers become slices and values, and the layers below do the work.
#![allow(unsafe_code, non_snake_case)]

pub mod gl;
mod glu;
mod glut;
mod memory;
mod symbols;
