//! The stacks of `glPushAttrib` and `glPushClientAttrib`.

use crate::context::draw::arrays::pointers::VertexArrays;
use crate::context::draw::drawer::Drawer;
use crate::context::enums::*;
use crate::context::objects::texture_bindings::SavedTextures;
use crate::context::pixels::path::PixelPath;
use crate::context::pixels::store::PixelStore;
use crate::context::state::saved::SavedState;
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome};

pub const MAX_ATTRIBUTE_STACK_DEPTH: usize = 16;
pub const FULL: GlError = GlError::overflow("the attribute stack is full");
const EMPTY: GlError = GlError::underflow("the attribute stack is empty");

pub struct SavedAttributes {
    groups: u32,
    state: SavedState,
    /// The draw buffer and the read buffer.
    buffers: [GLenum; 2],
    textures: Option<SavedTextures>,
}

pub struct SavedClientAttributes {
    arrays: Option<VertexArrays>,
    stores: Option<[PixelStore; 2]>,
}

#[derive(Default)]
pub struct AttributeStacks {
    pub server: Vec<SavedAttributes>,
    pub client: Vec<SavedClientAttributes>,
}

impl SavedAttributes {
    pub fn of(drawer: &mut Drawer, groups: u32) -> Self {
        Self {
            groups,
            state: SavedState::of(&mut drawer.state),
            buffers: drawer.objects.framebuffers.selected_buffers(),
            textures: (groups & GL_TEXTURE_BIT != 0).then(|| drawer.objects.textures.save()),
        }
    }

    pub fn restore(self, Drawer { state, objects, .. }: &mut Drawer) {
        self.state.restore(state, self.groups);
        if let Some(textures) = self.textures {
            objects.textures.restore(&objects.shared, textures);
        }
        // A buffer that the framebuffer now bound does not have stays unselected.
        if self.groups & GL_COLOR_BUFFER_BIT != 0 {
            objects.framebuffers.set_draw_buffer(&mut state.dirty, self.buffers[0]).unwrap_or_default();
        }
        if self.groups & GL_PIXEL_MODE_BIT != 0 {
            objects.framebuffers.set_read_buffer(&mut state.dirty, self.buffers[1]).unwrap_or_default();
        }
    }
}

impl AttributeStacks {
    pub fn push(&mut self, drawer: &mut Drawer, groups: u32) -> Outcome {
        FULL.unless(self.server.len() < MAX_ATTRIBUTE_STACK_DEPTH)?;
        let saved = SavedAttributes::of(drawer, groups);
        self.server.push(saved);
        Ok(())
    }

    pub fn pop(&mut self, drawer: &mut Drawer) -> Outcome {
        let saved = self.server.pop().ok_or(EMPTY)?;
        saved.restore(drawer);
        Ok(())
    }

    pub fn push_client(&mut self, arrays: &VertexArrays, pixels: &PixelPath, groups: u32) -> Outcome {
        FULL.unless(self.client.len() < MAX_ATTRIBUTE_STACK_DEPTH)?;
        self.client.push(SavedClientAttributes {
            arrays: (groups & GL_CLIENT_VERTEX_ARRAY_BIT != 0).then(|| arrays.clone()),
            stores: (groups & GL_CLIENT_PIXEL_STORE_BIT != 0).then(|| [pixels.pack.clone(), pixels.unpack.clone()]),
        });
        Ok(())
    }

    pub fn pop_client(&mut self, arrays: &mut VertexArrays, pixels: &mut PixelPath) -> Outcome {
        let saved = self.client.pop().ok_or(EMPTY)?;
        if let Some(saved) = saved.arrays {
            *arrays = saved;
        }
        if let Some(stores) = saved.stores {
            [pixels.pack, pixels.unpack] = stores;
        }
        Ok(())
    }
}
