//! Contexts, and which one is current.

use super::{Handle, NativeDisplay, Request, XDisplay, answer, on_current, request};
use crate::abi::attributes::AttributeList;
use crate::abi::pointers::Out;
use crate::context::client as gl;
use crate::window::binding::{Api, Binding};
use crate::window::glx::{self, Display, Error, FbConfig, enums::*};
use crate::window::x11::{XVisualInfo, Xid};
use std::ffi::{c_int, c_ulong};

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXCreateContext(
    display: NativeDisplay,
    visual: Option<&XVisualInfo>,
    share: Handle,
    _direct: c_int,
) -> Handle {
    let create = |display: &Display| {
        let config = visual.and_then(|visual| display.config_of_visual(visual)).ok_or(Error::Value)?;
        display.create_context(config, GLX_RGBA_TYPE, share)
    };
    request(display, Request::CreateContext, 0, create).unwrap_or(0)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXCreateNewContext(
    display: NativeDisplay,
    config: Handle,
    render_type: c_int,
    share: Handle,
    _direct: c_int,
) -> Handle {
    let create = |display: &Display| {
        display.create_context(FbConfig::from_handle(config).ok_or(Error::GlxFbConfig)?, render_type, share)
    };
    request(display, Request::CreateNewContext, 0, create).unwrap_or(0)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXCreateContextWithConfigSGIX(
    display: NativeDisplay,
    config: Handle,
    render_type: c_int,
    share: Handle,
    direct: c_int,
) -> Handle {
    glXCreateNewContext(display, config, render_type, share, direct)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXCreateContextAttribsARB(
    display: NativeDisplay,
    config: Handle,
    share: Handle,
    _direct: c_int,
    attributes: AttributeList,
) -> Handle {
    let wanted = attributes.pairs();
    let create = |display: &Display| {
        display.create_context_with(FbConfig::from_handle(config).ok_or(Error::GlxFbConfig)?, share, &wanted)
    };
    request(display, Request::CreateContextAttribs, 0, create).unwrap_or(0)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXDestroyContext(display: NativeDisplay, context: Handle) {
    if context != 0 {
        request(display, Request::DestroyContext, 0, |display| display.destroy_context(context));
    }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXMakeContextCurrent(display: NativeDisplay, draw: Xid, read: Xid, context: Handle) -> c_int {
    request(display, Request::MakeCurrent, draw, |display| display.make_current(draw, read, context)).is_some().into()
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXMakeCurrent(display: NativeDisplay, drawable: Xid, context: Handle) -> c_int {
    glXMakeContextCurrent(display, drawable, drawable, context)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXMakeCurrentReadSGI(display: NativeDisplay, draw: Xid, read: Xid, context: Handle) -> c_int {
    glXMakeContextCurrent(display, draw, read, context)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXCopyContext(display: NativeDisplay, source: Handle, target: Handle, mask: c_ulong) {
    request(display, Request::CopyContext, 0, |display| display.copy_context(source, target, mask as u32));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXIsDirect(display: NativeDisplay, context: Handle) -> c_int {
    request(display, Request::IsDirect, 0, |display| display.context_attribute(context, GLX_SCREEN)).is_some().into()
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXQueryContext(
    display: NativeDisplay,
    context: Handle,
    name: c_int,
    value: Out<c_int>,
) -> c_int {
    let found = request(display, Request::QueryContext, 0, |display| display.context_attribute(context, name));
    found.map_or(GLX_BAD_CONTEXT, |found| answer(found, value))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXGetCurrentContext() -> Handle {
    Binding::current(Api::Glx).context
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXGetCurrentDisplay() -> *mut XDisplay {
    Binding::current(Api::Glx).display as *mut XDisplay
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXGetCurrentDrawable() -> Xid {
    Binding::current(Api::Glx).draw as Xid
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXGetCurrentReadDrawable() -> Xid {
    Binding::current(Api::Glx).read as Xid
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXGetCurrentReadDrawableSGI() -> Xid {
    glXGetCurrentReadDrawable()
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXWaitGL() {
    if glXGetCurrentContext() != 0 {
        gl::glFinish();
    }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXWaitX() {
    on_current(|display| display.wait_for_x());
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXUseXFont(font: Xid, first: c_int, count: c_int, first_list: c_int) {
    on_current(|display| {
        let Err(error) = glx::use_x_font(&display, font, first, count, first_list as u32) else { return };
        if display.connection().is_none() {
            crate::glut::fonts::stand_in_for_x_font(first, count, first_list as u32);
        }
        display.raise(error, Request::UseXFont as u8, font);
    });
}
