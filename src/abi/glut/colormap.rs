//! Colour maps.

use crate::context::types::GLfloat;
use crate::glut::state;
use std::ffi::c_int;

#[unsafe(no_mangle)]
pub extern "C" fn glutSetColor(index: c_int, red: GLfloat, green: GLfloat, blue: GLfloat) {
    state::with(|glut| glut.set_color(index, [red, green, blue]));
}

#[unsafe(no_mangle)]
pub extern "C" fn glutGetColor(index: c_int, component: c_int) -> GLfloat {
    state::with(|glut| glut.color(index, component)).unwrap_or(-1.0)
}

#[unsafe(no_mangle)]
pub extern "C" fn glutCopyColormap(window: c_int) {
    state::with(|glut| glut.copy_colormap(window));
}
