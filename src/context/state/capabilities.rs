//! The switches of `glEnable` that belong to no texture unit.

use super::dirty::Dirty;
use crate::context::Outcome;
use crate::context::enums::*;
use crate::context::types::GLenum;

/// Gives each capability a flag, the attribute group that saves it, and the derived states that depend on it.
macro_rules! capabilities {
    ($($group:expr, $dirty:expr => $($capability:ident)+;)*) => {
        #[allow(non_camel_case_types)]
        enum Bit { $($($capability,)+)* }

        bitflags::bitflags! {
            #[derive(Clone, Copy, PartialEq)]
            pub struct Capabilities: u128 { $($(const $capability = 1 << Bit::$capability as u32;)+)* }
        }

        #[inline(always)]
        fn look_up(capability: GLenum) -> Option<(Capabilities, Dirty)> {
            match capability {
                $($($capability => Some((Capabilities::$capability, $dirty)),)+)*
                _ => None,
            }
        }

        fn saved_by(groups: u32) -> Capabilities {
            let mut saved = Capabilities::empty();
            $(saved.set($(Capabilities::$capability)|+, groups & ($group | GL_ENABLE_BIT) != 0);)*
            saved
        }
    };
}

capabilities! {
    GL_COLOR_BUFFER_BIT, Dirty::RASTER => GL_ALPHA_TEST GL_BLEND GL_COLOR_LOGIC_OP GL_INDEX_LOGIC_OP;
    GL_COLOR_BUFFER_BIT, Dirty::empty() => GL_DITHER;
    GL_DEPTH_BUFFER_BIT, Dirty::RASTER => GL_DEPTH_TEST;
    GL_STENCIL_BUFFER_BIT, Dirty::RASTER => GL_STENCIL_TEST GL_STENCIL_TEST_TWO_SIDE_EXT;
    GL_SCISSOR_BIT, Dirty::RASTER => GL_SCISSOR_TEST;
    GL_FOG_BIT, Dirty::VERTEX_AND_RASTER => GL_FOG GL_COLOR_SUM;
    GL_LIGHTING_BIT, Dirty::VERTEX_AND_RASTER => GL_LIGHTING;
    GL_LIGHTING_BIT, Dirty::VERTEX => GL_COLOR_MATERIAL GL_LIGHT0 GL_LIGHT1
        GL_LIGHT2 GL_LIGHT3 GL_LIGHT4 GL_LIGHT5 GL_LIGHT6 GL_LIGHT7;
    GL_TRANSFORM_BIT, Dirty::VERTEX => GL_NORMALIZE GL_RESCALE_NORMAL;
    GL_TRANSFORM_BIT, Dirty::VERTEX_AND_RASTER => GL_DEPTH_CLAMP GL_CLIP_DISTANCE0 GL_CLIP_DISTANCE1
        GL_CLIP_DISTANCE2 GL_CLIP_DISTANCE3 GL_CLIP_DISTANCE4 GL_CLIP_DISTANCE5 GL_CLIP_DISTANCE6 GL_CLIP_DISTANCE7;
    GL_POINT_BIT, Dirty::RASTER => GL_POINT_SMOOTH GL_POINT_SPRITE;
    GL_LINE_BIT, Dirty::RASTER => GL_LINE_SMOOTH GL_LINE_STIPPLE;
    GL_POLYGON_BIT, Dirty::RASTER => GL_CULL_FACE GL_POLYGON_SMOOTH GL_POLYGON_STIPPLE
        GL_POLYGON_OFFSET_POINT GL_POLYGON_OFFSET_LINE GL_POLYGON_OFFSET_FILL;
    GL_MULTISAMPLE_BIT, Dirty::RASTER => GL_MULTISAMPLE GL_SAMPLE_ALPHA_TO_COVERAGE
        GL_SAMPLE_ALPHA_TO_ONE GL_SAMPLE_COVERAGE;
    GL_EVAL_BIT, Dirty::empty() => GL_AUTO_NORMAL GL_MAP1_COLOR_4 GL_MAP1_INDEX GL_MAP1_NORMAL GL_MAP1_TEXTURE_COORD_1
        GL_MAP1_TEXTURE_COORD_2 GL_MAP1_TEXTURE_COORD_3 GL_MAP1_TEXTURE_COORD_4 GL_MAP1_VERTEX_3 GL_MAP1_VERTEX_4
        GL_MAP2_COLOR_4 GL_MAP2_INDEX GL_MAP2_NORMAL GL_MAP2_TEXTURE_COORD_1 GL_MAP2_TEXTURE_COORD_2
        GL_MAP2_TEXTURE_COORD_3 GL_MAP2_TEXTURE_COORD_4 GL_MAP2_VERTEX_3 GL_MAP2_VERTEX_4;
    GL_PIXEL_MODE_BIT, Dirty::empty() => GL_COLOR_TABLE GL_POST_CONVOLUTION_COLOR_TABLE
        GL_POST_COLOR_MATRIX_COLOR_TABLE GL_CONVOLUTION_1D GL_CONVOLUTION_2D GL_SEPARABLE_2D GL_HISTOGRAM GL_MINMAX;
}

impl Default for Capabilities {
    fn default() -> Self {
        Self::GL_DITHER | Self::GL_MULTISAMPLE
    }
}

impl Capabilities {
    #[inline(always)]
    pub fn is_on(&self, capability: GLenum) -> bool {
        self.query(capability) == Some(true)
    }

    /// `None` for a capability that is not kept here.
    #[inline(always)]
    pub fn query(&self, capability: GLenum) -> Option<bool> {
        look_up(capability).map(|(flag, _)| self.intersects(flag))
    }

    /// `None` for a capability that is not kept here.
    #[inline]
    pub fn switch(&mut self, dirty: &mut Dirty, capability: GLenum, is_on: bool) -> Option<Outcome> {
        let ((flag, affected), mut switched) = (look_up(capability)?, *self);
        switched.set(flag, is_on);
        Some(dirty.change(affected, self, switched))
    }

    /// These attribute groups from `saved`, and the rest from `self`.
    pub fn restored(self, saved: Self, groups: u32) -> Self {
        saved.intersection(saved_by(groups)) | self.difference(saved_by(groups))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_switch_marks_only_what_depends_on_it() {
        let (mut enabled, mut dirty) = (Capabilities::default(), Dirty::empty());
        assert_eq!(enabled.switch(&mut dirty, GL_LIGHT3, true), Some(Ok(())));
        assert_eq!((enabled.is_on(GL_LIGHT3), enabled.is_on(GL_LIGHT2), dirty), (true, false, Dirty::VERTEX));
        assert_eq!(enabled.switch(&mut dirty, GL_TEXTURE_2D, true), None);
    }

    #[test]
    fn a_group_restores_its_own_switches_and_the_enable_group_all() {
        let (saved, now) = (Capabilities::GL_FOG | Capabilities::GL_BLEND, Capabilities::GL_DEPTH_TEST);
        assert!(now.restored(saved, GL_FOG_BIT) == Capabilities::GL_FOG | now);
        assert!(now.restored(saved, GL_ENABLE_BIT) == saved);
    }
}
