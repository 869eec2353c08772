//! For each tile, the primitives of one batch that may touch it, in their order.

use super::batch::Batch;
use super::bin_entry::{BinEntry, EntryKind};
use super::block::{TILE_SHIFT, TILE_SIZE};
use super::tiled_buffer::RenderTarget;
use super::transformed::TransformedVertices;
use crate::each;
use crate::math::Rect;
use crate::math::simd::*;

/// An entry that touches more tiles than this is listed once, not for each, so that bins stay small.
const MAX_LISTED_TILES: usize = 16;

/// How many tiles a target has. No side has more than 256.
#[derive(Clone, Copy, Default)]
pub struct Grid {
    pub across: usize,
    pub up: usize,
}

impl Grid {
    pub fn of(target: &RenderTarget) -> Self {
        Self { across: target.width.div_ceil(TILE_SIZE), up: target.height.div_ceil(TILE_SIZE) }
    }

    pub fn tile_count(self) -> usize {
        self.across * self.up
    }
}

#[derive(Default)]
pub struct Bins {
    /// An estimate of the blocks to rasterize.
    pub work: usize,
    grid: Grid,
    count: usize,
    entries: Vec<BinEntry>,
    /// For each entry, a byte each for its left, bottom, right and top tile.
    tiles: Vec<u32>,
    /// Where each tile's part of `listed` ends.
    ends: Vec<u32>,
    listed: Vec<u32>,
    broad: Vec<u32>,
}

impl Bins {
    pub fn begin(&mut self, grid: Grid) {
        debug_assert!(grid.across <= 256 && grid.up <= 256, "a tile's column and row are a byte each");
        (self.grid, self.count, self.work) = (grid, 0, 0);
    }

    #[inline(always)]
    pub fn push_lanes<S: Simd>(&mut self, mut entries: [Words<S>; 4], mut tiles: Words<S>, lanes: u32) {
        if self.entries.len() < self.count + LANES {
            self.grow();
        }
        // Unless the chosen lanes are the first ones already.
        if lanes & (lanes + 1) != 0 {
            let chosen = mask_of(tiles.simd, lanes);
            (entries, tiles) = (each!(0..4, |i| entries[i].compress(chosen)), tiles.compress(chosen));
        }
        prefetch_for_write(&self.entries[self.count], LANES);
        scatter_rows(entries, &mut bytemuck::cast_slice_mut(&mut self.entries[self.count..]).as_chunks_mut().0[0]);
        self.tiles[self.count..][..LANES].copy_from_slice(&*tiles);
        self.count += lanes.count_ones() as usize;
    }

    pub fn push_area(&mut self, entry: BinEntry, area: Rect) {
        if area.is_empty() {
            return;
        }
        if self.entries.len() <= self.count {
            self.grow();
        }
        debug_assert!(Rect::of_size(self.grid.across * TILE_SIZE, self.grid.up * TILE_SIZE).contains(area));
        let tiles = [area.left, area.bottom, area.right - 1, area.top - 1].map(|edge| (edge >> TILE_SHIFT) as u8);
        (self.entries[self.count], self.tiles[self.count]) = (entry, u32::from_le_bytes(tiles));
        self.count += 1;
        if entry.kind() != EntryKind::Clear {
            self.work += area.width().div_ceil(4) * area.height().div_ceil(4);
        }
    }

    #[cold]
    fn grow(&mut self) {
        self.entries.resize(self.count + 256, BinEntry::default());
        self.tiles.resize(self.count + 256, 0);
    }

    /// A counting sort by tile, which keeps the order within each.
    pub fn sort(&mut self) {
        let Self { grid, ends, listed, broad, .. } = self;
        let tiles = &self.tiles[..self.count];
        ends.clear();
        ends.resize(grid.tile_count(), 0);
        broad.clear();
        for (index, &tiles) in tiles.iter().enumerate() {
            if !visit_tiles(*grid, tiles, |tile| ends[tile] += 1) {
                broad.push(index as u32);
            }
        }
        let mut total = 0;
        for end in ends.iter_mut() {
            total += std::mem::replace(end, total);
        }
        listed.resize(listed.len().max(total as usize), 0);
        for (index, &tiles) in tiles.iter().enumerate() {
            visit_tiles(*grid, tiles, |tile| {
                listed[ends[tile] as usize] = index as u32;
                ends[tile] += 1;
            });
        }
    }

