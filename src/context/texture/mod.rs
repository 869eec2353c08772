//! Texture objects and their bindings.

mod environment;
mod format;
mod images;
mod level;
mod mipmaps;
mod parameters;
mod sampling;

pub use format::{Base, base_of, base_of_texture};
pub use level::Level;

use super::enums::*;
use super::state::TextureUnit;
use super::types::GLenum;
use super::{Context, Dirty, GlError, Outcome, Shared};
use crate::pipeline::{Dimensions, TEXTURE_UNITS, TextureImage};
use parameters::Settings;
use parking_lot::Mutex;
use std::array::from_fn;
use std::collections::BTreeMap;
use std::sync::Arc;

pub const MAX_SIZE: usize = 8192;
pub const MAX_VOLUME_SIZE: usize = 512;
pub const MAX_LOD_BIAS: f32 = 16.0;
pub const NO_SUCH_UNIT: GlError = GlError::enumerant("there is no such texture unit");

/// Of those that are enabled, a unit uses the last.
pub const TARGETS: [GLenum; 5] =
    [GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_RECTANGLE, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP];
const PROXIES: [GLenum; 5] = [
    GL_PROXY_TEXTURE_1D,
    GL_PROXY_TEXTURE_2D,
    GL_PROXY_TEXTURE_RECTANGLE,
    GL_PROXY_TEXTURE_3D,
    GL_PROXY_TEXTURE_CUBE_MAP,
];
pub const BINDINGS: [GLenum; 5] = [
    GL_TEXTURE_BINDING_1D,
    GL_TEXTURE_BINDING_2D,
    GL_TEXTURE_BINDING_RECTANGLE,
    GL_TEXTURE_BINDING_3D,
    GL_TEXTURE_BINDING_CUBE_MAP,
];
const DIMENSIONS: [Dimensions; 5] =
    [Dimensions::One, Dimensions::Two, Dimensions::Rectangle, Dimensions::Three, Dimensions::Cube];

pub struct Texture {
    pub name: u32,
    pub dimensions: Dimensions,
    settings: Settings,
    /// By face and level.
    pub levels: BTreeMap<(usize, usize), Level>,
    /// The images to sample, ready for the settings. Empty if the texture is incomplete, and `None` if unknown.
    sampled: Option<Arc<[Arc<TextureImage>]>>,
}

impl Texture {
    fn new(name: u32, dimensions: Dimensions) -> Shared<Self> {
        Arc::new(Mutex::new(Self {
            name,
            dimensions,
            settings: Settings::new(dimensions),
            levels: BTreeMap::new(),
            sampled: None,
        }))
    }

    /// A level that is about to change.
    pub fn level_mut(&mut self, place: (usize, usize)) -> Option<&mut Level> {
        self.sampled = None;
        self.levels.get_mut(&place)
    }
}

/// Where a call's target leads.
#[derive(Clone, Copy)]
pub struct ImageTarget {
    /// Into [`TARGETS`].
    index: usize,
    pub face: usize,
    pub is_proxy: bool,
}

impl ImageTarget {
    /// A cube's faces are targets for images, and the cube itself is not.
    pub fn of(target: GLenum) -> Outcome<Self> {
        let face = target.wrapping_sub(GL_TEXTURE_CUBE_MAP_POSITIVE_X) as usize;
        match PROXIES.iter().position(|&proxy| proxy == target) {
            Some(index) => Ok(Self { index, face: 0, is_proxy: true }),
            None if face < 6 => Ok(Self { index: target_index(GL_TEXTURE_CUBE_MAP)?, face, is_proxy: false }),
            None if target == GL_TEXTURE_CUBE_MAP => Err(GlError::UNKNOWN_TARGET),
            None => Ok(Self { index: target_index(target)?, face: 0, is_proxy: false }),
        }
    }

    pub fn dimensions(self) -> Dimensions {
        DIMENSIONS[self.index]
    }

    /// The face and the level.
    pub fn place(self, level: i32) -> Outcome<(usize, usize)> {
        let last = if self.dimensions() == Dimensions::Rectangle { 0 } else { max_size(self.dimensions()).ilog2() };
        GlError::value("there is no such level")
            .unless((0..=last as i32).contains(&level))
            .map(|()| (self.face, level as usize))
    }
}

pub fn axes_of(dimensions: Dimensions) -> usize {
    match dimensions {
        Dimensions::One => 1,
        Dimensions::Three => 3,
        _ => 2,
    }
}

fn max_size(dimensions: Dimensions) -> usize {
    if dimensions == Dimensions::Three { MAX_VOLUME_SIZE } else { MAX_SIZE }
}

fn target_index(target: GLenum) -> Outcome<usize> {
    TARGETS.iter().position(|&other| other == target).ok_or(GlError::UNKNOWN_TARGET)
}

pub fn is_proxy(target: GLenum) -> bool {
    PROXIES.contains(&target)
}

