//! Buffer objects, and reading and writing either them or the program's memory.

use super::enums::*;
use super::error::{one_of, size_of_count};
use super::types::GLenum;
use super::{ClientMemory, Context, GlError, Outcome, Shared, Value};
use parking_lot::Mutex;
use std::ops::Range;
use std::sync::Arc;

const MAPPED: GlError = GlError::operation("the buffer is mapped");
const OVERRUN: GlError = GlError::operation("the data would reach beyond the buffer's end");

pub struct Buffer {
    pub name: u32,
    /// Shared only for the length of a draw.
    data: Arc<Vec<u8>>,
    usage: GLenum,
    access: GLenum,
    is_mapped: bool,
}

/// `None` is the program's memory.
pub type Binding = Option<Shared<Buffer>>;

pub fn name_of_bound(binding: &Binding) -> u32 {
    binding.as_ref().map_or(0, |buffer| buffer.lock().name)
}

/// Where addresses lead: they are offsets if a buffer is bound.
#[derive(Clone)]
pub enum Storage {
    Client(&'static dyn ClientMemory),
    Buffer(Arc<Vec<u8>>),
}

impl Storage {
    pub fn of(binding: &Binding, memory: &'static dyn ClientMemory) -> Outcome<Self> {
        let Some(buffer) = binding.as_ref().map(|buffer| buffer.lock()) else { return Ok(Self::Client(memory)) };
        MAPPED.unless(!buffer.is_mapped).map(|()| Self::Buffer(buffer.data.clone()))
    }

    #[inline]
    pub fn read(&self, address: usize, len: usize) -> Option<&[u8]> {
        match self {
            Self::Client(memory) => memory.read(address, len),
            Self::Buffer(data) => data.get(address..)?.get(..len),
        }
    }

    /// As `read`, but it is an error to overrun a buffer.
    pub fn read_within(&self, address: usize, len: usize) -> Outcome<Option<&[u8]>> {
        let bytes = self.read(address, len);
        OVERRUN.unless(bytes.is_some() || len == 0 || matches!(self, Self::Client(_))).map(|()| bytes)
    }
}

pub fn write_to(
    binding: &Binding,
    memory: &dyn ClientMemory,
    address: usize,
    len: usize,
    fill: &mut dyn FnMut(&mut [u8]),
) -> Outcome {
    match binding.as_ref().map(|buffer| buffer.lock()) {
        None => memory.write(address, len, fill),
        Some(buffer) if buffer.is_mapped => return Err(MAPPED),
        Some(_) if len == 0 => {}
        Some(mut buffer) => {
            fill(Arc::make_mut(&mut buffer.data).get_mut(address..address.saturating_add(len)).ok_or(OVERRUN)?)
        }
    }
    Ok(())
}

impl Buffer {
    fn part(&self, offset: isize, size: isize) -> Outcome<Range<usize>> {
        let part = size_of_count(offset)?..size_of_count(offset)? + size_of_count(size)?;
        GlError::value(OVERRUN.cause).unless(part.end <= self.data.len())?;
        MAPPED.unless(!self.is_mapped).map(|()| part)
    }

    fn address(&mut self) -> usize {
        // Even an empty buffer maps to an address that is not null.
        if self.is_mapped { Arc::make_mut(&mut self.data).as_mut_ptr() as usize } else { 0 }
    }
}

impl Context {
    fn buffer_binding(&mut self, target: GLenum) -> Outcome<&mut Binding> {
        match target {
            GL_ARRAY_BUFFER => Ok(&mut self.arrays.buffer),
            GL_ELEMENT_ARRAY_BUFFER => Ok(&mut self.arrays.index_buffer),
            GL_PIXEL_PACK_BUFFER => Ok(&mut self.pixels.pack.buffer),
            GL_PIXEL_UNPACK_BUFFER => Ok(&mut self.pixels.unpack.buffer),
            _ => Err(GlError::UNKNOWN_TARGET),
        }
    }

    fn with_buffer<R>(&mut self, target: GLenum, work: impl FnOnce(&mut Buffer) -> Outcome<R>) -> Outcome<R> {
        work(
            &mut self
                .buffer_binding(target)?
                .as_ref()
                .ok_or(GlError::operation("no buffer is bound to the target"))?
                .lock(),
        )
    }

    pub fn generate_buffers(&mut self, count: i32) -> Outcome<Range<u32>> {
        self.shared.buffers.lock().reserve(count)
    }

    pub fn is_buffer(&self, name: u32) -> Outcome<u8> {
        self.shared.buffers.lock().exists(name)
    }

