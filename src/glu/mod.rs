//! GLU 1.3, as an ordinary client of the context. docs/glu.md tells its limits.

pub mod enums;
pub mod image;
pub mod matrix;
pub mod nurbs;
mod planar;
pub mod quadric;
pub mod strings;
pub mod tess;
mod vector;

/// One of GLU's error codes, or OpenGL's.
pub type ErrorCode = u32;
