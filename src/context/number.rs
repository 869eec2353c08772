//! The conversions between OpenGL's numeric types (OpenGL 1.5, table 2.9 and section 6.1.2).
//!
//! The per-vertex calls convert under the host's floating-point mode, so rounding to a float is done in integers.

use crate::math::Vec4;

pub trait Number: bytemuck::Pod + Into<f64> + Send + Sync {
    /// The greatest value of an integer type.
    const GREATEST: Option<f64>;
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
        match Self::GREATEST {
            None => self.to_float(),
            Some(greatest) if Self::IS_SIGNED => narrow((2.0 * self.into() + 1.0) / (2.0 * greatest + 1.0)),
            Some(255.0) => BYTE_FRACTIONS[usize::from(bytemuck::bytes_of(&self)[0])],
            Some(greatest) => narrow(self.into() / greatest),
        }
    }

    fn from_fraction(value: f64) -> Self {
        Self::nearest(Self::GREATEST.map_or(value, |greatest| (value * greatest).trunc()))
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
            const GREATEST: Option<f64> = Some(<$integer>::MAX as f64);
            const IS_SIGNED: bool = <$integer>::MIN != 0;
            fn nearest(value: f64) -> Self {
                libm::round(value) as Self
            }
        }
    )*};
}

integers!(i8, u8, i16, u16, i32, u32);

impl Number for f32 {
    const GREATEST: Option<f64> = None;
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
    const GREATEST: Option<f64> = None;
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
