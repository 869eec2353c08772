//! The targets of buffer objects, which lie among the vertex arrays and the pixel stores.

use super::context::Context;
use crate::context::enums::*;
use crate::context::error::one_of;
use crate::context::objects::buffer::{Buffer, BufferBinding};
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome};
use parking_lot::Mutex;
use std::sync::Arc;

impl Context {
    fn buffer_binding(&mut self, target: GLenum) -> Outcome<&mut BufferBinding> {
        match target {
            GL_ARRAY_BUFFER => Ok(&mut self.drawer.arrays.buffer),
            GL_ELEMENT_ARRAY_BUFFER => Ok(&mut self.drawer.arrays.index_buffer),
            GL_PIXEL_PACK_BUFFER => Ok(&mut self.pixels.pack.buffer),
            GL_PIXEL_UNPACK_BUFFER => Ok(&mut self.pixels.unpack.buffer),
            _ => Err(GlError::UNKNOWN_TARGET),
        }
    }

    pub fn with_buffer<R>(&mut self, target: GLenum, work: impl FnOnce(&mut Buffer) -> Outcome<R>) -> Outcome<R> {
        work(
            &mut self
                .buffer_binding(target)?
                .as_ref()
                .ok_or(GlError::operation("no buffer is bound to the target"))?
                .lock(),
        )
    }

    pub fn bind_buffer(&mut self, target: GLenum, name: u32) -> Outcome {
        self.buffer_binding(target)?;
        let create = || Arc::new(Mutex::new(Buffer::new(name)));
        let buffer =
            (name != 0).then(|| self.drawer.objects.shared.buffers.lock().get_or_create(name, create)).transpose()?;
        *self.buffer_binding(target)? = buffer;
        Ok(())
    }

    pub fn delete_buffer(&mut self, name: u32) {
        let Some(buffer) = self.drawer.objects.shared.buffers.lock().remove(name) else { return };
        buffer.lock().is_mapped = false;
        let (arrays, pixels) = (&mut self.drawer.arrays, &mut self.pixels);
        for binding in
            [&mut arrays.buffer, &mut arrays.index_buffer, &mut pixels.pack.buffer, &mut pixels.unpack.buffer]
        {
            binding.take_if(|bound| Arc::ptr_eq(bound, &buffer));
        }
        arrays.forget_buffer(&buffer);
    }

    /// Returns the data's address.
    pub fn map_buffer(&mut self, target: GLenum, access: GLenum) -> Outcome<usize> {
        one_of(access, &[GL_READ_ONLY, GL_WRITE_ONLY, GL_READ_WRITE])?;
        self.with_buffer(target, |buffer| buffer.map(access))
    }

    pub fn buffer_address(&mut self, target: GLenum, name: GLenum) -> Outcome<usize> {
        one_of(name, &[GL_BUFFER_MAP_POINTER])?;
        self.with_buffer(target, |buffer| Ok(buffer.address()))
    }
}
