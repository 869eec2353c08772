//! Sixteen lanes at a time, at whichever SIMD level the processor has.
//!
//! Kernels are generic over `S: Simd` and `#[inline(always)]`, so that they take on the instruction set of the
//! [`dispatch!`](crate::dispatch) or [`outline!`](crate::outline) that calls them. A closure or an iterator adapter
//! may not be inlined and would then run without it, hence the plain loops and the array macros.

mod caches;
mod shuffle;
mod words;

pub use caches::{Outflow, allow_claims, claim_ahead, prefetch};
pub use fearless_simd::prelude::*;
pub use fearless_simd::{Level, Simd};
pub use shuffle::{
    Starts, gather_clamped, gather_quarters, gather_rows, in_one_piece, scatter_rows, transpose_quarters,
};
pub use words::*;

use once_cell::sync::Lazy;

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

/// The level that `FERROGL_SIMD` asks for, or the processor's best.
pub fn level() -> Level {
    static LEVEL: Lazy<Level> = Lazy::new(|| {
        let offered: Vec<&str> =
            ["auto", "avx512", "avx2", "sse2", "neon", "scalar"].into_iter().filter(|n| named(n).is_some()).collect();
        let expected = format!("one that this processor has: {}", offered.join(", "));
        crate::settings::parsed("FERROGL_SIMD", &expected, |name| named(&name.to_ascii_lowercase()))
            .unwrap_or_else(Level::new)
    });
    *LEVEL
}

fn named(name: &str) -> Option<Level> {
    let best = Level::new();
    match name {
        "auto" => Some(best),
        "scalar" => Some(Level::Fallback(fearless_simd::Fallback::new())),
        #[cfg(target_arch = "x86_64")]
        "avx512" => best.as_avx512().map(Level::Avx512),
        #[cfg(target_arch = "x86_64")]
        "avx2" => best.as_avx2().map(Level::Avx2),
        #[cfg(target_arch = "x86_64")]
        "sse2" => best.as_sse2().map(Level::Sse2),
        #[cfg(target_arch = "aarch64")]
        "neon" => best.as_neon().map(Level::Neon),
        _ => None,
    }
}

/// Evaluates `$work` with `$s` bound to the chosen level. Unlike fearless_simd's own, it makes no copy for SSE4.2.
#[macro_export]
macro_rules! dispatch {
    ($s:ident => $work:expr) => {{
        let level = $crate::math::simd::level();
        'done: {
            #[cfg(target_arch = "x86_64")]
            if let Some($s) = level.as_avx512() {
                break 'done $crate::outline!($s, $work);
            } else if let Some($s) = level.as_avx2() {
                break 'done $crate::outline!($s, $work);
            } else if let Some($s) = level.as_sse2() {
                break 'done $crate::outline!($s, $work);
            }
            #[cfg(target_arch = "aarch64")]
            if let Some($s) = level.as_neon() {
                break 'done $crate::outline!($s, $work);
            }
            let $s = fearless_simd::Fallback::new();
            $crate::outline!($s, $work)
        }
    }};
}

/// Evaluates `$work` in a function of its own, compiled for the level `$s`.
#[macro_export]
macro_rules! outline {
    ($s:expr, $work:expr) => {{
        // Defined in each caller's module, so that the kernels are not all compiled in one unit, on one core.
        #[inline(never)]
        fn outlined<S: fearless_simd::Simd, R>(s: S, work: impl FnOnce() -> R) -> R {
            s.vectorize(work)
        }
        outlined(
            $s,
            #[inline(always)]
            || $work,
        )
    }};
}

/// The lanes of one of the level's registers. A branch on this constant is dropped before the optimiser sees it.
pub const fn register_lanes<S: Simd>() -> usize {
    size_of::<S::u32s>() / size_of::<u32>()
}

/// For the body of a helper with many callers, which have a type `S`. Below AVX2 they all call one copy: vectors
/// live in memory there anyway, and a copy in each caller would be a third of the build's time.
#[macro_export]
macro_rules! shared {
    ($s:expr, $work:expr) => {
        if const { cfg!(target_arch = "x86_64") && $crate::math::simd::register_lanes::<S>() <= 4 } {
            $crate::outline!($s, $work)
        } else {
            $work
        }
    };
}

