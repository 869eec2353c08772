//! The variables that steer a run. They are read and checked once, when a program first asks for a window system.

use super::output_name::OutputName;
use super::script::{self, MAX_SCRIPT_BYTES, Step, parse_size};
use crate::math::float_mode;
use crate::settings::{fail, parsed, variable};
use once_cell::sync::Lazy;
use std::io::Read;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum DisplayChoice {
    #[default]
    Auto,
    None,
    X11,
}

pub struct Options {
    pub output: Option<OutputName>,
    /// 0 is no limit.
    pub frames: Option<u64>,
    pub display: DisplayChoice,
    pub size: Option<[usize; 2]>,
    pub input: Vec<Step>,
    /// Where the program started, which a script's file names are taken from.
    pub directory: PathBuf,
}

/// A wrong value ends the program, with a message.
pub fn options() -> &'static Options {
    static OPTIONS: Lazy<Options> = Lazy::new(|| Options {
        output: variable("FERROGL_OUTPUT").map(|name| {
            let checked = OutputName::parse(&name).and_then(OutputName::anchor);
            checked.unwrap_or_else(|cause| fail(format_args!("FERROGL_OUTPUT={}: {cause}", name.display())))
        }),
        frames: parsed("FERROGL_FRAMES", "a number of frames, or 0 for no limit", |text| text.parse().ok()),
        display: parsed("FERROGL_DISPLAY", "auto, none or x11", parse_display).unwrap_or_default(),
        size: parsed("FERROGL_SIZE", "WIDTHxHEIGHT, each from 1 to 16384", parse_size),
        input: read_input().unwrap_or_else(|cause| fail(format_args!("FERROGL_INPUT: {cause}"))),
        directory: std::env::current_dir().unwrap_or_default(),
    });
    &OPTIONS
}

fn parse_display(text: &str) -> Option<DisplayChoice> {
    match text.to_ascii_lowercase().as_str() {
        "auto" => Some(DisplayChoice::Auto),
        "none" => Some(DisplayChoice::None),
        "x11" => Some(DisplayChoice::X11),
        _ => None,
    }
}

fn read_input() -> Result<Vec<Step>, String> {
    let value = variable("FERROGL_INPUT").unwrap_or_default();
    let Some(name) = value.as_bytes().strip_prefix(b"@") else {
        return parse_bytes(value.as_bytes());
    };
    let path = Path::new(std::ffi::OsStr::from_bytes(name));
    let mut bytes = Vec::new();
    let read =
        std::fs::File::open(path).and_then(|file| file.take(MAX_SCRIPT_BYTES as u64 + 1).read_to_end(&mut bytes));
    read.map_err(|error| format!("cannot read {}: {error}", path.display()))?;
    parse_bytes(&bytes).map_err(|cause| format!("{}: {cause}", path.display()))
}

fn parse_bytes(bytes: &[u8]) -> Result<Vec<Step>, String> {
    if bytes.len() > MAX_SCRIPT_BYTES {
        return Err(format!("a script has at most {MAX_SCRIPT_BYTES} bytes"));
    }
    let text = decode(bytes)?;
    float_mode::with_default(|| script::parse(&text)).map_err(|error| error.to_string())
}

/// UTF-16 shows by its byte-order mark, or by the zero in its first character, since keywords are ASCII.
fn decode(bytes: &[u8]) -> Result<String, String> {
    let invalid = |before: &str, encoding| format!("line {} is not valid {encoding}", before.split('\n').count());
    let unit = match bytes {
        [0xFF, 0xFE, ..] | [1..=255, 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, 1..=255, ..] => u16::from_be_bytes,
        _ => {
            let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
            return if valid.len() == bytes.len() { Ok(valid.to_owned()) } else { Err(invalid(valid, "UTF-8")) };
        }
    };
    let (pairs, rest) = bytes.as_chunks();
    let mut text = String::new();
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(character.map_err(|_| invalid(&text, "UTF-16"))?);
    }
    if rest.is_empty() { Ok(text) } else { Err(invalid(&text, "UTF-16")) }
}
