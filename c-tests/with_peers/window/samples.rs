//! Samples through each window system and toolkit, and the same on Mesa under `ferrogl compare`.

use crate::support::command::Shell;
use crate::support::xvfb::Xvfb;
use crate::support::{compile, on_ferrogl, stdout, succeed};
use std::path::{Path, PathBuf};

const DOORS: [&str; 9] = ["glut", "glut-string", "glut-game", "glut-child", "glx", "egl", "sdl", "glfw", "glfw-egl"];

fn program() -> PathBuf {
    compile("with_peers/window/samples.c", &["-lX11", "-lSDL2", "-lglfw"])
}

fn granted(program: &Path, server: &Xvfb, version: &str, words: &str) -> String {
    let mut command = on_ferrogl(program);
    command.args(words.split(' ')).env("DISPLAY", &server.display).env("FERROGL_GL_VERSION", version);
    stdout(&succeed(&mut command)).trim().to_owned()
}

#[test]
fn any_request_for_samples_gets_four_and_no_request_gets_none() {
    let program = program();
    for server in [Xvfb::start(), Xvfb::with("-screen 0 640x480x24 -extension GLX")] {
        for door in DOORS {
            for (wanted, expected) in [("0", "0"), ("4", "4"), ("16", "4"), ("8 srgb", "4"), ("0 srgb", "0")] {
                assert_eq!(granted(&program, &server, "", &format!("{door} {wanted}")), expected, "{door} {wanted}");
            }
        }
    }
}

#[test]
fn samples_have_visuals_of_their_own() {
    let (program, server) = (program(), Xvfb::start());
    assert_eq!(granted(&program, &server, "", "glx-search 4"), "4");
    assert_eq!(granted(&program, &server, "", "glx-search 0"), "0");
    assert_eq!(granted(&program, &server, "1.5", "glx-search 4"), "none");
}

#[test]
fn the_first_release_has_no_samples() {
    let (program, server) = (program(), Xvfb::start());
    for door in DOORS {
        let expected = if door.starts_with("glut") || door.starts_with("glfw") { "0" } else { "none" };
        assert_eq!(granted(&program, &server, "1.5", &format!("{door} 4")), expected, "{door}");
    }
}

#[test]
fn compare_gives_mesa_the_same_samples() {
    let (shell, program) = (Shell::default(), program());
    let forced = ["glut", "glx", "sdl", "glfw", "glfw-egl"].map(|door| ("--antialias", door, 0));
    let asked = ["glut", "glx", "sdl", "glfw"].map(|door| ("", door, 8));
    let refused = ["glut", "glfw"].map(|door| ("--gl-version 1.5", door, 4));
    for (option, door, wanted) in [&forced[..], &asked, &refused].concat() {
        let report = shell.report(0, &format!("compare --tolerance 0 {option} {} {door} {wanted}", program.display()));
        assert_eq!(report["samples_differ"], false, "{option} {door}");
        // A single sample of each pixel would leave all of the outline unequal.
        assert!(report["frames"][0]["pixels"]["unequal_pixels"].as_u64().unwrap() < 150, "{option} {door}");
    }
}

#[test]
fn compare_gives_mesa_the_same_extensions() {
    let shell = Shell::default().with("standalone/goldens/curious.c");
    shell.expect(0, "compare --gl-version 1.5 ./curious glut");
    shell.expect(0, "compare ./curious glut");
}
