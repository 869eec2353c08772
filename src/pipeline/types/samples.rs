//! Where a pixel's four samples lie, and masks of them.

pub const SAMPLES: usize = 4;

/// How far a sample lies from its pixel's centre along either axis at most, in 256ths of a pixel.
pub const SAMPLE_REACH: i32 = 96;

/// Mesa's rotated grid. It is laid out by rows in memory, so a window has it upside down.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SamplePattern {
    OfWindow,
    OfFramebufferObject,
}

impl SamplePattern {
    /// From the pixel's centre, in eighths of a pixel.
    #[inline(always)]
    pub fn offsets(self) -> [[i32; 2]; SAMPLES] {
        let up = if self == Self::OfWindow { -1 } else { 1 };
        [[-1, -3 * up], [3, -up], [-3, up], [1, 3 * up]]
    }
}

/// For a block: sixteen bits for the first sample of each pixel, then sixteen for the second, and so on.
pub type SampleMask = u64;

#[inline(always)]
pub fn all_samples_of(pixels: u16) -> SampleMask {
    u64::from(pixels) * 0x1_0001_0001_0001
}

/// The pixels that have any sample.
#[inline(always)]
pub fn pixels_with(samples: SampleMask) -> u16 {
    let half = samples | samples >> 32;
    (half | half >> 16) as u16
}

/// The pixels that have this sample.
#[inline(always)]
pub fn of_sample(samples: SampleMask, sample: usize) -> u32 {
    u32::from((samples >> (16 * sample)) as u16)
}

/// Whether each pixel has all its samples or none.
#[inline(always)]
pub fn is_whole_pixels(samples: SampleMask) -> bool {
    samples == samples.rotate_left(16)
}
