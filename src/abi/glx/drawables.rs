//! Windows, pixmaps and pbuffers, and their swaps.

use super::{Handle, NativeDisplay, Request, on_current, request};
use crate::abi::attributes::AttributeList;
use crate::abi::pointers::Out;
use crate::window::binding::{Api, Binding};
use crate::window::config::Attributes;
use crate::window::drawable::DrawableKind;
use crate::window::glx::{Display, Error, FbConfig, enums::*};
use crate::window::x11::{XVisualInfo, Xid};
use std::ffi::{c_int, c_uint, c_ulong};

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXCreateWindow(
    display: NativeDisplay,
    config: Handle,
    window: Xid,
    _attributes: *const c_int,
) -> Xid {
    let create = |display: &Display| {
        display.create_drawable(FbConfig::from_handle(config).ok_or(Error::GlxFbConfig)?, window, DrawableKind::Window)
    };
    request(display, Request::CreateWindow, window, create).unwrap_or(0)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXCreatePixmap(
    display: NativeDisplay,
    config: Handle,
    pixmap: Xid,
    _attributes: *const c_int,
) -> Xid {
    let create = |display: &Display| {
        display.create_drawable(FbConfig::from_handle(config).ok_or(Error::GlxFbConfig)?, pixmap, DrawableKind::Pixmap)
    };
    request(display, Request::CreatePixmap, pixmap, create).unwrap_or(0)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXCreateGLXPixmap(display: NativeDisplay, visual: Option<&XVisualInfo>, pixmap: Xid) -> Xid {
    let create = |display: &Display| {
        let config = visual.and_then(|visual| display.config_of_visual(visual)).ok_or(Error::Value)?;
        display.create_drawable(config, pixmap, DrawableKind::Pixmap)
    };
    request(display, Request::CreateGlxPixmap, pixmap, create).unwrap_or(0)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXCreateGLXPixmapWithConfigSGIX(display: NativeDisplay, config: Handle, pixmap: Xid) -> Xid {
    glXCreatePixmap(display, config, pixmap, std::ptr::null())
}

fn create_pbuffer(display: NativeDisplay, config: Handle, wanted: &Attributes) -> Xid {
    let create =
        |display: &Display| display.create_pbuffer(FbConfig::from_handle(config).ok_or(Error::GlxFbConfig)?, wanted);
    request(display, Request::CreatePbuffer, 0, create).unwrap_or(0)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXCreatePbuffer(display: NativeDisplay, config: Handle, attributes: AttributeList) -> Xid {
    create_pbuffer(display, config, &attributes.pairs())
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXCreateGLXPbufferSGIX(
    display: NativeDisplay,
    config: Handle,
    width: c_int,
    height: c_int,
    attributes: AttributeList,
) -> Xid {
    let mut wanted = attributes.pairs();
    wanted.0.extend([[GLX_PBUFFER_WIDTH, width], [GLX_PBUFFER_HEIGHT, height]]);
    create_pbuffer(display, config, &wanted)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXDestroyWindow(display: NativeDisplay, drawable: Xid) {
    request(display, Request::DestroyWindow, drawable, |display| {
        display.destroy_drawable(drawable, DrawableKind::Window)
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXDestroyGLXPixmap(display: NativeDisplay, drawable: Xid) {
    request(display, Request::DestroyGlxPixmap, drawable, |display| {
        display.destroy_drawable(drawable, DrawableKind::Pixmap)
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXDestroyPixmap(display: NativeDisplay, drawable: Xid) {
    glXDestroyGLXPixmap(display, drawable)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXDestroyPbuffer(display: NativeDisplay, drawable: Xid) {
    request(display, Request::DestroyPbuffer, drawable, |display| {
        display.destroy_drawable(drawable, DrawableKind::Pbuffer)
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXDestroyGLXPbufferSGIX(display: NativeDisplay, drawable: Xid) {
    glXDestroyPbuffer(display, drawable)
}

fn query(display: NativeDisplay, drawable: Xid, name: c_int) -> Option<c_uint> {
    request(display, Request::GetDrawableAttributes, drawable, |display| display.drawable_attribute(drawable, name))?
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXQueryDrawable(display: NativeDisplay, drawable: Xid, name: c_int, value: Out<c_uint>) {
    value.set(query(display, drawable, name));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXQueryGLXPbufferSGIX(
    display: NativeDisplay,
    drawable: Xid,
    name: c_int,
    value: Out<c_uint>,
) {
    glXQueryDrawable(display, drawable, name, value)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXSelectEvent(display: NativeDisplay, drawable: Xid, mask: c_ulong) {
    request(display, Request::ChangeDrawableAttributes, drawable, |display| {
        display.select_events(drawable, mask as u32)
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXSelectEventSGIX(display: NativeDisplay, drawable: Xid, mask: c_ulong) {
    glXSelectEvent(display, drawable, mask)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXGetSelectedEvent(display: NativeDisplay, drawable: Xid, mask: Out<c_ulong>) {
    mask.set(c_ulong::from(query(display, drawable, GLX_EVENT_MASK).unwrap_or(0)));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXGetSelectedEventSGIX(display: NativeDisplay, drawable: Xid, mask: Out<c_ulong>) {
    glXGetSelectedEvent(display, drawable, mask)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXSwapBuffers(display: NativeDisplay, drawable: Xid) {
    request(display, Request::SwapBuffers, drawable, |display| display.swap_buffers(drawable));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXSwapIntervalEXT(display: NativeDisplay, drawable: Xid, interval: c_int) {
    request(display, Request::VendorPrivate, drawable, |display| display.set_swap_interval(drawable, interval));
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
