//! `ferrogl compare`: runs a program on ferrogl and on Mesa, or takes two files, and tells how the pictures differ.

use crate::difference::{Difference, Tolerance};
use crate::frames::{Frame, Frames};
use crate::launch::{Launch, Run};
use crate::libraries::Libraries;
use crate::mode;
use crate::picture::{self, Picture};
use crate::program::Program;
use crate::progress::Progress;
use crate::report::{Report, counted};
use crate::signals::stop_if_interrupted;
use crate::stdin::{self, Recorded};
use crate::xvfb::Xvfb;
use anyhow::{Result, bail, ensure};
use ferrogl::context::extensions_of;
use ferrogl::version::GlVersion;
use ferrogl::window::record::Record;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

/// An animation never ends by itself. Input needs time to play out.
const DEFAULT_FRAMES: u32 = 60;
const DEFAULT_FRAMES_WITH_INPUT: u32 = 600;
/// Far above what rounding leaves, and below what shows as a pixel.
const MAX_MATRIX_DIFFERENCE: f32 = 1e-3;
const DEFAULT_PICTURE: &str = "ferrogl-compare.png";

/// Run a program on ferrogl and on the system's Mesa and compare each frame, or compare two pictures
///
/// Both runs get the same input and the same clock. The second uses Mesa, GLU and freeglut under a private Xvfb.
/// Without --frames it stops after 60 frames, or 600 if there is input. Two PNG or PPM files may stand in place of the program.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  ferrogl compare planet.c
  ferrogl compare --input 'type ddy' -o planet-compared.png ./planet
  ferrogl compare --frames 10 --json glxgears
  ferrogl compare python3 teapot.py
  ferrogl compare expected.png actual.png")]
pub struct Arguments {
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
    let Launch { words, last_words, .. } = &arguments.launch;
    match &words[..] {
        [first, ..] if !last_words.is_empty() || is_program(first.as_ref()) => compare_runs(output, arguments),
        [] if !last_words.is_empty() => compare_runs(output, arguments),
        [expected, actual] => compare_files([expected.as_ref(), actual.as_ref()], output, arguments),
        _ => bail!("compare takes either two pictures, or a program, as in `ferrogl compare ./cube`"),
    }
}

/// Some file systems call every file executable, so a picture's name or content counts first.
fn is_program(word: &Path) -> bool {
    let is_found = || [word, &Path::new(".").join(word)].iter().any(|path| which::which(path).is_ok());
    let is_runnable = || word.extension().is_some_and(|ending| ending == "py") || is_found();
    let is_picture = || picture::has_name_of_one(word) || word.is_file() && Picture::read(word).is_ok();
    crate::compiler::is_source(word.as_ref()) || is_runnable() && !is_picture()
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
        error: None,
    };
    if !difference.matches || arguments.output.is_some() {
        report.add_picture(
            "the two and their difference",
            &difference.illustrate(&expected, &actual),
            output,
            arguments.output.is_some(),
        );
    }
    Ok(report)
}

/// What the runs of one comparison share.
struct Runs<'a> {
    launch: &'a Launch,
    limit: u32,
    program: Program,
    ferrogl: Libraries,
    mesa: Libraries,
    xvfb: Xvfb,
}

impl<'a> Runs<'a> {
    fn prepare(launch: &'a Launch) -> Result<Self> {
        let usual = if launch.input.is_some() { DEFAULT_FRAMES_WITH_INPUT } else { DEFAULT_FRAMES };
        let (mut ferrogl, mut mesa) = (Libraries::ferrogl()?, Libraries::mesa()?);
        ferrogl.add_probe()?;
        mesa.add_probe()?;
        let (limit, program) = (launch.frames.unwrap_or(usual), launch.program()?);
        Ok(Self { launch, limit, program, ferrogl, mesa, xvfb: Xvfb::start()? })
    }

    fn command(&self, libraries: &Libraries, frames: &str, stdin: Stdio) -> Result<Command> {
        let mut command = self.launch.command(&self.program, libraries)?;
        command.env("FERROGL_PROBE_FRAMES", libraries.file(frames)).env("FERROGL_PROBE_LIMIT", self.limit.to_string());
        command.env("DISPLAY", &self.xvfb.display).env_remove("WAYLAND_DISPLAY").stdin(stdin).stdout(Stdio::null());
        Ok(command)
    }

    fn on_ferrogl(&self, frames: &str, stdin: Stdio) -> Result<Command> {
        let mut command = self.command(&self.ferrogl, frames, stdin)?;
        command.env("FERROGL_DISPLAY", "none").env("FERROGL_FRAMES", self.limit.to_string());
        // Without an output the library would advise the user to set one.
        command.env("FERROGL_OUTPUT", self.ferrogl.file("last-frame.ppm"));
        Ok(command)
    }

