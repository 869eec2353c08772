//! Arithmetic on packed colours. Two 16-bit vectors hold red with blue and green with alpha, and 255 means one.

use crate::math::simd::*;
use crate::{each, shared};

pub const ALPHA: u32 = 0xFF00_0000;

pub type Channels<S> = [Halves<S>; 2];

#[inline(always)]
pub fn unpack<S: Simd>(colors: Words<S>) -> Channels<S> {
    let halves: Halves<S> = colors.bitcast();
    [halves & 0xFF, halves >> 8]
}

/// No channel may be above 255.
#[inline(always)]
pub fn pack<S: Simd>([red_blue, green_alpha]: Channels<S>) -> Words<S> {
    debug_assert!((red_blue | green_alpha).iter().all(|&channel| channel <= 255));
    (red_blue | green_alpha << 8).bitcast()
}

/// Each lane's number, of up to 16 bits, in both its halves.
#[inline(always)]
pub fn doubled<S: Simd>(values: Words<S>) -> Halves<S> {
    (values | values << 16).bitcast()
}

/// Each colour's alpha in all four channels.
#[inline(always)]
pub fn alphas<S: Simd>(colors: Words<S>) -> Words<S> {
    pick_bytes(colors, picking(colors.simd, [3, 3, 3, 3, 7, 7, 7, 7, 11, 11, 11, 11, 15, 15, 15, 15]))
}

/// Each lane's lowest byte in all four channels.
#[inline(always)]
pub fn grey<S: Simd>(bytes: Words<S>) -> Words<S> {
    pick_bytes(bytes, picking(bytes.simd, [0, 0, 0, 0, 4, 4, 4, 4, 8, 8, 8, 8, 12, 12, 12, 12]))
}

/// A colour, or its alpha in every channel; or one minus that.
#[inline(always)]
pub fn operand<S: Simd>(colors: Words<S>, takes_alpha: bool, is_inverted: bool) -> Words<S> {
    (if takes_alpha { alphas(colors) } else { colors }) ^ 0_u32.wrapping_sub(is_inverted.into())
}

/// The bits under `mask` from the first, and the rest from the second.
#[inline(always)]
pub fn masked<S: Simd>(mask: u32, under: Words<S>, rest: Words<S>) -> Words<S> {
    under & mask | rest & !mask
}

/// Rounds to nearest, for any product of two bytes.
#[inline(always)]
fn divide_by_255<S: Simd>(product: Halves<S>) -> Halves<S> {
    multiply_high((product + 128).bitcast(), words(product.simd, 0x0101_0101)).bitcast()
}

#[inline(always)]
pub fn multiply<S: Simd>(a: Words<S>, b: Words<S>) -> Words<S> {
    shared!(a.simd, {
        let (a, b) = (unpack(a), unpack(b));
        pack(each!(0..2, |i| divide_by_255(a[i] * b[i])))
    })
}

/// `weight` of `a`, and the rest of `b`.
#[inline(always)]
pub fn mix<S: Simd>(a: Words<S>, b: Words<S>, weight: Words<S>) -> Words<S> {
    shared!(a.simd, {
        // The colours go in less 128, as signed bytes, and the weights' sum of 255 times that is added back.
        let (a, b, rest) = (a ^ 0x8080_8080, b ^ 0x8080_8080, !weight);
        let low = weigh_byte_pairs(zip_low_bytes(weight, rest), zip_low_bytes(a, b));
        let high = weigh_byte_pairs(zip_high_bytes(weight, rest), zip_high_bytes(a, b));
        let [low, high] = each!([low, high], |sum| divide_by_255(sum.bitcast::<Halves<S>>() + 128 * 255).bitcast());
        narrow_halves(low, high)
    })
}

#[inline(always)]
pub fn add<S: Simd>(a: Words<S>, b: Words<S>) -> Words<S> {
    a.to_bytes().saturating_add(b.to_bytes()).bitcast()
}

#[inline(always)]
pub fn subtract<S: Simd>(a: Words<S>, b: Words<S>) -> Words<S> {
    a.to_bytes().saturating_sub(b.to_bytes()).bitcast()
}

/// From [0, 1] to the nearest of 256 levels.
#[inline(always)]
pub fn to_byte<S: Simd>(values: Floats<S>) -> Words<S> {
    (values.clamped(0.0, 1.0) * 255.0 + 0.5).truncated().bitcast()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dispatch;
    use proptest::prelude::*;

    fn by_channel<const N: usize>(colors: [u32; N], exact: impl Fn([f64; N]) -> f64) -> u32 {
        u32::from_le_bytes(std::array::from_fn(|i| {
            exact(colors.map(|color| color.to_le_bytes()[i].into())).round() as u8
        }))
    }

    proptest! {
        #[test]
        fn a_product_is_rounded_to_the_nearest_level(a: u32, b: u32) {
            prop_assert_eq!(dispatch!(|s| multiply(words(s, a), words(s, b))[0]), by_channel([a, b], |[a, b]| a * b / 255.0));
        }

        #[test]
        fn a_mixture_is_rounded_once(a: u32, b: u32, weight: u32) {
            let exact = by_channel([a, b, weight], |[a, b, weight]| (a * weight + b * (255.0 - weight)) / 255.0);
            prop_assert_eq!(dispatch!(|s| mix(words(s, a), words(s, b), words(s, weight))[0]), exact);
        }
    }
}
