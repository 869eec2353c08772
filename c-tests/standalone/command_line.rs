//! The command among its surroundings: its words, sources, signals, children, files, limits and messages.

use crate::support::command::Shell;
use crate::support::{compile, stderr, stdout, succeed};
use std::io::{BufRead, BufReader, Read};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;

fn told() -> Shell {
    Shell::default().with("standalone/command/told.c")
}

/// All that a script says, which must end with status 2.
#[track_caller]
fn complaint(shell: &Shell, script: &str) -> String {
    let output = shell.script(script).output().unwrap();
    assert_eq!(output.status.code(), Some(2), "{script}: {}", stderr(&output));
    assert!(!stderr(&output).contains("ferrogl-") && !stderr(&output).contains("FERROGL"), "{}", stderr(&output));
    stderr(&output)
}

#[test]
fn two_dashes_are_needed_only_before_an_option_of_ours() {
    let shell = told();
    for (words, echo) in [
        ("-o a.png ./told echoes -x 1 --wide", "[echoes][-x][1][--wide]"),
        ("./told echoes -opaque -o a.png b", "[echoes][-opaque][b]"),
        ("./told echoes --output=a.png -- -o --", "[echoes][-o][--]"),
        ("-oa.png -- ./told echoes --frames 2", "[echoes][--frames][2]"),
    ] {
        assert_eq!(stdout(&shell.expect(0, &format!("run {words}"))), echo);
        std::fs::remove_file(shell.file("a.png")).unwrap();
    }
    shell.refuses("run ./told --expct a.png", "--expect");
    shell.refuses("run --wide ./told", "--wide");
}

#[test]
fn sources_are_compiled_with_the_users_flags_and_our_headers() {
    let shell = told().with_source("standalone/command/told.c");
    shell.expect(0, "run -o built.png ./told");
    shell.expect(0, "run told.c --exact --expect built.png");
    let smaller = shell.command("run told.c --expect built.png").env("CFLAGS", "-DSIDE='1 / 2.0'").output().unwrap();
    assert_eq!(smaller.status.code(), Some(1));
    let headers = stderr(&succeed(shell.command("run -o a.png told.c").env("CC", "cc -H")));
    assert!(headers.contains(". GL/glut.h") && !headers.contains("/usr/include/GL/gl.h"), "{headers}");
    assert_eq!(stdout(&shell.expect(0, "run -o a.png told.c echoes other.c")), "[echoes][other.c]");
    assert_eq!(shell.report(0, "explain told.c")["draws"][0]["source"]["function"], "display");
}

#[test]
fn c_and_cpp_files_link_together_and_a_failure_names_the_file() {
    let shell = Shell::default();
    shell.write("half.c", "#include <math.h>\ndouble half(double new) { return sqrt(new); }\n");
    shell.write(
        "main.cpp",
        "#include <iostream>\nextern \"C\" double half(double);\nint main() { std::cout << half(9); }\n",
    );
    shell.write("broken.c", "#include <GL/gl.h>\nint main(void) { glBegin(); }\n");
    assert_eq!(stdout(&shell.expect(0, "run main.cpp half.c")), "3");
    assert!(complaint(&shell, "\"$0\" run main.cpp").contains("main.cpp does not link"));
    assert!(complaint(&shell, "\"$0\" run broken.c").contains("broken.c:2"));
    assert!(complaint(&shell, "\"$0\" run absent.c").contains("cannot read absent.c"));
    assert!(complaint(&shell, "CC=absent \"$0\" run half.c").contains("CC names the compiler"));
}

#[test]
fn a_signal_reaches_the_program_and_then_ends_the_command_with_nothing_left() {
    let shell = told();
    std::fs::create_dir(shell.file("tmp")).unwrap();
    let mut command = shell.script("trap '' HUP; exec \"$0\" run -o a.png --timeout 30 ./told waits");
    let mut child = command.env("TMPDIR", shell.file("tmp")).stdout(Stdio::piped()).spawn().unwrap();
    let (mut output, mut said) = (BufReader::new(child.stdout.take().unwrap()), String::new());
    output.read_line(&mut said).unwrap();
    succeed(&mut shell.script(&format!("kill -HUP {0}; sleep 0.3; kill -TERM {0}", child.id())));
    output.read_to_string(&mut said).unwrap();
    assert_eq!((said.as_str(), child.wait().unwrap().signal()), ("waiting\ngoodbye\n", Some(libc::SIGTERM)));
    assert_eq!(std::fs::read_dir(shell.file("tmp")).unwrap().count(), 0);
}

#[test]
fn a_timeout_ends_every_descendant_and_nobody_else() {
    let shell = told();
    shell.write("wrapper", "(setsid ./told waits & echo $! > pid); sleep 60");
    let script = "sleep 60 >&- 2>&- & echo $! > bystander; exec \"$0\" run --timeout 1 sh wrapper";
    assert!(complaint(&shell, script).contains("timed out"));
    succeed(&mut shell.script("test ! -e /proc/$(cat pid) && kill $(cat bystander)"));
}

