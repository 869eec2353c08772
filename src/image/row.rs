//! Converts a row of a program's image to and from colours, depths and indices.
//!
//! Signed numbers are scaled so that zero stays zero, as in Mesa and in OpenGL since 4.2.

use super::{Content, Element, LUMINANCE, Layout};
use crate::math::{Vec4, pack_color, unpack_color, xyz};

const OPAQUE: u32 = 0xFF00_0000;

fn greatest(bytes: usize) -> u32 {
    u32::MAX >> (32 - 8 * bytes)
}

impl Layout {
    /// The byte and the bit that hold a bitmap's pixel.
    fn bit(&self, index: usize) -> (usize, usize) {
        let bit = self.first_bit + index;
        (bit / 8, if self.is_lsb_first { bit % 8 } else { 7 - bit % 8 })
    }

    /// An element's bits.
    #[inline]
    fn load(&self, row: &[u8], index: usize) -> u32 {
        match self.format.element.bytes() {
            _ if self.format.element == Element::Bit => u32::from(row[self.bit(index).0] >> self.bit(index).1 & 1),
            1 => row[index].into(),
            2 if self.swaps_bytes => u16::from_ne_bytes(row.as_chunks().0[index]).swap_bytes().into(),
            2 => u16::from_ne_bytes(row.as_chunks().0[index]).into(),
            _ if self.swaps_bytes => u32::from_ne_bytes(row.as_chunks().0[index]).swap_bytes(),
            _ => u32::from_ne_bytes(row.as_chunks().0[index]),
        }
    }

    #[inline]
    fn save(&self, row: &mut [u8], index: usize, bits: u32) {
        match self.format.element.bytes() {
            _ if self.format.element == Element::Bit => {
                let (byte, bit) = self.bit(index);
                row[byte] = row[byte] & !(1 << bit) | (bits as u8 & 1) << bit;
            }
            1 => row[index] = bits as u8,
            2 => {
                row.as_chunks_mut().0[index] =
                    if self.swaps_bytes { (bits as u16).swap_bytes() } else { bits as u16 }.to_ne_bytes()
            }
            _ => row.as_chunks_mut().0[index] = if self.swaps_bytes { bits.swap_bytes() } else { bits }.to_ne_bytes(),
        }
    }

    /// An element as the number that it is.
    #[inline]
    fn number(&self, row: &[u8], index: usize) -> f64 {
        let bits = self.load(row, index);
        match self.format.element {
            Element::Signed(bytes) => ((bits << (32 - 8 * bytes)) as i32 >> (32 - 8 * bytes)).into(),
            Element::Float => f32::from_bits(bits).into(),
            _ => bits.into(),
        }
    }

    /// The number that stands for full intensity.
    fn one(&self) -> f64 {
        match self.format.element {
            Element::Unsigned(bytes) => greatest(bytes).into(),
            Element::Signed(bytes) => (greatest(bytes) / 2).into(),
            _ => 1.0,
        }
    }

    #[inline]
    fn save_fraction(&self, row: &mut [u8], index: usize, value: f64) {
        let bits = match self.format.element {
            Element::Float => (value as f32).to_bits(),
            Element::Signed(_) => (value.clamp(-1.0, 1.0) * self.one() + 0.5_f64.copysign(value)) as i32 as u32,
            _ => (value.clamp(0.0, 1.0) * self.one() + 0.5) as u32,
        };
        self.save(row, index, bits);
    }

