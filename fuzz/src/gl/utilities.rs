//! GLU's images, matrices and quadrics, and GLUT's shapes.

use super::images::{image, internal};
use super::*;
use ferrogl::abi::glu::{image::*, matrix::*, quadric::*};
use ferrogl::abi::glut::shapes::*;
use ferrogl::abi::pointers::{Array, Out};
use ferrogl::glu::enums::{GLU_OUTSIDE, GLU_POINT, GLU_SMOOTH};

/// Few, or more than a quadric may have.
fn slices(s: &mut Entropy) -> i32 {
    if s.one_in(16) { i32::MAX } else { s.count(6) }
}

unsafe fn quadric(s: &mut Entropy) {
    let quadric = gluNewQuadric();
    gluQuadricDrawStyle(quadric, s.from(GLU_POINT, 4));
    gluQuadricNormals(quadric, s.from(GLU_SMOOTH, 3));
    gluQuadricOrientation(quadric, s.from(GLU_OUTSIDE, 2));
    gluQuadricTexture(quadric, s.byte() & 1);
    match s.below(3) {
        0 => gluSphere(quadric, s.double(), slices(s), s.count(5)),
        1 => gluCylinder(quadric, s.double(), s.double(), s.double(), slices(s), s.count(5)),
        _ => gluPartialDisk(quadric, s.double(), s.double(), slices(s), s.count(5), s.double(), s.double() * 200.0),
    }
    gluDeleteQuadric(quadric);
}

unsafe fn with_image(s: &mut Entropy) {
    let (i, other) = (image(s), image(s));
    // GLU knows no pixel buffers, so an offset would be a wild pointer.
    let client = |pointer: *mut c_void, valid: *mut c_void| if pointer == valid { valid } else { std::ptr::null_mut() };
    let (from, to, internal) = (client(i.from, memory()), client(other.to, answer()), internal(s) as i32);
    let (from, to) = (ImageIn::new(from), ImageOut::new(to));
    let [level, base, max] = [(); 3].map(|()| s.integer(4));
    match s.below(5) {
        0 => gluScaleImage(i.format, i.w, i.h, i.kind, from, other.w, other.h, other.kind, to),
        1 => gluBuild1DMipmaps(GL_TEXTURE_1D, internal, i.w, i.format, i.kind, from),
        2 => gluBuild2DMipmaps(s.from(GL_TEXTURE_2D, 2), internal, i.w, i.h, i.format, i.kind, from),
        3 => gluBuild3DMipmaps(GL_TEXTURE_3D, internal, i.w, i.h, i.d, i.format, i.kind, from),
        _ => gluBuild2DMipmapLevels(GL_TEXTURE_2D, internal, i.w, i.h, i.format, i.kind, level, base, max, from),
    };
}

pub const CALLS: &[Call] = calls! { s:
    quadric(s);
    with_image(s);
    with_image(s);
    gluPerspective(s.double() * 90.0, s.double(), s.double(), s.double());
    { let [a, b, c, d, e, f, g, h, i] = s.doubles(); gluLookAt(a, b, c, d, e, f, g, h, i) };
    gluPickMatrix(s.double(), s.double(), s.double(), s.double(), Array::new([(); 4].map(|()| s.integer(9)).as_ptr()));
    gluUnProject(s.double(), s.double(), s.double(),
        Array::new(s.doubles::<16>().as_ptr()), Array::new(s.doubles::<16>().as_ptr()),
        Array::new([(); 4].map(|()| s.integer(9)).as_ptr()),
        Out::new(answer()), Out::new(answer()), Out::new(answer()));
    s.pick(&[glutSolidSphere, glutWireSphere])(s.double(), s.count(6), s.count(6));
    s.pick(&[glutSolidCone, glutWireCone, glutSolidCylinder, glutWireCylinder, glutSolidTorus, glutWireTorus])(
        s.double(), s.double(), s.count(6), s.count(6));
    glutSolidCube(s.double());
    glutWireSierpinskiSponge(s.count(3), Array::new(s.doubles::<3>().as_ptr()), s.double());
};
