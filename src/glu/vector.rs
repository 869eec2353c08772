//! Vectors in double precision.

pub use crate::math::cross;
use std::array::from_fn;

pub fn difference<const N: usize>(a: [f64; N], b: [f64; N]) -> [f64; N] {
    from_fn(|i| a[i] - b[i])
}

pub fn largest_axis(vector: [f64; 3]) -> usize {
    (1..3).fold(0, |best, axis| if vector[axis].abs() > vector[best].abs() { axis } else { best })
}
