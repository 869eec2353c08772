//! Provides the two libraries that the `ferrogl` command embeds.

use std::path::Path;

pub fn prepare(out: &Path) {
    compile_probe(out);
    let library = out.ancestors().nth(3).expect("OUT_DIR is PROFILE/build/PACKAGE/out").join("deps/libferrogl.so");
    // `cargo check` links nothing, but needs a file to include. A real build overwrites this one.
    if !library.exists() {
        super::write(&library, "");
    }
    println!("cargo:rustc-env=FERROGL_LINKED_LIBRARY={}", library.display());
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
