//! The options that every verb takes, and the running of the program that they describe.

use crate::libraries::Libraries;
use crate::progress::Progress;
use crate::xvfb::{self, Xvfb};
use anyhow::{Context, Result, anyhow, bail};
use once_cell::sync::Lazy;
use rustix::process::{Pid, Signal, kill_process_group};
use serde_json::{Value, json};
use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use std::ffi::{OsStr, OsString};
use std::io::IsTerminal;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

const HEADLESS_TIMEOUT: Duration = Duration::from_secs(300);

#[derive(clap::Args)]
pub struct Launch {
    /// Stop after N frames; 0 is no limit
    #[arg(long, value_name = "N")]
    pub frames: Option<u32>,

    /// Input statements such as 'type ddy; click 40 60', or @FILE
    #[arg(long, value_name = "STATEMENTS")]
    pub input: Option<OsString>,

    /// The window's size, in place of the one that the program asks for
    #[arg(long, value_name = "WxH", value_parser = parse_size)]
    size: Option<String>,

    /// End the program and fail after this long; 0 is no limit [default: 300, but no limit in a window]
    #[arg(long, value_name = "SECONDS", value_parser = parse_timeout)]
    timeout: Option<Duration>,

    /// The program and its arguments
    #[arg(last = true, value_name = "PROGRAM")]
    pub program: Vec<OsString>,
}

fn parse_size(text: &str) -> Result<String, &'static str> {
    let side = |text: &str| text.parse::<u16>().ok().filter(|&side| side > 0);
    let size =
        text.split_once(['x', 'X']).and_then(|(width, height)| Some(format!("{}x{}", side(width)?, side(height)?)));
    size.ok_or("expected a width and a height, such as 800x600")
}

fn parse_timeout(text: &str) -> Result<Duration, &'static str> {
    let (number, unit) = text.strip_suffix("ms").map_or((text.trim_end_matches('s'), 1.0), |number| (number, 1e-3));
    let length = number.parse::<f64>().ok().and_then(|number| Duration::try_from_secs_f64(number * unit).ok());
    length.ok_or("expected seconds, such as 30 or 0.5")
}

/// A file's name is made absolute, since the program may change its directory before it starts GLUT.
fn input_for_library(input: &OsStr) -> Result<OsString> {
    let path = match input.as_bytes().strip_prefix(b"@") {
        Some(name) => Path::new(OsStr::from_bytes(name)),
        None if Path::new(input).is_file() => Path::new(input),
        None => return Ok(input.into()),
    };
    path.metadata().with_context(|| format!("cannot read {}", path.display()))?;
    Ok(OsString::from_iter(["@".as_ref(), std::path::absolute(path)?.as_os_str()]))
}

/// Set by a signal that asks us to stop, so that the program, the X server and the temporary files go first.
static IS_INTERRUPTED: Lazy<Arc<AtomicBool>> = Lazy::new(|| {
    let flag = Arc::default();
    for signal in [SIGINT, SIGTERM, SIGHUP] {
        let _ = signal_hook::flag::register(signal, Arc::clone(&flag));
    }
    flag
});

pub fn stop_if_interrupted() -> Result<()> {
    if IS_INTERRUPTED.load(Ordering::Relaxed) { bail!("interrupted") } else { Ok(()) }
}

impl Launch {
    pub fn name(&self) -> String {
        self.program.first().map(|name| name.to_string_lossy().into_owned()).unwrap_or_default()
    }

    fn executable(&self) -> Result<PathBuf> {
        let name = self.program.first().context("no program is given: name it after `--`, as in `-- ./cube`")?;
        which::which(name).map_err(|_| match Path::new(name) {
            path if path.is_file() && !self.name().contains('/') => anyhow!("write ./{0} to run {0}", self.name()),
            path if path.exists() => anyhow!("{} is not an executable program", self.name()),
            _ => anyhow!("{}: no such program", self.name()),
        })
    }

    /// Only GLUT and OSMesa do without an X server. A script or a toolkit may hide anything.
    pub fn may_need_x(&self) -> Result<bool> {
        let code = std::fs::read(self.executable()?).unwrap_or_default();
        let imports = |name: &str| memchr::memmem::find(&code, format!("{name}\0").as_bytes()).is_some();
        Ok(imports("XOpenDisplay") || !["glutInit", "OSMesaMakeCurrent"].into_iter().any(imports))
    }

