//! `ferrogl run`: runs a program on ferrogl, and saves or checks its last frame.

use crate::difference::{Difference, Tolerance};
use crate::launch::Launch;
use crate::libraries::Libraries;
use crate::picture::{self, Picture};
use crate::report::Report;
use anyhow::{Result, anyhow, ensure};
use ferrogl::window::output_name::OutputName;
use serde_json::json;
use std::ffi::OsString;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

/// Run a program on ferrogl, and save or check its last frame
///
/// The program gets a window if there is a display and no picture is asked for. No OpenGL need be installed.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  ferrogl run planet.c                                   compile it, and run it in a window
  ferrogl run -o planet.png --input 'type ddy' ./planet  save the frame after three keys
  ferrogl run -o gears.gif --frames 60 ./gears           save an animation
  ferrogl run --expect golden.png --update ./planet      make a golden picture
  ferrogl run --expect golden.png ./planet               status 1 unless it still looks so
  ferrogl run -o a.png ./viewer -- --size 3              the program's own --size")]
pub struct Arguments {
    /// Save the last frame as .png or .ppm, every frame with %d in the name, or an animation as .gif or .apng
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Compare the last frame with this PNG or PPM
    #[arg(long, value_name = "GOLDEN")]
    expect: Option<PathBuf>,

    /// Rewrite the golden with the last frame, if the program succeeds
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
    let Arguments { output, expect, update, diff, tolerance, .. } = arguments;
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
        golden = Some((path, Picture::read(path)?));
    }

    let mut report = Report::default();
    report.fields["output"] = json!(output.as_deref().map(Path::to_string_lossy));
    let Some(frame) = run_program(arguments, many_frames, keeps_stdout_clean)? else { return Ok(report) };
    report.fields["size"] = json!([frame.width, frame.height]);
    still.map_or(Ok(()), |path| frame.write(path))?;
    if let Some(path) = updated {
        frame.write(path)?;
        report.lines.push(format!("updated {}", path.display()));
        report.fields["updated"] = json!(path.to_string_lossy());
    }
    if let Some((path, expected)) = golden {
        let difference = Difference::between(&expected, &frame, *tolerance);
        report.passed = difference.matches;
        let verdict = if difference.matches { "matches" } else { "does not match" };
        report.lines.push(format!("the last frame {verdict} {}: {}", path.display(), difference.describe()));
        report.fields["comparison"] = difference.to_json();
        if !difference.matches {
            let diff = diff.clone().unwrap_or_else(|| path.with_extension("diff.png"));
            report.add_picture(
                "expected, actual and difference",
                &difference.illustrate(&expected, &frame),
                &diff,
                true,
            );
        }
    }
    Ok(report)
}

/// Gives the last frame, if one is asked for.
fn run_program(arguments: &Arguments, many_frames: Option<&Path>, keeps_stdout_clean: bool) -> Result<Option<Picture>> {
    let Arguments { launch, output, expect, .. } = arguments;
    let many_frames = many_frames.map(for_library).transpose()?;
    let (program, mut libraries) = (launch.program()?, Libraries::ferrogl()?);
    if arguments.fixed_clock {
        libraries.add_probe()?;
    }
    let mut command = launch.command(&program, &libraries)?;
    if keeps_stdout_clean {
        command.stdout(std::io::stderr());
    }
    let wants_pictures = output.is_some() || expect.is_some();
    let last_frame = libraries.file("last-frame.ppm");
    let (name, file) = many_frames.as_ref().map_or((&last_frame, &last_frame), |(name, first)| (name, first));
    command.envs(wants_pictures.then_some(("FERROGL_OUTPUT", name)));
    // A file is replaced by a new one, so that of an earlier run does not pass for it. A pipe tells nothing.
    let identity = || file.metadata().ok().map(|found| found.is_file().then(|| (found.ino(), found.modified().ok())));
    let before = identity();
    launch.finish_on_ferrogl(&program, &libraries, command, wants_pictures)?;
    if !wants_pictures {
        return Ok(None);
    }
    let is_written = identity() != before || before == Some(None);
    ensure!(
        is_written,
        "{} ended without drawing a frame, or without calling exit, so there is no picture",
        launch.name()
    );
    many_frames.is_none().then(|| Picture::read_as(file, "the last frame")).transpose()
}
