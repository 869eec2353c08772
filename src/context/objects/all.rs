//! A context's objects together, and the rules that span several kinds.

use super::framebuffer::attachment::Attachment;
use super::framebuffer::bindings::FramebufferBindings;
use super::query::Queries;
use super::renderbuffer::Renderbuffer;
use super::shared::SharedObjects;
use super::texture::object::Texture;
use super::texture::target::{DIMENSIONS, ImageTarget, MAX_3D_TEXTURE_SIZE, axes_of, target_index};
use super::texture_bindings::TextureBindings;
use crate::context::enums::*;
use crate::context::error::{non_negative, one_of};
use crate::context::state::all::State;
use crate::context::state::dirty::Dirty;
use crate::context::state::texture_unit::TARGETS;
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome};
use parking_lot::Mutex;
use std::sync::Arc;

#[derive(Default)]
pub struct Objects {
    pub textures: TextureBindings,
    pub framebuffers: FramebufferBindings,
    pub queries: Queries,
    pub shared: Arc<SharedObjects>,
}

impl Objects {
    pub fn bind_texture(&mut self, state: &mut State, target: GLenum, name: u32) -> Outcome {
        let index = target_index(target)?;
        let texture = match name {
            0 => self.textures.defaults[index].clone(),
            _ => self.shared.textures.lock().get_or_create(name, || Texture::new(name, DIMENSIONS[index]))?,
        };
        GlError::operation("the texture was first bound to another target")
            .unless(texture.lock().dimensions == DIMENSIONS[index])?;
        // To bind a texture again is how a context sees what another did to it. A context and its handle make two.
        if !Arc::ptr_eq(&texture, self.textures.active(state, index)) || Arc::strong_count(&self.shared) > 2 {
            self.textures.bound[state.active_texture][index] = texture;
            state.dirty |= Dirty::RASTER;
        }
        Ok(())
    }

    pub fn delete_texture(&mut self, dirty: &mut Dirty, name: u32) {
        let Some(texture) = self.shared.textures.lock().remove(name) else { return };
        for (bound, default) in
            self.textures.bound.iter_mut().flat_map(|unit| unit.iter_mut().zip(&self.textures.defaults))
        {
            if Arc::ptr_eq(bound, &texture) {
                *bound = default.clone();
            }
        }
        self.framebuffers.detach_everywhere(dirty, &|attachment| attachment.is_texture(&texture));
        *dirty |= Dirty::RASTER;
    }

    pub fn prioritize_textures(&mut self, count: i32, priorities: &[(u32, f32)]) -> Outcome {
        non_negative(count)?;
        for &(name, priority) in priorities {
            if let Some(texture) = self.shared.textures.lock().get(name) {
                texture.lock().parameters.priority = crate::math::saturate(priority);
            }
        }
        Ok(())
    }

    /// Every texture is resident, so there is nothing to say about each.
    pub fn are_textures_resident(&self, count: i32, names: &[u32]) -> Outcome<u8> {
        non_negative(count)?;
        let textures = self.shared.textures.lock();
        GlError::value("a name is no texture's").unless(names.iter().all(|&name| textures.is_taken(name))).map(|()| 1)
    }

    pub fn bind_renderbuffer(&mut self, target: GLenum, name: u32) -> Outcome {
        one_of(target, &[GL_RENDERBUFFER])?;
        let create = || Arc::new(Mutex::new(Renderbuffer::new(name, GL_RGBA, None, [0; 2])));
        self.framebuffers.renderbuffer =
            (name != 0).then(|| self.shared.renderbuffers.lock().get_or_create(name, create)).transpose()?;
        Ok(())
    }

    pub fn delete_renderbuffer(&mut self, dirty: &mut Dirty, name: u32) {
        let Some(renderbuffer) = self.shared.renderbuffers.lock().remove(name) else { return };
        self.framebuffers.renderbuffer.take_if(|bound| Arc::ptr_eq(bound, &renderbuffer));
        self.framebuffers.detach_everywhere(dirty, &|attachment| attachment.is_renderbuffer(&renderbuffer));
    }

    pub fn attach_renderbuffer(
        &mut self,
        dirty: &mut Dirty,
        target: GLenum,
        point: GLenum,
        kind: GLenum,
        name: u32,
    ) -> Outcome {
        GlError::UNKNOWN_TARGET.unless(kind == GL_RENDERBUFFER)?;
        let found = self.shared.renderbuffers.lock().get(name).map(Attachment::Renderbuffer);
        self.framebuffers.attach(
            dirty,
            target,
            point,
            GlError::operation("there is no such renderbuffer").unless(found.is_some() || name == 0).map(|()| found),
        )
    }

    /// `image` is the texture's target, name and level, and the layer.
    pub fn attach_texture(
        &mut self,
        dirty: &mut Dirty,
        axes: usize,
        target: GLenum,
        point: GLenum,
        image: (GLenum, u32, i32, i32),
    ) -> Outcome {
        let (texture_target, name, level, layer) = image;
        let find = || {
            let texture =
                self.shared.textures.lock().get(name).ok_or(GlError::operation("there is no such texture"))?;
            let mismatch = GlError::operation("the texture does not have this target");
            let image = ImageTarget::of(texture_target)
                .map_err(|error| if TARGETS.contains(&texture_target) { mismatch } else { error })?;
            mismatch.unless(
                !image.is_proxy
                    && axes_of(image.dimensions()) == axes
                    && image.dimensions() == texture.lock().dimensions,
            )?;
            GlError::value("there is no such layer").unless((0..MAX_3D_TEXTURE_SIZE as i32).contains(&layer))?;
            Ok(Attachment::Texture { texture, place: image.place(level)?, layer: layer as usize })
        };
        self.framebuffers.attach(dirty, target, point, (name != 0).then(find).transpose())
    }
}
