//! `ferrogl explain`.

use crate::support::command::{EXAMPLES, Shell};
use crate::support::{compile, root, stdout, succeed};
use serde_json::{Value, json};

fn scenes() -> Shell {
    Shell::default().with("standalone/explain/scenes.c")
}

fn each<'a>(list: &'a Value, field: &str) -> Vec<&'a Value> {
    list.as_array().unwrap().iter().map(|item| &item[field]).collect()
}

/// The line of source that a call is said to come from.
fn source_line(call: &Value) -> String {
    let source = std::fs::read_to_string(root().join(call["source"]["file"].as_str().unwrap())).unwrap();
    source.lines().nth(call["source"]["line"].as_u64().unwrap() as usize - 1).unwrap().to_owned()
}

fn floats(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|value| value.as_f64().unwrap()).collect()
}

#[track_caller]
fn assert_near(actual: &Value, expected: &[f64]) {
    let is_near = |(a, b): (f64, &f64)| (a - b).abs() < 1e-3;
    assert!(floats(actual).into_iter().zip(expected).all(is_near), "{actual} is not {expected:?}");
}

#[test]
fn each_fault_raises_its_finding_at_its_line() {
    let shell = Shell::default().with("standalone/explain/faults.c");
    // A fault, its findings, and what the first one's line of source holds.
    for (fault, ids, line) in [
        ("zero-near", "near-plane", "gluPerspective"),
        ("frustum-near", "near-plane gl-error before-near-plane", "glFrustum"),
        ("looks-down", "up-parallel", "gluLookAt(0, 5"),
        ("eye-at-target", "eye-at-target", "gluLookAt(0, 0, 5, 0, 0, 5"),
        ("looks-away", "behind-camera", "glutSolidCube"),
        ("late-near", "before-near-plane", "glutSolidCube"),
        ("short-far", "beyond-far-plane", "glutSolidCube"),
        ("far-aside", "outside-view", "glutSolidCube"),
        ("clockwise", "all-culled", "glRectf"),
        ("radians", "fov-in-radians", "gluPerspective"),
        ("lens-on-model-view", "wrong-stack before-near-plane", "gluPerspective"),
        ("mode-not-restored", "wrong-stack before-near-plane", "gluLookAt"),
        ("no-identity", "missing-load-identity", "gluPerspective"),
        ("two-lenses", "missing-load-identity before-near-plane", "two-lenses"),
        ("no-pop", "push-without-pop", "glPushMatrix"),
        ("zero-scale", "singular-matrix", "glScalef(1, 0, 1)"),
        ("flattening-matrix", "singular-matrix", "glMultMatrixf"),
        ("nan", "nan-matrix", "nanf"),
        ("no-depth-buffer", "no-depth-buffer", "glutSolidCube"),
        ("depth-never-cleared", "depth-not-cleared", "glutSolidCube"),
        ("depth-cleared-once", "depth-not-cleared", "glutSolidCube"),
        ("no-swap", "missing-swap", "glClear"),
        ("fixed-aspect", "stretched-aspect", "gluPerspective"),
        ("integer-aspect", "stretched-aspect before-near-plane", "gluPerspective"),
        ("square-ortho", "stretched-aspect", "glOrtho"),
        ("scaled", "unnormalized-normals", "glutSolidCube"),
        ("no-light", "no-light", "glutSolidCube"),
        ("no-mipmaps", "incomplete-texture", "glutSolidCube"),
        ("no-image", "incomplete-texture", "glutSolidCube"),
        ("no-coverage", "no-sample-kept", "glutSolidCube"),
        ("one-sample", "no-samples", "glutSolidCube"),
        ("indices", "empty-colormap", "glutSolidCube"),
        ("too-early", "call-before-window", "too-early"),
        ("bad-enum", "gl-error", "GL_SMOOTH"),
        ("extra-pop", "gl-error", "glPopMatrix"),
    ] {
        let report = shell.report(1, &format!("explain --strict -- ./faults {fault}"));
        let found: Vec<_> = each(&report["findings"], "id").iter().map(|id| id.as_str().unwrap()).collect();
        assert_eq!((found.join(" ").as_str(), &report["result"]), (ids, &json!("finding")), "{fault}");
        assert!(source_line(&report["findings"][0]).contains(line), "{fault}: {}", report["findings"][0]);
    }
    let text = stdout(&shell.expect(0, "explain -- ./faults bad-enum"));
    assert!(text.contains("GL_INVALID_ENUM in glEnable(GL_SMOOTH)") && text.contains("cure:"), "{text}");
    assert!(
        stdout(&shell.expect(0, "explain -- ./faults looks-away")).contains("Every pixel of the picture is (0, 0, 0)")
    );
}

