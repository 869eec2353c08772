//! Windows, pixmaps and pbuffers, and their swaps.

use super::{Handle, Request, XDisplay, on_current, request};
use crate::abi::attributes::read_pairs;
use crate::abi::memory::store;
use crate::window::binding::{Api, Binding};
use crate::window::drawable::Kind;
use crate::window::glx::{Display, Error, FbConfig, enums::*};
use crate::window::x11::{XVisualInfo, Xid};
use std::ffi::{c_int, c_uint, c_ulong};

/// # Safety
/// `display` is null or open.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXCreateWindow(
    display: *mut XDisplay,
    config: Handle,
    window: Xid,
    _attributes: *const c_int,
) -> Xid {
    unsafe {
        let create = |display: &Display| {
            display.create_drawable(FbConfig::from_handle(config).ok_or(Error::GlxFbConfig)?, window, Kind::Window)
        };
        request(display, Request::CreateWindow, window, create).unwrap_or(0)
    }
}

/// # Safety
/// `display` is null or open.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXCreatePixmap(
    display: *mut XDisplay,
    config: Handle,
    pixmap: Xid,
    _attributes: *const c_int,
) -> Xid {
    unsafe {
        let create = |display: &Display| {
            display.create_drawable(FbConfig::from_handle(config).ok_or(Error::GlxFbConfig)?, pixmap, Kind::Pixmap)
        };
        request(display, Request::CreatePixmap, pixmap, create).unwrap_or(0)
    }
}

/// # Safety
/// `display` is null or open, and the other pointers are null or valid.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXCreateGLXPixmap(
    display: *mut XDisplay,
    visual: *const XVisualInfo,
    pixmap: Xid,
) -> Xid {
    unsafe {
        let create = |display: &Display| {
            let config = visual.as_ref().and_then(|visual| display.config_of_visual(visual)).ok_or(Error::Value)?;
            display.create_drawable(config, pixmap, Kind::Pixmap)
        };
        request(display, Request::CreateGlxPixmap, pixmap, create).unwrap_or(0)
    }
}

/// # Safety
/// `display` is null or open.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXCreateGLXPixmapWithConfigSGIX(
    display: *mut XDisplay,
    config: Handle,
    pixmap: Xid,
) -> Xid {
    unsafe { glXCreatePixmap(display, config, pixmap, std::ptr::null()) }
}

/// # Safety
/// `display` is null or open, and `attributes` is null or ends in a zero.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXCreatePbuffer(
    display: *mut XDisplay,
    config: Handle,
    attributes: *const c_int,
) -> Xid {
    unsafe {
        let wanted = read_pairs(attributes);
        let create = |display: &Display| {
            display.create_pbuffer(FbConfig::from_handle(config).ok_or(Error::GlxFbConfig)?, &wanted)
        };
        request(display, Request::CreatePbuffer, 0, create).unwrap_or(0)
    }
}

/// # Safety
/// `display` is null or open, and `attributes` is null or ends in a zero.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXCreateGLXPbufferSGIX(
    display: *mut XDisplay,
    config: Handle,
    width: c_int,
    height: c_int,
    attributes: *const c_int,
) -> Xid {
    unsafe {
        let mut pairs = read_pairs(attributes).0;
        pairs.extend([[GLX_PBUFFER_WIDTH, width], [GLX_PBUFFER_HEIGHT, height], [0, 0]]);
        glXCreatePbuffer(display, config, pairs.as_flattened().as_ptr())
    }
}

/// # Safety
/// `display` is null or open.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXDestroyWindow(display: *mut XDisplay, drawable: Xid) {
    unsafe {
        request(display, Request::DestroyWindow, drawable, |display| display.destroy_drawable(drawable, Kind::Window));
    }
}

/// # Safety
/// `display` is null or open.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXDestroyGLXPixmap(display: *mut XDisplay, drawable: Xid) {
    unsafe {
        request(display, Request::DestroyGlxPixmap, drawable, |display| {
            display.destroy_drawable(drawable, Kind::Pixmap)
        });
    }
}

