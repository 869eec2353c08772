//! Contexts, fences and images.

use super::{Boolean, Handle, answer, attempt, finish, on, read_for_context, read_wide, status};
use crate::abi::attributes::AttributeList;
use crate::abi::pointers::Out;
use crate::context::client as gl;
use crate::window::binding::{Api, Binding};
use crate::window::egl::{self, Display, enums::*};
use std::ffi::c_void;

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglBindAPI(api: i32) -> Boolean {
    status(egl::bind_api(api))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglQueryAPI() -> i32 {
    finish(Ok(egl::bound_api()))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglReleaseThread() -> Boolean {
    crate::fault::contained(egl::release_thread);
    status(Ok(()))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglCreateContext(
    display: Handle,
    config: Handle,
    share: Handle,
    attributes: AttributeList,
) -> Handle {
    finish(on(display, |display| display.create_context(config, share, &read_for_context(attributes))))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglDestroyContext(display: Handle, context: Handle) -> Boolean {
    status(on(display, |display| display.destroy_context(context)))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglMakeCurrent(display: Handle, draw: Handle, read: Handle, context: Handle) -> Boolean {
    status(attempt(|| Display::make_current(display, draw, read, context)))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglQueryContext(display: Handle, context: Handle, name: i32, value: Out<i32>) -> Boolean {
    answer(on(display, |display| display.context_attribute(context, name)), value)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglGetCurrentContext() -> Handle {
    finish(Ok(Binding::current(Api::Egl).context))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglGetCurrentDisplay() -> Handle {
    finish(Ok(Binding::current(Api::Egl).display))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglGetCurrentSurface(which: i32) -> Handle {
    finish(match which {
        EGL_DRAW => Ok(Binding::current(Api::Egl).draw),
        EGL_READ => Ok(Binding::current(Api::Egl).read),
        _ => Err(EGL_BAD_PARAMETER),
    })
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglWaitClient() -> Boolean {
    if Binding::current(Api::Egl).context != 0 {
        gl::glFinish();
    }
    status(Ok(()))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglWaitGL() -> Boolean {
    eglWaitClient()
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglWaitNative(engine: i32) -> Boolean {
    let binding = Binding::current(Api::Egl);
    // With no surface there is nothing to wait for.
    let _ = on(binding.display, |display| display.drawable(binding.draw).map(|drawable| drawable.wait_for_x()));
    status(if engine == EGL_CORE_NATIVE_ENGINE { Ok(()) } else { Err(EGL_BAD_PARAMETER) })
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglCreateSync(display: Handle, kind: i32, attributes: AttributeList<isize>) -> Handle {
    finish(on(display, |display| display.create_fence(kind, &read_wide(attributes))))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglDestroySync(display: Handle, fence: Handle) -> Boolean {
    status(on(display, |display| display.destroy_fence(fence)))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglClientWaitSync(display: Handle, fence: Handle, _flags: i32, _timeout: u64) -> i32 {
    finish(on(display, |display| display.check_fence(fence)).map(|()| EGL_CONDITION_SATISFIED))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglWaitSync(display: Handle, fence: Handle, flags: i32) -> Boolean {
    status(on(display, |display| display.check_fence(fence)).and(if flags == 0 {
        Ok(())
    } else {
        Err(EGL_BAD_PARAMETER)
    }))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglGetSyncAttrib(display: Handle, fence: Handle, name: i32, value: Out<isize>) -> Boolean {
    answer(on(display, |display| display.fence_attribute(fence, name)).map(|found| found as isize), value)
}

/// No target is supported: OpenGL 1.5 has no call that could use an image.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglCreateImage(
    display: Handle,
    _context: Handle,
    _target: i32,
    _buffer: *mut c_void,
    _attributes: *const isize,
) -> Handle {
    finish(on(display, |_| Err(EGL_BAD_PARAMETER)))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglDestroyImage(display: Handle, _image: Handle) -> Boolean {
    status(on(display, |_| Err(EGL_BAD_PARAMETER)))
}
