//! The program's colour buffer, which gets a copy of the picture at each `glFlush` and `glFinish`.

use super::enums::*;
use crate::context::enums::{GL_FLOAT, GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_SHORT_5_6_5};
use crate::context::{ClientMemory, Surface};
use crate::pipeline::{ChannelOrder, RowLayout};

#[derive(Clone, Copy)]
pub struct Buffer {
    /// Zero until the context is first made current.
    pub address: usize,
    pub format: i32,
    /// The type of a channel.
    pub kind: u32,
    /// In pixels. Zero is the picture's width.
    pub row_length: usize,
    pub is_y_up: bool,
}

impl Buffer {
    /// `None` if the format and the type do not go together.
    pub fn bytes_per_pixel(&self) -> Option<usize> {
        match (self.format, self.kind) {
            (OSMESA_RGB_565, GL_UNSIGNED_SHORT_5_6_5) => Some(2),
            (OSMESA_RGB_565, _) => None,
            (_, GL_UNSIGNED_BYTE) => Some(self.channels()),
            (_, GL_UNSIGNED_SHORT) => Some(2 * self.channels()),
            (_, GL_FLOAT) => Some(4 * self.channels()),
            _ => None,
        }
    }

    pub fn channels(&self) -> usize {
        if matches!(self.format, OSMESA_RGBA | OSMESA_BGRA | OSMESA_ARGB) { 4 } else { 3 }
    }

    pub fn fill(&self, surface: &Surface, memory: &dyn ClientMemory) {
        let ([width, height], Some(pixel_bytes)) = (surface.size(), self.bytes_per_pixel()) else { return };
        let bytes_per_row = pixel_bytes * if self.row_length == 0 { width } else { self.row_length };
        let order = match self.format {
            OSMESA_BGRA | OSMESA_BGR => ChannelOrder::BGRA,
            OSMESA_ARGB => ChannelOrder::ARGB,
            _ => ChannelOrder::RGBA,
        };
        let layout = RowLayout { bytes_per_row, order, top_first: !self.is_y_up };
        // The last row need not have the padding of the others.
        let row_bytes = bytes_per_row.min(pixel_bytes * width);
        memory.write(self.address, height.saturating_sub(1) * bytes_per_row + row_bytes, &mut |bytes| {
            if pixel_bytes == 4 && row_bytes == 4 * width {
                return surface.read_front(bytes, layout);
            }
            let Some(mut pixels) = crate::heap::zeroed::<[u8; 4]>(width * height) else {
                return crate::say!("out of memory for converting a picture of {width}x{height}");
            };
            surface.read_front(pixels.as_flattened_mut(), RowLayout { bytes_per_row: 4 * width, ..layout });
            for (out, row) in bytes.chunks_mut(bytes_per_row).zip(pixels.chunks(width)) {
                out.chunks_exact_mut(pixel_bytes).zip(row).for_each(|(out, &pixel)| self.encode(pixel, out));
            }
        });
    }

    fn encode(&self, pixel: [u8; 4], out: &mut [u8]) {
        let scaled = |channel: usize, most: u16| (u16::from(pixel[channel]) * most + 127) / 255;
        match self.kind {
            GL_UNSIGNED_SHORT_5_6_5 => {
                out.copy_from_slice(&(scaled(0, 31) << 11 | scaled(1, 63) << 5 | scaled(2, 31)).to_ne_bytes())
            }
            // Repeating the byte is multiplying by 257.
            GL_UNSIGNED_SHORT => out.chunks_mut(2).zip(pixel).for_each(|(out, value)| out.fill(value)),
            GL_FLOAT => out
                .chunks_mut(4)
                .zip(pixel)
                .for_each(|(out, value)| out.copy_from_slice(&(f32::from(value) / 255.0).to_ne_bytes())),
            _ => out.copy_from_slice(&pixel[..3]),
        }
    }
}
