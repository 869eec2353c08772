//! Pixel rectangles, texture images, the imaging subset and framebuffer objects.

use super::*;
use std::ptr::null;

pub const TARGETS: [u32; 5] = [GL_TEXTURE_2D, GL_TEXTURE_1D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP, GL_TEXTURE_RECTANGLE];

/// The most that a side, a row length or a skip can be for an image to fit the memory.
const LARGEST_SIDE: i32 = 18;

fn side(s: &mut Entropy) -> i32 {
    s.integer(LARGEST_SIDE as usize)
}

fn level(s: &mut Entropy) -> i32 {
    s.from(0, 16) as i32
}

fn flat_target(s: &mut Entropy) -> u32 {
    match s.below(4) {
        0 => s.from(GL_TEXTURE_CUBE_MAP_POSITIVE_X, 7),
        _ => s.among(&[GL_TEXTURE_2D, GL_TEXTURE_2D, GL_TEXTURE_RECTANGLE, GL_PROXY_TEXTURE_2D]),
    }
}

pub fn internal(s: &mut Entropy) -> u32 {
    if s.one_in(2) {
        return s.pick(&[GL_RGBA, GL_RGB, GL_DEPTH_COMPONENT, GL_DEPTH24_STENCIL8]);
    } else if s.one_in(3) {
        return compressed(s);
    }
    // SAFETY: a null pointer is never read.
    accepted!(s, |e| unsafe { glTexImage1D(GL_TEXTURE_1D, 0, e as _, 1, 0, GL_RGBA, GL_FLOAT, null()) })
}

fn compressed(s: &mut Entropy) -> u32 {
    s.pick(&[GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_COMPRESSED_SRGB_S3TC_DXT1_EXT]) + s.below(4) as u32
}

/// Right for half the formats.
fn compressed_bytes(s: &mut Entropy, image: Image) -> i32 {
    let [columns, rows] = [image.w, image.h].map(|side| side.wrapping_add(3) / 4);
    columns.wrapping_mul(rows).wrapping_mul(s.pick(&[8, 16]))
}

fn attachment(s: &mut Entropy) -> u32 {
    s.among(&[
        GL_COLOR_ATTACHMENT0,
        GL_COLOR_ATTACHMENT1,
        GL_DEPTH_ATTACHMENT,
        GL_STENCIL_ATTACHMENT,
        GL_DEPTH_STENCIL_ATTACHMENT,
    ])
}

fn framebuffer(s: &mut Entropy) -> u32 {
    s.among(&[GL_FRAMEBUFFER, GL_READ_FRAMEBUFFER, GL_DRAW_FRAMEBUFFER])
}

fn table(s: &mut Entropy) -> u32 {
    s.from(GL_COLOR_TABLE, 6)
}

fn filter(s: &mut Entropy) -> u32 {
    s.from(GL_CONVOLUTION_1D, 3)
}

/// The arguments that describe an image.
#[derive(Clone, Copy)]
pub struct Image {
    pub w: i32,
    pub h: i32,
    pub d: i32,
    pub format: u32,
    pub kind: u32,
    /// To read from, and to write to.
    pub from: *mut c_void,
    pub to: *mut c_void,
}

pub fn image(s: &mut Entropy) -> Image {
    let (w, h, d) = (side(s), side(s), s.integer(4));
    let format = match s.below(4) {
        0 => s.pick(&[GL_DEPTH_COMPONENT, GL_DEPTH_STENCIL, GL_STENCIL_INDEX, GL_COLOR_INDEX]),
        // SAFETY: a null pointer is never read.
        1 => accepted!(s, |e| unsafe { glDrawPixels(0, 0, e, GL_FLOAT, null()) }),
        _ => GL_RGBA,
    };
    let kind = match s.below(4) {
        0 => s.pick(&[GL_BITMAP, GL_UNSIGNED_INT_24_8, GL_FLOAT_32_UNSIGNED_INT_24_8_REV, GL_UNSIGNED_SHORT_5_6_5]),
        // SAFETY: a null pointer is never read.
        1 => accepted!(s, |e| unsafe { glDrawPixels(0, 0, GL_RGBA, e, null()) }),
        _ => s.pick(&[GL_UNSIGNED_BYTE, GL_FLOAT]),
    };
    let stores = (GL_UNPACK_ROW_LENGTH..=GL_UNPACK_SKIP_PIXELS).chain(GL_PACK_ROW_LENGTH..=GL_PACK_SKIP_PIXELS);
    let stores = stores.chain(GL_PACK_SKIP_IMAGES..=GL_UNPACK_IMAGE_HEIGHT).filter_map(query);
    let fits = stores.chain([w, h, d]).all(|value| value <= LARGEST_SIDE);
    let from = pointer(s, GL_PIXEL_UNPACK_BUFFER_BINDING, memory(), fits);
    Image { w, h, d, format, kind, from, to: pointer(s, GL_PIXEL_PACK_BUFFER_BINDING, answer(), fits) }
}

