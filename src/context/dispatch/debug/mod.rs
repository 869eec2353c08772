//! `GL_KHR_debug` and `GL_ARB_debug_output`.
//!
//! The callback and its controls work even where these are not offered. PyOpenGL takes the exported name
//! `glDebugMessageCallback` as proof of them, turns the output on, and from then on learns of errors in no other way.

pub mod controls;
pub mod message;
pub mod output;
