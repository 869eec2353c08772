//! The options that every verb takes, and the running of the program that they describe.

use crate::children::{Ending, supervise};
use crate::failure::{ProgramFailure, explain_null_call};
use crate::folder::Folder;
use crate::libraries::Libraries;
use crate::messages::Messages;
use crate::mode::Mode;
use crate::program::Program;
use crate::progress::Progress;
use crate::signals::stop_if_interrupted;
use crate::xvfb::{self, Xvfb};
use anyhow::{Context, Result};
use ferrogl::window::script::MAX_SCRIPT_BYTES;
use std::ffi::{OsStr, OsString};
use std::io::Read;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::FileTypeExt;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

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

    #[command(flatten)]
    pub mode: Mode,

    /// End the program and fail after this long; 0 is no limit [default: 300, but no limit in a window]
    #[arg(long, value_name = "SECONDS", value_parser = parse_timeout)]
    timeout: Option<Duration>,

    /// A program, or C and C++ files to compile with CC, CXX, CFLAGS, LDLIBS and the like; then its arguments
    #[arg(value_name = "PROGRAM", value_hint = clap::ValueHint::AnyPath)]
    pub words: Vec<OsString>,

    /// Words for the program that would be taken for options of ferrogl
    #[arg(last = true, value_name = "ARGUMENT")]
    pub last_words: Vec<OsString>,
}

/// Which run of the program this is.
#[derive(Clone, Copy, PartialEq)]
pub enum Run {
    InWindow,
    Headless,
    /// With no display, and no server to stand in.
    WithoutX,
    /// The library's notes have been shown before.
    Repeat,
    OnMesa,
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

impl Launch {
    pub fn all_words(&self) -> impl Iterator<Item = &OsString> {
        self.words.iter().chain(&self.last_words)
    }

    pub fn name(&self) -> String {
        self.all_words().next().map(|name| name.to_string_lossy().into_owned()).unwrap_or_default()
    }

    pub fn program(&self) -> Result<Program> {
        Program::prepare(&self.words, &self.last_words)
    }

    pub fn command(&self, program: &Program, libraries: &Libraries) -> Result<Command> {
        stop_if_interrupted()?;
        let mut command = program.command(libraries)?;
        command.envs(self.frames.map(|frames| ("FERROGL_FRAMES", frames.to_string())));
        command.envs(self.size.as_ref().map(|size| ("FERROGL_SIZE", size)));
        if let Some(input) = &self.input {
            command.env("FERROGL_INPUT", input_for_library(input)?);
        }
        self.mode.select_for(&mut command);
        Ok(command)
    }

    /// A script in a pipe can be read only once. This gives a copy in `folder`, as `FERROGL_INPUT` takes it.
    pub fn lasting_input(&self, folder: &Folder) -> Result<Option<OsString>> {
        let name = self.input.as_ref().and_then(|input| input.as_bytes().strip_prefix(b"@"));
        let is_pipe = |path: &&Path| path.metadata().is_ok_and(|found| found.file_type().is_fifo());
        let Some(path) = name.map(|name| Path::new(OsStr::from_bytes(name))).filter(is_pipe) else { return Ok(None) };
        let mut script = Vec::new();
        let read =
            std::fs::File::open(path).and_then(|pipe| pipe.take(MAX_SCRIPT_BYTES as u64 + 1).read_to_end(&mut script));
        read.with_context(|| format!("cannot read {}", path.display()))?;
        folder.write("input", &script)?;
        Ok(Some(OsString::from_iter(["@".as_ref(), folder.file("input").as_os_str()])))
    }

    /// Runs the program to its end, under a private X server if it needs one and there is no display.
    /// `wanted` is [`Run::InWindow`] if a window is welcome.
    pub fn finish_on_ferrogl(
        &self,
        program: &Program,
        libraries: &Libraries,
        mut command: Command,
        wanted: Run,
    ) -> Result<()> {
        let is_headless = wanted != Run::InWindow;
        command.envs(is_headless.then_some(("FERROGL_DISPLAY", "none")));
        let has_display = std::env::var_os("DISPLAY").is_some_and(|display| !display.is_empty());
        let lacks_x = !has_display && program.may_need_x();
        let xvfb = (lacks_x && xvfb::is_installed()).then(Xvfb::start).transpose()?;
        if let Some(xvfb) = &xvfb {
            // Nobody sees this server's windows, so GLUT stays headless and ends by itself.
            command.env("DISPLAY", &xvfb.display).env("FERROGL_DISPLAY", "none");
        }
        let run = match xvfb {
            _ if wanted == Run::Repeat => wanted,
            None if lacks_x => Run::WithoutX,
            _ if has_display && !is_headless => Run::InWindow,
            _ => Run::Headless,
        };
        self.finish(program, libraries, command, run)
    }

    /// Runs the program to its end.
    pub fn finish(&self, program: &Program, libraries: &Libraries, mut command: Command, run: Run) -> Result<()> {
        let (name, place) = (self.name(), if run == Run::OnMesa { "Mesa" } else { "ferrogl" });
        let timeout = self.timeout.or((run != Run::InWindow).then_some(HEADLESS_TIMEOUT));
        let (mut messages, progress) = (Messages::of(&mut command, libraries, run == Run::Repeat)?, Progress::start());
        let ending = supervise(command, timeout.filter(|limit| !limit.is_zero()), || {
            messages.relay();
            if run != Run::InWindow {
                progress.show(format!("running {name} on {place}"));
            }
        });
        let ending = ending.with_context(|| format!("cannot run {name}"))?;
        messages.relay();
        stop_if_interrupted()?;
        // A wrapper may hide the status with which the library ended its child.
        if ending.is_success() && messages.fatal.is_none() {
            return Ok(());
        }
        let hint = match ending {
            _ if messages.fatal.is_some() => None,
            _ if messages.has_null_call => Some(explain_null_call(&program.machine_code())),
            Ending::Status(_) if run == Run::WithoutX => {
                Some("There is no display, and no Xvfb (package xvfb) for a GLX or EGL program".into())
            }
            _ => None,
        };
        Err(ProgramFailure { name, place, ending, refusal: messages.fatal, hint }.into())
    }
}
