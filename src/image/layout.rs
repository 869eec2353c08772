//! Where an image's rows lie in memory (OpenGL 1.5, section 3.6.4).

use super::PixelFormat;
use std::ops::Range;

/// One direction of `glPixelStore`.
#[derive(Clone, Copy)]
pub struct Store {
    pub swaps_bytes: bool,
    pub is_lsb_first: bool,
    pub row_length: usize,
    pub image_height: usize,
    /// Pixels, rows and images.
    pub skips: [usize; 3],
    pub alignment: usize,
}

impl Store {
    /// Rows with no padding.
    pub const TIGHT: Self =
        Self { swaps_bytes: false, is_lsb_first: false, row_length: 0, image_height: 0, skips: [0; 3], alignment: 1 };
}

impl Default for Store {
    fn default() -> Self {
        Self { alignment: 4, ..Self::TIGHT }
    }
}

#[derive(Clone, Copy)]
pub struct Layout {
    pub format: PixelFormat,
    pub size: [usize; 3],
    pub(super) swaps_bytes: bool,
    pub(super) is_lsb_first: bool,
    /// Of a bitmap's row, within its first byte.
    pub(super) first_bit: usize,
    start: usize,
    row_bytes: usize,
    /// From row to row, and from slice to slice.
    strides: [usize; 2],
    end: usize,
}

impl Layout {
    /// Only a volume heeds the store's values for images. `None` if no memory could be that large.
    pub fn new(format: PixelFormat, size: [usize; 3], store: &Store, is_volume: bool) -> Option<Self> {
        // Each of these is below 2^31, so only the products with a row's bytes can overflow.
        let or_size = |given: usize, axis: usize| if given > 0 { given } else { size[axis] };
        let (bits, [pixels, rows, slices]) = (format.bits_per_pixel(), store.skips);
        let row = ((or_size(store.row_length, 0) * bits).div_ceil(8) + store.alignment - 1) & !(store.alignment - 1);
        let slice = if is_volume { row.checked_mul(or_size(store.image_height, 1))? } else { 0 };
        let offset = |rows: usize, slices: usize| rows.checked_mul(row)?.checked_add(slices.checked_mul(slice)?);
        let (start, first_bit) = (offset(rows, slices)?.checked_add(pixels * bits / 8)?, pixels * bits % 8);
        let row_bytes = (first_bit + size[0] * bits).div_ceil(8);
        let end = if size.contains(&0) {
            0
        } else {
            offset(size[1] - 1, size[2] - 1)?.checked_add(start)?.checked_add(row_bytes)?
        };
        Some(Self {
            format,
            size,
            swaps_bytes: store.swaps_bytes,
            is_lsb_first: store.is_lsb_first,
            first_bit,
            start: start.min(end),
            row_bytes,
            strides: [row, slice],
            end: isize::try_from(end).ok()? as usize,
        })
    }

    /// From the image's address to the end of its last row.
    pub fn bytes(&self) -> usize {
        self.end
    }

    /// Each row's bytes, in the order of [`Pixels`](super::Pixels).
    #[inline]
    pub fn rows(&self) -> impl Iterator<Item = Range<usize>> + Clone + use<> {
        let layout = *self;
        (0..if self.end == 0 { 0 } else { self.size[1] * self.size[2] }).map(move |number| layout.row(number))
    }

    #[inline]
    pub fn row(&self, number: usize) -> Range<usize> {
        let Self { size, start, row_bytes, strides: [row, slice], .. } = *self;
        let first = start + if size[2] == 1 { number * row } else { number % size[1] * row + number / size[1] * slice };
        first..first + row_bytes
    }

    /// For each row of a bitmap, up to 32 pixels from `32 * strip` on, with the high bit leftmost.
    pub fn read_bitmap(&self, bytes: &[u8], strip: usize, rows: &mut [u32]) {
        let (first, stride) = (self.start + 4 * strip, self.strides[0]);
        let numbered = rows.iter_mut().take(self.size[1]).enumerate();
        // Glyphs are one or two bytes wide.
        match (self.row_bytes - 4 * strip, self.is_lsb_first, self.first_bit) {
            (len @ 1..=2, false, 0) => {
                for (y, row) in numbered {
                    let start = first + y * stride;
                    *row = u32::from(bytes[start]) << 24 | u32::from(bytes[start + len - 1]) << 16;
                }
            }
            (len, ..) => {
                for (y, row) in numbered {
                    let given = bytes[first + y * stride..][..len.min(5)].iter();
                    let bits = given.enumerate().fold(0, |bits, (index, &byte)| {
                        bits | u64::from(if self.is_lsb_first { byte.reverse_bits() } else { byte }) << (32 - 8 * index)
                    });
                    *row = (bits >> (8 - self.first_bit)) as u32;
                }
            }
        }
    }

    /// A copy with nothing between the rows. `None` if there is no memory for it.
    pub fn compacted(&self, bytes: &[u8]) -> Option<(Self, Vec<u8>)> {
        let mut copy = crate::heap::with_capacity(self.row_bytes.checked_mul(self.size[1] * self.size[2])?)?;
        self.rows().for_each(|row| copy.extend_from_slice(&bytes[row]));
        Some((
            Self { start: 0, strides: [self.row_bytes, self.row_bytes * self.size[1]], end: copy.len(), ..*self },
            copy,
        ))
    }
}
