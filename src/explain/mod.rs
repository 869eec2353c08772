//! The library's half of `ferrogl explain`: it follows a program's calls and writes what it saw as JSON at exit.
//!
//! `hooks` is the context's observer. Unless the command has set `FERROGL_TRACE`, it watches no context. A watched one
//! completes each draw before the next call changes any state, so that `measure` and `checks` see a draw alone.

mod call;
mod checks;
mod counters;
pub mod crash;
mod enclosing;
mod findings;
mod frame_checks;
mod hooks;
mod measure;
mod record;
mod session;
mod site;
mod stacks;
mod tracer;

pub use enclosing::{as_one_call, as_text};
