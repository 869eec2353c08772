//! The operations on bytes and halves that fearless_simd lacks. x86 has an instruction for each, and elsewhere a
//! plain loop gives the same bits. Those that move data do so within each 128-bit quarter.
#![allow(unsafe_code)]

use super::{LANES, Mask, Words, register_lanes};
use bytemuck::cast;
use fearless_simd::{Simd, prelude::*};
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64 as x86;
use std::array::from_fn;

/// Defines `$name` from its AVX-512 and AVX2 instructions and its meaning for one quarter.
macro_rules! operation {
    ($(#[$about:meta])* $name:ident = $wide:ident, $half:ident, |$a:ident: $left:ty, $b:ident: $right:ty| -> $result:ty $meaning:block) => {
        $(#[$about])*
        #[inline(always)]
        pub fn $name<S: Simd>(a: Words<S>, b: Words<S>) -> Words<S> {
            let s = a.simd;
            // SAFETY, twice: only these levels have such registers, and a level's token proves its instructions.
            #[cfg(target_arch = "x86_64")]
            if const { register_lanes::<S>() == 16 } {
                return unsafe { x86::$wide(a.into(), b.into()) }.simd_into(s);
            } else if const { register_lanes::<S>() == 8 } {
                let [a, b]: [[x86::__m256i; 2]; 2] = [cast(*a), cast(*b)];
                return cast::<_, [u32; LANES]>(unsafe { [x86::$half(a[0], b[0]), x86::$half(a[1], b[1])] }).simd_into(s);
            }
            #[inline]
            fn everywhere(a: [u32; LANES], b: [u32; LANES]) -> [u32; LANES] {
                let (a, b): ([$left; 4], [$right; 4]) = (cast(a), cast(b));
                let quarter = |$a: $left, $b: $right| -> $result { $meaning };
                cast(from_fn::<$result, 4, _>(|i| quarter(a[i], b[i])))
            }
            everywhere(*a, *b).simd_into(s)
        }
    };
}

operation! {
    /// Interleaves the first two words of each.
    zip_low_words = _mm512_unpacklo_epi32, _mm256_unpacklo_epi32,
    |a: [u32; 4], b: [u32; 4]| -> [u32; 4] { [a[0], b[0], a[1], b[1]] }
}
operation! {
    zip_high_words = _mm512_unpackhi_epi32, _mm256_unpackhi_epi32,
    |a: [u32; 4], b: [u32; 4]| -> [u32; 4] { [a[2], b[2], a[3], b[3]] }
}
operation! {
    /// Interleaves the first eight bytes of each.
    zip_low_bytes = _mm512_unpacklo_epi8, _mm256_unpacklo_epi8,
    |a: [u8; 16], b: [u8; 16]| -> [[u8; 2]; 8] { from_fn(|i| [a[i], b[i]]) }
}
operation! {
    zip_high_bytes = _mm512_unpackhi_epi8, _mm256_unpackhi_epi8,
    |a: [u8; 16], b: [u8; 16]| -> [[u8; 2]; 8] { from_fn(|i| [a[8 + i], b[8 + i]]) }
}
operation! {
    /// The bytes of the first that the second names.
    pick_bytes = _mm512_shuffle_epi8, _mm256_shuffle_epi8,
    |a: [u8; 16], b: [u8; 16]| -> [u8; 16] { from_fn(|i| a[usize::from(b[i] % 16)]) }
}
operation! {
    /// The halves of the first and then of the second, as bytes. They are signed, and limited to a byte's range.
    narrow_halves = _mm512_packus_epi16, _mm256_packus_epi16,
    |a: [i16; 8], b: [i16; 8]| -> [[u8; 8]; 2] { [a, b].map(|halves| halves.map(|half| half.clamp(0, 255) as u8)) }
}
operation! {
    /// As [`narrow_halves`], to signed bytes.
    narrow_signed_halves = _mm512_packs_epi16, _mm256_packs_epi16,
    |a: [i16; 8], b: [i16; 8]| -> [[i8; 8]; 2] { [a, b].map(|halves| halves.map(|half| half.clamp(-128, 127) as i8)) }
}
operation! {
    /// For each half, the sum of the products of its two unsigned and two signed bytes. The sum must fit.
    weigh_byte_pairs = _mm512_maddubs_epi16, _mm256_maddubs_epi16,
    |a: [[u8; 2]; 8], b: [[i8; 2]; 8]| -> [i16; 8] {
        from_fn(|i| (i16::from(a[i][0]) * i16::from(b[i][0])).wrapping_add(i16::from(a[i][1]) * i16::from(b[i][1])))
    }
}
operation! {
    /// Multiplies signed halves by signed fractions of 15 bits, and rounds.
    scale_halves = _mm512_mulhrs_epi16, _mm256_mulhrs_epi16,
    |a: [i16; 8], b: [i16; 8]| -> [i16; 8] { from_fn(|i| ((i32::from(a[i]) * i32::from(b[i]) + (1 << 14)) >> 15) as i16) }
}
operation! {
    /// The upper 16 bits of the products of unsigned halves.
    multiply_high = _mm512_mulhi_epu16, _mm256_mulhi_epu16,
    |a: [u16; 8], b: [u16; 8]| -> [u16; 8] { from_fn(|i| ((u32::from(a[i]) * u32::from(b[i])) >> 16) as u16) }
}

/// An argument for [`pick_bytes`], the same in each quarter.
#[inline(always)]
pub fn picking<S: Simd>(s: S, bytes: [u8; 16]) -> Words<S> {
    cast::<_, [u32; LANES]>([bytes; 4]).simd_into(s)
}

/// One bit for each lane.
#[inline(always)]
pub fn bits<S: Simd>(mask: Mask<S>) -> u32 {
    #[cfg(target_arch = "x86_64")]
    if const { register_lanes::<S>() == 8 } {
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
        let [low, high]: [x86::__m256i; 2] = cast(<[i32; LANES]>::from(mask));
        // SAFETY: as for the operations.
        return u32::from(unsafe { signs(low) | signs(high) << 8 } as u16);
    }
    mask.to_bitmask() as u32
}
