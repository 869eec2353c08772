//! What both kinds of font read in the same way: their files, and a text.

/// The rest of a font's file, from where a character's glyph begins.
pub fn glyph_data(file: &[u8], character: u8) -> &[u8] {
    &file[usize::from(u16::from_le_bytes(file.as_chunks().0[usize::from(character)]))..]
}

pub fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| byte == b'\n')
}
