//! What a verb has to say, for people and as JSON, and the status that goes with it.

use crate::failure::ProgramFailure;
use crate::picture::Picture;
use serde_json::{Value, json};
use std::path::Path;
use std::process::ExitCode;

/// Goes up when a field changes its meaning or goes away. New fields may come at any time.
const JSON_VERSION: u32 = 1;

pub struct Report {
    pub passed: bool,
    pub lines: Vec<String>,
    /// An object.
    pub fields: Value,
    /// What went wrong, where there is something to report all the same.
    pub error: Option<anyhow::Error>,
}

impl Default for Report {
    fn default() -> Self {
        Self { passed: true, lines: Vec::new(), fields: json!({}), error: None }
    }
}

impl Report {
    /// A mismatch stands even if its picture cannot be written. So does a match, unless the picture was asked for.
    pub fn add_picture(&mut self, panels: &str, picture: &Picture, path: &Path, is_asked_for: bool) {
        match picture.write(path) {
            Ok(()) => {
                self.lines.push(format!("{panels} are side by side in {}", path.display()));
                self.fields["side_by_side"] = json!(path.to_string_lossy());
            }
            Err(error) if is_asked_for && self.passed => self.error = Some(error),
            Err(error) => complain(&error),
        }
    }
}

fn complain(error: &anyhow::Error) {
    ferrogl::say!("{error:#}");
}

fn to_json(verb: &str, result: &str, mut fields: Value) -> String {
    (fields["version"], fields["verb"], fields["result"]) = (JSON_VERSION.into(), verb.into(), result.into());
    format!("{fields:#}\n")
}

pub fn error_as_json(verb: &str, message: &str) -> String {
    to_json(verb, "error", json!({ "error": message }))
}

pub fn print(verb: &str, outcome: anyhow::Result<Report>, as_json: bool) -> ExitCode {
    let Report { passed, lines, mut fields, error } =
        outcome.unwrap_or_else(|error| Report { error: Some(error), ..Report::default() });
    let (status, result) = match &error {
        None if passed => (0, "success"),
        None => (1, if verb == "explain" { "finding" } else { "mismatch" }),
        Some(error) => {
            fields["error"] = format!("{error:#}").into();
            error.downcast_ref::<ProgramFailure>().inspect(|failure| fields["program"] = failure.to_json());
            (2, "error")
        }
    };
    let text =
        if as_json { to_json(verb, result, fields) } else { lines.iter().map(|line| format!("{line}\n")).collect() };
    let status = crate::stdout::finish(text.as_bytes(), status);
    error.inspect(complain);
    status
}

/// "1 frame", "2 frames".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