    pub fn command(&self, libraries: &Libraries) -> Result<Command> {
        stop_if_interrupted()?;
        let mut command = Command::new(self.executable()?);
        command.arg0(&self.program[0]).args(&self.program[1..]);
        libraries.select_for(&mut command);
        command.envs(self.frames.map(|frames| ("FERROGL_FRAMES", frames.to_string())));
        command.envs(self.size.as_ref().map(|size| ("FERROGL_SIZE", size)));
        if let Some(input) = &self.input {
            command.env("FERROGL_INPUT", input_for_library(input)?);
        }
        Ok(command)
    }

    /// Runs the program to its end, under a private X server if it needs one and there is no display.
    pub fn finish_on_ferrogl(&self, mut command: Command, is_headless: bool, keeps_stdout_clean: bool) -> Result<()> {
        command.envs(is_headless.then_some(("FERROGL_DISPLAY", "none")));
        let has_display = std::env::var_os("DISPLAY").is_some_and(|display| !display.is_empty());
        let lacks_x = !has_display && self.may_need_x()?;
        let xvfb = (lacks_x && xvfb::is_installed()).then(Xvfb::start).transpose()?;
        if let Some(xvfb) = &xvfb {
            // Nobody sees this server's windows, so GLUT stays headless and ends by itself.
            command.env("DISPLAY", &xvfb.display).env("FERROGL_DISPLAY", "none");
        }
        if keeps_stdout_clean {
            command.stdout(std::io::stderr());
        }
        self.finish(command, "ferrogl", has_display && !is_headless).map_err(|error| match xvfb {
            None if lacks_x => {
                error.context("there is no display, and no Xvfb (package xvfb) for a GLX or EGL program")
            }
            _ => error,
        })
    }

    /// Runs the program to its end. `place` names the OpenGL for messages.
    pub fn finish(&self, mut command: Command, place: &'static str, is_in_window: bool) -> Result<()> {
        let timeout = self.timeout.or((!is_in_window).then_some(HEADLESS_TIMEOUT)).filter(|limit| !limit.is_zero());
        // A group of its own lets us end its children too, but would cut it off from a terminal.
        let has_group = !std::io::stdin().is_terminal();
        if has_group {
            command.process_group(0);
        }
        let mut child = command.spawn().with_context(|| format!("cannot run {}", self.name()))?;
        let (start, progress) = (Instant::now(), Progress::start());
        let ending = loop {
            if let Some(status) = child.try_wait()? {
                break Ending::Status(status);
            }
            let expired = timeout.filter(|&limit| start.elapsed() > limit);
            if expired.is_some() || stop_if_interrupted().is_err() {
                if has_group {
                    let _ = kill_process_group(Pid::from_child(&child), Signal::KILL);
                }
                let _ = child.kill();
                let status = child.wait()?;
                break expired.map_or(Ending::Status(status), Ending::Timeout);
            }
            if !is_in_window {
                progress.show(format!("running {} on {place}", self.name()));
            }
            std::thread::sleep((start.elapsed() / 20).clamp(Duration::from_micros(500), Duration::from_millis(80)));
        };
        stop_if_interrupted()?;
        match ending {
            Ending::Status(status) if status.success() => Ok(()),
            ending => Err(ProgramFailure { name: self.name(), place, ending }.into()),
        }
    }
}

#[derive(Debug)]
enum Ending {
    Status(ExitStatus),
    Timeout(Duration),
}

#[derive(Debug)]
pub struct ProgramFailure {
    name: String,
    place: &'static str,
    ending: Ending,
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
        let Self { name, place, ending } = self;
        match *ending {
            Ending::Timeout(limit) => {
                write!(out, "{name} timed out on {place} after {limit:?}; --timeout sets the limit")
            }
            Ending::Status(status) => match (signal_name(status), status.signal()) {
                (Some(signal), Some(number)) => {
                    write!(out, "{name} was killed on {place} by signal {number} ({signal})")
                }
                _ => write!(out, "{name} failed on {place} with status {}", status.code().unwrap_or_default()),
            },
        }
    }
}

impl std::error::Error for ProgramFailure {}
