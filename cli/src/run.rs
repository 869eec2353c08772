//! `ferrogl run`: runs a program on ferrogl, and saves or checks its last frame.

use crate::difference::{Difference, Tolerance};
use crate::folder::Folder;
use crate::golden::{self, Golden};
use crate::launch::{Launch, Run};
use crate::libraries::Libraries;
use crate::mode::{self, Mode};
use crate::picture::{self, Format, Picture};
use crate::program::Program;
use crate::report::Report;
use crate::signals::stop_if_interrupted;
use crate::{messages, stdin};
use anyhow::{Result, anyhow, ensure};
use ferrogl::version::GlVersion;
use ferrogl::window::output_name::OutputName;
use ferrogl::window::record::Record;
use serde_json::json;
use std::ffi::OsString;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// Run a program on ferrogl, and save or check its last frame
///
/// The program gets a window if there is a display and no picture is asked for. No OpenGL need be installed.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  ferrogl run planet.c                                   compile it, and run it in a window
  ferrogl run -o planet.png --input 'type ddy' ./planet  save the frame after three keys
  ferrogl run -o slide.png --antialias ./cube            with smooth edges
  ferrogl run -o gears.gif --frames 60 ./gears           save an animation
  ferrogl run --expect golden.png --update ./planet      make a golden picture
  ferrogl run --expect golden.png ./planet               status 1 unless it still looks so
  ferrogl run -o a.png ./viewer -- --size 3              the program's own --size")]
pub struct Arguments {
    /// Save the last frame as .png or .ppm, every frame with %d in the name, or an animation as .gif or .apng
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Compare the last frame with this PNG or PPM, and run the program as that was drawn
    #[arg(long, value_name = "GOLDEN")]
    expect: Option<PathBuf>,

    /// Rewrite the golden with the last frame, on the latest OpenGL and with its old antialiasing, if the program succeeds
    #[arg(long, requires = "expect")]
    update: bool,

    /// Where a mismatch is shown as expected, actual and difference [default: GOLDEN's name with .diff.png]
    #[arg(long, value_name = "FILE", requires = "expect")]
    diff: Option<PathBuf>,

    #[command(flatten)]
    tolerance: Tolerance,

    /// Fix the time and the process id that the program sees, so that srand(time(0)) repeats
    #[arg(long, visible_alias = "deterministic")]
    fixed_clock: bool,

    #[command(flatten)]
    launch: Launch,
}

/// The folder, if it exists under this very name, and the rest, in which `%d` stands for a frame's number.
fn parts(path: &Path) -> (&Path, &Path) {
    let folder = path.parent().filter(|folder| folder.is_dir()).unwrap_or(Path::new(""));
    (folder, path.strip_prefix(folder).unwrap_or(path))
}

/// The name as `FERROGL_OUTPUT` takes it, and the first file that it stands for.
fn for_library(path: &Path) -> Result<(PathBuf, PathBuf)> {
    let (folder, rest) = parts(path);
    let folder = std::path::absolute(Path::new(".").join(folder))?;
    let escaped = folder.as_os_str().as_bytes().split(|&byte| byte == b'%').collect::<Vec<_>>().join(&b"%%"[..]);
    let name = PathBuf::from(OsString::from_vec(escaped)).join(rest);
    let first = OutputName::parse(rest.as_os_str()).map_err(|cause| anyhow!("-o {}: {cause}", path.display()))?.path(1);
    picture::check_place(&parts(path).0.join(&first))?;
    Ok((name, folder.join(first)))
}

/// Names that the library fills as the program runs.
fn is_for_many_frames(path: &Path) -> bool {
    let name = parts(path).1.to_string_lossy().to_lowercase();
    let has_number = name.split('%').skip(1).any(|rest| rest.trim_start_matches(char::is_numeric).starts_with('d'));
    has_number || name.ends_with(".gif") || name.ends_with(".apng")
}

