//! Tests listed blocks against their primitives' edges, and then against the depth buffer.

use super::covered_blocks::{CoveredBlocks, MAX_COVERED_BLOCKS};
use super::edges::EdgeEquations;
use super::prefetch::TilePrefetcher;
use crate::math::simd::*;
use crate::outline;
use crate::pipeline::types::{
    Block, DepthTest, PrimitiveGroup, SampleDepthTest, SampleMask, TileDraw, TilePixels, all_samples_of, lane_of,
    not_negative, pixels_of, place_of,
};

/// There must be room for the blocks among the covered ones.
#[inline(always)]
pub fn cover<S: Simd, const IS_COVERED: bool>(
    s: S,
    edges: &EdgeEquations,
    group: &PrimitiveGroup,
    blocks: &[Block],
    covered_blocks: &mut CoveredBlocks,
    prefetcher: &mut TilePrefetcher,
    mut depth: Option<(DepthTest, &mut TilePixels)>,
) {
    debug_assert!(covered_blocks.count + blocks.len() <= MAX_COVERED_BLOCKS);
    let (mut count, mut ahead) = (covered_blocks.count, *prefetcher);
    for &block in blocks {
        ahead.fetch_a_block();
        let signs = if IS_COVERED { ints(s, 0) } else { edges.outside(lane_of(block), pixels_of(s, block)) };
        let mut is_alive = signs.simd_ge(0);
        if let Some((test, depths)) = &mut depth {
            let stored = &mut depths[place_of(block)];
            let (old, new) = (stored.load(s), group.depth_of(s, block));
            is_alive &= test.comparison.passes(new, old);
            if test.writes {
                *stored = Lanes::of(is_alive.select(new, old));
            }
        }
        let mask = bits(is_alive);
        (covered_blocks.blocks[count % MAX_COVERED_BLOCKS], covered_blocks.masks[count % MAX_COVERED_BLOCKS]) =
            (block, mask as u16);
        count += usize::from(mask != 0);
    }
    (covered_blocks.count, *prefetcher) = (count, ahead);
}

/// As [`cover`] with no depth test, for a multisampled target.
#[inline(always)]
pub fn cover_samples<S: Simd, const IS_COVERED: bool>(
    s: S,
    draw: &TileDraw<'_>,
    edges: &EdgeEquations,
    blocks: &[Block],
    covered_blocks: &mut CoveredBlocks,
    prefetcher: &mut TilePrefetcher,
) {
    debug_assert!(covered_blocks.count + blocks.len() <= MAX_COVERED_BLOCKS);
    let (mut count, mut ahead) = (covered_blocks.count, *prefetcher);
    for &block in blocks {
        ahead.fetch_a_block();
        let (lane, pixels) = (lane_of(block), pixels_of(s, block));
        let samples = if IS_COVERED {
            SampleMask::MAX
        } else if draw.samples.is_none() {
            all_samples_of(!sign_bits(edges.outside(lane, pixels)) as u16)
        } else if edges.has_fourth {
            not_negative(edges.samples_outside::<S, true>(lane, pixels))
        } else {
            not_negative(edges.samples_outside::<S, false>(lane, pixels))
        };
        covered_blocks.put_samples(&mut count, block, samples);
    }
    (covered_blocks.count, *prefetcher) = (count, ahead);
}

/// For the covered blocks from number `start` on.
#[inline(always)]
pub fn test_sample_depths<S: Simd>(
    s: S,
    mut test: SampleDepthTest<'_>,
    group: &PrimitiveGroup,
    start: usize,
    covered_blocks: &mut CoveredBlocks,
) {
    outline!(s, {
        let mut count = start;
        for index in start..covered_blocks.count {
            let (block, present) = (covered_blocks.blocks[index], covered_blocks.sample_masks[index]);
            let (first, slope) = (group.first_sample_depths(s, block), group.sample_depths.slope(lane_of(block)));
            covered_blocks.put_samples(&mut count, block, test.apply(place_of(block), first, slope, present));
        }
        covered_blocks.count = count;
    });
}

/// [`cover_samples`] and [`test_sample_depths`] in one loop, for the edges of triangles under the usual test.
#[inline(always)]
pub fn cover_nearer_samples<S: Simd>(
    s: S,
    mut test: SampleDepthTest<'_>,
    edges: &EdgeEquations,
    group: &PrimitiveGroup,
    blocks: &[Block],
    covered_blocks: &mut CoveredBlocks,
    prefetcher: &mut TilePrefetcher,
) {
    debug_assert!(covered_blocks.count + blocks.len() <= MAX_COVERED_BLOCKS);
    let (mut count, mut ahead) = (covered_blocks.count, *prefetcher);
    for &block in blocks {
        ahead.fetch_a_block();
        let (lane, place) = (lane_of(block), place_of(block));
        // First, so that its branch does not come between the values and their use.
        test.split(s, place);
        let signs = edges.samples_outside::<S, false>(lane, pixels_of(s, block));
        let passing =
            test.keep_nearer(place, group.first_sample_depths(s, block), group.sample_depths.slope(lane), signs);
        covered_blocks.put_samples(&mut count, block, passing);
    }
    (covered_blocks.count, *prefetcher) = (count, ahead);
}
