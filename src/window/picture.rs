//! An opaque picture in memory, as a window shows it.

use super::input::Point;
use crate::context::Surface;
use crate::pipeline::{ChannelOrder, RowLayout};
use crate::settings::fail;
use std::time::Duration;

/// How long a frame shows: a sixtieth of a second.
pub const FRAME_TIME: Duration = Duration::from_nanos(16_666_667);

/// Red, green, blue and a byte that means nothing.
pub type Pixel = [u8; 4];

#[derive(Clone, Default)]
pub struct Picture {
    size: [usize; 2],
    /// The top row first.
    pixels: Vec<Pixel>,
}

impl Picture {
    pub const EMPTY: Self = Self { size: [0; 2], pixels: Vec::new() };

    pub fn filled(size: [usize; 2], color: Pixel) -> Self {
        let mut picture = Self::EMPTY;
        picture.set_size(size);
        picture.pixels.fill(color);
        picture
    }

    pub fn size(&self) -> [usize; 2] {
        self.size
    }

    pub fn is_empty(&self) -> bool {
        self.pixels.is_empty()
    }

    pub fn rows(&self) -> impl Iterator<Item = &[Pixel]> {
        self.pixels.chunks(self.size[0].max(1))
    }

    /// Becomes a copy of the surface's front buffer.
    pub fn capture(&mut self, surface: &Surface) {
        self.set_size(surface.size());
        let layout = RowLayout { bytes_per_row: 4 * self.size[0], order: ChannelOrder::RGBA, top_first: true };
        surface.read_front(self.pixels.as_flattened_mut(), layout);
    }

    /// Does nothing outside the picture.
    pub fn set(&mut self, [x, y]: Point, color: Pixel) {
        if (x as usize) < self.size[0] && (y as usize) < self.size[1] {
            self.pixels[y as usize * self.size[0] + x as usize] = color;
        }
    }

    /// Lays `other` over this picture, as far as it fits.
    pub fn paste(&mut self, other: &Self, corner: Point) {
        let [left, top] = corner.map(i64::from);
        let [width, height] = self.size.map(|side| side as i64);
        let (start, end) = (left.max(0), (left + other.size[0] as i64).min(width));
        for (row, y) in other.rows().zip(top..).filter(|&(_, y)| start < end && (0..height).contains(&y)) {
            let visible = &row[(start - left) as usize..(end - left) as usize];
            self.pixels[(y * width + start) as usize..][..visible.len()].copy_from_slice(visible);
        }
    }

    fn set_size(&mut self, [width, height]: [usize; 2]) {
        if self.pixels.try_reserve_exact((width * height).saturating_sub(self.pixels.len())).is_err() {
            fail(format_args!("out of memory for a picture of {width}x{height}"));
        }
        self.pixels.resize(width * height, [0; 4]);
        self.size = [width, height];
    }
}
