//! `glPushAttrib` and `glPushClientAttrib`. A push clones the plain state whole, and a pop takes back some groups.

use super::arrays::Arrays;
use super::enums::*;
use super::immediate::Current;
use super::pixels::Direction;
use super::state::State;
use super::types::GLenum;
use super::{Context, Dirty, GlError, Outcome, texture};

pub const ATTRIBUTE_STACK_DEPTH: usize = 16;
const FULL: GlError = GlError::overflow("the attribute stack is full");
const EMPTY: GlError = GlError::underflow("the attribute stack is empty");

pub struct Saved {
    groups: u32,
    state: State,
    current: Current,
    /// The draw buffer and the read buffer.
    buffers: [GLenum; 2],
    textures: Option<texture::SavedBindings>,
}

pub struct SavedClient {
    arrays: Option<Arrays>,
    stores: Option<[Direction; 2]>,
}

#[derive(Default)]
pub struct Stacks {
    pub server: Vec<Saved>,
    pub client: Vec<SavedClient>,
}

impl Context {
    pub fn push_attributes(&mut self, groups: u32) -> Outcome {
        FULL.unless(self.attribute_stacks.server.len() < ATTRIBUTE_STACK_DEPTH)?;
        let saved = self.save_attributes(groups);
        self.attribute_stacks.server.push(saved);
        Ok(())
    }

    pub fn pop_attributes(&mut self) -> Outcome {
        let saved = self.attribute_stacks.server.pop().ok_or(EMPTY)?;
        self.restore_attributes(saved);
        Ok(())
    }

    pub(super) fn save_attributes(&mut self, groups: u32) -> Saved {
        self.settle_materials();
        let textures = (groups & GL_TEXTURE_BIT != 0).then(|| self.textures.save());
        Saved {
            groups,
            state: self.state.clone(),
            current: self.immediate.current,
            buffers: self.selected_buffers(),
            textures,
        }
    }

    pub(super) fn restore_attributes(&mut self, saved: Saved) {
        self.settle_materials();
        let (has, state, old) = (|group: u32| saved.groups & group != 0, &mut self.state, &saved.state);
        state.enabled = state.enabled.restored(old.enabled, saved.groups);
        macro_rules! restore {
            ($($group:ident: $($field:ident)+;)*) => { $(if has($group) { $(state.$field = old.$field;)+ })* };
        }
        restore! {
            GL_CURRENT_BIT: raster;
            GL_POINT_BIT: point;
            GL_LINE_BIT: line;
            GL_POLYGON_BIT: polygon;
            GL_POLYGON_STIPPLE_BIT: polygon_stipple;
            GL_PIXEL_MODE_BIT: transfer;
            GL_LIGHTING_BIT: lighting;
            GL_FOG_BIT: fog;
            GL_DEPTH_BUFFER_BIT: depth;
            GL_ACCUM_BUFFER_BIT: accum_clear;
            GL_STENCIL_BUFFER_BIT: stencil;
            GL_VIEWPORT_BIT: viewport;
            GL_TRANSFORM_BIT: transform;
            GL_COLOR_BUFFER_BIT: color;
            GL_HINT_BIT: hints;
            GL_EVAL_BIT: grid;
            GL_LIST_BIT: list_base;
            GL_TEXTURE_BIT: active_texture units;
            GL_SCISSOR_BIT: scissor;
            GL_MULTISAMPLE_BIT: multisample;
        }
        if has(GL_ENABLE_BIT) {
            state.units.iter_mut().zip(&old.units).for_each(|(unit, old)| unit.enabled = old.enabled);
        }
        if has(GL_CURRENT_BIT) {
            self.immediate.current = saved.current;
        }
        if let Some(textures) = saved.textures {
            self.restore_textures(textures);
        }
        // A buffer that the framebuffer now bound does not have stays unselected.
        if has(GL_COLOR_BUFFER_BIT) {
            self.set_draw_buffer(saved.buffers[0]).unwrap_or_default();
        }
        if has(GL_PIXEL_MODE_BIT) {
            self.set_read_buffer(saved.buffers[1]).unwrap_or_default();
        }
        self.dirty |= Dirty::BOTH;
    }

    pub fn push_client_attributes(&mut self, groups: u32) -> Outcome {
        FULL.unless(self.attribute_stacks.client.len() < ATTRIBUTE_STACK_DEPTH)?;
        self.attribute_stacks.client.push(SavedClient {
            arrays: (groups & GL_CLIENT_VERTEX_ARRAY_BIT != 0).then(|| self.arrays.clone()),
            stores: (groups & GL_CLIENT_PIXEL_STORE_BIT != 0)
                .then(|| [self.pixels.pack.clone(), self.pixels.unpack.clone()]),
        });
        Ok(())
    }

    pub fn pop_client_attributes(&mut self) -> Outcome {
        let saved = self.attribute_stacks.client.pop().ok_or(EMPTY)?;
        if let Some(arrays) = saved.arrays {
            self.arrays = arrays;
        }
        if let Some(stores) = saved.stores {
            [self.pixels.pack, self.pixels.unpack] = stores;
        }
        Ok(())
    }
}
