//! `ferrogl compare` of programs, and `ferrogl run` of those that need an X server.

use crate::support::command::{EXAMPLES, Shell};
use crate::support::{library_folder, stderr, succeed};

fn subject() -> Shell {
    Shell::default().with("standalone/command/subject.c")
}

#[test]
fn every_example_matches_mesa_frame_by_frame() {
    for example in EXAMPLES {
        let shell = Shell::default().with(&format!("examples/{example}.c"));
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
    shell.with("examples/cube.c").expect(0, "compare --size 700x500 --input 'resize 900 600' -- ./cube");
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
