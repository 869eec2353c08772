//! The library as a guest in another process.

use crate::support::{compile, library_folder, on_ferrogl, plain, scratch, stdout, succeed};
use std::fs::Permissions;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

fn check(name: &str) {
    let program = compile(&format!("standalone/host/{name}.c"), &["-ldl"]);
    // With one arena a cap on addresses is a cap on memory, and mallinfo sees it all.
    let output = succeed(on_ferrogl(program).env("FERROGL_THREADS", "4").env("MALLOC_ARENA_MAX", "1"));
    assert!(!crate::support::stderr(&output).contains("fault of ours"), "{output:?}");
}

#[test]
fn the_host_may_fork_exit_signal_and_set_its_floating_point_mode() {
    check("process");
}

#[test]
fn limits_and_a_lack_of_memory_give_errors() {
    check("memory");
}

#[test]
fn the_host_may_unload_the_library() {
    check("unloads");
}

/// Whether the program found itself privileged. It must have heeded the variables only if it did not.
fn runs_privileged(program: &Path) -> bool {
    let folder = scratch();
    let variables = [("FERROGL_OUTPUT", "a.png"), ("FERROGL_INPUT", "save b.png"), ("FERROGL_SIZE", "9x9")];
    let printed = stdout(&succeed(plain(program).current_dir(&folder).envs(variables)));
    let seen = (printed.lines().next().unwrap().to_owned(), folder.read_dir().unwrap().count());
    let is_privileged = printed.starts_with('1');
    assert_eq!(seen, if is_privileged { ("1 300".to_owned(), 0) } else { ("0 9".to_owned(), 2) });
    is_privileged
}

/// The loader of a privileged program ignores `LD_LIBRARY_PATH`.
fn run_path() -> String {
    format!("-Wl,-rpath,{}", library_folder().display())
}

#[test]
fn a_privileged_program_ignores_the_variables() {
    assert!(runs_privileged(&compile("standalone/host/privileged.c", &[&run_path(), "-DPRETEND"])));
    assert!(!runs_privileged(&compile("standalone/host/privileged.c", &[&run_path()])));
}

#[test]
#[ignore = "needs root; .ci/run runs it"]
fn a_real_setgid_program_ignores_the_variables() {
    let program = compile("standalone/host/privileged.c", &[&run_path()]);
    std::os::unix::fs::chown(&program, None, Some(65534)).expect("only root may give a file to a foreign group");
    std::fs::set_permissions(&program, Permissions::from_mode(0o2710)).unwrap();
    let is_privileged = runs_privileged(&program);
    std::fs::remove_file(program).unwrap();
    assert!(is_privileged, "this file system ignores the setgid bit");
}

#[test]
fn exceptions_pass_through_the_callbacks_of_gl_and_glu() {
    succeed(&mut on_ferrogl(compile("standalone/host/exceptions.cc", &["-lstdc++"])));
}
