//! Vertices, arrays, buffers, lists and evaluators.

use super::*;
use std::cell::Cell;

thread_local!(pub static USES_CLIENT_ARRAYS: Cell<bool> = const { Cell::new(false) });

const TYPES: [u32; 8] =
    [GL_FLOAT, GL_DOUBLE, GL_BYTE, GL_UNSIGNED_BYTE, GL_SHORT, GL_UNSIGNED_SHORT, GL_INT, GL_UNSIGNED_INT];

fn mode(s: &mut Entropy) -> u32 {
    s.integer(10) as u32
}

/// An index, a count or a stride.
fn extent(s: &mut Entropy) -> i32 {
    if USES_CLIENT_ARRAYS.get() { s.count(40) } else { s.integer(40) }
}

fn array(s: &mut Entropy) -> *mut c_void {
    pointer(s, GL_ARRAY_BUFFER_BINDING, memory(), USES_CLIENT_ARRAYS.get())
}

fn buffer(s: &mut Entropy) -> u32 {
    s.among(&[GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER, GL_PIXEL_PACK_BUFFER, GL_PIXEL_UNPACK_BUFFER])
}

/// A count, a type and the indices.
fn elements(s: &mut Entropy) -> (i32, u32, *const c_void) {
    let count = extent(s);
    let kind = if USES_CLIENT_ARRAYS.get() { GL_UNSIGNED_BYTE } else { s.among(&TYPES) };
    (count, kind, pointer(s, GL_ELEMENT_ARRAY_BUFFER_BINDING, memory(), count < 40))
}

unsafe fn fill_buffer(s: &mut Entropy, target: u32) {
    let size = if s.one_in(16) { s.pick(&[-1, 1 << 50, isize::MAX, isize::MIN]) } else { s.below(2000) as isize };
    glBufferData(target, size, if size < 2000 { memory() } else { std::ptr::null() }, s.from(GL_STREAM_DRAW, 11));
}

fn vertex(s: &mut Entropy) {
    match s.below(10) {
        0 => glColor4f(s.float(), s.float(), s.float(), s.float()),
        1 => glNormal3f(s.float(), s.float(), s.float()),
        2 => glMultiTexCoord4f(s.from(GL_TEXTURE0, 9), s.float(), s.float(), s.float(), s.float()),
        3 => glTexCoord2d(s.double(), s.double()),
        4 => glEdgeFlag(s.byte() & 1),
        5 => glFogCoordf(s.float()),
        _ => {}
    }
    match s.below(4) {
        0 => glVertex4f(s.float(), s.float(), s.float(), s.float()),
        1 => glVertex3d(s.double(), s.double(), s.double()),
        _ => glVertex2f(s.float(), s.float()),
    }
}

fn primitive(s: &mut Entropy) {
    glBegin(mode(s));
    (0..s.below(9)).for_each(|_| vertex(s));
    glEnd();
}

/// A few steps of a grid, anywhere.
fn steps(s: &mut Entropy) -> [i32; 2] {
    let first = s.integer(4);
    [first, first.saturating_add(s.count(5))]
}

pub const DRAWS: &[Call] = calls! { s:
    primitive(s);
    primitive(s);
    primitive(s);
    glRectf(s.float(), s.float(), s.float(), s.float());
    glDrawArrays(mode(s), extent(s), extent(s));
    { let (count, kind, indices) = elements(s); glDrawElements(mode(s), count, kind, indices) };
    { let (count, kind, indices) = elements(s); glDrawRangeElements(mode(s), name(s), s.bits(), count, kind, indices) };
    glCallList(name(s));
    { glNewList(name(s), s.from(GL_COMPILE, 2)); (0..s.below(4)).for_each(|_| s.pick(DRAWS)(s)); glEndList() };
    { let ([a, b], [c, d]) = (steps(s), steps(s)); glEvalMesh2(s.from(GL_POINT, 3), a, b, c, d) };
    glClear(s.bits() & s.pick(&[0x4700, 0x4700, !0]));
};

