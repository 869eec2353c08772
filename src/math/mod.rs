//! Vectors, matrices, rectangles and SIMD helpers. Nothing here depends on the processor for its result.

pub mod float_mode;
mod matrix;
mod normalized;
mod rect;
pub mod simd;
pub mod srgb;
mod vector;

pub use matrix::Mat4;
pub use normalized::*;
pub use rect::Rect;
pub use vector::*;
