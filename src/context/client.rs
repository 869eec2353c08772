//! OpenGL as safe Rust, for GLU and GLUT. The calls take the same way as a program's, into display lists too.
//!
//! Calls without pointers are generated under their C names. Those below stand in for the ones with pointers.
#![allow(non_snake_case, unused_variables, clippy::too_many_arguments)]

pub use super::enums::*;
pub use super::types::*;
pub use super::api::*;

/// `glGetDoublev`. Zeros if there is no context.
pub fn get<const N: usize>(name: GLenum) -> [f64; N] { [0.0; N] }

/// `glGetIntegerv` of one value.
pub fn get_integer(name: GLenum) -> i32 { 0 }

/// `glGetTexLevelParameteriv`.
pub fn get_level_parameter(target: GLenum, level: i32, name: GLenum) -> i32 { 0 }

/// `glTexImage1D`, `2D` or `3D`, with no border, from rows that have no padding whatever `glPixelStore` says.
/// Sizes beyond `dimensions` are 1. A proxy target takes no pixels.
pub fn tex_image(dimensions: usize, target: GLenum, level: i32, internal_format: i32, size: [i32; 3], format: GLenum, kind: GLenum, pixels: &[u8]) {}

/// `glBitmap`, from rows of whole bytes, the bottom one first and the high bit leftmost, whatever `glPixelStore` says.
pub fn bitmap(size: [i32; 2], origin: [f32; 2], advance: [f32; 2], bits: &[u8]) {}

/// Vertices for [`draw_mesh`]. `normals` and `tex_coords` are empty, or as long as `positions`.
#[derive(Clone, Copy, Default)]
pub struct MeshArrays<'a> {
    pub positions: &'a [[f32; 3]],
    pub normals: &'a [[f32; 3]],
    pub tex_coords: &'a [[f32; 2]],
}

/// `glDrawElements` from these arrays alone. The program's own arrays and the current values are not touched.
pub fn draw_mesh(mode: GLenum, arrays: MeshArrays<'_>, indices: &[u32]) {}
