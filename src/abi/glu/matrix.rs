//! Cameras and projections.

use crate::abi::memory::{read_array, store};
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

/// # Safety
/// `viewport` is null or has 4 elements.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluPickMatrix(
    x: GLdouble,
    y: GLdouble,
    width: GLdouble,
    height: GLdouble,
    viewport: *mut GLint,
) {
    if let Some(viewport) = unsafe { read_array(viewport) } {
        as_one_call("gluPickMatrix", &[x, y, width, height], || matrix::pick([x, y], [width, height], viewport));
    }
}

/// # Safety
/// Each pointer is null, or has 16 elements for a matrix, 4 for the viewport and 1 for a result.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluProject(
    x: GLdouble,
    y: GLdouble,
    z: GLdouble,
    model: *const GLdouble,
    projection: *const GLdouble,
    viewport: *const GLint,
    window_x: *mut GLdouble,
    window_y: *mut GLdouble,
    window_z: *mut GLdouble,
) -> GLint {
    unsafe { map_point(model, projection, viewport, [window_x, window_y, window_z], |view| view.project([x, y, z])) }
}

/// # Safety
/// As for `gluProject`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluUnProject(
    x: GLdouble,
    y: GLdouble,
    z: GLdouble,
    model: *const GLdouble,
    projection: *const GLdouble,
    viewport: *const GLint,
    object_x: *mut GLdouble,
    object_y: *mut GLdouble,
    object_z: *mut GLdouble,
) -> GLint {
    unsafe { map_point(model, projection, viewport, [object_x, object_y, object_z], |view| view.unproject([x, y, z])) }
}

/// # Safety
/// As for `gluProject`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluUnProject4(
    x: GLdouble,
    y: GLdouble,
    z: GLdouble,
    clip_w: GLdouble,
    model: *const GLdouble,
    projection: *const GLdouble,
    viewport: *const GLint,
    z_near: GLdouble,
    z_far: GLdouble,
    object_x: *mut GLdouble,
    object_y: *mut GLdouble,
    object_z: *mut GLdouble,
    object_w: *mut GLdouble,
) -> GLint {
    let unproject = |view: View| view.unproject_homogeneous([x, y, z], clip_w, [z_near, z_far]);
    unsafe { map_point(model, projection, viewport, [object_x, object_y, object_z, object_w], unproject) }
}

unsafe fn map_point<const N: usize>(
    model: *const f64,
    projection: *const f64,
    viewport: *const i32,
    results: [*mut f64; N],
    map: impl FnOnce(View) -> Option<[f64; N]>,
) -> GLint {
    let view = || unsafe {
        Some(View {
            model_view: read_array(model)?,
            projection: read_array(projection)?,
            viewport: read_array(viewport)?,
        })
    };
    let Some(point) = view().and_then(map) else { return 0 };
    for (result, value) in results.into_iter().zip(point) {
        unsafe { store(result, [value]) };
    }
    1
}
