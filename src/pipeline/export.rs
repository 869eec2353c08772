//! Copies a buffer out in rows, for a window, a file or a program's buffer.

use super::pool;
use super::types::{BLOCKS_ACROSS, TILE_SIZE, TilePixels, TiledBuffer, by_tile};
use crate::each;
use crate::math::simd::*;
use fearless_simd::u32x4;
use std::ops::Range;

/// A picture this large would not stay in a core's own cache, and only push the tiles out of the shared one.
const BYTES_TO_BYPASS_CACHES: usize = 1 << 20;

/// For each byte of a pixel in memory, the channel that it holds: 0 is red and 3 is alpha.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ChannelOrder(pub [u8; 4]);

impl ChannelOrder {
    pub const RGBA: Self = Self([0, 1, 2, 3]);
    pub const BGRA: Self = Self([2, 1, 0, 3]);
    pub const ARGB: Self = Self([3, 0, 1, 2]);
}

/// How four-byte pixels lie in someone else's memory.
#[derive(Clone, Copy, Debug)]
pub struct RowLayout {
    pub bytes_per_row: usize,
    pub order: ChannelOrder,
    /// OpenGL's first row is the bottom one; X11's and a picture file's is the top one.
    pub top_first: bool,
}

impl TiledBuffer {
    /// Copies the whole buffer out, with the bits of `always_set` set. Rows that `bytes` lacks are left out.
    pub fn export(&self, bytes: &mut [u8], layout: RowLayout, always_set: u32) {
        let stride = layout.bytes_per_row;
        if stride == 0 || self.width == 0 {
            return;
        }
        let width = self.width.min(stride / 4);
        let rows = self.height.min((bytes.len() + stride - 4 * width) / stride);
        let (from, to) = if layout.top_first { (self.height - rows, self.height) } else { (0, rows) };
        let mut bands: Vec<_> = by_tile(from, to).collect();
        if layout.top_first {
            bands.reverse();
        }
        let mut rest = bytes;
        let bands = bands.into_iter().map(|band| {
            let len = rest.len().min(band.len() * stride);
            (band, rest.split_off_mut(..len).unwrap_or_default())
        });
        let is_large = 4 * width * rows >= BYTES_TO_BYPASS_CACHES;
        pool::for_each(bands, |(band, bytes)| {
            let tiles: Vec<_> = by_tile(0, width).map(|piece| self.tile(piece.start, band.start)).collect();
            let tiles: Vec<_> = tiles.iter().map(|tile| tile.pixels()).collect();
            let mut out = StreamingWriter::new(bytes, is_large);
            crate::dispatch!(|s| export_band(s, &tiles, width, band, &mut out, layout, always_set));
        });
    }
}

/// Each of `tiles` is its pixels, or the one value that they all have.
#[inline(always)]
fn export_band<S: Simd>(
    s: S,
    tiles: &[Result<&TilePixels, u32>],
    width: usize,
    rows: Range<usize>,
    out: &mut StreamingWriter<'_>,
    layout: RowLayout,
    always_set: u32,
) {
    let swizzle: [u8; 16] = std::array::from_fn(|byte| (byte as u8 & 12) + layout.order.0[byte % 4]);
    for y in rows.clone() {
        let row_start = layout.bytes_per_row * if layout.top_first { rows.end - 1 - y } else { y - rows.start };
        let (first_block, row_in_block) = (y % TILE_SIZE / 4 * BLOCKS_ACROSS, y % 4);
        for run in 0..width.div_ceil(LANES) {
            let values = match tiles[run / 4] {
                Err(value) => [u32x4::splat(s, value); 4],
                Ok(pixels) => {
                    // Over its four rows, each row of blocks fetches the next.
                    prefetch(pixels.as_ptr().wrapping_add(first_block + BLOCKS_ACROSS + 4 * row_in_block + run % 4));
                    let blocks = &pixels[first_block + run % 4 * 4..][..4];
                    each!(0..4, |i| u32x4::simd_from(s, blocks[i].0.as_chunks::<4>().0[row_in_block]))
                }
            };
            let pieces = each!(0..4, |i| *(values[i] | always_set).swizzle_dyn_within_blocks(swizzle).to_bytes());
            let (start, remaining) = (row_start + 4 * LANES * run, width - LANES * run);
            if remaining >= LANES {
                out.write(start, pieces);
            } else {
                out.write_few(start, &{ pieces }.as_flattened()[..4 * remaining]);
            }
        }
    }
}