pub const CALLS: &[Call] = calls! { s:
    { glBegin(mode(s)); (0..s.below(6)).for_each(|_| s.pick(CALLS)(s)); if !s.one_in(8) { glEnd() } };
    glEnd();
    vertex(s);
    glVertex4i(s.integer(2), s.integer(2), s.integer(2), s.integer(2));
    glColor3i(s.integer(2), s.integer(2), s.integer(2));
    glSecondaryColor3f(s.float(), s.float(), s.float());
    glIndexf(s.float());
    glMaterialfv(s.among(&[GL_FRONT, GL_BACK, GL_FRONT_AND_BACK]),
        accepted!(s, |e| glMaterialfv(GL_FRONT, e, [0.0; 4].as_ptr())), s.floats::<4>().as_ptr());

    glVertexPointer(s.integer(5), s.among(&TYPES), extent(s), array(s));
    glColorPointer(s.integer(5), s.among(&TYPES), extent(s), array(s));
    glSecondaryColorPointer(s.integer(5), s.among(&TYPES), extent(s), array(s));
    glTexCoordPointer(s.integer(5), s.among(&TYPES), extent(s), array(s));
    glNormalPointer(s.among(&TYPES), extent(s), array(s));
    glFogCoordPointer(s.among(&TYPES), extent(s), array(s));
    glIndexPointer(s.among(&TYPES), extent(s), array(s));
    glEdgeFlagPointer(extent(s), array(s));
    glInterleavedArrays(s.from(GL_V2F, 14), extent(s), array(s));
    glEnableClientState(accepted!(s, |e| glEnableClientState(e)));
    glDisableClientState(accepted!(s, |e| glDisableClientState(e)));
    glClientActiveTexture(s.from(GL_TEXTURE0, 9));
    glLockArraysEXT(extent(s), extent(s));
    glUnlockArraysEXT();
    glArrayElement(extent(s));
    glMultiDrawArrays(mode(s), [extent(s), extent(s)].as_ptr(), [extent(s), extent(s)].as_ptr(), s.count(3));
    { let (n, kind, at) = elements(s); glMultiDrawElements(mode(s), [n; 2].as_ptr(), kind, [at; 2].as_ptr(), s.count(3)) };
    glPushClientAttrib(s.bits());
    glPopClientAttrib();

    glGenBuffers(s.count(5), answer());
    glDeleteBuffers(s.count(5), names(s).as_ptr());
    glBindBuffer(buffer(s), name(s));
    { let target = buffer(s); glBindBuffer(target, name(s)); fill_buffer(s, target) };
    { glBindBuffer(GL_ARRAY_BUFFER, 1); fill_buffer(s, GL_ARRAY_BUFFER); glInterleavedArrays(s.from(GL_V2F, 14), 0, array(s)) };
    glBufferSubData(buffer(s), s.integer(99) as isize, s.integer(99) as isize, memory());
    glGetBufferSubData(buffer(s), (s.integer(2) as isize) << 32, s.integer(99) as isize, answer());
    glMapBuffer(buffer(s), s.from(GL_READ_ONLY, 3));
    glUnmapBuffer(buffer(s));
    glGetBufferParameteriv(buffer(s), s.from(GL_BUFFER_SIZE, 2), answer());

    glNewList(name(s), s.from(GL_COMPILE, 2));
    glEndList();
    glEndList();
    glGenLists(s.integer(4));
    glDeleteLists(name(s), s.integer(4));
    glListBase(name(s));
    glCallList(name(s));
    glCallLists(s.count(5), s.from(GL_BYTE, 10), names(s).as_ptr().cast());

    glMap1f(s.from(GL_MAP1_COLOR_4, 9), s.float(), s.float(), s.count(9), s.integer(32), memory());
    glMap2f(s.from(GL_MAP2_COLOR_4, 9), s.float(), s.float(), s.count(9), s.integer(5), s.float(), s.float(), s.count(9),
        s.integer(32), memory());
    glMapGrid1f(s.integer(5), s.float(), s.float());
    glMapGrid2d(s.integer(5), s.double(), s.double(), s.integer(5), s.double(), s.double());
    glEvalCoord1f(s.float());
    glEvalCoord2d(s.double(), s.double());
    glEvalPoint2(s.integer(5), s.integer(5));
    { let [first, last] = steps(s); glEvalMesh1(s.from(GL_POINT, 2), first, last) };
    glGetMapiv(s.from(GL_MAP2_COLOR_4, 9), s.from(GL_COEFF, 3), answer());

    glFeedbackBuffer(s.count(99), s.from(GL_2D, 5), answer());
    glSelectBuffer(s.count(20), answer());
    glRenderMode(s.from(GL_RENDER, 3));
    glPassThrough(s.float());
    glInitNames();
    glLoadName(s.bits());
    (0..s.below(140)).for_each(|name| glPushName(name as u32));
    glPopName();
    glGenQueries(s.count(5), answer());
    glDeleteQueries(s.count(5), names(s).as_ptr());
    glBeginQuery(s.from(GL_SAMPLES_PASSED, 1), name(s));
    glEndQuery(s.from(GL_SAMPLES_PASSED, 1));
    glGetQueryObjectiv(name(s), s.from(GL_QUERY_RESULT, 2), answer());
};
