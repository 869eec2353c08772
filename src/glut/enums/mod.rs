//! GLUT's constants, parted as its headers part them.

mod extended;
mod standard;

pub use extended::*;
pub use standard::*;