#[test]
fn habits_that_only_look_like_faults_raise_nothing() {
    let shell = Shell::default().with("standalone/explain/faults.c");
    let habits = "none telescope unit-ortho shadow flat-scale scaled-and-normalized standing-push borrowed-stack \
                  linear-texture texture-zero aspect-made-up-for";
    for habit in habits.split(' ') {
        shell.expect(0, &format!("explain --strict --input 'resize 300 100' -- ./faults {habit}"));
    }
}

#[test]
fn no_example_has_a_finding_and_tracing_changes_no_pixel() {
    for example in EXAMPLES {
        let shell = Shell::default().with(&format!("../examples/{example}.c"));
        let report = shell.report(0, &format!("explain --strict -- ./{example}"));
        assert!(report["total"]["fragments"]["drawn"].as_u64() > Some(10_000));
        shell.expect(0, &format!("explain --strict --frames 9 --input 'type xydehgo' -- ./{example}"));
        shell.expect(0, &format!("run --frames 3 -o plain.ppm -- ./{example}"));
        let mut traced = shell.command(&format!("run --frames 3 --exact --expect plain.ppm -- ./{example}"));
        succeed(traced.env("FERROGL_TRACE", shell.file("trace.json")).env("FERROGL_TRACE_PIXEL", "200,200"));
        assert!(shell.file("trace.json").exists());
    }
}

#[test]
fn a_vertex_goes_through_each_space_as_the_textbook_says() {
    let report = Shell::default().with("standalone/explain/faults.c").report(0, "explain -- ./faults scaled");
    let (draw, focal) = (&report["draws"][0], 1.0 / 22.5_f64.to_radians().tan());
    assert_eq!(draw["model_view"][2], json!([0.0, 0.0, 2.0, -5.0]));
    assert_eq!(
        each(&draw["model_view_calls"]["calls"], "call"),
        ["gluLookAt(0, 0, 5, 0, 0, 0, 0, 1, 0)", "glScalef(2, 2, 2)"]
    );
    assert_eq!(each(&draw["samples"], "object").len(), 4);
    for sample in draw["samples"].as_array().unwrap() {
        let [x, y, z, _] = floats(&sample["object"])[..] else { panic!("{sample}") };
        let (x, y, z) = (2.0 * x, 2.0 * y, 2.0 * z - 5.0);
        let clip = [x * focal / 1.6, y * focal, (-201.0 * z - 400.0) / 199.0, -z];
        let ndc = clip.map(|coordinate| coordinate / -z);
        assert_near(&sample["eye"], &[x, y, z, 1.0]);
        assert_near(&sample["clip"], &clip);
        assert_near(&sample["ndc"], &ndc);
        assert_near(&sample["window"], &[80.0 * (ndc[0] + 1.0), 50.0 * (ndc[1] + 1.0), 0.5 * (ndc[2] + 1.0)]);
        assert_near(
            &sample["eye_normal"],
            &floats(&sample["object_normal"]).iter().map(|n| n / 2.0).collect::<Vec<_>>(),
        );
    }
}