    pub fn bind_buffer(&mut self, target: GLenum, name: u32) -> Outcome {
        self.buffer_binding(target)?;
        let create = || {
            Arc::new(Mutex::new(Buffer {
                name,
                data: Arc::default(),
                usage: GL_STATIC_DRAW,
                access: GL_READ_WRITE,
                is_mapped: false,
            }))
        };
        let buffer = (name != 0).then(|| self.shared.buffers.lock().get_or_create(name, create)).transpose()?;
        *self.buffer_binding(target)? = buffer;
        Ok(())
    }

    pub fn delete_buffer(&mut self, name: u32) {
        let Some(buffer) = self.shared.buffers.lock().remove(name) else { return };
        buffer.lock().is_mapped = false;
        let (arrays, pixels) = (&mut self.arrays, &mut self.pixels);
        for binding in
            [&mut arrays.buffer, &mut arrays.index_buffer, &mut pixels.pack.buffer, &mut pixels.unpack.buffer]
        {
            binding.take_if(|bound| Arc::ptr_eq(bound, &buffer));
        }
        arrays.forget_buffer(&buffer);
    }

    pub fn set_buffer_data(
        &mut self,
        memory: &dyn ClientMemory,
        target: GLenum,
        size: isize,
        address: usize,
        usage: GLenum,
    ) -> Outcome {
        self.with_buffer(target, |buffer| {
            let size = size_of_count(size)?;
            GlError::enumerant("there is no such usage")
                .unless((GL_STREAM_DRAW..=GL_DYNAMIC_COPY).contains(&usage) && usage % 4 != 3)?;
            let mut data = crate::heap::zeroed(size).ok_or(GlError::OUT_OF_MEMORY)?;
            if let Some(bytes) = memory.read(address, size) {
                data.copy_from_slice(bytes);
            }
            *buffer =
                Buffer { name: buffer.name, data: Arc::new(data), usage, access: GL_READ_WRITE, is_mapped: false };
            Ok(())
        })
    }

    pub fn set_buffer_part(
        &mut self,
        memory: &dyn ClientMemory,
        target: GLenum,
        [offset, size]: [isize; 2],
        address: usize,
    ) -> Outcome {
        self.with_buffer(target, |buffer| {
            let part = buffer.part(offset, size)?;
            if let Some(bytes) = memory.read(address, part.len()) {
                Arc::make_mut(&mut buffer.data)[part].copy_from_slice(bytes);
            }
            Ok(())
        })
    }

    pub fn get_buffer_part(
        &mut self,
        memory: &dyn ClientMemory,
        target: GLenum,
        [offset, size]: [isize; 2],
        address: usize,
    ) -> Outcome {
        self.with_buffer(target, |buffer| {
            let bytes = &buffer.data[buffer.part(offset, size)?];
            memory.write(address, bytes.len(), &mut |out| out.copy_from_slice(bytes));
            Ok(())
        })
    }

    /// Returns the data's address.
    pub fn map_buffer(&mut self, target: GLenum, access: GLenum) -> Outcome<usize> {
        one_of(access, &[GL_READ_ONLY, GL_WRITE_ONLY, GL_READ_WRITE])?;
        self.with_buffer(target, |buffer| {
            MAPPED.unless(!buffer.is_mapped)?;
            (buffer.access, buffer.is_mapped) = (access, true);
            Ok(buffer.address())
        })
    }

    pub fn unmap_buffer(&mut self, target: GLenum) -> Outcome<u8> {
        self.with_buffer(target, |buffer| {
            GlError::operation("the buffer is not mapped").unless(std::mem::take(&mut buffer.is_mapped)).map(|()| 1)
        })
    }

    pub fn buffer_address(&mut self, target: GLenum, name: GLenum) -> Outcome<usize> {
        one_of(name, &[GL_BUFFER_MAP_POINTER])?;
        self.with_buffer(target, |buffer| Ok(buffer.address()))
    }

    pub fn buffer_parameter(&mut self, target: GLenum, name: GLenum) -> Outcome<Value> {
        self.with_buffer(target, |buffer| match name {
            GL_BUFFER_SIZE => Ok(buffer.data.len().into()),
            GL_BUFFER_USAGE => Ok(buffer.usage.into()),
            GL_BUFFER_ACCESS => Ok(buffer.access.into()),
            GL_BUFFER_MAPPED => Ok(buffer.is_mapped.into()),
            _ => Err(GlError::UNKNOWN_NAME),
        })
    }
}