    fn channels(&self) -> &'static [usize] {
        if let Content::Color(channels) = self.format.content { channels } else { &[] }
    }

    pub fn read_colors(&self, row: &[u8], colors: &mut [Vec4]) {
        let (channels, one) = (self.channels(), self.one());
        for (pixel, color) in colors.iter_mut().enumerate() {
            *color = [0.0, 0.0, 0.0, 1.0];
            for (component, &channel) in channels.iter().enumerate() {
                let value = match self.format.element {
                    Element::Packed(packing) => {
                        let (shift, max) = packing.field(component);
                        (self.load(row, pixel) >> shift & max) as f32 / max as f32
                    }
                    _ => (self.number(row, pixel * channels.len() + component) / one) as f32,
                };
                if channel == LUMINANCE { color[..3].fill(value) } else { color[channel] = value }
            }
        }
    }

    /// Luminance is the sum of red, green and blue, up to one.
    pub fn write_colors(&self, row: &mut [u8], colors: &[Vec4]) {
        let channels = self.channels();
        for (pixel, &[r, g, b, a]) in colors.iter().enumerate() {
            let values = channels
                .iter()
                .map(|&channel| [r, g, b, a, if g + b == 0.0 { r } else { (r + g + b).min(1.0) }][channel])
                .enumerate();
            if let Element::Packed(packing) = self.format.element {
                let fields = values.map(|(component, value)| {
                    let (shift, max) = packing.field(component);
                    ((crate::math::saturate(value) * max as f32 + 0.5) as u32) << shift
                });
                self.save(row, pixel, fields.sum());
            } else {
                values.for_each(|(component, value)| {
                    self.save_fraction(row, pixel * channels.len() + component, value.into())
                });
            }
        }
    }

    /// Writes numbers as they are, up to the greatest that an element holds: a histogram's counts.
    pub fn write_counts(&self, row: &mut [u8], counts: &[[u32; 4]]) {
        let channels = self.channels();
        for (pixel, counts) in counts.iter().enumerate() {
            let values = channels.iter().map(|&channel| counts[channel % LUMINANCE]).enumerate();
            if let Element::Packed(packing) = self.format.element {
                let fields = values
                    .map(|(component, count)| count.min(packing.field(component).1) << packing.field(component).0);
                self.save(row, pixel, fields.sum());
            } else {
                for (component, count) in values {
                    let bits = if self.format.element == Element::Float {
                        (count as f32).to_bits()
                    } else {
                        count.min(self.one() as u32)
                    };
                    self.save(row, pixel * channels.len() + component, bits);
                }
            }
        }
    }

    fn is_plain_floats(&self) -> bool {
        self.format.element == Element::Float && !self.swaps_bytes
    }

    /// The channels, if each is a byte of its own in that order.
    fn byte_channels(&self) -> Option<&'static [usize]> {
        let is_bytes = match self.format.element {
            Element::Packed(packing) => {
                packing.widths == [8; 4] && (packing.is_reversed != self.swaps_bytes) == cfg!(target_endian = "little")
            }
            element => element == Element::Unsigned(1),
        };
        is_bytes.then(|| self.channels())
    }

    /// As [`Self::read_colors`], but packed as in a colour buffer, and quick for the common formats.
    pub fn read_packed(&self, row: &[u8], colors: &mut [u32]) {
        fn convert<const N: usize>(row: &[u8], colors: &mut [u32], pack: impl Fn([u8; N]) -> u32) {
            colors.iter_mut().zip(row.as_chunks().0).for_each(|(color, &bytes)| *color = pack(bytes));
        }

        match self.byte_channels() {
            None if self.is_plain_floats() && self.channels() == [0, 1, 2, 3] => {
                convert::<16>(row, colors, |bytes| pack_color(bytemuck::cast(bytes)))
            }
            None if self.is_plain_floats() && self.channels() == [0, 1, 2] => convert::<12>(row, colors, |bytes| {
                let [r, g, b]: [f32; 3] = bytemuck::cast(bytes);
                pack_color([r, g, b, 1.0])
            }),
            Some([0, 1, 2, 3]) => convert(row, colors, u32::from_le_bytes),
            Some([2, 1, 0, 3]) => convert(row, colors, |bytes| swap_red_and_blue(u32::from_le_bytes(bytes))),
            Some([0, 1, 2]) => convert(row, colors, |[r, g, b]| u32::from_le_bytes([r, g, b, 255])),
            Some([2, 1, 0]) => convert(row, colors, |[b, g, r]| u32::from_le_bytes([r, g, b, 255])),
            Some([3]) => convert(row, colors, |[a]| u32::from(a) << 24),
            Some([LUMINANCE]) => convert(row, colors, |[l]| (u32::from(l) * 0x01_0101) | OPAQUE),
            Some([LUMINANCE, 3]) => convert(row, colors, |[l, a]| (u32::from(l) * 0x01_0101) | u32::from(a) << 24),
            _ => {
                let mut wide = vec![[0.0; 4]; colors.len()];
                self.read_colors(row, &mut wide);
                colors.iter_mut().zip(wide).for_each(|(color, wide)| *color = pack_color(wide));
            }
        }
    }

    pub fn write_packed(&self, row: &mut [u8], colors: &[u32]) {
        fn convert<const N: usize>(row: &mut [u8], colors: &[u32], unpack: impl Fn(u32) -> [u8; N]) {
            row.as_chunks_mut().0.iter_mut().zip(colors).for_each(|(bytes, &color)| *bytes = unpack(color));
        }
        match self.byte_channels() {
            None if self.is_plain_floats() && self.channels() == [0, 1, 2, 3] => {
                convert::<16>(row, colors, |color| bytemuck::cast(unpack_color(color)))
            }
            None if self.is_plain_floats() && self.channels() == [0, 1, 2] => {
                convert::<12>(row, colors, |color| bytemuck::cast(xyz(unpack_color(color))))
            }
            Some([0, 1, 2, 3]) => convert(row, colors, u32::to_le_bytes),
            Some([channel @ 0..=3]) => convert(row, colors, |color| [(color >> (8 * channel)) as u8]),
            Some([2, 1, 0, 3]) => convert(row, colors, |color| swap_red_and_blue(color).to_le_bytes()),
            Some([0, 1, 2]) => convert(row, colors, |color| [color as u8, (color >> 8) as u8, (color >> 16) as u8]),
            Some([2, 1, 0]) => convert(row, colors, |color| [(color >> 16) as u8, (color >> 8) as u8, color as u8]),
            _ => self.write_colors(row, &colors.iter().map(|&color| unpack_color(color)).collect::<Vec<_>>()),
        }
    }

    pub fn read_depth(&self, row: &[u8], pixel: usize) -> f64 {
        match self.format.content {
            _ if self.format.element == Element::FloatAndByte => f32::from_bits(self.load(row, 2 * pixel)).into(),
            Content::DepthStencil => crate::math::unpack_depth(self.load(row, pixel) >> 8),
            _ => self.number(row, pixel) / self.one(),
        }
    }

    /// A colour or a stencil index.
    pub fn read_index(&self, row: &[u8], pixel: usize) -> f64 {
        match self.format.content {
            _ if self.format.element == Element::FloatAndByte => (self.load(row, 2 * pixel + 1) & 0xFF).into(),
            Content::DepthStencil => (self.load(row, pixel) & 0xFF).into(),
            _ => self.number(row, pixel),
        }
    }

    /// For depths of 24 bits that need no transfer.
    pub fn write_depths(&self, row: &mut [u8], depths: &[u32]) {
        if self.is_plain_floats() {
            let floats = depths.iter().map(|&depth| depth as i32 as f32 / crate::math::DEPTH_MAX as f32);
            row.as_chunks_mut().0.iter_mut().zip(floats).for_each(|(bytes, depth)| *bytes = depth.to_ne_bytes());
        } else {
            depths
                .iter()
                .enumerate()
                .for_each(|(x, &depth)| self.save_fraction(row, x, crate::math::unpack_depth(depth)));
        }
    }

    /// Writes whichever of the two the format has.
    pub fn write_depth_stencil(&self, row: &mut [u8], pixel: usize, depth: f64, index: u32) {
        match (self.format.content, self.format.element) {
            (_, Element::FloatAndByte) => {
                self.save(row, 2 * pixel, (depth as f32).to_bits());
                self.save(row, 2 * pixel + 1, index & 0xFF);
            }
            (Content::DepthStencil, _) => self.save(row, pixel, crate::math::pack_depth(depth) << 8 | index & 0xFF),
            (Content::Depth, _) => self.save_fraction(row, pixel, depth),
            (_, Element::Float) => self.save(row, pixel, (index as f32).to_bits()),
            (_, Element::Signed(bytes)) => self.save(row, pixel, index & (greatest(bytes) / 2)),
            _ => self.save(row, pixel, index),
        }
    }
}

