//! The `ferrogl` command. Each verb is a module with its `Arguments` and an `execute` that gives a [`report::Report`].
//!
//! The command runs programs as child processes, on a copy of the library that it carries inside itself.

mod compare;
mod difference;
mod embedded;
mod explain;
mod frames;
mod help;
mod launch;
mod libraries;
mod picture;
mod progress;
mod report;
mod run;
mod xvfb;

use clap::{CommandFactory, Parser, Subcommand};
use std::process::ExitCode;

/// Run OpenGL programs with no GPU or display, check their pictures, and explain them
#[derive(Parser)]
#[command(
    name = "ferrogl",
    version,
    after_help = "\
Examples:
  ferrogl run -o cube.png -- ./cube
  ferrogl run --expect golden.png --input 'type ddy' -- ./planet
  ferrogl compare -- ./planet
  ferrogl explain --html cube.html -- ./cube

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
    let CommandLine { verb, json } = CommandLine::parse();
    match verb {
        Verb::Manual => help::print_manual(CommandLine::command()),
        Verb::Completions { shell } => help::print_completions(shell, CommandLine::command()),
        Verb::Run(arguments) => report::print("run", run::execute(&arguments, json), json),
        Verb::Compare(arguments) => report::print("compare", compare::execute(&arguments), json),
        Verb::Explain(arguments) => report::print("explain", explain::execute(&arguments, json), json),
    }
}
