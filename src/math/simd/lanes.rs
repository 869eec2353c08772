//! The vector types, and the plainest ways to make them.

use fearless_simd::{Simd, prelude::*};

pub const LANES: usize = 16;

pub type Floats<S> = fearless_simd::f32x16<S>;
pub type Ints<S> = fearless_simd::i32x16<S>;
pub type Words<S> = fearless_simd::u32x16<S>;
/// Two 16-bit numbers in each lane.
pub type Halves<S> = fearless_simd::u16x32<S>;
pub type Mask<S> = fearless_simd::mask32x16<S>;

/// A vector in memory, free of the SIMD level.
#[derive(Clone, Copy, Default, bytemuck::Zeroable)]
#[repr(C, align(64))]
pub struct Lanes<T>(pub [T; LANES]);

impl<T: Copy> Lanes<T> {
    #[inline(always)]
    pub fn load<S: Simd, V: SimdFrom<[T; LANES], S>>(&self, s: S) -> V {
        V::simd_from(s, self.0)
    }

    #[inline(always)]
    pub fn of(vector: impl Into<[T; LANES]>) -> Self {
        Self(vector.into())
    }
}

impl<T> std::ops::Index<usize> for Lanes<T> {
    type Output = T;

    /// The remainder is free, and spares the kernels a bounds check.
    #[inline(always)]
    fn index(&self, lane: usize) -> &T {
        &self.0[lane % LANES]
    }
}

/// The lanes of one of the level's registers. A branch on this constant is dropped before the optimiser sees it.
pub const fn register_lanes<S: Simd>() -> usize {
    size_of::<S::u32s>() / size_of::<u32>()
}

#[inline(always)]
pub fn floats<S: Simd>(s: S, value: f32) -> Floats<S> {
    Floats::splat(s, value)
}

#[inline(always)]
pub fn ints<S: Simd>(s: S, value: i32) -> Ints<S> {
    Ints::splat(s, value)
}

#[inline(always)]
pub fn words<S: Simd>(s: S, value: u32) -> Words<S> {
    Words::splat(s, value)
}

#[inline(always)]
pub fn lane_numbers<S: Simd>(s: S) -> Ints<S> {
    Ints::simd_from(s, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15])
}

#[inline(always)]
pub fn mask_of<S: Simd>(s: S, bits: u32) -> Mask<S> {
    Mask::from_bitmask(s, bits.into())
}

/// The numbers of the bits that are set, lowest first.
#[inline(always)]
pub fn bits_in(mut bits: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let number = (bits != 0).then(|| bits.trailing_zeros() as usize % 32);
        bits &= bits.wrapping_sub(1);
        number
    })
}

/// `each!(0..3, |i| f(i))` is `[f(0), f(1), f(2)]`, and `each!([a, b], |x| f(x))` is `[f(a), f(b)]`.
///
/// It is `array::map` with no closure to be left out of line. It looks like a call so that rustfmt formats its body.
#[macro_export]
macro_rules! each {
    (0..2, |$item:ident| $element:expr $(,)?) => { $crate::each!([0, 1], |$item| $element) };
    (0..3, |$item:ident| $element:expr $(,)?) => { $crate::each!([0, 1, 2], |$item| $element) };
    (0..4, |$item:ident| $element:expr $(,)?) => { $crate::each!([0, 1, 2, 3], |$item| $element) };
    ([$($value:expr),* $(,)?], |$item:ident| $element:expr $(,)?) => { [$({ let $item = $value; $element }),*] };
}
