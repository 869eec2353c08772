//! A picture in memory, and how the samples of a file become one.

use anyhow::{Result, ensure};

/// Four times the largest window, and a bound on the memory that a small file can claim.
const MAX_PIXELS: usize = 1 << 28;

pub type Rgb = [u8; 3];

#[derive(Clone, PartialEq)]
pub struct Picture {
    pub width: usize,
    pub height: usize,
    /// The top row first.
    pub pixels: Vec<Rgb>,
}

impl Picture {
    /// From 1 to 4 samples a pixel. Alpha is dropped: a window shows its colours whatever their alpha.
    pub(super) fn from_samples([width, height]: [usize; 2], channels: usize, samples: &[u8]) -> Self {
        let pixel = |all: &[u8]| if channels < 3 { [all[0]; 3] } else { [all[0], all[1], all[2]] };
        Self { width, height, pixels: samples.chunks_exact(channels).map(pixel).collect() }
    }
}

pub fn check_size([width, height]: [usize; 2]) -> Result<()> {
    ensure!((1..=MAX_PIXELS).contains(&width.saturating_mul(height)), "{width}x{height} is no usable size");
    Ok(())
}

pub fn to_byte(sample: usize, largest: usize) -> u8 {
    ((sample * 255 + largest / 2) / largest) as u8
}

pub fn wide_samples(bytes: &[u8]) -> impl Iterator<Item = usize> {
    bytes.as_chunks().0.iter().map(|&pair| u16::from_be_bytes(pair).into())
}
