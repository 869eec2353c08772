//! The unit of rasterizing and shading: 4x4 pixels, which fill one SIMD vector.

use super::samples::{SampleMask, all_samples_of, pixels_with};
use crate::math::simd::*;

pub const TILE_SIZE: usize = 64;
pub const TILE_SHIFT: u32 = TILE_SIZE.ilog2();
pub const BLOCKS_ACROSS: usize = TILE_SIZE / 4;
pub const TILE_BLOCKS: usize = BLOCKS_ACROSS * BLOCKS_ACROSS;

/// Blocks, and the pixels within each, go row by row from the bottom.
pub type TilePixels = [Lanes<u32>; TILE_BLOCKS];

/// A block's place in its tile, with its primitive's lane in the upper byte.
pub type Block = u16;

#[inline(always)]
pub fn lane_of(block: Block) -> usize {
    usize::from(block >> 8) % LANES
}

#[inline(always)]
pub fn place_of(block: Block) -> usize {
    usize::from(block as u8)
}

/// The block's first pixel, from the tile's.
#[inline(always)]
pub fn corner_of(block: Block) -> [usize; 2] {
    [place_of(block) % BLOCKS_ACROSS * 4, place_of(block) / BLOCKS_ACROSS * 4]
}

/// For each column of blocks its pixels' x, and for each row their y.
static PIXELS: [[Lanes<f32>; BLOCKS_ACROSS]; 2] = {
    let mut table = [[Lanes([0.0; LANES]); BLOCKS_ACROSS]; 2];
    let mut index = 0;
    while index < BLOCKS_ACROSS * LANES {
        let (block, lane) = (index / LANES, index % LANES);
        table[0][block].0[lane] = (4 * block + lane % 4) as f32;
        table[1][block].0[lane] = (4 * block + lane / 4) as f32;
        index += 1;
    }
    table
};

/// Each pixel's x, with its y in the upper half.
#[inline(always)]
pub fn pixels_of<S: Simd>(s: S, block: Block) -> Ints<S> {
    static CORNERS: [i32; 256] = {
        let (mut corners, mut place) = ([0; 256], 0);
        while place < 256 {
            corners[place] = (place % BLOCKS_ACROSS * 4 + ((place / BLOCKS_ACROSS * 4) << 16)) as i32;
            place += 1;
        }
        corners
    };
    (lane_numbers(s) & 3 | lane_numbers(s) >> 2 << 16) + CORNERS[place_of(block)]
}

#[inline(always)]
pub fn centers_of<S: Simd>(s: S, block: Block) -> [Floats<S>; 2] {
    [PIXELS[0][place_of(block) % BLOCKS_ACROSS].load(s), PIXELS[1][place_of(block) / BLOCKS_ACROSS].load(s)]
}

/// The blocks that are shaded together.
pub const QUEUE: usize = 32;

/// A value for each queued fragment.
pub type Values<T> = [Lanes<T>; QUEUE];

/// Blocks of one group that wait to be shaded.
#[derive(bytemuck::Zeroable)]
pub struct FragmentQueue {
    pub count: usize,
    pub blocks: [Block; QUEUE],
    /// A bit for each fragment that is still alive.
    pub masks: [u16; QUEUE],
    /// Only for a multisampled target. The samples of a fragment that is not alive do not count.
    pub sample_masks: [SampleMask; QUEUE],
}

impl FragmentQueue {
    /// The numbers of the queued blocks.
    #[inline(always)]
    pub fn indices(&self) -> std::ops::Range<usize> {
        0..self.count.min(QUEUE)
    }

    #[inline(always)]
    pub fn samples(&self, index: usize) -> SampleMask {
        self.sample_masks[index] & all_samples_of(self.masks[index])
    }

    #[inline(always)]
    pub fn set_samples(&mut self, index: usize, samples: SampleMask) {
        (self.sample_masks[index], self.masks[index]) = (samples, pixels_with(samples));
    }

    /// Drops the blocks that have no fragment left. Only before any is coloured.
    #[inline(always)]
    pub fn compact(&mut self, is_multisampled: bool) {
        if is_multisampled {
            let mut kept = 0;
            for index in self.indices() {
                self.sample_masks[kept % QUEUE] = self.sample_masks[index];
                kept += usize::from(self.masks[index] != 0);
            }
        }
        // From copies, or the processor would suspect each load of depending on the last store.
        let (blocks, masks, mut kept) = (self.blocks, self.masks, 0);
        for index in self.indices() {
            (self.blocks[kept % QUEUE], self.masks[kept % QUEUE]) = (blocks[index], masks[index]);
            kept += usize::from(masks[index] != 0);
        }
        self.count = kept;
    }
}
