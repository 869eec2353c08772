//! A texture unit's switches, its environment (`glTexEnv`) and its generated coordinates (`glTexGen`).

use super::dirty::Dirty;
use super::group::groups;
use crate::context::enums::*;
use crate::context::error::one_of;
use crate::context::types::GLenum;
use crate::context::value::table;
use crate::context::{GlError, Outcome, Parameters, Value};
use crate::math::{Mat4, Vec4};
use crate::pipeline::TEXTURE_UNITS;

pub const NO_SUCH_UNIT: GlError = GlError::enumerant("there is no such texture unit");

/// Of those that are enabled, a unit uses the last.
pub const TARGETS: [GLenum; 5] =
    [GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_RECTANGLE, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP];
const INITIAL_PLANES: [Vec4; 4] = [[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0; 4], [0.0; 4]];

bitflags::bitflags! {
    /// The targets come first, in the order of [`TARGETS`].
    #[derive(Clone, Copy, PartialEq)]
    pub struct UnitCapabilities: u16 {
        const TEXTURE_1D = 1;
        const TEXTURE_2D = 1 << 1;
        const TEXTURE_RECTANGLE = 1 << 2;
        const TEXTURE_3D = 1 << 3;
        const TEXTURE_CUBE_MAP = 1 << 4;
        const GEN_S = 1 << 5;
        const GEN_T = 1 << 6;
        const GEN_R = 1 << 7;
        const GEN_Q = 1 << 8;
    }
}

impl UnitCapabilities {
    pub fn named(capability: GLenum) -> Option<Self> {
        let generators = [GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_T, GL_TEXTURE_GEN_R, GL_TEXTURE_GEN_Q];
        Self::from_bits(1 << TARGETS.into_iter().chain(generators).position(|other| other == capability)?)
    }
}

groups! {
    TextureUnitGroup {
        enabled: UnitCapabilities = UnitCapabilities::empty(),
        mode: GLenum = GL_MODULATE,
        color: Vec4 = [0.0; 4],
        lod_bias: f32 = 0.0,
        /// For colour and for alpha.
        combiners: [Combiner; 2] =
            [Combiner::default(), Combiner { operands: [GL_SRC_ALPHA; 3], ..Combiner::default() }],
        generator_modes: [GLenum; 4] = [GL_EYE_LINEAR; 4],
        object_planes: [Vec4; 4] = INITIAL_PLANES,
        eye_planes: [Vec4; 4] = INITIAL_PLANES,
    }

    Combiner {
        function: GLenum = GL_MODULATE,
        sources: [GLenum; 3] = [GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT],
        operands: [GLenum; 3] = [GL_SRC_COLOR, GL_SRC_COLOR, GL_SRC_ALPHA],
        scale: f32 = 1.0,
    }
}

pub fn unit_number(unit: GLenum) -> Outcome<usize> {
    let number = unit.wrapping_sub(GL_TEXTURE0) as usize;
    NO_SUCH_UNIT.unless(number < TEXTURE_UNITS).map(|()| number)
}

/// Whether a source's or an operand's name is for alpha, and which of the three it is.
fn argument_place(name: GLenum) -> (usize, usize) {
    (name as usize >> 3 & 1, name as usize & 3)
}

fn coordinate_number(coordinate: GLenum) -> Outcome<usize> {
    Ok((one_of(coordinate, &[GL_S, GL_T, GL_R, GL_Q])? - GL_S) as usize)
}

impl TextureUnitGroup {
    /// `None` for a capability that is not a unit's.
    pub fn switch(&mut self, dirty: &mut Dirty, capability: GLenum, is_on: bool) -> Option<Outcome> {
        let mut switched = self.enabled;
        switched.set(UnitCapabilities::named(capability)?, is_on);
        Some(dirty.change(Dirty::VERTEX_AND_RASTER, &mut self.enabled, switched))
    }

    /// The number in [`TARGETS`] of the one that the unit uses.
    pub fn enabled_target(&self) -> Option<usize> {
        (0..TARGETS.len()).rfind(|index| self.enabled.bits() >> index & 1 != 0)
    }

