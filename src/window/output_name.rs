//! What a file name says: the format, and where a frame's number goes.

use super::file;
use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::{Path, PathBuf};

const WIDEST_NUMBER: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PictureFormat {
    Png,
    Ppm,
    Gif,
    Apng,
}

impl PictureFormat {
    pub const EXPECTED: &str = "expected a name that ends in .png, .ppm, .gif or .apng";

    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "png" => Some(Self::Png),
            "ppm" => Some(Self::Ppm),
            "gif" => Some(Self::Gif),
            "apng" => Some(Self::Apng),
            _ => None,
        }
    }
}

/// The value of `FERROGL_OUTPUT`. It is no format string: `%d`, `%04d` and `%%` are all that a `%` can start.
#[derive(Clone, Debug, PartialEq)]
pub struct OutputName {
    pub format: PictureFormat,
    /// The name without the frame's number.
    bytes: Vec<u8>,
    /// Where the number goes, and its least count of digits.
    number: Option<(usize, usize)>,
}

impl OutputName {
    pub fn parse(name: &OsStr) -> Result<Self, String> {
        let (mut bytes, mut number, mut rest) = (Vec::new(), None, name.as_bytes());
        while let [first, after @ ..] = rest {
            let digits = after.iter().take_while(|byte| byte.is_ascii_digit()).count();
            if *first == b'%' && after.get(digits) == Some(&b'd') {
                let add_digit =
                    |width: usize, digit: &u8| (10 * width + usize::from(digit - b'0')).min(WIDEST_NUMBER + 1);
                let width = after[..digits].iter().fold(0, add_digit);
                if width > WIDEST_NUMBER || number.replace((bytes.len(), width)).is_some() {
                    return Err(format!("expected one frame number, of at most {WIDEST_NUMBER} digits"));
                }
                rest = &after[digits + 1..];
            } else {
                bytes.push(*first);
                rest = rest.strip_prefix(b"%%").unwrap_or(after);
            }
        }
        let path = Path::new(name);
        let format = PictureFormat::of(path).or_else(|| file::is_stream(path).then_some(PictureFormat::Png));
        Ok(Self { format: format.ok_or(PictureFormat::EXPECTED)?, bytes, number })
    }

    /// Pins the name to the present directory, and finds a wrong path before any time is spent on drawing.
    pub fn anchor(mut self) -> Result<Self, String> {
        if let (false, Ok(directory)) = (self.bytes.starts_with(b"/"), std::env::current_dir()) {
            let prefix = directory.join("").into_os_string().into_vec();
            self.number = self.number.map(|(at, width)| (prefix.len() + at, width));
            self.bytes.splice(..0, prefix);
        }
        file::check_writable(&self.path(1)).map_err(|error| format!("cannot write there: {error}"))?;
        Ok(self)
    }

    pub fn is_numbered(&self) -> bool {
        self.number.is_some()
    }

    pub fn is_animation(&self) -> bool {
        !self.is_numbered() && matches!(self.format, PictureFormat::Gif | PictureFormat::Apng)
    }

    /// The first frame is number 1.
    pub fn path(&self, frame: u64) -> PathBuf {
        let mut bytes = self.bytes.clone();
        if let Some((at, width)) = self.number {
            bytes.splice(at..at, format!("{frame:0width$}").into_bytes());
        }
        OsString::from_vec(bytes).into()
    }
}