pub fn unit_number(unit: GLenum) -> Outcome<usize> {
    let number = unit.wrapping_sub(GL_TEXTURE0) as usize;
    NO_SUCH_UNIT.unless(number < TEXTURE_UNITS).map(|()| number)
}

type ForTargets<T> = [T; TARGETS.len()];

pub struct Bindings {
    bound: [ForTargets<Shared<Texture>>; TEXTURE_UNITS],
    defaults: ForTargets<Shared<Texture>>,
    proxies: ForTargets<Shared<Texture>>,
    /// Taken for images since drawing was last completed for that reason.
    new_bytes: usize,
}

pub struct SavedBindings(Vec<(Shared<Texture>, Settings)>);

impl Default for Bindings {
    fn default() -> Self {
        let [defaults, proxies] = from_fn(|_| DIMENSIONS.map(|dimensions| Texture::new(0, dimensions)));
        Self { bound: from_fn(|_| defaults.clone()), defaults, proxies, new_bytes: 0 }
    }
}

impl Bindings {
    pub fn save(&self) -> SavedBindings {
        SavedBindings(
            self.bound.as_flattened().iter().map(|texture| (texture.clone(), texture.lock().settings)).collect(),
        )
    }
}

impl Context {
    pub(super) fn unit(&self) -> &TextureUnit {
        &self.state.units[self.state.active_texture]
    }

    fn bound_texture(&self, index: usize) -> &Shared<Texture> {
        &self.textures.bound[self.state.active_texture][index]
    }

    fn texture_of(&self, target: ImageTarget) -> Shared<Texture> {
        if target.is_proxy { &self.textures.proxies[target.index] } else { self.bound_texture(target.index) }.clone()
    }

    pub(super) fn bound_texture_name(&self, index: usize) -> u32 {
        self.bound_texture(index).lock().name
    }

    pub fn set_active_texture(&mut self, unit: GLenum) -> Outcome {
        self.state.active_texture = unit_number(unit)?;
        Ok(())
    }

    pub fn generate_textures(&mut self, count: i32) -> Outcome<std::ops::Range<u32>> {
        self.shared.textures.lock().reserve(count)
    }

    pub fn is_texture(&self, name: u32) -> Outcome<u8> {
        self.shared.textures.lock().exists(name)
    }

    pub fn bind_texture(&mut self, target: GLenum, name: u32) -> Outcome {
        let index = target_index(target)?;
        let texture = match name {
            0 => self.textures.defaults[index].clone(),
            _ => self.shared.textures.lock().get_or_create(name, || Texture::new(name, DIMENSIONS[index]))?,
        };
        GlError::operation("the texture was first bound to another target")
            .unless(texture.lock().dimensions == DIMENSIONS[index])?;
        // To bind a texture again is how a context sees what another did to it. A context and its handle make two.
        if !Arc::ptr_eq(&texture, self.bound_texture(index)) || Arc::strong_count(&self.shared) > 2 {
            self.textures.bound[self.state.active_texture][index] = texture;
            self.dirty |= Dirty::RASTER;
        }
        Ok(())
    }

    pub fn delete_texture(&mut self, name: u32) {
        let Some(texture) = self.shared.textures.lock().remove(name) else { return };
        for (bound, default) in
            self.textures.bound.iter_mut().flat_map(|unit| unit.iter_mut().zip(&self.textures.defaults))
        {
            if Arc::ptr_eq(bound, &texture) {
                *bound = default.clone();
            }
        }
        self.detach_everywhere(&|attachment| attachment.is_texture(&texture));
        self.dirty |= Dirty::RASTER;
    }

    pub fn prioritize_textures(&mut self, count: i32, priorities: &[(u32, f32)]) -> Outcome {
        super::error::size_of_count(count)?;
        for &(name, priority) in priorities {
            if let Some(texture) = self.shared.textures.lock().get(name) {
                texture.lock().settings.priority = crate::math::saturate(priority);
            }
        }
        Ok(())
    }

    /// Every texture is resident, so there is nothing to say about each.
    pub fn are_textures_resident(&self, count: i32, names: &[u32]) -> Outcome<u8> {
        super::error::size_of_count(count)?;
        let textures = self.shared.textures.lock();
        GlError::value("a name is no texture's").unless(names.iter().all(|&name| textures.is_taken(name))).map(|()| 1)
    }

    /// A texture that was deleted meanwhile gives way to the default one.
    pub(super) fn restore_textures(&mut self, saved: SavedBindings) {
        for (place, (texture, settings)) in saved.0.into_iter().enumerate() {
            let (name, index) = (texture.lock().name, place % TARGETS.len());
            let is_alive =
                name != 0 && self.shared.textures.lock().get(name).is_some_and(|named| Arc::ptr_eq(&named, &texture));
            let default = &self.textures.defaults[index];
            if is_alive || name == 0 {
                if is_alive { &texture } else { default }.lock().set(settings);
            }
            self.textures.bound[place / TARGETS.len()][index] = if is_alive { texture } else { default.clone() };
        }
    }
}