#[test]
fn the_callers_preload_wraps_our_calls_and_its_search_path_stays() {
    let preload = compile("standalone/command/clear_counter.c", &["-shared", "-fPIC"]);
    let mut command = told().command("run -o a.png ./told");
    command.env("LD_PRELOAD", "clear_counter").env("LD_LIBRARY_PATH", preload.parent().unwrap());
    assert_eq!(stdout(&succeed(&mut command)), "a clear\n");
}

#[test]
fn any_folder_name_will_do() {
    let shell = Shell::default().with_source("standalone/command/told.c");
    let odd = shell.file(std::ffi::OsStr::from_bytes(b"a b:c;%d%%$LIB\xff"));
    std::fs::create_dir(&odd).unwrap();
    let script =
        "\"$0\" run told.c -o \"$TMPDIR/a.png\" && \"$0\" run told.c -o \"$TMPDIR/b%d.png\" && cd \"$TMPDIR\" &&
                  \"$0\" run ../told.c -o c.gif && \"$0\" explain ../told.c";
    assert!(stdout(&succeed(shell.script(script).env("TMPDIR", &odd))).contains("told.c:"));
    let mut names: Vec<_> = std::fs::read_dir(odd).unwrap().map(|entry| entry.unwrap().file_name()).collect();
    names.sort();
    assert_eq!(names, ["a.png", "b1.png", "c.gif"]);
}

#[test]
fn a_failed_write_is_an_error() {
    let shell = told();
    shell.expect(0, "run -o a.png ./told");
    for words in ["explain ./told >/dev/full", "compare --json a.png a.png >&-", "--help >/dev/full"] {
        assert!(complaint(&shell, &format!("\"$0\" {words}")).contains("cannot write to stdout"));
    }
    shell.expect(0, "run -o a.png ./told >&-");
    assert!(complaint(&shell, "ulimit -f 8; \"$0\" run ./told").contains("TMPDIR"));
    assert!(complaint(&shell, "ulimit -f 8; \"$0\" compare a.png a.png -o b.ppm").contains("cannot write b.ppm"));
}

#[test]
fn an_output_that_was_not_written_is_an_error_even_if_an_old_one_is_there() {
    let shell = told();
    for name in ["a.png", "a.gif", "a%d.png"] {
        shell.expect(0, &format!("run -o {name} ./told"));
        let message = complaint(&shell, &format!("\"$0\" run -o {name} ./told opens-no-window"));
        assert!(message.contains("without drawing") && message.lines().count() == 1, "{message}");
    }
}

#[test]
fn too_little_memory_is_an_error() {
    let shell = told();
    shell.expect(0, "run -o big.png --size 4096x4096 ./told");
    let output = shell.script("ulimit -v 100000; \"$0\" compare --json big.png big.png").output().unwrap();
    let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert!(output.status.code() == Some(2) && report["error"].as_str().unwrap().contains("too little memory"));
}

#[test]
fn a_message_comes_once_and_in_the_users_terms() {
    let shell = told();
    shell.write("keys.txt", "clack");
    for (words, start) in [
        ("--input clack", "ferrogl: --input: "),
        ("--input @keys.txt", "ferrogl: --input: keys.txt: "),
        ("--size 20000x10", "ferrogl: --size 20000x10: "),
        ("-o absent/a.gif", "ferrogl: cannot write absent/a.gif: "),
        ("-o /proc/a.png", "ferrogl: cannot write /proc/a.png: No such file"),
        ("-o a%d%d.png", "ferrogl: -o a%d%d.png: "),
    ] {
        let message = complaint(&shell, &format!("\"$0\" run {words} ./told"));
        assert!(message.starts_with(start) && message.lines().count() == 1, "{message}");
    }
    assert!(stderr(&shell.expect(0, "run ./told")).contains("add -o picture.png"));
    let output = shell.command("run ./told").env("FERROGL_INPUT", "clack").output().unwrap();
    assert!(stderr(&output).starts_with("ferrogl: FERROGL_INPUT: "));
}

#[test]
fn only_a_null_call_is_called_one() {
    let shell = told();
    assert!(complaint(&shell, "\"$0\" run -o a.png ./told calls-null").contains("null function pointer"));
    let message = complaint(&shell, "\"$0\" run -o a.png ./told passes-a-wild-pointer");
    assert!(message.contains("SIGSEGV") && !message.contains("null"));
}

#[test]
fn gluts_clock_shows_a_sleep_that_the_fixed_clock_skips() {
    assert_eq!(stdout(&told().expect(0, "run --fixed-clock --timeout 20 ./told naps")), "100");
}
