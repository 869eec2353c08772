//! `ferrogl compare`: runs a program on ferrogl and on Mesa, or takes two files, and tells how the pictures differ.

use crate::difference::{Difference, Tolerance};
use crate::frames::Frames;
use crate::launch::{Launch, stop_if_interrupted};
use crate::libraries::Libraries;
use crate::picture::{self, Picture};
use crate::progress::Progress;
use crate::report::{Report, counted};
use crate::xvfb::Xvfb;
use anyhow::{Result, bail, ensure};
use serde_json::{Value, json};
use std::path::{Path, PathBuf};
use std::process::Stdio;

/// An animation never ends by itself. Input needs time to play out.
const DEFAULT_FRAMES: u32 = 60;
const DEFAULT_FRAMES_WITH_INPUT: u32 = 600;
/// Far above what rounding leaves, and below what shows as a pixel.
const MOST_MATRIX_DIFFERENCE: f32 = 1e-3;
const DEFAULT_PICTURE: &str = "ferrogl-compare.png";

/// Run a program on ferrogl and on the system's Mesa and compare each frame, or compare two pictures
///
/// Both runs get the same input and the same clock. The second uses Mesa, GLU and freeglut under a private Xvfb.
/// Without --frames it stops after 60 frames, or 600 if there is input.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  ferrogl compare -- ./planet
  ferrogl compare --input 'type ddy' -o planet-compared.png -- ./planet
  ferrogl compare --frames 10 --json -- glxgears
  ferrogl compare expected.png actual.png")]
pub struct Arguments {
    /// Two PNG or PPM files, in place of a program
    #[arg(value_name = "PICTURE")]
    pictures: Vec<PathBuf>,

    /// Where the two pictures and their difference go, of the worst frame [default: ferrogl-compare.png; for two
    /// files, only if they differ]
    #[arg(short, long, visible_alias = "diff", value_name = "FILE")]
    output: Option<PathBuf>,

    #[command(flatten)]
    tolerance: Tolerance,

    #[command(flatten)]
    launch: Launch,
}

pub fn execute(arguments: &Arguments) -> Result<Report> {
    arguments.output.as_deref().map_or(Ok(()), picture::check_writable)?;
    let output = arguments.output.as_deref().unwrap_or(Path::new(DEFAULT_PICTURE));
    match (&arguments.pictures[..], &arguments.launch.program[..]) {
        ([expected, actual], []) => compare_files([expected, actual], output, arguments),
        ([], [_, ..]) => compare_runs(output, arguments),
        _ => bail!("compare takes either two pictures, or a program after `--`, as in `ferrogl compare -- ./cube`"),
    }
}

fn compare_files(paths: [&Path; 2], output: &Path, arguments: &Arguments) -> Result<Report> {
    let is_overwritten = paths.iter().any(|path| picture::is_same_file(path, output));
    ensure!(!is_overwritten, "{} is being compared, so -o must name another file", output.display());
    let (expected, actual) = (Picture::read(paths[0])?, Picture::read(paths[1])?);
    let difference = Difference::between(&expected, &actual, arguments.tolerance);
    let verdict = if difference.matches { "match" } else { "do not match" };
    let mut report = Report {
        passed: difference.matches,
        lines: vec![format!("{} and {} {verdict}: {}", paths[0].display(), paths[1].display(), difference.describe())],
        fields: json!({ "comparison": difference.to_json() }),
    };
    if !difference.matches || arguments.output.is_some() {
        report.add_picture("the two and their difference", &difference.illustrate(&expected, &actual), output);
    }
    Ok(report)
}

/// The frames on Mesa and on ferrogl.
fn run_both(launch: &Launch, limit: u32) -> Result<[Frames; 2]> {
    let (mut ferrogl, mut mesa) = (Libraries::ferrogl()?, Libraries::mesa()?);
    ferrogl.add_probe()?;
    mesa.add_probe()?;
    let (mut on_ferrogl, mut on_mesa) = (launch.command(&ferrogl)?, launch.command(&mesa)?);
    let (xvfb, callbacks) = (Xvfb::start()?, ferrogl.file("callbacks"));
    for (command, libraries) in [(&mut on_ferrogl, &ferrogl), (&mut on_mesa, &mesa)] {
        command.env("FERROGL_PROBE_FRAMES", libraries.file("frames")).env("FERROGL_PROBE_LIMIT", limit.to_string());
        command.env("DISPLAY", &xvfb.display).env_remove("WAYLAND_DISPLAY").stdin(Stdio::null());
    }

    on_ferrogl.env("FERROGL_PROBE_RECORD", &callbacks).stdout(std::io::stderr());
    on_ferrogl.env("FERROGL_DISPLAY", "none").env("FERROGL_FRAMES", limit.to_string());
    // Without an output the library would advise the user to set one.
    on_ferrogl.env("FERROGL_OUTPUT", ferrogl.file("last-frame.ppm"));
    launch.finish(on_ferrogl, "ferrogl", false)?;
    ensure!(ferrogl.file("frames").exists(), "{} ended without drawing a frame on ferrogl", launch.name());

    on_mesa.envs(callbacks.exists().then_some(("FERROGL_PROBE_REPLAY", &callbacks))).stdout(Stdio::null());
    // With the same version, a program that asks for it takes the same path.
    on_mesa.env("LIBGL_ALWAYS_SOFTWARE", "1").env("MESA_GL_VERSION_OVERRIDE", "1.5");
    on_mesa.env("__GLX_VENDOR_LIBRARY_NAME", "mesa");
    launch.finish(on_mesa, "Mesa", false)?;
    ensure!(mesa.file("frames").exists(), "{} ended without drawing a frame on Mesa", launch.name());

    let frames = [Frames::open(&mesa.file("frames"))?, Frames::open(&ferrogl.file("frames"))?];
    let advice = "link it without an RPATH to an OpenGL, or with -Wl,--enable-new-dtags";
    ensure!(!frames[0].renderer.starts_with("ferrogl"), "{} loads ferrogl in place of Mesa; {advice}", launch.name());
    ensure!(frames[1].renderer.starts_with("ferrogl"), "{} does not load ferrogl; {advice}", launch.name());
    Ok(frames)
}

