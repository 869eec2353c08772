//! Lights, materials and the lighting model.

use super::capabilities::Capabilities;
use super::dirty::Dirty;
use super::group::{BLACK, WHITE, groups};
use crate::context::enums::*;
use crate::context::error::one_of;
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome, Parameters, Value};
use crate::math::{Mat4, Vec4, xyz};
use crate::pipeline::{Light, Material};
use std::mem::replace;
use std::ops::Range;

pub const MAX_LIGHTS: usize = 8;
const INITIAL_MATERIAL: Material = Material {
    colors: [[0.2, 0.2, 0.2, 1.0], [0.8, 0.8, 0.8, 1.0], BLACK, BLACK],
    indices: [0.0, 1.0, 1.0],
    shininess: 0.0,
};

groups! {
    LightingGroup {
        lights: [Light; MAX_LIGHTS] = std::array::from_fn(|index| Light {
            ambient: BLACK,
            diffuse: if index == 0 { WHITE } else { BLACK },
            specular: if index == 0 { WHITE } else { BLACK },
            position: [0.0, 0.0, 1.0, 0.0],
            spot_direction: [0.0, 0.0, -1.0],
            spot_exponent: 0.0,
            spot_cutoff: 180.0,
            attenuation: [1.0, 0.0, 0.0],
        }),
        /// The colours that follow the current one are stale until `State::apply_color_material`.
        materials: [Material; 2] = [INITIAL_MATERIAL; 2],

        scene_ambient: Vec4 = [0.2, 0.2, 0.2, 1.0],
        local_viewer: bool = false,
        two_sided: bool = false,
        color_control: GLenum = GL_SINGLE_COLOR,
        color_material_face: GLenum = GL_FRONT_AND_BACK,
        color_material_mode: GLenum = GL_AMBIENT_AND_DIFFUSE,
        shade_model: GLenum = GL_SMOOTH,
    }
}

fn light_number(light: GLenum) -> Outcome<usize> {
    let number = light.wrapping_sub(GL_LIGHT0) as usize;
    GlError::enumerant("there is no such light").unless(number < MAX_LIGHTS).map(|()| number)
}

/// 0 is the front and 1 the back.
pub fn sides_of(face: GLenum) -> Outcome<Range<usize>> {
    match face {
        GL_FRONT => Ok(0..1),
        GL_BACK => Ok(1..2),
        GL_FRONT_AND_BACK => Ok(0..2),
        _ => Err(GlError::enumerant("the face is not GL_FRONT, GL_BACK or GL_FRONT_AND_BACK")),
    }
}

/// The indices into [`Material::colors`] that a parameter names.
pub fn colors_of(name: GLenum) -> Outcome<Range<usize>> {
    let only = |index: usize| Ok(index..index + 1);
    match name {
        GL_AMBIENT => only(Material::AMBIENT),
        GL_DIFFUSE => only(Material::DIFFUSE),
        GL_SPECULAR => only(Material::SPECULAR),
        GL_EMISSION => only(Material::EMISSION),
        GL_AMBIENT_AND_DIFFUSE => Ok(Material::AMBIENT..Material::DIFFUSE + 1),
        _ => Err(GlError::UNKNOWN_NAME),
    }
}

impl LightingGroup {
    pub fn set_light(&mut self, dirty: &mut Dirty, modelview: &Mat4, light: GLenum, given: Parameters) -> Outcome {
        let number = light_number(light)?;
        let mut light = self.lights[number];
        match given.name {
            GL_AMBIENT => light.ambient = given.vector(),
            GL_DIFFUSE => light.diffuse = given.vector(),
            GL_SPECULAR => light.specular = given.vector(),
            GL_POSITION => light.position = *modelview * given.vector(),
            GL_SPOT_DIRECTION => light.spot_direction = xyz(*modelview * given.vector()),
            GL_SPOT_EXPONENT => light.spot_exponent = given.float_in(0.0..=128.0)?,
            GL_SPOT_CUTOFF => light.spot_cutoff = given.float_in(0.0..=90.0).or(given.float_in(180.0..=180.0))?,
            GL_CONSTANT_ATTENUATION..=GL_QUADRATIC_ATTENUATION => {
                light.attenuation[(given.name - GL_CONSTANT_ATTENUATION) as usize] =
                    given.float_in(0.0..=f32::INFINITY)?;
            }
            _ => return Err(GlError::UNKNOWN_NAME),
        }
        dirty.change(Dirty::VERTEX, &mut self.lights[number], light)
    }

