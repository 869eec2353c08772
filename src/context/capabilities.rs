//! `glEnable`, `glDisable` and `glIsEnabled`.

use super::enums::*;
use super::types::GLenum;
use super::{Context, Dirty, GlError, Outcome, texture};

const UNKNOWN: GlError = GlError::enumerant("there is no such capability");

/// Gives each capability a bit, the attribute group that saves it, and the derived states that depend on it.
macro_rules! capabilities {
    ($($group:expr, $dirty:ident: $($capability:ident)+;)*) => {
        #[allow(non_camel_case_types)]
        enum Bit { $($($capability,)+)* }

        #[inline(always)]
        fn look_up(capability: GLenum) -> Option<(u128, Dirty)> {
            match capability {
                $($($capability => Some((1 << Bit::$capability as u32, Dirty::$dirty)),)+)*
                _ => None,
            }
        }

        /// The bits of the capabilities in these attribute groups.
        fn bits_of(groups: u32) -> u128 {
            0 $(| if groups & ($group | GL_ENABLE_BIT) == 0 { 0 } else { 0 $(| 1 << Bit::$capability as u32)+ })*
        }
    };
}

capabilities! {
    GL_COLOR_BUFFER_BIT, RASTER: GL_ALPHA_TEST GL_BLEND GL_COLOR_LOGIC_OP;
    GL_COLOR_BUFFER_BIT, NOTHING: GL_DITHER GL_INDEX_LOGIC_OP;
    GL_DEPTH_BUFFER_BIT, RASTER: GL_DEPTH_TEST;
    GL_STENCIL_BUFFER_BIT, RASTER: GL_STENCIL_TEST;
    GL_SCISSOR_BIT, RASTER: GL_SCISSOR_TEST;
    GL_FOG_BIT, BOTH: GL_FOG GL_COLOR_SUM;
    GL_LIGHTING_BIT, BOTH: GL_LIGHTING;
    GL_LIGHTING_BIT, VERTEX: GL_COLOR_MATERIAL GL_LIGHT0 GL_LIGHT1 GL_LIGHT2 GL_LIGHT3 GL_LIGHT4 GL_LIGHT5 GL_LIGHT6 GL_LIGHT7;
    GL_TRANSFORM_BIT, VERTEX: GL_NORMALIZE GL_RESCALE_NORMAL;
    GL_TRANSFORM_BIT, BOTH: GL_CLIP_DISTANCE0 GL_CLIP_DISTANCE1 GL_CLIP_DISTANCE2 GL_CLIP_DISTANCE3 GL_CLIP_DISTANCE4
        GL_CLIP_DISTANCE5 GL_CLIP_DISTANCE6 GL_CLIP_DISTANCE7;
    GL_POINT_BIT, RASTER: GL_POINT_SMOOTH GL_POINT_SPRITE;
    GL_LINE_BIT, RASTER: GL_LINE_SMOOTH GL_LINE_STIPPLE;
    GL_POLYGON_BIT, RASTER: GL_CULL_FACE GL_POLYGON_SMOOTH GL_POLYGON_STIPPLE GL_POLYGON_OFFSET_POINT GL_POLYGON_OFFSET_LINE
        GL_POLYGON_OFFSET_FILL;
    GL_MULTISAMPLE_BIT, NOTHING: GL_MULTISAMPLE GL_SAMPLE_ALPHA_TO_COVERAGE GL_SAMPLE_ALPHA_TO_ONE GL_SAMPLE_COVERAGE;
    GL_EVAL_BIT, NOTHING: GL_AUTO_NORMAL GL_MAP1_COLOR_4 GL_MAP1_INDEX GL_MAP1_NORMAL GL_MAP1_TEXTURE_COORD_1
        GL_MAP1_TEXTURE_COORD_2 GL_MAP1_TEXTURE_COORD_3 GL_MAP1_TEXTURE_COORD_4 GL_MAP1_VERTEX_3 GL_MAP1_VERTEX_4
        GL_MAP2_COLOR_4 GL_MAP2_INDEX GL_MAP2_NORMAL GL_MAP2_TEXTURE_COORD_1 GL_MAP2_TEXTURE_COORD_2
        GL_MAP2_TEXTURE_COORD_3 GL_MAP2_TEXTURE_COORD_4 GL_MAP2_VERTEX_3 GL_MAP2_VERTEX_4;
    GL_PIXEL_MODE_BIT, NOTHING: GL_COLOR_TABLE GL_POST_CONVOLUTION_COLOR_TABLE GL_POST_COLOR_MATRIX_COLOR_TABLE
        GL_CONVOLUTION_1D GL_CONVOLUTION_2D GL_SEPARABLE_2D GL_HISTOGRAM GL_MINMAX;
}

