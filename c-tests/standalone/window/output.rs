//! The `FERROGL_*` variables, and the files that they lead to.

use crate::support::picture::Picture;
use crate::support::reporter::{Run, reporter, shade};
use crate::support::{on_ferrogl, scratch, succeed};

/// Runs a shell command in which `$0` is the reporter.
fn in_shell(command: &str, variables: &[(&str, &str)]) -> Run {
    Run::of(on_ferrogl("sh").args(["-c", command]).arg(reporter()), variables)
}

#[test]
fn png_and_ppm_hold_the_last_frame_the_right_way_up() {
    for (features, name) in [("", "a.png"), ("", "a.ppm"), ("single", "A.PNG"), ("single no-flush", "a.png")] {
        let run = Run::new(features, &[("OUTPUT", name), ("INPUT", "type ab")]).ok();
        let picture = run.picture(name);
        assert_eq!((picture.size, picture.pixel(3, 3), picture.pixel(0, 99)), ([200, 100], [255; 3], shade(3)));
        assert_eq!((run.files(), &run.messages[..]), (vec![name.to_owned()], ""));
    }
}

#[test]
fn the_last_frame_is_saved_however_the_program_ends() {
    for (features, status) in
        [("exit", 7), ("exit single no-flush", 7), ("leave", 0), ("leave returns", 0), ("destroy", 0), ("chdir", 0)]
    {
        let run = Run::new(features, &[("OUTPUT", "a.png")]);
        assert_eq!((run.status, run.picture("a.png").pixel(9, 9)), (Some(status), shade(1)), "{features}");
    }
}

#[test]
fn an_exit_from_another_thread_leaves_only_whole_pictures() {
    for name in ["a.png", "%d.png", "a.apng"].repeat(10) {
        let run = Run::new("idle thread-exit", &[("OUTPUT", name), ("FRAMES", "0")]);
        assert!(run.status == Some(7) && !run.files().is_empty(), "{}", run.messages);
        assert!(run.files().iter().all(|file| !file.starts_with('.') && run.picture(file).pixel(1, 1) == [255; 3]));
    }
}

#[test]
fn a_number_in_the_name_saves_every_frame() {
    let run = Run::new("idle", &[("OUTPUT", "f%03d.png"), ("FRAMES", "3")]).ok();
    assert_eq!(run.files(), ["f001.png", "f002.png", "f003.png"]);
    assert_eq!(run.picture("f002.png").pixel(9, 9), shade(2));
    assert_eq!(Run::new("exit", &[("OUTPUT", "%d.ppm")]).files(), ["1.ppm"]);
}

#[test]
fn the_name_is_no_format_string() {
    assert_eq!(Run::new("", &[("OUTPUT", "%s%n%x 100%%d%.png")]).ok().files(), ["%s%n%x 100%d%.png"]);
}

#[test]
fn an_apng_has_every_frame_at_the_first_ones_size() {
    let run = Run::new("", &[("OUTPUT", "a.apng"), ("INPUT", "type a; resize 20 20")]).ok();
    let frames = Picture::png_frames(&std::fs::read(run.folder.join("a.apng")).unwrap());
    let seen: Vec<_> = frames.iter().map(|frame| [frame.pixel(9, 9), frame.pixel(199, 99)]).collect();
    assert_eq!(seen, [[shade(1); 2], [shade(2); 2], [shade(3), [0; 3]]]);
    assert_eq!(run.files(), ["a.apng"]);
}

#[test]
fn a_gif_keeps_few_colours_exact_and_follows_the_clock() {
    let run = Run::new("timers", &[("OUTPUT", "a.gif"), ("FRAMES", "3")]).ok();
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let frames = options.read_info(std::fs::File::open(run.folder.join("a.gif")).unwrap()).unwrap().into_iter();
    let seen: Vec<_> = frames.map(Result::unwrap).map(|frame| (frame.buffer[4 * 50], frame.delay)).collect();
    assert_eq!(seen, [(10, 25), (20, 65), (30, 65)]);
}

#[test]
fn an_endless_program_stops_at_600_frames_and_says_so() {
    let run = Run::new("idle", &[]).ok();
    assert!(run.lines("display").len() == 600 && run.messages.contains("600 frames"));
    let run = Run::new("idle", &[("FRAMES", "700")]).ok();
    assert!(run.lines("display").len() == 700 && !run.messages.contains("frames"));
    assert!(Run::new("idle", &[("FRAMES", "0"), ("INPUT", "wait 15s; type q")]).ok().lines("display").len() >= 900);
}

