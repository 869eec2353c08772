//! Which texture is bound to each target of each unit.

use super::names::Shared;
use super::shared::SharedObjects;
use super::texture::object::Texture;
use super::texture::parameters::TextureParameters;
use super::texture::target::{DIMENSIONS, ImageTarget, target_index};
use crate::context::state::all::State;
use crate::context::state::dirty::Dirty;
use crate::context::state::texture_unit::TARGETS;
use crate::context::types::GLenum;
use crate::context::{Outcome, Parameters, Value};
use crate::pipeline::TEXTURE_UNITS;
use std::array::from_fn;
use std::sync::Arc;

type ForTargets<T> = [T; TARGETS.len()];

pub struct TextureBindings {
    pub bound: [ForTargets<Shared<Texture>>; TEXTURE_UNITS],
    pub defaults: ForTargets<Shared<Texture>>,
    proxies: ForTargets<Shared<Texture>>,
    /// Taken for images since drawing was last completed for that reason.
    pub new_bytes: usize,
}

pub struct SavedTextures(Vec<(Shared<Texture>, TextureParameters)>);

impl Default for TextureBindings {
    fn default() -> Self {
        let [defaults, proxies] = from_fn(|_| DIMENSIONS.map(|dimensions| Texture::new(0, dimensions)));
        Self { bound: from_fn(|_| defaults.clone()), defaults, proxies, new_bytes: 0 }
    }
}

impl TextureBindings {
    pub fn save(&self) -> SavedTextures {
        SavedTextures(
            self.bound.as_flattened().iter().map(|texture| (texture.clone(), texture.lock().parameters)).collect(),
        )
    }

    /// A texture that was deleted meanwhile gives way to the default one.
    pub fn restore(&mut self, shared: &SharedObjects, saved: SavedTextures) {
        for (place, (texture, parameters)) in saved.0.into_iter().enumerate() {
            let (name, index) = (texture.lock().name, place % TARGETS.len());
            let is_alive =
                name != 0 && shared.textures.lock().get(name).is_some_and(|named| Arc::ptr_eq(&named, &texture));
            let default = &self.defaults[index];
            if is_alive || name == 0 {
                if is_alive { &texture } else { default }.lock().set(parameters);
            }
            self.bound[place / TARGETS.len()][index] = if is_alive { texture } else { default.clone() };
        }
    }

    pub fn active(&self, state: &State, index: usize) -> &Shared<Texture> {
        &self.bound[state.active_texture][index]
    }

    pub fn of_target(&self, state: &State, target: ImageTarget) -> Shared<Texture> {
        if target.is_proxy { &self.proxies[target.index] } else { self.active(state, target.index) }.clone()
    }

    pub fn active_name(&self, state: &State, index: usize) -> u32 {
        self.active(state, index).lock().name
    }

    pub fn set_parameter(&self, state: &mut State, target: GLenum, given: Parameters) -> Outcome {
        let mut texture = self.active(state, target_index(target)?).lock();
        let parameters = texture.parameters.with(texture.dimensions, given)?;
        if texture.set(parameters) {
            state.dirty |= Dirty::RASTER;
        }
        Ok(())
    }

    pub fn parameter(&self, state: &State, target: GLenum, name: GLenum) -> Outcome<Value> {
        self.active(state, target_index(target)?).lock().parameters.query(name)
    }

    pub fn level_parameter(&self, state: &State, target: GLenum, level: i32, name: GLenum) -> Outcome<Value> {
        let target = ImageTarget::of(target)?;
        self.of_target(state, target).lock().level_parameter(target, level, name)
    }
}
