//! Displays, the device, and configurations.

use super::{Boolean, Handle, answer, answer_list, attempt, finish, on, read, status};
use crate::abi::attributes::AttributeList;
use crate::abi::pointers::Out;
use crate::window::config::Config;
use crate::window::egl::{self, DEVICE, DEVICE_EXTENSIONS, Outcome, Platform, enums::*};
use crate::window::x11::Connection;
use std::ffi::{CStr, c_char, c_void};

fn handles(configs: Vec<Config>) -> Vec<Handle> {
    configs.into_iter().map(Config::id).collect()
}

fn check_device(device: Handle) -> Outcome<()> {
    if device == DEVICE { Ok(()) } else { Err(EGL_BAD_DEVICE_EXT) }
}

/// # Safety
/// `native` is null or an open X display.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn eglGetDisplay(native: *mut c_void) -> Handle {
    // SAFETY: the caller's promise.
    unsafe {
        let platform =
            || if native.is_null() { Platform::Default } else { Platform::X11(Connection::of(native.cast())) };
        finish(attempt(|| Ok(egl::display_for(platform()))))
    }
}

/// # Safety
/// `native` is null or what the platform takes: for X11, an open display.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn eglGetPlatformDisplay(
    platform: i32,
    native: *mut c_void,
    _attributes: *const isize,
) -> Handle {
    // SAFETY: the caller's promise.
    unsafe {
        let platform = || match platform {
            EGL_PLATFORM_X11_KHR => Ok(Platform::X11(Connection::of(native.cast()))),
            EGL_PLATFORM_SURFACELESS_MESA if native.is_null() => Ok(Platform::Surfaceless),
            EGL_PLATFORM_DEVICE_EXT if native as Handle == DEVICE => Ok(Platform::Device),
            _ => Err(EGL_BAD_PARAMETER),
        };
        finish(attempt(|| platform().map(egl::display_for)))
    }
}

/// # Safety
/// `native` is null or what the platform takes: for X11, an open display.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn eglGetPlatformDisplayEXT(
    platform: i32,
    native: *mut c_void,
    _attributes: *const i32,
) -> Handle {
    // SAFETY: the caller's promise.
    unsafe { eglGetPlatformDisplay(platform, native, std::ptr::null()) }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglInitialize(display: Handle, major: Out<i32>, minor: Out<i32>) -> Boolean {
    status(attempt(|| egl::initialize(display)).map(|()| {
        major.set(1);
        minor.set(5);
    }))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglTerminate(display: Handle) -> Boolean {
    status(attempt(|| egl::terminate(display)))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglQueryString(display: Handle, name: i32) -> *const c_char {
    finish(egl::string(display, name).map(CStr::as_ptr))
}

/// # Safety
/// `configs` is null or has room for `room` handles.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn eglGetConfigs(
    display: Handle,
    configs: *mut Handle,
    room: i32,
    count: Out<i32>,
) -> Boolean {
    // SAFETY: the caller's promise.
    unsafe { answer_list(on(display, |display| Ok(handles(display.configs()))), configs, room, count) }
}

/// # Safety
/// `configs` is null or has room for `room` handles.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn eglChooseConfig(
    display: Handle,
    attributes: AttributeList,
    configs: *mut Handle,
    room: i32,
    count: Out<i32>,
) -> Boolean {
    // SAFETY: the caller's promise.
    unsafe {
        answer_list(on(display, |display| display.choose_configs(&read(attributes)).map(handles)), configs, room, count)
    }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglGetConfigAttrib(display: Handle, config: Handle, name: i32, value: Out<i32>) -> Boolean {
    answer(on(display, |display| display.config_attribute(config, name)), value)
}

/// # Safety
/// `devices` is null or has room for `room` handles.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn eglQueryDevicesEXT(room: i32, devices: *mut Handle, count: Out<i32>) -> Boolean {
    // SAFETY: the caller's promise.
    unsafe {
        answer_list(
            if room > 0 || devices.is_null() { Ok(vec![DEVICE]) } else { Err(EGL_BAD_PARAMETER) },
            devices,
            room,
            count,
        )
    }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglQueryDeviceStringEXT(device: Handle, name: i32) -> *const c_char {
    finish(
        check_device(device)
            .and((name == EGL_EXTENSIONS).then_some(DEVICE_EXTENSIONS.as_ptr()).ok_or(EGL_BAD_PARAMETER)),
    )
}

/// The device has no attributes.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglQueryDeviceAttribEXT(device: Handle, _name: i32, _value: *mut isize) -> Boolean {
    status(check_device(device).and(Err(EGL_BAD_ATTRIBUTE)))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn eglQueryDisplayAttribEXT(display: Handle, name: i32, value: Out<Handle>) -> Boolean {
    answer(on(display, |_| (name == EGL_DEVICE_EXT).then_some(DEVICE).ok_or(EGL_BAD_ATTRIBUTE)), value)
}