#[test]
fn each_draw_has_its_fate_and_a_pixel_its_history() {
    let report = scenes().report(0, "explain --strict --pixel 25,80 -- ./scenes fates");
    let fates = each(&report["draws"], "fate");
    let fragments = |kind: &str| fates.iter().map(|fate| fate["fragments"][kind].as_u64().unwrap()).collect::<Vec<_>>();
    assert_eq!(fragments("drawn"), [400, 200, 200, 0, 0, 0, 0, 0]);
    assert_eq!(fragments("hidden_by_depth"), [0, 200, 0, 0, 0, 0, 0, 0]);
    assert_eq!(fragments("failed_alpha"), [0, 0, 0, 0, 0, 0, 100, 0]);
    assert_eq!(fates[2]["cut"], json!({ "right": 2 }));
    assert_eq!(
        [3, 4, 7].map(|draw| fates[draw]["clipped"].clone()),
        [json!({ "far": 2 }), json!({ "left": 2 }), json!({ "GL_CLIP_PLANE3": 2 })]
    );
    assert_eq!((&fates[5]["culled"], &report["total"]["triangles"]), (&json!(2), &json!(16)));

    let touches = &report["pixel"]["touches"];
    assert_eq!(each(touches, "draw"), [&json!(null), &json!(1), &json!(2)]);
    assert_eq!(each(touches, "color"), [&json!([0, 0, 0]), &json!([255, 0, 0]), &json!([255, 0, 0])]);
    assert_eq!(touches[2]["fragments"]["hidden_by_depth"], 1);

    // The cube's front comes first, and hides its own back.
    let report = Shell::default().with("../examples/cube.c").report(0, "explain --pixel 320,240 -- ./cube");
    let fragments = &report["pixel"]["touches"][1]["fragments"];
    assert_eq!(["made", "hidden_by_depth", "drawn"].map(|kind| &fragments[kind]), [2, 1, 1]);
}

#[test]
fn the_tree_nests_pushes_and_looks_into_display_lists() {
    let report = scenes().report(0, "explain -- ./scenes list");
    let line = |node: &Value| format!("{} {}", node["depth"], node["function"].as_str().unwrap());
    let tree: Vec<_> =
        report["tree"].as_array().unwrap().iter().map(line).skip_while(|line| line != "0 glCallList").collect();
    let inside = ["1 glPushMatrix", "2 glTranslatef", "2 glutSolidCube", "1 glPopMatrix"];
    assert_eq!(tree[1..5], inside);
    let drawn: Vec<_> = each(&report["draws"], "fate").iter().map(|fate| &fate["triangles"]).collect();
    assert_eq!(drawn, [12, 2]);
}

#[test]
fn an_offscreen_program_is_one_frame_and_its_occlusion_query_still_counts() {
    let report =
        Shell::default().with("standalone/explain/offscreen.c").report(0, "explain --pixel 40,20 -- ./offscreen");
    assert_eq!(each(&report["draws"], "call"), ["gluDisk(0, 1, 8, 1)", "glDrawArrays(GL_QUADS, 0, 4)"]);
    assert_eq!(report["draws"][1]["fate"]["fragments"]["drawn"], 32 * 32);
    assert_eq!(each(&report["pixel"]["touches"], "draw"), [1, 2]);
    assert_eq!(each(&report["findings"], "id"), ["push-without-pop"]);
}

#[test]
fn lines_are_found_in_any_kind_of_binary_and_not_made_up_without_them() {
    let shell = Shell::default();
    let call = |flags: &[&str]| {
        let program = compile("../examples/cube.c", flags);
        shell.report(0, &format!("explain -- '{}'", program.display()))["draws"][0].clone()
    };
    for flags in [&["-O0"][..], &["-O2", "-no-pie"], &["-gdwarf-4", "-gz"]] {
        assert!(source_line(&call(flags)).contains("glutSolidCube"));
    }
    assert_eq!(call(&["-g0"])["source"], json!({ "file": null, "line": null, "function": "display" }));
    assert_eq!(call(&["-s"])["source"], json!(null));
}

#[test]
fn the_frame_can_be_chosen() {
    let shell = Shell::default().with("../examples/cube.c");
    let turn = |options: &str| {
        let report = shell.report(0, &format!("explain --input 'type xxx' {options} -- ./cube"));
        report["draws"][0]["model_view_calls"]["calls"][1]["call"].clone()
    };
    assert_eq!([turn(""), turn("--frame 2")], ["glRotatef(30, 1, 0, 0)", "glRotatef(10, 1, 0, 0)"]);
}

#[test]
fn a_million_triangles_give_a_small_report_that_counts_them_all() {
    let shell = scenes();
    for crowd in ["crowd", "crowd-with-matrices"] {
        let output = shell.expect(0, &format!("explain --json --html page.html -- ./scenes {crowd}"));
        let total = &serde_json::from_slice::<Value>(&output.stdout).unwrap()["total"];
        assert_eq!((&total["triangles"], &total["fragments"]["drawn"]), (&json!(1_000_000), &json!(10_000)));
        assert!(output.stdout.len() < 2 << 20 && shell.read("page.html").len() < 2 << 20);
    }
    assert!(stdout(&shell.expect(0, "explain -- ./scenes crowd-with-matrices")).lines().count() < 1500);
}

