//! GLU, and GLUT's shapes and fonts, against values from the specifications.

use crate::support::{compile, on_ferrogl, succeed};

fn check(name: &str) {
    succeed(&mut on_ferrogl(compile(&format!("standalone/glu/{name}.c"), &[])));
}

#[test]
fn matrices_and_strings() {
    check("matrices");
}

#[test]
fn tessellator() {
    check("tessellator");
}

#[test]
fn nurbs() {
    check("nurbs");
}

#[test]
fn images() {
    check("images");
}

#[test]
fn quadrics_shapes_and_fonts() {
    check("shapes");
}
