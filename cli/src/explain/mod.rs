//! `ferrogl explain`: tells why a frame looks as it does. The library traces the run; this side adds the lines of
//! source, keeps the report to a size that can be read, and lays it out.

mod json;
mod page;
mod source;
mod text;

use crate::launch::{Launch, Run};
use crate::libraries::Libraries;
use crate::picture::{self, Picture};
use crate::report::{Report, counted};
use anyhow::{Context, Result, bail, ensure};
use json::{count, items, take};
use serde_json::{Value, json};
use std::path::PathBuf;

/// Without and with `--input`.
const DEFAULT_FRAMES: [u32; 2] = [10, 600];
/// The draws and the calls of the tree that a report keeps.
const MAX_DRAWS: u64 = 200;
const MAX_CALLS: usize = 1500;

/// Tell why a frame looks as it does: its transforms, each draw's fate, and the faults found
///
/// The program runs with no window. Give its source, or build it with -g, to see files and lines.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  ferrogl explain cube.c                       the last of at most 10 frames
  ferrogl explain --input 'type ddy' ./planet  the frame after three keys
  ferrogl explain --pixel 320,240 ./car        the draws that touched a pixel
  ferrogl explain --html cube.html ./cube      a page that shows the scene in each space
  ferrogl explain --strict homework.cpp        status 1 if a fault is found")]
pub struct Arguments {
    /// Explain frame N, counted from 1 [default: the last that draws, of at most 10; 600 with --input; 1 without GLUT]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    frame: Option<u32>,

    /// Show the matrices and vertices of this draw alone, counted from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    draw: Option<u64>,

    /// Tell which draws touched this pixel, counted from the top left
    #[arg(long, value_name = "X,Y", value_parser = parse_pixel)]
    pixel: Option<[u16; 2]>,

    /// Write one self-contained page with the frame, the tree and the scene in each space
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,

    /// Give status 1 if there is a finding; remarks pass
    #[arg(long)]
    strict: bool,

    #[command(flatten)]
    launch: Launch,
}

fn parse_pixel(text: &str) -> Result<[u16; 2], &'static str> {
    let pixel = text.split_once(',').and_then(|(x, y)| Some([x.trim().parse().ok()?, y.trim().parse().ok()?]));
    pixel.ok_or("expected a column and a row from the top left, such as 320,240")
}

pub fn execute(arguments: &Arguments, keeps_stdout_clean: bool) -> Result<Report> {
    let Arguments { frame, draw, pixel, html, launch, .. } = arguments;
    if let Some(path) = html {
        let is_program = launch.all_words().any(|program| picture::is_same_file(path, program.as_ref()));
        ensure!(!is_program, "{} is the program, which --html would overwrite", path.display());
        picture::check_place(path)?;
    }
    if let (Some(frame), Some(limit @ 1..)) = (*frame, launch.frames) {
        ensure!(frame <= limit, "--frames {limit} stops the program before --frame {frame}");
    }
    // The lines of source are in the program, which may lie among the libraries.
    let libraries = Libraries::ferrogl()?;
    let (mut trace, picture, error) = trace_program(arguments, &libraries, keeps_stdout_clean)?;
    // A program that failed is explained as far as it got, and replaces no page.
    let (frame, html) = (frame.filter(|_| error.is_none()), html.as_ref().filter(|_| error.is_none()));
    let draw = draw.filter(|&draw| error.is_none() || draw as usize <= items(&trace["draws"]).len());
    let (name, frames, draws) = (launch.name(), count(&trace["frames"]) as usize, items(&trace["draws"]).len());
    if let Some(frame) = frame {
        ensure!(frame as usize <= frames, "there is no frame {frame}: {name} ended after {}", counted(frames, "frame"));
    }
    if let Some(draw) = draw {
        ensure!(draw as usize <= draws, "there is no draw {draw}: the frame lists {}", counted(draws, "draw"));
    }
    if let (Some([x, y]), Some(Picture { width, height, .. })) = (*pixel, &picture) {
        let is_inside = usize::from(x) < *width && usize::from(y) < *height;
        ensure!(is_inside, "pixel {x},{y} is outside the frame, which is {width}x{height}");
    }
    shorten(&mut trace, draw);
    source::resolve(&mut trace);
    describe_picture(&mut trace, picture.as_ref(), *pixel);
    trace["command"] = json!(name);
    trace["drawn_with"] = crate::mode::to_json(launch.mode.outcome());

    let mut lines = text::lines(&trace, draw);
    if let Some(path) = html {
        let page = page::build(&trace, picture.as_ref(), draw)?;
        picture::replace(path, page.as_bytes()).with_context(|| format!("cannot write {}", path.display()))?;
        lines.extend([String::new(), format!("The page is {}", path.display())]);
        trace["html"] = json!(path.to_string_lossy());
    }
    trace["draws"].as_array_mut().into_iter().flatten().for_each(|draw| _ = take(draw, "mesh"));
    Ok(Report { passed: !arguments.strict || items(&trace["findings"]).is_empty(), lines, fields: trace, error })
}

