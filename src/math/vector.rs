//! Vectors of three and four numbers.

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
