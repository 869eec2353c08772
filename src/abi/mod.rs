//! `extern "C"` and nothing more: pointers become slices and values, and the layers below do the work.
//!
//! # Safety
//!
//! A pointer of a fixed shape arrives in a type that states its contract: see [`pointers`]. An export is `unsafe`, with
//! a contract of its own, where that depends on its other arguments or lasts beyond the call.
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
pub mod pointers;
mod symbols;
