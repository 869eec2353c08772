//! Renderbuffers.

use super::format::{BaseFormat, DEPTH_CHANNEL, STENCIL_CHANNEL, base_of};
use super::surface::MAX_SURFACE_SIZE;
use crate::context::enums::*;
use crate::context::types::GLenum;
use crate::context::value::table;
use crate::context::{GlError, Outcome, Value};
use crate::pipeline::{SAMPLES, TiledBuffer};
use std::sync::Arc;

pub fn max_samples() -> i32 {
    if crate::version::is_extended() { SAMPLES as i32 } else { 0 }
}

pub struct Renderbuffer {
    pub name: u32,
    format: GLenum,
    /// `None` until it has storage.
    pub base: Option<BaseFormat>,
    pub is_multisampled: bool,
    /// The second holds stencil indices.
    pub buffers: [Arc<TiledBuffer>; 2],
}

impl Renderbuffer {
    pub fn new(name: u32, format: GLenum, base: Option<BaseFormat>, [width, height]: [usize; 2]) -> Self {
        Self {
            name,
            format,
            base,
            is_multisampled: false,
            buffers: std::array::from_fn(|_| TiledBuffer::new(width, height, 0)),
        }
    }

    pub fn set_storage(&mut self, samples: i32, format: GLenum, size: [i32; 2]) -> Outcome {
        let base = base_of(format).ok_or(GlError::enumerant("there is no such internal format"))?;
        GlError::value("a side is negative or too long")
            .unless(size.iter().all(|side| (0..=MAX_SURFACE_SIZE as i32).contains(side)))?;
        GlError::value("the samples are more than GL_MAX_SAMPLES, or negative")
            .unless(samples == 0 || (1..=max_samples()).contains(&samples))?;
        GlError::OUT_OF_MEMORY.unless(crate::heap::has_room())?;
        let size = size.map(|side| side as usize);
        *self = Self { is_multisampled: samples > 0, ..Self::new(self.name, format, Some(base), size) };
        Ok(())
    }

    pub fn parameter(&self, name: GLenum) -> Outcome<Value> {
        let bits = self.base.map_or([0; 8], BaseFormat::bits);
        let value = table! { name;
            GL_RENDERBUFFER_WIDTH => self.buffers[0].width,
            GL_RENDERBUFFER_HEIGHT => self.buffers[0].height,
            GL_RENDERBUFFER_INTERNAL_FORMAT => self.format,
            GL_RENDERBUFFER_RED_SIZE..=GL_RENDERBUFFER_ALPHA_SIZE => bits[(name - GL_RENDERBUFFER_RED_SIZE) as usize],
            GL_RENDERBUFFER_DEPTH_SIZE => bits[DEPTH_CHANNEL],
            GL_RENDERBUFFER_STENCIL_SIZE => bits[STENCIL_CHANNEL],
            GL_RENDERBUFFER_SAMPLES => SAMPLES * usize::from(self.is_multisampled),
        };
        value.ok_or(GlError::UNKNOWN_NAME)
    }
}
