//! Visuals and FBConfigs.

use super::{Handle, XDisplay, answer, on};
use crate::abi::attributes::{self, Name, read_pairs};
use crate::abi::memory::store;
use crate::window::glx::{Display, FbConfig, enums::*};
use crate::window::x11::XVisualInfo;
use std::ffi::c_int;

/// A copy for the program to release with `XFree`, or null for no items.
fn allocated<T: Copy>(items: &[T]) -> *mut T {
    if items.is_empty() {
        return std::ptr::null_mut();
    }
    // SAFETY: the block is null or has room for the items.
    unsafe {
        let block = libc::malloc(size_of_val(items)).cast();
        store(block, items.iter().copied());
        block
    }
}

unsafe fn config_list(configs: &[FbConfig], count: *mut c_int) -> *mut Handle {
    unsafe { store(count, [configs.len() as c_int]) };
    allocated(&configs.iter().map(|config| config.handle()).collect::<Vec<_>>())
}

/// # Safety
/// `display` is null or open, and `attributes` is null or ends in a zero.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXChooseVisual(
    display: *mut XDisplay,
    screen: c_int,
    attributes: *const c_int,
) -> *mut XVisualInfo {
    unsafe {
        let meaning = |name| match name {
            0 => Name::End,
            GLX_USE_GL | GLX_RGBA | GLX_DOUBLEBUFFER | GLX_STEREO => Name::Flag,
            _ => Name::Valued,
        };
        let wanted = attributes::read(attributes, |value| value, meaning);
        allocated(on(display, |display| display.choose_visual(screen, wanted)).flatten().as_slice())
    }
}

/// # Safety
/// `display` is null or open, and the other pointers are null or valid.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXGetConfig(
    display: *mut XDisplay,
    visual: *const XVisualInfo,
    name: c_int,
    value: *mut c_int,
) -> c_int {
    unsafe {
        let query = |display: &Display| match visual.as_ref().and_then(|visual| display.config_of_visual(visual)) {
            Some(config) => answer(display.config_attribute(config, name), value),
            None if name == GLX_USE_GL => answer(Some(0), value),
            None => GLX_BAD_VISUAL,
        };
        on(display, query).unwrap_or(GLX_BAD_VISUAL)
    }
}

/// # Safety
/// `display` is null or open, and the other pointers are null or valid.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXGetFBConfigs(
    display: *mut XDisplay,
    screen: c_int,
    count: *mut c_int,
) -> *mut Handle {
    unsafe { config_list(&on(display, |display| display.configs(screen)).unwrap_or_default(), count) }
}

/// # Safety
/// `display` is null or open, and the other pointers are null or valid.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXChooseFBConfig(
    display: *mut XDisplay,
    screen: c_int,
    attributes: *const c_int,
    count: *mut c_int,
) -> *mut Handle {
    unsafe {
        config_list(
            &on(display, |display| display.choose_configs(screen, &read_pairs(attributes))).unwrap_or_default(),
            count,
        )
    }
}

/// # Safety
/// `display` is null or open, and the other pointers are null or valid.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXGetFBConfigAttrib(
    display: *mut XDisplay,
    config: Handle,
    name: c_int,
    value: *mut c_int,
) -> c_int {
    unsafe {
        FbConfig::from_handle(config).map_or(GLX_BAD_VISUAL, |config| {
            answer(on(display, |display| display.config_attribute(config, name)).flatten(), value)
        })
    }
}

/// # Safety
/// `display` is null or open.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXGetVisualFromFBConfig(display: *mut XDisplay, config: Handle) -> *mut XVisualInfo {
    unsafe {
        allocated(
            FbConfig::from_handle(config)
                .and_then(|config| on(display, |display| display.hand_out_visual(config))?)
                .as_slice(),
        )
    }
}

/// # Safety
/// `display` is null or open, and the other pointers are null or valid.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXGetFBConfigFromVisualSGIX(
    display: *mut XDisplay,
    visual: *const XVisualInfo,
) -> Handle {
    unsafe {
        visual
            .as_ref()
            .and_then(|visual| on(display, |display| display.config_of_visual(visual))?)
            .map_or(0, FbConfig::handle)
    }
}

/// # Safety
/// `display` is null or open, and the other pointers are null or valid.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXChooseFBConfigSGIX(
    display: *mut XDisplay,
    screen: c_int,
    attributes: *const c_int,
    count: *mut c_int,
) -> *mut Handle {
    unsafe { glXChooseFBConfig(display, screen, attributes, count) }
}

/// # Safety
/// `display` is null or open, and the other pointers are null or valid.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXGetFBConfigAttribSGIX(
    display: *mut XDisplay,
    config: Handle,
    name: c_int,
    value: *mut c_int,
) -> c_int {
    unsafe { glXGetFBConfigAttrib(display, config, name, value) }
}

/// # Safety
/// `display` is null or open.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXGetVisualFromFBConfigSGIX(
    display: *mut XDisplay,
    config: Handle,
) -> *mut XVisualInfo {
    unsafe { glXGetVisualFromFBConfig(display, config) }
}
