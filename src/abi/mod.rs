//! `extern "C"` and nothing more: pointers become slices and values, and the layers below do the work.
#![allow(unsafe_code, non_snake_case)]

mod attributes;
mod egl;
mod freeglut;
pub mod gl;
pub mod glu;
pub mod glut;
mod glx;
mod malloc;
mod memory;
mod osmesa;
pub mod other_names;
mod symbols;
