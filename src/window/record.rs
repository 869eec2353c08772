//! What a saved picture was drawn with. The file holds it as a line of text, which makes it a golden of format 2.

use crate::version::{self, GlVersion};

/// The keyword of a PNG's text chunk, and the first word of a PPM's or a GIF's comment.
pub const KEYWORD: &str = "ferrogl";
/// Format 1 is a picture with no record.
const FORMAT: u32 = 2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Record {
    pub version: GlVersion,
    pub antialiases: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum RecordError {
    /// With the field that this release does not know.
    Newer(String),
    Damaged,
}

impl Record {
    pub fn of_this_run() -> Self {
        Self { version: version::chosen(), antialiases: version::antialiases() }
    }

    pub fn text(self) -> String {
        format!("format={FORMAT} gl-version={} antialias={}", self.version.name(), u8::from(self.antialiases))
    }

    pub fn comment(self) -> String {
        format!("{KEYWORD} {}", self.text())
    }

    /// Further fields are passed over: one that changes the picture comes with a new format.
    pub fn parse(text: &str) -> Result<Self, RecordError> {
        use RecordError::*;
        let field = |name| text.split_whitespace().find_map(|word| word.strip_prefix(name)).ok_or(Damaged);
        match field("format=")?.parse::<u32>() {
            Ok(FORMAT) => {}
            Ok(format) if format > FORMAT => return Err(Newer(format!("format {format}"))),
            _ => return Err(Damaged),
        }
        let name = field("gl-version=")?;
        let Some(version) = GlVersion::ALL.into_iter().find(|version| version.name() == name) else {
            let is_later = |name: &str| name.trim_end_matches('+').parse::<f32>().is_ok_and(|number| number > 1.5);
            return Err(if is_later(name) { Newer(format!("OpenGL {name}")) } else { Damaged });
        };
        match field("antialias=")? {
            "0" => Ok(Self { version, antialiases: false }),
            "1" if version > GlVersion::V1_5 => Ok(Self { version, antialiases: true }),
            _ => Err(Damaged),
        }
    }
}
