//! GLUT's main loop, driven by a script.

use crate::support::reporter::{Run, shade};
use crate::support::{compile, on_ferrogl, succeed};

fn play(features: &str, script: &str) -> Run {
    Run::new(features, &[("INPUT", script), ("OUTPUT", "last.png")]).ok()
}

#[test]
fn glut_keeps_its_state_as_freeglut_does() {
    succeed(&mut on_ferrogl(compile("standalone/window/glut_state.c", &[])));
}

#[test]
fn glut_loops_closes_and_keeps_time_as_freeglut_does() {
    succeed(&mut on_ferrogl(compile("standalone/window/glut_loop.c", &[])));
}

#[test]
fn the_close_button_ends_a_program_before_its_next_timer() {
    for features in ["timers", "timers returns"] {
        // The wait ends in the turn in which the first timer is due.
        let run = play(features, "wait 233.333333ms; close");
        assert_eq!(run.lines("timer close"), ["close first"]);
    }
}

#[test]
fn exit_runs_the_close_callbacks_but_a_limit_and_a_child_do_not() {
    let run = Run::new("exit", &[]);
    assert_eq!((run.status, run.lines("close")), (Some(7), vec!["close first"]));
    assert!(Run::new("idle", &[("FRAMES", "3")]).ok().lines("close").is_empty());
    assert_eq!(play("", "type k").lines("close").len(), 1);
}

#[test]
fn a_window_is_shaped_then_seen_then_drawn_and_at_last_closed() {
    let run = play("returns", "");
    assert_eq!(run.printed, "reshape 200 100\nvisible 1 in 1\ndisplay 1\nclose first\nreturned\n");
    assert!(play("", "").lines("returned").is_empty());
}

#[test]
fn keys_come_with_their_modifiers_and_releases() {
    let run = play("releases", "type aA; move 5 6; key ctrl+c alt+left f12; keydown w; keyup w; key shift+1 esc");
    let expected = [
        "key 97 at 0 0 in 1 with 0",
        "key 65 at 0 0 in 1 with 1",
        "key 3 at 5 6 in 1 with 2",
        "special 100 at 5 6 with 4",
        "special 12 at 5 6 with 0",
        "key 119 at 5 6 in 1 with 0",
        "key 33 at 5 6 in 1 with 1",
        "key 27 at 5 6 in 1 with 0",
    ];
    assert_eq!(run.lines("key special"), expected);
    assert_eq!(
        run.lines("keyup specialup")[2..6],
        ["keyup 3 at 5 6", "specialup 100 at 5 6", "specialup 12 at 5 6", "keyup 119 at 5 6"]
    );
}

#[test]
fn clicks_drags_and_the_wheel_reach_their_callbacks() {
    let run = play("", "click 40 60; drag shift+middle 1 2 3 4 -5 600; move 7 8; wheel down");
    let expected = [
        "mouse 0 0 at 40 60 in 1 with 0",
        "mouse 0 1 at 40 60 in 1 with 0",
        "mouse 1 0 at 1 2 in 1 with 1",
        "motion 3 4 in 1",
        "motion -5 600 in 1",
        "mouse 1 1 at -5 600 in 1 with 1",
        "passive 7 8 in 1",
        "mouse 4 0 at 7 8 in 1 with 0",
        "mouse 4 1 at 7 8 in 1 with 0",
    ];
    assert_eq!(run.lines("mouse motion passive"), expected);
    let run = play("wheel", "wheel 2 9 9; wheel -1");
    assert_eq!(run.lines("mouse wheel"), ["wheel 0 1 at 9 9", "wheel 0 1 at 9 9", "wheel 0 -1 at 9 9"]);
}

#[test]
fn a_save_follows_the_redisplay_of_what_came_before() {
    let run = play("", "save 1.png; type a; save 2.ppm; resize 30 40; save 3.png; type r; save 4.png");
    let saved = ["1.png", "2.ppm", "3.png", "4.png"]
        .map(|name| run.picture(name))
        .map(|picture| (picture.size, picture.pixel(9, 9)));
    assert_eq!(saved, [([200, 100], shade(1)), ([200, 100], shade(2)), ([30, 40], shade(3)), ([64, 32], shade(4))]);
}

#[test]
fn the_clock_moves_a_sixtieth_a_frame_and_jumps_to_timers() {
    assert_eq!(Run::new("idle", &[("FRAMES", "4")]).ok().lines("idle"), ["idle 0", "idle 16", "idle 33", "idle 50"]);
    let run = play("timers", "wait 500ms; type a");
    let expected =
        ["timer 1 at 250", "key 97 at 0 0 in 1 with 0", "timer 2 at 900", "timer 3 at 900", "timer 4 at 3600250"];
    assert_eq!(run.lines("timer key"), expected);
}

