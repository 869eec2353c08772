//! The storage of 64x64 pixels. A tile that holds one value throughout takes no memory, which makes both clears and
//! unused buffers free.

use super::block::{TILE_BLOCKS, TilePixels};
use super::tile_samples::{Resolve, TileSamples};
use crate::math::simd::*;
use std::sync::Arc;

pub struct Tile {
    content: TileContent,
    /// Kept through a clear, to be drawn to again.
    buffer: Option<Box<TilePixels>>,
    /// Only once a multisampled draw has come here.
    samples: Option<Box<TileSamples>>,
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
    pub fn solid(value: u32) -> Self {
        Self { content: TileContent::Solid(value), buffer: None, samples: None }
    }

    pub fn fill(&mut self, value: u32) {
        self.content = TileContent::Solid(value);
        self.forget_samples();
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
    pub fn open(&mut self, needs_samples: bool) -> Option<(&mut TilePixels, Option<&mut TileSamples>)> {
        if needs_samples && self.samples.is_none() {
            self.samples = Some(TileSamples::new()?);
        }
        if !matches!(self.content, TileContent::InBuffer) {
            self.move_into_buffer()?;
        }
        Some((self.buffer.as_deref_mut()?, self.samples.as_deref_mut()))
    }

    /// Brings the pixels up to date with their samples.
    #[inline]
    pub fn resolve(&mut self, how: Resolve) {
        if let (Some(samples), Some(pixels)) = (&mut self.samples, &mut self.buffer) {
            samples.resolve(pixels, how);
        }
    }

    /// Gives `front` these pixels, with no copy, and without their samples.
    pub fn share_with(&mut self, front: &mut Tile) {
        self.resolve(Resolve::FirstSample);
        if matches!(self.content, TileContent::InBuffer)
            && let Some(pixels) = self.buffer.take()
        {
            self.content = TileContent::Shared(Arc::new(pixels));
        }
        if let TileContent::Shared(old) = std::mem::replace(&mut front.content, self.content.clone()) {
            self.buffer = self.buffer.take().or(Arc::into_inner(old));
        }
        front.forget_samples();
    }

    /// For a tile that has the other's pixels. `None` if there is no memory.
    pub fn copy_samples(&mut self, other: &Tile) -> Option<()> {
        if let Some(given) = other.samples.as_deref().filter(|_| other.solid_value().is_none()) {
            self.open(true)?.1?.copy_from(given);
        }
        Some(())
    }

    fn forget_samples(&mut self) {
        if let Some(samples) = &mut self.samples {
            samples.reset();
        }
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
