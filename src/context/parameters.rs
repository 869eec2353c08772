//! Values on their way in through calls like `glLightiv`.

use super::enums::*;
use super::error::{GlError, Outcome, one_of};
use super::number::Number;
use super::types::GLenum;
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
        let is_fraction = T::MAX_INTEGER.is_some() && form_of(name).1;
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
        one_of(self.first as i64 as GLenum, allowed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_are_fractions_in_a_colour_but_not_in_a_position() {
        assert_eq!(Parameters::of(GL_DIFFUSE, &[i32::MAX; 4]).vector(), [1.0; 4]);
        assert_eq!(Parameters::of(GL_POSITION, &[1, 2, 3, 4]).vector(), [1.0, 2.0, 3.0, 4.0]);
    }

    #[test]
    fn an_integer_that_no_float_holds_stays_exact() {
        assert_eq!(Parameters::single(GL_INDEX_OFFSET, 16_777_217).integer(), 16_777_217);
    }
}
