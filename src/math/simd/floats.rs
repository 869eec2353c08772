//! Arithmetic on floats and on vectors of them.

use super::lanes::*;
use crate::math::{Mat4, Vec4};
use crate::{each, shared};
use fearless_simd::{Simd, prelude::*};

/// Float operations with one result on every processor, NaN included.
pub trait Portable<S: Simd>: Sized {
    /// NaN gives `floor`.
    fn at_least(self, floor: impl SimdInto<Floats<S>, S>) -> Self;
    /// NaN gives `ceiling`.
    fn at_most(self, ceiling: impl SimdInto<Floats<S>, S>) -> Self;
    /// NaN gives `low`.
    fn clamped(self, low: f32, high: f32) -> Self;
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
    fn clamped(self, low: f32, high: f32) -> Self {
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
            let x = self.clamped(-100.0, 100.0);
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
            v = each!(0..3, |i| v[i] * factor);
            (square, shrinkage) = (dot3(v, v), one / factor);
        }
        let length = square.at_least(f32::MIN_POSITIVE).sqrt();
        let scale = one / length;
        (each!(0..3, |i| v[i] * scale), length * shrinkage)
    })
}

/// A plane's equation, or a matrix's row, applied to sixteen points.
#[inline(always)]
pub fn dot4<S: Simd>(points: [Floats<S>; 4], plane: Vec4) -> Floats<S> {
    shared!(points[0].simd, points[0] * plane[0] + points[1] * plane[1] + points[2] * plane[2] + points[3] * plane[3])
}

#[inline(always)]
pub fn transform<S: Simd>(matrix: &Mat4, points: [Floats<S>; 4]) -> [Floats<S>; 4] {
    shared!(points[0].simd, {
        let [a, b, c, d] = &matrix.columns;
        each!(0..4, |row| dot4(points, [a[row], b[row], c[row], d[row]]))
    })
}

#[inline(always)]
pub fn as_floats<S: Simd>(columns: [Words<S>; 4]) -> [Floats<S>; 4] {
    each!(0..4, |i| columns[i].bitcast())
}

#[inline(always)]
pub fn as_words<S: Simd>(columns: [Floats<S>; 4]) -> [Words<S>; 4] {
    each!(0..4, |i| columns[i].bitcast())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dispatch;
    use crate::math::simd::all_levels;
    use proptest::prelude::*;

    #[test]
    fn nan_is_clamped_to_the_lower_limit_at_every_level() {
        for level in all_levels() {
            assert_eq!(dispatch!(level, |s| floats(s, f32::NAN).clamped(2.0, 3.0)[0]), 2.0);
        }
    }

    proptest! {
        #[test]
        fn exp2_is_good_to_two_units_in_the_last_place(x in -100.0_f32..100.0) {
            let ratio = f64::from(dispatch!(|s| floats(s, x).exp2()[0])) / f64::from(x).exp2();
            prop_assert!((ratio - 1.0).abs() < 2.4e-7, "{ratio}");
        }

        #[test]
        fn log2_is_good_to_two_units_in_the_last_place(x in 1e-3_f32..1e3) {
            let (found, exact) = (f64::from(dispatch!(|s| floats(s, x).log2()[0])), f64::from(x).log2());
            prop_assert!((found - exact).abs() < 2.4e-7 * exact.abs().max(1.0), "{found} for {exact}");
        }

        #[test]
        fn a_vector_of_any_size_is_made_a_unit(v in [0.1_f32..1.0, -1.0..1.0, -1.0..1.0], exponent in -110..120) {
            let v = v.map(|component| component * 2.0_f32.powi(exponent));
            let square = dispatch!(|s| {
                let unit = unit(v.map(|component| floats(s, component)));
                dot3(unit, unit)[0]
            });
            prop_assert!((square - 1.0).abs() < 1e-6, "{square}");
        }
    }
}
