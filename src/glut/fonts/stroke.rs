//! Fonts drawn as lines, in ASCII. Each character moves the current matrix on by its width.

use super::reading::{glyph_data, lines};
use crate::context::client as gl;
use crate::math::float_mode::with_default;
use std::sync::atomic::{AtomicBool, Ordering};

/// `GLUT_STROKE_FONT_DRAW_JOIN_DOTS`: single characters get a point on each vertex, which rounds wide lines' joins.
pub static DRAWS_JOIN_DOTS: AtomicBool = AtomicBool::new(false);

const CHARACTERS: u8 = 128;

#[derive(Clone, Copy)]
pub enum StrokeFont {
    Roman,
    MonoRoman,
}

fn float(bytes: &[u8]) -> f32 {
    f32::from_le_bytes(bytes.as_chunks().0[0])
}

impl StrokeFont {
    fn file(self) -> &'static [u8] {
        match self {
            Self::Roman => include_bytes!("../data/roman.bin"),
            Self::MonoRoman => include_bytes!("../data/monoroman.bin"),
        }
    }

    fn glyph(self, character: i32) -> Option<&'static [u8]> {
        u8::try_from(character).ok().filter(|&code| code < CHARACTERS).map(|code| glyph_data(self.file(), code))
    }

    /// The distance between lines.
    pub fn height(self) -> f32 {
        float(&self.file()[2 * usize::from(CHARACTERS)..])
    }

    pub fn width(self, character: i32) -> f32 {
        self.glyph(character).map_or(0.0, float)
    }

    /// The width of the longest line.
    pub fn length(self, text: &[u8]) -> f32 {
        let width = |line: &[u8]| line.iter().fold(0.0, |sum, &byte| sum + self.width(byte.into()));
        with_default(|| lines(text).map(width).fold(0.0, f32::max))
    }

    pub fn draw_character(self, character: i32) {
        let has_dots = DRAWS_JOIN_DOTS.load(Ordering::Relaxed);
        self.draw(character, if has_dots { &[gl::GL_LINE_STRIP, gl::GL_POINTS] } else { &[gl::GL_LINE_STRIP] });
    }

    pub fn draw_text(self, text: &[u8]) {
        let mut previous = None;
        for line in lines(text) {
            if let Some(previous) = previous.replace(line) {
                gl::glTranslatef(-self.length(previous), -self.height(), 0.0);
            }
            line.iter().for_each(|&byte| self.draw(byte.into(), &[gl::GL_LINE_STRIP]));
        }
    }

    fn draw(self, character: i32, modes: &[u32]) {
        let Some(glyph) = self.glyph(character) else { return };
        let (stroke_count, mut rest) = (glyph[4], &glyph[5..]);
        for _ in 0..stroke_count {
            let points;
            (points, rest) = rest[1..].split_at(8 * usize::from(rest[0]));
            for &mode in modes {
                gl::glBegin(mode);
                points.chunks_exact(8).for_each(|point| gl::glVertex2f(float(point), float(&point[4..])));
                gl::glEnd();
            }
        }
        gl::glTranslatef(float(glyph), 0.0, 0.0);
    }
}
