//! What the bytes of one block of 4x4 texels mean.

use std::array::from_fn;

pub const SIDE: usize = 4;

/// Red, green, blue and alpha, row by row.
pub type Texels = [[u8; 4]; SIDE * SIDE];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Compression {
    /// Where the program wants no alpha, its transparent texels are black.
    Dxt1,
    Dxt3,
    Dxt5,
}

impl Compression {
    pub fn block_bytes(self) -> usize {
        if self == Self::Dxt1 { 8 } else { 16 }
    }

    pub fn image_bytes(self, [width, height, _]: [usize; 3]) -> usize {
        width.div_ceil(SIDE) * height.div_ceil(SIDE) * self.block_bytes()
    }

    pub fn decode(self, block: &[u8]) -> Texels {
        let word = |at: usize| u64::from_le_bytes(from_fn(|i| block[at + i]));
        let (alphas, colors) = (word(0), word(self.block_bytes() - 8));
        let ends = [colors as u16, (colors >> 16) as u16];
        let palette = color_palette(ends, self == Self::Dxt1 && ends[0] <= ends[1]);
        let mut texels: Texels = from_fn(|i| palette[(colors >> (32 + 2 * i) & 3) as usize]);
        match self {
            Self::Dxt1 => {}
            Self::Dxt3 => (0..16).for_each(|i| texels[i][3] = (alphas >> (4 * i) & 15) as u8 * 17),
            Self::Dxt5 => {
                let palette = alpha_palette([block[0], block[1]]);
                (0..16).for_each(|i| texels[i][3] = palette[(alphas >> (16 + 3 * i) & 7) as usize]);
            }
        }
        texels
    }
}

/// The bits of an endpoint's red, green and blue, and where they lie.
pub const CHANNELS: [(u32, u32); 3] = [(5, 11), (6, 5), (5, 0)];

pub fn widened(value: u32, bits: u32) -> u32 {
    value << (8 - bits) | value >> (2 * bits - 8)
}

pub fn color_palette(ends: [u16; 2], has_transparent: bool) -> [[u8; 4]; 4] {
    let [a, b] = ends.map(|end| CHANNELS.map(|(bits, at)| widened(u32::from(end) >> at & ((1 << bits) - 1), bits)));
    let mix = |of_a: u32, of_b: u32| {
        from_fn(|i| if i < 3 { ((a[i] * of_a + b[i] * of_b) / (of_a + of_b)) as u8 } else { u8::MAX })
    };
    if has_transparent {
        [mix(1, 0), mix(0, 1), mix(1, 1), [0; 4]]
    } else {
        [mix(1, 0), mix(0, 1), mix(2, 1), mix(1, 2)]
    }
}

pub fn alpha_palette(ends: [u8; 2]) -> [u8; 8] {
    let ([a, b], steps) = (ends.map(usize::from), if ends[0] > ends[1] { 7 } else { 5 });
    from_fn(|code| match code {
        0 | 1 => ends[code],
        _ if code <= steps => ((a * (steps + 1 - code) + b * (code - 1)) / steps) as u8,
        6 => 0,
        _ => u8::MAX,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_dxt1_reads_a_meaning_into_the_order_of_the_endpoints() {
        let colors = [0x1F, 0, 0, 0xF8, 0b1110_0100, 0, 0, 0];
        let expected = [[0, 0, 255, 255], [255, 0, 0, 255], [127, 0, 127, 255], [0; 4]];
        assert_eq!(Compression::Dxt1.decode(&colors)[..4], expected);
        assert_eq!(Compression::Dxt3.decode(&[[0x10; 8], colors].concat())[2..4], [[85, 0, 170, 0], [170, 0, 85, 17]]);
    }

    #[test]
    fn rising_alphas_leave_two_codes_for_the_extremes() {
        assert_eq!(alpha_palette([70, 0]), [70, 0, 60, 50, 40, 30, 20, 10]);
        assert_eq!(alpha_palette([10, 60]), [10, 60, 20, 30, 40, 50, 0, 255]);
    }
}
