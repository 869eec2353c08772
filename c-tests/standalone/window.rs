//! The window systems with no display.

mod glut;
mod output;
mod script;

use crate::support::reporter::Run;
use crate::support::{compile, on_ferrogl, succeed};

#[test]
fn osmesa_fills_the_programs_buffer() {
    succeed(&mut on_ferrogl(compile("standalone/window/osmesa.c", &[])));
}

#[test]
fn osmesa_saves_its_last_flush() {
    let mut command = on_ferrogl(compile("standalone/window/osmesa.c", &[]));
    let picture = Run::of(command.arg("rows_start"), &[("OUTPUT", "a.png")]).ok().picture("a.png");
    assert_eq!((picture.size, picture.pixel(0, 2), picture.pixel(0, 0)), ([4, 3], [255, 255, 255], [51, 102, 153]));
}
