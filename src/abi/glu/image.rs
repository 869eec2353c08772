//! Scaled images and mipmaps. Each call returns 0 or an error.

use crate::abi::memory::CallerMemory;
use crate::context::types::*;
use crate::glu::ErrorCode;
use crate::glu::image::{self, Image, Levels, MipmapTarget};
use std::ffi::c_void;

/// Null, or an image of the size that comes with it in the call, as `glPixelStore` lays it out.
#[repr(transparent)]
pub struct ImageIn(*const c_void);

/// The same, and writable if the call writes it.
pub type ImageOut = ImageIn;

impl ImageIn {
    /// # Safety
    /// `pointer` keeps the type's promise in the one call that gets the result.
    pub unsafe fn new(pointer: *const c_void) -> Self {
        Self(pointer)
    }
}

fn status(work: impl FnOnce(&CallerMemory) -> Result<(), ErrorCode>) -> GLint {
    // SAFETY: the only addresses that reach it are those of the call's images, with their sizes.
    let memory = unsafe { CallerMemory::get() };
    super::attempt(|| work(memory)).err().unwrap_or(0) as GLint
}

fn build<const DIMENSIONS: usize>(
    (target, internal_format): (GLenum, GLint),
    sides: [GLsizei; DIMENSIONS],
    (format, kind, data): (GLenum, GLenum, ImageIn),
    levels: Option<Levels>,
) -> GLint {
    let size = std::array::from_fn(|axis| sides.get(axis).copied().unwrap_or(1));
    let texture = MipmapTarget { dimensions: DIMENSIONS, target, internal_format };
    let source = Image { size, format, kind, address: data.0 as usize };
    status(|memory| image::build_mipmaps(&texture, source, levels, memory))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluScaleImage(
    format: GLenum,
    width_in: GLsizei,
    height_in: GLsizei,
    type_in: GLenum,
    data_in: ImageIn,
    width_out: GLsizei,
    height_out: GLsizei,
    type_out: GLenum,
    data_out: ImageOut,
) -> GLint {
    let from = Image { size: [width_in, height_in, 1], format, kind: type_in, address: data_in.0 as usize };
    let to = Image { size: [width_out, height_out, 1], format, kind: type_out, address: data_out.0 as usize };
    status(|memory| image::scale(from, to, memory))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluBuild1DMipmaps(
    target: GLenum,
    internal_format: GLint,
    width: GLsizei,
    format: GLenum,
    kind: GLenum,
    data: ImageIn,
) -> GLint {
    build((target, internal_format), [width], (format, kind, data), None)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluBuild1DMipmapLevels(
    target: GLenum,
    internal_format: GLint,
    width: GLsizei,
    format: GLenum,
    kind: GLenum,
    level: GLint,
    base: GLint,
    max: GLint,
    data: ImageIn,
) -> GLint {
    build((target, internal_format), [width], (format, kind, data), Some([level, base, max]))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluBuild2DMipmaps(
    target: GLenum,
    internal_format: GLint,
    width: GLsizei,
    height: GLsizei,
    format: GLenum,
    kind: GLenum,
    data: ImageIn,
) -> GLint {
    build((target, internal_format), [width, height], (format, kind, data), None)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluBuild2DMipmapLevels(
    target: GLenum,
    internal_format: GLint,
    width: GLsizei,
    height: GLsizei,
    format: GLenum,
    kind: GLenum,
    level: GLint,
    base: GLint,
    max: GLint,
    data: ImageIn,
) -> GLint {
    build((target, internal_format), [width, height], (format, kind, data), Some([level, base, max]))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluBuild3DMipmaps(
    target: GLenum,
    internal_format: GLint,
    width: GLsizei,
    height: GLsizei,
    depth: GLsizei,
    format: GLenum,
    kind: GLenum,
    data: ImageIn,
) -> GLint {
    build((target, internal_format), [width, height, depth], (format, kind, data), None)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluBuild3DMipmapLevels(
    target: GLenum,
    internal_format: GLint,
    width: GLsizei,
    height: GLsizei,
    depth: GLsizei,
    format: GLenum,
    kind: GLenum,
    level: GLint,
    base: GLint,
    max: GLint,
    data: ImageIn,
) -> GLint {
    build((target, internal_format), [width, height, depth], (format, kind, data), Some([level, base, max]))
}
