//! Fonts drawn with `glBitmap`, in Latin-1.

use super::reading::{glyph_data, lines};
use crate::context::client as gl;

/// Where the height and the descent are in a font's file: after the offsets.
const METRICS: usize = 2 * 256;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum BitmapFont {
    Fixed8By13,
    Fixed9By15,
    Helvetica10,
    Helvetica12,
    Helvetica18,
    TimesRoman10,
    TimesRoman24,
}

#[derive(Clone, Copy)]
pub struct Glyph {
    /// Also the advance.
    pub width: i32,
    pub height: i32,
    /// How many rows lie below the baseline.
    pub descent: i32,
    /// Rows of whole bytes, the bottom one first and the high bit leftmost.
    pub bits: &'static [u8],
}

impl BitmapFont {
    fn file(self) -> &'static [u8] {
        match self {
            Self::Fixed8By13 => include_bytes!("../data/fixed8x13.bin"),
            Self::Fixed9By15 => include_bytes!("../data/fixed9x15.bin"),
            Self::Helvetica10 => include_bytes!("../data/helvetica10.bin"),
            Self::Helvetica12 => include_bytes!("../data/helvetica12.bin"),
            Self::Helvetica18 => include_bytes!("../data/helvetica18.bin"),
            Self::TimesRoman10 => include_bytes!("../data/timesroman10.bin"),
            Self::TimesRoman24 => include_bytes!("../data/timesroman24.bin"),
        }
    }

    /// The distance between lines.
    pub fn height(self) -> i32 {
        self.file()[METRICS].into()
    }

    pub fn glyph(self, character: u8) -> Glyph {
        let file = self.file();
        let data = glyph_data(file, character);
        let (width, height) = (data[0], file[METRICS]);
        let bits = &data[1..][..usize::from(width.div_ceil(8)) * usize::from(height)];
        Glyph { width: width.into(), height: height.into(), descent: file[METRICS + 1].into(), bits }
    }

    /// Only the characters 1 to 255 exist.
    fn checked_glyph(self, character: i32) -> Option<Glyph> {
        u8::try_from(character).ok().filter(|&character| character != 0).map(|character| self.glyph(character))
    }

    pub fn width(self, character: i32) -> i32 {
        self.checked_glyph(character).map_or(0, |glyph| glyph.width)
    }

    /// The width of the longest line.
    pub fn length(self, text: &[u8]) -> i32 {
        let width = |line: &[u8]| line.iter().map(|&byte| self.glyph(byte).width).fold(0, i32::saturating_add);
        lines(text).map(width).max().unwrap_or(0)
    }

    pub fn draw_character(self, character: i32) {
        if let Some(Glyph { width, height, descent, bits }) = self.checked_glyph(character) {
            gl::bitmap([width, height], [0.0, descent as f32], [width as f32, 0.0], bits);
        }
    }

    pub fn draw_text(self, text: &[u8]) {
        let mut previous = None;
        for line in lines(text) {
            if let Some(previous) = previous.replace(line) {
                gl::bitmap([0; 2], [0.0; 2], [-self.length(previous) as f32, -self.height() as f32], &[]);
            }
            line.iter().for_each(|&byte| self.draw_character(byte.into()));
        }
    }
}
