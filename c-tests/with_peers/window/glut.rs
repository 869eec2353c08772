//! GLUT in a real window, worked with xdotool.

use crate::support::reporter::{Run, reporter, shade};
use crate::support::xvfb::Xvfb;
use crate::support::{compile, library_folder, on_ferrogl, plain, root, scratch, stderr, stdout, succeed};
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

const PATIENCE: Duration = Duration::from_secs(60);

/// The reporter, running in a window at the screen's top left.
struct Session {
    program: Child,
    lines: Receiver<String>,
    window: String,
}

impl Session {
    fn start(command: &mut Command, server: &Xvfb) -> Self {
        let mut program =
            command.env("DISPLAY", &server.display).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let (output, (sender, lines)) = (BufReader::new(program.stdout.take().unwrap()), channel());
        std::thread::spawn(move || output.lines().map_while(Result::ok).try_for_each(|line| sender.send(line)));
        let mut session = Self { program, lines, window: String::new() };
        session.until("display 1");
        session.window = server.xdotool("search --name ^reporter$").trim().to_owned();
        session
    }

    /// What is printed up to this line, apart from redisplays, whose number depends on timing.
    #[track_caller]
    fn until(&self, last: &str) -> Vec<String> {
        let mut seen = Vec::new();
        loop {
            match self.lines.recv_timeout(PATIENCE) {
                Ok(line) if line == last => return seen,
                Ok(line) => seen.extend((!line.starts_with("display")).then_some(line)),
                Err(_) => panic!("no `{last}` after {seen:?}"),
            }
        }
    }
}

fn x_user(server: &Xvfb, words: &str) -> String {
    static PROGRAM: std::sync::LazyLock<std::path::PathBuf> =
        std::sync::LazyLock::new(|| compile("with_peers/window/x_user.c", &["-lX11"]));
    stdout(&succeed(plain(&*PROGRAM).args(words.split(' ')).env("DISPLAY", &server.display)))
}

#[track_caller]
fn await_pixel(server: &Xvfb, place: &str, color: &str) {
    let has_come = (0..3000).any(|_| {
        std::thread::sleep(Duration::from_millis(10));
        x_user(server, &format!("pixel {place}")) == color
    });
    assert!(has_come, "the pixel at {place} is not {color}");
}

#[test]
fn keys_a_drag_a_resize_and_closing_give_freegluts_callbacks() {
    let [ours, theirs] = [on_ferrogl(reporter()), plain(reporter())].map(|mut command| {
        let server = Xvfb::start();
        let mut session = Session::start(command.args(["releases", "wheel", "subwindows", "returns"]), &server);
        server.xdotool("mousemove 20 30 key a shift+b ctrl+c alt+Left F5 Delete Escape KP_Enter");
        server.xdotool("mousedown 1 mousemove 250 40 mouseup 1 mousemove 110 60 click 2 click 4 click 5 key z");
        let mut lines = session.until("keyup 122 at 10 10");
        server.xdotool(&format!("windowsize {} 320 240", session.window));
        session.until("reshape 320 240");
        await_pixel(&server, "145 65", "0000ff");
        x_user(&server, &format!("close {}", session.window));
        lines.extend(session.until("returned"));
        assert!(session.program.wait().unwrap().success());
        // freeglut reports each crossing twice, once for XInput.
        lines.retain(|line| !line.starts_with("visible") && !line.starts_with("entry"));
        lines
    });
    assert!(ours.len() > 25);
    assert_eq!(ours, theirs);
}

