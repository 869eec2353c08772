//! Texture objects: their targets, parameters and images.

pub mod level;
pub mod mipmaps;
pub mod object;
pub mod parameters;
pub mod target;
