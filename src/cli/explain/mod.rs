//! `ferrogl explain`: tells why a frame looks as it does. The library traces the run; this side adds the lines of
//! source, keeps the report to a size that can be read, and lays it out.

mod page;
mod source;
mod text;

use crate::launch::Launch;
use crate::libraries::Libraries;
use crate::picture::{self, Picture};
use crate::report::{Report, counted};
use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};
use std::path::PathBuf;

/// Without and with `--input`.
const DEFAULT_FRAMES: [u32; 2] = [10, 600];
/// The draws and the calls of the tree that a report keeps.
const MOST_DRAWS: u64 = 200;
const MOST_CALLS: usize = 1500;

/// Tell why a frame looks as it does: its transforms, each draw's fate, and the faults found
///
/// The program runs with no window. Build it with -g to see files and lines.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  ferrogl explain -- ./cube                       the last of at most 10 frames
  ferrogl explain --input 'type ddy' -- ./planet  the frame after three keys
  ferrogl explain --pixel 320,240 -- ./car        the draws that touched a pixel
  ferrogl explain --html cube.html -- ./cube      a page that shows the scene in each space
  ferrogl explain --strict -- ./homework          status 1 if anything is found")]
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

    /// Give status 1 if there is a finding
    #[arg(long)]
    strict: bool,

    #[command(flatten)]
    launch: Launch,
}

fn parse_pixel(text: &str) -> Result<[u16; 2], &'static str> {
    let pixel = text.split_once(',').and_then(|(x, y)| Some([x.trim().parse().ok()?, y.trim().parse().ok()?]));
    pixel.ok_or("expected a column and a row from the top left, such as 320,240")
}

/// A missing list is an empty one.
fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

fn count(value: &Value) -> u64 {
    value.as_u64().unwrap_or(0)
}

pub fn execute(arguments: &Arguments, keeps_stdout_clean: bool) -> Result<Report> {
    let Arguments { frame, draw, pixel, html, launch, .. } = arguments;
    if let Some(path) = html {
        let is_program = launch.program.first().is_some_and(|program| picture::is_same_file(path, program.as_ref()));
        ensure!(!is_program, "{} is the program, which --html would overwrite", path.display());
        picture::check_place(path)?;
    }
    if let (Some(frame), Some(limit @ 1..)) = (*frame, launch.frames) {
        ensure!(frame <= limit, "--frames {limit} stops the program before --frame {frame}");
    }
    let (mut trace, picture) = trace_program(arguments, keeps_stdout_clean)?;
    let (name, frames, draws) = (launch.name(), count(&trace["frames"]) as usize, items(&trace["draws"]).len());
    if let Some(frame) = *frame {
        ensure!(frame as usize <= frames, "there is no frame {frame}: {name} ended after {}", counted(frames, "frame"));
    }
    if let Some(draw) = *draw {
        ensure!(draw as usize <= draws, "there is no draw {draw}: the frame lists {}", counted(draws, "draw"));
    }
    if let (Some([x, y]), Some(Picture { width, height, .. })) = (*pixel, &picture) {
        let is_inside = usize::from(x) < *width && usize::from(y) < *height;
        ensure!(is_inside, "pixel {x},{y} is outside the frame, which is {width}x{height}");
    }
    shorten(&mut trace, *draw);
    source::resolve(&mut trace);
    describe_picture(&mut trace, picture.as_ref(), *pixel);
    trace["command"] = json!(name);

    let mut lines = text::lines(&trace, *draw);
    if let Some(path) = html {
        let page = page::build(&trace, picture.as_ref(), *draw)?;
        picture::replace(path, page.as_bytes()).with_context(|| format!("cannot write {}", path.display()))?;
        lines.extend([String::new(), format!("The page is {}", path.display())]);
        trace["html"] = json!(path.to_string_lossy());
    }
    trace["draws"].as_array_mut().into_iter().flatten().for_each(|draw| _ = take(draw, "mesh"));
    Ok(Report { passed: !arguments.strict || items(&trace["findings"]).is_empty(), lines, fields: trace })
}

/// Gives the trace, and the last picture if the program showed one.
fn trace_program(arguments: &Arguments, keeps_stdout_clean: bool) -> Result<(Value, Option<Picture>)> {
    let (launch, libraries) = (&arguments.launch, Libraries::ferrogl()?);
    let (trace, picture) = (libraries.file("trace.json"), libraries.file("last-frame.ppm"));
    // Outside GLUT, a program that waits for events after its first frame would wait for ever.
    let is_one_frame = launch.input.is_none() && launch.may_need_x()?;
    let usual = if is_one_frame { 1 } else { DEFAULT_FRAMES[usize::from(launch.input.is_some())] };
    let frames = arguments.frame.or(launch.frames).unwrap_or(usual);
    let mut command = launch.command(&libraries)?;
    command.env("FERROGL_FRAMES", frames.to_string()).env("FERROGL_TRACE", &trace).env("FERROGL_OUTPUT", &picture);
    command.env("FERROGL_TRACE_PIXEL", arguments.pixel.map(|[x, y]| format!("{x},{y}")).unwrap_or_default());
    command.env("FERROGL_TRACE_MESHES", if arguments.html.is_some() { "1" } else { "" });
    launch.finish_on_ferrogl(command, true, keeps_stdout_clean)?;
    ensure!(trace.exists(), "{} made no OpenGL call, or ended without calling exit", launch.name());
    let trace = serde_json::from_slice(&std::fs::read(trace)?).context("the trace was cut short")?;
    Ok((trace, picture.exists().then(|| Picture::read(&picture)).transpose()?))
}

fn take(object: &mut Value, field: &str) -> Value {
    object.as_object_mut().and_then(|fields| fields.remove(field)).unwrap_or_default()
}

/// Keeps the start of the frame, and any later draw that was asked for or touches the pixel.
fn shorten(trace: &mut Value, chosen: Option<u64>) {
    let touching = items(&trace["touches"]).iter().filter_map(|touch| touch["draw"].as_u64());
    let wanted: Vec<u64> = touching.chain(chosen).collect();
    (trace["draw_count"], trace["call_count"]) =
        (items(&trace["draws"]).len().into(), items(&trace["tree"]).len().into());
    let mut listed = 0;
    if let Some(tree) = trace["tree"].as_array_mut() {
        let end = tree.iter().position(|node| count(&node["draw"]) > MOST_DRAWS);
        tree.truncate(end.unwrap_or(MOST_CALLS).min(MOST_CALLS));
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