fn swap_red_and_blue(color: u32) -> u32 {
    color & 0xFF00_FF00 | (color & 0x00FF_00FF).rotate_left(16)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::image::{Packing, PixelFormat, Store};
    use proptest::prelude::*;

    const RGBA: &[usize] = &[0, 1, 2, 3];

    fn pixel(channels: &'static [usize], element: Element, swaps_bytes: bool) -> Layout {
        let format = PixelFormat { content: Content::Color(channels), element };
        Layout::new(format, [1; 3], &Store { swaps_bytes, ..Store::TIGHT }, false).unwrap()
    }

    fn read(layout: &Layout, bytes: &[u8]) -> Vec4 {
        let mut color = [[0.0; 4]];
        layout.read_colors(bytes, &mut color);
        color[0]
    }

    #[test]
    fn a_packed_pixel_has_its_first_component_highest_unless_reversed() {
        for (is_reversed, color) in [(false, [1.0, 0.0, 0.0, 1.0]), (true, [0.0, 0.0, 1.0, 1.0])] {
            let layout = pixel(&[0, 1, 2], Element::Packed(Packing { widths: &[5, 6, 5], is_reversed }), false);
            assert_eq!(read(&layout, &0xF800_u16.to_ne_bytes()), color);
        }
    }

    proptest! {
        #[test]
        fn unsigned_pixels_survive_reading_and_writing(bytes: [u8; 8], swaps_bytes: bool, is_reversed: bool) {
            let packed = [&[4, 4, 4, 4], &[5, 5, 5, 1], &[10, 10, 10, 2]].map(|widths| Element::Packed(Packing { widths, is_reversed }));
            for element in packed.into_iter().chain([Element::Unsigned(1), Element::Unsigned(2)]) {
                let layout = pixel(RGBA, element, swaps_bytes);
                let (given, mut written) = (&bytes[..layout.bytes()], vec![0; layout.bytes()]);
                layout.write_colors(&mut written, &[read(&layout, given)]);
                prop_assert_eq!(written, given);
            }
        }

        #[test]
        fn the_quick_readers_agree_with_the_general_one(bytes: [u8; 4]) {
            for channels in [RGBA, &[2, 1, 0, 3], &[0, 1, 2], &[2, 1, 0], &[3], &[LUMINANCE], &[LUMINANCE, 3]] {
                let (layout, mut packed) = (pixel(channels, Element::Unsigned(1), false), [0]);
                layout.read_packed(&bytes, &mut packed);
                prop_assert_eq!(packed[0], pack_color(read(&layout, &bytes)));
            }
        }
    }
}
