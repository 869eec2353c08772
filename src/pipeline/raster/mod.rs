//! A tile's job: replay its bins in order, and turn each primitive into blocks of 4x4 fragments.
//!
//! Up to sixteen primitives of one state and kind form a *group*. `setup` works out their edges and gradients, one in
//! each lane; `candidates` lists the blocks that they may touch before the `horizon`; `coverage` tests those, and hands what `occlusion`
//! leaves of them to the `fragment` stages.

mod bins;
mod candidates;
mod coverage;
mod horizon;
mod occlusion;
mod setup;
mod upcoming;

pub use bins::{Bins, Grid, Kind, MOST_STATES, tag};

use super::batch::{Batch, Clear};
use super::fragment::{Fragments, Planes, Scene};
use super::plane::{BLOCKS_ACROSS, Plane, TILE_SIZE, Target, Tile};
use super::primitive::flags;
use super::vertex::Shaded;
use crate::math::simd::LANES;
use crate::math::{DEPTH_MAX, Rect};
use bins::untag;
use parking_lot::MutexGuard;
use std::sync::Arc;

/// A batch with all that its geometry job makes.
#[derive(Default)]
pub struct Binned {
    pub batch: Batch,
    pub shaded: Shaded,
    pub bins: Bins,
}

impl Binned {
    /// Beyond those of the batch.
    pub fn bytes(&self) -> usize {
        self.shaded.bytes() + self.bins.bytes()
    }
}

/// A thread's room to rasterize in.
#[derive(bytemuck::Zeroable)]
pub struct Workspace {
    outlines: setup::Outlines,
    candidates: coverage::Candidates,
    survivors: coverage::Survivors,
    horizon: horizon::Horizon,
    upcoming: upcoming::Upcoming,
    fragments: Fragments,
}

/// One tile of each of the target's planes.
struct Tiles<'a> {
    colors: [Option<MutexGuard<'a, Tile>>; 2],
    depth: Option<MutexGuard<'a, Tile>>,
    stencil: Option<MutexGuard<'a, Tile>>,
}

/// False if there was no memory for the tile. `next_tile` is this thread's next, if that is known.
pub fn draw_tile(
    target: &Target,
    tile: usize,
    next_tile: Option<usize>,
    batches: &[Binned],
    room: &mut Workspace,
    merged: &mut Vec<u32>,
) -> bool {
    let across = Grid::of(target).across;
    let (x, y) = (tile % across * TILE_SIZE, tile / across * TILE_SIZE);
    let area = Rect::new(x as i32, y as i32, TILE_SIZE as i32, TILE_SIZE as i32);
    let mut tiles = None;
    room.upcoming = upcoming::Upcoming::of(target, next_tile, batches);
    room.horizon.forget();
    upcoming::fetch_first_groups(batches, tile);
    for binned in batches {
        let (entries, mut rest) = (binned.bins.entries(), binned.bins.of_tile(tile, merged));
        while let Some(&first) = rest.first() {
            let first = &entries[first as usize];
            let (state, kind) = untag(first);
            let tiles = tiles.get_or_insert_with(|| Tiles::lock(target, x, y));
            let done = if kind == Kind::Clear {
                room.horizon.forget();
                tiles.clear(target, area, &binned.batch.clears[first[1] as usize]).map(|()| 1)
            } else {
                let scene = Scene::new(binned, state, kind, area);
                tiles.planes(&scene).map(|mut planes| draw_groups(&scene, binned, rest, &mut planes, room))
            };
            let Some(done) = done else { return false };
            rest = &rest[done..];
        }
    }
    true
}

/// Draws the listed entries for as long as their tag stays the same, and returns their count.
fn draw_groups(
    scene: &Scene<'_>,
    binned: &Binned,
    listed: &[u32],
    planes: &mut Planes<'_>,
    room: &mut Workspace,
) -> usize {
    let entries = binned.bins.entries();
    let tag = entries[listed[0] as usize][3] >> flags::END;
    if scene.state.fragment.depth.is_some_and(|test| test.writes && !test.comparison.keeps_nearer()) {
        room.horizon.forget();
    }
    let (mut done, mut wall) = (0, DEPTH_MAX);
    crate::dispatch!(s => {
        for chunk in listed.chunks(LANES) {
            upcoming::fetch_next_groups(binned, &listed[done + chunk.len()..]);
            let count = setup::set_up(s, scene, entries, chunk, tag, &mut room.outlines, &mut room.fragments.group);
            coverage::rasterize(s, scene, room, planes, &mut wall);
            done += count;
            if count < LANES {
                break;
            }
        }
    });
    done
}

