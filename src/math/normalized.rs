//! Colours and depths as the fixed-point numbers that buffers hold.

use super::vector::Vec4;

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

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn a_colour_survives_unpacking(pixel: u32) {
            prop_assert_eq!(pack_color(unpack_color(pixel)), pixel);
        }

        #[test]
        fn a_depth_survives_unpacking(depth in 0..=DEPTH_MAX) {
            prop_assert_eq!(pack_depth(unpack_depth(depth)), depth);
        }
    }

    #[test]
    fn values_out_of_range_are_clamped_and_nan_is_zero() {
        assert_eq!([-1.0, f32::NAN, 0.25, 7.0].map(to_byte), [0, 0, 64, 255]);
    }
}