/// # Safety
/// `display` is null or open.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXDestroyPixmap(display: *mut XDisplay, drawable: Xid) {
    unsafe { glXDestroyGLXPixmap(display, drawable) }
}

/// # Safety
/// `display` is null or open.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXDestroyPbuffer(display: *mut XDisplay, drawable: Xid) {
    unsafe {
        request(display, Request::DestroyPbuffer, drawable, |display| {
            display.destroy_drawable(drawable, Kind::Pbuffer)
        });
    }
}

/// # Safety
/// `display` is null or open.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXDestroyGLXPbufferSGIX(display: *mut XDisplay, drawable: Xid) {
    unsafe { glXDestroyPbuffer(display, drawable) }
}

/// # Safety
/// `display` is null or open, and the other pointers are null or valid.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXQueryDrawable(
    display: *mut XDisplay,
    drawable: Xid,
    name: c_int,
    value: *mut c_uint,
) {
    unsafe {
        let query = |display: &Display| display.drawable_attribute(drawable, name);
        store(value, request(display, Request::GetDrawableAttributes, drawable, query).flatten());
    }
}

/// # Safety
/// `display` is null or open, and the other pointers are null or valid.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXQueryGLXPbufferSGIX(
    display: *mut XDisplay,
    drawable: Xid,
    name: c_int,
    value: *mut c_uint,
) {
    unsafe { glXQueryDrawable(display, drawable, name, value) }
}

/// # Safety
/// `display` is null or open.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXSelectEvent(display: *mut XDisplay, drawable: Xid, mask: c_ulong) {
    unsafe {
        request(display, Request::ChangeDrawableAttributes, drawable, |display| {
            display.select_events(drawable, mask as u32)
        });
    }
}

/// # Safety
/// `display` is null or open.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXSelectEventSGIX(display: *mut XDisplay, drawable: Xid, mask: c_ulong) {
    unsafe { glXSelectEvent(display, drawable, mask) }
}

/// # Safety
/// `display` is null or open, and the other pointers are null or valid.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXGetSelectedEvent(display: *mut XDisplay, drawable: Xid, mask: *mut c_ulong) {
    unsafe {
        let mut value = 0;
        glXQueryDrawable(display, drawable, GLX_EVENT_MASK, &mut value);
        store(mask, [value.into()]);
    }
}

/// # Safety
/// `display` is null or open, and the other pointers are null or valid.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXGetSelectedEventSGIX(display: *mut XDisplay, drawable: Xid, mask: *mut c_ulong) {
    unsafe { glXGetSelectedEvent(display, drawable, mask) }
}

/// # Safety
/// `display` is null or open.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXSwapBuffers(display: *mut XDisplay, drawable: Xid) {
    unsafe {
        request(display, Request::SwapBuffers, drawable, |display| display.swap_buffers(drawable));
    }
}

/// # Safety
/// `display` is null or open.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXSwapIntervalEXT(display: *mut XDisplay, drawable: Xid, interval: c_int) {
    unsafe {
        request(display, Request::VendorPrivate, drawable, |display| display.set_swap_interval(drawable, interval));
    }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXSwapIntervalMESA(interval: c_int) -> c_int {
    match on_current(|display| display.set_swap_interval(Binding::current(Api::Glx).draw as Xid, interval)) {
        Some(Ok(())) => 0,
        Some(Err(Error::Value)) => GLX_BAD_VALUE,
        _ => GLX_BAD_CONTEXT,
    }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXSwapIntervalSGI(interval: c_int) -> c_int {
    if interval == 0 { GLX_BAD_VALUE } else { glXSwapIntervalMESA(interval) }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXGetSwapIntervalMESA() -> c_int {
    let query = |display: Display| {
        display.drawable_attribute(Binding::current(Api::Glx).draw as Xid, GLX_SWAP_INTERVAL_EXT).ok()?
    };
    on_current(query).flatten().unwrap_or(0) as c_int
}
