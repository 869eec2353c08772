//! `ferrogl compare` of programs, and `ferrogl run` of those that need an X server.

use crate::support::command::{EXAMPLES, Shell};
use crate::support::{compile, library_folder, on_ferrogl, stderr, stdout, succeed};
use serde_json::json;

fn subject() -> Shell {
    Shell::default().with("standalone/command/subject.c")
}

#[test]
fn every_example_matches_mesa_frame_by_frame() {
    for example in EXAMPLES {
        let shell = Shell::default().with(&format!("../examples/{example}.c"));
        let report = shell.report(0, &format!("compare --frames 8 --input 'type xydehgo' -- ./{example}"));
        assert!(report["mesa_renderer"].as_str().unwrap().contains("llvmpipe"));
        assert!(report["frames"].as_array().unwrap().len() > 1 && shell.file("ferrogl-compare.png").exists());
    }
}

#[test]
fn both_sides_get_the_same_input_size_and_clocks() {
    let shell = subject();
    let input = "type aB; click 40 60; drag 5 5 50 70; menu Step; resize 300 150; wait 200ms; type c";
    let report = shell.report(0, &format!("compare --size 240x180 --input '{input}' -- ./subject has-a-timer"));
    let frames = report["frames"].as_array().unwrap();
    assert!(frames.len() >= 8);
    assert_eq!(frames[0]["pixels"]["expected_size"][0], 240);
    assert_eq!(frames[frames.len() - 1]["pixels"]["expected_size"][0], 300);
    shell.expect(0, "compare -- ./subject is-random");
    shell.with("../examples/cube.c").expect(0, "compare --size 700x500 --input 'resize 900 600' -- ./cube");
    let shell = subject();
    assert_eq!(shell.report(0, "compare -- ./subject has-two-windows")["frame_counts"]["mesa"], 2);
}

#[test]
fn a_program_that_draws_differently_on_the_two_fails() {
    let shell = subject();
    let frame = &shell.report(1, "compare -- ./subject pixels-differ")["frames"][0];
    assert_eq!(frame["pixels"]["differing_pixels"], 32);
    let frame = &shell.report(1, "compare -- ./subject matrix-differs")["frames"][0];
    assert_eq!(frame["pixels"]["differing_pixels"], 0);
    assert_eq!(
        (frame["model_view_difference"].as_f64(), frame["projection_difference"].as_f64()),
        (Some(0.5), Some(0.0))
    );
    shell.refuses("compare -- ./subject fails", "status 7");
}

#[test]
fn ferrogl_in_the_environment_stays_off_the_mesa_side() {
    let mut command = subject().command("compare -- ./subject");
    succeed(command.env("LD_LIBRARY_PATH", library_folder()).env("LD_PRELOAD", library_folder().join("libGL.so.1")));
}

#[test]
fn a_missing_xvfb_is_named_as_a_package() {
    let output = subject().command("compare -- ./subject").env("PATH", "/nowhere").output().unwrap();
    assert!(output.status.code() == Some(2) && stderr(&output).contains("apt-get install xvfb"));
}

#[test]
fn a_glx_program_gets_a_private_x_server() {
    let shell = Shell::default().with("with_peers/command/glx_spinner.c");
    shell.expect(0, "run --fixed-clock --frames 5 -o fifth.png -- ./glx_spinner");
    shell.expect(0, "run --fixed-clock --frames 5 --exact --expect fifth.png -- ./glx_spinner");
    shell.expect(1, "run --fixed-clock --frames 6 --expect fifth.png -- ./glx_spinner");
    assert_eq!(shell.report(0, "compare --frames 5 -- ./glx_spinner")["frame_counts"]["mesa"], 5);
}

#[test]
fn a_source_file_is_built_for_each_side() {
    let shell = Shell::default().with_source("standalone/command/told.c");
    assert!(shell.report(0, "compare told.c")["mesa_renderer"].as_str().unwrap().contains("llvmpipe"));
}

#[test]
fn both_runs_get_the_input_and_what_they_leave_is_still_there() {
    let shell = Shell::default().with("standalone/command/told.c");
    shell.write("digits", "57");
    for script in ["printf 57 | { RUN; cat; }", "{ RUN; cat; } < digits"] {
        let script = script.replace("RUN", "\"$0\" compare ./told reads-a-digit >&2 || exit");
        assert_eq!(stdout(&succeed(&mut shell.script(&script))), "7");
    }
    succeed(&mut shell.script("seq 100000 | \"$0\" compare ./told reads-all"));
    succeed(&mut shell.script("yes | \"$0\" compare ./told"));
}

#[test]
fn a_pyopengl_script_is_compared() {
    let shell = Shell::default().with_source("with_peers/command/spinner.py");
    let report = shell.report(0, "compare --frames 6 --input 'type a' /usr/bin/python3 spinner.py");
    assert!(report["frame_counts"]["mesa"].as_u64() > Some(3));
    assert_eq!(shell.report(1, "compare --frames 3 /usr/bin/python3 spinner.py random")["is_repeatable"], false);
}

#[test]
fn resized_subwindows_are_followed() {
    let shell = Shell::default().with("with_peers/command/panes.c");
    for buffers in ["", "single"] {
        let input = "resize 400 300; type 2; resize 150 80; type 7";
        let report = shell.report(0, &format!("compare --timeout 20 --input '{input}' ./panes {buffers}"));
        let sizes: Vec<_> =
            report["frames"].as_array().unwrap().iter().map(|f| &f["pixels"]["expected_size"]).collect();
        assert!([json!([70, 290]), json!([310, 290]), json!([95, 70])].iter().all(|size| sizes.contains(&size)));
    }
}

#[test]
fn the_program_is_blamed_only_if_it_does_not_repeat_itself() {
    let shell = subject().with("standalone/command/told.c");
    assert!(stdout(&shell.expect(1, "compare ./told is-truly-random")).contains("its own randomness or clock"));
    assert_eq!(shell.report(1, "compare ./subject pixels-differ")["is_repeatable"], true);
}

#[test]
fn the_fixed_clock_is_that_of_cpp_glfw_and_sdl_too() {
    let shell = Shell::default().with_source("with_peers/command/clocks.cc");
    let output =
        succeed(shell.command("run --fixed-clock --timeout 30 clocks.cc").env("CXXFLAGS", "-Wall -Wextra -Werror"));
    assert_eq!(stdout(&output), "100.60 100.60 100600 1700000100 1\n");
}

#[test]
fn a_null_call_through_glew_is_named() {
    Shell::default()
        .with_source("with_peers/command/glew_compute.c")
        .refuses("run glew_compute.c", "glDispatchCompute");
}

#[test]
fn a_null_call_is_explained_without_the_command_too() {
    use std::os::unix::process::ExitStatusExt;
    let output = on_ferrogl(compile("with_peers/command/glew_compute.c", &["-lGLEW"])).output().unwrap();
    assert!(
        output.status.signal() == Some(libc::SIGSEGV) && stderr(&output).contains("null function pointer"),
        "{output:?}"
    );
}

#[test]
fn a_sanitized_program_runs_and_keeps_its_options() {
    let shell = Shell::default().with_source("standalone/command/told.c");
    for verb in ["run --fixed-clock -o a.png", "explain"] {
        let mut command = shell.command(&format!("{verb} told.c"));
        command.env("CFLAGS", "-fsanitize=address").env("ASAN_OPTIONS", "detect_leaks=0:atexit=1");
        assert!(stderr(&succeed(&mut command)).contains("AddressSanitizer exit stats"));
    }
}
