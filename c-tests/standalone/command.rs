//! `ferrogl run`, and `ferrogl compare` of two files.

use crate::support::command::{EXAMPLES, Shell};
use crate::support::picture::Picture;
use crate::support::{stderr, stdout};
use serde_json::json;

fn subject() -> Shell {
    Shell::default().with("standalone/command/subject.c")
}

#[test]
fn each_example_draws_the_same_picture_twice_and_another_after_its_keys() {
    for (example, keys) in EXAMPLES.into_iter().zip(["xx", "yy", "dd", "hh", "ee", "gg", "hh", "o"]) {
        let shell = Shell::default().with(&format!("../examples/{example}.c"));
        let run = |options: &str| format!("run --frames 9 --expect golden.png {options} -- ./{example}");
        shell.expect(0, &run("--update"));
        assert!(shell.report(0, &run("--exact"))["comparison"]["drawn_pixels"].as_u64() > Some(10_000));
        shell.expect(1, &run(&format!("--input 'type {keys}'")));
    }
}

#[test]
fn the_lesson_draws_the_same_scene_from_hand_built_matrices() {
    let shell = Shell::default().with("../examples/model_view.c");
    shell.expect(0, "run -o calls.png --input 'type xhprmzPhr' -- ./model_view");
    let report = shell.report(1, "run --expect calls.png --input 'type xhprmzPhrb' -- ./model_view");
    let text_panel_top = 440;
    assert!(report["comparison"]["patch"]["top"].as_u64() > Some(text_panel_top));
    assert!(report["comparison"]["differing_pixels"].as_u64() < Some(300));
}

#[test]
fn one_misplaced_small_object_fails_and_is_shown() {
    let shell = subject();
    shell.expect(0, "run -o golden.ppm -- ./subject");
    let report = shell.report(1, "run --expect golden.ppm --diff shown.ppm -- ./subject moves-a-mark");
    assert_eq!((&report["version"], &report["result"]), (&json!(1), &json!("mismatch")));
    assert!(report["comparison"]["differing_percent"].as_f64() < Some(0.5));
    assert_eq!(report["comparison"]["bounds"], json!({ "left": 10, "top": 106, "right": 63, "bottom": 109 }));
    assert!(shell.read("shown.ppm").starts_with(b"P6\n616 200\n"));
    shell.expect(0, "run --expect golden.ppm --tolerance 1 -- ./subject moves-a-mark");
    let resized = shell.expect(1, "run --expect golden.ppm --size 90x70 -- ./subject");
    assert!(stdout(&resized).contains("200x200 and 90x70") && shell.file("golden.diff.png").exists());
}

#[test]
fn a_program_that_fails_is_named_and_never_replaces_the_golden() {
    let shell = subject();
    shell.write("golden.png", "as it was");
    let update = |what: &str| format!("run --expect golden.png --update --timeout 1 -- ./subject {what}");
    shell.refuses(&update("fails"), "status 7");
    shell.refuses(&update("crashes"), "SIGSEGV");
    shell.refuses(&update("hangs"), "timed out");
    shell.refuses(&update("draws-nothing"), "without drawing");
    assert_eq!(shell.report(2, &update("fails"))["program"]["status"], 7);
    assert_eq!(shell.read("golden.png"), b"as it was");
}

#[test]
fn usage_errors_name_their_cause_before_anything_runs() {
    let shell = subject();
    shell.write("text.png", "no picture");
    for (arguments, cause) in [
        ("run", "no program"),
        ("run -- ./absent", "./absent: no such program"),
        ("run -- subject", "./subject"),
        ("run --size 10 -- ./subject", "800x600"),
        ("run -o absent/a.png -- ./subject", "no folder absent"),
        ("run -o a.jpg -- ./subject", ".png or .ppm"),
        ("run --expect absent.png -- ./subject", "--update"),
        ("run --expect text.png -- ./subject", "text.png: it is neither"),
        ("run --expect text.png -o ./text.png -- ./subject", "is the golden"),
        ("compare text.png", "two pictures"),
    ] {
        shell.refuses(arguments, cause);
        assert_eq!(stdout(&shell.expect(2, arguments)), "");
    }
}

#[test]
fn a_fixed_clock_makes_a_randomly_seeded_program_repeat() {
    let shell = subject();
    shell.expect(0, "run --fixed-clock -o first.png -- ./subject is-random");
    shell.expect(0, "run --fixed-clock --exact --expect first.png -- ./subject is-random");
    shell.expect(1, "run --exact --expect first.png -- ./subject is-random");
}

