//! Buffer objects, and reading and writing either them or the program's memory.

use super::names::Shared;
use crate::context::enums::*;
use crate::context::error::non_negative;
use crate::context::types::GLenum;
use crate::context::{ClientMemory, GlError, Outcome, Value};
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
    pub is_mapped: bool,
}

/// `None` is the program's memory.
pub type BufferBinding = Option<Shared<Buffer>>;

pub fn name_of_bound(binding: &BufferBinding) -> u32 {
    binding.as_ref().map_or(0, |buffer| buffer.lock().name)
}

/// Where addresses lead: they are offsets if a buffer is bound.
#[derive(Clone)]
pub enum Storage {
    Client(&'static dyn ClientMemory),
    Buffer(Arc<Vec<u8>>),
}

impl Storage {
    pub fn of(binding: &BufferBinding, memory: &'static dyn ClientMemory) -> Outcome<Self> {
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
    binding: &BufferBinding,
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
    pub fn new(name: u32) -> Self {
        Self { name, data: Arc::default(), usage: GL_STATIC_DRAW, access: GL_READ_WRITE, is_mapped: false }
    }

    fn part(&self, offset: isize, size: isize) -> Outcome<Range<usize>> {
        let part = non_negative(offset)?..non_negative(offset)? + non_negative(size)?;
        GlError::value(OVERRUN.cause).unless(part.end <= self.data.len())?;
        MAPPED.unless(!self.is_mapped).map(|()| part)
    }

    pub fn address(&mut self) -> usize {
        // Even an empty buffer maps to an address that is not null.
        if self.is_mapped { Arc::make_mut(&mut self.data).as_mut_ptr() as usize } else { 0 }
    }

    pub fn set_data(&mut self, memory: &dyn ClientMemory, size: isize, address: usize, usage: GLenum) -> Outcome {
        let size = non_negative(size)?;
        GlError::enumerant("there is no such usage")
            .unless((GL_STREAM_DRAW..=GL_DYNAMIC_COPY).contains(&usage) && usage % 4 != 3)?;
        let mut data = crate::heap::zeroed(size).ok_or(GlError::OUT_OF_MEMORY)?;
        if let Some(bytes) = memory.read(address, size) {
            data.copy_from_slice(bytes);
        }
        *self = Self { name: self.name, data: Arc::new(data), usage, access: GL_READ_WRITE, is_mapped: false };
        Ok(())
    }

    pub fn set_part(&mut self, memory: &dyn ClientMemory, [offset, size]: [isize; 2], address: usize) -> Outcome {
        let part = self.part(offset, size)?;
        if let Some(bytes) = memory.read(address, part.len()) {
            Arc::make_mut(&mut self.data)[part].copy_from_slice(bytes);
        }
        Ok(())
    }

    pub fn get_part(&self, memory: &dyn ClientMemory, [offset, size]: [isize; 2], address: usize) -> Outcome {
        let bytes = &self.data[self.part(offset, size)?];
        memory.write(address, bytes.len(), &mut |out| out.copy_from_slice(bytes));
        Ok(())
    }

    /// Returns the data's address.
    pub fn map(&mut self, access: GLenum) -> Outcome<usize> {
        MAPPED.unless(!self.is_mapped)?;
        (self.access, self.is_mapped) = (access, true);
        Ok(self.address())
    }

    pub fn unmap(&mut self) -> Outcome<u8> {
        GlError::operation("the buffer is not mapped").unless(std::mem::take(&mut self.is_mapped)).map(|()| 1)
    }

    pub fn parameter(&self, name: GLenum) -> Outcome<Value> {
        match name {
            GL_BUFFER_SIZE => Ok(self.data.len().into()),
            GL_BUFFER_USAGE => Ok(self.usage.into()),
            GL_BUFFER_ACCESS => Ok(self.access.into()),
            GL_BUFFER_MAPPED => Ok(self.is_mapped.into()),
            _ => Err(GlError::UNKNOWN_NAME),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mapped_buffer_can_be_neither_mapped_nor_read_until_it_is_unmapped() {
        let mut buffer = Buffer::new(1);
        assert_ne!(buffer.map(GL_READ_ONLY), Ok(0));
        assert_eq!((buffer.map(GL_READ_ONLY), buffer.part(0, 0)), (Err(MAPPED), Err(MAPPED)));
        assert_eq!((buffer.unmap(), buffer.part(0, 0)), (Ok(1), Ok(0..0)));
    }
}