    /// The frames on Mesa and on ferrogl, and the input that both runs had.
    fn run_both(&self) -> Result<([Frames; 2], Recorded)> {
        let Self { launch, program, ferrogl, mesa, .. } = self;
        let (name, callbacks) = (launch.name(), ferrogl.file("callbacks"));
        let mut input = stdin::record(&ferrogl.file("stdin"), |stdin| {
            let mut command = self.on_ferrogl("frames", stdin)?;
            command.env("FERROGL_PROBE_RECORD", &callbacks).stdout(std::io::stderr());
            launch.finish(program, ferrogl, command, Run::Headless)
        })?;
        ensure!(ferrogl.file("frames").exists(), "{name} ended without drawing a frame on ferrogl");

        let mut command = self.command(mesa, "frames", input.replay()?)?;
        command.envs(callbacks.exists().then_some(("FERROGL_PROBE_REPLAY", &callbacks)));
        command.env("LIBGL_ALWAYS_SOFTWARE", "1").env("__GLX_VENDOR_LIBRARY_NAME", "mesa");
        put_on_same_footing(&mut command, launch.mode.outcome());
        launch.finish(program, mesa, command, Run::OnMesa)?;
        ensure!(mesa.file("frames").exists(), "{name} ended without drawing a frame on Mesa");

        let frames = [Frames::open(&mesa.file("frames"))?, Frames::open(&ferrogl.file("frames"))?];
        let advice = "link it without an RPATH to an OpenGL, or with -Wl,--enable-new-dtags";
        ensure!(!frames[0].renderer.starts_with("ferrogl"), "{name} loads ferrogl in place of Mesa; {advice}");
        ensure!(frames[1].renderer.starts_with("ferrogl"), "{name} does not load ferrogl; {advice}");
        Ok((frames, input))
    }

    /// Whether a second run on ferrogl draws what the first did. If not, the program itself is the cause.
    fn is_repeatable(&self, input: &mut Recorded) -> Result<bool> {
        // A library of the program may seed with the real time, which counts in seconds.
        let since_first = self.ferrogl.file("frames").metadata()?.modified()?.elapsed().unwrap_or_default();
        std::thread::sleep(Duration::from_secs(1).saturating_sub(since_first));
        let mut command = self.on_ferrogl("frames-again", input.replay()?)?;
        command.stderr(Stdio::null());
        self.launch.finish(&self.program, &self.ferrogl, command, Run::Repeat)?;
        let [first, second] = ["frames", "frames-again"].map(|name| Frames::open(&self.ferrogl.file(name)));
        Ok(first?.map(Frame::into_content).eq(second?.map(Frame::into_content)))
    }
}

/// Has Mesa offer what ferrogl does, so that a program that asks takes the same path.
fn put_on_same_footing(command: &mut Command, Record { version, antialiases }: Record) {
    let samples = match version {
        GlVersion::V1_5 => "none",
        _ if antialiases => "all",
        _ => "asked",
    };
    command.env("MESA_GL_VERSION_OVERRIDE", version.name().trim_end_matches('+')).env("FERROGL_PROBE_SAMPLES", samples);
    command.env("FERROGL_PROBE_EXTENSIONS", extensions_of(version).collect::<Vec<_>>().join(" "));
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
        self.pixels.matches && self.matrices.iter().all(|&difference| difference <= MAX_MATRIX_DIFFERENCE)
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

fn compare_runs(output: &Path, arguments: &Arguments) -> Result<Report> {
    let Arguments { launch, tolerance, .. } = arguments;
    let runs = Runs::prepare(launch)?;
    let ([mut mesa, mut ferrogl], mut input) = runs.run_both()?;
    let mut report = Report {
        passed: true,
        lines: vec![format!("{} beside {}", ferrogl.renderer, mesa.renderer), Row::HEADING.to_owned()],
        fields: json!({ "ferrogl_renderer": ferrogl.renderer, "mesa_renderer": mesa.renderer }),
        error: None,
    };

    let (mut rows, mut failures, mut worst) = (Vec::new(), 0, None::<(Row, [Picture; 2])>);
    report.fields["drawn_with"] = mode::to_json(launch.mode.outcome());
    let (progress, mut unlike_samples) = (Progress::start(), None);
    let unpaired = loop {
        stop_if_interrupted()?;
        let (expected, actual) = match (mesa.next(), ferrogl.next()) {
            (Some(expected), Some(actual)) => (expected, actual),
            (expected, actual) => {
                break [expected.into_iter().chain(mesa).count(), actual.into_iter().chain(ferrogl).count()];
            }
        };
        let samples = [actual.samples_a_pixel, expected.samples_a_pixel];
        unlike_samples = unlike_samples.or((samples[0] != samples[1]).then_some(samples));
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
    if let Some([ours, theirs]) = unlike_samples {
        let cause = match theirs {
            0 => "Mesa has none under OSMesa, beside an accumulation buffer, or in a visual that the program picked",
            _ => "the program picked its visual by itself",
        };
        report
            .lines
            .push(format!("edges differ, with {ours} samples a pixel on ferrogl and {theirs} on Mesa: {cause}"));
    }
    report.fields["samples_differ"] = unlike_samples.is_some().into();
    report.fields["frames"] = rows.into();
    report.fields["frame_counts"] = json!({ "ferrogl": on_ferrogl, "mesa": on_mesa });
    report.fields["worst_frame"] = worst.number.into();
    drop(progress);
    let is_repeatable = (!report.passed).then(|| runs.is_repeatable(&mut input).ok()).flatten();
    report.fields["is_repeatable"] = is_repeatable.into();
    if is_repeatable == Some(false) {
        report.lines.push(format!(
            "{} draws differently in two runs on ferrogl too, so its own randomness or clock is the cause; give it a \
             fixed seed, and keep other threads and libraries from timing its frames",
            launch.name()
        ));
    }
    let picture = worst.pixels.illustrate(&expected, &actual);
    report.add_picture("Mesa, ferrogl and their difference", &picture, output, arguments.output.is_some());
    Ok(report)
}
