//! GLUT's bitmap and stroke fonts. They are read in place from the files that `../data/derive.py` writes and
//! describes, so they cost nothing at start-up.

mod bitmap;
mod stroke;

pub use bitmap::{BitmapFont, Glyph};
pub use stroke::{DRAWS_JOIN_DOTS, StrokeFont};

/// The rest of a font's file, from where a character's glyph begins.
fn glyph_data(file: &[u8], character: u8) -> &[u8] {
    &file[usize::from(u16::from_le_bytes(file.as_chunks().0[usize::from(character)]))..]
}

fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| byte == b'\n')
}
