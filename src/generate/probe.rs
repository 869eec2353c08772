//! Compiles the library that the `ferrogl` command preloads into programs.

use std::path::Path;

pub fn compile(out: &Path) {
    println!("cargo:rerun-if-changed=src/cli/probe");
    // Its dlsym relies on a tail call, whatever the profile.
    let mut compiler = cc::Build::new().opt_level(2).debug(false).pic(true).get_compiler().to_command();
    compiler.args(["-shared", "-fvisibility=hidden", "-Wl,-Bsymbolic-functions", "-Iinclude", "-o"]);
    compiler.arg(out.join("probe.so")).args(super::files("src/cli/probe", "c")).arg("-ldl");
    let status = compiler.status().unwrap_or_else(|error| panic!("{compiler:?}: {error}"));
    assert!(status.success(), "{compiler:?}: {status}");
}
