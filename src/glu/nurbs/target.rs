//! What each target of a map stands for.

use crate::context::client as gl;
use crate::glu::enums::*;

#[derive(Clone, Copy, PartialEq)]
pub enum MapRole {
    Position,
    Normal,
    Color,
    Index,
    TexCoord,
    Trim,
}

pub fn is_for_surfaces(target: u32) -> bool {
    (gl::GL_MAP2_COLOR_4..=gl::GL_MAP2_VERTEX_4).contains(&target)
}

/// What a map is for, and how many coordinates its points have.
pub fn describe(target: u32) -> Option<(MapRole, usize)> {
    let for_curves = if is_for_surfaces(target) { target - gl::GL_MAP2_COLOR_4 + gl::GL_MAP1_COLOR_4 } else { target };
    Some(match for_curves {
        gl::GL_MAP1_VERTEX_3 => (MapRole::Position, 3),
        gl::GL_MAP1_VERTEX_4 => (MapRole::Position, 4),
        gl::GL_MAP1_NORMAL => (MapRole::Normal, 3),
        gl::GL_MAP1_COLOR_4 => (MapRole::Color, 4),
        gl::GL_MAP1_INDEX => (MapRole::Index, 1),
        gl::GL_MAP1_TEXTURE_COORD_1..=gl::GL_MAP1_TEXTURE_COORD_4 => {
            (MapRole::TexCoord, (for_curves - gl::GL_MAP1_TEXTURE_COORD_1) as usize + 1)
        }
        GLU_MAP1_TRIM_2 => (MapRole::Trim, 2),
        GLU_MAP1_TRIM_3 => (MapRole::Trim, 3),
        _ => return None,
    })
}

pub fn role_of(target: u32) -> Option<MapRole> {
    describe(target).map(|(role, _)| role)
}