#[test]
fn loops_of_the_programs_own_still_end() {
    assert_eq!(play("spin", "type a").lines("display").len(), 2);
    assert!(play("own-loop", "").messages.contains("600 frames"));
    let run = play("polls", "type ab");
    assert!(run.messages.contains("glutMainLoopEvent") && run.picture("last.png").pixel(9, 9) == shade(3));
    assert_eq!(play("polls", "close; type a").lines("close key"), ["close first"]);
}

#[test]
fn a_hidden_window_is_not_drawn_and_a_full_one_comes_back() {
    let run = play("", "type haas");
    assert_eq!(
        run.lines("visible display"),
        ["visible 1 in 1", "display 1", "visible 0 in 1", "visible 1 in 1", "display 1"]
    );
    assert_eq!(play("", "type ff").lines("reshape"), ["reshape 200 100", "reshape 1280 1024", "reshape 200 100"]);
}

#[test]
fn subwindows_are_composed_and_clipped_by_their_parents() {
    let (green, blue) = ([0, 255, 0], [0, 0, 255]);
    let run = play("subwindows", "save before.png; move 110 55; type p; save moved.png; type h");
    let picture = run.picture("before.png");
    let seen = [[99, 50], [100, 50], [159, 99], [140, 60], [159, 69], [160, 65]].map(|[x, y]| picture.pixel(x, y));
    assert_eq!(seen, [shade(1), green, green, blue, blue, shade(1)]);
    assert_eq!(
        [[110, 55], [120, 10], [160, 20]].map(|[x, y]| run.picture("moved.png").pixel(x, y)),
        [shade(1), green, blue]
    );
    assert_eq!(run.picture("last.png").pixel(160, 20), shade(1));
    assert_eq!(run.lines("close"), ["close grandchild", "close child", "close first"]);
}

#[test]
fn input_goes_to_the_subwindow_under_the_pointer_and_a_drag_stays_there() {
    let run = play("subwindows", "drag 110 55 10 5; click 145 65; type a");
    let expected = [
        "entry 1 in 2",
        "mouse 0 0 at 10 5 in 2 with 0",
        "motion -90 -45 in 2",
        "mouse 0 1 at -90 -45 in 2 with 0",
        "entry 0 in 2",
        "entry 1 in 3",
        "mouse 0 0 at 5 5 in 3 with 0",
        "mouse 0 1 at 5 5 in 3 with 0",
        "key 97 at 5 5 in 3 with 0",
    ];
    assert_eq!(run.lines("entry mouse motion key"), expected);
}

#[test]
fn the_first_window_is_saved_unless_the_script_chooses_another() {
    assert_eq!(play("two-windows", "").picture("last.png").size, [200, 100]);
    let run = play("two-windows", "window 2; type a");
    assert_eq!((run.picture("last.png").size, run.lines("key")), ([50, 40], vec!["key 97 at 0 0 in 2 with 0"]));
    Run::new("", &[("INPUT", "window 2")]).fails_naming("window 2");
}

#[test]
fn menu_entries_are_chosen_by_label_or_by_pointer() {
    let run = play("menus", "menu Reset; menu Colour > Reset; menu red; menu Quit now; drag right 10 10 20 20");
    let expected = [
        "menu 11 from 2 in 1",
        "menu 22 from 1 in 1",
        "menu 21 from 1 in 1",
        "menu 12 from 2 in 1",
        "menu 11 from 2 in 1",
    ];
    assert_eq!(run.lines("menu mouse"), expected);
    assert_eq!(run.lines("menustate"), ["menustate 1", "menustate 0"].repeat(5));
    assert_eq!(
        play("menus", "click right 50 50; click 5 5").lines("menu mouse menustate"),
        ["menustate 1", "menustate 0"]
    );
    let run = Run::new("menus", &[("INPUT", "menu Blue")]);
    run.fails_naming("menu Blue");
    run.fails_naming("Colour > Red");
}

#[test]
fn only_the_programs_own_living_threads_are_said_to_run_on() {
    let program = compile("standalone/window/threads.c", &[]);
    let is_said = |arguments: &[&str]| {
        let output = succeed(on_ferrogl(&program).args(arguments).env("FERROGL_THREADS", "64"));
        crate::support::stderr(&output).contains("other threads")
    };
    assert!((0..20).all(|_| !is_said(&[])));
    assert!(is_said(&["lingers"]));
}
