//! Passes on what the library says, in the terms of the command line.
//!
//! Under the command the library writes its lines to a file, each after a letter for its [kind](ferrogl::settings).

use crate::libraries::Libraries;
use anyhow::{Context, Result};
use ferrogl::settings::{FATAL, NULL_CALL, SAW_VERSION};
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::process::Command;

const OPTIONS: [(&str, &str); 6] = [
    ("FERROGL_OUTPUT", "-o"),
    ("FERROGL_INPUT", "--input"),
    ("FERROGL_FRAMES", "--frames"),
    ("FERROGL_SIZE", "--size"),
    ("FERROGL_GL_VERSION", "--gl-version"),
    ("FERROGL_ANTIALIAS", "--antialias"),
];

pub struct Messages {
    file: BufReader<File>,
    /// Each text, and what the user calls it.
    wording: Vec<(String, String)>,
    folder: String,
    /// The notes have been shown for an earlier run.
    is_repeat: bool,
    /// The verb has its own words for a picture that is missing.
    checks_output: bool,
    /// Why the library ended the program.
    pub fatal: Option<String>,
    pub has_null_call: bool,
}

/// Whether the last run with these libraries met something that the first release did not offer.
pub fn saw_version(libraries: &Libraries) -> bool {
    let lines = std::fs::read(libraries.file("messages")).unwrap_or_default();
    lines.split(|&byte| byte == 0).any(|line| line == [SAW_VERSION])
}

impl Messages {
    /// `command` has all its variables by now.
    pub fn of(command: &mut Command, libraries: &Libraries, is_repeat: bool) -> Result<Self> {
        libraries.folder.write("messages", b"")?;
        let file = BufReader::new(File::open(libraries.file("messages")).with_context(crate::folder::advice)?);
        let is_ours = |variable: &str| command.get_envs().any(|(name, _)| name == variable);
        let mut wording = Vec::new();
        // A variable that the user has set keeps its name.
        for (variable, option) in OPTIONS.iter().filter(|(name, _)| is_ours(name) || std::env::var_os(name).is_none()) {
            wording.push((format!("set {variable}="), format!("add {option} ")));
            wording.push((format!("{variable}="), format!("{option} ")));
            wording.push((variable.to_string(), option.to_string()));
        }
        // The library gets absolute paths.
        let here = std::env::current_dir().map(|here| format!(" {}/", here.display())).ok();
        let is_typed = |here: &String| std::env::args_os().any(|word| word.to_string_lossy().contains(&here[1..]));
        wording.extend(here.filter(|here| !is_typed(here)).map(|here| (here, " ".into())));
        command.env("FERROGL_MESSAGES", libraries.file("messages"));
        let folder = libraries.folder.path().to_string_lossy().into_owned();
        let checks_output = command.get_envs().any(|(name, _)| name == "FERROGL_OUTPUT");
        Ok(Self { file, wording, folder, is_repeat, checks_output, fatal: None, has_null_call: false })
    }

    /// Prints the lines that have come since the last call.
    pub fn relay(&mut self) {
        let mut record = Vec::new();
        while self.file.read_until(0, &mut record).is_ok_and(|length| length > 1) {
            let text = self.reword(String::from_utf8_lossy(&record[1..]).trim_end_matches('\0'));
            match record[0] {
                FATAL => self.fatal = Some(text),
                NULL_CALL => self.has_null_call = true,
                SAW_VERSION => {}
                _ if self.is_repeat || self.checks_output && text.contains("showed no picture") => {}
                _ => ferrogl::say!("{text}"),
            }
            record.clear();
        }
    }

    fn reword(&self, text: &str) -> String {
        match text.split_once(&self.folder).and_then(|(_, rest)| rest.rsplit_once(": ")) {
            Some((_, cause)) => format!("{}: {cause}", crate::folder::advice()),
            None => self.wording.iter().fold(text.to_owned(), |text, (theirs, ours)| text.replace(theirs, ours)),
        }
    }
}
