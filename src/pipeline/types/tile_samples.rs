//! A multisampled tile keeps one value a pixel, until an edge crosses a block. Only then is the block *split*, and gets
//! room for four.
//!
//! Depths differ from sample to sample even within a triangle, but by the same amounts at each pixel. So a block that
//! one triangle covers is *sloped*: it keeps its first samples as its pixels, and the others as three differences.

use super::block::{TILE_BLOCKS, TilePixels};
use super::channels;
use super::samples::SAMPLES;
use crate::math::simd::*;
use crate::{dispatch, each};

const SPLIT: u8 = 1;
const SLOPED: u8 = 2;
/// Split, and changed since its pixels were resolved.
const STALE: u8 = 4;
/// A block keeps its room until the tile is cleared, so the tile never needs more than one for each.
const HAS_ROOM: u8 = 8;

pub type SplitBlock = [Lanes<u32>; SAMPLES];

/// How a pixel's value comes from its samples.
#[derive(Clone, Copy, PartialEq)]
pub enum Resolve {
    /// For colours, at the end of the tile's job, while they are in the cache.
    Average,
    /// For depths and stencil values, when they are read.
    FirstSample,
}

/// The depths of a block's other samples, less those of its first.
#[derive(Clone, Copy, Default, bytemuck::Zeroable)]
pub struct DepthSlope {
    pub differences: [i32; SAMPLES - 1],
    /// No difference is greater in size.
    pub reach: i32,
}

impl DepthSlope {
    #[inline(always)]
    pub fn of_sample(&self, sample: usize) -> i32 {
        if sample == 0 { 0 } else { self.differences[sample - 1] }
    }
}

pub struct TileSamples {
    /// In the order of their first use, so that they are fetched in order and untouched ones cost no memory.
    rooms: Vec<SplitBlock>,
    room_of: [u8; TILE_BLOCKS],
    flags: [u8; TILE_BLOCKS],
    /// The last is level, for the blocks that are not sloped.
    slopes: [DepthSlope; TILE_BLOCKS + 1],
    has_stale_blocks: bool,
}

impl TileSamples {
    /// `None` if there is no memory for it.
    #[cold]
    pub fn new() -> Option<Box<Self>> {
        let mut rooms = Vec::new();
        crate::heap::has_room_to_draw().then(|| rooms.try_reserve_exact(TILE_BLOCKS))?.ok()?;
        let (zeros, slopes) = ([0; TILE_BLOCKS], [DepthSlope::default(); TILE_BLOCKS + 1]);
        Some(Box::new(Self { rooms, room_of: zeros, flags: zeros, slopes, has_stale_blocks: false }))
    }

    /// Each pixel's samples become equal to it.
    pub fn reset(&mut self) {
        self.rooms.clear();
        (self.flags, self.has_stale_blocks) = ([0; TILE_BLOCKS], false);
    }

    pub fn copy_from(&mut self, other: &Self) {
        let mut rooms = std::mem::take(&mut self.rooms);
        rooms.clone_from(&other.rooms);
        *self = Self { rooms, ..*other };
    }

    /// Its samples, if it is split.
    #[inline(always)]
    pub fn get(&self, place: usize) -> Option<&SplitBlock> {
        if self.flags[place] & SPLIT == 0 { None } else { Some(&self.rooms[usize::from(self.room_of[place])]) }
    }

    /// For a block that is not split.
    #[inline(always)]
    pub fn slope(&self, place: usize) -> &DepthSlope {
        &self.slopes[if self.flags[place] & SLOPED == 0 { TILE_BLOCKS } else { place }]
    }