pub fn execute(arguments: &Arguments, keeps_stdout_clean: bool) -> Result<Report> {
    let Arguments { output, expect, update, diff, launch, .. } = arguments;
    let many_frames = output.as_deref().filter(|path| is_for_many_frames(path));
    let still = output.as_deref().filter(|_| many_frames.is_none());
    ensure!(many_frames.is_none() || expect.is_none(), "--expect checks one frame, so -o must name one picture");
    let updated = expect.as_deref().filter(|_| *update);
    [still, diff.as_deref(), updated].into_iter().flatten().try_for_each(picture::check_writable)?;
    let mut golden = None;
    if let Some(path) = expect.as_deref().filter(|_| !update) {
        ensure!(path.exists(), "there is no golden {}; --update makes it", path.display());
        let is_overwritten = [output, diff].into_iter().flatten().any(|written| picture::is_same_file(written, path));
        ensure!(!is_overwritten, "{} is the golden, which only --update rewrites", path.display());
        golden = Some(Golden::read(path, launch.mode)?);
    }
    let mode = match (&golden, updated) {
        (Some(golden), _) => golden.mode(launch.mode),
        (None, Some(path)) => golden::mode_for_update(path, launch.mode),
        (None, None) => launch.mode,
    };

    let mut report = Report::default();
    report.fields["output"] = json!(output.as_deref().map(Path::to_string_lossy));
    report.fields["drawn_with"] = mode::to_json(mode.outcome());
    let runs = Runs::prepare(arguments, many_frames, keeps_stdout_clean)?;
    let (frame, retry) = match &golden {
        Some(golden) if golden.may_be_from_first_release(mode) => runs.run_for_unrecorded(&golden.picture)?,
        _ => (runs.run(runs.command(mode)?, runs.first_run())?, Retry::None),
    };
    let Some(Frame { picture: frame, record, is_plain }) = frame else { return Ok(report) };
    report.fields["size"] = json!([frame.width, frame.height]);
    report.fields["drawn_with"] = json!(record.map(mode::to_json));
    if let Some(path) = still {
        let is_left_out = is_plain && matches!(Format::of(path)?, Format::Ppm);
        frame.write_with_record(path, record.filter(|_| !is_left_out))?;
    }
    if let Some(path) = updated {
        frame.write_with_record(path, record)?;
        report.lines.push(format!("updated {}", path.display()));
        report.fields["updated"] = json!(path.to_string_lossy());
    }
    if let Some(golden) = golden {
        judge(&frame, &golden, retry, arguments, &mut report);
    }
    Ok(report)
}

fn judge(frame: &Picture, golden: &Golden, retry: Retry, arguments: &Arguments, report: &mut Report) {
    let (expected, name) = (&golden.picture, golden.path.display());
    let difference = Difference::between(expected, frame, arguments.tolerance);
    report.passed = difference.matches;
    let verdict = if difference.matches { "matches" } else { "does not match" };
    report.lines.push(format!("the last frame {verdict} {name}: {}", difference.describe()));
    report.lines.extend(match retry {
        Retry::None => None,
        Retry::Matched => Some(format!("{name} matches only with --gl-version 1.5; add --update to move it forward")),
        Retry::Failed => Some("nor does it with --gl-version 1.5".into()),
    });
    report.fields["comparison"] = difference.to_json();
    report.fields["golden_drawn_with"] = json!(golden.record.map(mode::to_json));
    report.fields["retried"] = json!(retry != Retry::None);
    if !difference.matches {
        let diff = arguments.diff.clone().unwrap_or_else(|| golden.path.with_extension("diff.png"));
        report.add_picture("expected, actual and difference", &difference.illustrate(expected, frame), &diff, true);
    }
}

struct Frame {
    picture: Picture,
    record: Option<Record>,
    /// Whether the run named no version and no antialiasing. Its PPM then has no comment, which many readers choke on.
    is_plain: bool,
}

/// How a second run, as the first release, has gone.
#[derive(Clone, Copy, PartialEq)]
enum Retry {
    None,
    Matched,
    Failed,
}

/// What the runs of the program share.
struct Runs<'a> {
    arguments: &'a Arguments,
    /// The name for the library, and its first file.
    many_frames: Option<(PathBuf, PathBuf)>,
    keeps_stdout_clean: bool,
    program: Program,
    libraries: Libraries,
}

