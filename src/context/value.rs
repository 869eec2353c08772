//! Values on their way in through calls like `glLightiv`, and on their way out through calls like `glGetLightfv`.

use super::enums::*;
use super::types::GLenum;
use super::{GlError, Number, Outcome};
use crate::math::Vec4;

#[derive(Clone, Copy)]
pub struct Parameters {
    pub name: GLenum,
    values: Vec4,
    /// As it was given, since a float cannot hold every integer.
    first: f64,
}

/// How many values a parameter has, and whether they are a colour.
#[inline]
fn form_of(name: GLenum) -> (usize, bool) {
    match name {
        GL_AMBIENT
        | GL_DIFFUSE
        | GL_SPECULAR
        | GL_EMISSION
        | GL_AMBIENT_AND_DIFFUSE
        | GL_LIGHT_MODEL_AMBIENT
        | GL_FOG_COLOR
        | GL_TEXTURE_ENV_COLOR
        | GL_TEXTURE_BORDER_COLOR
        | GL_CONVOLUTION_BORDER_COLOR => (4, true),
        GL_POSITION
        | GL_OBJECT_PLANE
        | GL_EYE_PLANE
        | GL_COLOR_TABLE_SCALE
        | GL_COLOR_TABLE_BIAS
        | GL_CONVOLUTION_FILTER_SCALE
        | GL_CONVOLUTION_FILTER_BIAS => (4, false),
        GL_SPOT_DIRECTION | GL_COLOR_INDEXES | GL_POINT_DISTANCE_ATTENUATION => (3, false),
        GL_TEXTURE_PRIORITY => (1, true),
        _ => (1, false),
    }
}

impl Parameters {
    #[inline]
    pub fn count(name: GLenum) -> usize {
        form_of(name).0
    }

    #[inline]
    pub fn of<T: Number>(name: GLenum, given: &[T]) -> Self {
        let is_fraction = T::GREATEST.is_some() && form_of(name).1;
        let convert = |value: T| if is_fraction { value.to_fraction() } else { value.to_float() };
        let values = match *given {
            [a, b, c, d] => [a, b, c, d].map(convert),
            _ => std::array::from_fn(|i| given.get(i).copied().map_or(0.0, convert)),
        };
        Self { name, values, first: given.first().copied().map_or(0.0, T::into) }
    }

    /// As in Mesa, a call like `glLighti` may name a vector. The other values are then zero.
    pub fn single<T: Number>(name: GLenum, value: T) -> Self {
        Self::of(name, &[value])
    }

    pub fn vector(&self) -> Vec4 {
        self.values
    }

    pub fn clamped_color(&self) -> Vec4 {
        self.vector().map(crate::math::saturate)
    }

    pub fn float(&self) -> f32 {
        self.values[0]
    }

    pub fn float_in(&self, range: std::ops::RangeInclusive<f32>) -> Outcome<f32> {
        GlError::value("the value is out of this parameter's range")
            .unless(range.contains(&self.float()))
            .map(|()| self.float())
    }

    pub fn integer(&self) -> i32 {
        i32::nearest(self.first)
    }

    pub fn flag(&self) -> bool {
        self.first != 0.0
    }

    pub fn one_of(&self, allowed: &[GLenum]) -> Outcome<GLenum> {
        super::error::one_of(self.first as i64 as GLenum, allowed)
    }
}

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
