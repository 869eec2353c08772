//! OpenGL beside Mesa's.

use crate::support::*;

/// What "matches Mesa" allows, by `c-tests/peers/differ.c`.
const MAX_PERCENT_WRONG: f64 = 2.0;
/// In levels. The largest of the random scenes' is 1.32, and their median is 0.2.
const MAX_MEAN_ERROR: f64 = 2.0;

/// Debian's libGL knows nothing of OSMesa's contexts, so the calls must bind to libOSMesa.
fn for_osmesa(source: &str) -> std::path::PathBuf {
    compile(source, &["-Lbuild/lib", "-lOSMesa"])
}

fn numbers(line: &str) -> Vec<f64> {
    line.split(' ').map(|word| word.parse().unwrap()).collect()
}

#[test]
fn the_expectations_of_the_c_tests_hold_on_mesa() {
    for name in ["transformation", "drawing", "lists", "samples"] {
        succeed(&mut plain(for_osmesa(&format!("standalone/gl/{name}.c"))));
    }
}

#[test]
fn random_matrix_calls_leave_mesas_matrices_and_errors() {
    let program = for_osmesa("with_peers/gl/matrices.c");
    let [ours, theirs] = [on_ferrogl(&program), plain(&program)].map(|mut command| stdout(&succeed(&mut command)));
    assert_eq!([ours.lines().count(), theirs.lines().count()], [20000; 2]);
    for (call, lines) in ours.lines().zip(theirs.lines()).enumerate() {
        let [ours, theirs] = [lines.0, lines.1].map(numbers);
        let largest = theirs[2..].iter().fold(1.0, |largest: f64, element| largest.max(element.abs()));
        let is_near = ours.iter().zip(&theirs).all(|(ours, theirs)| (ours - theirs).abs() <= 1e-5 * largest);
        assert!(ours[..2] == theirs[..2] && is_near, "call {call}:\n{}\n{}", lines.0, lines.1);
    }
}

#[test]
fn random_scenes_match_mesa() {
    const SCENES: usize = 400;
    let (program, differ) = (for_osmesa("support/random_scenes.c"), compile("peers/differ.c", &[]));
    let [ours, theirs] = [on_ferrogl, plain].map(|start: fn(_) -> _| {
        let folder = scratch();
        // llvmpipe can crash after a few hundred scenes in one process.
        let draw_fifty = |first: usize| stdout(&succeed(start(&program).args([&first.to_string(), "50"]).arg(&folder)));
        ((1..=SCENES).step_by(50).map(draw_fifty).collect::<String>(), folder)
    });
    assert_eq!(ours.0, theirs.0);
    assert_eq!(ours.0.matches("error 0\n").count(), SCENES);
    let failures = (1..).zip(ours.0.lines()).filter_map(|(seed, features)| {
        let report = stdout(&succeed(
            plain(&differ).args([&theirs.1, &ours.1].map(|folder| folder.join(format!("{seed}.ppm")))),
        ));
        let [wrong, error] = numbers(report.trim())[..] else { panic!("differ printed {report}") };
        (wrong > MAX_PERCENT_WRONG || error > MAX_MEAN_ERROR)
            .then(|| format!("{wrong}% and a mean error of {error} in {features}\n"))
    });
    assert_eq!(failures.collect::<String>(), "");
}

#[test]
fn feedback_is_mesas() {
    let program = for_osmesa("with_peers/gl/feedback.c");
    let [ours, theirs] = [on_ferrogl, plain].map(|start: fn(_) -> _| stdout(&succeed(start(&program).arg("600"))));
    assert!(ours.lines().count() == theirs.lines().count() && ours.lines().count() > 2000);
    for lines in ours.lines().zip(theirs.lines()) {
        let [ours, theirs] = [lines.0, lines.1].map(numbers);
        let is_near = ours.iter().zip(&theirs).all(|(ours, theirs)| (ours - theirs).abs() <= 1e-4 * theirs.max(1.0));
        assert!(ours.len() == theirs.len() && is_near, "\n{}\n{}", lines.0, lines.1);
    }
}

#[test]
fn our_headers_work_in_any_order_and_after_glew_as_c89_and_cpp() {
    let source = scratch().join("source");
    let headers = "GL/glext.h GL/glxext.h EGL/eglext.h GL/glx.h KHR/khrplatform.h GL/freeglut.h EGL/egl.h GL/gl.h";
    let mut lines: Vec<_> = headers.split(' ').map(|name| format!("#include <{name}>\n")).collect();
    let prototypes = "#define GL_GLEXT_PROTOTYPES\n#define GLX_GLXEXT_PROTOTYPES\n#define EGL_EGLEXT_PROTOTYPES\n";
    let uses =
        "PFNGLDISPATCHCOMPUTEPROC a; PFNGLXSWAPINTERVALEXTPROC b; PFNEGLQUERYDEVICESEXTPROC c; khronos_float_t d;\n";
    for prefix in ["", prototypes, "#include <GL/glew.h>\n", "#include <GL/glew.h>\n#include <GL/glxew.h>\n"] {
        for language in [["c", "-std=c89"], ["c++", "-std=c++17"]] {
            for _ in 0..3 {
                std::fs::write(&source, format!("{prefix}{}{uses}", lines.concat())).unwrap();
                let flags = ["-H", "-fsyntax-only", "-Wall", "-Wextra", "-Werror", "-pedantic", "-Iinclude", "-x"];
                let read = stderr(&succeed(plain("cc").current_dir(root()).args(flags).args(language).arg(&source)));
                let is_foreign =
                    |line: &&str| ["GL/", "KHR/"].iter().any(|folder| line.contains(folder)) && line.contains("/usr/");
                assert_eq!(read.lines().filter(is_foreign).find(|line| !line.ends_with("ew.h")), None);
                lines.rotate_left(3);
            }
        }
    }
}
