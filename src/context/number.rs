//! The conversions between OpenGL's numeric types (OpenGL 1.5, table 2.9 and section 6.1.2).
//!
//! The per-vertex calls convert under the host's floating-point mode, so rounding to a float is done in integers.

use crate::math::Vec4;

pub trait Number: bytemuck::Pod + Into<f64> + Send + Sync {
    /// The greatest value of an integer type.
    const MAX_INTEGER: Option<f64>;
    const IS_SIGNED: bool;

    /// Integers round to the nearest.
    fn nearest(value: f64) -> Self;

    #[inline(always)]
    fn to_float(self) -> f32 {
        narrow(self.into())
    }

    /// As a colour's or a normal's component: an integer type's range stands for [0, 1] or [-1, 1].
    #[inline(always)]
    fn to_fraction(self) -> f32 {
        match Self::MAX_INTEGER {
            None => self.to_float(),
            Some(greatest) if Self::IS_SIGNED => narrow((2.0 * self.into() + 1.0) / (2.0 * greatest + 1.0)),
            Some(255.0) => BYTE_FRACTIONS[usize::from(bytemuck::bytes_of(&self)[0])],
            Some(greatest) => narrow(self.into() / greatest),
        }
    }

    fn from_fraction(value: f64) -> Self {
        Self::nearest(Self::MAX_INTEGER.map_or(value, |greatest| (value * greatest).trunc()))
    }
}

static BYTE_FRACTIONS: [f32; 256] = {
    let (mut table, mut byte) = ([0.0; 256], 0);
    while byte < 256 {
        table[byte] = byte as f32 / 255.0;
        byte += 1;
    }
    table
};

/// To the nearest float. What is too small for a normal one becomes zero.
#[inline(always)]
fn narrow(value: f64) -> f32 {
    const LEAST: u64 = (f32::MIN_POSITIVE as f64).to_bits();
    const INFINITY: u64 = f32::INFINITY.to_bits() as u64;
    let (sign, magnitude) = ((value.to_bits() >> 32) as u32 & 1 << 31, value.to_bits() & (u64::MAX >> 1));
    let rounded = (magnitude.wrapping_sub(LEAST - (1 << 52)) + (1 << 28) - 1 + (magnitude >> 29 & 1)) >> 29;
    let bits = if magnitude < LEAST {
        0
    } else {
        rounded.min(INFINITY + u64::from(magnitude > f64::INFINITY.to_bits()) * (1 << 22))
    };
    f32::from_bits(sign | bits as u32)
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl Number for $integer {
            const MAX_INTEGER: Option<f64> = Some(<$integer>::MAX as f64);
            const IS_SIGNED: bool = <$integer>::MIN != 0;
            fn nearest(value: f64) -> Self {
                libm::round(value) as Self
            }
        }
    )*};
}

integers!(i8, u8, i16, u16, i32, u32);

impl Number for f32 {
    const MAX_INTEGER: Option<f64> = None;
    const IS_SIGNED: bool = true;
    fn nearest(value: f64) -> Self {
        value as Self
    }

    #[inline(always)]
    fn to_float(self) -> f32 {
        self
    }
}

impl Number for f64 {
    const MAX_INTEGER: Option<f64> = None;
    const IS_SIGNED: bool = true;
    fn nearest(value: f64) -> Self {
        value
    }
}

#[inline(always)]
pub fn floats<T: Number, const N: usize>(values: [T; N]) -> [f32; N] {
    std::array::from_fn(|i| values[i].to_float())
}

#[inline(always)]
pub fn fractions<T: Number, const N: usize>(values: [T; N]) -> [f32; N] {
    std::array::from_fn(|i| values[i].to_fraction())
}

/// What is missing comes from (0, 0, 0, 1).
#[inline(always)]
pub fn filled<const N: usize>(values: [f32; N]) -> Vec4 {
    std::array::from_fn(|i| if i < N { values[i] } else { f32::from(i == 3) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn a_double_narrows_as_the_hardware_would_round_it(value in any::<f64>()) {
            let rounded = if value.abs() < f64::from(f32::MIN_POSITIVE) { 0.0 } else { value as f32 };
            prop_assert_eq!(value.to_float(), rounded);
        }

        #[test]
        fn a_tie_between_two_floats_goes_to_the_even_one(low in 1e-30_f32..1e30) {
            let tie = (f64::from(low) + f64::from(low.next_up())) / 2.0;
            prop_assert_eq!(tie.to_float(), tie as f32);
        }

        #[test]
        fn a_greater_integer_is_a_greater_fraction(value in i16::MIN..i16::MAX) {
            prop_assert!(value.to_fraction() < (value + 1).to_fraction());
        }
    }

    #[test]
    fn the_ends_of_an_integer_type_are_the_ends_of_the_fractions() {
        assert_eq!(fractions([u8::MIN, u8::MAX]), [0.0, 1.0]);
        assert_eq!(fractions([i8::MIN, i8::MAX]), [-1.0, 1.0]);
        assert_eq!(fractions([u32::MIN, u32::MAX]), [0.0, 1.0]);
        assert_eq!(fractions([i32::MIN, i32::MAX]), [-1.0, 1.0]);
    }

    #[test]
    fn narrowing_keeps_infinity_and_nan() {
        assert_eq!(floats([f64::MAX, f64::NEG_INFINITY]), [f32::INFINITY, f32::NEG_INFINITY]);
        assert!(f64::NAN.to_float().is_nan());
    }

    #[test]
    fn missing_components_are_zero_but_for_the_last() {
        assert_eq!(filled([5.0, 6.0]), [5.0, 6.0, 0.0, 1.0]);
    }
}
