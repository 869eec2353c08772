//! What setup tells the fragment stages about up to sixteen primitives, and how a block names its place.

use crate::math::DEPTH_MAX;
use crate::math::simd::*;
use crate::pipeline::plane::BLOCKS_ACROSS;
use crate::{each, shared};

/// A block's place in its tile, with its primitive's lane in the upper byte.
pub type Block = u16;

#[inline(always)]
pub fn lane_of(block: Block) -> usize {
    usize::from(block >> 8) % LANES
}

#[inline(always)]
pub fn place_of(block: Block) -> usize {
    usize::from(block as u8)
}

/// The block's first pixel, from the tile's.
#[inline(always)]
pub fn corner_of(block: Block) -> [usize; 2] {
    [place_of(block) % BLOCKS_ACROSS * 4, place_of(block) / BLOCKS_ACROSS * 4]
}

/// For each column of blocks its pixels' x, and for each row their y.
static PIXELS: [[Lanes<f32>; BLOCKS_ACROSS]; 2] = {
    let mut table = [[Lanes([0.0; LANES]); BLOCKS_ACROSS]; 2];
    let mut index = 0;
    while index < BLOCKS_ACROSS * LANES {
        let (block, lane) = (index / LANES, index % LANES);
        table[0][block].0[lane] = (4 * block + lane % 4) as f32;
        table[1][block].0[lane] = (4 * block + lane / 4) as f32;
        index += 1;
    }
    table
};

/// Each pixel's x, with its y in the upper half.
#[inline(always)]
pub fn pixels_of<S: Simd>(s: S, block: Block) -> Ints<S> {
    static CORNERS: [i32; 256] = {
        let (mut corners, mut place) = ([0; 256], 0);
        while place < 256 {
            corners[place] = (place % BLOCKS_ACROSS * 4 + ((place / BLOCKS_ACROSS * 4) << 16)) as i32;
            place += 1;
        }
        corners
    };
    (lane_numbers(s) & 3 | lane_numbers(s) >> 2 << 16) + CORNERS[place_of(block)]
}

#[inline(always)]
pub fn centers_of<S: Simd>(s: S, block: Block) -> [Floats<S>; 2] {
    [PIXELS[0][place_of(block) % BLOCKS_ACROSS].load(s), PIXELS[1][place_of(block) / BLOCKS_ACROSS].load(s)]
}

#[inline(always)]
pub fn to_depth<S: Simd>(steps: Floats<S>) -> Words<S> {
    steps.limited(0.0, DEPTH_MAX as f32).truncated().bitcast()
}

/// For each primitive, a linear function of two numbers: its value at zero and its two slopes.
#[derive(bytemuck::Zeroable)]
pub struct Gradient([Lanes<f32>; 3]);

impl Gradient {
    #[inline(always)]
    pub fn of<S: Simd>(terms: [Floats<S>; 3]) -> Self {
        Self(each!(i in [0, 1, 2] => Lanes::of(terms[i])))
    }

    #[inline(always)]
    pub fn terms<S: Simd>(&self, s: S) -> [Floats<S>; 3] {
        each!(i in [0, 1, 2] => self.0[i].load(s))
    }

    #[inline(always)]
    pub fn of_lane(&self, lane: usize) -> [f32; 3] {
        each!(i in [0, 1, 2] => self.0[i][lane])
    }

    #[inline(always)]
    pub fn at<S: Simd>(&self, lane: usize, [x, y]: [Floats<S>; 2]) -> Floats<S> {
        shared!(x.simd, x * self.0[1][lane] + y * self.0[2][lane] + self.0[0][lane])
    }
}

/// The gradients are functions of a pixel's place in the tile.
#[derive(bytemuck::Zeroable)]
pub struct Group {
    /// The four words of the bins' entries.
    pub entries: [Lanes<u32>; 4],
    pub count: usize,
    /// The first and the last pixel of each primitive's box in the tile, whatever the scissor. y is in the upper half.
    pub corners: [Lanes<i32>; 2],
    /// In steps of the depth buffer.
    pub depth: Gradient,
    /// The first two, divided by the third, are the shares of the second and the third vertex.
    pub weights: [Gradient; 3],
    /// Whether the third weight is 1 throughout.
    pub is_affine: bool,
    /// A line's stipple counter, and the distances along and across it from its middle; a point's two sprite
    /// coordinates; or how far a pixel is inside each edge of a smooth triangle.
    pub guides: [Gradient; 3],
    /// A point's size, or how far a smooth line reaches from its middle.
    pub extent: Lanes<f32>,
    /// Varyings are worked out only once a fragment needs them.
    pub has_varyings: bool,
}

impl Group {
    #[inline(always)]
    pub fn begin(&mut self, entries: [Lanes<u32>; 4], count: usize) {
        (self.entries, self.count, self.has_varyings) = (entries, count, false);
    }

    #[inline(always)]
    pub fn depth_of<S: Simd>(&self, s: S, block: Block) -> Words<S> {
        shared!(s, to_depth(self.depth.at(lane_of(block), centers_of(s, block))))
    }

    /// What a varying's gradient is multiplied by for perspective, if anything.
    #[inline(always)]
    pub fn correction_of<S: Simd>(&self, s: S, block: Block) -> Option<Floats<S>> {
        if self.is_affine {
            None
        } else {
            Some(floats(s, 1.0) / self.weights[2].at(lane_of(block), centers_of(s, block)))
        }
    }
}