#[test]
fn seeded_calls_and_events_give_freegluts_callbacks_current_window_and_status() {
    let (program, server) =
        (compile("with_peers/window/glut_sequences.c", &["-lX11", "-l:libXtst.so.6"]), Xvfb::start());
    let mut all = String::new();
    for seed in 1..=40 {
        let [ours, theirs] = [on_ferrogl(&program), plain(&program)].map(|mut command| {
            let output = command.arg(seed.to_string()).env("DISPLAY", &server.display).output().unwrap();
            format!("{}{}\n", stdout(&output), output.status)
        });
        let difference = ours.lines().zip(theirs.lines()).enumerate().find(|(_, (our, their))| our != their);
        assert_eq!(difference, None, "seed {seed}");
        all += &ours;
    }
    let kinds = "close|status 0|status 3|wheel|mouse 8|motion|passive|entry|key|special|timer|position|init|returned|\
        > press_close_button|exit status: 0|exit status: 7";
    for kind in kinds.split('|') {
        assert!(all.lines().any(|line| line.starts_with(kind)), "no run had `{kind}`");
    }
}

#[test]
fn the_tests_of_gluts_loop_also_pass_in_a_window_and_on_freeglut() {
    let (program, server) = (compile("standalone/window/glut_loop.c", &["-DFOR_PEER"]), Xvfb::start());
    succeed(plain(&program).env("DISPLAY", &server.display));
    succeed(on_ferrogl(&program).env("DISPLAY", &server.display));
}

#[test]
fn a_held_key_repeats_unless_the_program_ignores_that() {
    let server = Xvfb::start();
    let [repeated, ignored] = ["releases", "ignores-repeats"].map(|feature| {
        let mut session = Session::start(on_ferrogl(reporter()).args(["releases", feature]), &server);
        server.xdotool("mousemove 20 30 keydown a sleep 1.2 keyup a key q");
        let lines = session.until("close first");
        session.program.wait().unwrap();
        ["key 97", "keyup 97"].map(|start| lines.iter().filter(|line| line.starts_with(start)).count())
    });
    assert!(repeated[0] > 3 && repeated[0] == repeated[1], "{repeated:?}");
    assert_eq!(ignored, [1, 1]);
}

#[test]
fn an_exception_passes_through_each_callback() {
    let program = scratch().join("exceptions");
    let mut compiler = plain("c++");
    compiler.current_dir(root()).args(["-std=c++20", "-Wall", "-Wextra", "-Werror", "-Iinclude", "-o"]).arg(&program);
    succeed(compiler.args(["c-tests/with_peers/window/exceptions.cc", "-Lbuild/lib", "-lglut"]));
    let run = Run::of(&mut on_ferrogl(program), &[("INPUT", "type a; mousedown 1 1; menu entry")]).ok();
    let expected = "InitError InitWarning InitError Position Reshape WindowStatus Timer Timer InitContext Display \
        Keyboard Mouse Menu Reshape Display Idle MenuDestroy Close ";
    assert_eq!(run.printed, expected);
}

#[test]
fn glut_serves_programs_that_also_use_xlib() {
    let (program, server) = (compile("with_peers/window/glut_and_xlib.c", &["-lX11", "-ldl"]), Xvfb::start());
    for display in ["x11", "none"] {
        succeed(on_ferrogl(&program).env("DISPLAY", &server.display).env("FERROGL_DISPLAY", display));
    }
}

#[test]
fn xracer_draws_its_menu_through_freegluts_internals() {
    let (server, home) = (Xvfb::start(), scratch());
    let mut command = on_ferrogl("/usr/games/xracer");
    command.env("DISPLAY", &server.display).env("HOME", &home).env("FERROGL_OUTPUT", home.join("a.png"));
    assert!(!stderr(&succeed(command.env("FERROGL_FRAMES", "5"))).contains("grab failed"));
    let picture = crate::support::picture::Picture::read(home.join("a.png"));
    let is_green = |index: &usize| picture.pixel(index % 640, 180 + index / 640) == [0, 255, 0];
    assert!((0..640 * 110).filter(is_green).count() > 500);
}

#[test]
fn each_symbol_of_freeglut_is_exported() {
    let exports = |library: &std::path::Path| {
        stdout(&succeed(plain("nm").args(["-D", "--defined-only", "--format=just-symbols"]).arg(library)))
    };
    let system = stdout(&succeed(plain("cc").arg("-print-file-name=libglut.so")));
    let [ours, theirs] = [exports(&library_folder().join("libglut.so")), exports(system.trim().as_ref())];
    let is_missing = |name: &&str| !ours.lines().any(|our| our == *name);
    assert_eq!(theirs.lines().filter(is_missing).collect::<Vec<_>>(), ["__bss_start", "_edata", "_end"]);
}

