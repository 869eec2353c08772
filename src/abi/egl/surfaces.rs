//! Surfaces and their swaps.

use super::{Boolean, Handle, finish, on, read, read_wide, status};
use crate::abi::attributes::AttributeList;
use crate::abi::pointers::Out;
use crate::window::config::Attributes;
use crate::window::drawable::DrawableKind;
use crate::window::egl::enums::*;
use crate::window::x11::Xid;
use std::ffi::c_void;

fn create(display: Handle, config: Handle, native: Option<&Xid>, kind: DrawableKind, wanted: &Attributes) -> Handle {
    finish(on(display, |display| display.create_native_surface(config, native.copied().unwrap_or(0), kind, wanted)))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglCreateWindowSurface(
    display: Handle,
    config: Handle,
    window: Xid,
    attributes: AttributeList,
) -> Handle {
    create(display, config, Some(&window), DrawableKind::Window, &read(attributes))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglCreatePlatformWindowSurface(
    display: Handle,
    config: Handle,
    window: Option<&Xid>,
    attributes: AttributeList<isize>,
) -> Handle {
    create(display, config, window, DrawableKind::Window, &read_wide(attributes))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglCreatePlatformWindowSurfaceEXT(
    display: Handle,
    config: Handle,
    window: Option<&Xid>,
    attributes: AttributeList,
) -> Handle {
    create(display, config, window, DrawableKind::Window, &read(attributes))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglCreatePixmapSurface(
    display: Handle,
    config: Handle,
    pixmap: Xid,
    attributes: AttributeList,
) -> Handle {
    create(display, config, Some(&pixmap), DrawableKind::Pixmap, &read(attributes))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglCreatePlatformPixmapSurface(
    display: Handle,
    config: Handle,
    pixmap: Option<&Xid>,
    attributes: AttributeList<isize>,
) -> Handle {
    create(display, config, pixmap, DrawableKind::Pixmap, &read_wide(attributes))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglCreatePlatformPixmapSurfaceEXT(
    display: Handle,
    config: Handle,
    pixmap: Option<&Xid>,
    attributes: AttributeList,
) -> Handle {
    create(display, config, pixmap, DrawableKind::Pixmap, &read(attributes))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglCreatePbufferSurface(display: Handle, config: Handle, attributes: AttributeList) -> Handle {
    finish(on(display, |display| display.create_pbuffer(config, &read(attributes))))
}

/// The only kind of client buffer is OpenVG's.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglCreatePbufferFromClientBuffer(
    display: Handle,
    _kind: i32,
    _buffer: *mut c_void,
    _config: Handle,
    _attributes: *const i32,
) -> Handle {
    finish(on(display, |_| Err(EGL_BAD_PARAMETER)))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglDestroySurface(display: Handle, surface: Handle) -> Boolean {
    status(on(display, |display| display.destroy_surface(surface)))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglQuerySurface(display: Handle, surface: Handle, name: i32, value: Out<i32>) -> Boolean {
    status(on(display, |display| display.surface_attribute(surface, name)).map(|found| value.set(found)))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglSurfaceAttrib(display: Handle, surface: Handle, name: i32, value: i32) -> Boolean {
    status(on(display, |display| display.set_surface_attribute(surface, name, value)))
}

/// Only OpenGL ES binds a pbuffer to a texture, so none has a texture format.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglBindTexImage(display: Handle, surface: Handle, _buffer: i32) -> Boolean {
    status(on(display, |display| display.drawable(surface)).and(Err(EGL_BAD_MATCH)))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglReleaseTexImage(display: Handle, surface: Handle, buffer: i32) -> Boolean {
    eglBindTexImage(display, surface, buffer)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglSwapBuffers(display: Handle, surface: Handle) -> Boolean {
    status(on(display, |display| display.swap_buffers(surface)))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglSwapInterval(display: Handle, interval: i32) -> Boolean {
    status(on(display, |display| display.set_swap_interval(interval)))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglCopyBuffers(display: Handle, surface: Handle, pixmap: Xid) -> Boolean {
    status(on(display, |display| display.copy_to_pixmap(surface, pixmap)))
}
