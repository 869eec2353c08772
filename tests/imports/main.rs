//! Imports point down: no file uses one that uses it, and the layers keep the order of docs/architecture.md.

mod circles;
mod modules;

use circles::{Arrow, arrows, in_circles};
use modules::Crate;
use std::collections::BTreeMap;
use std::path::Path;

/// For each folder, its layers from the top. Those in one string are side by side, and know nothing of each other.
const LAYERS: &[(&str, &[&str])] = &[
    ("", &["abi", "explain", "glut glu", "window", "context", "pipeline", "image", "math"]),
    ("context", &["dispatch", "pixels", "draw", "objects", "state"]),
    ("pipeline", &["renderer", "tile_job", "vertex primitive raster fragment", "texture", "types"]),
];

fn arrows_from(root: &str) -> BTreeMap<Arrow, String> {
    arrows(&Crate::read(&Path::new(env!("CARGO_MANIFEST_DIR")).join(root)))
}

fn against_layers<'a>(arrows: &'a BTreeMap<Arrow, String>, folder: &str, layers: &[&str]) -> Vec<&'a str> {
    let depth = |name: &str| layers.iter().position(|layer| layer.split(' ').any(|member| member == name));
    let is_wrong = |arrow: &Arrow| depth(&arrow.from).zip(depth(&arrow.to)).is_some_and(|(from, to)| from >= to);
    arrows
        .iter()
        .filter(|(arrow, _)| arrow.folder == folder && is_wrong(arrow))
        .map(|(_, cause)| cause.as_str())
        .collect()
}

#[test]
fn no_two_files_or_folders_import_each_other() {
    for root in ["src/lib.rs", "src/generate/mod.rs", "cli/src/main.rs"] {
        let arrows = arrows_from(root);
        assert!(!arrows.is_empty(), "{root}: no import was found");
        assert!(in_circles(&arrows).is_empty(), "{root}:\n{}", in_circles(&arrows).join("\n"));
    }
}

#[test]
fn no_import_points_up_or_sideways() {
    let arrows = arrows_from("src/lib.rs");
    for (folder, layers) in LAYERS {
        for name in layers.iter().flat_map(|layer| layer.split(' ')) {
            let has_it = |arrow: &Arrow| arrow.folder == *folder && (arrow.from == name || arrow.to == name);
            assert!(arrows.keys().any(has_it), "there is no layer {name} in src/{folder}");
        }
        let wrong = against_layers(&arrows, folder, layers);
        assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    }
}

#[test]
fn a_circle_is_found_through_re_exports_globs_and_macros() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("circle");
    std::fs::create_dir_all(folder.join("low")).unwrap();
    for (name, text) in [
        ("lib.rs", "mod high; mod low; mod aside;"),
        ("high.rs", "use crate::low::*; pub struct High(Low);"),
        ("aside.rs", "use crate::{high::High as Other}; struct Aside(Other);"),
        ("low/mod.rs", "mod inner; pub use inner::Low;"),
        ("low/inner.rs", "pub struct Low; fn size() { print!(\"{}\", size_of::<super::super::high::High>()) }"),
    ] {
        std::fs::write(folder.join(name), text).unwrap();
    }
    let arrows = arrows(&Crate::read(&folder.join("lib.rs")));
    let upwards = "low/inner takes super::super::high::High from high";
    assert_eq!(in_circles(&arrows), ["high takes Low from low/inner", upwards]);
    assert_eq!(against_layers(&arrows, "", &["aside", "high", "low"]), [upwards]);
}
