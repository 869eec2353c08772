//! OSMesa's entry points.

use super::attributes::AttributeList;
use super::memory::CallerMemory;
use super::pointers::{Out, Text};
use super::symbols::address_of_c_name;
use crate::context::types::*;
use crate::fault::contained;
use crate::window::binding::{Api, Binding};
use crate::window::config::Attributes;
use crate::window::osmesa::{self, BufferView, enums::*};
use std::ffi::{c_char, c_uint, c_void};

type OSMesaContext = *mut c_void;
type OSMESAproc = *mut c_void;

fn create(wanted: &Attributes, share: OSMesaContext) -> OSMesaContext {
    // SAFETY: the only addresses that reach it are those that `OSMesaMakeCurrent` was promised.
    let memory = Box::new(*unsafe { CallerMemory::get() });
    contained(|| osmesa::create_context(wanted, share as usize, memory)).flatten().unwrap_or(0) as OSMesaContext
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn OSMesaCreateContext(format: GLenum, share: OSMesaContext) -> OSMesaContext {
    OSMesaCreateContextExt(format, 24, 8, 0, share)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn OSMesaCreateContextExt(
    format: GLenum,
    depth_bits: GLint,
    stencil_bits: GLint,
    accum_bits: GLint,
    share: OSMesaContext,
) -> OSMesaContext {
    let pairs = [
        [OSMESA_FORMAT, format as i32],
        [OSMESA_DEPTH_BITS, depth_bits],
        [OSMESA_STENCIL_BITS, stencil_bits],
        [OSMESA_ACCUM_BITS, accum_bits],
    ];
    create(&Attributes(pairs.into()), share)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn OSMesaCreateContextAttribs(attributes: AttributeList, share: OSMesaContext) -> OSMesaContext {
    create(&attributes.pairs(), share)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn OSMesaDestroyContext(context: OSMesaContext) {
    contained(|| osmesa::destroy_context(context as usize));
}

/// # Safety
/// `buffer` is null, or has room for the picture at each later `glFlush` and `glFinish`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn OSMesaMakeCurrent(
    context: OSMesaContext,
    buffer: *mut c_void,
    kind: GLenum,
    width: GLsizei,
    height: GLsizei,
) -> GLboolean {
    contained(|| osmesa::make_current(context as usize, buffer as usize, kind, [width, height]))
        .flatten()
        .is_some()
        .into()
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn OSMesaGetCurrentContext() -> OSMesaContext {
    Binding::current(Api::OsMesa).context as OSMesaContext
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn OSMesaPixelStore(name: GLint, value: GLint) {
    contained(|| osmesa::set_pixel_store(name, value));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn OSMesaGetIntegerv(name: GLint, value: Out<GLint>) {
    value.set(contained(|| osmesa::integer(name)).flatten());
}

fn store_view(
    view: Option<BufferView>,
    [width, height, layout]: [Out<GLint>; 3],
    buffer: Out<*mut c_void>,
) -> GLboolean {
    let (is_found, view) = (view.is_some(), view.unwrap_or_default());
    width.set(view.size[0] as GLint);
    height.set(view.size[1] as GLint);
    layout.set(view.layout);
    buffer.set(view.address as *mut c_void);
    is_found.into()
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn OSMesaGetDepthBuffer(
    context: OSMesaContext,
    width: Out<GLint>,
    height: Out<GLint>,
    bytes_per_value: Out<GLint>,
    buffer: Out<*mut c_void>,
) -> GLboolean {
    store_view(contained(|| osmesa::depth_buffer(context as usize)).flatten(), [width, height, bytes_per_value], buffer)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn OSMesaGetColorBuffer(
    context: OSMesaContext,
    width: Out<GLint>,
    height: Out<GLint>,
    format: Out<GLint>,
    buffer: Out<*mut c_void>,
) -> GLboolean {
    store_view(contained(|| osmesa::color_buffer(context as usize)).flatten(), [width, height, format], buffer)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn OSMesaGetProcAddress(name: Text) -> OSMESAproc {
    address_of_c_name(name)
}

/// Colours have 8 bits a channel, so they are clamped either way.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn OSMesaColorClamp(_enable: GLboolean) {}

/// The filters are shaders, which ferrogl has none of. Mesa too passes over a filter that it lacks.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn OSMesaPostprocess(_context: OSMesaContext, _filter: *const c_char, enable: c_uint) {
    if enable != 0 {
        crate::say!("OSMesaPostprocess: ferrogl has no filters");
    }
}