#[test]
fn every_frame_or_an_animation_can_be_saved() {
    let shell = Shell::default().with("../examples/windmill.c");
    shell.expect(0, "run --frames 3 --size 64x48 -o frame%02d.ppm -- ./windmill");
    assert!(Picture::read(shell.file("frame03.ppm")).size == [64, 48] && !shell.file("frame04.ppm").exists());
    shell.expect(0, "run --frames 3 --size 64x48 -o mill.gif -- ./windmill");
    assert!(shell.read("mill.gif").starts_with(b"GIF89a"));
}

#[test]
fn input_scripts_may_come_from_any_editor_and_an_error_names_file_and_line() {
    let shell = subject();
    shell.expect(0, "run -o clean.png --input 'type ab; click 40 60' -- ./subject");
    let text = "\u{feff}# keys\r\n\r\nTYPE ab\r\nClick 40 60\r\n";
    let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for bytes in [text.as_bytes(), &little, &big] {
        shell.write("keys.txt", bytes);
        shell.expect(0, "run --exact --expect clean.png --input @keys.txt -- ./subject");
    }
    shell.write("keys.txt", "type a\nclack 1 2\n");
    let message = stderr(&shell.expect(2, "run --input @keys.txt -- ./subject"));
    assert!(["keys.txt", "line 2", "clack"].iter().all(|part| message.contains(part)), "{message}");
}

const GREYS: [u8; 6] = [0, 85, 170, 255, 85, 0];

fn png(color: png::ColorType, depth: png::BitDepth, samples: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, 3, 2);
    encoder.set_color(color);
    encoder.set_depth(depth);
    if color == png::ColorType::Indexed {
        encoder.set_palette([255, 170, 85, 0].map(|grey| [grey; 3]).concat());
    }
    encoder.write_header().unwrap().write_image_data(samples).unwrap();
    bytes
}

#[test]
fn every_form_of_a_picture_reads_as_the_same_pixels() {
    use png::{BitDepth::*, ColorType::*};
    let shell = Shell::default();
    let repeated = |times: usize| GREYS.iter().flat_map(|&grey| vec![grey; times]).collect::<Vec<u8>>();
    shell.write("clean.ppm", [b"P6 3 2 255\n", &repeated(3)[..]].concat());
    for form in [
        png(Rgb, Sixteen, &repeated(6)),
        png(Rgba, Eight, &repeated(4)),
        png(GrayscaleAlpha, Eight, &repeated(2)),
        png(Grayscale, Two, &[0b0001_1000, 0b1101_0000]),
        png(Indexed, Eight, &[3, 2, 1, 0, 2, 3]),
        include_bytes!("command/interlaced.png").to_vec(),
        [b"P6\r\n# comment\r\n3 2\r\n65535\r\n", &repeated(6)[..]].concat(),
        b"P2 3 2 3\n0 1 2 # first row\n3 1 0".to_vec(),
    ] {
        shell.write("form", &form);
        shell.expect(0, "compare --exact clean.ppm form");
        shell.write("form", &form[..form.len() / 2]);
        shell.refuses("compare clean.ppm form", "cannot read form");
    }
}

#[test]
fn the_default_tolerance_forgives_an_edge_and_the_last_bits_but_not_a_faint_patch() {
    let shell = Shell::default();
    let write = |name: &str, shade: &dyn Fn(usize, usize) -> u8| {
        let pixels = (0..100 * 100).map(|at| shade(at % 100, at / 100));
        shell.write(name, b"P5 100 100 255\n".iter().copied().chain(pixels).collect::<Vec<u8>>());
    };
    write("a", &|x, _| if x > 20 { 200 } else { 0 });
    write("nearly", &|x, _| if x > 21 { 203 } else { 0 });
    write("patched", &|x, y| if x > 20 { 200 - 20 * u8::from(x / 8 == 6 && y / 8 == 6) } else { 0 });
    write("slit", &|x, y| if x > 20 && (y != 50 || x > 60) { 200 } else { 0 });
    shell.expect(0, "compare a nearly");
    shell.expect(0, "compare a slit");
    assert!(!shell.file("ferrogl-compare.png").exists());
    shell.expect(1, "compare --exact a nearly");
    shell.expect(1, "compare a patched");
    assert!(shell.file("ferrogl-compare.png").exists());
}
