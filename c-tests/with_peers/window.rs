//! GLX and EGL under Xvfb, and the programs and toolkits that use them.

mod glut;
mod samples;

use crate::support::reporter::Run;
use crate::support::xvfb::Xvfb;
use crate::support::{compile, library_folder, on_ferrogl, plain, root, scratch, stdout, succeed};
use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::path::Path;
use std::process::Command;

fn on_mesa(program: impl AsRef<OsStr>, server: &Xvfb) -> Command {
    let mut command = plain(program);
    command.env("DISPLAY", &server.display).env("MESA_GL_VERSION_OVERRIDE", "1.5");
    command
}

/// The program with ferrogl on its library path, and with ferrogl preloaded.
fn both_ways(program: impl AsRef<OsStr>, server: &Xvfb) -> [Command; 2] {
    let mut commands = [on_ferrogl(&program), plain(&program)];
    commands[1].env("LD_PRELOAD", library_folder().join("libGL.so.1"));
    commands.iter_mut().for_each(|command| _ = command.env("DISPLAY", &server.display));
    commands
}

#[test]
fn glx_needs_neither_the_servers_glx_nor_shared_memory_nor_24_bits() {
    let program = compile("with_peers/window/glx.c", &["-lX11"]);
    for server in [
        "-screen 0 640x480x24",
        "-screen 0 640x480x24 -extension GLX -extension MIT-SHM",
        "-screen 0 640x480x16",
        "-screen 0 640x480x30",
    ] {
        succeed(on_ferrogl(&program).env("DISPLAY", &Xvfb::with(server).display));
    }
}

#[test]
fn egl_draws_to_windows_and_with_no_display() {
    let program = compile("with_peers/window/egl.c", &["-lX11"]);
    succeed(on_ferrogl(&program).env("DISPLAY", &Xvfb::start().display));
    succeed(on_ferrogl(&program).arg("offscreen"));
    let run = Run::of(on_ferrogl(&program).arg("pbuffers_swap"), &[("OUTPUT", "%d.png"), ("FRAMES", "2")]).ok();
    assert_eq!((run.files().len(), run.picture("2.png").pixel(15, 7)), (2, [255, 0, 255]));
}

#[test]
fn the_expectations_of_the_c_tests_hold_on_mesa_and_freeglut() {
    let server = Xvfb::start();
    for source in ["with_peers/window/glx.c", "with_peers/window/egl.c", "standalone/window/glut_state.c"] {
        succeed(&mut on_mesa(compile(source, &["-lX11", "-DFOR_PEER"]), &server));
    }
    succeed(&mut plain(compile("standalone/window/osmesa.c", &["-Lbuild/lib", "-lOSMesa"])));
}

#[test]
fn seeded_calls_of_glx_egl_and_osmesa_do_as_on_mesa() {
    let server = Xvfb::start();
    for (api, library) in [("glx", "-lGL"), ("egl", "-lGL"), ("osmesa", "-lOSMesa")] {
        let program = compile("with_peers/window/context_sequences.c", &["-lX11", "-Lbuild/lib", library]);
        for seed in ["1", "2", "3", "4"] {
            let [ours, theirs] = [on_ferrogl(&program), on_mesa(&program, &server)]
                .map(|mut command| stdout(&succeed(command.env("DISPLAY", &server.display).args([api, seed]))));
            assert_eq!([ours.lines().count(), theirs.lines().count()], [120; 2]);
            ours.lines().zip(theirs.lines()).for_each(|(ours, theirs)| assert_eq!(ours, theirs, "{api} {seed}"));
        }
    }
}

#[test]
fn every_symbol_and_file_name_of_the_systems_libraries_resolves() {
    let symbols = |library: &Path| stdout(&succeed(plain("nm").args(["-D", "-j", "--defined-only"]).arg(library)));
    let ours = symbols(&library_folder().join("libGL.so.1"));
    // The linker marks the ends of each file's data with these.
    let ours = BTreeSet::from_iter(ours.lines().chain(["__bss_start", "_edata", "_end"]));
    for name in ferrogl::abi::other_names::UNVERSIONED {
        let found = stdout(&succeed(plain("cc").arg(format!("-print-file-name={name}"))));
        let theirs = Path::new(found.trim()).canonicalize().unwrap();
        let missing: Vec<_> =
            symbols(&theirs).lines().filter(|symbol| !ours.contains(symbol)).map(String::from).collect();
        assert!(missing.is_empty(), "{name}: {missing:?}");
        let siblings = theirs.with_file_name("").read_dir().unwrap().flatten().map(|entry| entry.file_name());
        for file in siblings.filter(|file| file.to_string_lossy().starts_with(name)) {
            assert!(library_folder().join(&file).exists(), "{file:?}");
        }
    }
}

#[test]
fn glfw_and_sdl_programs_run_and_are_saved() {
    let (program, server) = (compile("with_peers/window/toolkits.c", &["-lglfw", "-lSDL2"]), Xvfb::start());
    for toolkit in ["glfw", "glfw-egl", "sdl"] {
        for mut command in both_ways(&program, &server) {
            let run = Run::of(command.arg(toolkit), &[("OUTPUT", "a.png"), ("FRAMES", "3")]).ok();
            let picture = run.picture("a.png");
            assert!(run.printed.starts_with("ferrogl"), "{toolkit}: {}", run.printed);
            assert_eq!((picture.size, picture.pixel(63, 47)), ([64, 48], [255, 102, 0]));
        }
    }
}

#[test]
fn glxinfo_and_glxgears_run() {
    let server = Xvfb::start();
    for mut command in both_ways("glxinfo", &server) {
        let text = stdout(&succeed(&mut command));
        assert!(text.contains("OpenGL renderer string: ferrogl") && text.contains(" GLXFBConfigs"), "{text}");
    }
    for mut command in both_ways("glxgears", &server) {
        let picture =
            Run::of(&mut command, &[("OUTPUT", "a.png"), ("FRAMES", "5"), ("SIZE", "120x90")]).ok().picture("a.png");
        let is_pure =
            |pixel: &&[u8], channel: usize| (0..3).all(|other| other == channel || pixel[channel] / 2 > pixel[other]);
        let gear_areas = [0, 1, 2].map(|channel| picture.rgb.chunks(3).filter(|pixel| is_pure(pixel, channel)).count());
        assert!(picture.size == [120, 90] && gear_areas.iter().all(|&area| area > 200), "{gear_areas:?}");
    }
}

/// C accepts a second declaration only if it agrees with the first.
#[test]
fn our_glut_and_osmesa_headers_agree_with_the_systems() {
    let mut source = String::from("#include <GL/freeglut.h>\n#include <GL/osmesa.h>\n");
    for header in ["freeglut_std.h", "freeglut_ext.h", "osmesa.h"] {
        for line in std::fs::read_to_string(root().join("include/GL").join(header)).unwrap().lines() {
            match line.split(' ').collect::<Vec<_>>()[..] {
                ["#define", name, value] => source += &format!("_Static_assert({name} == {value}, \"{name}\");\n"),
                [first, ..] if line.ends_with(");") && first != "typedef" => source += &format!("{line}\n"),
                _ => {}
            }
        }
    }
    assert!(source.lines().count() > 400);
    let file = scratch().join("both.c");
    std::fs::write(&file, source).unwrap();
    succeed(Command::new("cc").arg("-fsyntax-only").arg(file));
}