#[test]
fn a_pop_up_menu_is_drawn_and_chosen_from() {
    let server = Xvfb::start();
    let mut session = Session::start(on_ferrogl(reporter()).arg("menus"), &server);
    server.xdotool("mousemove 180 90 click 3");
    await_pixel(&server, "184 182", "dedede");
    server.xdotool("mousemove 200 125");
    await_pixel(&server, "184 125", "3060b0");
    server.xdotool("mousemove 310 150 click 1");
    assert!(session.until("menu 22 from 1 in 1").iter().all(|line| !line.starts_with("mouse")));
    await_pixel(&server, "184 182", "000000");
    server.xdotool("mousemove 50 50 mousedown 3 mousemove 60 60 mouseup 3");
    session.until("menu 11 from 2 in 1");
    server.xdotool("click 3 key Escape key q");
    assert!(session.until("close first").iter().all(|line| !line.starts_with("menu ") && !line.starts_with("key 27")));
    assert!(session.program.wait().unwrap().success());
}

#[test]
fn a_window_with_nothing_to_do_sleeps() {
    let server = Xvfb::start();
    let mut session = Session::start(&mut on_ferrogl(reporter()), &server);
    await_pixel(&server, "1 1", "ffffff");
    let wakings = || {
        std::thread::sleep(Duration::from_millis(200));
        let status = std::fs::read_to_string(format!("/proc/{}/status", session.program.id())).unwrap();
        status.lines().filter(|line| line.contains("ctxt_switches") || line.starts_with("State")).collect::<String>()
    };
    assert!(
        (0..100)
            .any(|_| [wakings(), wakings()].windows(2).all(|pair| pair[0] == pair[1] && pair[0].contains("sleeping")))
    );
    x_user(&server, &format!("close {}", session.window));
    assert!(session.program.wait().unwrap().success());
}

#[test]
fn an_animation_runs_no_faster_than_60_hz() {
    let server = Xvfb::start();
    for features in [&["idle"][..], &["idle", "single", "no-flush"]] {
        let run =
            Run::of(on_ferrogl(reporter()).args(features).env("DISPLAY", &server.display), &[("FRAMES", "32")]).ok();
        let last: u32 = run.lines("idle")[31]["idle ".len()..].parse().unwrap();
        assert!(last >= 500, "{features:?}: {last} ms");
    }
}

#[test]
fn scripts_and_output_work_in_a_window_and_none_means_none() {
    let server = Xvfb::start();
    let run = |variables: &[_]| {
        Run::of(on_ferrogl(reporter()).args(["subwindows", "menus"]).env("DISPLAY", &server.display), variables).ok()
    };
    let windowed = run(&[("DISPLAY", "x11"), ("OUTPUT", "a.png"), ("INPUT", "menu Red; resize 180 90; type q")]);
    let picture = windowed.picture("a.png");
    assert_eq!((picture.size, picture.pixel(145, 65), windowed.lines("menu").len()), ([180, 90], [0, 0, 255], 1));
    assert_eq!(run(&[("DISPLAY", "none"), ("OUTPUT", "a.png")]).picture("a.png").pixel(9, 9), shade(1));
}

#[test]
fn a_lost_server_is_named_and_the_last_frame_is_whole() {
    let (server, file) = (Xvfb::start(), scratch().join("a.png"));
    let session = Session::start(on_ferrogl(reporter()).arg("idle").env("FERROGL_OUTPUT", &file), &server);
    session.until("display 1");
    drop(server);
    let output = session.program.wait_with_output().unwrap();
    assert!(output.status.code() == Some(1) && stderr(&output).contains("X"), "{}: {}", output.status, stderr(&output));
    assert_eq!(crate::support::picture::Picture::read(file).pixel(1, 1), [255; 3]);
}
