//! The `ferrogl` command. Each verb is a module with its `Arguments` and an `execute` that gives a [`report::Report`].
//!
//! The command runs programs as child processes, on a copy of the library that it carries inside itself.

mod children;
mod compare;
mod compiler;
mod difference;
mod embedded;
mod explain;
mod failure;
mod folder;
mod frames;
mod golden;
mod help;
mod launch;
mod libraries;
mod memory;
mod messages;
mod mode;
mod picture;
mod program;
mod progress;
mod report;
mod run;
mod signals;
mod stdin;
mod stdout;
mod words;
mod xvfb;

use clap::{CommandFactory, Parser, Subcommand};
use std::io::IsTerminal;
use std::process::ExitCode;

/// Run OpenGL programs with no GPU or display, check their pictures, and explain them
#[derive(Parser)]
#[command(
    name = "ferrogl",
    version,
    after_help = "\
Examples:
  ferrogl run cube.c -o cube.png
  ferrogl run --expect golden.png --input 'type ddy' ./planet
  ferrogl compare ./planet
  ferrogl explain --html cube.html cube.c

Status: 0 for success, 1 for a mismatch or a finding, 2 for a usage error or a program that failed."
)]
struct CommandLine {
    #[command(subcommand)]
    verb: Verb,

    /// Print a report as JSON; the program's own output goes to stderr
    #[arg(long, global = true)]
    json: bool,
}

#[derive(Subcommand)]
enum Verb {
    Run(run::Arguments),
    Compare(compare::Arguments),
    Explain(explain::Arguments),
    #[command(hide = true)]
    Manual,
    #[command(hide = true)]
    Completions {
        shell: clap_complete::Shell,
    },
}

fn main() -> ExitCode {
    signals::survive_file_size_limit();
    let words = words::part(CommandLine::command(), std::env::args_os());
    let CommandLine { verb, json } = match CommandLine::try_parse_from(words) {
        Ok(line) => line,
        Err(help) if !help.use_stderr() && !std::io::stdout().is_terminal() => {
            return stdout::finish(help.to_string().as_bytes(), 0);
        }
        Err(error) => error.exit(),
    };
    let conclude = |verb, execute: &dyn Fn() -> anyhow::Result<report::Report>| {
        memory::watch(verb, json);
        let status = report::print(verb, execute(), json);
        signals::die_if_interrupted();
        status
    };
    match verb {
        Verb::Manual => help::print_manual(CommandLine::command()),
        Verb::Completions { shell } => help::print_completions(shell, CommandLine::command()),
        Verb::Run(arguments) => conclude("run", &|| run::execute(&arguments, json)),
        Verb::Compare(arguments) => conclude("compare", &|| compare::execute(&arguments)),
        Verb::Explain(arguments) => conclude("explain", &|| explain::execute(&arguments, json)),
    }
}
