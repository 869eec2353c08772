//! The examples under valgrind's memcheck.

use crate::support::command::EXAMPLES;
use crate::support::{compile, on_ferrogl, scratch, succeed};

#[test]
fn the_examples_are_clean_under_valgrind() {
    for example in EXAMPLES {
        let mut valgrind = on_ferrogl("valgrind");
        valgrind.args(["--quiet", "--error-exitcode=9", "--leak-check=full", "--fair-sched=try"]);
        valgrind
            .envs([("FERROGL_FRAMES", "2"), ("FERROGL_THREADS", "3")])
            .env("FERROGL_OUTPUT", scratch().join("a.png"));
        succeed(valgrind.arg(compile(&format!("../examples/{example}.c"), &[])));
    }
}
