//! Runs reporter.c, the GLUT program that prints its callbacks, in a folder of its own.

use super::picture::Picture;
use super::{compile, on_ferrogl, scratch, stderr, stdout};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

pub fn reporter() -> &'static Path {
    static BINARY: LazyLock<PathBuf> = LazyLock::new(|| compile("support/reporter.c", &[]));
    &BINARY
}

/// The red of the reporter's window at its display of this number.
pub fn shade(display: u8) -> [u8; 3] {
    [10 * display, 0, 0]
}

pub struct Run {
    pub status: Option<i32>,
    pub printed: String,
    pub messages: String,
    pub folder: PathBuf,
}

impl Run {
    /// The variables are named without `FERROGL_`.
    pub fn new(features: &str, variables: &[(&str, &str)]) -> Self {
        Self::of(on_ferrogl(reporter()).args(features.split_whitespace()), variables)
    }

    pub fn of(command: &mut Command, variables: &[(&str, &str)]) -> Self {
        let folder = scratch();
        command.current_dir(&folder).envs(variables.iter().map(|(name, value)| (format!("FERROGL_{name}"), value)));
        let output = command.output().unwrap();
        Self { status: output.status.code(), printed: stdout(&output), messages: stderr(&output), folder }
    }

    #[track_caller]
    pub fn ok(self) -> Self {
        assert_eq!(self.status, Some(0), "{}{}", self.printed, self.messages);
        self
    }

    #[track_caller]
    pub fn fails_naming(&self, cause: &str) {
        assert!(self.status > Some(0) && self.messages.contains(cause), "{:?}: {}", self.status, self.messages);
    }

    /// The printed lines that start with one of these words.
    pub fn lines(&self, words: &str) -> Vec<&str> {
        self.printed.lines().filter(|line| words.split(' ').any(|word| line.split(' ').next() == Some(word))).collect()
    }

    pub fn files(&self) -> Vec<String> {
        let entries = std::fs::read_dir(&self.folder).unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub fn picture(&self, name: &str) -> Picture {
        Picture::read(self.folder.join(name))
    }
}
