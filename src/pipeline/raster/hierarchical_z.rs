//! Coarse depth: for each block of a tile, a depth that none of its pixels lies beyond.
//!
//! It is read off the depth buffer now and then, so it costs nothing in a tile that has little overdraw. It holds for
//! as long as depths only get nearer.

use crate::each;
use crate::math::DEPTH_MAX;
use crate::math::simd::*;
use crate::pipeline::types::{BLOCKS_ACROSS, PrimitiveGroup, TILE_BLOCKS, TilePixels, TileSamples, farthest_samples};

/// To read the depths off costs about a thirtieth of testing this many blocks.
const BLOCKS_BETWEEN_READINGS: usize = 3 * TILE_BLOCKS;

#[derive(bytemuck::Zeroable)]
pub struct HierarchicalZ {
    /// For each row of blocks, the least value of a depth's gradient that is surely hidden.
    hidden_from: [Lanes<f32>; BLOCKS_ACROSS],
    farthest: u32,
    is_known: bool,
    /// Blocks of large primitives since the last reading.
    pub tested: usize,
}

impl HierarchicalZ {
    pub fn forget(&mut self) {
        (self.is_known, self.tested) = (false, 0);
    }

    /// For the whole tile.
    #[inline]
    pub fn farthest(&self) -> u32 {
        if self.is_known { self.farthest } else { DEPTH_MAX }
    }

    #[inline]
    pub fn is_due(&self) -> bool {
        self.tested >= BLOCKS_BETWEEN_READINGS
    }

    #[inline(always)]
    pub fn read<S: Simd>(&mut self, s: S, depths: &TilePixels, samples: Option<&TileSamples>) {
        let mut farthest = words(s, 0);
        for (row, blocks) in depths.as_chunks::<BLOCKS_ACROSS>().0.iter().enumerate() {
            let mut columns = [[0; 4]; BLOCKS_ACROSS];
            for index in 0..BLOCKS_ACROSS {
                let (lower, upper) = match samples {
                    Some(samples) => farthest_samples(s, depths, samples, row * BLOCKS_ACROSS + index).min(DEPTH_MAX),
                    None => blocks[index].load::<S, Words<S>>(s),
                }
                .split();
                let (first, second) = lower.max(upper).split();
                columns[index] = *first.max(second);
            }
            let [a, b, c, d] = gather_rows(s, &columns);
            let of_blocks = a.max(b).max(c.max(d));
            farthest = farthest.max(of_blocks);
            // Whatever lies beyond the greatest depth is clamped to it, and may pass as equal.
            let beyond = to_floats((of_blocks + 1).bitcast::<Ints<S>>());
            self.hidden_from[row] = Lanes::of(of_blocks.simd_lt(DEPTH_MAX).select(beyond, floats(s, f32::NAN)));
        }
        (self.farthest, self.is_known, self.tested) = (farthest.reduce_max(), true, 0);
    }

    /// `None` if nothing is known.
    #[inline(always)]
    pub fn against<S: Simd>(&self, s: S, group: &PrimitiveGroup, lane: usize) -> Option<NearestDepths<'_, S>> {
        if !self.is_known {
            return None;
        }
        let [at_origin, per_x, per_y] = group.depth.of_lane(lane);
        let [x, y] = each!([per_x, per_y], |slope| if slope < 0.0 { 3 } else { 0 });
        Some(NearestDepths {
            hierarchical_z: self,
            by_x: to_floats((lane_numbers(s) << 2) + x) * per_x,
            per_y,
            y,
            at_origin,
            margin: group.sample_depths.margin[lane],
        })
    }
}

/// One primitive's depth at the nearest pixel of each block.
pub struct NearestDepths<'a, S: Simd> {
    hierarchical_z: &'a HierarchicalZ,
    by_x: Floats<S>,
    per_y: f32,
    /// That pixel's row within its block.
    y: i32,
    at_origin: f32,
    margin: f32,
}

impl<S: Simd> NearestDepths<'_, S> {
    /// A bit for each block of the row. Rounding keeps the order of numbers, so this sum bounds `Gradient::at` exactly.
    #[inline(always)]
    pub fn hidden_in(&self, row: i32) -> u32 {
        let nearest = self.by_x + (4 * row + self.y) as f32 * self.per_y + self.at_origin - self.margin;
        let limits: Floats<S> = self.hierarchical_z.hidden_from[row as usize % BLOCKS_ACROSS].load(nearest.simd);
        bits(nearest.simd_ge(limits))
    }
}
