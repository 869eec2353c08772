//! Makes a mipmap level from the one before it.

use crate::context::objects::format::BaseFormat;
use crate::context::{GlError, Outcome};
use crate::image::Pixels;
use crate::math::{DEPTH_MAX, srgb};

/// Each texel is the mean of up to eight. With `is_srgb` it is the mean of their light.
pub fn halved(texels: &Pixels<u32>, base: BaseFormat, is_srgb: bool) -> Outcome<Pixels<u32>> {
    let mut half = Pixels::new(texels.size.map(|side| (side / 2).max(1))).ok_or(GlError::OUT_OF_MEMORY)?;
    let ([width, height, depth], half_height) = (texels.size, half.size[1]);
    for (index, row) in half.rows_mut().enumerate() {
        let source = |dy: usize, dz: usize| {
            let (y, z) =
                ((2 * (index % half_height) + dy).min(height - 1), (2 * (index / half_height) + dz).min(depth - 1));
            &texels.values[(z * height + y) * width..][..width]
        };
        let sources = [source(0, 0), source(1, 0), source(0, 1), source(1, 1)];
        if is_srgb {
            for (x, texel) in row.iter_mut().enumerate() {
                *texel = srgb::mean(std::array::from_fn(|i| sources[i / 2][(2 * x + i % 2).min(width - 1)]));
            }
            continue;
        }
        if base.is_color() && depth == 1 && width > 1 {
            let pairs = sources[0].as_chunks().0.iter().zip(sources[1].as_chunks().0);
            for (texel, (&[a, b], &[c, d])) in row.iter_mut().zip(pairs) {
                let mean = |shift: u32| {
                    ([a, b, c, d].iter().fold(0x2_0002, |sum, texel: &u32| sum + (texel >> shift & 0xFF_00FF)) >> 2
                        & 0xFF_00FF)
                        << shift
                };
                *texel = mean(0) | mean(8);
            }
            continue;
        }
        for (x, texel) in row.iter_mut().enumerate() {
            let mean = |shift: u32, mask: u32, half: u32| {
                let pairs = sources.iter().map(|row| {
                    (row[(2 * x).min(width - 1)] >> shift & mask) + (row[(2 * x + 1).min(width - 1)] >> shift & mask)
                });
                ((pairs.sum::<u32>() + half) >> 3 & mask) << shift
            };
            *texel = if base.has_depth() {
                mean(0, DEPTH_MAX, 4)
            } else {
                mean(0, 0xFF_00FF, 0x4_0004) | mean(8, 0xFF_00FF, 0x4_0004)
            };
        }
    }
    Ok(half)
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::array::{uniform3, uniform4};
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn each_channel_is_the_rounded_mean_of_four(texels in uniform4(any::<u32>())) {
            let half = halved(&Pixels { size: [2, 2, 1], values: texels.to_vec() }, BaseFormat::Rgba, false).unwrap();
            let mean = |shift: u32| (texels.iter().map(|texel| texel >> shift & 0xFF).sum::<u32>() + 2) / 4;
            prop_assert_eq!(half.values[0].to_le_bytes().map(u32::from), [0, 8, 16, 24].map(mean));
        }

        #[test]
        fn an_even_image_of_any_size_stays_even(size in uniform3(1_usize..7), value in any::<u32>()) {
            for (base, texel) in [(BaseFormat::Rgba, value), (BaseFormat::Depth, value & DEPTH_MAX)] {
                let half = halved(&Pixels { size, values: vec![texel; size.iter().product()] }, base, false).unwrap();
                prop_assert_eq!(half.size, size.map(|side| (side / 2).max(1)));
                prop_assert!(half.values.iter().all(|&mean| mean == texel));
            }
        }
    }
}
