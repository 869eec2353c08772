//! Curves, surfaces and trims with bad knots, points and tolerances, drawn or sent to callbacks.

use crate::entropy::Entropy;
use ferrogl::abi::glu::nurbs::*;
use ferrogl::abi::pointers::{Array, Object};
use ferrogl::context::enums::*;
use ferrogl::glu::enums::*;

const MAX_POINTS: usize = 7;
const MAX_STRIDE: usize = 4 * MAX_POINTS;

extern "C" fn ignore(_: usize) {}

/// An order and its knots, which mostly rise.
fn knots(s: &mut Entropy) -> (i32, Vec<f32>) {
    let order = 2 + s.below(3);
    let count = 2 * order + s.below(MAX_POINTS - order - 2);
    let step = if s.one_in(8) { s.float() } else { 1.0 / (count + 1 - 2 * order) as f32 };
    let mut knots: Vec<f32> =
        (0..count).map(|i| (i.clamp(order - 1, count - order) + 1 - order) as f32 * step).collect();
    while s.one_in(6) {
        knots[s.below(count)] = s.float();
    }
    (if s.one_in(16) { s.integer(40) } else { order as i32 }, knots)
}

/// Enough for any counts and strides that this file makes.
fn points(s: &mut Entropy) -> Vec<f32> {
    let is_tame = !s.one_in(3);
    let some: Vec<f32> = (0..=s.below(24)).map(|_| if is_tame { s.below(9) as f32 / 8.0 } else { s.float() }).collect();
    some.into_iter().cycle().take(4 * MAX_POINTS * MAX_STRIDE).collect()
}

fn stride(s: &mut Entropy, usual: i32) -> i32 {
    if s.one_in(12) { s.count(MAX_STRIDE) } else { usual }
}

unsafe fn curve(s: &mut Entropy, nurbs: Object<GLUnurbs>, target: u32) {
    let ((order, mut knots), mut points) = (knots(s), points(s));
    gluNurbsCurve(nurbs, knots.len() as i32, knots.as_mut_ptr(), stride(s, 4), points.as_mut_ptr(), order, target);
}

unsafe fn surface(s: &mut Entropy, nurbs: Object<GLUnurbs>, target: u32) {
    let ((s_order, mut u), (t_order, mut v), mut points) = (knots(s), knots(s), points(s));
    let (s_count, t_count, s_stride, t_stride) = (u.len() as i32, v.len() as i32, stride(s, 20), stride(s, 4));
    let (u, v, points) = (u.as_mut_ptr(), v.as_mut_ptr(), points.as_mut_ptr());
    gluNurbsSurface(nurbs, s_count, u, t_count, v, s_stride, t_stride, points, s_order, t_order, target);
}

unsafe fn trim(s: &mut Entropy, nurbs: Object<GLUnurbs>) {
    gluBeginTrim(nurbs);
    if s.one_in(4) {
        let target = s.from(GLU_MAP1_TRIM_2, 2);
        curve(s, nurbs, target);
    } else {
        let (mut points, count) = (points(s), s.count(MAX_POINTS + 3));
        points.copy_within(..4, 4 * (count.max(1) as usize - 1));
        gluPwlCurve(nurbs, count, points.as_mut_ptr(), stride(s, 4), s.from(GLU_MAP1_TRIM_2, 2));
    }
    gluEndTrim(nurbs);
}

unsafe fn shape(s: &mut Entropy, nurbs: Object<GLUnurbs>) {
    let is_surface = !s.one_in(4);
    let (add, first_target): (unsafe fn(&mut Entropy, _, _), _) =
        if is_surface { (surface, GL_MAP2_COLOR_4) } else { (curve, GL_MAP1_COLOR_4) };
    if is_surface {
        gluBeginSurface(nurbs)
    } else {
        gluBeginCurve(nurbs)
    }
    let position = s.from(first_target + 7, 2);
    add(s, nurbs, position);
    while s.one_in(3) {
        let attribute = s.from(first_target, 9);
        add(s, nurbs, attribute);
    }
    while is_surface && s.one_in(2) {
        trim(s, nurbs);
    }
    if is_surface { gluEndSurface(nurbs) } else { gluEndCurve(nurbs) }
}

unsafe fn step(s: &mut Entropy, nurbs: Object<GLUnurbs>) {
    let methods = [
        GLU_PATH_LENGTH,
        GLU_PARAMETRIC_ERROR,
        GLU_DOMAIN_DISTANCE,
        GLU_OBJECT_PATH_LENGTH,
        GLU_OBJECT_PARAMETRIC_ERROR,
    ];
    let displays = [GLU_FILL, GLU_OUTLINE_POLYGON, GLU_OUTLINE_PATCH];
    match s.below(12) {
        0 => gluNurbsProperty(nurbs, s.from(GLU_AUTO_LOAD_MATRIX, 8), s.float()),
        1 => gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, s.among(&methods) as f32),
        2 => gluNurbsProperty(nurbs, GLU_DISPLAY_MODE, s.among(&displays) as f32),
        3 => gluNurbsProperty(nurbs, GLU_NURBS_MODE, s.from(GLU_NURBS_TESSELLATOR, 2) as f32),
        4 => gluNurbsCallback(nurbs, s.from(GLU_NURBS_BEGIN, 12), crate::callback(ignore as _)),
        5 => {
            let viewport = [(); 4].map(|()| s.integer(100));
            gluLoadSamplingMatrices(
                nurbs,
                Array::new(s.floats::<16>().as_ptr()),
                Array::new(s.floats::<16>().as_ptr()),
                Array::new(viewport.as_ptr()),
            );
        }
        6 => s.pick(&[gluBeginCurve, gluEndCurve, gluBeginSurface, gluEndSurface, gluBeginTrim, gluEndTrim])(nurbs),
        _ => shape(s, nurbs),
    }
}

pub fn run(bytes: &[u8]) {
    let s = &mut Entropy(bytes);
    // SAFETY: the object lives to the end, and the arrays are as long as the counts and strides say.
    crate::in_new_context(|| unsafe {
        let nurbs = gluNewNurbsRenderer();
        while !s.is_spent() {
            step(s, nurbs);
        }
        gluDeleteNurbsRenderer(nurbs);
    });
}
