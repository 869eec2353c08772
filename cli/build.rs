//! Makes the probe and the list of headers that `src/embedded.rs` includes.

use std::path::{Path, PathBuf};

fn main() {
    let folder = |variable| PathBuf::from(std::env::var_os(variable).expect("cargo sets it"));
    let (out, include) = (folder("OUT_DIR"), folder("DEP_FERROGL_INCLUDE"));
    compile_probe(&include, &out);
    list_headers(&include, &out);
}

/// Writes the names and the texts of the library's headers as a Rust array.
fn list_headers(include: &Path, out: &Path) {
    let headers = entries(include).into_iter().flat_map(|folder| entries(&folder));
    let entry = |path: PathBuf| format!("({:?}, include_str!({path:?})),\n", path.strip_prefix(include).unwrap());
    let array = format!("[{}]", headers.map(entry).collect::<String>());
    std::fs::write(out.join("headers.rs"), array).expect("OUT_DIR is writable");
}

fn compile_probe(include: &Path, out: &Path) {
    println!("cargo:rerun-if-changed=probe");
    let sources = entries(Path::new("probe")).into_iter().filter(|path| path.extension() == Some("c".as_ref()));
    // Its dlsym relies on a tail call, whatever the profile.
    let mut compiler = cc::Build::new().opt_level(2).debug(false).pic(true).get_compiler().to_command();
    compiler.args(["-shared", "-fvisibility=hidden", "-Wl,-Bsymbolic-functions", "-I"]).arg(include);
    compiler.arg("-o").arg(out.join("probe.so")).args(sources).arg("-ldl");
    let status = compiler.status().unwrap_or_else(|error| panic!("{compiler:?}: {error}"));
    assert!(status.success(), "{compiler:?}: {status}");
}

/// In a fixed order.
fn entries(folder: &Path) -> Vec<PathBuf> {
    let listing = folder.read_dir().unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut paths: Vec<_> = listing.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    paths
}
