//! `glTexEnv` and `glTexGen`, and the environment that the pipeline gets for a unit.

use super::{Base, unit_number};
use crate::context::enums::*;
use crate::context::error::one_of;
use crate::context::get::table;
use crate::context::state::Combiner;
use crate::context::types::GLenum;
use crate::context::{Context, Dirty, GlError, Outcome, Parameters, Value};
use crate::math::pack_color;
use crate::pipeline::{Combination, CombineFunction, CombinerInput, Operand, TextureEnvironment};

/// Whether a source's or an operand's name is for alpha, and which of the three it is.
fn argument_place(name: GLenum) -> (usize, usize) {
    (name as usize >> 3 & 1, name as usize & 3)
}

fn coordinate_number(coordinate: GLenum) -> Outcome<usize> {
    Ok((one_of(coordinate, &[GL_S, GL_T, GL_R, GL_Q])? - GL_S) as usize)
}

/// `None` if it reads a unit that is not among the `textured` ones.
fn combination(combiner: &Combiner, unit: usize, textured: u32) -> Option<Combination> {
    let (function, arguments) = match combiner.function {
        GL_REPLACE => (CombineFunction::Replace, 1),
        GL_MODULATE => (CombineFunction::Modulate, 2),
        GL_ADD => (CombineFunction::Add, 2),
        GL_ADD_SIGNED => (CombineFunction::AddSigned, 2),
        GL_SUBTRACT => (CombineFunction::Subtract, 2),
        GL_INTERPOLATE => (CombineFunction::Interpolate, 3),
        _ => (CombineFunction::Dot3, 2),
    };
    let [a, b, c] = [0, 1, 2].map(|index| {
        let source = match combiner.sources[index] {
            _ if index >= arguments => CombinerInput::Constant,
            GL_TEXTURE => CombinerInput::Texture(unit),
            GL_CONSTANT => CombinerInput::Constant,
            GL_PRIMARY_COLOR => CombinerInput::Primary,
            GL_PREVIOUS => CombinerInput::Previous,
            other => CombinerInput::Texture(unit_number(other).ok().filter(|other| textured >> other & 1 != 0)?),
        };
        let operand = combiner.operands[index] - GL_SRC_COLOR;
        Some(Operand { source, takes_alpha: operand >= 2, is_inverted: operand % 2 == 1 })
    });
    let ignores_scale = matches!(combiner.function, GL_DOT3_RGB_EXT | GL_DOT3_RGBA_EXT);
    Some(Combination {
        function,
        operands: [a?, b?, c?],
        shift: if ignores_scale { 0 } else { (combiner.scale as u32).ilog2() },
    })
}

impl Context {
    /// `textured` has a bit for each unit with a complete texture.
    pub(super) fn environment(&self, unit: usize, base: Base, textured: u32) -> TextureEnvironment {
        let state = &self.state.units[unit];
        let kept = if base == Base::Alpha { 0xFF_FFFF } else { 0xFF00_0000 * u32::from(!base.has_alpha()) };
        // OpenGL 1.5, tables 3.22 and 3.23.
        let channels = match base {
            Base::Alpha => 0,
            Base::Intensity => u32::MAX,
            _ => 0xFF_FFFF,
        };
        let constant = pack_color(state.color);
        let [color, alpha] = match (state.mode, base) {
            (GL_MODULATE, _) => return TextureEnvironment::Modulate { kept },
            (GL_REPLACE, _) | (GL_DECAL, Base::Rgb) => return TextureEnvironment::Replace { kept },
            (GL_DECAL, Base::Rgba) => return TextureEnvironment::Decal,
            (GL_DECAL, _) => return TextureEnvironment::Replace { kept: u32::MAX },
            (GL_ADD, _) => return TextureEnvironment::Add { channels },
            (GL_BLEND, _) => return TextureEnvironment::Blend { channels, constant },
            _ if matches!(state.combiners[0].function, GL_DOT3_RGBA | GL_DOT3_RGBA_EXT) => [state.combiners[0]; 2],
            _ => state.combiners,
        };
        match (combination(&color, unit, textured), combination(&alpha, unit, textured)) {
            (Some(color), Some(alpha)) => TextureEnvironment::Combine { color, alpha, constant },
            // A unit that reads a missing texture does nothing.
            _ => TextureEnvironment::Replace { kept: u32::MAX },
        }
    }

