//! Cameras and projections.

use crate::abi::pointers::{Array, ArrayMut, Out};
use crate::context::client as gl;
use crate::context::types::*;
use crate::explain::as_one_call;
use crate::glu::matrix::{self, View};

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluLookAt(
    eye_x: GLdouble,
    eye_y: GLdouble,
    eye_z: GLdouble,
    center_x: GLdouble,
    center_y: GLdouble,
    center_z: GLdouble,
    up_x: GLdouble,
    up_y: GLdouble,
    up_z: GLdouble,
) {
    let points @ [eye, center, up] = [[eye_x, eye_y, eye_z], [center_x, center_y, center_z], [up_x, up_y, up_z]];
    as_one_call("gluLookAt", points.as_flattened(), || matrix::look_at(eye, center, up));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluPerspective(fovy: GLdouble, aspect: GLdouble, z_near: GLdouble, z_far: GLdouble) {
    as_one_call("gluPerspective", &[fovy, aspect, z_near, z_far], || matrix::perspective(fovy, aspect, z_near, z_far));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluOrtho2D(left: GLdouble, right: GLdouble, bottom: GLdouble, top: GLdouble) {
    as_one_call("gluOrtho2D", &[left, right, bottom, top], || gl::glOrtho(left, right, bottom, top, -1.0, 1.0));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluPickMatrix(
    x: GLdouble,
    y: GLdouble,
    width: GLdouble,
    height: GLdouble,
    viewport: ArrayMut<GLint, 4>,
) {
    if let Some(viewport) = viewport.read() {
        as_one_call("gluPickMatrix", &[x, y, width, height], || matrix::pick([x, y], [width, height], viewport));
    }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluProject(
    x: GLdouble,
    y: GLdouble,
    z: GLdouble,
    model: Array<GLdouble, 16>,
    projection: Array<GLdouble, 16>,
    viewport: Array<GLint, 4>,
    window_x: Out<GLdouble>,
    window_y: Out<GLdouble>,
    window_z: Out<GLdouble>,
) -> GLint {
    map_point(model, projection, viewport, [window_x, window_y, window_z], |view| view.project([x, y, z]))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluUnProject(
    x: GLdouble,
    y: GLdouble,
    z: GLdouble,
    model: Array<GLdouble, 16>,
    projection: Array<GLdouble, 16>,
    viewport: Array<GLint, 4>,
    object_x: Out<GLdouble>,
    object_y: Out<GLdouble>,
    object_z: Out<GLdouble>,
) -> GLint {
    map_point(model, projection, viewport, [object_x, object_y, object_z], |view| view.unproject([x, y, z]))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluUnProject4(
    x: GLdouble,
    y: GLdouble,
    z: GLdouble,
    clip_w: GLdouble,
    model: Array<GLdouble, 16>,
    projection: Array<GLdouble, 16>,
    viewport: Array<GLint, 4>,
    z_near: GLdouble,
    z_far: GLdouble,
    object_x: Out<GLdouble>,
    object_y: Out<GLdouble>,
    object_z: Out<GLdouble>,
    object_w: Out<GLdouble>,
) -> GLint {
    let unproject = |view: View| view.unproject_homogeneous([x, y, z], clip_w, [z_near, z_far]);
    map_point(model, projection, viewport, [object_x, object_y, object_z, object_w], unproject)
}

fn map_point<const N: usize>(
    model: Array<f64, 16>,
    projection: Array<f64, 16>,
    viewport: Array<i32, 4>,
    results: [Out<f64>; N],
    map: impl FnOnce(View) -> Option<[f64; N]>,
) -> GLint {
    let view = || Some(View { model_view: model.read()?, projection: projection.read()?, viewport: viewport.read()? });
    let Some(point) = view().and_then(map) else { return 0 };
    for (result, value) in results.into_iter().zip(point) {
        result.set(value);
    }
    1
}
