//! Runs the `ferrogl` command in a folder of its own, and reads its reports.

use super::{plain, root, scratch, stderr, stdout};
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub const EXAMPLES: [&str; 8] =
    ["cube", "planet", "car", "windmill", "robot_arm", "two_screens", "model_view", "projection"];

pub struct Shell {
    pub folder: PathBuf,
}

impl Default for Shell {
    fn default() -> Self {
        Self { folder: scratch() }
    }
}

impl Shell {
    /// Makes one of our C files runnable as `./NAME`.
    pub fn with(self, source: &str) -> Self {
        let binary = super::compile(source, &["-lX11"][..usize::from(source.contains("glx"))]);
        std::fs::rename(&binary, self.folder.join(binary.file_name().unwrap())).unwrap();
        self
    }

    /// Copies a file into the folder as it is.
    pub fn with_source(self, source: &str) -> Self {
        let source = root().join("c-tests").join(source);
        std::fs::copy(&source, self.folder.join(source.file_name().unwrap())).unwrap();
        self
    }

    /// A shell script, in which `$0` is the command.
    pub fn script(&self, text: &str) -> Command {
        let mut command = plain("/bin/sh");
        command.args(["-c", text]).arg(root().join("build/bin/ferrogl")).current_dir(&self.folder);
        command
    }

    pub fn file(&self, name: impl AsRef<Path>) -> PathBuf {
        self.folder.join(name)
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.file(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::write(self.file(name), bytes).unwrap();
    }

    /// `arguments` are as typed at a shell's prompt.
    pub fn command(&self, arguments: &str) -> Command {
        self.script(&format!("exec \"$0\" {arguments}"))
    }

    #[track_caller]
    pub fn expect(&self, status: i32, arguments: &str) -> Output {
        let output = self.command(arguments).output().unwrap();
        let place = self.folder.display();
        assert_eq!(
            output.status.code(),
            Some(status),
            "{arguments} in {place}\n{}{}",
            stdout(&output),
            stderr(&output)
        );
        output
    }

    #[track_caller]
    pub fn report(&self, status: i32, arguments: &str) -> Value {
        serde_json::from_slice(&self.expect(status, &format!("--json {arguments}")).stdout).unwrap()
    }

    #[track_caller]
    pub fn refuses(&self, arguments: &str, cause: &str) {
        let message = stderr(&self.expect(2, arguments));
        assert!(message.contains(cause), "{arguments}: {message}");
    }
}
