//! Coordinates in, texels out, whoever asks: the level of `detail`, the `taps` to read, and the `filter`.

mod anisotropy;
mod coordinates;
mod detail;
mod filter;
mod sampling;
mod taps;

pub use coordinates::{Coordinates, fold};
pub use sampling::SamplerRoom;
pub use taps::{Axis, Round, Taps, starts_of, weights_of};