/// The result for one frame.
struct Row {
    number: usize,
    pixels: Difference,
    matrices: [f32; 2],
    /// On Mesa and on ferrogl.
    milliseconds: [f32; 2],
}

impl Row {
    const HEADING: &str = "frame  pixels agree  model-view  projection  ferrogl ms   Mesa ms";

    fn matches(&self) -> bool {
        self.pixels.matches && self.matrices.iter().all(|&difference| difference <= MOST_MATRIX_DIFFERENCE)
    }

    fn badness(&self) -> (bool, f64) {
        (!self.matches(), self.pixels.percent())
    }

    fn to_line(&self) -> String {
        let Self { number, matrices: [model_view, projection], milliseconds: [mesa, ferrogl], .. } = self;
        let (agreement, note) = (100.0 - self.pixels.percent(), if self.matches() { "" } else { "  mismatch" });
        format!("{number:5} {agreement:12.2}% {model_view:11.1e} {projection:11.1e} {ferrogl:11.2} {mesa:9.2}{note}")
    }

    fn to_json(&self) -> Value {
        json!({
            "frame": self.number,
            "matches": self.matches(),
            "pixels": self.pixels.to_json(),
            "model_view_difference": self.matrices[0],
            "projection_difference": self.matrices[1],
            "mesa_ms": self.milliseconds[0],
            "ferrogl_ms": self.milliseconds[1],
        })
    }
}

fn compare_runs(output: &Path, Arguments { launch, tolerance, .. }: &Arguments) -> Result<Report> {
    let limit =
        launch.frames.unwrap_or(if launch.input.is_some() { DEFAULT_FRAMES_WITH_INPUT } else { DEFAULT_FRAMES });
    let [mut mesa, mut ferrogl] = run_both(launch, limit)?;
    let mut report = Report {
        passed: true,
        lines: vec![format!("{} beside {}", ferrogl.renderer, mesa.renderer), Row::HEADING.to_owned()],
        fields: json!({ "ferrogl_renderer": ferrogl.renderer, "mesa_renderer": mesa.renderer }),
    };

    let (mut rows, mut failures, mut worst) = (Vec::new(), 0, None::<(Row, [Picture; 2])>);
    let progress = Progress::start();
    let unpaired = loop {
        stop_if_interrupted()?;
        let (expected, actual) = match (mesa.next(), ferrogl.next()) {
            (Some(expected), Some(actual)) => (expected, actual),
            (expected, actual) => {
                break [expected.into_iter().chain(mesa).count(), actual.into_iter().chain(ferrogl).count()];
            }
        };
        let row = Row {
            number: rows.len() + 1,
            pixels: Difference::between(&expected.picture, &actual.picture, *tolerance),
            matrices: expected.matrix_differences(&actual),
            milliseconds: [expected.milliseconds, actual.milliseconds],
        };
        progress.show(format!("comparing frame {}", row.number));
        report.lines.push(row.to_line());
        rows.push(row.to_json());
        failures += usize::from(!row.matches());
        if worst.as_ref().is_none_or(|(worst, _)| row.badness() >= worst.badness()) {
            worst = Some((row, [expected.picture, actual.picture]));
        }
    };
    let Some((worst, [expected, actual])) = worst else { bail!("{} left no whole frame", launch.name()) };

    let [on_mesa, on_ferrogl] = unpaired.map(|extra| rows.len() + extra);
    report.passed = failures == 0 && on_mesa == on_ferrogl;
    report.lines.push(format!("{} of {} match", rows.len() - failures, counted(rows.len(), "frame")));
    if on_mesa != on_ferrogl {
        report.lines.push(format!("mismatch: {} on ferrogl, but {on_mesa} on Mesa", counted(on_ferrogl, "frame")));
    }
    report.lines.push(format!("worst is frame {}: {}", worst.number, worst.pixels.describe()));
    report.fields["frames"] = rows.into();
    report.fields["frame_counts"] = json!({ "ferrogl": on_ferrogl, "mesa": on_mesa });
    report.fields["worst_frame"] = worst.number.into();
    report.add_picture("Mesa, ferrogl and their difference", &worst.pixels.illustrate(&expected, &actual), output);
    Ok(report)
}
