//! Between sixteen rows of four words and four vectors of sixteen.
//!
//! Sixteen 128-bit loads and a transposition fetch four values a lane in less time than one gather instruction
//! takes for one, so vertices and texels are laid out in rows of four and all indexed reads come through here.
#![allow(unsafe_code)]

use super::lanes::{LANES, Lanes, Words, bits_in};
use super::words::{zip_high_words, zip_low_words};
use crate::{each, shared};
use fearless_simd::{Simd, prelude::*, u32x4};

/// Sixteen places in some data, each with four words from there on.
#[derive(Clone, Copy)]
pub struct CheckedOffsets<'a> {
    data: &'a [u32],
    /// None is above `data.len() - 4`.
    starts: &'a Lanes<u32>,
}

impl CheckedOffsets<'_> {
    #[inline(always)]
    pub fn load<S: Simd>(self, s: S) -> Words<S> {
        self.starts.load(s)
    }

    /// Quarter `q` of vector `k` is the four words from place `4 * q + k`.
    #[inline(always)]
    pub fn gather_quarters<S: Simd>(self, s: S) -> [Words<S>; 4] {
        let mut in_memory = self.starts.0.as_ptr();
        // SAFETY: does nothing. It hides where the pointer leads, or the compiler would extract each start from the
        // register, at several times the cost of a load.
        unsafe { std::arch::asm!("/* {0} */", inout(reg) in_memory, options(nostack, readonly, preserves_flags)) };
        each!(0..4, |first| {
            // SAFETY: no start is above `len - 4`.
            let [a, b, c, d] = each!(0..4, |quarter| u32x4::simd_from(s, unsafe {
                self.data.as_ptr().add(in_memory.add(4 * quarter + first).read() as usize).cast::<[u32; 4]>().read()
            }));
            a.combine(b).combine(c.combine(d))
        })
    }
}

#[inline(always)]
fn last_start(data: &[u32]) -> u32 {
    assert!(data.len() >= 4);
    u32::try_from(data.len() - 4).unwrap_or(u32::MAX)
}

/// Room for up to 32 vectors of starts, which one loop works out and another reads at.
#[derive(bytemuck::Zeroable)]
pub struct GatherOffsets {
    vectors: [Lanes<u32>; 32],
    /// A bit for each vector that has no start above `last`.
    filled: u32,
    last: u32,
}

impl GatherOffsets {
    /// Forgets all vectors.
    #[inline(always)]
    pub fn begin(&mut self, data: &[u32]) {
        (self.filled, self.last) = (0, last_start(data));
    }

    /// A start too near the end of the data is moved back.
    #[inline(always)]
    pub fn set<S: Simd>(&mut self, index: usize, starts: Words<S>) {
        self.vectors[index] = Lanes::of(starts.min(self.last));
        self.filled |= 1 << index;
    }

    /// The vectors that were set, with their numbers.
    #[inline(always)]
    pub fn within<'a>(&'a self, data: &'a [u32]) -> impl Iterator<Item = (usize, CheckedOffsets<'a>)> {
        assert!(self.last <= last_start(data));
        bits_in(self.filled).map(move |index| (index, CheckedOffsets { data, starts: &self.vectors[index] }))
    }
}

/// As [`CheckedOffsets::gather_quarters`]. A start too near the end is moved back.
#[inline(always)]
pub fn gather_quarters<S: Simd>(s: S, data: &[u32], starts: Words<S>) -> [Words<S>; 4] {
    CheckedOffsets { data, starts: &Lanes::of(starts.min(last_start(data))) }.gather_quarters(s)
}

/// Lane `i` of vector `k` is `data[starts[i] + k]`. A start too near the end is moved back.
#[inline(always)]
pub fn gather_clamped<S: Simd>(s: S, data: &[u32], starts: Words<S>) -> [Words<S>; 4] {
    shared!(s, transpose_quarters(gather_quarters(s, data, starts)))
}

/// As [`gather_clamped`], for sixteen rows side by side.
#[inline(always)]
pub fn gather_rows<S: Simd>(s: S, rows: &[[u32; 4]; LANES]) -> [Words<S>; 4] {
    transpose_quarters(each!(0..4, |first| {
        let [a, b, c, d] = each!(0..4, |quarter| u32x4::simd_from(s, rows[4 * quarter + first]));
        a.combine(b).combine(c.combine(d))
    }))
}

/// The inverse of [`gather_rows`].
#[inline(always)]
pub fn scatter_rows<S: Simd>(columns: [Words<S>; 4], rows: &mut [[u32; 4]; LANES]) {
    shared!(columns[0].simd, {
        let transposed = transpose_quarters(columns);
        for first in 0..4 {
            let (low, high) = transposed[first].split();
            let ((a, b), (c, d)) = (low.split(), high.split());
            (rows[first], rows[first + 4], rows[first + 8], rows[first + 12]) = (*a, *b, *c, *d);
        }
    })
}

/// Transposes the 4x4 matrix that the vectors form in each 128-bit quarter.
#[inline(always)]
pub fn transpose_quarters<S: Simd>([a, b, c, d]: [Words<S>; 4]) -> [Words<S>; 4] {
    shared!(a.simd, {
        let (low, high) = ((zip_low_words(a, c), zip_low_words(b, d)), (zip_high_words(a, c), zip_high_words(b, d)));
        [
            zip_low_words(low.0, low.1),
            zip_high_words(low.0, low.1),
            zip_low_words(high.0, high.1),
            zip_high_words(high.0, high.1),
        ]
    })
}

/// Has the four floats stored at once. A load of all four would otherwise wait for separate stores to reach the cache.
#[inline(always)]
pub fn in_one_piece(values: [f32; 4]) -> [f32; 4] {
    #[cfg(target_arch = "x86_64")]
    {
        let mut vector: std::arch::x86_64::__m128 = bytemuck::cast(values);
        // SAFETY: does nothing.
        unsafe { std::arch::asm!("/* {0} */", inout(xmm_reg) vector, options(pure, nomem, nostack, preserves_flags)) };
        bytemuck::cast(vector)
    }
    #[cfg(not(target_arch = "x86_64"))]
    values
}
