//! A tile's job: replay its bins in order, through `raster` and then `fragment`.

use super::fragment::FragmentStages;
use super::raster::{FragmentSink, Rasterizer, clear_tile};
use super::types::*;
use crate::math::Rect;
use crate::math::simd::Simd;
use parking_lot::MutexGuard;
use std::sync::Arc;

/// A thread's room to draw tiles in.
#[derive(bytemuck::Zeroable)]
pub struct Workspace {
    rasterizer: Rasterizer,
    stages: FragmentStages,
}

impl FragmentSink for FragmentStages {
    #[inline(always)]
    fn begin_group(&mut self) {
        self.forget_varyings();
    }

    #[inline(always)]
    fn queue(&mut self) -> &mut FragmentQueue {
        &mut self.queue
    }

    #[inline(always)]
    fn drain<S: Simd>(&mut self, s: S, draw: &TileDraw<'_>, group: &PrimitiveGroup, buffers: &mut TileBuffers<'_>) {
        self.run(s, draw, group, buffers);
    }
}

/// False if there was no memory for the tile. `next_tile` is this thread's next, if that is known.
pub fn draw_tile(
    target: &RenderTarget,
    tile: usize,
    next_tile: Option<usize>,
    batches: &[BinnedBatch],
    Workspace { rasterizer, stages }: &mut Workspace,
    merged: &mut Vec<u32>,
) -> bool {
    let across = Grid::of(target).across;
    let (x, y) = (tile % across * TILE_SIZE, tile / across * TILE_SIZE);
    let area = Rect::new(x as i32, y as i32, TILE_SIZE as i32, TILE_SIZE as i32);
    let mut tiles = None;
    rasterizer.begin_tile(target, tile, next_tile, batches);
    for binned in batches {
        let (entries, mut rest) = (binned.bins.entries(), binned.bins.of_tile(tile, merged));
        while let Some(&first) = rest.first() {
            let first = &entries[first as usize];
            let tiles = tiles.get_or_insert_with(|| Tiles::lock(target, x, y));
            let done = if first.kind() == EntryKind::Clear {
                rasterizer.forget_depths();
                tiles.clear(target, area, &binned.batch.clears[first.rectangle()]).map(|()| 1)
            } else {
                let draw = TileDraw::new(binned, first.state(), first.kind(), area, target.is_multisampled);
                tiles.open(&draw).map(|mut buffers| rasterizer.draw(&draw, binned, rest, &mut buffers, stages))
            };
            let Some(done) = done else { return false };
            rest = &rest[done..];
        }
    }
    true
}

/// One tile of each of the target's buffers.
struct Tiles<'a> {
    colors: [Option<MutexGuard<'a, Tile>>; 2],
    depth: Option<MutexGuard<'a, Tile>>,
    stencil: Option<MutexGuard<'a, Tile>>,
}

impl<'a> Tiles<'a> {
    fn lock(target: &'a RenderTarget, x: usize, y: usize) -> Self {
        let lock = |buffer: Option<&'a Arc<TiledBuffer>>| buffer.map(|buffer| buffer.tile(x, y));
        Self {
            colors: [0, 1].map(|index| lock(target.colors.get(index))),
            depth: lock(target.depth.as_ref()),
            stencil: lock(target.stencil.as_ref()),
        }
    }

    /// The pixels of those buffers that the state touches.
    fn open<'b>(&'b mut self, draw: &TileDraw<'_>) -> Option<TileBuffers<'b>> {
        let (state, [first, second]) = (&draw.state.fragment, &mut self.colors);
        let open = |tile: &'b mut Option<MutexGuard<'a, Tile>>, is_used: bool| match tile.as_mut().filter(|_| is_used) {
            Some(tile) => tile.open(draw.is_multisampled).map(|(pixels, samples)| (Some(pixels), samples)),
            None => Some((None, None)),
        };
        let (first, second) = (open(first, state.color_mask != 0)?, open(second, state.color_mask != 0)?);
        let (depth, depth_samples) = open(&mut self.depth, state.depth.is_some())?;
        let (stencil, stencil_samples) = open(&mut self.stencil, state.stencil.is_some())?;
        let (colors, color_samples) = ([first.0, second.0], [first.1, second.1]);
        Some(TileBuffers { colors, depth, stencil, color_samples, depth_samples, stencil_samples })
    }

    fn clear(&mut self, target: &RenderTarget, area: Rect, clear: &Clear) -> Option<()> {
        let colors = self.colors.iter_mut().zip(&target.colors).map(|(tile, buffer)| (tile, Some(buffer), clear.color));
        let others = [
            (&mut self.depth, target.depth.as_ref(), clear.depth),
            (&mut self.stencil, target.stencil.as_ref(), clear.stencil),
        ];
        for (tile, buffer, value) in colors.chain(others) {
            let (Some(tile), Some(buffer), 1..) = (tile, buffer, value.mask) else { continue };
            clear_tile(tile, area.intersect(buffer.bounds()), clear.area, value)?;
        }
        Some(())
    }
}

impl Drop for Tiles<'_> {
    fn drop(&mut self) {
        self.colors.iter_mut().flatten().for_each(|tile| tile.resolve(Resolve::Average));
    }
}
