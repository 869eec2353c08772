//! How a program failed, and the likely cause where the command can tell.

use crate::children::Ending;
use crate::compiler::mentions;
use crate::embedded;
use serde_json::{Value, json};
use std::collections::BTreeSet;
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;

const MAX_NAMED_CALLS: usize = 4;

#[derive(Debug)]
pub struct ProgramFailure {
    pub name: String,
    /// The OpenGL that it ran on.
    pub place: &'static str,
    pub ending: Ending,
    /// Why the library ended it, which says all.
    pub refusal: Option<String>,
    pub hint: Option<String>,
}

fn signal_name(status: ExitStatus) -> Option<String> {
    let number = status.signal()?;
    Some(signal_hook::low_level::signal_name(number).map_or(number.to_string(), str::to_owned))
}

impl ProgramFailure {
    pub fn to_json(&self) -> Value {
        let status = if let Ending::Status(status) = self.ending { Some(status) } else { None };
        json!({
            "on": self.place,
            "status": status.and_then(|status| status.code()),
            "signal": status.and_then(signal_name),
            "timed_out": status.is_none(),
        })
    }
}

impl std::fmt::Display for ProgramFailure {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { name, place, ending, refusal, hint } = self;
        match (*ending, refusal) {
            (Ending::Timeout(limit), _) => {
                write!(out, "{name} timed out on {place} after {limit:?}; --timeout sets the limit")
            }
            (_, Some(refusal)) => out.write_str(refusal),
            (Ending::Status(status), None) => match (signal_name(status), status.signal()) {
                (Some(signal), Some(number)) => {
                    write!(out, "{name} was killed on {place} by signal {number} ({signal})")
                }
                _ => write!(out, "{name} failed on {place} with status {}", status.code().unwrap_or_default()),
            },
        }?;
        hint.iter().try_for_each(|hint| write!(out, ". {hint}"))
    }
}

impl std::error::Error for ProgramFailure {}

/// Why a program with this machine code may have called a null pointer.
pub fn explain_null_call(code: &[u8]) -> String {
    // GLEW's pointer for glCreateShader is __glewCreateShader.
    let name_at = |at: usize| std::str::from_utf8(code[at..].split(|byte| !byte.is_ascii_alphanumeric()).next()?).ok();
    let pointers = memchr::memmem::find_iter(code, "__glew").filter_map(|at| name_at(at + "__glew".len()));
    let calls: BTreeSet<String> = pointers.map(|name| format!("gl{name}")).collect();
    let header = embedded::HEADERS.iter().find(|(name, _)| *name == "GL/gl.h").map_or("", |(_, text)| text);
    let offered: BTreeSet<&str> = header.split(|letter: char| !letter.is_ascii_alphanumeric()).collect();
    let missing: Vec<&str> = calls.iter().map(String::as_str).filter(|call| !offered.contains(call)).collect();
    let cause = if !calls.is_empty() && !mentions(code, "glewInit") {
        "GLEW's pointers are null until glewInit, so call that once the window exists".into()
    } else if missing.is_empty() {
        "If a loader such as GLEW or glad gave it, it is likely of a version or an extension that ferrogl lacks, as \
         shaders are; check for the feature first"
            .into()
    } else {
        let needs_shaders = missing.iter().any(|call| call.contains("Shader") || call.contains("Program"));
        format!(
            "GLEW leaves null what ferrogl lacks{}, and the program uses {}{}; check for the feature first",
            if needs_shaders { ", such as shaders" } else { "" },
            missing[..missing.len().min(MAX_NAMED_CALLS)].join(", "),
            if missing.len() > MAX_NAMED_CALLS { " and more" } else { "" },
        )
    };
    format!("It called a null function pointer. {cause}")
}
