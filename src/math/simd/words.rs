//! The operations on bytes and halves that fearless_simd lacks. AVX has an instruction for each, and elsewhere other
//! steps give the same bits. Those that move data do so within each 128-bit quarter.
#![allow(unsafe_code)]

use super::{Ints, LANES, Mask, Words};
use crate::each;
use bytemuck::cast;
use fearless_simd::{Simd, i16x8, prelude::*, u8x16, u16x8, u32x4};
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64 as x86;
use std::array::from_fn;

/// Defines `$name` from its AVX-512 and AVX2 instructions and its meaning for one quarter.
macro_rules! operation {
    ($(#[$about:meta])* $name:ident = $wide:ident, $half:ident, |$a:ident: $left:ident, $b:ident: $right:ident| $meaning:expr) => {
        $(#[$about])*
        #[inline(always)]
        pub fn $name<S: Simd>(a: Words<S>, b: Words<S>) -> Words<S> {
            let s = a.simd;
            #[cfg(target_arch = "x86_64")]
            if const { super::register_lanes::<S>() == 16 } {
                // SAFETY: only AVX-512 has such registers, and a level's token proves its instructions.
                return unsafe { x86::$wide(a.into(), b.into()) }.simd_into(s);
            } else if const { super::register_lanes::<S>() == 8 } {
                let [a, b]: [[x86::__m256i; 2]; 2] = [cast(*a), cast(*b)];
                // SAFETY: the same, for AVX2.
                let halves = unsafe { [x86::$half(a[0], b[0]), x86::$half(a[1], b[1])] };
                return cast::<_, [u32; LANES]>(halves).simd_into(s);
            }
            let [a, b]: [[[u32; 4]; 4]; 2] = [cast(*a), cast(*b)];
            let quarters = each!(0..4, |i| {
                let ($a, $b): ($left<S>, $right<S>) = (u32x4::simd_from(s, a[i]).bitcast(), u32x4::simd_from(s, b[i]).bitcast());
                *$meaning.bitcast::<u32x4<S>>()
            });
            cast::<_, [u32; LANES]>(quarters).simd_into(s)
        }
    };
}

operation! {
    /// Interleaves the first two words of each.
    zip_low_words = _mm512_unpacklo_epi32, _mm256_unpacklo_epi32, |a: u32x4, b: u32x4| a.zip_low(b)
}
operation! {
    zip_high_words = _mm512_unpackhi_epi32, _mm256_unpackhi_epi32, |a: u32x4, b: u32x4| a.zip_high(b)
}
operation! {
    /// Interleaves the first eight bytes of each.
    zip_low_bytes = _mm512_unpacklo_epi8, _mm256_unpacklo_epi8, |a: u8x16, b: u8x16| a.zip_low(b)
}
operation! {
    zip_high_bytes = _mm512_unpackhi_epi8, _mm256_unpackhi_epi8, |a: u8x16, b: u8x16| a.zip_high(b)
}
operation! {
    /// The bytes of the first that the second names, from 0 to 15.
    pick_bytes = _mm512_shuffle_epi8, _mm256_shuffle_epi8, |a: u8x16, b: u8x16| a.swizzle_dyn_within_blocks(b)
}
operation! {
    /// The halves of the first and then of the second, as bytes. They are signed, and clamped to a byte's range.
    narrow_halves = _mm512_packus_epi16, _mm256_packus_epi16,
    |a: i16x8, b: i16x8| a.max(0).min(255).narrow(b.max(0).min(255))
}
operation! {
    /// As [`narrow_halves`], to signed bytes.
    narrow_signed_halves = _mm512_packs_epi16, _mm256_packs_epi16, |a: i16x8, b: i16x8| a.saturating_narrow(b)
}
operation! {
    /// For each half, the sum of the products of its two unsigned and two signed bytes. The sum must fit.
    weigh_byte_pairs = _mm512_maddubs_epi16, _mm256_maddubs_epi16,
    |a: i16x8, b: i16x8| (a & 0xFF) * (b << 8 >> 8) + (a >> 8 & 0xFF) * (b >> 8)
}
operation! {
    /// Multiplies signed halves by signed fractions of 15 bits, and rounds.
    scale_halves = _mm512_mulhrs_epi16, _mm256_mulhrs_epi16,
    |a: i16x8, b: i16x8| {
        let high = i16x8::simd_from(a.simd, from_fn(|i| ((i32::from(a[i]) * i32::from(b[i])) >> 16) as i16));
        (high << 1) + ((((a * b) >> 14 & 3) + 1) >> 1)
    }
}
operation! {
    /// The upper 16 bits of the products of unsigned halves.
    multiply_high = _mm512_mulhi_epu16, _mm256_mulhi_epu16,
    |a: u16x8, b: u16x8| u16x8::simd_from(a.simd, from_fn(|i| ((u32::from(a[i]) * u32::from(b[i])) >> 16) as u16))
}

/// An argument for [`pick_bytes`], the same in each quarter.
#[inline(always)]
pub fn picking<S: Simd>(s: S, bytes: [u8; 16]) -> Words<S> {
    cast::<_, [u32; LANES]>([bytes; 4]).simd_into(s)
}

/// One bit for each lane.
#[inline(always)]
pub fn bits<S: Simd>(mask: Mask<S>) -> u32 {
    if const { is_avx2::<S>() } { signs_with_avx2::<S>(mask.into()) } else { mask.to_bitmask() as u32 }
}

/// One bit for each lane that is negative.
#[inline(always)]
pub fn sign_bits<S: Simd>(values: Ints<S>) -> u32 {
    if const { is_avx2::<S>() } { signs_with_avx2::<S>(*values) } else { values.simd_lt(0).to_bitmask() as u32 }
}

const fn is_avx2<S: Simd>() -> bool {
    cfg!(target_arch = "x86_64") && super::register_lanes::<S>() == 8
}

#[inline(always)]
fn signs_with_avx2<S: Simd>(values: [i32; LANES]) -> u32 {
    #[cfg(target_arch = "x86_64")]
    if const { is_avx2::<S>() } {
        /// Opaque, or the compiler would narrow the mask to 16-bit lanes and widen it again for its other uses.
        #[inline]
        #[target_feature(enable = "avx")]
        fn signs(half: x86::__m256i) -> u32 {
            let bits: u32;
            // SAFETY: reads one register and writes another.
            unsafe {
                std::arch::asm!("vmovmskps {0:e}, {1}", lateout(reg) bits, in(ymm_reg) half, options(pure, nomem, nostack, preserves_flags))
            };
            bits
        }
        let [low, high]: [x86::__m256i; 2] = cast(values);
        // SAFETY: as for the operations.
        return u32::from(unsafe { signs(low) | signs(high) << 8 } as u16);
    }
    unreachable!("no AVX2 for {values:?}")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::simd::all_levels;
    use proptest::prelude::*;

    fn all_operations<S: Simd>(s: S, a: [u32; LANES], b: [u32; LANES]) -> Vec<[u32; LANES]> {
        let (a, b): (Words<S>, Words<S>) = (a.simd_into(s), b.simd_into(s));
        let unrestricted = [
            zip_low_words,
            zip_high_words,
            zip_low_bytes,
            zip_high_bytes,
            narrow_halves,
            narrow_signed_halves,
            scale_halves,
            multiply_high,
        ];
        let restricted =
            [pick_bytes(a, b & 0x0F0F_0F0F), weigh_byte_pairs(a & 0x7F7F_7F7F, b), Words::splat(s, bits(a.simd_lt(b)))];
        unrestricted.map(|operation| operation(a, b)).into_iter().chain(restricted).map(|result| *result).collect()
    }

    proptest! {
        #[test]
        fn every_level_gives_the_bits_of_the_scalar_one(a: [u32; LANES], b: [u32; LANES]) {
            let scalar = all_operations(fearless_simd::Fallback::new(), a, b);
            for level in all_levels() {
                prop_assert_eq!(&crate::dispatch!(level, |s| all_operations(s, a, b)), &scalar);
            }
        }
    }
}
