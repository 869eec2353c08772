//! Provides the two libraries and the headers that the `ferrogl` command embeds.

use std::path::{Path, PathBuf};

pub fn prepare(out: &Path) {
    compile_probe(out);
    list_headers(out);
    let library = out.ancestors().nth(3).expect("OUT_DIR is PROFILE/build/PACKAGE/out").join("deps/libferrogl.so");
    // `cargo check` links nothing, but needs a file to include. A real build overwrites this one.
    if !library.exists() {
        super::write(&library, "");
    }
    println!("cargo:rustc-env=FERROGL_LINKED_LIBRARY={}", library.display());
}

/// Writes the names and the texts of all generated headers as a Rust array.
fn list_headers(out: &Path) {
    let folder = out.join("include");
    let entry = |path: &PathBuf| format!("({:?}, include_str!({path:?})),\n", path.strip_prefix(&folder).unwrap());
    let entries: String = super::files(&folder, "h").iter().map(entry).collect();
    super::write(&out.join("headers.rs"), &format!("[{entries}]"));
}

fn compile_probe(out: &Path) {
    println!("cargo:rerun-if-changed=src/cli/probe");
    // Its dlsym relies on a tail call, whatever the profile.
    let mut compiler = cc::Build::new().opt_level(2).debug(false).pic(true).get_compiler().to_command();
    compiler.args(["-shared", "-fvisibility=hidden", "-Wl,-Bsymbolic-functions", "-Iinclude", "-o"]);
    compiler.arg(out.join("probe.so")).args(super::files("src/cli/probe", "c")).arg("-ldl");
    let status = compiler.status().unwrap_or_else(|error| panic!("{compiler:?}: {error}"));
    assert!(status.success(), "{compiler:?}: {status}");
}