    pub fn light(&self, light: GLenum, name: GLenum) -> Outcome<Value> {
        let light = &self.lights[light_number(light)?];
        Ok(match name {
            GL_AMBIENT => Value::fractions(light.ambient),
            GL_DIFFUSE => Value::fractions(light.diffuse),
            GL_SPECULAR => Value::fractions(light.specular),
            GL_POSITION => light.position.into(),
            GL_SPOT_DIRECTION => light.spot_direction.into(),
            GL_SPOT_EXPONENT => light.spot_exponent.into(),
            GL_SPOT_CUTOFF => light.spot_cutoff.into(),
            GL_CONSTANT_ATTENUATION..=GL_QUADRATIC_ATTENUATION => {
                light.attenuation[(name - GL_CONSTANT_ATTENUATION) as usize].into()
            }
            _ => return Err(GlError::UNKNOWN_NAME),
        })
    }

    pub fn set_model(&mut self, dirty: &mut Dirty, given: Parameters) -> Outcome {
        match given.name {
            GL_LIGHT_MODEL_AMBIENT => dirty.change(Dirty::VERTEX, &mut self.scene_ambient, given.vector()),
            GL_LIGHT_MODEL_LOCAL_VIEWER => dirty.change(Dirty::VERTEX, &mut self.local_viewer, given.flag()),
            GL_LIGHT_MODEL_TWO_SIDE => dirty.change(Dirty::VERTEX, &mut self.two_sided, given.flag()),
            GL_LIGHT_MODEL_COLOR_CONTROL => {
                let control = given.one_of(&[GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR])?;
                dirty.change(Dirty::VERTEX_AND_RASTER, &mut self.color_control, control)
            }
            _ => Err(GlError::UNKNOWN_NAME),
        }
    }

    pub fn set_shade_model(&mut self, dirty: &mut Dirty, model: GLenum) -> Outcome {
        dirty.change(Dirty::RASTER, &mut self.shade_model, one_of(model, &[GL_FLAT, GL_SMOOTH])?)
    }

    /// For each side, which of the material's colours follow the current colour.
    pub fn tracked_colors(&self, enabled: &Capabilities) -> [[bool; 4]; 2] {
        let mut tracked = [[false; 4]; 2];
        let (face, mode) = (self.color_material_face, self.color_material_mode);
        if let (true, Ok(sides), Ok(colors)) = (enabled.is_on(GL_COLOR_MATERIAL), sides_of(face), colors_of(mode)) {
            tracked[sides].iter_mut().for_each(|side| side[colors.clone()].fill(true));
        }
        tracked
    }

    /// Whether the change can show.
    #[inline]
    pub fn set_material(&mut self, face: GLenum, given: Parameters) -> Outcome<bool> {
        let mut is_new = false;
        for side in sides_of(face)? {
            let material = &mut self.materials[side];
            match given.name {
                GL_SHININESS => {
                    is_new |= replace(&mut material.shininess, given.float_in(0.0..=128.0)?) != given.float()
                }
                GL_COLOR_INDEXES => {
                    is_new |= replace(&mut material.indices, xyz(given.vector())) != xyz(given.vector())
                }
                name => {
                    for color in &mut material.colors[colors_of(name)?] {
                        is_new |= replace(color, given.vector()) != given.vector();
                    }
                }
            }
        }
        Ok(is_new)
    }

    pub fn material(&self, face: GLenum, name: GLenum) -> Outcome<Value> {
        let side = sides_of(one_of(face, &[GL_FRONT, GL_BACK])?)?.start;
        match name {
            GL_SHININESS => Ok(self.materials[side].shininess.into()),
            GL_COLOR_INDEXES => Ok(self.materials[side].indices.into()),
            GL_AMBIENT_AND_DIFFUSE => Err(GlError::UNKNOWN_NAME),
            _ => Ok(Value::fractions(self.materials[side].colors[colors_of(name)?.start])),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_light_s_position_is_kept_in_eye_space() {
        let (mut lighting, mut modelview) = (LightingGroup::default(), Mat4::IDENTITY);
        modelview.translate([0.0, 0.0, -5.0]);
        let position = Parameters::of(GL_POSITION, &[1, 0, 0, 1]);
        lighting.set_light(&mut Dirty::empty(), &modelview, GL_LIGHT1, position).unwrap();
        assert_eq!(lighting.lights[1].position, [1.0, 0.0, -5.0, 1.0]);
    }

    #[test]
    fn a_spot_s_cutoff_is_at_most_a_right_angle_or_else_180() {
        let accepts = |degrees: i32| {
            let cutoff = Parameters::single(GL_SPOT_CUTOFF, degrees);
            LightingGroup::default().set_light(&mut Dirty::empty(), &Mat4::IDENTITY, GL_LIGHT0, cutoff).is_ok()
        };
        assert_eq!([-1, 0, 90, 91, 180].map(accepts), [false, true, true, false, true]);
    }
}