    /// Splits the block if it is not split yet. Its pixels are out of date until the next [`Self::resolve`].
    #[inline(always)]
    pub fn split<S: Simd>(&mut self, s: S, pixels: &TilePixels, place: usize) -> &mut SplitBlock {
        let flags = self.flags[place];
        if flags & SPLIT == 0 {
            let (first, slope) = (pixels[place].load::<S, Words<S>>(s), self.slope(place));
            let [b, c, d] = each!(0..3, |i| Lanes::of(first + slope.differences[i].cast_unsigned()));
            let samples = [pixels[place], b, c, d];
            if flags & HAS_ROOM == 0 {
                debug_assert!(self.rooms.len() < TILE_BLOCKS);
                self.room_of[place] = self.rooms.len() as u8;
                prefetch_for_write(self.rooms.as_ptr_range().end, 1);
                self.rooms.push(samples);
            } else {
                self.rooms[usize::from(self.room_of[place])] = samples;
            }
        }
        (self.flags[place], self.has_stale_blocks) = (SPLIT | STALE | HAS_ROOM, true);
        self.room_mut(place)
    }

    /// For a block that was just split.
    #[inline(always)]
    pub fn room_mut(&mut self, place: usize) -> &mut SplitBlock {
        debug_assert!(self.flags[place] & STALE != 0);
        &mut self.rooms[usize::from(self.room_of[place])]
    }

    /// For a block whose pixels have just been given values that stand for all their samples.
    #[inline(always)]
    pub fn join(&mut self, place: usize) {
        self.flags[place] &= HAS_ROOM;
    }

    /// As [`Self::join`], for depths.
    #[inline(always)]
    pub fn join_sloped(&mut self, place: usize, slope: DepthSlope) {
        (self.flags[place], self.slopes[place]) = (self.flags[place] & HAS_ROOM | SLOPED, slope);
    }

    /// The block's four samples, or its pixels alone if they stand for all and the change `is_to_whole_pixels`.
    #[inline(always)]
    pub fn to_change<'a, S: Simd>(
        &'a mut self,
        s: S,
        pixels: &'a mut TilePixels,
        place: usize,
        is_to_whole_pixels: bool,
    ) -> &'a mut [Lanes<u32>] {
        if is_to_whole_pixels && self.flags[place] & (SPLIT | SLOPED) == 0 {
            std::slice::from_mut(&mut pixels[place])
        } else {
            self.split(s, pixels, place)
        }
    }

    /// Overwrites some bits of some pixels, in all their samples. A resolved block stays resolved.
    #[inline(always)]
    pub fn rewrite(&mut self, pixels: &mut TilePixels, place: usize, write: impl Fn(&mut Lanes<u32>)) {
        let was_stale = self.flags[place] & STALE;
        if self.flags[place] & (SPLIT | SLOPED) != 0 {
            self.split(fearless_simd::Fallback::new(), pixels, place).iter_mut().for_each(&write);
            self.flags[place] = self.flags[place] & !STALE | was_stale;
        }
        write(&mut pixels[place]);
    }

    pub fn resolve(&mut self, pixels: &mut TilePixels, how: Resolve) {
        if std::mem::take(&mut self.has_stale_blocks) {
            dispatch!(|s| self.resolve_stale(s, pixels, how));
        }
    }

    #[inline(always)]
    fn resolve_stale<S: Simd>(&mut self, s: S, pixels: &mut TilePixels, how: Resolve) {
        for first in (0..TILE_BLOCKS).step_by(32) {
            let mut stale = 0;
            for (index, flags) in self.flags[first..first + 32].iter_mut().enumerate() {
                stale |= u32::from(*flags & STALE != 0) << index;
                *flags &= !STALE;
            }
            for index in bits_in(stale) {
                let samples = &self.rooms[usize::from(self.room_of[first + index])];
                pixels[first + index] = if how == Resolve::FirstSample {
                    samples[0]
                } else {
                    let [a, b, c, d] = each!(0..4, |sample| channels::unpack(samples[sample].load(s)));
                    Lanes::of(channels::pack(each!(0..2, |i| (a[i] + b[i] + c[i] + d[i] + 2) >> 2)))
                };
            }
        }
    }
}