#[test]
fn text_from_the_program_cannot_steer_the_terminal_or_the_page() {
    let shell = scenes();
    let text = stdout(&shell.expect(0, "explain --html page.html -- ./scenes '\u{1b}[2J</script><b>'"));
    assert!(text.contains("</script><b>") && !text.contains('\u{1b}'));
    assert!(!String::from_utf8(shell.read("page.html")).unwrap().contains("</script><b>"));
}

#[test]
fn usage_errors_and_failed_programs_are_named_and_leave_the_page_alone() {
    let shell = scenes().with("standalone/command/subject.c");
    shell.write("page.html", "as it was");
    for (arguments, cause) in [
        ("--pixel 5 -- ./scenes", "320,240"),
        ("--pixel 100,5 --html page.html -- ./scenes", "outside the frame, which is 100x100"),
        ("--frame 9 -- ./scenes", "ended after 1 frame"),
        ("--frame 9 --frames 2 -- ./scenes", "stops the program before"),
        ("--draw 9 -- ./scenes fates", "8 draws"),
        ("--html absent/page.html -- ./scenes", "no folder absent"),
        ("--html scenes -- ./scenes", "is the program"),
        ("--html page.html -- ./subject crashes", "SIGSEGV"),
        ("-- true", "no OpenGL call"),
    ] {
        shell.refuses(&format!("explain {arguments}"), cause);
    }
    assert_eq!(shell.read("page.html"), b"as it was");
}

#[test]
fn a_habit_is_a_remark_until_it_does_harm() {
    let shell = Shell::default().with("standalone/explain/harmless.c");
    for (habit, remark, finding) in [
        ("wiped-lens", "wrong-stack", "wrong-stack"),
        ("lens-in-display", "wrong-stack", "missing-load-identity"),
        ("shadow", "singular-matrix", "singular-matrix"),
        ("scaled-normals", "unnormalized-normals", "unnormalized-normals"),
        ("no-depth-buffer", "no-depth-buffer", "no-depth-buffer"),
        ("wide-window", "stretched-aspect", "stretched-aspect"),
        ("extra-end", "gl-error", "gl-error"),
        ("too-early", "call-before-window", "call-before-window"),
        ("idle-texturing", "incomplete-texture", "incomplete-texture"),
    ] {
        let report = shell.report(0, &format!("explain --strict ./harmless {habit}"));
        assert_eq!(each(&report["remarks"], "id"), [remark], "{habit}");
        let report = shell.report(1, &format!("explain --strict ./harmless {habit} harmful"));
        assert_eq!(each(&report["findings"], "id"), [finding], "{habit}");
    }
    let text = stdout(&shell.expect(0, "explain ./harmless shadow"));
    assert!(text.contains("No findings") && text.contains("1 remark"), "{text}");
}

#[test]
fn a_program_that_crashes_is_explained_as_far_as_it_got() {
    let shell = Shell::default().with("standalone/command/told.c");
    for (how, signal, line) in [
        ("calls-null", "SIGSEGV", Some("missing_call()")),
        ("recurses", "SIGSEGV", Some("recurse(")),
        ("passes-a-wild-pointer", "SIGSEGV", None),
        ("aborts", "SIGABRT", None),
    ] {
        let report = shell.report(2, &format!("explain ./told {how}"));
        assert_eq!((&report["program"]["signal"], &report["result"]), (&json!(signal), &json!("error")), "{how}");
        assert_eq!(report["draws"][0]["call"], "glRectf(0, 0, 1, 1)", "{how}");
        assert_eq!(report["findings"], json!([]), "{how}");
        assert!(line.is_none_or(|line| source_line(&report["crash"]).contains(line)), "{how}: {}", report["crash"]);
    }
    let text = stdout(&shell.expect(2, "explain ./told aborts"));
    assert!(text.contains("before it crashed") && text.contains("22500 drawn"), "{text}");
}

#[test]
fn a_chosen_pixel_leaves_a_frame_of_many_states_as_it_is() {
    let report = scenes().report(0, "explain --pixel 50,50 ./scenes states");
    assert_eq!((&report["only_color"], &report["total"]["fragments"]["drawn"]), (&json!([100, 0, 0]), &json!(20_000)));
}