/// `each!(i in [0, 1, 2] => f(i))` is `[f(0), f(1), f(2)]`.
#[macro_export]
macro_rules! each {
    ($item:ident in [$($value:expr),*] => $element:expr) => { [$({ let $item = $value; $element }),*] };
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

/// Float operations with one result on every processor, NaN included.
pub trait Portable<S: Simd>: Sized {
    /// NaN gives `floor`.
    fn at_least(self, floor: impl SimdInto<Floats<S>, S>) -> Self;
    /// NaN gives `ceiling`.
    fn at_most(self, ceiling: impl SimdInto<Floats<S>, S>) -> Self;
    /// NaN gives `low`.
    fn limited(self, low: f32, high: f32) -> Self;
    /// Towards zero. Out of range the result varies, so limit the value first.
    fn truncated(self) -> Ints<S>;
    /// Good to 2e-7, relatively.
    fn exp2(self) -> Self;
    /// Of a positive number. Good to 2e-7, and exact at 1.
    fn log2(self) -> Self;
}

/// AVX's `min` and `max` are defined as a comparison and a choice, so they give the second operand for NaN.
const fn has_ordered_extremes<S: Simd>() -> bool {
    cfg!(target_arch = "x86_64") && register_lanes::<S>() >= 8
}

impl<S: Simd> Portable<S> for Floats<S> {
    #[inline(always)]
    fn at_least(self, floor: impl SimdInto<Self, S>) -> Self {
        let floor = floor.simd_into(self.simd);
        if const { has_ordered_extremes::<S>() } { self.max(floor) } else { self.simd_gt(floor).select(self, floor) }
    }

    #[inline(always)]
    fn at_most(self, ceiling: impl SimdInto<Self, S>) -> Self {
        let ceiling = ceiling.simd_into(self.simd);
        if const { has_ordered_extremes::<S>() } {
            self.min(ceiling)
        } else {
            self.simd_lt(ceiling).select(self, ceiling)
        }
    }

    #[inline(always)]
    fn limited(self, low: f32, high: f32) -> Self {
        self.at_least(low).at_most(high)
    }

    #[inline(always)]
    fn truncated(self) -> Ints<S> {
        self.to_int()
    }

    #[inline(always)]
    fn exp2(self) -> Self {
        shared!(self.simd, {
            // Adding this leaves the nearest integer in the low bits.
            const ROUNDER: f32 = 12_582_912.0;
            let x = self.limited(-100.0, 100.0);
            let shifted = x + ROUNDER;
            let t = (x - (shifted - ROUNDER)) * std::f32::consts::LN_2;
            let series = ((((t * (1.0 / 720.0) + 1.0 / 120.0) * t + 1.0 / 24.0) * t + 1.0 / 6.0) * t + 0.5) * t + 1.0;
            ((series * t + 1.0).bitcast::<Ints<S>>() + (shifted.bitcast::<Ints<S>>() << 23)).bitcast()
        })
    }

    #[inline(always)]
    fn log2(self) -> Self {
        shared!(self.simd, {
            // Split so that the mantissa lies around 1, where the series of artanh converges fastest.
            let bits = self.bitcast::<Ints<S>>();
            let exponent = (bits - std::f32::consts::FRAC_1_SQRT_2.to_bits() as i32) >> 23;
            let mantissa: Self = (bits - (exponent << 23)).bitcast();
            let t = (mantissa - 1.0) / (mantissa + 1.0);
            let square = t * t;
            let series = ((square * (1.0 / 7.0) + 0.2) * square + 1.0 / 3.0) * square + 1.0;
            series * t * (2.0 * std::f32::consts::LOG2_E) + to_floats(exponent)
        })
    }
}

#[inline(always)]
pub fn to_floats<S: Simd>(value: Ints<S>) -> Floats<S> {
    value.to_float()
}

#[inline(always)]
pub fn dot3<S: Simd>(a: [Floats<S>; 3], b: [Floats<S>; 3]) -> Floats<S> {
    shared!(a[0].simd, a[0] * b[0] + a[1] * b[1] + a[2] * b[2])
}

/// A vector of length zero stays zero.
#[inline(always)]
pub fn unit<S: Simd>(v: [Floats<S>; 3]) -> [Floats<S>; 3] {
    unit_and_length(v).0
}

/// Right for any finite vector: one whose square would leave a float's range is scaled by a power of two first.
#[inline(always)]
pub fn unit_and_length<S: Simd>(v: [Floats<S>; 3]) -> ([Floats<S>; 3], Floats<S>) {
    shared!(v[0].simd, {
        const UP: f32 = (1_u128 << 90) as f32;
        const DOWN: f32 = 1.0 / (1_u128 << 70) as f32;
        let (s, mut v, mut square) = (v[0].simd, v, dot3(v, v));
        let (one, is_short, is_long) = (floats(s, 1.0), square.simd_lt(1e-30), square.simd_gt(1e30));
        let mut shrinkage = one;
        if (is_short | is_long).any_true() {
            let factor = is_short.select(floats(s, UP), is_long.select(floats(s, DOWN), one));
            v = each!(i in [0, 1, 2] => v[i] * factor);
            (square, shrinkage) = (dot3(v, v), one / factor);
        }
        let length = square.at_least(f32::MIN_POSITIVE).sqrt();
        let scale = one / length;
        (each!(i in [0, 1, 2] => v[i] * scale), length * shrinkage)
    })
}

/// A plane's equation, or a matrix's row, applied to sixteen points.
#[inline(always)]
pub fn dot4<S: Simd>(points: [Floats<S>; 4], plane: super::Vec4) -> Floats<S> {
    shared!(points[0].simd, points[0] * plane[0] + points[1] * plane[1] + points[2] * plane[2] + points[3] * plane[3])
}

#[inline(always)]
pub fn transform<S: Simd>(matrix: &super::Mat4, points: [Floats<S>; 4]) -> [Floats<S>; 4] {
    shared!(points[0].simd, {
        let [a, b, c, d] = &matrix.columns;
        each!(row in [0, 1, 2, 3] => dot4(points, [a[row], b[row], c[row], d[row]]))
    })
}

#[inline(always)]
pub fn as_floats<S: Simd>(columns: [Words<S>; 4]) -> [Floats<S>; 4] {
    each!(i in [0, 1, 2, 3] => columns[i].bitcast())
}

#[inline(always)]
pub fn as_words<S: Simd>(columns: [Floats<S>; 4]) -> [Words<S>; 4] {
    each!(i in [0, 1, 2, 3] => columns[i].bitcast())
}