    /// The numbers of a tile's entries, less those that touch many tiles.
    #[inline]
    pub fn narrow_ones(&self, tile: usize) -> &[u32] {
        let start = if tile == 0 { 0 } else { self.ends[tile - 1] };
        &self.listed[start as usize..self.ends[tile] as usize]
    }

    /// The numbers of a tile's entries. `merged` is room to work in.
    #[inline]
    pub fn of_tile<'a>(&'a self, tile: usize, merged: &'a mut Vec<u32>) -> &'a [u32] {
        let mut listed = self.narrow_ones(tile);
        if self.broad.is_empty() {
            return listed;
        }
        let (x, y) = ((tile % self.grid.across) as u8, (tile / self.grid.across) as u8);
        // Room for all at the front, and behind it the broad ones that touch the tile, found without a branch.
        let front = listed.len() + self.broad.len();
        merged.resize(merged.len().max(front + self.broad.len()), 0);
        let ((all, touching), mut count) = (merged.split_at_mut(front), 0);
        for &index in &self.broad {
            let [left, bottom, right, top] = self.tiles[index as usize].to_le_bytes();
            touching[count] = index;
            count += usize::from((left <= x) & (x <= right) & (bottom <= y) & (y <= top));
        }
        let (mut touching, mut done) = (&touching[..count], 0);
        while let (Some(&narrow), Some(&broad)) = (listed.first(), touching.first()) {
            all[done] = narrow.min(broad);
            (listed, touching) = (&listed[usize::from(narrow <= broad)..], &touching[usize::from(narrow > broad)..]);
            done += 1;
        }
        let rest = if listed.is_empty() { touching } else { listed };
        all[done..done + rest.len()].copy_from_slice(rest);
        &all[..done + rest.len()]
    }

    /// A guess: a broad entry counts unless it is a clear, wherever it lies.
    pub fn may_draw_to(&self, tile: usize) -> bool {
        !self.narrow_ones(tile).is_empty()
            || self.broad.last().is_some_and(|&last| self.entries[last as usize].kind() != EntryKind::Clear)
    }

    pub fn entries(&self) -> &[BinEntry] {
        &self.entries
    }

    pub fn bytes(&self) -> usize {
        self.count * (size_of::<BinEntry>() + 2 * size_of::<u32>()) + size_of_val(&self.ends[..])
    }
}

/// False, and no visit, for too many tiles.
#[inline(always)]
fn visit_tiles(grid: Grid, tiles: u32, mut visit: impl FnMut(usize)) -> bool {
    let [left, bottom, right, top] = tiles.to_le_bytes().map(usize::from);
    if tiles >> 16 == tiles & 0xFFFF {
        visit(bottom * grid.across + left);
    } else if (right - left + 1) * (top - bottom + 1) > MAX_LISTED_TILES {
        return false;
    } else {
        for y in bottom..top + 1 {
            (left..right + 1).for_each(|x| visit(y * grid.across + x));
        }
    }
    true
}

/// A batch with all that its geometry job makes.
#[derive(Default)]
pub struct BinnedBatch {
    pub batch: Batch,
    pub transformed: TransformedVertices,
    pub bins: Bins,
}

impl BinnedBatch {
    /// Beyond those of the batch.
    pub fn bytes(&self) -> usize {
        self.transformed.bytes() + self.bins.bytes()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pipeline::types::tag;
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn a_tile_lists_what_touches_it_in_order(areas in prop::collection::vec([0..256, 0..256, 1..257, 1..257], 1..20)) {
            let areas: Vec<Rect> = areas.iter().map(|&[x, y, width, height]| Rect::new(x, y, width, height)).collect();
            let mut bins = Bins::default();
            bins.begin(Grid { across: 8, up: 8 });
            for &area in &areas {
                bins.push_area(BinEntry::for_rectangle(0, 0, tag(0, EntryKind::Pixels)), area);
            }
            bins.sort();
            for tile in 0..64 {
                let own = Rect::new(tile % 8 * 64, tile / 8 * 64, 64, 64);
                let touching: Vec<u32> = (0..areas.len() as u32).filter(|&i| !areas[i as usize].intersect(own).is_empty()).collect();
                prop_assert_eq!(bins.of_tile(tile as usize, &mut Vec::new()).to_vec(), touching);
            }
        }
    }
}