#[test]
fn with_no_display_and_no_output_one_line_says_how_to_see_the_picture() {
    let run = Run::new("two-windows", &[("OUTPUT", ""), ("SIZE", ""), ("FRAMES", "")]).ok();
    assert!(run.messages.lines().count() == 1 && run.messages.contains("FERROGL_OUTPUT"), "{}", run.messages);
}

#[test]
fn the_size_overrules_the_program() {
    let run = Run::new("", &[("OUTPUT", "a.png"), ("SIZE", "33x17"), ("INPUT", "type rf")]).ok();
    assert_eq!((run.picture("a.png").size, run.lines("reshape")), ([33, 17], vec!["reshape 33 17"]));
}

#[test]
fn a_wrong_value_is_named_before_anything_is_drawn() {
    let wrong = [
        ("FRAMES", "-1"),
        ("FRAMES", "many"),
        ("SIZE", "0x5"),
        ("SIZE", "16385x5"),
        ("SIZE", "640"),
        ("DISPLAY", "wayland"),
        ("DISPLAY", "x11"),
        ("OUTPUT", "a.jpg"),
        ("OUTPUT", "no/such/folder.png"),
        ("OUTPUT", "/dev/null/a.png"),
        ("OUTPUT", "%d-%d.png"),
        ("OUTPUT", "%999999999999999999999d.png"),
        ("INPUT", "jump"),
        ("THREADS", "lots"),
        ("SIMD", "mmx"),
    ];
    for (name, value) in wrong {
        let run = Run::new("", &[(name, value)]);
        run.fails_naming(&format!("FERROGL_{name}"));
        assert!(run.messages.contains(value) && run.printed.is_empty() && run.files().is_empty(), "{}", run.messages);
    }
    Run::new("", &[("INPUT", "@missing.txt")]).fails_naming("missing.txt");
    Run::new("", &[("INPUT", "@/dev/zero")]).fails_naming("at most");
}

#[test]
fn a_failed_write_is_named_and_spares_the_old_picture() {
    for name in ["a.ppm", "a.apng"] {
        let command = format!("echo old > {name}; ulimit -f 1; exec \"$0\" idle");
        let run = in_shell(&command, &[("OUTPUT", name), ("FRAMES", "20")]);
        run.fails_naming(&format!("{name}: File too large"));
        assert_eq!((run.files().len(), std::fs::read(run.folder.join(name)).unwrap()), (1, b"old\n".to_vec()));
    }
    in_shell("ln -s /dev/full a.png; exec \"$0\"", &[("OUTPUT", "a.png")]).fails_naming("No space left");
}

#[test]
fn a_pipe_gets_the_picture_and_a_closed_one_is_an_error() {
    let run = in_shell("mkfifo pipe; cat pipe > copy.png & \"$0\"; wait", &[("OUTPUT", "pipe")]).ok();
    assert_eq!(run.picture("copy.png").pixel(9, 9), shade(1));
    let command = "mkfifo a.ppm; head -c 1 a.ppm > /dev/null & exec \"$0\"";
    in_shell(command, &[("OUTPUT", "a.ppm"), ("SIZE", "1000x1000")]).fails_naming("Broken pipe");
}

#[test]
fn a_link_is_written_through() {
    let target = scratch().join("target.png");
    let run =
        in_shell(&format!("touch {0}; ln -s {0} a.png; exec \"$0\"", target.display()), &[("OUTPUT", "a.png")]).ok();
    assert!(run.folder.join("a.png").is_symlink() && Picture::read(target).size == [200, 100]);
}

#[test]
fn a_forked_child_leaves_the_picture_to_its_parent() {
    let run = Run::new("", &[("OUTPUT", "a.png"), ("INPUT", "type ka")]).ok();
    assert_eq!((run.lines("child"), run.picture("a.png").pixel(9, 9)), (vec!["child saved 0"], shade(2)));
}

#[test]
fn a_run_repeats_to_the_byte() {
    let printed = || succeed(on_ferrogl(reporter()).args(["idle", "timers", "spin"]).env("FERROGL_FRAMES", "9")).stdout;
    assert_eq!(printed(), printed());
}
