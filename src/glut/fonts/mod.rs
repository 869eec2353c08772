//! GLUT's bitmap and stroke fonts. They are read in place from the files that `../data/derive.py` writes and
//! describes, so they cost nothing at start-up.

mod bitmap;
mod reading;
mod stroke;

pub use bitmap::{BitmapFont, Glyph};
pub use stroke::{DRAWS_JOIN_DOTS, StrokeFont};

use crate::context::client as gl;

/// `glXUseXFont` where no X server has the font.
pub fn stand_in_for_x_font(first: i32, count: i32, first_list: u32) {
    static ONCE: parking_lot::Once = parking_lot::Once::new();
    ONCE.call_once(|| crate::say!("glXUseXFont: no X server has the font, so GLUT_BITMAP_8_BY_13 stands in"));
    let characters = (first..first.saturating_add(count)).take_while(|&character| u16::try_from(character).is_ok());
    for (index, character) in characters.enumerate() {
        gl::glNewList(first_list.wrapping_add(index as u32), gl::GL_COMPILE);
        BitmapFont::Fixed8By13.draw_character(character);
        gl::glEndList();
    }
}
