//! A private X server with no screen.

use anyhow::{Context, Result, ensure};
use rustix::process::{Pid, Signal, kill_process};
use std::io::{BufRead, BufReader};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};

pub struct Xvfb {
    server: Child,
    pub display: String,
}

pub fn is_installed() -> bool {
    which::which("Xvfb").is_ok()
}

impl Xvfb {
    pub fn start() -> Result<Self> {
        let mut command = Command::new("Xvfb");
        command.args(["-displayfd", "1", "-screen", "0", "1920x1200x24", "-nolisten", "tcp", "-noreset"]);
        // The server loads OpenGL too, and needs the system's.
        command.env_remove("LD_PRELOAD").env_remove("LD_LIBRARY_PATH");
        // A key that stops the program must leave it its server.
        crate::children::signal_when_orphaned(command.process_group(0), Signal::TERM);
        let server = command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn();
        let mut xvfb = Self { server: server.context("cannot start Xvfb")?, display: String::new() };
        let mut number = String::new();
        if let Some(output) = xvfb.server.stdout.as_mut() {
            BufReader::new(output).read_line(&mut number)?;
        }
        ensure!(!number.trim().is_empty(), "Xvfb ended before it opened a display; run `Xvfb -displayfd 1` to see why");
        xvfb.display = format!(":{}", number.trim());
        Ok(xvfb)
    }
}

impl Drop for Xvfb {
    fn drop(&mut self) {
        // Unlike a kill, this lets it remove its socket.
        if let Ok(None) = self.server.try_wait() {
            let _ = kill_process(Pid::from_child(&self.server), Signal::TERM);
            let _ = self.server.wait();
        }
    }
}
