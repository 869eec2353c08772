//! What is not there: other input devices, overlays, video resizing and vertex shaders.
//! `glutDeviceGet`, `glutLayerGet` and `glutVideoResizeGet` say so, and as in freeglut these calls then do nothing.

use crate::context::types::*;
use std::ffi::{c_int, c_uint, c_void};

#[unsafe(no_mangle)]
pub extern "C" fn glutSpaceballMotionFunc(_callback: Option<extern "C-unwind" fn(c_int, c_int, c_int)>) {}

#[unsafe(no_mangle)]
pub extern "C" fn glutSpaceballMotionFuncUcall(
    _callback: Option<extern "C-unwind" fn(c_int, c_int, c_int, *mut c_void)>,
    _data: *mut c_void,
) {
}

#[unsafe(no_mangle)]
pub extern "C" fn glutSpaceballRotateFunc(_callback: Option<extern "C-unwind" fn(c_int, c_int, c_int)>) {}

#[unsafe(no_mangle)]
pub extern "C" fn glutSpaceballRotateFuncUcall(
    _callback: Option<extern "C-unwind" fn(c_int, c_int, c_int, *mut c_void)>,
    _data: *mut c_void,
) {
}

#[unsafe(no_mangle)]
pub extern "C" fn glutSpaceballButtonFunc(_callback: Option<extern "C-unwind" fn(c_int, c_int)>) {}

#[unsafe(no_mangle)]
pub extern "C" fn glutSpaceballButtonFuncUcall(
    _callback: Option<extern "C-unwind" fn(c_int, c_int, *mut c_void)>,
    _data: *mut c_void,
) {
}

#[unsafe(no_mangle)]
pub extern "C" fn glutButtonBoxFunc(_callback: Option<extern "C-unwind" fn(c_int, c_int)>) {}

#[unsafe(no_mangle)]
pub extern "C" fn glutButtonBoxFuncUcall(
    _callback: Option<extern "C-unwind" fn(c_int, c_int, *mut c_void)>,
    _data: *mut c_void,
) {
}

#[unsafe(no_mangle)]
pub extern "C" fn glutDialsFunc(_callback: Option<extern "C-unwind" fn(c_int, c_int)>) {}

#[unsafe(no_mangle)]
pub extern "C" fn glutDialsFuncUcall(
    _callback: Option<extern "C-unwind" fn(c_int, c_int, *mut c_void)>,
    _data: *mut c_void,
) {
}

#[unsafe(no_mangle)]
pub extern "C" fn glutTabletMotionFunc(_callback: Option<extern "C-unwind" fn(c_int, c_int)>) {}

#[unsafe(no_mangle)]
pub extern "C" fn glutTabletMotionFuncUcall(
    _callback: Option<extern "C-unwind" fn(c_int, c_int, *mut c_void)>,
    _data: *mut c_void,
) {
}

#[unsafe(no_mangle)]
pub extern "C" fn glutTabletButtonFunc(_callback: Option<extern "C-unwind" fn(c_int, c_int, c_int, c_int)>) {}

#[unsafe(no_mangle)]
pub extern "C" fn glutTabletButtonFuncUcall(
    _callback: Option<extern "C-unwind" fn(c_int, c_int, c_int, c_int, *mut c_void)>,
    _data: *mut c_void,
) {
}

#[unsafe(no_mangle)]
pub extern "C" fn glutOverlayDisplayFunc(_callback: Option<extern "C-unwind" fn()>) {}

#[unsafe(no_mangle)]
pub extern "C" fn glutOverlayDisplayFuncUcall(
    _callback: Option<extern "C-unwind" fn(*mut c_void)>,
    _data: *mut c_void,
) {
}

#[unsafe(no_mangle)]
pub extern "C" fn glutAppStatusFunc(_callback: Option<extern "C-unwind" fn(c_int)>) {}

#[unsafe(no_mangle)]
pub extern "C" fn glutAppStatusFuncUcall(
    _callback: Option<extern "C-unwind" fn(c_int, *mut c_void)>,
    _data: *mut c_void,
) {
}

#[unsafe(no_mangle)]
pub extern "C" fn glutJoystickFunc(
    _callback: Option<extern "C-unwind" fn(c_uint, c_int, c_int, c_int)>,
    _interval: c_int,
) {
}