/// Whether all of a texture's level fits the memory.
unsafe fn is_small(target: u32, level: i32) -> bool {
    [GL_TEXTURE_WIDTH, GL_TEXTURE_HEIGHT, GL_TEXTURE_DEPTH].into_iter().all(|name| {
        let mut side = 0;
        glGetTexLevelParameteriv(target, level, name, &mut side);
        side <= LARGEST_SIDE
    })
}

pub unsafe fn complete_texture(s: &mut Entropy) {
    let (target, Image { w, h, d, from, .. }) = (s.pick(&TARGETS), image(s));
    let (internal, border) = (internal(s), i32::from(s.one_in(6)));
    let format =
        if [GL_DEPTH_COMPONENT, GL_DEPTH24_STENCIL8].contains(&internal) { GL_DEPTH_COMPONENT } else { GL_RGBA };
    let flat = |target, h| glTexImage2D(target, 0, internal as _, w, h, border, format, GL_UNSIGNED_BYTE, from);
    glBindTexture(target, name(s));
    glTexParameteri(target, GL_GENERATE_MIPMAP, 1);
    match target {
        GL_TEXTURE_1D => glTexImage1D(target, 0, internal as _, w, border, format, GL_FLOAT, from),
        GL_TEXTURE_3D => glTexImage3D(target, 0, internal as _, w, h, d, border, format, GL_SHORT, from),
        GL_TEXTURE_CUBE_MAP => (0..6).for_each(|face| flat(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, w)),
        _ => flat(target, h),
    }
    glEnable(target);
}

pub unsafe fn complete_framebuffer(s: &mut Entropy) {
    glBindFramebuffer(GL_FRAMEBUFFER, name(s));
    glBindTexture(GL_TEXTURE_2D, 2);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA as _, side(s), side(s), 0, GL_RGBA, GL_BYTE, null());
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 2, 0);
    glBindRenderbuffer(GL_RENDERBUFFER, 1);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH24_STENCIL8, s.integer(99), s.integer(99));
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment(s), GL_RENDERBUFFER, 1);
}

/// A table of calls that each get an [`Image`].
macro_rules! image_calls {
    ($s:ident, $i:ident: $($call:expr;)*) => { calls! { $s: $({ let $i = image($s); $call };)* } };
}

const WITH_IMAGE: &[Call] = image_calls! { s, i:
    glBitmap(i.w, i.h, s.float(), s.float(), s.float(), s.float(), i.from.cast());
    glDrawPixels(i.w, i.h, i.format, i.kind, i.from);
    glReadPixels(s.integer(80), s.integer(40), i.w, i.h, i.format, i.kind, i.to);
    glPolygonStipple(i.from.cast());
    glGetPolygonStipple(i.to.cast());
    glPixelMapfv(s.from(GL_PIXEL_MAP_I_TO_I, 10), s.integer(9), i.from.cast());
    glGetPixelMapusv(s.from(GL_PIXEL_MAP_I_TO_I, 10), i.to.cast());
    glTexImage1D(s.from(GL_TEXTURE_1D, 2), level(s), internal(s) as _, i.w, s.integer(2), i.format, i.kind, i.from);
    glTexImage2D(flat_target(s), level(s), internal(s) as _, i.w, i.h, s.integer(2), i.format, i.kind, i.from);
    glTexImage3D(s.from(GL_TEXTURE_3D, 2), level(s), internal(s) as _, i.w, i.h, i.d, s.integer(2), i.format, i.kind, i.from);
    glTexSubImage1D(GL_TEXTURE_1D, level(s), s.integer(3), i.w, i.format, i.kind, i.from);
    glTexSubImage2D(flat_target(s), level(s), s.integer(3), s.integer(3), i.w, i.h, i.format, i.kind, i.from);
    glTexSubImage3D(GL_TEXTURE_3D, level(s), s.integer(3), s.integer(3), s.integer(2), i.w, i.h, i.d, i.format, i.kind, i.from);
    glCompressedTexImage2D(flat_target(s), level(s), internal(s), i.w, i.h, 0, i.d, i.from);
    glCompressedTexImage2D(flat_target(s), level(s), compressed(s), i.w, i.h, s.integer(1), compressed_bytes(s, i), i.from);
    glCompressedTexSubImage2D(flat_target(s), level(s), s.integer(5), s.integer(5), i.w, i.h, compressed(s), compressed_bytes(s, i), i.from);
    { let (target, level) = (flat_target(s), level(s));
      if is_small(target, level) { glGetCompressedTexImage(target, level, i.to) } };
    { let (target, level) = (s.among(&TARGETS), level(s));
      if is_small(target, level) { glGetTexImage(target, level, i.format, i.kind, i.to) } };
    glColorTable(table(s), internal(s), i.w, i.format, i.kind, i.from);
    glColorSubTable(table(s), s.integer(3), i.w, i.format, i.kind, i.from);
    glGetColorTable(table(s), i.format, i.kind, i.to);
    glConvolutionFilter1D(filter(s), internal(s), i.w, i.format, i.kind, i.from);
    glConvolutionFilter2D(filter(s), internal(s), i.w, i.h, i.format, i.kind, i.from);
    glSeparableFilter2D(filter(s), internal(s), i.w, i.h, i.format, i.kind, i.from, i.from);
    glGetConvolutionFilter(filter(s), i.format, i.kind, i.to);
    glGetSeparableFilter(filter(s), i.format, i.kind, i.to, i.to, i.to);
    glGetHistogram(GL_HISTOGRAM, s.byte(), i.format, i.kind, i.to);
    glGetMinmax(GL_MINMAX, s.byte(), i.format, i.kind, i.to);
};

