//! Framebuffer storage: one 32-bit value a pixel, in 64x64 tiles of 4x4 blocks.
//!
//! A block is one SIMD vector and one cache line, and a tile's colours and depths together fit the L1 cache.

use super::block::{BLOCKS_ACROSS, TILE_SIZE};
use super::tile::Tile;
use super::tile_samples::Resolve;
use crate::image::Pixels;
use crate::math::Rect;
use crate::math::simd::Lanes;
use parking_lot::{Mutex, MutexGuard};
use std::sync::Arc;

/// A colour, depth or stencil buffer.
pub struct TiledBuffer {
    pub width: usize,
    pub height: usize,
    tiles: Box<[Mutex<Tile>]>,
}

/// The buffers that draws go to. None of them is smaller than `width` by `height`.
#[derive(Clone, Default)]
pub struct RenderTarget {
    pub width: usize,
    pub height: usize,
    pub colors: Vec<Arc<TiledBuffer>>,
    pub depth: Option<Arc<TiledBuffer>>,
    pub stencil: Option<Arc<TiledBuffer>>,
    /// Whether they all keep four samples a pixel. Whoever reads them gets one value a pixel all the same.
    pub is_multisampled: bool,
}

/// The block and the lane of a pixel.
fn place(x: usize, y: usize) -> (usize, usize) {
    (y % TILE_SIZE / 4 * BLOCKS_ACROSS + x % TILE_SIZE / 4, y % 4 * 4 + x % 4)
}

/// Cuts the range `from..to` of a row or a column where tiles meet.
pub fn by_tile(from: usize, to: usize) -> impl Iterator<Item = std::ops::Range<usize>> {
    (from / TILE_SIZE..to.div_ceil(TILE_SIZE)).map(move |i| from.max(i * TILE_SIZE)..to.min((i + 1) * TILE_SIZE))
}

impl TiledBuffer {
    pub fn new(width: usize, height: usize, value: u32) -> Arc<Self> {
        let count = width.div_ceil(TILE_SIZE) * height.div_ceil(TILE_SIZE);
        let tiles = (0..count).map(|_| Mutex::new(Tile::solid(value))).collect();
        Arc::new(Self { width, height, tiles })
    }

    pub fn bounds(&self) -> Rect {
        Rect::of_size(self.width, self.height)
    }

    /// The tile that holds a pixel.
    pub fn tile(&self, x: usize, y: usize) -> MutexGuard<'_, Tile> {
        self.tiles[y / TILE_SIZE * self.width.div_ceil(TILE_SIZE) + x / TILE_SIZE].lock()
    }

    /// Makes another buffer of this size equal to this one without copying a pixel.
    pub fn share_with(&self, other: &TiledBuffer) {
        self.copy_to(other, false);
    }

    /// As [`Self::share_with`], and copies the samples too if asked. False if there was no memory for those.
    pub fn copy_to(&self, other: &TiledBuffer, with_samples: bool) -> bool {
        self.tiles.iter().zip(&other.tiles).all(|(own, other)| {
            // In one order, whichever way another thread copies.
            let first = if std::ptr::from_ref(own) < std::ptr::from_ref(other) { Some(own.lock()) } else { None };
            let (mut other, mut own) = (other.lock(), first.unwrap_or_else(|| own.lock()));
            own.share_with(&mut other);
            !with_samples || other.copy_samples(&own).is_some()
        })
    }

    /// Reads the row that starts at `x`, `y`. It must lie within the buffer.
    pub fn read_row(&self, x: usize, y: usize, row: &mut [u32]) {
        for piece in by_tile(x, x + row.len()) {
            let values = &mut row[piece.start - x..piece.end - x];
            let mut tile = self.tile(piece.start, y);
            tile.resolve(Resolve::FirstSample);
            match tile.pixels() {
                Err(value) => values.fill(value),
                Ok(pixels) => for_runs(piece.start, y, values.len(), |block, lane, done, len| match len {
                    4 => values[done..done + 4].copy_from_slice(&pixels[block].0[lane..lane + 4]),
                    _ => values[done] = pixels[block][lane],
                }),
            }
        }
    }

    /// What lies outside the buffer reads as zero. `None` if there is no memory for the copy.
    pub fn read(&self, area: Rect) -> Option<Pixels<u32>> {
        let mut pixels = Pixels::new([area.width(), area.height(), 1])?;
        let inside = area.intersect(self.bounds());
        for (y, row) in (area.bottom..area.top).zip(pixels.rows_mut()) {
            if !inside.is_empty() && (inside.bottom..inside.top).contains(&y) {
                self.read_row(
                    inside.left as usize,
                    y as usize,
                    &mut row[(inside.left - area.left) as usize..][..inside.width()],
                );
            }
        }
        Some(pixels)
    }

    /// Writes the bits under `mask` of the row that starts at `x`, `y`. False if memory ran out.
    pub fn write_row(&self, x: usize, y: usize, row: &[u32], mask: u32) -> bool {
        for piece in by_tile(x, x + row.len()) {
            let values = &row[piece.start - x..piece.end - x];
            let mut tile = self.tile(piece.start, y);
            if tile.solid_value().is_some_and(|solid| values.iter().all(|value| (value ^ solid) & mask == 0)) {
                continue;
            }
            let Some((pixels, mut samples)) = tile.open(false) else { return false };
            for_runs(piece.start, y, values.len(), |block, lane, done, len| {
                let write = |block: &mut Lanes<u32>| {
                    for (pixel, value) in block.0[lane..lane + len].iter_mut().zip(&values[done..]) {
                        *pixel = *pixel & !mask | value & mask;
                    }
                };
                if let Some(samples) = &mut samples {
                    samples.rewrite(pixels, block, write);
                } else {
                    write(&mut pixels[block]);
                }
            });
        }
        true
    }
}

/// Visits a row within one tile as runs of 4 pixels where a block allows, else of 1: block, lane, pixels done, length.
#[inline(always)]
fn for_runs(x: usize, y: usize, count: usize, mut visit: impl FnMut(usize, usize, usize, usize)) {
    let mut done = 0;
    while done < count {
        let (block, lane) = place(x + done, y);
        if lane % 4 == 0 && count - done >= 4 {
            visit(block, lane, done, 4);
            done += 4;
        } else {
            visit(block, lane, done, 1);
            done += 1;
        }
    }
}
