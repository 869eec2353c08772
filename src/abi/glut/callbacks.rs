//! Setting callbacks, each in its plain form and with user data.

use super::handlers::{plain, with_data};
use crate::glut::callbacks::{as_status_callback, set};
use crate::glut::state::{self, CallbackSlot};
use std::ffi::{c_int, c_uchar, c_uint, c_void};

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutDisplayFunc(callback: Option<extern "C-unwind" fn()>) {
    set("glutDisplayFunc", CallbackSlot::Display, plain(callback));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutDisplayFuncUcall(callback: Option<extern "C-unwind" fn(*mut c_void)>, data: *mut c_void) {
    set("glutDisplayFuncUcall", CallbackSlot::Display, with_data(callback, data));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutReshapeFunc(callback: Option<extern "C-unwind" fn(c_int, c_int)>) {
    set("glutReshapeFunc", CallbackSlot::Reshape, plain(callback));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutReshapeFuncUcall(
    callback: Option<extern "C-unwind" fn(c_int, c_int, *mut c_void)>,
    data: *mut c_void,
) {
    set("glutReshapeFuncUcall", CallbackSlot::Reshape, with_data(callback, data));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutPositionFunc(callback: Option<extern "C-unwind" fn(c_int, c_int)>) {
    set("glutPositionFunc", CallbackSlot::Position, plain(callback));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutPositionFuncUcall(
    callback: Option<extern "C-unwind" fn(c_int, c_int, *mut c_void)>,
    data: *mut c_void,
) {
    set("glutPositionFuncUcall", CallbackSlot::Position, with_data(callback, data));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutWindowStatusFunc(callback: Option<extern "C-unwind" fn(c_int)>) {
    set("glutWindowStatusFunc", CallbackSlot::Status, plain(callback));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutWindowStatusFuncUcall(
    callback: Option<extern "C-unwind" fn(c_int, *mut c_void)>,
    data: *mut c_void,
) {
    set("glutWindowStatusFuncUcall", CallbackSlot::Status, with_data(callback, data));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutInitContextFunc(callback: Option<extern "C-unwind" fn()>) {
    set("glutInitContextFunc", CallbackSlot::InitContext, plain(callback));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutInitContextFuncUcall(
    callback: Option<extern "C-unwind" fn(*mut c_void)>,
    data: *mut c_void,
) {
    set("glutInitContextFuncUcall", CallbackSlot::InitContext, with_data(callback, data));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutCloseFunc(callback: Option<extern "C-unwind" fn()>) {
    set("glutCloseFunc", CallbackSlot::Close, plain(callback));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutCloseFuncUcall(callback: Option<extern "C-unwind" fn(*mut c_void)>, data: *mut c_void) {
    set("glutCloseFuncUcall", CallbackSlot::Close, with_data(callback, data));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutWMCloseFunc(callback: Option<extern "C-unwind" fn()>) {
    set("glutWMCloseFunc", CallbackSlot::Close, plain(callback));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutWMCloseFuncUcall(callback: Option<extern "C-unwind" fn(*mut c_void)>, data: *mut c_void) {
    set("glutWMCloseFuncUcall", CallbackSlot::Close, with_data(callback, data));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutKeyboardFunc(callback: Option<extern "C-unwind" fn(c_uchar, c_int, c_int)>) {
    set("glutKeyboardFunc", CallbackSlot::Keyboard, plain(callback));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutKeyboardFuncUcall(
    callback: Option<extern "C-unwind" fn(c_uchar, c_int, c_int, *mut c_void)>,
    data: *mut c_void,
) {
    set("glutKeyboardFuncUcall", CallbackSlot::Keyboard, with_data(callback, data));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutKeyboardUpFunc(callback: Option<extern "C-unwind" fn(c_uchar, c_int, c_int)>) {
    set("glutKeyboardUpFunc", CallbackSlot::KeyboardUp, plain(callback));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutKeyboardUpFuncUcall(
    callback: Option<extern "C-unwind" fn(c_uchar, c_int, c_int, *mut c_void)>,
    data: *mut c_void,
) {
    set("glutKeyboardUpFuncUcall", CallbackSlot::KeyboardUp, with_data(callback, data));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSpecialFunc(callback: Option<extern "C-unwind" fn(c_int, c_int, c_int)>) {
    set("glutSpecialFunc", CallbackSlot::Special, plain(callback));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSpecialFuncUcall(
    callback: Option<extern "C-unwind" fn(c_int, c_int, c_int, *mut c_void)>,
    data: *mut c_void,
) {
    set("glutSpecialFuncUcall", CallbackSlot::Special, with_data(callback, data));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSpecialUpFunc(callback: Option<extern "C-unwind" fn(c_int, c_int, c_int)>) {
    set("glutSpecialUpFunc", CallbackSlot::SpecialUp, plain(callback));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSpecialUpFuncUcall(
    callback: Option<extern "C-unwind" fn(c_int, c_int, c_int, *mut c_void)>,
    data: *mut c_void,
) {
    set("glutSpecialUpFuncUcall", CallbackSlot::SpecialUp, with_data(callback, data));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutMouseFunc(callback: Option<extern "C-unwind" fn(c_int, c_int, c_int, c_int)>) {
    set("glutMouseFunc", CallbackSlot::Mouse, plain(callback));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutMouseFuncUcall(
    callback: Option<extern "C-unwind" fn(c_int, c_int, c_int, c_int, *mut c_void)>,
    data: *mut c_void,
) {
    set("glutMouseFuncUcall", CallbackSlot::Mouse, with_data(callback, data));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutMouseWheelFunc(callback: Option<extern "C-unwind" fn(c_int, c_int, c_int, c_int)>) {
    set("glutMouseWheelFunc", CallbackSlot::Wheel, plain(callback));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutMouseWheelFuncUcall(
    callback: Option<extern "C-unwind" fn(c_int, c_int, c_int, c_int, *mut c_void)>,
    data: *mut c_void,
) {
    set("glutMouseWheelFuncUcall", CallbackSlot::Wheel, with_data(callback, data));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutMotionFunc(callback: Option<extern "C-unwind" fn(c_int, c_int)>) {
    set("glutMotionFunc", CallbackSlot::Motion, plain(callback));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutMotionFuncUcall(
    callback: Option<extern "C-unwind" fn(c_int, c_int, *mut c_void)>,
    data: *mut c_void,
) {
    set("glutMotionFuncUcall", CallbackSlot::Motion, with_data(callback, data));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutPassiveMotionFunc(callback: Option<extern "C-unwind" fn(c_int, c_int)>) {
    set("glutPassiveMotionFunc", CallbackSlot::PassiveMotion, plain(callback));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutPassiveMotionFuncUcall(
    callback: Option<extern "C-unwind" fn(c_int, c_int, *mut c_void)>,
    data: *mut c_void,
) {
    set("glutPassiveMotionFuncUcall", CallbackSlot::PassiveMotion, with_data(callback, data));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutEntryFunc(callback: Option<extern "C-unwind" fn(c_int)>) {
    set("glutEntryFunc", CallbackSlot::Entry, plain(callback));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutEntryFuncUcall(
    callback: Option<extern "C-unwind" fn(c_int, *mut c_void)>,
    data: *mut c_void,
) {
    set("glutEntryFuncUcall", CallbackSlot::Entry, with_data(callback, data));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutMultiButtonFunc(
    callback: Option<extern "C-unwind" fn(c_int, c_int, c_int, c_int, c_int)>,
) {
    set("glutMultiButtonFunc", CallbackSlot::MultiButton, plain(callback));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutMultiButtonFuncUcall(
    callback: Option<extern "C-unwind" fn(c_int, c_int, c_int, c_int, c_int, *mut c_void)>,
    data: *mut c_void,
) {
    set("glutMultiButtonFuncUcall", CallbackSlot::MultiButton, with_data(callback, data));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutMultiMotionFunc(callback: Option<extern "C-unwind" fn(c_int, c_int, c_int)>) {
    set("glutMultiMotionFunc", CallbackSlot::MultiMotion, plain(callback));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutMultiMotionFuncUcall(
    callback: Option<extern "C-unwind" fn(c_int, c_int, c_int, *mut c_void)>,
    data: *mut c_void,
) {
    set("glutMultiMotionFuncUcall", CallbackSlot::MultiMotion, with_data(callback, data));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutMultiPassiveFunc(callback: Option<extern "C-unwind" fn(c_int, c_int, c_int)>) {
    set("glutMultiPassiveFunc", CallbackSlot::MultiPassive, plain(callback));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutMultiPassiveFuncUcall(
    callback: Option<extern "C-unwind" fn(c_int, c_int, c_int, *mut c_void)>,
    data: *mut c_void,
) {
    set("glutMultiPassiveFuncUcall", CallbackSlot::MultiPassive, with_data(callback, data));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutMultiEntryFunc(callback: Option<extern "C-unwind" fn(c_int, c_int)>) {
    set("glutMultiEntryFunc", CallbackSlot::MultiEntry, plain(callback));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutMultiEntryFuncUcall(
    callback: Option<extern "C-unwind" fn(c_int, c_int, *mut c_void)>,
    data: *mut c_void,
) {
    set("glutMultiEntryFuncUcall", CallbackSlot::MultiEntry, with_data(callback, data));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutVisibilityFunc(callback: Option<extern "C-unwind" fn(c_int)>) {
    set("glutVisibilityFunc", CallbackSlot::Status, plain(callback).map(as_status_callback));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutVisibilityFuncUcall(
    callback: Option<extern "C-unwind" fn(c_int, *mut c_void)>,
    data: *mut c_void,
) {
    set("glutVisibilityFuncUcall", CallbackSlot::Status, with_data(callback, data).map(as_status_callback));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutIdleFunc(callback: Option<extern "C-unwind" fn()>) {
    state::initialized("glutIdleFunc", |glut| glut.idle = plain(callback));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutIdleFuncUcall(callback: Option<extern "C-unwind" fn(*mut c_void)>, data: *mut c_void) {
    state::initialized("glutIdleFuncUcall", |glut| glut.idle = with_data(callback, data));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutTimerFunc(
    milliseconds: c_uint,
    callback: Option<extern "C-unwind" fn(c_int)>,
    value: c_int,
) {
    if let Some(callback) = plain(callback) {
        state::initialized("glutTimerFunc", |glut| glut.clock.set_timer(milliseconds, callback, value));
    }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutTimerFuncUcall(
    milliseconds: c_uint,
    callback: Option<extern "C-unwind" fn(c_int, *mut c_void)>,
    value: c_int,
    data: *mut c_void,
) {
    if let Some(callback) = with_data(callback, data) {
        state::initialized("glutTimerFuncUcall", |glut| glut.clock.set_timer(milliseconds, callback, value));
    }
}
