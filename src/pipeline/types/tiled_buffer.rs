//! Framebuffer storage: one 32-bit value a pixel, in 64x64 tiles of 4x4 blocks.
//!
//! A block is one SIMD vector and one cache line, and a tile's colours and depths together fit the L1 cache.
//! A tile that holds one value throughout takes no memory, which makes both clears and unused buffers free.

use crate::image::Pixels;
use crate::math::Rect;
use crate::math::simd::{LANES, Lanes};
use parking_lot::{Mutex, MutexGuard};
use std::sync::Arc;

pub const TILE_SIZE: usize = 64;
pub const TILE_SHIFT: u32 = TILE_SIZE.ilog2();
pub const BLOCKS_ACROSS: usize = TILE_SIZE / 4;
pub const TILE_BLOCKS: usize = BLOCKS_ACROSS * BLOCKS_ACROSS;

/// Blocks, and the pixels within each, go row by row from the bottom.
pub type TilePixels = [Lanes<u32>; TILE_BLOCKS];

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
}

pub struct Tile {
    content: TileContent,
    /// Kept through a clear, to be drawn to again.
    buffer: Option<Box<TilePixels>>,
}

#[derive(Clone)]
enum TileContent {
    Solid(u32),
    InBuffer,
    /// The same in the front and the back buffer since a swap.
    #[allow(clippy::redundant_allocation, reason = "the box moves in and out with no copy of its pixels")]
    Shared(Arc<Box<TilePixels>>),
}

impl Tile {
    pub fn fill(&mut self, value: u32) {
        self.content = TileContent::Solid(value);
    }

    pub fn solid_value(&self) -> Option<u32> {
        if let TileContent::Solid(value) = self.content { Some(value) } else { None }
    }

    /// Where its pixels will be drawn, if it has a buffer.
    pub fn address(&self) -> Option<usize> {
        self.buffer.as_deref().map(|pixels| pixels.as_ptr().addr())
    }

    /// `None` if there is no memory for them.
    #[inline(always)]
    pub fn pixels_mut(&mut self) -> Option<&mut TilePixels> {
        if !matches!(self.content, TileContent::InBuffer) {
            self.move_into_buffer()?;
        }
        self.buffer.as_deref_mut()
    }

    #[inline(never)]
    fn move_into_buffer(&mut self) -> Option<()> {
        if self.buffer.is_none() {
            let mut blocks = Vec::new();
            crate::heap::has_room_to_draw().then(|| blocks.try_reserve_exact(TILE_BLOCKS))?.ok()?;
            blocks.resize(TILE_BLOCKS, Lanes::default());
            self.buffer = blocks.try_into().ok();
        }
        let buffer = self.buffer.as_deref_mut()?;
        match std::mem::replace(&mut self.content, TileContent::InBuffer) {
            TileContent::Solid(value) => crate::dispatch!(|_s| buffer.fill(Lanes([value; LANES]))),
            TileContent::Shared(pixels) => buffer.copy_from_slice(&pixels[..]),
            TileContent::InBuffer => {}
        }
        Some(())
    }

    /// The pixels, or the one value that they all have.
    pub fn pixels(&self) -> Result<&TilePixels, u32> {
        match &self.content {
            TileContent::Solid(value) => Err(*value),
            TileContent::Shared(pixels) => Ok(pixels),
            TileContent::InBuffer => self.buffer.as_deref().ok_or(0),
        }
    }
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
        let tiles = (0..count).map(|_| Mutex::new(Tile { content: TileContent::Solid(value), buffer: None })).collect();
        Arc::new(Self { width, height, tiles })
    }

    pub fn bounds(&self) -> Rect {
        Rect::of_size(self.width, self.height)
    }

    /// The tile that holds a pixel.
    pub fn tile(&self, x: usize, y: usize) -> MutexGuard<'_, Tile> {
        self.tiles[y / TILE_SIZE * self.width.div_ceil(TILE_SIZE) + x / TILE_SIZE].lock()
    }

    /// Makes `front`, which has the same size, equal to this buffer without copying a pixel.
    pub fn share_with(&self, front: &TiledBuffer) {
        for (back, front) in self.tiles.iter().zip(&front.tiles) {
            let (mut front, mut back) = (front.lock(), back.lock());
            if matches!(back.content, TileContent::InBuffer)
                && let Some(pixels) = back.buffer.take()
            {
                back.content = TileContent::Shared(Arc::new(pixels));
            }
            if let TileContent::Shared(old) = std::mem::replace(&mut front.content, back.content.clone()) {
                back.buffer = back.buffer.take().or(Arc::into_inner(old));
            }
        }
    }

    /// Reads the row that starts at `x`, `y`. It must lie within the buffer.
    pub fn read_row(&self, x: usize, y: usize, row: &mut [u32]) {
        for piece in by_tile(x, x + row.len()) {
            let values = &mut row[piece.start - x..piece.end - x];
            match self.tile(piece.start, y).pixels() {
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
            let Some(pixels) = tile.pixels_mut() else { return false };
            for_runs(piece.start, y, values.len(), |block, lane, done, len| {
                for (pixel, value) in pixels[block].0[lane..lane + len].iter_mut().zip(&values[done..]) {
                    *pixel = *pixel & !mask | value & mask;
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
