//! Between sixteen rows of four words and four vectors of sixteen.
//!
//! Sixteen 128-bit loads and a transposition fetch four values a lane in less time than one gather instruction
//! takes for one, so vertices and texels are laid out in rows of four and all indexed reads come through here.
#![allow(unsafe_code)]

use super::{LANES, Lanes, Words};
use crate::each;
use fearless_simd::{Simd, prelude::*, u32x4};

/// Lane `i` of vector `k` is `row(i)[k]`.
#[inline(always)]
pub fn gather_rows<S: Simd>(s: S, row: impl Fn(usize) -> [u32; 4]) -> [Words<S>; 4] {
    transpose_quarters(each!(first in [0, 1, 2, 3] => {
        let [a, b, c, d] = each!(quarter in [0, 1, 2, 3] => u32x4::simd_from(s, row(4 * quarter + first)));
        a.combine(b).combine(c.combine(d))
    }))
}

/// Lane `i` of vector `k` is `data[starts[i] + k]`. A start too near the end is moved back.
#[inline(always)]
pub fn gather_clamped<S: Simd>(s: S, data: &[u32], starts: Words<S>) -> [Words<S>; 4] {
    assert!(data.len() >= 4);
    let starts = Lanes::of(starts.min(u32::try_from(data.len() - 4).unwrap_or(u32::MAX)));
    gather_rows(
        s,
        #[inline(always)]
        // SAFETY: no start is above `len - 4`. The volatile read is a plain load, where the compiler would extract
        // each lane from the register at twice the cost.
        |lane| unsafe {
            data.as_ptr().add((&raw const starts.0[lane]).read_volatile() as usize).cast::<[u32; 4]>().read()
        },
    )
}

/// The inverse of [`gather_rows`].
#[inline(always)]
pub fn scatter_rows<S: Simd>(columns: [Words<S>; 4], rows: &mut [[u32; 4]; LANES]) {
    let transposed = transpose_quarters(columns);
    for first in 0..4 {
        let (low, high) = transposed[first].split();
        let ((a, b), (c, d)) = (low.split(), high.split());
        (rows[first], rows[first + 4], rows[first + 8], rows[first + 12]) = (*a, *b, *c, *d);
    }
}

/// Transposes the 4x4 matrix that the vectors form in each 128-bit quarter.
#[inline(always)]
fn transpose_quarters<S: Simd>([a, b, c, d]: [Words<S>; 4]) -> [Words<S>; 4] {
    let (ac, bd) = (zip_quarters(a, c), zip_quarters(b, d));
    let (low, high) = (zip_quarters(ac[0], bd[0]), zip_quarters(ac[1], bd[1]));
    [low[0], low[1], high[0], high[1]]
}

/// Interleaves the low and the high halves of each quarter. fearless_simd zips only across whole vectors.
#[inline(always)]
fn zip_quarters<S: Simd>(a: Words<S>, b: Words<S>) -> [Words<S>; 2] {
    let s = a.simd;
    #[cfg(target_arch = "x86_64")]
    {
        use std::arch::x86_64::*;
        // SAFETY, twice: a level's token proves that the processor has its instructions.
        if s.level().as_avx512().is_some() {
            let (a, b) = (a.into(), b.into());
            return unsafe { [_mm512_unpacklo_epi32(a, b).simd_into(s), _mm512_unpackhi_epi32(a, b).simd_into(s)] };
        }
        if s.level().as_avx2().is_some() {
            let (a, b) = (a.split(), b.split());
            let [(first_low, first_high), (second_low, second_high)] = each!(pair in [(a.0, b.0), (a.1, b.1)] => {
                let (a, b) = (pair.0.into(), pair.1.into());
                let zipped = unsafe { [_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b)] };
                (fearless_simd::u32x8::simd_from(s, zipped[0]), fearless_simd::u32x8::simd_from(s, zipped[1]))
            });
            return [first_low.combine(second_low), first_high.combine(second_high)];
        }
    }
    let [a, b] = each!(vector in [a, b] => {
        let (low, high) = vector.split();
        [low.split().0, low.split().1, high.split().0, high.split().1]
    });
    let low = each!(i in [0, 1, 2, 3] => a[i].zip_low(b[i]));
    let high = each!(i in [0, 1, 2, 3] => a[i].zip_high(b[i]));
    each!(part in [low, high] => part[0].combine(part[1]).combine(part[2].combine(part[3])))
}
