//! An image as a framebuffer object holds it.

use crate::context::enums::*;
use crate::context::objects::format::{BaseFormat, DEPTH_CHANNEL, STENCIL_CHANNEL};
use crate::context::objects::names::Shared;
use crate::context::objects::renderbuffer::Renderbuffer;
use crate::context::objects::texture::object::Texture;
use crate::context::types::GLenum;
use crate::context::value::table;
use crate::context::{GlError, Outcome, Value};
use crate::pipeline::TiledBuffer;
use std::sync::Arc;

#[derive(Clone)]
pub enum Attachment {
    Renderbuffer(Shared<Renderbuffer>),
    /// `place` is the face and the level.
    Texture {
        texture: Shared<Texture>,
        place: (usize, usize),
        layer: usize,
    },
}

impl Attachment {
    pub fn is_texture(&self, other: &Shared<Texture>) -> bool {
        matches!(self, Self::Texture { texture, .. } if Arc::ptr_eq(texture, other))
    }

    pub fn is_renderbuffer(&self, other: &Shared<Renderbuffer>) -> bool {
        matches!(self, Self::Renderbuffer(renderbuffer) if Arc::ptr_eq(renderbuffer, other))
    }

    pub fn is_multisampled(&self) -> bool {
        matches!(self, Self::Renderbuffer(renderbuffer) if renderbuffer.lock().is_multisampled)
    }

    /// The kind of object, and its name.
    pub fn object(&self) -> (GLenum, u32) {
        match self {
            Self::Renderbuffer(renderbuffer) => (GL_RENDERBUFFER, renderbuffer.lock().name),
            Self::Texture { texture, .. } => (GL_TEXTURE, texture.lock().name),
        }
    }

    /// The format and the size, if there are any pixels to draw to.
    pub fn form(&self) -> Option<(BaseFormat, [usize; 2])> {
        let (base, size) = match self {
            Self::Renderbuffer(renderbuffer) => {
                let renderbuffer = renderbuffer.lock();
                (renderbuffer.base?, [renderbuffer.buffers[0].width, renderbuffer.buffers[0].height])
            }
            Self::Texture { texture, place, layer } => {
                let texture = texture.lock();
                texture
                    .levels
                    .get(place)
                    .filter(|level| *layer < level.size[2] && level.compressed.is_none())
                    .map(|level| (level.base, [level.size[0], level.size[1]]))?
            }
        };
        (!size.contains(&0)).then_some((base, size))
    }

    pub fn buffers(&self, is_drawn_to: bool) -> Option<[Arc<TiledBuffer>; 2]> {
        match self {
            Self::Renderbuffer(renderbuffer) => Some(renderbuffer.lock().buffers.clone()),
            Self::Texture { texture, place, layer } => {
                Some(texture.lock().level_mut(*place)?.layer_buffers(*layer, is_drawn_to))
            }
        }
    }
}

/// What an attachment of a window and of a framebuffer object both answer.
pub fn format_value(bits: [i32; 8], name: GLenum) -> Option<Value> {
    table! { name;
        GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE..=GL_FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE =>
            bits[(name - GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE) as usize],
        GL_FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE => bits[DEPTH_CHANNEL],
        GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE => bits[STENCIL_CHANNEL],
        GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING => GL_LINEAR,
        GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE =>
            if bits[..STENCIL_CHANNEL] == [0; STENCIL_CHANNEL] { GL_INDEX } else { GL_UNSIGNED_NORMALIZED },
    }
}

pub fn empty_attachment_value(name: GLenum) -> Outcome<Value> {
    let has_answer = matches!(name, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE | GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME);
    GlError::operation("nothing is attached there").unless(has_answer).map(|()| GL_NONE.into())
}