const WITHOUT_IMAGE: &[Call] = calls! { s:
    glRasterPos4f(s.float(), s.float(), s.float(), s.float());
    glWindowPos3f(s.float() * 30.0, s.float() * 30.0, s.float());
    glPixelZoom(s.float(), s.float());
    glPixelStorei(accepted!(s, |e| glPixelStorei(e, 1)), s.integer(9));
    glPixelTransferf(accepted!(s, |e| glPixelTransferf(e, 1.0)), s.float() * 4.0);
    glCopyPixels(side(s), side(s), side(s), side(s), s.from(GL_COLOR, 3));
    glGenTextures(s.count(5), answer());
    glDeleteTextures(s.count(5), names(s).as_ptr());
    glBindTexture(s.among(&TARGETS), name(s));
    glPrioritizeTextures(s.count(5), names(s).as_ptr(), memory());
    glAreTexturesResident(s.count(5), names(s).as_ptr(), answer());
    glCopyTexImage1D(GL_TEXTURE_1D, level(s), internal(s), side(s), side(s), side(s), s.integer(2));
    glCopyTexImage2D(flat_target(s), level(s), internal(s), side(s), side(s), side(s), side(s), s.integer(2));
    glCopyTexSubImage2D(flat_target(s), level(s), s.integer(3), s.integer(3), side(s), side(s), side(s), side(s));
    glCopyTexSubImage3D(GL_TEXTURE_3D, 0, s.integer(3), s.integer(3), s.integer(3), side(s), side(s), side(s), side(s));
    glGenerateMipmap(s.among(&TARGETS));
    glCopyColorTable(table(s), internal(s), side(s), side(s), side(s));
    glCopyColorSubTable(table(s), s.integer(3), side(s), side(s), side(s));
    glColorTableParameterfv(table(s), s.from(GL_COLOR_TABLE_SCALE, 2), s.floats::<4>().as_ptr());
    glCopyConvolutionFilter2D(filter(s), internal(s), side(s), side(s), side(s), side(s));
    glConvolutionParameteri(filter(s), GL_CONVOLUTION_BORDER_MODE, s.among(&[GL_REDUCE, GL_CONSTANT_BORDER, GL_REPLICATE_BORDER]) as _);
    glHistogram(s.from(GL_HISTOGRAM, 2), side(s), internal(s), s.byte() & 1);
    glMinmax(s.from(GL_MINMAX, 1), internal(s), s.byte() & 1);
    glBindFramebuffer(framebuffer(s), name(s));
    glDeleteFramebuffers(s.count(5), names(s).as_ptr());
    glBindRenderbuffer(s.from(GL_RENDERBUFFER, 1), name(s));
    glDeleteRenderbuffers(s.count(5), names(s).as_ptr());
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, s.from(0, 5) as _, internal(s), side(s), side(s));
    glFramebufferRenderbuffer(framebuffer(s), attachment(s), GL_RENDERBUFFER, name(s));
    glFramebufferTexture1D(framebuffer(s), attachment(s), GL_TEXTURE_1D, name(s), level(s));
    glFramebufferTexture2D(framebuffer(s), attachment(s), flat_target(s), name(s), level(s));
    glFramebufferTextureLayer(framebuffer(s), attachment(s), name(s), level(s), s.integer(4));
    glCheckFramebufferStatus(framebuffer(s));
    glGetFramebufferAttachmentParameteriv(framebuffer(s), attachment(s), s.from(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, 5), answer());
    glBlitFramebuffer(side(s), side(s), side(s), side(s), side(s), side(s), side(s), side(s), s.bits() & 0x4500,
        s.from(GL_NEAREST, 2));
};

pub const CALLS: &[Call] = &[|s| s.pick(WITH_IMAGE)(s), |s| s.pick(WITHOUT_IMAGE)(s)];
