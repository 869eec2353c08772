//! Lights, materials and the lighting model.

use super::enums::*;
use super::error::one_of;
use super::state::LIGHTS;
use super::types::GLenum;
use super::{Context, Dirty, GlError, Outcome, Parameters, Value};
use crate::math::xyz;
use crate::pipeline::{COLOR, Material};
use std::mem::replace;
use std::ops::Range;

fn light_number(light: GLenum) -> Outcome<usize> {
    let number = light.wrapping_sub(GL_LIGHT0) as usize;
    GlError::enumerant("there is no such light").unless(number < LIGHTS).map(|()| number)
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
fn colors_of(name: GLenum) -> Outcome<Range<usize>> {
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

impl Context {
    pub fn set_light(&mut self, light: GLenum, given: Parameters) -> Outcome {
        let (number, modelview) = (light_number(light)?, self.matrices.modelview.current);
        let mut light = self.state.lighting.lights[number];
        match given.name {
            GL_AMBIENT => light.ambient = given.vector(),
            GL_DIFFUSE => light.diffuse = given.vector(),
            GL_SPECULAR => light.specular = given.vector(),
            GL_POSITION => light.position = modelview * given.vector(),
            GL_SPOT_DIRECTION => light.spot_direction = xyz(modelview * given.vector()),
            GL_SPOT_EXPONENT => light.spot_exponent = given.float_in(0.0..=128.0)?,
            GL_SPOT_CUTOFF => light.spot_cutoff = given.float_in(0.0..=90.0).or(given.float_in(180.0..=180.0))?,
            GL_CONSTANT_ATTENUATION..=GL_QUADRATIC_ATTENUATION => {
                light.attenuation[(given.name - GL_CONSTANT_ATTENUATION) as usize] =
                    given.float_in(0.0..=f32::INFINITY)?;
            }
            _ => return Err(GlError::UNKNOWN_NAME),
        }
        self.change(Dirty::VERTEX, |state| &mut state.lighting.lights[number], light)
    }

    pub fn light(&self, light: GLenum, name: GLenum) -> Outcome<Value> {
        let light = &self.state.lighting.lights[light_number(light)?];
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

    pub fn set_light_model(&mut self, given: Parameters) -> Outcome {
        match given.name {
            GL_LIGHT_MODEL_AMBIENT => {
                self.change(Dirty::VERTEX, |state| &mut state.lighting.scene_ambient, given.vector())
            }
            GL_LIGHT_MODEL_LOCAL_VIEWER => {
                self.change(Dirty::VERTEX, |state| &mut state.lighting.local_viewer, given.flag())
            }
            GL_LIGHT_MODEL_TWO_SIDE => self.change(Dirty::VERTEX, |state| &mut state.lighting.two_sided, given.flag()),
            GL_LIGHT_MODEL_COLOR_CONTROL => {
                let control = given.one_of(&[GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR])?;
                self.change(Dirty::BOTH, |state| &mut state.lighting.color_control, control)
            }
            _ => Err(GlError::UNKNOWN_NAME),
        }
    }

    #[inline]
    pub fn set_material(&mut self, face: GLenum, given: Parameters) -> Outcome {
        let (lighting, mut is_new) = (&mut self.state.lighting, false);
        for side in sides_of(face)? {
            let material = &mut lighting.materials[side];
            match given.name {
                GL_SHININESS => {
                    is_new |= replace(&mut material.shininess, given.float_in(0.0..=128.0)?) != given.float()
                }
                GL_COLOR_INDEXES => lighting.color_indexes[side] = xyz(given.vector()),
                name => {
                    for color in &mut material.colors[colors_of(name)?] {
                        is_new |= replace(color, given.vector()) != given.vector();
                    }
                }
            }
        }
        if is_new {
            self.renderer.batch.change_materials(&lighting.materials);
        }
        Ok(())
    }

    pub fn material(&mut self, face: GLenum, name: GLenum) -> Outcome<Value> {
        self.settle_materials();
        let side = sides_of(one_of(face, &[GL_FRONT, GL_BACK])?)?.start;
        let material = &self.state.lighting.materials[side];
        match name {
            GL_SHININESS => Ok(material.shininess.into()),
            GL_COLOR_INDEXES => Ok(self.state.lighting.color_indexes[side].into()),
            GL_AMBIENT_AND_DIFFUSE => Err(GlError::UNKNOWN_NAME),
            _ => Ok(Value::fractions(material.colors[colors_of(name)?.start])),
        }
    }

    pub fn set_color_material(&mut self, face: GLenum, mode: GLenum) -> Outcome {
        sides_of(face).and(colors_of(mode))?;
        self.settle_materials();
        self.change(Dirty::VERTEX, |state| &mut state.lighting.color_material, [face, mode])
    }

    pub fn set_shade_model(&mut self, model: GLenum) -> Outcome {
        self.change(Dirty::RASTER, |state| &mut state.lighting.shade_model, one_of(model, &[GL_FLAT, GL_SMOOTH])?)
    }

    /// For each side, which of the material's colours follow the current colour.
    pub(super) fn tracked_colors(&self) -> [[bool; 4]; 2] {
        let mut tracked = [[false; 4]; 2];
        let [face, mode] = self.state.lighting.color_material;
        if let (true, Ok(sides), Ok(colors)) = (self.is_on(GL_COLOR_MATERIAL), sides_of(face), colors_of(mode)) {
            tracked[sides].iter_mut().for_each(|side| side[colors.clone()].fill(true));
        }
        tracked
    }

    /// Copies the current colour to the colours that follow it. `glColor` leaves that until someone could tell.
    pub(super) fn settle_materials(&mut self) {
        let tracked = self.tracked_colors();
        for (material, tracked) in self.state.lighting.materials.iter_mut().zip(tracked) {
            for (color, _) in material.colors.iter_mut().zip(tracked).filter(|(_, is_tracked)| *is_tracked) {
                *color = self.immediate.current.attributes[COLOR];
            }
        }
        self.dirty |= Dirty::SPAN;
    }
}
