//! The same bytes at every SIMD level and thread count, on every machine and from commit to commit.
//!
//! `make hashes` renews the committed hashes, after a change that is meant to change pixels.

use crate::support::*;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// Each picture's name and hash.
type Hashes = BTreeMap<String, String>;

/// Each SIMD level that this processor has, with a thread count each, and the best level with the other counts.
fn configurations() -> Vec<[&'static str; 2]> {
    let probe = compile("standalone/gl/no_context.c", &[]);
    let is_offered = |level: &&str| {
        let output = on_ferrogl(&probe).env("FERROGL_SIMD", level).output().unwrap();
        // A crash must not pass for a level that the processor lacks.
        assert!(output.status.success() || stderr(&output).contains("this processor has"), "{level}: {output:?}");
        output.status.success()
    };
    let levels: Vec<_> = ["scalar", "sse2", "neon", "avx2", "avx512"].into_iter().filter(is_offered).collect();
    assert!(levels.len() >= 2, "{levels:?}");
    levels.into_iter().map(|level| [level, "2"]).chain([["auto", "1"], ["auto", "8"]]).collect()
}

/// A fused multiply-add would have the program itself pass other numbers on other processors.
fn compile_portably(source: &str) -> PathBuf {
    compile(source, &["-ffp-contract=off"])
}

/// 64-bit FNV-1a, of each file.
fn hashes_of(folder: &Path) -> Hashes {
    let step = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
    let entry = |file: std::fs::DirEntry| {
        let hash = std::fs::read(file.path()).unwrap().iter().fold(0xCBF2_9CE4_8422_2325, step);
        (file.file_name().into_string().unwrap(), format!("{hash:016x}"))
    };
    folder.read_dir().unwrap().flatten().map(entry).collect()
}

/// `arguments` makes the program's command lines, which have it write pictures into a folder.
fn draws_the_committed_pictures(list: &str, program: &Path, arguments: impl Fn(&Path) -> Vec<Vec<String>>) {
    let list = root().join("c-tests/standalone/same_bytes").join(list);
    let mut is_renewing = std::env::var_os("RENEW_HASHES").is_some();
    for [level, threads] in configurations() {
        let folder = scratch();
        for arguments in arguments(&folder) {
            succeed(on_ferrogl(program).args(arguments).env("FERROGL_SIMD", level).env("FERROGL_THREADS", threads));
        }
        let drawn = hashes_of(&folder);
        if std::mem::take(&mut is_renewing) {
            std::fs::write(&list, drawn.iter().map(|(name, hash)| format!("{name} {hash}\n")).collect::<String>())
                .unwrap();
        }
        let text = std::fs::read_to_string(&list).unwrap();
        let pairs = text.lines().filter_map(|line| line.split_once(' '));
        let committed: Hashes = pairs.map(|(name, hash)| (name.into(), hash.into())).collect();
        let changed: Vec<_> = committed.keys().filter(|&name| drawn.get(name) != committed.get(name)).collect();
        assert!(
            drawn.len() >= 9 && drawn == committed,
            "with {level} on {threads} threads, in {folder:?}: {changed:?}"
        );
    }
}

#[test]
fn the_benchmarks_scenes_have_their_hashes() {
    let bench = compile_portably("../benches/bench.c");
    let scenes = stdout(&succeed(&mut on_ferrogl(&bench)));
    let line = |scene: &str, folder: &Path| vec![scene.into(), folder.join(scene).display().to_string()];
    draws_the_committed_pictures("bench.txt", &bench, |folder| {
        scenes.lines().map(|scene| line(scene, folder)).collect()
    });
}

#[test]
fn random_scenes_have_their_hashes() {
    draws_the_committed_pictures("random.txt", &compile_portably("support/random_scenes.c"), |folder| {
        vec![vec!["1".into(), "300".into(), folder.display().to_string()]]
    });
}

#[test]
fn multisampled_scenes_have_their_hashes() {
    let bench = compile_portably("../benches/bench.c");
    let scenes = stdout(&succeed(&mut on_ferrogl(&bench)));
    let line = |scene: &str, path: PathBuf| [scene, path.to_str().unwrap(), "1", "1", "4"].map(String::from).to_vec();
    draws_the_committed_pictures("bench_samples.txt", &bench, |folder| {
        scenes.lines().map(|scene| line(scene, folder.join(scene))).collect()
    });
    draws_the_committed_pictures("random_samples.txt", &compile_portably("support/random_scenes.c"), |folder| {
        vec![vec!["1".into(), "100".into(), folder.display().to_string(), "samples".into()]]
    });
}