    pub fn set_environment(&mut self, dirty: &mut Dirty, target: GLenum, given: Parameters) -> Outcome {
        #[rustfmt::skip]
        const FUNCTIONS: [GLenum; 10] = [GL_REPLACE, GL_MODULATE, GL_ADD, GL_ADD_SIGNED, GL_INTERPOLATE, GL_SUBTRACT,
            GL_DOT3_RGB, GL_DOT3_RGBA, GL_DOT3_RGB_EXT, GL_DOT3_RGBA_EXT];
        const OPERANDS: [GLenum; 4] = [GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA];
        let (mut unit, (part, index)) = (*self, argument_place(given.name));
        let scale = || {
            GlError::value("the scale is not 1, 2 or 4")
                .unless([1.0, 2.0, 4.0].contains(&given.float()))
                .map(|()| given.float())
        };
        match (target, given.name) {
            (GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS) => unit.lod_bias = given.float(),
            (GL_TEXTURE_ENV, name) => match name {
                // EXT_texture had a number of its own for this, which old programs still use.
                GL_TEXTURE_ENV_MODE if given.integer() == GL_REPLACE_EXT as i32 => unit.mode = GL_REPLACE,
                GL_TEXTURE_ENV_MODE => {
                    unit.mode = given.one_of(&[GL_MODULATE, GL_REPLACE, GL_DECAL, GL_BLEND, GL_ADD, GL_COMBINE])?
                }
                GL_TEXTURE_ENV_COLOR => unit.color = given.clamped_color(),
                GL_COMBINE_RGB => unit.combiners[0].function = given.one_of(&FUNCTIONS)?,
                GL_COMBINE_ALPHA => unit.combiners[1].function = given.one_of(&FUNCTIONS[..6])?,
                GL_SRC0_RGB..=GL_SRC2_RGB | GL_SRC0_ALPHA..=GL_SRC2_ALPHA => {
                    let crossbar = unit_number(given.integer() as GLenum).map(|number| GL_TEXTURE0 + number as u32);
                    unit.combiners[part].sources[index] =
                        crossbar.or(given.one_of(&[GL_TEXTURE, GL_CONSTANT, GL_PRIMARY_COLOR, GL_PREVIOUS]))?;
                }
                GL_OPERAND0_RGB..=GL_OPERAND2_RGB | GL_OPERAND0_ALPHA..=GL_OPERAND2_ALPHA => {
                    unit.combiners[part].operands[index] = given.one_of(&OPERANDS[2 * part..])?;
                }
                GL_RGB_SCALE => unit.combiners[0].scale = scale()?,
                GL_ALPHA_SCALE => unit.combiners[1].scale = scale()?,
                _ => return Err(GlError::UNKNOWN_NAME),
            },
            _ => return Err(GlError::UNKNOWN_TARGET),
        }
        dirty.change(Dirty::RASTER, self, unit)
    }

    pub fn environment(&self, target: GLenum, name: GLenum) -> Outcome<Value> {
        let (part, index) = argument_place(name);
        let value = table! { (target, name);
            (GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS) => self.lod_bias,
            (GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE) => self.mode,
            (GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR) => Value::fractions(self.color),
            (GL_TEXTURE_ENV, GL_COMBINE_RGB) => self.combiners[0].function,
            (GL_TEXTURE_ENV, GL_COMBINE_ALPHA) => self.combiners[1].function,
            (GL_TEXTURE_ENV, GL_SRC0_RGB..=GL_SRC2_RGB | GL_SRC0_ALPHA..=GL_SRC2_ALPHA) =>
                self.combiners[part].sources[index],
            (GL_TEXTURE_ENV, GL_OPERAND0_RGB..=GL_OPERAND2_RGB) => self.combiners[0].operands[index],
            (GL_TEXTURE_ENV, GL_OPERAND0_ALPHA..=GL_OPERAND2_ALPHA) => self.combiners[1].operands[index],
            (GL_TEXTURE_ENV, GL_RGB_SCALE) => self.combiners[0].scale,
            (GL_TEXTURE_ENV, GL_ALPHA_SCALE) => self.combiners[1].scale,
        };
        value.ok_or(GlError::UNKNOWN_NAME)
    }

    pub fn set_generation(
        &mut self,
        dirty: &mut Dirty,
        modelview: &Mat4,
        coordinate: GLenum,
        given: Parameters,
    ) -> Outcome {
        const MODES: [GLenum; 5] = [GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_REFLECTION_MAP, GL_NORMAL_MAP, GL_SPHERE_MAP];
        let (number, mut unit) = (coordinate_number(coordinate)?, *self);
        match given.name {
            GL_TEXTURE_GEN_MODE => unit.generator_modes[number] = given.one_of(&MODES[..[5, 5, 4, 2][number]])?,
            GL_OBJECT_PLANE => unit.object_planes[number] = given.vector(),
            GL_EYE_PLANE => unit.eye_planes[number] = modelview.transform_plane(given.vector()),
            _ => return Err(GlError::UNKNOWN_NAME),
        }
        dirty.change(Dirty::VERTEX, self, unit)
    }

    pub fn generation(&self, coordinate: GLenum, name: GLenum) -> Outcome<Value> {
        let number = coordinate_number(coordinate)?;
        let value = table! { name;
            GL_TEXTURE_GEN_MODE => self.generator_modes[number],
            GL_OBJECT_PLANE => self.object_planes[number],
            GL_EYE_PLANE => self.eye_planes[number],
        };
        value.ok_or(GlError::UNKNOWN_NAME)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn of_two_enabled_targets_a_unit_uses_the_one_of_more_dimensions() {
        let mut unit = TextureUnitGroup::default();
        for target in [GL_TEXTURE_GEN_Q, GL_TEXTURE_3D, GL_TEXTURE_2D] {
            unit.switch(&mut Dirty::empty(), target, true);
        }
        assert!(unit.enabled == UnitCapabilities::GEN_Q | UnitCapabilities::TEXTURE_3D | UnitCapabilities::TEXTURE_2D);
        assert_eq!(unit.enabled_target().map(|index| TARGETS[index]), Some(GL_TEXTURE_3D));
    }
}
