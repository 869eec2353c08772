//! What a verb has to say, for people and as JSON, and the status that goes with it.

use crate::launch::ProgramFailure;
use crate::picture::Picture;
use serde_json::{Value, json};
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

/// Goes up when a field changes its meaning or goes away. New fields may come at any time.
const JSON_VERSION: u32 = 1;

pub struct Report {
    pub passed: bool,
    pub lines: Vec<String>,
    /// An object.
    pub fields: Value,
}

impl Default for Report {
    fn default() -> Self {
        Self { passed: true, lines: Vec::new(), fields: json!({}) }
    }
}

impl Report {
    /// The verdict stands even if its picture cannot be written.
    pub fn add_picture(&mut self, panels: &str, picture: &Picture, path: &Path) {
        match picture.write(path) {
            Ok(()) => {
                self.lines.push(format!("{panels} are side by side in {}", path.display()));
                self.fields["side_by_side"] = json!(path.to_string_lossy());
            }
            Err(error) => complain(&error),
        }
    }
}

fn complain(error: &anyhow::Error) {
    let _ = writeln!(std::io::stderr(), "ferrogl: {error:#}");
}

pub fn print(verb: &str, outcome: anyhow::Result<Report>, as_json: bool) -> ExitCode {
    let (status, result, Report { lines, mut fields, .. }) = match outcome {
        Ok(report) if report.passed => (0, "success", report),
        Ok(report) => (1, if verb == "explain" { "finding" } else { "mismatch" }, report),
        Err(error) => {
            complain(&error);
            let mut fields = json!({ "error": format!("{error:#}") });
            if let Some(failure) = error.downcast_ref::<ProgramFailure>() {
                fields["program"] = failure.to_json();
            }
            (2, "error", Report { fields, ..Report::default() })
        }
    };
    fields["version"] = JSON_VERSION.into();
    fields["verb"] = verb.into();
    fields["result"] = result.into();
    let text = if as_json { format!("{fields:#}\n") } else { lines.iter().map(|line| format!("{line}\n")).collect() };
    // A reader that has seen enough and closed the pipe changes nothing about the result.
    let _ = std::io::stdout().write_all(text.as_bytes());
    ExitCode::from(status)
}

/// "1 frame", "2 frames".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
