//! What the rasterizer yields.

use crate::pipeline::types::{Block, QUEUE, TILE_BLOCKS, place_of};

/// The blocks that may wait to be shaded. The more there are, the more overdraw can be found among them.
pub const MAX_COVERED_BLOCKS: usize = 8 * TILE_BLOCKS;

/// The blocks that have kept a pixel, with a bit for each such pixel. A whole queue can be read from any of them.
#[derive(bytemuck::Zeroable)]
pub struct CoveredBlocks {
    pub blocks: [Block; MAX_COVERED_BLOCKS + QUEUE],
    pub masks: [u16; MAX_COVERED_BLOCKS + QUEUE],
    pub count: usize,
}

/// Removes the fragments of an opaque state that later ones paint over. Returns where the rest now begin.
pub fn remove_overdrawn(covered_blocks: &mut CoveredBlocks) -> usize {
    let CoveredBlocks { blocks, masks, count } = covered_blocks;
    let (blocks, masks) = (&mut blocks[..*count], &mut masks[..*count]);
    let (mut painted, mut first) = ([0_u16; TILE_BLOCKS], *count);
    for index in (0..*count).rev() {
        let (block, mask) = (blocks[index], masks[index]);
        let showing = mask & !painted[place_of(block)];
        painted[place_of(block)] |= mask;
        (blocks[first - 1], masks[first - 1]) = (block, showing);
        first -= usize::from(showing != 0);
    }
    first
}
