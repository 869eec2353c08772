//! Where a pixel's four samples lie, and masks of them.

use crate::each;
use crate::math::simd::*;

pub const SAMPLES: usize = 4;
/// A bit for each.
pub const ALL_SAMPLES: u8 = (1 << SAMPLES) - 1;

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

/// For each sample, the lanes of the pixels that have it.
#[inline(always)]
pub fn sample_masks<S: Simd>(s: S, samples: SampleMask) -> [Mask<S>; SAMPLES] {
    const BITS: [u32; LANES] = [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768];
    let (pairs, bits) = ([words(s, samples as u32), words(s, (samples >> 32) as u32)], Words::simd_from(s, BITS));
    each!(0..4, |sample| {
        let own = bits << (16 * (sample as u32 % 2));
        (pairs[sample / 2] & own).simd_eq(own)
    })
}

/// The samples whose lanes are not negative.
#[inline(always)]
pub fn not_negative<S: Simd>(signs: [Ints<S>; SAMPLES]) -> SampleMask {
    let [a, b, c, d] = each!(0..4, |sample| u64::from(sign_bits(signs[sample])));
    !(a | b << 16 | c << 32 | d << 48)
}