    pub fn set_texture_environment(&mut self, target: GLenum, given: Parameters) -> Outcome {
        #[rustfmt::skip]
        const FUNCTIONS: [GLenum; 10] = [GL_REPLACE, GL_MODULATE, GL_ADD, GL_ADD_SIGNED, GL_INTERPOLATE, GL_SUBTRACT,
            GL_DOT3_RGB, GL_DOT3_RGBA, GL_DOT3_RGB_EXT, GL_DOT3_RGBA_EXT];
        const OPERANDS: [GLenum; 4] = [GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA];
        let (mut unit, (part, index)) = (*self.unit(), argument_place(given.name));
        let scale = || {
            GlError::value("the scale is not 1, 2 or 4")
                .unless([1.0, 2.0, 4.0].contains(&given.float()))
                .map(|()| given.float())
        };
        match (target, given.name) {
            (GL_POINT_SPRITE, GL_COORD_REPLACE) => {
                GlError::value("the value is not GL_TRUE or GL_FALSE").unless((0..=1).contains(&given.integer()))?;
                return self.change(
                    Dirty::RASTER,
                    |state| &mut state.point.replaces_coords[state.active_texture],
                    given.flag(),
                );
            }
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
        self.change(Dirty::RASTER, |state| &mut state.units[state.active_texture], unit)
    }

    pub fn texture_environment(&self, target: GLenum, name: GLenum) -> Outcome<Value> {
        let (unit, (part, index)) = (self.unit(), argument_place(name));
        let value = table! { (target, name);
            (GL_POINT_SPRITE, GL_COORD_REPLACE) => self.state.point.replaces_coords[self.state.active_texture],
            (GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS) => unit.lod_bias,
            (GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE) => unit.mode,
            (GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR) => Value::fractions(unit.color),
            (GL_TEXTURE_ENV, GL_COMBINE_RGB) => unit.combiners[0].function,
            (GL_TEXTURE_ENV, GL_COMBINE_ALPHA) => unit.combiners[1].function,
            (GL_TEXTURE_ENV, GL_SRC0_RGB..=GL_SRC2_RGB | GL_SRC0_ALPHA..=GL_SRC2_ALPHA) => unit.combiners[part].sources[index],
            (GL_TEXTURE_ENV, GL_OPERAND0_RGB..=GL_OPERAND2_RGB) => unit.combiners[0].operands[index],
            (GL_TEXTURE_ENV, GL_OPERAND0_ALPHA..=GL_OPERAND2_ALPHA) => unit.combiners[1].operands[index],
            (GL_TEXTURE_ENV, GL_RGB_SCALE) => unit.combiners[0].scale,
            (GL_TEXTURE_ENV, GL_ALPHA_SCALE) => unit.combiners[1].scale,
        };
        value.ok_or(GlError::UNKNOWN_NAME)
    }

    pub fn set_texture_generation(&mut self, coordinate: GLenum, given: Parameters) -> Outcome {
        const MODES: [GLenum; 5] = [GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_REFLECTION_MAP, GL_NORMAL_MAP, GL_SPHERE_MAP];
        let (number, mut unit) = (coordinate_number(coordinate)?, *self.unit());
        match given.name {
            GL_TEXTURE_GEN_MODE => unit.generator_modes[number] = given.one_of(&MODES[..[5, 5, 4, 2][number]])?,
            GL_OBJECT_PLANE => unit.planes[0][number] = given.vector(),
            GL_EYE_PLANE => unit.planes[1][number] = self.matrices.modelview.current.transform_plane(given.vector()),
            _ => return Err(GlError::UNKNOWN_NAME),
        }
        self.change(Dirty::VERTEX, |state| &mut state.units[state.active_texture], unit)
    }

    pub fn texture_generation(&self, coordinate: GLenum, name: GLenum) -> Outcome<Value> {
        let (number, unit) = (coordinate_number(coordinate)?, self.unit());
        let value = table! { name;
            GL_TEXTURE_GEN_MODE => unit.generator_modes[number],
            GL_OBJECT_PLANE => unit.planes[0][number],
            GL_EYE_PLANE => unit.planes[1][number],
        };
        value.ok_or(GlError::UNKNOWN_NAME)
    }
}
