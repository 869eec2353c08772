//! Polygons that touch, overlap and cross themselves, with calls out of order.

use crate::entropy::Entropy;
use ferrogl::abi::glu::tess::*;
use ferrogl::abi::pointers::Array;
use ferrogl::context::enums::GL_TRIANGLES;
use ferrogl::glu::enums::*;
use std::ffi::c_void;

/// What the callbacks have heard. A vertex's data is its number, from 1.
#[derive(Default)]
struct Heard {
    known_vertices: usize,
    open_mode: Option<u32>,
    corners: usize,
}

thread_local!(static HEARD: std::cell::RefCell<Heard> = Default::default());

fn new_vertex() -> usize {
    HEARD.with_borrow_mut(|heard| {
        heard.known_vertices += 1;
        heard.known_vertices
    })
}

extern "C" fn begin(mode: u32) {
    HEARD.with_borrow_mut(|heard| {
        assert_eq!(heard.open_mode.replace(mode), None);
        heard.corners = 0;
    });
}

extern "C" fn vertex(number: usize) {
    HEARD.with_borrow_mut(|heard| {
        assert!(heard.open_mode.is_some() && (1..=heard.known_vertices).contains(&number));
        heard.corners += 1;
    });
}

extern "C" fn end() {
    HEARD.with_borrow_mut(|heard| assert!(heard.open_mode.take().unwrap() != GL_TRIANGLES || heard.corners % 3 == 0));
}

extern "C" fn combine(position: &[f64; 3], _: &[usize; 4], weights: &[f32; 4], made: &mut usize) {
    assert!(position.iter().all(|x| x.is_finite()), "{position:?}");
    assert!((weights.iter().sum::<f32>() - 1.0).abs() < 1e-3, "{weights:?}");
    *made = new_vertex();
}

extern "C" fn edge_flag(_: u8) {}

fn coordinate(s: &mut Entropy, style: usize) -> f64 {
    match style {
        0 => s.below(5) as f64,
        1 => s.byte().into(),
        2 => s.below(5) as f64 / 3.0 + s.pick(&[0.0, 1e-16, -1e-15, 1e-9]),
        _ => s.double(),
    }
}

pub fn run(bytes: &[u8]) {
    let s = &mut Entropy(bytes);
    let (style, scale) = (s.below(4), s.pick(&[1.0, 1.0, 1.0, 1e-300, 1e-160, 1e30, 1e147]));
    // SAFETY: the object lives to the end, and each callback has its signature.
    unsafe {
        let tess = gluNewTess();
        let set = |which, function: *const ()| gluTessCallback(tess, which, crate::callback(function));
        set(GLU_TESS_BEGIN, begin as _);
        set(GLU_TESS_VERTEX, vertex as _);
        set(GLU_TESS_END, end as _);
        set(GLU_TESS_COMBINE, combine as _);
        while !s.is_spent() {
            match s.byte() {
                0 => gluTessBeginPolygon(tess, std::ptr::null_mut()),
                1..3 => gluTessEndPolygon(tess),
                3 => gluTessBeginContour(tess),
                4 => gluTessEndContour(tess),
                5..20 => gluNextContour(tess, s.bits()),
                20..24 => gluTessProperty(tess, GLU_TESS_WINDING_RULE, s.from(GLU_TESS_WINDING_ODD, 5).into()),
                24..27 => gluTessProperty(tess, s.from(GLU_TESS_BOUNDARY_ONLY, 2), s.double()),
                27 => gluTessNormal(tess, s.double(), s.double(), s.double()),
                28 => set(GLU_TESS_EDGE_FLAG, edge_flag as _),
                29 => set(GLU_TESS_COMBINE, s.pick(&[combine as _, std::ptr::null()])),
                kind => {
                    let position = [0, 1, 2].map(|axis| match axis {
                        2 if kind < 250 => 0.0,
                        _ => coordinate(s, style) * scale,
                    });
                    gluTessVertex(tess, Array::new(position.as_ptr()), new_vertex() as *mut c_void);
                }
            }
        }
        gluEndPolygon(tess);
        gluDeleteTess(tess);
    }
}
