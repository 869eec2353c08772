//! GLU, and GLUT's shapes and fonts, beside the system's GLU and freeglut.

use crate::support::command::Shell;
use crate::support::{compile, library_folder, on_ferrogl, plain, stdout, succeed};
use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

fn gallery_matches(group: &str, exhibits: usize, options: &str) {
    let shell = Shell::default().with("with_peers/glu/gallery.c");
    let report = shell.report(0, &format!("compare --frames 0 {options} -- ./gallery {group}"));
    let frames = report["frames"].as_array().unwrap();
    assert_eq!(frames.len(), exhibits);
    assert!(frames.iter().all(|frame| frame["pixels"]["drawn_pixels"].as_u64() > Some(100)));
}

#[test]
fn every_shape_looks_as_freegluts() {
    gallery_matches("shapes", 28, "");
}

#[test]
fn every_font_looks_as_freegluts() {
    gallery_matches("fonts", 9, "--tolerance 0");
}

#[test]
fn every_quadric_looks_as_the_systems_in_every_style() {
    gallery_matches("quadrics", 120, "");
}

#[test]
fn nurbs_look_as_the_systems() {
    gallery_matches("nurbs", 7, "");
}

#[test]
fn mipmaps_look_as_the_systems() {
    gallery_matches("mipmaps", 12, "");
}

fn figures_agree(kind: &str, least_count: usize) {
    let program = compile("with_peers/glu/figures.c", &[]);
    let [ours, theirs] = [on_ferrogl(&program), plain(&program)].map(|mut command| {
        stdout(&succeed(command.arg(kind))).lines().map(|line| line.parse().unwrap()).collect::<Vec<f64>>()
    });
    assert!(ours.len() == theirs.len() && ours.len() >= least_count, "{} and {}", ours.len(), theirs.len());
    for (line, (ours, theirs)) in ours.iter().zip(theirs).enumerate() {
        assert!((ours - theirs).abs() < 2e-6, "line {line}: {ours} and {theirs}");
    }
}

#[test]
fn the_tessellator_covers_the_same_area_as_the_systems_under_each_winding_rule() {
    figures_agree("areas", 5000);
}

#[test]
fn nurbs_are_sampled_where_the_systems_are() {
    figures_agree("samples", 100);
}

/// freeglut also exports its internals, which no header declares.
fn exports(library: &Path) -> BTreeSet<String> {
    let listing = stdout(&succeed(Command::new("nm").args(["-D", "--defined-only"]).arg(library)));
    listing
        .lines()
        .filter_map(|line| line.split(' ').nth(2))
        .filter(|name| name.contains("glu"))
        .map(str::to_owned)
        .collect()
}

#[test]
fn every_symbol_of_the_systems_glu_and_glut_is_exported() {
    let ours = exports(&library_folder().join("libGL.so.1"));
    for (name, least_count) in [("libGLU.so", 59), ("libglut.so", 222)] {
        let path = stdout(&succeed(Command::new("cc").arg(format!("-print-file-name={name}"))));
        let theirs = exports(Path::new(path.trim()));
        assert!(theirs.len() >= least_count);
        assert_eq!(theirs.difference(&ours).collect::<Vec<_>>(), [""; 0], "missing from {name}");
    }
}
