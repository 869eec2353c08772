//! The colours that a colour-index window shows.

use crate::math::{Vec3, Vec4, pack_color, saturate};
use crate::pipeline::ChannelOrder;

pub const INDEX_BITS: u32 = 8;
pub const COLORMAP_SIZE: usize = 1 << INDEX_BITS;

/// An index as the pipeline and a colour buffer hold it.
pub fn index_as_color(index: f32) -> Vec4 {
    [saturate(index.rem_euclid(COLORMAP_SIZE as f32) / 255.0), 0.0, 0.0, 0.0]
}

pub fn color_as_index(color: Vec4) -> f32 {
    // A vertex's index has seven bits of fraction.
    (color[0] * (255.0 * 128.0)).round() / 128.0
}

#[derive(Clone, PartialEq)]
pub struct Colormap {
    /// `None` until the program sets it.
    entries: [Option<Vec3>; COLORMAP_SIZE],
}

impl Default for Colormap {
    fn default() -> Self {
        Self { entries: [None; COLORMAP_SIZE] }
    }
}

impl Colormap {
    pub fn get(&self, index: usize) -> Option<Vec3> {
        *self.entries.get(index)?
    }

    /// Nothing happens if there is no such index.
    pub fn set(&mut self, index: usize, color: Vec3) {
        if let Some(entry) = self.entries.get_mut(index) {
            *entry = Some(color.map(saturate));
        }
    }

    pub fn is_unset(&self) -> bool {
        self.entries.iter().all(Option::is_none)
    }

    /// Replaces each pixel, whose red is an index, by its colour.
    pub fn apply(&self, pixels: &mut [[u8; 4]], order: ChannelOrder) {
        let colors: [[u8; 4]; COLORMAP_SIZE] = std::array::from_fn(|index| {
            // Programs from SGI's machines count on its first eight colours, whose bits are red, green and blue.
            let initial = [1, 2, 4].map(|bit| f32::from(index < 8 && index & bit != 0));
            let [r, g, b] = self.entries[index].unwrap_or(initial);
            order.0.map(|channel| pack_color([r, g, b, 1.0]).to_le_bytes()[usize::from(channel)])
        });
        let red = order.0.iter().position(|&channel| channel == 0).unwrap_or(0);
        pixels.iter_mut().for_each(|pixel| *pixel = colors[usize::from(pixel[red])]);
    }
}
