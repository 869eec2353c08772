//! The labels of objects, whose names lie in several parts of the context.

use super::context::Context;
use crate::context::enums::*;
use crate::context::error::non_negative;
use crate::context::objects::names::Labelled;
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome};

pub const NO_SYNC_OBJECT: GlError = GlError::value("the pointer is no sync object, since ferrogl has none");

impl Context {
    fn with_names<R>(&mut self, kind: GLenum, work: impl FnOnce(&mut dyn Labelled) -> Outcome<R>) -> Outcome<R> {
        let objects = &mut self.drawer.objects;
        match kind {
            GL_TEXTURE => work(&mut *objects.shared.textures.lock()),
            GL_BUFFER => work(&mut *objects.shared.buffers.lock()),
            GL_RENDERBUFFER => work(&mut *objects.shared.renderbuffers.lock()),
            GL_FRAMEBUFFER => work(&mut objects.framebuffers.objects),
            GL_QUERY => work(&mut objects.queries.counters),
            GL_DISPLAY_LIST => work(&mut *self.lists.named.lock()),
            GL_SHADER | GL_PROGRAM | GL_VERTEX_ARRAY | GL_PROGRAM_PIPELINE | GL_TRANSFORM_FEEDBACK | GL_SAMPLER => {
                Err(GlError::value("ferrogl has no objects of this kind"))
            }
            _ => Err(GlError::enumerant("there is no such kind of object")),
        }
    }

    pub fn set_label(&mut self, kind: GLenum, name: u32, label: Outcome<&[u8]>) -> Outcome {
        self.with_names(kind, |names| names.set_label(name, label?))
    }

    /// `room` is only checked.
    pub fn label(&mut self, kind: GLenum, name: u32, room: i32) -> Outcome<Vec<u8>> {
        non_negative(room)?;
        self.with_names(kind, |names| names.label(name).map(<[u8]>::to_vec))
    }
}