/// Gives the trace, the last picture if the program showed one, and its failure if it got far enough to leave a trace.
fn trace_program(
    arguments: &Arguments,
    libraries: &Libraries,
    keeps_stdout_clean: bool,
) -> Result<(Value, Option<Picture>, Option<anyhow::Error>)> {
    let (launch, program) = (&arguments.launch, arguments.launch.program()?);
    let (trace, picture) = (libraries.file("trace.json"), libraries.file("last-frame.ppm"));
    // Outside GLUT, a program that waits for events after its first frame would wait for ever.
    let is_one_frame = launch.input.is_none() && program.may_need_x();
    let usual = if is_one_frame { 1 } else { DEFAULT_FRAMES[usize::from(launch.input.is_some())] };
    let frames = arguments.frame.or(launch.frames).unwrap_or(usual);
    let mut command = launch.command(&program, libraries)?;
    command.env("FERROGL_FRAMES", frames.to_string()).env("FERROGL_TRACE", &trace).env("FERROGL_OUTPUT", &picture);
    command.env("FERROGL_TRACE_PIXEL", arguments.pixel.map(|[x, y]| format!("{x},{y}")).unwrap_or_default());
    command.env("FERROGL_TRACE_MESHES", if arguments.html.is_some() { "1" } else { "" });
    if keeps_stdout_clean {
        command.stdout(std::io::stderr());
    }
    let failure = launch.finish_on_ferrogl(&program, libraries, command, Run::Headless).err();
    let trace = std::fs::read(trace).ok().map(|text| serde_json::from_slice(&text).context("the trace was cut short"));
    let (trace, failure) = match (trace, failure) {
        (Some(Ok(trace)), failure) => (trace, failure),
        (_, Some(error)) | (Some(Err(error)), None) => return Err(error),
        (None, None) => bail!("{} made no OpenGL call, or ended without calling exit", launch.name()),
    };
    crate::signals::stop_if_interrupted()?;
    Ok((trace, picture.exists().then(|| Picture::read_as(&picture, "the last frame")).transpose()?, failure))
}

/// Keeps the start of the frame, and any later draw that was asked for or touches the pixel.
fn shorten(trace: &mut Value, chosen: Option<u64>) {
    let touching = items(&trace["touches"]).iter().filter_map(|touch| touch["draw"].as_u64());
    let wanted: Vec<u64> = touching.chain(chosen).collect();
    (trace["draw_count"], trace["call_count"]) =
        (items(&trace["draws"]).len().into(), items(&trace["tree"]).len().into());
    let mut listed = 0;
    if let Some(tree) = trace["tree"].as_array_mut() {
        let end = tree.iter().position(|node| count(&node["draw"]) > MAX_DRAWS);
        tree.truncate(end.unwrap_or(MAX_CALLS).min(MAX_CALLS));
        listed = tree.iter().map(|node| count(&node["draw"])).max().unwrap_or(0);
    }
    if let Some(draws) = trace["draws"].as_array_mut() {
        draws.retain(|draw| count(&draw["number"]) <= listed || wanted.contains(&count(&draw["number"])));
    }
}

fn describe_picture(trace: &mut Value, picture: Option<&Picture>, pixel: Option<[u16; 2]>) {
    let plain = picture.filter(|picture| picture.pixels.iter().all(|pixel| *pixel == picture.pixels[0]));
    trace["size"] = json!(picture.map(|picture| [picture.width, picture.height]));
    trace["only_color"] = json!(plain.map(|picture| picture.pixels[0]));
    let touches = take(trace, "touches");
    if let Some([x, y]) = pixel {
        let color = picture.map(|picture| picture.pixels[usize::from(y) * picture.width + usize::from(x)]);
        trace["pixel"] = json!({ "x": x, "y": y, "color": color, "touches": touches });
    }
}