#[unsafe(no_mangle)]
pub extern "C" fn glutJoystickFuncUcall(
    _callback: Option<extern "C-unwind" fn(c_uint, c_int, c_int, c_int, *mut c_void)>,
    _interval: c_int,
    _data: *mut c_void,
) {
}

#[unsafe(no_mangle)]
pub extern "C" fn glutForceJoystickFunc() {}

#[unsafe(no_mangle)]
pub extern "C" fn glutJoystickGetNumAxes(_joystick: c_int) -> c_int {
    0
}

#[unsafe(no_mangle)]
pub extern "C" fn glutJoystickGetNumButtons(_joystick: c_int) -> c_int {
    0
}

#[unsafe(no_mangle)]
pub extern "C" fn glutJoystickNotWorking(_joystick: c_int) -> c_int {
    1
}

#[unsafe(no_mangle)]
pub extern "C" fn glutJoystickGetDeadBand(_joystick: c_int, _axis: c_int) -> f32 {
    0.0
}

#[unsafe(no_mangle)]
pub extern "C" fn glutJoystickSetDeadBand(_joystick: c_int, _axis: c_int, _value: f32) {}

#[unsafe(no_mangle)]
pub extern "C" fn glutJoystickGetSaturation(_joystick: c_int, _axis: c_int) -> f32 {
    0.0
}

#[unsafe(no_mangle)]
pub extern "C" fn glutJoystickSetSaturation(_joystick: c_int, _axis: c_int, _value: f32) {}

#[unsafe(no_mangle)]
pub extern "C" fn glutJoystickGetMinRange(_joystick: c_int, _axes: *mut f32) {}

#[unsafe(no_mangle)]
pub extern "C" fn glutJoystickSetMinRange(_joystick: c_int, _axes: *mut f32) {}

#[unsafe(no_mangle)]
pub extern "C" fn glutJoystickGetMaxRange(_joystick: c_int, _axes: *mut f32) {}

#[unsafe(no_mangle)]
pub extern "C" fn glutJoystickSetMaxRange(_joystick: c_int, _axes: *mut f32) {}

#[unsafe(no_mangle)]
pub extern "C" fn glutJoystickGetCenter(_joystick: c_int, _axes: *mut f32) {}

#[unsafe(no_mangle)]
pub extern "C" fn glutJoystickSetCenter(_joystick: c_int, _axes: *mut f32) {}

#[unsafe(no_mangle)]
pub extern "C" fn glutEstablishOverlay() {}

#[unsafe(no_mangle)]
pub extern "C" fn glutRemoveOverlay() {}

#[unsafe(no_mangle)]
pub extern "C" fn glutPostOverlayRedisplay() {}

#[unsafe(no_mangle)]
pub extern "C" fn glutShowOverlay() {}

#[unsafe(no_mangle)]
pub extern "C" fn glutHideOverlay() {}

#[unsafe(no_mangle)]
pub extern "C" fn glutUseLayer(_layer: GLenum) {}

#[unsafe(no_mangle)]
pub extern "C" fn glutPostWindowOverlayRedisplay(_window: c_int) {}

#[unsafe(no_mangle)]
pub extern "C" fn glutVideoResizeGet(_name: GLenum) -> c_int {
    0
}

#[unsafe(no_mangle)]
pub extern "C" fn glutSetupVideoResizing() {}

#[unsafe(no_mangle)]
pub extern "C" fn glutStopVideoResizing() {}

#[unsafe(no_mangle)]
pub extern "C" fn glutVideoResize(_x: c_int, _y: c_int, _width: c_int, _height: c_int) {}

#[unsafe(no_mangle)]
pub extern "C" fn glutVideoPan(_x: c_int, _y: c_int, _width: c_int, _height: c_int) {}

#[unsafe(no_mangle)]
pub extern "C" fn glutSetVertexAttribCoord3(_attribute: GLint) {}

#[unsafe(no_mangle)]
pub extern "C" fn glutSetVertexAttribNormal(_attribute: GLint) {}

#[unsafe(no_mangle)]
pub extern "C" fn glutSetVertexAttribTexCoord2(_attribute: GLint) {}
