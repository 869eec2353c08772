//! Turns `--input` into the value of `FERROGL_INPUT`. The library parses the statements, and reads only UTF-8.

use crate::libraries::Libraries;
use anyhow::{Context, Result, bail};
use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

pub fn for_library(input: &OsStr, libraries: &Libraries) -> Result<OsString> {
    let mut path = match input.as_bytes().strip_prefix(b"@") {
        Some(name) => Path::new(OsStr::from_bytes(name)).to_owned(),
        None if Path::new(input).is_file() => input.into(),
        None => return Ok(input.into()),
    };
    let unreadable = || format!("cannot read {}", path.display());
    // A pipe can be read only once, and that is left to the library.
    if path.metadata().with_context(unreadable)?.is_file()
        && let Some(text) = from_utf16(&std::fs::read(&path).with_context(unreadable)?).with_context(unreadable)?
    {
        // The copy keeps the name, which the library's messages give.
        let folder = libraries.file("input");
        std::fs::create_dir_all(&folder)?;
        path = folder.join(path.file_name().unwrap_or_default());
        std::fs::write(&path, text)?;
    }
    // The program may change its directory before it starts GLUT.
    Ok(OsString::from_iter(["@".as_ref(), std::path::absolute(path)?.as_os_str()]))
}

/// UTF-16 shows by its byte-order mark, or by the zero in its first character, since keywords are ASCII.
fn from_utf16(bytes: &[u8]) -> Result<Option<String>> {
    let unit = match bytes {
        [0xFF, 0xFE, ..] | [1..=255, 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, 1..=255, ..] => u16::from_be_bytes,
        _ => return Ok(None),
    };
    let (pairs, rest) = bytes.as_chunks();
    let mut text = String::new();
    let cut_short = (!rest.is_empty()).then_some(None);
    for character in char::decode_utf16(pairs.iter().copied().map(unit)).map(Result::ok).chain(cut_short) {
        let Some(character) = character else { bail!("line {} is not valid UTF-16", text.split('\n').count()) };
        text.push(character);
    }
    Ok(Some(text))
}
