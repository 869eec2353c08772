//! GLUT's shapes.

use crate::abi::memory::read_array;
use crate::context::types::*;
use crate::glut::shapes::{self, Polyhedron, Shape, Style, TeaSet};
use std::ffi::c_int;

#[unsafe(no_mangle)]
pub extern "C" fn glutSolidSphere(radius: f64, slices: GLint, stacks: GLint) {
    shapes::draw(Shape::Sphere { slices, stacks }, Style::Solid, [radius; 2]);
}

#[unsafe(no_mangle)]
pub extern "C" fn glutWireSphere(radius: f64, slices: GLint, stacks: GLint) {
    shapes::draw(Shape::Sphere { slices, stacks }, Style::Wire, [radius; 2]);
}

#[unsafe(no_mangle)]
pub extern "C" fn glutSolidCone(base: f64, height: f64, slices: GLint, stacks: GLint) {
    shapes::draw(Shape::Cone { slices, stacks }, Style::Solid, [base, height]);
}

#[unsafe(no_mangle)]
pub extern "C" fn glutWireCone(base: f64, height: f64, slices: GLint, stacks: GLint) {
    shapes::draw(Shape::Cone { slices, stacks }, Style::Wire, [base, height]);
}

#[unsafe(no_mangle)]
pub extern "C" fn glutSolidCylinder(radius: f64, height: f64, slices: GLint, stacks: GLint) {
    shapes::draw(Shape::Cylinder { slices, stacks }, Style::Solid, [radius, height]);
}

#[unsafe(no_mangle)]
pub extern "C" fn glutWireCylinder(radius: f64, height: f64, slices: GLint, stacks: GLint) {
    shapes::draw(Shape::Cylinder { slices, stacks }, Style::Wire, [radius, height]);
}

#[unsafe(no_mangle)]
pub extern "C" fn glutSolidTorus(inner_radius: f64, outer_radius: f64, sides: GLint, rings: GLint) {
    shapes::draw(Shape::Torus { sides, rings }, Style::Solid, [inner_radius, outer_radius]);
}

#[unsafe(no_mangle)]
pub extern "C" fn glutWireTorus(inner_radius: f64, outer_radius: f64, sides: GLint, rings: GLint) {
    shapes::draw(Shape::Torus { sides, rings }, Style::Wire, [inner_radius, outer_radius]);
}

#[unsafe(no_mangle)]
pub extern "C" fn glutSolidCube(size: f64) {
    shapes::draw(Shape::Polyhedron(Polyhedron::Cube), Style::Solid, [size; 2]);
}

#[unsafe(no_mangle)]
pub extern "C" fn glutWireCube(size: f64) {
    shapes::draw(Shape::Polyhedron(Polyhedron::Cube), Style::Wire, [size; 2]);
}

#[unsafe(no_mangle)]
pub extern "C" fn glutSolidTetrahedron() {
    shapes::draw(Shape::Polyhedron(Polyhedron::Tetrahedron), Style::Solid, [1.0; 2]);
}

#[unsafe(no_mangle)]
pub extern "C" fn glutWireTetrahedron() {
    shapes::draw(Shape::Polyhedron(Polyhedron::Tetrahedron), Style::Wire, [1.0; 2]);
}

#[unsafe(no_mangle)]
pub extern "C" fn glutSolidOctahedron() {
    shapes::draw(Shape::Polyhedron(Polyhedron::Octahedron), Style::Solid, [1.0; 2]);
}

#[unsafe(no_mangle)]
pub extern "C" fn glutWireOctahedron() {
    shapes::draw(Shape::Polyhedron(Polyhedron::Octahedron), Style::Wire, [1.0; 2]);
}

#[unsafe(no_mangle)]
pub extern "C" fn glutSolidDodecahedron() {
    shapes::draw(Shape::Polyhedron(Polyhedron::Dodecahedron), Style::Solid, [1.0; 2]);
}

#[unsafe(no_mangle)]
pub extern "C" fn glutWireDodecahedron() {
    shapes::draw(Shape::Polyhedron(Polyhedron::Dodecahedron), Style::Wire, [1.0; 2]);
}

#[unsafe(no_mangle)]
pub extern "C" fn glutSolidIcosahedron() {
    shapes::draw(Shape::Polyhedron(Polyhedron::Icosahedron), Style::Solid, [1.0; 2]);
}

#[unsafe(no_mangle)]
pub extern "C" fn glutWireIcosahedron() {
    shapes::draw(Shape::Polyhedron(Polyhedron::Icosahedron), Style::Wire, [1.0; 2]);
}

#[unsafe(no_mangle)]
pub extern "C" fn glutSolidRhombicDodecahedron() {
    shapes::draw(Shape::Polyhedron(Polyhedron::RhombicDodecahedron), Style::Solid, [1.0; 2]);
}

#[unsafe(no_mangle)]
pub extern "C" fn glutWireRhombicDodecahedron() {
    shapes::draw(Shape::Polyhedron(Polyhedron::RhombicDodecahedron), Style::Wire, [1.0; 2]);
}

#[unsafe(no_mangle)]
pub extern "C" fn glutSolidTeapot(size: f64) {
    shapes::draw(Shape::TeaSet(TeaSet::Pot), Style::Solid, [size; 2]);
}

#[unsafe(no_mangle)]
pub extern "C" fn glutWireTeapot(size: f64) {
    shapes::draw(Shape::TeaSet(TeaSet::Pot), Style::Wire, [size; 2]);
}

#[unsafe(no_mangle)]
pub extern "C" fn glutSolidTeacup(size: f64) {
    shapes::draw(Shape::TeaSet(TeaSet::Cup), Style::Solid, [size; 2]);
}

#[unsafe(no_mangle)]
pub extern "C" fn glutWireTeacup(size: f64) {
    shapes::draw(Shape::TeaSet(TeaSet::Cup), Style::Wire, [size; 2]);
}

#[unsafe(no_mangle)]
pub extern "C" fn glutSolidTeaspoon(size: f64) {
    shapes::draw(Shape::TeaSet(TeaSet::Spoon), Style::Solid, [size; 2]);
}

#[unsafe(no_mangle)]
pub extern "C" fn glutWireTeaspoon(size: f64) {
    shapes::draw(Shape::TeaSet(TeaSet::Spoon), Style::Wire, [size; 2]);
}

/// # Safety
/// `offset` is null, which means the origin, or has 3 elements.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn glutSolidSierpinskiSponge(levels: c_int, offset: *mut f64, scale: f64) {
    shapes::draw_sponge(Style::Solid, levels, unsafe { read_array(offset) }.unwrap_or_default(), scale);
}

/// # Safety
/// `offset` is null, which means the origin, or has 3 elements.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn glutWireSierpinskiSponge(levels: c_int, offset: *mut f64, scale: f64) {
    shapes::draw_sponge(Style::Wire, levels, unsafe { read_array(offset) }.unwrap_or_default(), scale);
}
