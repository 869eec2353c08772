//! GLUT's shapes.

use crate::abi::pointers::ArrayMut;
use crate::context::types::*;
use crate::explain::as_one_call;
use crate::glut::shapes::{self, GlutShape, Polyhedron, Style, TeaSet};
use std::ffi::c_int;

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSolidSphere(radius: f64, slices: GLint, stacks: GLint) {
    as_one_call("glutSolidSphere", &[radius, slices.into(), stacks.into()], || {
        shapes::draw(GlutShape::Sphere { slices, stacks }, Style::Solid, [radius; 2])
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutWireSphere(radius: f64, slices: GLint, stacks: GLint) {
    as_one_call("glutWireSphere", &[radius, slices.into(), stacks.into()], || {
        shapes::draw(GlutShape::Sphere { slices, stacks }, Style::Wire, [radius; 2])
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSolidCone(base: f64, height: f64, slices: GLint, stacks: GLint) {
    as_one_call("glutSolidCone", &[base, height, slices.into(), stacks.into()], || {
        shapes::draw(GlutShape::Cone { slices, stacks }, Style::Solid, [base, height])
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutWireCone(base: f64, height: f64, slices: GLint, stacks: GLint) {
    as_one_call("glutWireCone", &[base, height, slices.into(), stacks.into()], || {
        shapes::draw(GlutShape::Cone { slices, stacks }, Style::Wire, [base, height])
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSolidCylinder(radius: f64, height: f64, slices: GLint, stacks: GLint) {
    as_one_call("glutSolidCylinder", &[radius, height, slices.into(), stacks.into()], || {
        shapes::draw(GlutShape::Cylinder { slices, stacks }, Style::Solid, [radius, height])
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutWireCylinder(radius: f64, height: f64, slices: GLint, stacks: GLint) {
    as_one_call("glutWireCylinder", &[radius, height, slices.into(), stacks.into()], || {
        shapes::draw(GlutShape::Cylinder { slices, stacks }, Style::Wire, [radius, height])
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSolidTorus(inner_radius: f64, outer_radius: f64, sides: GLint, rings: GLint) {
    as_one_call("glutSolidTorus", &[inner_radius, outer_radius, sides.into(), rings.into()], || {
        shapes::draw(GlutShape::Torus { sides, rings }, Style::Solid, [inner_radius, outer_radius])
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutWireTorus(inner_radius: f64, outer_radius: f64, sides: GLint, rings: GLint) {
    as_one_call("glutWireTorus", &[inner_radius, outer_radius, sides.into(), rings.into()], || {
        shapes::draw(GlutShape::Torus { sides, rings }, Style::Wire, [inner_radius, outer_radius])
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSolidCube(size: f64) {
    as_one_call("glutSolidCube", &[size], || {
        shapes::draw(GlutShape::Polyhedron(Polyhedron::Cube), Style::Solid, [size; 2])
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutWireCube(size: f64) {
    as_one_call("glutWireCube", &[size], || {
        shapes::draw(GlutShape::Polyhedron(Polyhedron::Cube), Style::Wire, [size; 2])
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSolidTetrahedron() {
    as_one_call("glutSolidTetrahedron", &[], || {
        shapes::draw(GlutShape::Polyhedron(Polyhedron::Tetrahedron), Style::Solid, [1.0; 2])
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutWireTetrahedron() {
    as_one_call("glutWireTetrahedron", &[], || {
        shapes::draw(GlutShape::Polyhedron(Polyhedron::Tetrahedron), Style::Wire, [1.0; 2])
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSolidOctahedron() {
    as_one_call("glutSolidOctahedron", &[], || {
        shapes::draw(GlutShape::Polyhedron(Polyhedron::Octahedron), Style::Solid, [1.0; 2])
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutWireOctahedron() {
    as_one_call("glutWireOctahedron", &[], || {
        shapes::draw(GlutShape::Polyhedron(Polyhedron::Octahedron), Style::Wire, [1.0; 2])
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSolidDodecahedron() {
    as_one_call("glutSolidDodecahedron", &[], || {
        shapes::draw(GlutShape::Polyhedron(Polyhedron::Dodecahedron), Style::Solid, [1.0; 2])
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutWireDodecahedron() {
    as_one_call("glutWireDodecahedron", &[], || {
        shapes::draw(GlutShape::Polyhedron(Polyhedron::Dodecahedron), Style::Wire, [1.0; 2])
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSolidIcosahedron() {
    as_one_call("glutSolidIcosahedron", &[], || {
        shapes::draw(GlutShape::Polyhedron(Polyhedron::Icosahedron), Style::Solid, [1.0; 2])
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutWireIcosahedron() {
    as_one_call("glutWireIcosahedron", &[], || {
        shapes::draw(GlutShape::Polyhedron(Polyhedron::Icosahedron), Style::Wire, [1.0; 2])
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSolidRhombicDodecahedron() {
    as_one_call("glutSolidRhombicDodecahedron", &[], || {
        shapes::draw(GlutShape::Polyhedron(Polyhedron::RhombicDodecahedron), Style::Solid, [1.0; 2])
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutWireRhombicDodecahedron() {
    as_one_call("glutWireRhombicDodecahedron", &[], || {
        shapes::draw(GlutShape::Polyhedron(Polyhedron::RhombicDodecahedron), Style::Wire, [1.0; 2])
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSolidTeapot(size: f64) {
    as_one_call("glutSolidTeapot", &[size], || shapes::draw(GlutShape::TeaSet(TeaSet::Pot), Style::Solid, [size; 2]));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutWireTeapot(size: f64) {
    as_one_call("glutWireTeapot", &[size], || shapes::draw(GlutShape::TeaSet(TeaSet::Pot), Style::Wire, [size; 2]));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSolidTeacup(size: f64) {
    as_one_call("glutSolidTeacup", &[size], || shapes::draw(GlutShape::TeaSet(TeaSet::Cup), Style::Solid, [size; 2]));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutWireTeacup(size: f64) {
    as_one_call("glutWireTeacup", &[size], || shapes::draw(GlutShape::TeaSet(TeaSet::Cup), Style::Wire, [size; 2]));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSolidTeaspoon(size: f64) {
    as_one_call("glutSolidTeaspoon", &[size], || {
        shapes::draw(GlutShape::TeaSet(TeaSet::Spoon), Style::Solid, [size; 2])
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutWireTeaspoon(size: f64) {
    as_one_call("glutWireTeaspoon", &[size], || shapes::draw(GlutShape::TeaSet(TeaSet::Spoon), Style::Wire, [size; 2]));
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutSolidSierpinskiSponge(levels: c_int, offset: ArrayMut<f64, 3>, scale: f64) {
    as_one_call("glutSolidSierpinskiSponge", &[levels.into(), scale], || {
        shapes::draw_sponge(Style::Solid, levels, offset.read().unwrap_or_default(), scale)
    });
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glutWireSierpinskiSponge(levels: c_int, offset: ArrayMut<f64, 3>, scale: f64) {
    as_one_call("glutWireSierpinskiSponge", &[levels.into(), scale], || {
        shapes::draw_sponge(Style::Wire, levels, offset.read().unwrap_or_default(), scale)
    });
}
