//! Vectors, matrices, rectangles and SIMD helpers. Nothing here depends on the processor for its result.

pub mod float_mode;
mod matrix;
mod rect;
pub mod simd;

pub use matrix::Mat4;
pub use rect::Rect;

use std::ops::{Mul, Sub};

pub type Vec3 = [f32; 3];
pub type Vec4 = [f32; 4];

pub fn dot<const N: usize>(a: [f32; N], b: [f32; N]) -> f32 {
    (0..N).map(|i| a[i] * b[i]).sum()
}

pub fn cross<T: Copy + Mul<Output = T> + Sub<Output = T>>(a: [T; 3], b: [T; 3]) -> [T; 3] {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/// A vector of length zero stays as it is.
pub fn normalize(v: Vec3) -> Vec3 {
    let length = wide_length(v.map(f64::from));
    if length > 0.0 { v.map(|component| (f64::from(component) / length) as f32) } else { v }
}

/// For vectors whose squares a float cannot hold.
pub fn wide_length([x, y, z]: [f64; 3]) -> f64 {
    (x * x + y * y + z * z).sqrt()
}

pub fn xyz(v: Vec4) -> Vec3 {
    [v[0], v[1], v[2]]
}

pub fn lerp<const N: usize>(from: [f32; N], to: [f32; N], t: f32) -> [f32; N] {
    std::array::from_fn(|i| from[i] + t * (to[i] - from[i]))
}

/// Clamps to [0, 1]. NaN becomes 0.
#[inline]
pub fn saturate(value: f32) -> f32 {
    let positive = if value > 0.0 { value } else { 0.0 };
    if positive < 1.0 { positive } else { 1.0 }
}

/// The nearest of 256 levels.
#[inline]
pub fn to_byte(value: f32) -> u8 {
    // The sum leaves the nearest whole number in the low bits.
    (saturate(value) * 255.0 + 8_388_608.0).to_bits() as u8
}

/// A colour as framebuffers and textures hold it: a byte for each channel, red lowest.
#[inline]
pub fn pack_color(color: Vec4) -> u32 {
    u32::from_le_bytes(color.map(to_byte))
}

#[inline]
pub fn unpack_color(pixel: u32) -> Vec4 {
    pixel.to_le_bytes().map(|byte| f32::from(byte) / 255.0)
}

/// Depths have 24 bits, in framebuffers and in textures.
pub const DEPTH_MAX: u32 = 0xFF_FFFF;

pub fn pack_depth(depth: f64) -> u32 {
    (depth.clamp(0.0, 1.0) * f64::from(DEPTH_MAX) + 0.5) as u32
}

pub fn unpack_depth(depth: u32) -> f64 {
    f64::from(depth) / f64::from(DEPTH_MAX)
}
