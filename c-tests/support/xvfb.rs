//! A private X server, for as long as the value lives.

use super::{plain, stdout, succeed};
use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};

pub struct Xvfb {
    server: Child,
    /// The value for `DISPLAY`.
    pub display: String,
}

impl Xvfb {
    pub fn start() -> Self {
        Self::with("-screen 0 1280x1024x24")
    }

    pub fn with(arguments: &str) -> Self {
        let mut command = plain("Xvfb");
        command.args(["-displayfd", "1", "-nolisten", "tcp", "-noreset"]).args(arguments.split(' '));
        let mut server = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().expect("Xvfb is installed");
        let mut number = String::new();
        BufReader::new(server.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
        assert!(!number.is_empty(), "Xvfb {arguments} did not start");
        Self { server, display: format!(":{}", number.trim()) }
    }

    /// Runs xdotool with these words, and gives what it printed.
    pub fn xdotool(&self, words: &str) -> String {
        stdout(&succeed(plain("xdotool").env("DISPLAY", &self.display).args(words.split(' '))))
    }
}

impl Drop for Xvfb {
    fn drop(&mut self) {
        // SIGTERM, unlike `Child::kill`, lets the server remove its socket.
        let _ = rustix::process::kill_process(
            rustix::process::Pid::from_child(&self.server),
            rustix::process::Signal::TERM,
        );
        let _ = self.server.wait();
    }
}
