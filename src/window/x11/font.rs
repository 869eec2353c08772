//! The glyphs of X's core fonts, as bitmaps.

use super::connection::{Connection, Xid};
use std::ptr::null_mut;
use x11_dl::xlib::{self, Display, XChar2b, XCharStruct, Xlib};

/// The arguments of `glBitmap`, as GLX defines them.
pub struct Glyph {
    pub size: [i32; 2],
    pub origin: [f32; 2],
    pub advance: f32,
    /// Rows of whole bytes, the bottom one first and the high bit leftmost.
    pub bits: Vec<u8>,
}

impl Connection {
    /// As [`Self::glyphs`], for a context with no connection. A font's id holds for all of the server's clients.
    pub fn glyphs_from_default_server(font: Xid, characters: impl Iterator<Item = u16>) -> Option<Vec<Glyph>> {
        let connection = Self::open(None)?;
        let glyphs = connection.glyphs(font, characters);
        connection.close();
        glyphs
    }

    /// `None` if there is no such font.
    pub fn glyphs(&self, font: Xid, characters: impl Iterator<Item = u16>) -> Option<Vec<Glyph>> {
        // SAFETY: the display is open, and the font's record is freed after its last use.
        let glyphs = self.catching_errors(|x, display| unsafe {
            let info = (x.XQueryFont)(display, font);
            if info.is_null() {
                return None;
            }
            let glyphs = characters.map(|character| {
                let [byte1, byte2] = character.to_be_bytes();
                let (character, mut metrics) = (XChar2b { byte1, byte2 }, std::mem::zeroed());
                (x.XTextExtents16)(info, &character, 1, &mut 0, &mut 0, &mut 0, &mut metrics);
                draw_glyph(x, display, font, character, metrics)
            });
            let glyphs = glyphs.collect();
            (x.XFreeFontInfo)(null_mut(), info, 1);
            Some(glyphs)
        });
        glyphs.flatten()
    }
}

/// Only the server has the pixels, so it draws them to a pixmap that we read back.
unsafe fn draw_glyph(x: &Xlib, display: *mut Display, font: Xid, character: XChar2b, metrics: XCharStruct) -> Glyph {
    let [left, right, ascent, descent] =
        [metrics.lbearing, metrics.rbearing, metrics.ascent, metrics.descent].map(i32::from);
    let [width, height] = [right - left, ascent + descent].map(|side| side.max(0) as u32);
    let row_bytes = width.div_ceil(8) as usize;
    let mut bits = vec![0; row_bytes * height as usize];
    if !bits.is_empty() {
        // SAFETY: the caller's display is open, and pixels are read within the image.
        unsafe {
            let pixmap = (x.XCreatePixmap)(display, (x.XDefaultRootWindow)(display), width, height, 1);
            let gc = (x.XCreateGC)(display, pixmap, 0, null_mut());
            (x.XFillRectangle)(display, pixmap, gc, 0, 0, width, height);
            (x.XSetForeground)(display, gc, 1);
            (x.XSetFont)(display, gc, font);
            (x.XDrawString16)(display, pixmap, gc, -left, ascent, &character, 1);
            let image = (x.XGetImage)(display, pixmap, 0, 0, width, height, 1, xlib::XYPixmap);
            if !image.is_null() {
                for (y, row) in bits.chunks_mut(row_bytes).rev().enumerate() {
                    for column in
                        (0..width as usize).filter(|&column| (x.XGetPixel)(image, column as i32, y as i32) != 0)
                    {
                        row[column / 8] |= 0x80 >> (column % 8);
                    }
                }
                (x.XDestroyImage)(image);
            }
            (x.XFreeGC)(display, gc);
            (x.XFreePixmap)(display, pixmap);
        }
    }
    Glyph {
        size: [width as i32, height as i32],
        origin: [-left as f32, (descent - 1) as f32],
        advance: metrics.width.into(),
        bits,
    }
}
