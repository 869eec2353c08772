//! OpenGL itself, through OSMesa.

use crate::support::*;
use std::path::Path;

fn passes(name: &str) {
    let output = succeed(&mut on_ferrogl(compile(&format!("standalone/gl/{name}.c"), &[])));
    assert_eq!(stderr(&output), "");
}

#[test]
fn transformation_is_as_specified() {
    passes("transformation");
}

#[test]
fn drawing_is_as_specified() {
    passes("drawing");
}

#[test]
fn short_cuts_change_no_result() {
    passes("shortcuts");
}

#[test]
fn the_rules_of_invariance_hold() {
    passes("invariance");
}

#[test]
fn display_lists_are_as_specified() {
    passes("lists");
}

#[test]
fn the_imaging_subset_is_as_specified() {
    passes("imaging");
}

#[test]
fn the_specification_rules_where_mesa_departs_from_it() {
    passes("departures");
}

#[test]
fn a_thread_without_a_context_is_served() {
    passes("no_context");
}

#[test]
fn debugging_names_the_call_its_arguments_and_the_cause() {
    let mut command = on_ferrogl(compile("standalone/gl/transformation.c", &[]));
    let output = succeed(command.arg("a_wrong_volume").env("FERROGL_DEBUG", "1"));
    assert!(
        stderr(&output).contains("GL_INVALID_VALUE in glFrustum(-1, 1, -1, 1, 0, 5): near and far must be above zero")
    );
}

/// Each SIMD level that this processor has, with a thread count each, and the best level with the other counts.
fn configurations() -> Vec<[&'static str; 2]> {
    let probe = compile("standalone/gl/no_context.c", &[]);
    let is_offered = |level: &&str| on_ferrogl(&probe).env("FERROGL_SIMD", level).output().unwrap().status.success();
    let levels: Vec<_> = ["scalar", "sse2", "neon", "avx2", "avx512"].into_iter().filter(is_offered).collect();
    assert!(levels.len() >= 2, "{levels:?}");
    levels.into_iter().map(|level| [level, "2"]).chain([["auto", "1"], ["auto", "8"]]).collect()
}

/// `arguments` makes the program's command lines, which have it write pictures into a folder.
fn draws_the_same_bytes_everywhere(program: &Path, arguments: impl Fn(&Path) -> Vec<Vec<String>>) {
    let mut first = None;
    for [level, threads] in configurations() {
        let folder = scratch();
        for arguments in arguments(&folder) {
            succeed(on_ferrogl(program).args(arguments).env("FERROGL_SIMD", level).env("FERROGL_THREADS", threads));
        }
        let expected = first.get_or_insert_with(|| folder.clone());
        let names: Vec<_> = expected.read_dir().unwrap().map(|entry| entry.unwrap().file_name()).collect();
        assert!(names.len() >= 9);
        for name in names {
            let [ours, theirs] = [&folder, &*expected].map(|folder| std::fs::read(folder.join(&name)).unwrap());
            assert!(ours == theirs, "{name:?} differs with {level} on {threads} threads");
        }
    }
}

#[test]
fn the_benchmark_is_the_same_at_every_simd_level_and_thread_count() {
    let bench = compile("bench/bench.c", &[]);
    let scenes = stdout(&succeed(&mut on_ferrogl(&bench)));
    let line = |scene: &str, folder: &Path| vec![scene.into(), folder.join(scene).display().to_string()];
    draws_the_same_bytes_everywhere(&bench, |folder| scenes.lines().map(|scene| line(scene, folder)).collect());
}

#[test]
fn random_scenes_are_the_same_at_every_simd_level_and_thread_count() {
    let program = compile("support/random_scenes.c", &[]);
    draws_the_same_bytes_everywhere(&program, |folder| {
        vec![vec!["1".into(), "300".into(), folder.display().to_string()]]
    });
}
