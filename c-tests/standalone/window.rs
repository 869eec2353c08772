//! The window systems with no display.

mod glut;
mod output;

use crate::support::reporter::Run;
use crate::support::{compile, library_folder, on_ferrogl, plain, succeed};

#[test]
fn osmesa_fills_the_programs_buffer() {
    succeed(&mut on_ferrogl(compile("standalone/window/osmesa.c", &[])));
}

#[test]
fn a_colour_index_window_holds_indices_and_shows_their_colours() {
    let program = compile("standalone/window/color_index.c", &[]);
    succeed(&mut on_ferrogl(&program));
    let picture = Run::of(on_ferrogl(&program).arg("shown_through"), &[("OUTPUT", "a.png")]).ok().picture("a.png");
    assert_eq!(picture.pixel(5, 5), [51, 102, 153]);
}

#[test]
fn osmesa_saves_its_last_flush() {
    let mut command = on_ferrogl(compile("standalone/window/osmesa.c", &[]));
    let picture = Run::of(command.arg("rows_start"), &[("OUTPUT", "a.png")]).ok().picture("a.png");
    assert_eq!((picture.size, picture.pixel(0, 2), picture.pixel(0, 0)), ([4, 3], [255, 255, 255], [51, 102, 153]));
}

#[test]
fn dlopen_finds_ferrogl_under_every_name() {
    let program = compile("standalone/window/opens_by_name.c", &["-ldl"]);
    let versioned = [
        "libEGL.so.1",
        "libGLX.so.0",
        "libOpenGL.so.0",
        "libOSMesa.so.6",
        "libOSMesa.so.8",
        "libglut.so.3",
        "libGL.so.1",
    ];
    let unversioned = ["libEGL.so", "libGLX.so", "libOpenGL.so", "libOSMesa.so", "libglut.so", "libGL.so"];
    succeed(plain(&program).env("LD_PRELOAD", library_folder().join("libGL.so.1")).args(unversioned).args(versioned));
    for name in unversioned {
        succeed(on_ferrogl(&program).arg(name).args(versioned).args(unversioned));
    }
}

#[test]
fn loose_callers_are_served() {
    succeed(&mut on_ferrogl(compile("standalone/window/loose_callers.c", &["-D_GNU_SOURCE", "-ldl"])));
}
