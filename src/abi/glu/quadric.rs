//! Quadric objects.

use super::{_GLUfuncptr, attempt, call_back};
use crate::abi::pointers::Object;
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

fn with_quadric(object: Object<GLUquadric>, work: impl FnOnce(&mut GLUquadric) -> Result<(), ErrorCode>) {
    if let Some((Err(code), on_error)) = object.with(|object| (attempt(|| work(object)), object.on_error)) {
        let _ = call_back!(on_error, code => GLenum);
    }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluNewQuadric() -> Object<GLUquadric> {
    Object::create()
}

/// # Safety
/// `object` is not used again.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluDeleteQuadric(object: Object<GLUquadric>) {
    // SAFETY: the caller's promise.
    unsafe { object.delete() }
}

/// # Safety
/// `function` is null or takes a `GLenum`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluQuadricCallback(object: Object<GLUquadric>, which: GLenum, function: _GLUfuncptr) {
    with_quadric(object, |o| (which == GLU_ERROR).then(|| o.on_error = function).ok_or(GLU_INVALID_ENUM))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluQuadricDrawStyle(object: Object<GLUquadric>, style: GLenum) {
    with_quadric(object, |o| o.quadric.set_style(style))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluQuadricNormals(object: Object<GLUquadric>, normals: GLenum) {
    with_quadric(object, |o| o.quadric.set_normals(normals))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluQuadricOrientation(object: Object<GLUquadric>, orientation: GLenum) {
    with_quadric(object, |o| o.quadric.set_orientation(orientation))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluQuadricTexture(object: Object<GLUquadric>, textured: GLboolean) {
    // Code from GCC may leave anything in the register's upper bits.
    object.with(|o| o.quadric.is_textured = std::hint::black_box(u32::from(textured)) as u8 != 0);
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluSphere(object: Object<GLUquadric>, radius: GLdouble, slices: GLint, stacks: GLint) {
    let shown = [radius, slices.into(), stacks.into()];
    with_quadric(object, |o| as_one_call("gluSphere", &shown, || o.quadric.sphere(radius, slices, stacks)))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluCylinder(
    object: Object<GLUquadric>,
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
    with_quadric(object, draw)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluDisk(
    object: Object<GLUquadric>,
    inner: GLdouble,
    outer: GLdouble,
    slices: GLint,
    loops: GLint,
) {
    let shown = [inner, outer, slices.into(), loops.into()];
    let draw = |o: &mut GLUquadric| {
        as_one_call("gluDisk", &shown, || o.quadric.disk([inner, outer], slices, loops, 0.0, 360.0))
    };
    with_quadric(object, draw)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluPartialDisk(
    object: Object<GLUquadric>,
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
    with_quadric(object, draw)
}
