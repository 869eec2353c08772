//! Quadric objects.

use super::{_GLUfuncptr, attempt, call_back, create, delete};
use crate::context::types::*;
use crate::explain::as_one_call;
use crate::glu::ErrorCode;
use crate::glu::enums::{GLU_ERROR, GLU_INVALID_ENUM};
use crate::glu::quadric::Quadric;

#[derive(Default)]
pub struct GLUquadric {
    quadric: Quadric,
    on_error: _GLUfuncptr,
}

unsafe fn with_quadric(object: *mut GLUquadric, work: impl FnOnce(&mut GLUquadric) -> Result<(), ErrorCode>) {
    let Some(object) = (unsafe { object.as_mut() }) else { return };
    if let Err(code) = attempt(|| work(object)) {
        let _ = call_back!(object.on_error, code => GLenum);
    }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluNewQuadric() -> *mut GLUquadric {
    create()
}

/// # Safety
/// `object` is null or a live quadric.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluDeleteQuadric(object: *mut GLUquadric) {
    unsafe { delete(object) }
}

/// # Safety
/// `object` is null or a live quadric, and `function` is null or takes a `GLenum`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluQuadricCallback(object: *mut GLUquadric, which: GLenum, function: _GLUfuncptr) {
    unsafe { with_quadric(object, |o| (which == GLU_ERROR).then(|| o.on_error = function).ok_or(GLU_INVALID_ENUM)) }
}

/// # Safety
/// `object` is null or a live quadric.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluQuadricDrawStyle(object: *mut GLUquadric, style: GLenum) {
    unsafe { with_quadric(object, |o| o.quadric.set_style(style)) }
}

/// # Safety
/// `object` is null or a live quadric.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluQuadricNormals(object: *mut GLUquadric, normals: GLenum) {
    unsafe { with_quadric(object, |o| o.quadric.set_normals(normals)) }
}

/// # Safety
/// `object` is null or a live quadric.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluQuadricOrientation(object: *mut GLUquadric, orientation: GLenum) {
    unsafe { with_quadric(object, |o| o.quadric.set_orientation(orientation)) }
}

/// # Safety
/// `object` is null or a live quadric.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluQuadricTexture(object: *mut GLUquadric, textured: GLboolean) {
    unsafe {
        if let Some(object) = object.as_mut() {
            // Code from GCC may leave anything in the register's upper bits.
            object.quadric.is_textured = std::hint::black_box(u32::from(textured)) as u8 != 0;
        }
    }
}

/// # Safety
/// `object` is null or a live quadric.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluSphere(object: *mut GLUquadric, radius: GLdouble, slices: GLint, stacks: GLint) {
    let shown = [radius, slices.into(), stacks.into()];
    unsafe { with_quadric(object, |o| as_one_call("gluSphere", &shown, || o.quadric.sphere(radius, slices, stacks))) }
}

/// # Safety
/// `object` is null or a live quadric.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluCylinder(
    object: *mut GLUquadric,
    base: GLdouble,
    top: GLdouble,
    height: GLdouble,
    slices: GLint,
    stacks: GLint,
) {
    let shown = [base, top, height, slices.into(), stacks.into()];
    let draw = |o: &mut GLUquadric| {
        as_one_call("gluCylinder", &shown, || o.quadric.cylinder(base, top, height, slices, stacks))
    };
    unsafe { with_quadric(object, draw) }
}

/// # Safety
/// `object` is null or a live quadric.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluDisk(
    object: *mut GLUquadric,
    inner: GLdouble,
    outer: GLdouble,
    slices: GLint,
    loops: GLint,
) {
    let shown = [inner, outer, slices.into(), loops.into()];
    let draw = |o: &mut GLUquadric| {
        as_one_call("gluDisk", &shown, || o.quadric.disk([inner, outer], slices, loops, 0.0, 360.0))
    };
    unsafe { with_quadric(object, draw) }
}

/// # Safety
/// `object` is null or a live quadric.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluPartialDisk(
    object: *mut GLUquadric,
    inner: GLdouble,
    outer: GLdouble,
    slices: GLint,
    loops: GLint,
    start: GLdouble,
    sweep: GLdouble,
) {
    let shown = [inner, outer, slices.into(), loops.into(), start, sweep];
    let draw = |o: &mut GLUquadric| {
        as_one_call("gluPartialDisk", &shown, || o.quadric.disk([inner, outer], slices, loops, start, sweep))
    };
    unsafe { with_quadric(object, draw) }
}
