//! What a golden records, and goldens that record nothing. The pictures in `goldens` were made by the first release,
//! and are never made anew.

use crate::support::command::Shell;
use crate::support::picture::Picture;
use crate::support::{stderr, stdout, succeed};
use serde_json::{Value, json};

const LATEST: &str = "format=2 gl-version=1.5+ antialias=0";

fn shell() -> Shell {
    let shell = Shell::default().with("standalone/goldens/sampled.c").with("standalone/goldens/curious.c");
    ["sampled.png", "turned.ppm", "plain.png", "curious.png", "curious-glut.png"]
        .iter()
        .fold(shell, |shell, name| shell.with_source(&format!("standalone/goldens/{name}")))
}

fn drawn_with(version: &str, antialias: bool) -> Value {
    json!({ "gl_version": version, "antialias": antialias })
}

fn place(bytes: &[u8], text: &str) -> Option<usize> {
    bytes.windows(text.len()).position(|part| part == text.as_bytes())
}

#[test]
fn goldens_of_the_first_release_pass_with_one_line_on_how_to_update() {
    let shell = shell();
    for (golden, program) in [
        ("sampled.png", "./sampled"),
        ("curious.png", "./curious"),
        ("curious.png", "./curious gives-up"),
        ("curious-glut.png", "./curious glut"),
    ] {
        let output = shell.expect(0, &format!("run --exact --expect {golden} -o out.png {program}"));
        assert_eq!(stdout(&output).matches("--update").count(), 1);
        assert!(stdout(&output).matches("started").count() < 2 && stderr(&output).is_empty());
        assert!(Picture::read(shell.file("out.png")) == Picture::read(shell.file(golden)));
        shell.expect(0, &format!("run --exact --expect {golden} --gl-version 1.5 {program}"));
    }
    shell.expect(1, "run --exact --expect sampled.png --gl-version latest ./sampled");
    assert_eq!(shell.report(1, "run --expect curious.png ./sampled")["retried"], true);
}

#[test]
fn the_second_run_gets_the_same_standard_input_and_script() {
    let shell = shell();
    let run = "\"$0\" run --exact --expect turned.ppm";
    succeed(&mut shell.script(&format!("echo 0.5 | {run} --input 'type aa' ./sampled reads")));
    succeed(
        &mut shell
            .script(&format!("echo 0.5 > green; echo type aa | {run} --input @/dev/fd/3 ./sampled reads 3<&0 < green")),
    );
}

#[test]
fn a_program_that_meets_nothing_new_runs_once() {
    let shell = shell();
    assert_eq!(shell.report(0, "run --exact --expect plain.png ./sampled plain")["retried"], false);
    assert_eq!(shell.report(1, "run --expect curious.png ./sampled plain")["retried"], false);
}

#[test]
fn a_golden_is_checked_as_it_was_drawn_and_an_update_moves_it_forward() {
    let shell = shell();
    for golden in ["a.png", "a.ppm"] {
        let check = format!("run --exact --expect {golden}");
        shell.expect(0, &format!("run -o {golden} --gl-version 1.5 ./sampled"));
        let report = shell.report(0, &format!("{check} ./sampled"));
        assert_eq!((&report["drawn_with"], &report["retried"]), (&drawn_with("1.5", false), &json!(false)));
        shell.expect(1, &format!("{check} --gl-version latest ./sampled"));
        assert_eq!(shell.report(0, &format!("{check} --update ./sampled"))["drawn_with"], drawn_with("1.5+", false));

        // Forced samples draw what those that were asked for do.
        shell.expect(1, &format!("{check} ./sampled plain"));
        shell.expect(0, &format!("{check} --antialias ./sampled plain"));
        shell.expect(0, &format!("{check} --update --antialias ./sampled plain"));
        shell.expect(0, &format!("{check} --update ./sampled plain"));
        assert_eq!(shell.report(0, &format!("{check} ./sampled plain"))["golden_drawn_with"], drawn_with("1.5+", true));
        shell.expect(1, &format!("{check} --gl-version 1.5 ./sampled plain"));
        succeed(shell.command(&format!("{check} --update ./sampled plain")).env("FERROGL_ANTIALIAS", "0"));
        assert!(place(&shell.read(golden), LATEST).is_some());
    }
}

#[test]
fn every_frame_of_a_sequence_and_every_animation_has_the_record() {
    let shell = shell();
    for (name, file) in [("%d.png", "2.png"), ("%d.ppm", "2.ppm"), ("a.gif", "a.gif"), ("a.apng", "a.apng")] {
        shell.expect(0, &format!("run -o {name} --antialias --input 'type aa' ./sampled plain"));
        assert!(place(&shell.read(file), "format=2 gl-version=1.5+ antialias=1").is_some(), "{file}");
    }
    shell.expect(0, "run --exact --expect 2.png --input 'type a' ./sampled plain");
    shell.expect(0, "run --exact --expect 2.ppm --input 'type a' ./sampled plain");
}

#[test]
fn a_plain_ppm_has_the_header_of_the_first_release() {
    let shell = shell();
    shell.expect(0, "run -o a.ppm --size 8x4 ./sampled");
    assert!(shell.read("a.ppm").starts_with(b"P6\n8 4\n255\n"));
}

#[test]
fn a_record_that_is_newer_or_damaged_is_named() {
    let shell = shell();
    shell.expect(0, "run -o a.ppm --gl-version latest ./sampled");
    shell.expect(0, "run -o a.png ./sampled");
    for (name, record, cause) in [
        ("a.ppm", "format=3", "newer ferrogl, and this one has no format 3"),
        ("a.ppm", "format=2 gl-version=4.6 antialias=0", "has no OpenGL 4.6"),
        ("a.ppm", "format=2 gl-version=1.5+", "damaged"),
        ("a.png", "format=2 gl-version=1.5+ antialias=1", "damaged"),
    ] {
        let mut bytes = shell.read(name);
        let start = place(&bytes, LATEST).unwrap();
        bytes.splice(start..start + LATEST.len(), record.bytes());
        shell.write(&format!("odd-{name}"), bytes);
        shell.refuses(&format!("run --expect odd-{name} ./sampled"), cause);
        shell.expect(0, &format!("run --expect odd-{name} --gl-version latest ./sampled"));
        shell.expect(0, &format!("run --expect odd-{name} --update ./sampled"));
    }
}

#[test]
fn the_version_and_the_antialiasing_are_checked() {
    let shell = shell();
    shell.refuses("run --gl-version 9 ./sampled", "expected 1.5, 1.5+");
    shell.refuses("run --gl-version 1.5 --antialias ./sampled", "--antialias needs samples, and --gl-version 1.5");
    let output = shell.command("run ./sampled").env("FERROGL_ANTIALIAS", "yes").output().unwrap();
    assert!(output.status.code() == Some(2) && stderr(&output).contains("FERROGL_ANTIALIAS=yes"));
    assert_eq!(shell.report(0, "explain --antialias ./sampled")["drawn_with"], drawn_with("1.5+", true));
}