impl<'a> Tiles<'a> {
    fn lock(target: &'a Target, x: usize, y: usize) -> Self {
        let lock = |plane: Option<&'a Arc<Plane>>| plane.map(|plane| plane.tile(x, y));
        Self {
            colors: [0, 1].map(|index| lock(target.colors.get(index))),
            depth: lock(target.depth.as_ref()),
            stencil: lock(target.stencil.as_ref()),
        }
    }

    /// The pixels of those planes that the state touches.
    fn planes(&mut self, scene: &Scene<'_>) -> Option<Planes<'_>> {
        fn open<'b>(
            tile: &'b mut Option<MutexGuard<'_, Tile>>,
            is_used: bool,
        ) -> Option<Option<&'b mut super::plane::TilePixels>> {
            tile.as_mut().filter(|_| is_used).map_or(Some(None), |tile| tile.pixels_mut().map(Some))
        }
        let (state, [first, second]) = (&scene.state.fragment, &mut self.colors);
        Some(Planes {
            colors: [open(first, state.color_mask != 0)?, open(second, state.color_mask != 0)?],
            depth: open(&mut self.depth, state.depth.is_some())?,
            stencil: open(&mut self.stencil, state.stencil.is_some())?,
        })
    }

    fn clear(&mut self, target: &Target, area: Rect, clear: &Clear) -> Option<()> {
        let colors = self.colors.iter_mut().zip(&target.colors).map(|(tile, plane)| (tile, Some(plane), clear.color));
        let others = [
            (&mut self.depth, target.depth.as_ref(), clear.depth),
            (&mut self.stencil, target.stencil.as_ref(), clear.stencil),
        ];
        for (tile, plane, (value, mask)) in colors.chain(others) {
            let (Some(tile), Some(plane), 1..) = (tile, plane, mask) else { continue };
            let is_whole = clear.area.contains(area.intersect(plane.bounds()));
            match tile.solid_value() {
                Some(old) if is_whole || (old ^ value) & mask == 0 => tile.fill(old & !mask | value & mask),
                None if is_whole && mask == u32::MAX => tile.fill(value),
                _ => {
                    let pixels = tile.pixels_mut()?;
                    crate::dispatch!(s => clear_part(s, pixels, clear.area.intersect(area), value, mask));
                }
            }
        }
        Some(())
    }
}

#[inline(always)]
fn clear_part<S: crate::math::simd::Simd>(
    s: S,
    pixels: &mut super::plane::TilePixels,
    part: Rect,
    value: u32,
    mask: u32,
) {
    use crate::math::simd::*;
    let [left, bottom] = [part.left, part.bottom].map(|edge| edge as usize % TILE_SIZE);
    let (right, top) = (left + part.width(), bottom + part.height());
    for row in bottom / 4..top.div_ceil(4) {
        let is_whole_row = mask == u32::MAX && 4 * row >= bottom && 4 * row + 4 <= top;
        for column in left / 4..right.div_ceil(4) {
            let block = &mut pixels[row * BLOCKS_ACROSS + column];
            if is_whole_row && 4 * column >= left && 4 * column + 4 <= right {
                *block = Lanes::of(words(s, value));
                continue;
            }
            let (x, y) = ((lane_numbers(s) & 3) + 4 * column as i32, (lane_numbers(s) >> 2) + 4 * row as i32);
            let is_inside =
                x.simd_ge(left as i32) & x.simd_lt(right as i32) & y.simd_ge(bottom as i32) & y.simd_lt(top as i32);
            let old: Words<S> = block.load(s);
            *block = Lanes::of(is_inside.select(old & !mask | value & mask, old));
        }
    }
}
