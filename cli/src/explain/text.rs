//! The report for a terminal. The page takes its sentences from here too.

use super::json::{count, items};
use crate::report::counted;
use serde_json::Value;

const MAX_TREE_LINES: usize = 200;
const MAX_DRAWS: usize = 40;
const CALL_WIDTH: usize = 56;

pub fn lines(trace: &Value, chosen: Option<u64>) -> Vec<String> {
    let mut lines = summary(trace);
    lines.extend(tree(trace));
    let draws = items(&trace["draws"]).iter().filter(|draw| chosen.is_none_or(|number| draw["number"] == number));
    draws.take(MAX_DRAWS).for_each(|draw| lines.extend(details(draw)));
    let unlisted = (count(&trace["draw_count"]) as usize).saturating_sub(MAX_DRAWS);
    if chosen.is_none() && unlisted > 0 {
        lines.extend([String::new(), format!("... and {}; --draw N shows any one", counted(unlisted, "more draw"))]);
    }
    lines.extend(pixel(&trace["pixel"]));
    lines.extend(findings(trace));
    // What comes from the program must not steer the terminal.
    lines.iter().map(|line| line.trim_end().replace(char::is_control, "\u{fffd}")).collect()
}

fn word(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// JSON has no NaN or infinity, and gives null for them.
fn number(value: &Value) -> String {
    match value.as_f64() {
        None => "NaN".into(),
        Some(value) if value.abs() >= 1e5 => format!("{value:.2e}"),
        Some(value) if value.abs() < 5e-4 => "0.000".into(),
        Some(value) => format!("{value:.3}"),
    }
}

fn numbers(list: &Value) -> String {
    items(list).iter().map(|value| format!(" {:>8}", number(value))).collect()
}

fn color(channels: &Value) -> String {
    format!("({}, {}, {})", channels[0], channels[1], channels[2])
}

/// The file's own name and the line, or else the function.
pub fn place(call: &Value) -> String {
    let source = &call["source"];
    let file = word(&source["file"]).rsplit('/').next().unwrap_or_default();
    match (source["line"].as_u64(), source["function"].as_str()) {
        (Some(line), _) if !file.is_empty() => format!("{file}:{line}"),
        (_, Some(function)) => format!("in {function}"),
        _ => file.to_owned(),
    }
}

fn with_place(text: &str, call: &Value) -> String {
    format!("{text:CALL_WIDTH$}  {}", place(call))
}

pub fn label(draw: &Value) -> String {
    match (word(&draw["call"]), word(&draw["text"]), count(&draw["times"])) {
        (call, "", 0 | 1) => call.to_owned(),
        (call, "", times) => format!("{call} x{times}"),
        (call, text, _) => format!("{call} {text:?}"),
    }
}

fn by_plane(counts: &Value) -> String {
    let planes = counts.as_object().into_iter().flatten().map(|(plane, count)| match plane.as_str() {
        "behind" => format!("{count} behind the camera"),
        _ => format!("{count} by the {plane} plane"),
    });
    planes.collect::<Vec<_>>().join(", ")
}

fn fragments(counts: &Value) -> String {
    let ends = [
        ("failed_alpha", "failed the alpha test"),
        ("failed_stencil", "failed the stencil test"),
        ("hidden_by_depth", "hidden by depth"),
    ];
    let lost = ends.iter().filter(|end| count(&counts[end.0]) > 0).map(|(end, how)| format!("{} {how}, ", counts[end]));
    let made = counted(count(&counts["made"]) as usize, "fragment");
    format!("{made}: {}{} drawn", lost.collect::<String>(), counts["drawn"])
}

/// What became of the primitives, and then of the fragments.
pub fn fate(fate: &Value) -> Vec<String> {
    let shapes = ["triangle", "line", "point"].map(|shape| (count(&fate[format!("{shape}s")]) as usize, shape));
    let shapes: Vec<_> =
        shapes.iter().filter(|shape| shape.0 > 0).map(|&(count, shape)| counted(count, shape)).collect();
    let clipped: u64 = fate["clipped"].as_object().into_iter().flatten().map(|(_, number)| count(number)).sum();
    let cut = by_plane(&fate["cut"]);
    let ends = [
        (clipped, format!("clipped ({})", by_plane(&fate["clipped"]))),
        (count(&fate["culled"]), "culled".into()),
        (count(&fate["degenerate"]), "with no area or place".into()),
        (
            count(&fate["rasterized"]),
            if cut.is_empty() { "rasterized".into() } else { format!("rasterized (cut: {cut})") },
        ),
    ];
    let ends: Vec<_> = ends.iter().filter(|end| end.0 > 0).map(|(count, how)| format!("{count} {how}")).collect();
    let primitives = (!shapes.is_empty()).then(|| format!("{}: {}", shapes.join(", "), ends.join(", ")));
    primitives.into_iter().chain([fragments(&fate["fragments"])]).collect()
}

pub fn summary(trace: &Value) -> Vec<String> {
    let title = trace["title"].as_str().map(|title| format!(" \"{title}\"")).unwrap_or_default();
    let size = trace["size"].as_array().map_or("no picture".into(), |size| format!("{}x{}", size[0], size[1]));
    let more = if trace["is_cut_short"] == true { " and more, which count only in these totals" } else { "" };
    let draws = counted(count(&trace["draw_count"]) as usize, "draw");
    let mut lines =
        vec![format!("Frame {} of {}{title}: {size}, {draws}{more}", trace["frame"], word(&trace["command"]))];
    lines.extend(fate(&trace["total"]).iter().map(|line| format!("  {line}")));
    if let crash @ Value::Object(_) = &trace["crash"] {
        let at = [word(&crash["call"]), &place(crash)].join("  ");
        let at = if at.trim().is_empty() { String::new() } else { format!(": {}", at.trim()) };
        lines.push(format!("  This is as far as the program got before it crashed{at}"));
    }
    if trace["only_color"].is_array() {
        lines.push(format!("  Every pixel of the picture is {}.", color(&trace["only_color"])));
    }
    lines
}

fn tree(trace: &Value) -> Vec<String> {
    let (nodes, mut lines) = (items(&trace["tree"]), vec![String::new(), "Tree".into()]);
    for node in nodes.iter().take(MAX_TREE_LINES) {
        let draw = items(&trace["draws"]).iter().find(|draw| draw["number"] == node["draw"]);
        let text = match (draw, word(&node["stack"])) {
            (Some(draw), _) => format!("#{} {}", draw["number"], label(draw)),
            (None, "" | "model-view") => word(&node["call"]).to_owned(),
            (None, stack) => format!("{stack}: {}", word(&node["call"])),
        };
        lines.push(with_place(&format!("  {}{text}", "| ".repeat(count(&node["depth"]).min(40) as usize)), node));
    }
    let unlisted = count(&trace["call_count"]) as usize - nodes.len().min(MAX_TREE_LINES);
    lines.extend((unlisted > 0).then(|| format!("  ... and {}", counted(unlisted, "more call"))));
    if !nodes.is_empty() && nodes.iter().all(|node| node["source"]["line"].is_null()) {
        lines.push("  Build the program with -g to see files and lines.".into());
    }
    lines
}

/// The matrix, and beside it the calls whose product it is.
fn matrix(title: &str, rows: &Value, product: &Value) -> Vec<String> {
    let omitted = Some(count(&product["omitted"]) as usize).filter(|&omitted| omitted > 0);
    let calls = items(&product["calls"]).iter().map(|call| format!("{}  {}", word(&call["call"]), place(call)));
    let calls: Vec<_> = omitted.map(|omitted| counted(omitted, "earlier call")).into_iter().chain(calls).collect();
    let line = |index: usize| {
        let row = items(rows).get(index).map(|row| format!("[{} ]", numbers(row))).unwrap_or_default();
        let call = calls.get(index).map(|call| format!("{} {call}", if index == 0 { '=' } else { '*' }));
        format!("    {row:39}  {}", call.unwrap_or_default())
    };
    [format!("  {title}")].into_iter().chain((0..calls.len().max(4)).map(line)).collect()
}

fn details(draw: &Value) -> Vec<String> {
    let mut lines = vec![String::new(), with_place(&format!("Draw #{} {}", draw["number"], label(draw)), draw)];
    let samples = items(&draw["samples"]);
    if !samples.is_empty() {
        lines.extend(matrix("model-view: object -> eye", &draw["model_view"], &draw["model_view_calls"]));
        lines.extend(matrix("projection: eye -> clip", &draw["projection"], &draw["projection_calls"]));
        let viewport = &draw["viewport"];
        let [x, y, width, height] = [0, 1, 2, 3].map(|index| &viewport[index]);
        lines.push(format!("  viewport: NDC -> window, {width}x{height} at ({x}, {y})"));
    }
    let has_normals = draw["is_lit"] == true || samples.iter().any(|sample| sample["object_normal"][2] != 1.0);
    for sample in samples.iter().take(2) {
        for (space, name) in
            [("object", "object"), ("eye", "eye"), ("clip", "clip"), ("ndc", "NDC"), ("window", "window")]
        {
            let planes: Vec<_> = items(&sample["outside"]).iter().map(word).collect();
            let note = match (space, &sample[format!("{space}_normal")]) {
                (_, normal @ Value::Array(_)) if has_normals => format!("normal{}", numbers(normal)),
                ("clip", _) if !planes.is_empty() => format!("outside: {}", planes.join(", ")),
                _ => String::new(),
            };
            let lead = if space == "object" { "vertex" } else { "    ->" };
            lines.push(format!("  {lead} {name:6}{:36}   {note}", numbers(&sample[space])));
        }
    }
    lines.extend(fate(&draw["fate"]).iter().map(|line| format!("  {line}")));
    lines
}

pub fn pixel(pixel: &Value) -> Vec<String> {
    if pixel.is_null() {
        return Vec::new();
    }
    let shown = if pixel["color"].is_array() { format!(" is {}", color(&pixel["color"])) } else { String::new() };
    let mut lines = vec![String::new(), format!("Pixel {},{}{shown}", pixel["x"], pixel["y"])];
    for touch in items(&pixel["touches"]) {
        let draw = touch["draw"].as_u64().map(|number| format!("#{number} ")).unwrap_or_default();
        let made = (count(&touch["fragments"]["made"]) > 0).then(|| format!("{}; ", fragments(&touch["fragments"])));
        let depth = touch["depth"].as_f64().map(|depth| format!(" at depth {depth:.5}")).unwrap_or_default();
        let left = if touch["color"].is_array() { color(&touch["color"]) } else { "no colour".into() };
        lines.push(with_place(&format!("  {draw}{}", word(&touch["call"])), touch));
        lines.push(format!("      {}leaves {left}{depth}", made.unwrap_or_default()));
    }
    if items(&pixel["touches"]).iter().all(|touch| count(&touch["fragments"]["made"]) == 0) {
        lines.push("  No draw touched it.".into());
    }
    lines
}

fn findings(trace: &Value) -> Vec<String> {
    let (found, remarks) = (items(&trace["findings"]), items(&trace["remarks"]));
    let mut lines =
        listing(if found.is_empty() { "No findings".into() } else { counted(found.len(), "finding") }, found);
    if !remarks.is_empty() {
        lines.extend(listing(format!("{}, with no harm to this picture", counted(remarks.len(), "remark")), remarks));
    }
    lines
}

fn listing(heading: String, found: &[Value]) -> Vec<String> {
    let mut lines = vec![String::new(), heading];
    for finding in found {
        let times = Some(count(&finding["times"])).filter(|&times| times > 1).map(|times| format!(", {times} times"));
        lines.push(format!("  {} [{}]{}", word(&finding["title"]), word(&finding["id"]), times.unwrap_or_default()));
        let at = format!("{}  {}", word(&finding["call"]), place(finding));
        lines.extend((!at.trim().is_empty()).then(|| format!("    where: {}", at.trim())));
        lines.extend(["cause", "cure"].map(|part| format!("    {:6} {}", format!("{part}:"), word(&finding[part]))));
    }
    lines
}
