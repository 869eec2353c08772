//! NURBS objects. No reference to one lives through a callback, which may call GLU on it.

use super::{_GLUfuncptr, GluCallback, attempt, call_back, notify};
use crate::abi::memory::slice;
use crate::abi::pointers::{Array, Object, Out};
use crate::context::types::*;
use crate::glu::ErrorCode;
use crate::glu::enums::*;
use crate::glu::matrix::View;
use crate::glu::nurbs::{BezierPiece, ControlPoints, Evaluator, Knots, Nurbs, NurbsStage};
use std::ffi::c_void;

#[derive(Default)]
pub struct GLUnurbs {
    nurbs: Nurbs,
    callbacks: NurbsCallbacks,
}

#[derive(Clone, Copy, Default)]
struct NurbsCallbacks {
    begin: GluCallback,
    vertex: GluCallback,
    normal: GluCallback,
    color: GluCallback,
    tex_coord: GluCallback,
    end: GluCallback,
    error: GluCallback,
    data: usize,
}

impl NurbsCallbacks {
    fn deliver(&self, piece: &BezierPiece, is_surface: bool) -> Result<(), ErrorCode> {
        let evaluator = attempt(|| Ok(Evaluator::new(piece, is_surface && self.normal.is_set())))?;
        for (mode, vertices) in &piece.primitives {
            notify!(self.begin, self.data, *mode => GLenum);
            for &parameters in vertices {
                let values = attempt(|| Ok(evaluator.at(parameters)))?;
                let callbacks = [self.tex_coord, self.color, self.normal, self.vertex];
                let values = [values.tex_coord, values.color, values.normal, Some(values.position)];
                for (callback, value) in callbacks.into_iter().zip(values) {
                    if let Some(mut value) = value {
                        notify!(callback, self.data, value.as_mut_ptr() => *mut f32);
                    }
                }
            }
            notify!(self.end, self.data);
        }
        Ok(())
    }
}

/// Does the work, and then tells the program of an error or a finished shape.
fn with_nurbs(object: Object<GLUnurbs>, work: impl FnOnce(&mut GLUnurbs) -> Result<(), ErrorCode>) {
    let outcome = object.with(|object| (attempt(|| work(object)), object.callbacks, object.nurbs.finished.take()));
    let Some((result, callbacks, finished)) = outcome else { return };
    let (pieces, is_surface) = finished.unwrap_or_default();
    if let Err(code) = result.and_then(|()| pieces.iter().try_for_each(|piece| callbacks.deliver(piece, is_surface))) {
        notify!(callbacks.error, callbacks.data, code => GLenum);
    }
}

