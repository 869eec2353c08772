//! Visuals and FBConfigs.

use super::{Handle, NativeDisplay, answer, on};
use crate::abi::attributes::{AttributeList, Name};
use crate::abi::memory::allocated;
use crate::abi::pointers::Out;
use crate::window::glx::{Display, FbConfig, enums::*};
use crate::window::x11::XVisualInfo;
use std::ffi::c_int;

fn config_list(configs: &[FbConfig], count: Out<c_int>) -> *mut Handle {
    count.set(configs.len() as c_int);
    allocated(&configs.iter().map(|config| config.handle()).collect::<Vec<_>>())
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXChooseVisual(
    display: NativeDisplay,
    screen: c_int,
    attributes: AttributeList,
) -> *mut XVisualInfo {
    let meaning = |name| match name {
        0 => Name::End,
        GLX_USE_GL | GLX_RGBA | GLX_DOUBLEBUFFER | GLX_STEREO => Name::Flag,
        _ => Name::Valued,
    };
    let wanted = attributes.read(|value| value, meaning);
    allocated(on(display, |display| display.choose_visual(screen, wanted)).flatten().as_slice())
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXGetConfig(
    display: NativeDisplay,
    visual: Option<&XVisualInfo>,
    name: c_int,
    value: Out<c_int>,
) -> c_int {
    let query = |display: &Display| match visual.and_then(|visual| display.config_of_visual(visual)) {
        Some(config) => answer(display.config_attribute(config, name), value),
        None if name == GLX_USE_GL => answer(Some(0), value),
        None => GLX_BAD_VISUAL,
    };
    on(display, query).unwrap_or(GLX_BAD_VISUAL)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXGetFBConfigs(display: NativeDisplay, screen: c_int, count: Out<c_int>) -> *mut Handle {
    config_list(&on(display, |display| display.configs(screen)).unwrap_or_default(), count)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXChooseFBConfig(
    display: NativeDisplay,
    screen: c_int,
    attributes: AttributeList,
    count: Out<c_int>,
) -> *mut Handle {
    config_list(&on(display, |display| display.choose_configs(screen, &attributes.pairs())).unwrap_or_default(), count)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXGetFBConfigAttrib(
    display: NativeDisplay,
    config: Handle,
    name: c_int,
    value: Out<c_int>,
) -> c_int {
    FbConfig::from_handle(config).map_or(GLX_BAD_VISUAL, |config| {
        answer(on(display, |display| display.config_attribute(config, name)).flatten(), value)
    })
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXGetVisualFromFBConfig(display: NativeDisplay, config: Handle) -> *mut XVisualInfo {
    allocated(
        FbConfig::from_handle(config)
            .and_then(|config| on(display, |display| display.hand_out_visual(config))?)
            .as_slice(),
    )
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXGetFBConfigFromVisualSGIX(display: NativeDisplay, visual: Option<&XVisualInfo>) -> Handle {
    visual.and_then(|visual| on(display, |display| display.config_of_visual(visual))?).map_or(0, FbConfig::handle)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXChooseFBConfigSGIX(
    display: NativeDisplay,
    screen: c_int,
    attributes: AttributeList,
    count: Out<c_int>,
) -> *mut Handle {
    glXChooseFBConfig(display, screen, attributes, count)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXGetFBConfigAttribSGIX(
    display: NativeDisplay,
    config: Handle,
    name: c_int,
    value: Out<c_int>,
) -> c_int {
    glXGetFBConfigAttrib(display, config, name, value)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXGetVisualFromFBConfigSGIX(display: NativeDisplay, config: Handle) -> *mut XVisualInfo {
    glXGetVisualFromFBConfig(display, config)
}
