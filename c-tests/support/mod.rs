//! Builds and runs C programs against `build/lib`, as users do. `make` must have run first.

pub mod command;
pub mod picture;
pub mod reporter;
pub mod xvfb;

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::atomic::{AtomicUsize, Ordering};

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn library_folder() -> PathBuf {
    root().join("build/lib")
}

/// A new empty folder. It stays for a look after a failure, until the next `make test`.
pub fn scratch() -> PathBuf {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let name = format!("{}-{}", std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
    let folder = root().join("build/scratch").join(name);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

/// Compiles one of our C files, named from `c-tests/`. The binary has the usual SONAMEs, so it also runs on Mesa.
pub fn compile(source: &str, extra_arguments: &[&str]) -> PathBuf {
    let binary = scratch().join(Path::new(source).file_stem().unwrap());
    let mut cc = Command::new("cc");
    cc.current_dir(root()).args(["-O1", "-g", "-Wall", "-Wextra", "-Werror", "-Iinclude", "-Ic-tests/support"]);
    cc.arg(Path::new("c-tests").join(source)).arg("-o").arg(&binary).args(extra_arguments);
    succeed(cc.args([
        "-Lbuild/lib",
        "-Wl,--as-needed",
        "-lglut",
        "-lGLU",
        "-lGL",
        "-lOSMesa",
        "-lEGL",
        "-lm",
        "-pthread",
    ]));
    binary
}

/// A command with no display and none of the variables that choose or steer an OpenGL.
pub fn plain(program: impl AsRef<std::ffi::OsStr>) -> Command {
    let mut command = Command::new(program);
    for (name, _) in std::env::vars().filter(|(name, _)| name.starts_with("FERROGL_")) {
        command.env_remove(name);
    }
    command.env_remove("DISPLAY").env_remove("LD_LIBRARY_PATH").env_remove("LD_PRELOAD");
    command
}

pub fn on_ferrogl(program: impl AsRef<std::ffi::OsStr>) -> Command {
    let mut command = plain(program);
    command.env("LD_LIBRARY_PATH", library_folder());
    command
}

/// Runs the command and fails the test, with all that it printed, unless its status is 0.
pub fn succeed(command: &mut Command) -> Output {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}\n{}{}", output.status, stdout(&output), stderr(&output));
    output
}

pub fn stdout(output: &Output) -> String {
    String::from_utf8_lossy(&output.stdout).into_owned()
}

pub fn stderr(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into_owned()
}
