//! Scaled images and mipmaps. Each call returns 0 or an error.

use crate::abi::memory::CallerMemory;
use crate::context::types::*;
use crate::glu::ErrorCode;
use crate::glu::image::{self, Image, Levels, Texture};
use std::ffi::c_void;

fn status(work: impl FnOnce() -> Result<(), ErrorCode>) -> GLint {
    super::attempt(work).err().unwrap_or(0) as GLint
}

unsafe fn build<const DIMENSIONS: usize>(
    (target, internal_format): (GLenum, GLint),
    sides: [GLsizei; DIMENSIONS],
    (format, kind, data): (GLenum, GLenum, *const c_void),
    levels: Option<Levels>,
) -> GLint {
    let size = std::array::from_fn(|axis| sides.get(axis).copied().unwrap_or(1));
    let texture = Texture { dimensions: DIMENSIONS, target, internal_format };
    let source = Image { size, format, kind, address: data as usize };
    status(|| image::build_mipmaps(&texture, source, levels, unsafe { CallerMemory::get() }))
}

/// # Safety
/// Each pointer is null, or holds an image of its size as `glPixelStore` lays it out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluScaleImage(
    format: GLenum,
    width_in: GLsizei,
    height_in: GLsizei,
    type_in: GLenum,
    data_in: *const c_void,
    width_out: GLsizei,
    height_out: GLsizei,
    type_out: GLenum,
    data_out: *mut c_void,
) -> GLint {
    let from = Image { size: [width_in, height_in, 1], format, kind: type_in, address: data_in as usize };
    let to = Image { size: [width_out, height_out, 1], format, kind: type_out, address: data_out as usize };
    status(|| image::scale(from, to, unsafe { CallerMemory::get() }))
}

/// # Safety
/// `data` is null, or holds an image of this size as `glPixelStore` lays it out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluBuild1DMipmaps(
    target: GLenum,
    internal_format: GLint,
    width: GLsizei,
    format: GLenum,
    kind: GLenum,
    data: *const c_void,
) -> GLint {
    unsafe { build((target, internal_format), [width], (format, kind, data), None) }
}

/// # Safety
/// `data` is null, or holds an image of this size as `glPixelStore` lays it out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluBuild1DMipmapLevels(
    target: GLenum,
    internal_format: GLint,
    width: GLsizei,
    format: GLenum,
    kind: GLenum,
    level: GLint,
    base: GLint,
    max: GLint,
    data: *const c_void,
) -> GLint {
    unsafe { build((target, internal_format), [width], (format, kind, data), Some([level, base, max])) }
}

/// # Safety
/// `data` is null, or holds an image of this size as `glPixelStore` lays it out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluBuild2DMipmaps(
    target: GLenum,
    internal_format: GLint,
    width: GLsizei,
    height: GLsizei,
    format: GLenum,
    kind: GLenum,
    data: *const c_void,
) -> GLint {
    unsafe { build((target, internal_format), [width, height], (format, kind, data), None) }
}

/// # Safety
/// `data` is null, or holds an image of this size as `glPixelStore` lays it out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluBuild2DMipmapLevels(
    target: GLenum,
    internal_format: GLint,
    width: GLsizei,
    height: GLsizei,
    format: GLenum,
    kind: GLenum,
    level: GLint,
    base: GLint,
    max: GLint,
    data: *const c_void,
) -> GLint {
    unsafe { build((target, internal_format), [width, height], (format, kind, data), Some([level, base, max])) }
}

/// # Safety
/// `data` is null, or holds an image of this size as `glPixelStore` lays it out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluBuild3DMipmaps(
    target: GLenum,
    internal_format: GLint,
    width: GLsizei,
    height: GLsizei,
    depth: GLsizei,
    format: GLenum,
    kind: GLenum,
    data: *const c_void,
) -> GLint {
    unsafe { build((target, internal_format), [width, height, depth], (format, kind, data), None) }
}

/// # Safety
/// `data` is null, or holds an image of this size as `glPixelStore` lays it out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluBuild3DMipmapLevels(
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
    data: *const c_void,
) -> GLint {
    unsafe { build((target, internal_format), [width, height, depth], (format, kind, data), Some([level, base, max])) }
}
