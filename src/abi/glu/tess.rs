//! Tessellator objects. No reference to one lives through a callback, which may call GLU on it.

use super::{_GLUfuncptr, GluCallback, attempt, call_back, notify};
use crate::abi::pointers::{ArrayMut, Object, Out};
use crate::context::enums::GL_LINE_LOOP;
use crate::context::types::*;
use crate::glu::ErrorCode;
use crate::glu::enums::*;
use crate::glu::tess::{Combination, TessStage, Tessellation, Tessellator};
use std::ffi::c_void;

#[derive(Default)]
pub struct GLUtesselator {
    tessellator: Tessellator,
    callbacks: Callbacks,
}

#[derive(Clone, Copy, Default)]
struct Callbacks {
    begin: GluCallback,
    vertex: GluCallback,
    end: GluCallback,
    error: GluCallback,
    edge_flag: GluCallback,
    combine: GluCallback,
    polygon_data: usize,
}

impl Callbacks {
    fn report(&self, code: ErrorCode) {
        notify!(self.error, self.polygon_data, code => GLenum);
    }

    /// Zero if the program makes no vertex.
    fn combine(&self, &Combination { mut position, mut sources, mut weights, .. }: &Combination) -> usize {
        let mut made = 0;
        notify!(self.combine, self.polygon_data, position.as_mut_ptr() => *mut f64, sources.as_mut_ptr() => *mut usize,
            weights.as_mut_ptr() => *mut f32, &raw mut made => *mut usize);
        made
    }

    fn deliver(
        &self,
        Tessellation { mut data, combinations, primitives, has_lost_contour }: Tessellation,
    ) -> Result<(), ErrorCode> {
        if has_lost_contour {
            self.report(GLU_TESS_COORD_TOO_LARGE);
        }
        for combination in &combinations {
            match self.combine(combination) {
                0 if combination.is_crossing => return Err(GLU_TESS_NEED_COMBINE_CALLBACK),
                0 => {}
                made => data[combination.vertex] = made,
            }
        }
        for (mode, corners) in primitives {
            notify!(self.begin, self.polygon_data, mode => GLenum);
            let mut flag = None;
            for corner in corners {
                let is_boundary = corner.starts_boundary_edge;
                if mode != GL_LINE_LOOP && flag.replace(is_boundary) != Some(is_boundary) {
                    notify!(self.edge_flag, self.polygon_data, is_boundary.into() => GLboolean);
                }
                notify!(self.vertex, self.polygon_data, data[corner.vertex] => usize);
            }
            notify!(self.end, self.polygon_data);
        }
        Ok(())
    }
}

/// Does the work, and then tells the program of its errors.
fn with_tessellator<R>(
    object: Object<GLUtesselator>,
    work: impl FnOnce(&mut Tessellator, &mut Callbacks) -> R,
) -> Option<R> {
    let (result, errors, callbacks) = object.with(|GLUtesselator { tessellator, callbacks }| {
        let result = attempt(|| Ok(work(tessellator, callbacks))).map_err(|code| tessellator.errors.push(code)).ok();
        (result, std::mem::take(&mut tessellator.errors), *callbacks)
    })?;
    errors.into_iter().for_each(|code| callbacks.report(code));
    result
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluNewTess() -> Object<GLUtesselator> {
    Object::create()
}

/// # Safety
/// `object` is not used again.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluDeleteTess(object: Object<GLUtesselator>) {
    with_tessellator(object, |tessellator, _| tessellator.require(TessStage::Idle));
    // SAFETY: the caller's promise.
    unsafe { object.delete() }
}

/// # Safety
/// `function` is null or has the signature that `which` asks for.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluTessCallback(object: Object<GLUtesselator>, which: GLenum, function: _GLUfuncptr) {
    let set = |tessellator: &mut Tessellator, callbacks: &mut Callbacks| {
        let callback = match which {
            GLU_TESS_BEGIN | GLU_TESS_BEGIN_DATA => &mut callbacks.begin,
            GLU_TESS_VERTEX | GLU_TESS_VERTEX_DATA => &mut callbacks.vertex,
            GLU_TESS_END | GLU_TESS_END_DATA => &mut callbacks.end,
            GLU_TESS_ERROR | GLU_TESS_ERROR_DATA => &mut callbacks.error,
            GLU_TESS_EDGE_FLAG | GLU_TESS_EDGE_FLAG_DATA => &mut callbacks.edge_flag,
            GLU_TESS_COMBINE | GLU_TESS_COMBINE_DATA => &mut callbacks.combine,
            _ => return tessellator.errors.push(GLU_INVALID_ENUM),
        };
        callback.set(which >= GLU_TESS_BEGIN_DATA, function);
    };
    with_tessellator(object, set);
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluGetTessProperty(object: Object<GLUtesselator>, which: GLenum, value: Out<GLdouble>) {
    value.set(with_tessellator(object, |tessellator, _| tessellator.property(which)))
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluTessVertex(
    object: Object<GLUtesselator>,
    position: ArrayMut<GLdouble, 3>,
    data: *mut c_void,
) {
    if let Some(position) = position.read() {
        with_tessellator(object, |tessellator, _| tessellator.add_vertex(position, data as usize));
    }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluTessEndPolygon(object: Object<GLUtesselator>) {
    let ended = with_tessellator(object, |tessellator, callbacks| (tessellator.end_polygon(), *callbacks));
    if let Some((polygon, callbacks)) = ended
        && let Err(code) =
            attempt(|| polygon.tessellate(!callbacks.edge_flag.is_set())).and_then(|made| callbacks.deliver(made))
    {
        callbacks.report(code);
    }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluTessProperty(object: Object<GLUtesselator>, which: GLenum, value: GLdouble) {
    with_tessellator(object, |tessellator, _| tessellator.set_property(which, value));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluTessNormal(object: Object<GLUtesselator>, x: GLdouble, y: GLdouble, z: GLdouble) {
    with_tessellator(object, |tessellator, _| tessellator.polygon.normal = [x, y, z]);
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluTessBeginPolygon(object: Object<GLUtesselator>, data: *mut c_void) {
    with_tessellator(object, |tessellator, _| tessellator.advance(TessStage::Idle, TessStage::Polygon));
    with_tessellator(object, |_, callbacks| callbacks.polygon_data = data as usize);
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluTessBeginContour(object: Object<GLUtesselator>) {
    with_tessellator(object, |tessellator, _| tessellator.advance(TessStage::Polygon, TessStage::Contour));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluTessEndContour(object: Object<GLUtesselator>) {
    with_tessellator(object, |tessellator, _| tessellator.advance(TessStage::Contour, TessStage::Polygon));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluBeginPolygon(object: Object<GLUtesselator>) {
    gluTessBeginPolygon(object, std::ptr::null_mut());
    gluTessBeginContour(object);
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluNextContour(object: Object<GLUtesselator>, _kind: GLenum) {
    gluTessEndContour(object);
    gluTessBeginContour(object);
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluEndPolygon(object: Object<GLUtesselator>) {
    gluTessEndContour(object);
    gluTessEndPolygon(object);
}
