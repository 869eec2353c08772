//! Between sRGB's bytes and linear light.

use super::normalized::to_byte;
use once_cell::sync::Lazy;
use std::array::from_fn;

fn decoded(byte: f32) -> f32 {
    let c = byte / 255.0;
    if c <= 0.04045 { c / 12.92 } else { libm::powf((c + 0.055) / 1.055, 2.4) }
}

/// Makes packed colours linear. Alpha is so already.
pub fn linearize(colors: &mut [u32]) {
    static LINEAR: Lazy<[u8; 256]> = Lazy::new(|| from_fn(|byte| to_byte(decoded(byte as f32))));
    let linear = &*LINEAR;
    for color in colors {
        let [r, g, b, a] = color.to_le_bytes();
        *color = u32::from_le_bytes([linear[usize::from(r)], linear[usize::from(g)], linear[usize::from(b)], a]);
    }
}

/// The packed colour that gives as much light as these do on average.
pub fn mean(colors: [u32; 8]) -> u32 {
    /// Of each byte, and of the point halfway to the next.
    static LIGHT: Lazy<[[u32; 256]; 2]> =
        Lazy::new(|| [0.0, 0.5].map(|step| from_fn(|byte| (decoded(byte as f32 + step) * 1e6) as u32)));
    let [light, halfway] = &*LIGHT;
    u32::from_le_bytes(from_fn(|channel| {
        let bytes = colors.iter().map(|color| color >> (8 * channel) & 0xFF);
        if channel == 3 {
            return ((bytes.sum::<u32>() + 4) / 8) as u8;
        }
        let mean = bytes.map(|byte| light[byte as usize]).sum::<u32>() / 8;
        halfway.partition_point(|&limit| limit < mean) as u8
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn half_the_light_of_white_is_188() {
        assert_eq!(mean(from_fn(|i| if i < 4 { 0 } else { u32::MAX })), 0x80BC_BCBC);
        let mut color = [0x80BC_BCBC];
        linearize(&mut color);
        assert_eq!(color, [0x8080_8080]);
    }

    #[test]
    fn the_mean_of_equal_colours_is_that_colour() {
        assert!((0..=255).map(|byte| byte * 0x0101_0101).all(|color| mean([color; 8]) == color));
    }
}
