//! Values on their way out through calls like `glGetLightfv`.

use super::number::Number;

/// A match whose arms are turned into a [`Value`].
macro_rules! table {
    ($name:expr; $($pattern:pat => $value:expr,)*) => {
        match $name { $($pattern => Some(Value::from($value)),)* _ => None }
    };
}

pub(crate) use table;

/// The answer to a query.
#[derive(Clone, Copy, Default)]
pub struct Value {
    values: [f64; 16],
    len: usize,
    /// Colours, normals and depths are scaled to an integer's range.
    is_fraction: bool,
}

impl Value {
    pub fn fractions<T: Into<f64>, const N: usize>(values: [T; N]) -> Self {
        Self { is_fraction: true, ..values.into() }
    }

    pub fn converted<T: Number>(self) -> impl Iterator<Item = T> {
        self.values
            .into_iter()
            .take(self.len)
            .map(move |value| if self.is_fraction { T::from_fraction(value) } else { T::nearest(value) })
    }

    pub fn booleans(self) -> impl Iterator<Item = u8> {
        self.converted::<f64>().map(|value| u8::from(value != 0.0))
    }
}

impl<T: Into<f64>, const N: usize> From<[T; N]> for Value {
    fn from(given: [T; N]) -> Self {
        let mut values = [0.0; 16];
        values.iter_mut().zip(given).for_each(|(value, given)| *value = given.into());
        Self { values, len: N, is_fraction: false }
    }
}

macro_rules! from_single {
    ($($number:ty => |$value:ident| $wide:expr),*) => {$(
        impl From<$number> for Value {
            #[inline(never)]
            fn from($value: $number) -> Self {
                [$wide].into()
            }
        }
    )*};
}

// Masks come back with their top bit as the sign.
from_single!(bool => |flag| u8::from(flag), i32 => |n| n, u32 => |n| n as i32, usize => |n| n as f64, f32 => |x| x);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fraction_is_scaled_to_an_integer_and_a_number_is_rounded() {
        assert_eq!(Value::fractions([1.0, 0.0]).converted::<i32>().collect::<Vec<_>>(), [i32::MAX, 0]);
        assert_eq!(Value::from([1.5, -2.4]).converted::<i32>().collect::<Vec<_>>(), [2, -2]);
    }

    #[test]
    fn a_full_mask_is_minus_one() {
        assert_eq!(Value::from(u32::MAX).converted::<i32>().next(), Some(-1));
    }
}
