//! Renderbuffers.

use crate::context::enums::*;
use crate::context::error::one_of;
use crate::context::get::table;
use crate::context::texture::{Base, base_of};
use crate::context::types::GLenum;
use crate::context::{Context, Dirty, GlError, MAX_SURFACE_SIZE, Outcome, Shared, Value};
use crate::pipeline::TiledBuffer;
use parking_lot::Mutex;
use std::sync::Arc;

pub struct Renderbuffer {
    pub name: u32,
    format: GLenum,
    /// `None` until it has storage.
    pub(super) base: Option<Base>,
    /// The second holds stencil indices.
    pub(super) planes: [Arc<TiledBuffer>; 2],
}

impl Renderbuffer {
    fn new(name: u32, format: GLenum, base: Option<Base>, [width, height]: [usize; 2]) -> Self {
        Self { name, format, base, planes: std::array::from_fn(|_| TiledBuffer::new(width, height, 0)) }
    }
}

impl Context {
    pub fn generate_renderbuffers(&mut self, count: i32) -> Outcome<std::ops::Range<u32>> {
        self.shared.renderbuffers.lock().reserve(count)
    }

    pub fn is_renderbuffer(&self, name: u32) -> Outcome<u8> {
        self.shared.renderbuffers.lock().exists(name)
    }

    pub fn bind_renderbuffer(&mut self, target: GLenum, name: u32) -> Outcome {
        one_of(target, &[GL_RENDERBUFFER])?;
        let create = || Arc::new(Mutex::new(Renderbuffer::new(name, GL_RGBA, None, [0; 2])));
        self.framebuffers.renderbuffer =
            (name != 0).then(|| self.shared.renderbuffers.lock().get_or_create(name, create)).transpose()?;
        Ok(())
    }

    pub fn delete_renderbuffer(&mut self, name: u32) {
        let Some(renderbuffer) = self.shared.renderbuffers.lock().remove(name) else { return };
        self.framebuffers.renderbuffer.take_if(|bound| Arc::ptr_eq(bound, &renderbuffer));
        self.detach_everywhere(&|attachment| attachment.is_renderbuffer(&renderbuffer));
    }

    fn bound_renderbuffer(&self, target: GLenum) -> Outcome<Shared<Renderbuffer>> {
        one_of(target, &[GL_RENDERBUFFER])?;
        self.framebuffers.renderbuffer.clone().ok_or(GlError::operation("no renderbuffer is bound"))
    }

    pub fn set_renderbuffer_storage(
        &mut self,
        target: GLenum,
        samples: i32,
        format: GLenum,
        size: [i32; 2],
    ) -> Outcome {
        let renderbuffer = self.bound_renderbuffer(target)?;
        let base = base_of(format).ok_or(GlError::enumerant("there is no such internal format"))?;
        GlError::value("a side is negative or too long")
            .unless(size.iter().all(|side| (0..=MAX_SURFACE_SIZE as i32).contains(side)))?;
        GlError::value("there is no multisampling").unless(samples == 0)?;
        GlError::OUT_OF_MEMORY.unless(crate::heap::has_room())?;
        let mut renderbuffer = renderbuffer.lock();
        *renderbuffer = Renderbuffer::new(renderbuffer.name, format, Some(base), size.map(|side| side as usize));
        self.dirty |= Dirty::TARGET;
        Ok(())
    }

    pub fn renderbuffer_parameter(&self, target: GLenum, name: GLenum) -> Outcome<Value> {
        let renderbuffer = self.bound_renderbuffer(target)?;
        let renderbuffer = renderbuffer.lock();
        let bits = renderbuffer.base.map_or([0; 8], Base::bits);
        let value = table! { name;
            GL_RENDERBUFFER_WIDTH => renderbuffer.planes[0].width,
            GL_RENDERBUFFER_HEIGHT => renderbuffer.planes[0].height,
            GL_RENDERBUFFER_INTERNAL_FORMAT => renderbuffer.format,
            GL_RENDERBUFFER_RED_SIZE..=GL_RENDERBUFFER_ALPHA_SIZE => bits[(name - GL_RENDERBUFFER_RED_SIZE) as usize],
            GL_RENDERBUFFER_DEPTH_SIZE => bits[6],
            GL_RENDERBUFFER_STENCIL_SIZE => bits[7],
            GL_RENDERBUFFER_SAMPLES => 0,
        };
        value.ok_or(GlError::UNKNOWN_NAME)
    }
}