/// # Safety
/// `array` is null, or has each point that `work` asks for.
unsafe fn with_points(
    object: Object<GLUnurbs>,
    (array, strides, target): (*const GLfloat, [GLint; 2], GLenum),
    work: impl FnOnce(&mut Nurbs, &ControlPoints<'_>) -> Result<(), ErrorCode>,
) {
    // SAFETY: the caller's promise.
    let read = |index: usize| unsafe { array.add(index).read_unaligned() };
    let points = ControlPoints { target, strides, read: if array.is_null() { None } else { Some(&read) } };
    with_nurbs(object, |o| work(&mut o.nurbs, &points))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluNewNurbsRenderer() -> Object<GLUnurbs> {
    Object::create()
}

/// # Safety
/// `object` is not used again.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluDeleteNurbsRenderer(object: Object<GLUnurbs>) {
    // SAFETY: the caller's promise.
    unsafe { object.delete() }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluBeginCurve(object: Object<GLUnurbs>) {
    with_nurbs(object, |o| o.nurbs.begin(NurbsStage::Curve))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluEndCurve(object: Object<GLUnurbs>) {
    with_nurbs(object, |o| o.nurbs.end(NurbsStage::Curve))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluBeginSurface(object: Object<GLUnurbs>) {
    with_nurbs(object, |o| o.nurbs.begin(NurbsStage::Surface))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluEndSurface(object: Object<GLUnurbs>) {
    with_nurbs(object, |o| o.nurbs.end(NurbsStage::Surface))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluBeginTrim(object: Object<GLUnurbs>) {
    with_nurbs(object, |o| o.nurbs.begin(NurbsStage::Trim))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluEndTrim(object: Object<GLUnurbs>) {
    with_nurbs(object, |o| o.nurbs.end(NurbsStage::Trim))
}

/// # Safety
/// Each array is null or as long as the counts and strides say.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluNurbsCurve(
    object: Object<GLUnurbs>,
    knot_count: GLint,
    knots: *mut GLfloat,
    stride: GLint,
    control: *mut GLfloat,
    order: GLint,
    target: GLenum,
) {
    // SAFETY: the caller's promise.
    unsafe {
        let knots = Knots::new(slice(knots, knot_count), order).map(|knots| [knots, Knots::constant()]);
        with_points(object, (control, [stride, 0], target), |nurbs, points| {
            nurbs.add_spline(NurbsStage::Curve, knots, points)
        });
    }
}

/// # Safety
/// Each array is null or as long as the counts and strides say.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluNurbsSurface(
    object: Object<GLUnurbs>,
    s_knot_count: GLint,
    s_knots: *mut GLfloat,
    t_knot_count: GLint,
    t_knots: *mut GLfloat,
    s_stride: GLint,
    t_stride: GLint,
    control: *mut GLfloat,
    s_order: GLint,
    t_order: GLint,
    target: GLenum,
) {
    // SAFETY: the caller's promise.
    unsafe {
        let s = Knots::new(slice(s_knots, s_knot_count), s_order);
        let knots = s.and_then(|s| Ok([s, Knots::new(slice(t_knots, t_knot_count), t_order)?]));
        with_points(object, (control, [s_stride, t_stride], target), |nurbs, points| {
            nurbs.add_spline(NurbsStage::Surface, knots, points)
        });
    }
}

/// # Safety
/// `data` is null or has `count` points.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluPwlCurve(
    object: Object<GLUnurbs>,
    count: GLint,
    data: *mut GLfloat,
    stride: GLint,
    target: GLenum,
) {
    // SAFETY: the caller's promise.
    unsafe { with_points(object, (data, [stride, 0], target), |nurbs, points| nurbs.add_linear_trim(count, points)) }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluNurbsProperty(object: Object<GLUnurbs>, which: GLenum, value: GLfloat) {
    with_nurbs(object, |o| o.nurbs.set_property(which, value))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluGetNurbsProperty(object: Object<GLUnurbs>, which: GLenum, value: Out<GLfloat>) {
    with_nurbs(object, |o| o.nurbs.property(which).map(|found| value.set(found)))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluLoadSamplingMatrices(
    object: Object<GLUnurbs>,
    model_view: Array<GLfloat, 16>,
    projection: Array<GLfloat, 16>,
    viewport: Array<GLint, 4>,
) {
    let [model_view, projection] = [model_view, projection].map(|matrix| matrix.read().map(|m| m.map(f64::from)));
    if let (Some(model_view), Some(projection), Some(viewport)) = (model_view, projection, viewport.read()) {
        object.with(|o| o.nurbs.load_view(View { model_view, projection, viewport }));
    }
}

/// # Safety
/// `function` is null or has the signature that `which` asks for.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluNurbsCallback(object: Object<GLUnurbs>, which: GLenum, function: _GLUfuncptr) {
    let set = |GLUnurbs { callbacks, .. }: &mut GLUnurbs| {
        let callback = match which {
            GLU_NURBS_BEGIN | GLU_NURBS_BEGIN_DATA => &mut callbacks.begin,
            GLU_NURBS_VERTEX | GLU_NURBS_VERTEX_DATA => &mut callbacks.vertex,
            GLU_NURBS_NORMAL | GLU_NURBS_NORMAL_DATA => &mut callbacks.normal,
            GLU_NURBS_COLOR | GLU_NURBS_COLOR_DATA => &mut callbacks.color,
            GLU_NURBS_TEXTURE_COORD | GLU_NURBS_TEXTURE_COORD_DATA => &mut callbacks.tex_coord,
            GLU_NURBS_END | GLU_NURBS_END_DATA => &mut callbacks.end,
            GLU_NURBS_ERROR => &mut callbacks.error,
            _ => return Err(GLU_INVALID_ENUM),
        };
        callback.set(which >= GLU_NURBS_BEGIN_DATA, function);
        Ok(())
    };
    with_nurbs(object, set)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluNurbsCallbackData(object: Object<GLUnurbs>, data: *mut c_void) {
    object.with(|o| o.callbacks.data = data as usize);
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluNurbsCallbackDataEXT(object: Object<GLUnurbs>, data: *mut c_void) {
    gluNurbsCallbackData(object, data)
}
