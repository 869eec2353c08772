//! What the rasterizer yields.

use crate::pipeline::types::{Block, FragmentQueue, QUEUE, SampleMask, TILE_BLOCKS, place_of};
use std::ops::{BitAnd, BitOrAssign, Not};

/// The blocks that may wait to be shaded. The more there are, the more overdraw can be found among them.
pub const MAX_COVERED_BLOCKS: usize = 8 * TILE_BLOCKS;

/// The blocks that have kept a pixel, with a bit for each such pixel. A whole queue can be read from any of them.
#[derive(bytemuck::Zeroable)]
pub struct CoveredBlocks {
    pub blocks: [Block; MAX_COVERED_BLOCKS + QUEUE],
    pub masks: [u16; MAX_COVERED_BLOCKS + QUEUE],
    pub count: usize,
    /// In place of `masks`, for a multisampled target.
    pub sample_masks: [SampleMask; MAX_COVERED_BLOCKS + QUEUE],
}

impl CoveredBlocks {
    /// Keeps the block unless it has no sample. There must be room for it.
    #[inline(always)]
    pub fn put_samples(&mut self, count: &mut usize, block: Block, samples: SampleMask) {
        (self.blocks[*count % MAX_COVERED_BLOCKS], self.sample_masks[*count % MAX_COVERED_BLOCKS]) = (block, samples);
        *count += usize::from(samples != 0);
    }

    /// Removes the fragments of an opaque state that later ones paint over. Returns where the rest now begin.
    pub fn remove_overdrawn(&mut self, is_multisampled: bool) -> usize {
        let blocks = &mut self.blocks[..self.count];
        if is_multisampled {
            keep_showing(blocks, &mut self.sample_masks)
        } else {
            keep_showing(blocks, &mut self.masks)
        }
    }

    /// As many blocks as fit, from number `start` on.
    #[inline(always)]
    pub fn copy_to(&self, start: usize, is_multisampled: bool, queue: &mut FragmentQueue) {
        queue.count = QUEUE.min(self.count - start);
        queue.blocks.copy_from_slice(&self.blocks[start..start + QUEUE]);
        if is_multisampled {
            for (index, &samples) in self.sample_masks[start..start + QUEUE].iter().enumerate() {
                queue.set_samples(index, samples);
            }
        } else {
            queue.masks.copy_from_slice(&self.masks[start..start + QUEUE]);
        }
    }
}

fn keep_showing<M>(blocks: &mut [Block], masks: &mut [M]) -> usize
where
    M: Copy + Default + PartialEq + Not<Output = M> + BitAnd<Output = M> + BitOrAssign,
{
    let masks = &mut masks[..blocks.len()];
    let (mut painted, mut first) = ([M::default(); TILE_BLOCKS], blocks.len());
    for index in (0..blocks.len()).rev() {
        let (block, mask) = (blocks[index], masks[index]);
        let showing = mask & !painted[place_of(block)];
        painted[place_of(block)] |= mask;
        (blocks[first - 1], masks[first - 1]) = (block, showing);
        first -= usize::from(showing != M::default());
    }
    first
}