impl<'a> Runs<'a> {
    fn prepare(arguments: &'a Arguments, many_frames: Option<&Path>, keeps_stdout_clean: bool) -> Result<Self> {
        let many_frames = many_frames.map(for_library).transpose()?;
        let (program, mut libraries) = (arguments.launch.program()?, Libraries::ferrogl()?);
        if arguments.fixed_clock {
            libraries.add_probe()?;
        }
        Ok(Self { arguments, many_frames, keeps_stdout_clean, program, libraries })
    }

    fn first_run(&self) -> Run {
        if self.arguments.output.is_some() || self.arguments.expect.is_some() { Run::Headless } else { Run::InWindow }
    }

    fn command(&self, mode: Mode) -> Result<Command> {
        let mut command = self.arguments.launch.command(&self.program, &self.libraries)?;
        mode.select_for(&mut command);
        if self.keeps_stdout_clean {
            command.stdout(std::io::stderr());
        }
        Ok(command)
    }

    /// Gives the last frame, if one is asked for.
    fn run(&self, mut command: Command, run: Run) -> Result<Option<Frame>> {
        let Self { arguments: Arguments { launch, .. }, many_frames, program, libraries, .. } = self;
        let wants_pictures = run != Run::InWindow;
        let last_frame = libraries.file("last-frame.ppm");
        let (name, file) = many_frames.as_ref().map_or((&last_frame, &last_frame), |(name, first)| (name, first));
        command.envs(wants_pictures.then_some(("FERROGL_OUTPUT", name)));
        // A file is replaced by a new one, so that of an earlier run does not pass for it. A pipe tells nothing.
        let identity =
            || file.metadata().ok().map(|found| found.is_file().then(|| (found.ino(), found.modified().ok())));
        let before = identity();
        launch.finish_on_ferrogl(program, libraries, command, run)?;
        if !wants_pictures {
            return Ok(None);
        }
        let is_written = identity() != before || before == Some(None);
        ensure!(
            is_written,
            "{} ended without drawing a frame, or without calling exit, so there is no picture",
            launch.name()
        );
        let read = many_frames.is_none().then(|| Picture::read_with_record(file, "the last frame")).transpose()?;
        let plain = Record { version: GlVersion::LATEST, antialiases: false };
        Ok(read.map(|(picture, found)| Frame {
            picture,
            is_plain: found.is_none(),
            record: found.map_or(Some(plain), Result::ok),
        }))
    }

    /// Runs the program again as the first release if it misses the picture, or fails, after it has met something new.
    /// Only a match there takes the place of the first outcome.
    fn run_for_unrecorded(&self, expected: &Picture) -> Result<(Option<Frame>, Retry)> {
        let (Arguments { launch, tolerance, .. }, folder) = (self.arguments, Folder::new()?);
        let script = launch.lasting_input(&folder)?;
        let command = |mode, stdin| {
            let mut command = self.command(mode)?;
            command.envs(script.as_ref().map(|script| ("FERROGL_INPUT", script))).stdin(stdin);
            anyhow::Ok(command)
        };
        let matches = |outcome: &Result<Option<Frame>>| matches!(outcome, Ok(Some(frame)) if Difference::between(expected, &frame.picture, *tolerance).matches);
        let mut first = Ok(None);
        let mut input = stdin::record(&folder.file("stdin"), |stdin| {
            first = self.run(command(launch.mode, stdin)?, Run::Headless);
            Ok(())
        })?;
        if !messages::saw_version(&self.libraries) || matches(&first) {
            return Ok((first?, Retry::None));
        }
        let mut again = command(Mode::FIRST_RELEASE, input.replay()?)?;
        again.stdout(Stdio::null()).stderr(Stdio::null());
        let second = self.run(again, Run::Repeat);
        stop_if_interrupted()?;
        Ok(if matches(&second) { (second?, Retry::Matched) } else { (first?, Retry::Failed) })
    }
}
