//! Fetches a thread's next tile and next primitives while it works on these. A frame does not fit a core's own caches.

use crate::math::simd::{LANES, Lanes, prefetch};
use crate::pipeline::types::{BinnedBatch, Grid, RenderTarget, TILE_BLOCKS, TILE_SIZE, slot};

#[derive(Clone, Copy, bytemuck::Zeroable)]
pub struct TilePrefetcher {
    /// The addresses of its colours and its depths. They are only hints, and never read through.
    buffers: [usize; 2],
    blocks_left: usize,
}

impl TilePrefetcher {
    pub fn of(target: &RenderTarget, tile: Option<usize>, batches: &[BinnedBatch]) -> Self {
        let grid = Grid::of(target);
        let is_drawn_to =
            |&tile: &usize| tile < grid.tile_count() && batches.iter().any(|binned| binned.bins.may_draw_to(tile));
        let Some(tile) = tile.filter(is_drawn_to) else { return bytemuck::Zeroable::zeroed() };
        let (x, y) = (tile % grid.across * TILE_SIZE, tile / grid.across * TILE_SIZE);
        let [colors, depths] =
            [target.colors.first(), target.depth.as_ref()].map(|buffer| buffer?.tile(x, y).address());
        let buffers = [colors.or(depths), depths.or(colors)].map(Option::unwrap_or_default);
        Self { buffers, blocks_left: if buffers[0] == 0 { 0 } else { TILE_BLOCKS } }
    }

    /// One at a time, since a burst would wait for memory as the loads themselves do.
    #[inline(always)]
    pub fn fetch_a_block(&mut self) {
        if self.blocks_left > 0 {
            for buffer in self.buffers {
                prefetch(
                    std::ptr::without_provenance::<Lanes<u32>>(buffer).wrapping_add(TILE_BLOCKS - self.blocks_left),
                );
            }
            self.blocks_left -= 1;
        }
    }
}

/// The first primitives that each batch has for a tile.
pub fn fetch_first_groups(batches: &[BinnedBatch], tile: usize) {
    for binned in batches {
        binned.bins.narrow_ones(tile).chunks(LANES).take(2).for_each(|group| fetch_entries(binned, group));
    }
    batches.iter().for_each(|binned| fetch_vertices(binned, binned.bins.narrow_ones(tile)));
}

/// `listed` are the entries after the present group.
#[inline(always)]
pub fn fetch_next_groups(binned: &BinnedBatch, listed: &[u32]) {
    fetch_entries(binned, listed.get(LANES..).unwrap_or_default());
    fetch_vertices(binned, listed);
}

/// For the first group of these entries. Each second will do, since neighbours share cache lines.
#[inline(always)]
fn fetch_entries(binned: &BinnedBatch, listed: &[u32]) {
    for [number, _] in listed[..LANES.min(listed.len())].as_chunks().0 {
        prefetch(binned.bins.entries().as_ptr().wrapping_add(*number as usize));
    }
}

/// As [`fetch_entries`], which should have come a while before.
#[inline(always)]
fn fetch_vertices(binned: &BinnedBatch, listed: &[u32]) {
    let slots = [slot::WINDOW, slot::PRIMARY].map(|slot| binned.transformed.slots[slot].as_ptr());
    for [number, _] in listed[..LANES.min(listed.len())].as_chunks().0 {
        let [first, _, last] = binned.bins.entries()[*number as usize].vertices;
        for rows in slots {
            prefetch(rows.wrapping_add(first as usize));
            prefetch(rows.wrapping_add(last as usize));
        }
    }
}
