//! Fetches a thread's next tile while it works on this one. A frame does not fit a core's own caches.

use super::{Binned, Grid};
use crate::math::simd::{Lanes, prefetch};
use crate::pipeline::plane::{TILE_BLOCKS, TILE_SIZE, Target};

#[derive(Clone, Copy, bytemuck::Zeroable)]
pub struct Upcoming {
    /// The addresses of its colours and its depths. They are only hints, and never read through.
    planes: [usize; 2],
    blocks_left: usize,
}

impl Upcoming {
    pub fn of(target: &Target, tile: usize, batches: &[Binned]) -> Self {
        let grid = Grid::of(target);
        if tile >= grid.tile_count() || !batches.iter().any(|binned| binned.bins.may_draw_to(tile)) {
            return bytemuck::Zeroable::zeroed();
        }
        let (x, y) = (tile % grid.across * TILE_SIZE, tile / grid.across * TILE_SIZE);
        let [colors, depths] = [target.colors.first(), target.depth.as_ref()].map(|plane| plane?.tile(x, y).address());
        let planes = [colors.or(depths), depths.or(colors)].map(Option::unwrap_or_default);
        Self { planes, blocks_left: if planes[0] == 0 { 0 } else { TILE_BLOCKS } }
    }

    /// One at a time, since a burst would wait for memory as the loads themselves do.
    #[inline(always)]
    pub fn fetch_a_block(&mut self) {
        if self.blocks_left > 0 {
            for plane in self.planes {
                prefetch(
                    std::ptr::without_provenance::<Lanes<u32>>(plane).wrapping_add(TILE_BLOCKS - self.blocks_left),
                );
            }
            self.blocks_left -= 1;
        }
    }
}
