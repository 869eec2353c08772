//! The current values of a vertex's attributes, and the raster position.

use super::group::{BLACK, WHITE, groups};
use crate::context::enums::*;
use crate::context::types::GLenum;
use crate::math::Vec4;
use crate::math::simd::in_one_piece;
use crate::pipeline::{ATTRIBUTES, COLOR, COLOR_INDEX, NORMAL, TEX_COORD, TEXTURE_UNITS, WindowVertex};

#[derive(Clone, Copy)]
#[repr(align(16))]
pub struct CurrentValues {
    /// The position's place is unused.
    pub attributes: [Vec4; ATTRIBUTES],
    pub edge_flag: bool,
}

impl Default for CurrentValues {
    fn default() -> Self {
        let mut attributes = [[0.0, 0.0, 0.0, 1.0]; ATTRIBUTES];
        (attributes[COLOR], attributes[NORMAL]) = ([1.0; 4], [0.0, 0.0, 1.0, 1.0]);
        attributes[COLOR_INDEX][0] = 1.0;
        Self { attributes, edge_flag: true }
    }
}

impl CurrentValues {
    /// False for a number beyond the last attribute.
    #[inline(always)]
    pub fn set_attribute(&mut self, attribute: usize, value: Vec4) -> bool {
        self.attributes.get_mut(attribute).map(|current| *current = in_one_piece(value)).is_some()
    }
}

/// The attribute of a texture unit's coordinates, or a number beyond the last if there is no such unit.
#[inline(always)]
pub fn tex_coord_of(unit: GLenum) -> usize {
    let number = unit.wrapping_sub(GL_TEXTURE0) as usize;
    if number < TEXTURE_UNITS { TEX_COORD + number } else { ATTRIBUTES }
}

groups! {
    RasterPosition {
        vertex: WindowVertex =
            WindowVertex { window: BLACK, color: WHITE, secondary: BLACK, fog: 0.0, tex_coords: [BLACK; TEXTURE_UNITS] },
        is_valid: bool = true,
    }
}
