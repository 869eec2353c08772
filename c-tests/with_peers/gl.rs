//! OpenGL beside Mesa's.

use crate::support::*;

/// What "matches Mesa" allows, by `c-tests/peers/differ.c`.
const MOST_PERCENT_WRONG: f64 = 2.0;

/// Debian's libGL knows nothing of OSMesa's contexts, so the calls must bind to libOSMesa.
fn for_osmesa(source: &str) -> std::path::PathBuf {
    compile(source, &["-Lbuild/lib", "-lOSMesa"])
}

#[test]
fn the_expectations_of_the_c_tests_hold_on_mesa() {
    for name in ["transformation", "drawing", "lists"] {
        succeed(&mut plain(for_osmesa(&format!("standalone/gl/{name}.c"))));
    }
}

#[test]
fn random_matrix_calls_leave_mesas_matrices_and_errors() {
    let program = for_osmesa("with_peers/gl/matrices.c");
    let [ours, theirs] = [on_ferrogl(&program), plain(&program)].map(|mut command| stdout(&succeed(&mut command)));
    assert_eq!([ours.lines().count(), theirs.lines().count()], [20000; 2]);
    for (call, lines) in ours.lines().zip(theirs.lines()).enumerate() {
        let [ours, theirs] =
            [lines.0, lines.1].map(|line| line.split(' ').map(|word| word.parse().unwrap()).collect::<Vec<f64>>());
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
        let wrong: f64 = report.split(' ').next().unwrap().parse().unwrap();
        (wrong > MOST_PERCENT_WRONG).then(|| format!("{wrong}% in {features}\n"))
    });
    assert_eq!(failures.collect::<String>(), "");
}

#[test]
fn our_headers_work_as_cpp_and_beside_the_systems_glext_and_glx() {
    let source = scratch().join("source");
    let headers = ["gl.h", "glext.h", "glx.h", "glu.h", "freeglut.h", "osmesa.h"]
        .map(|name| format!("#include <GL/{name}>\n"))
        .concat();
    for prefix in ["", "#define GL_GLEXT_PROTOTYPES\n"] {
        std::fs::write(&source, format!("{prefix}{headers}")).unwrap();
        for language in [["c", "-std=gnu89"], ["c", "-std=c17"], ["c++", "-std=c++17"]] {
            let flags = ["-fsyntax-only", "-Wall", "-Wextra", "-Werror", "-Iinclude", "-x"];
            succeed(plain("cc").current_dir(root()).args(flags).args(language).arg(&source));
        }
    }
}