/// The capabilities that belong to no texture unit.
#[derive(Clone, Copy, PartialEq)]
pub struct Enabled(u128);

impl Default for Enabled {
    fn default() -> Self {
        Self(1 << Bit::GL_DITHER as u32 | 1 << Bit::GL_MULTISAMPLE as u32)
    }
}

impl Enabled {
    /// These attribute groups from `saved`, and the rest from `self`.
    pub fn restored(self, saved: Self, groups: u32) -> Self {
        Self(saved.0 & bits_of(groups) | self.0 & !bits_of(groups))
    }
}

/// A capability's bit in `TextureUnit::enabled`.
pub fn unit_bit(capability: GLenum) -> Option<u32> {
    let generators = [GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_T, GL_TEXTURE_GEN_R, GL_TEXTURE_GEN_Q];
    texture::TARGETS.into_iter().chain(generators).position(|other| other == capability).map(|index| 1 << index)
}

impl Context {
    /// Of a capability that belongs to no texture unit.
    #[inline(always)]
    pub(super) fn is_on(&self, capability: GLenum) -> bool {
        look_up(capability).is_some_and(|(bit, _)| self.state.enabled.0 & bit != 0)
    }

    /// The number in `texture::TARGETS` of the one that a unit uses.
    pub(super) fn enabled_target(&self, unit: usize) -> Option<usize> {
        (0..texture::TARGETS.len()).rfind(|index| self.state.units[unit].enabled >> index & 1 != 0)
    }

    pub fn set_enabled(&mut self, capability: GLenum, is_on: bool) -> Outcome {
        if let Some((bit, dirty)) = look_up(capability) {
            if capability == GL_COLOR_MATERIAL {
                self.settle_materials();
            }
            let bits = self.state.enabled.0 & !bit | (bit * u128::from(is_on));
            self.change(dirty, |state| &mut state.enabled, Enabled(bits))
        } else if let Some(bit) = unit_bit(capability) {
            let bits = self.unit().enabled & !bit | (bit * u32::from(is_on));
            self.change(Dirty::BOTH, |state| &mut state.units[state.active_texture].enabled, bits)
        } else if capability == GL_DEBUG_OUTPUT {
            self.debug_output.is_enabled = is_on;
            Ok(())
        } else if capability == GL_DEBUG_OUTPUT_SYNCHRONOUS {
            self.debug_output.is_synchronous = is_on;
            Ok(())
        } else {
            // As in Mesa, the arrays of EXT_vertex_array can also be enabled this way.
            self.set_array_enabled(capability, is_on).or(Err(UNKNOWN))
        }
    }

    pub fn is_enabled(&self, capability: GLenum) -> Outcome<bool> {
        if look_up(capability).is_some() {
            return Ok(self.is_on(capability));
        }
        unit_bit(capability)
            .map(|bit| self.unit().enabled & bit != 0)
            .or(self.is_array_enabled(capability))
            .or((capability == GL_DEBUG_OUTPUT).then_some(self.debug_output.is_enabled))
            .or((capability == GL_DEBUG_OUTPUT_SYNCHRONOUS).then_some(self.debug_output.is_synchronous))
            .ok_or(UNKNOWN)
    }
}
