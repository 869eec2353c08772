//! Works out where each fragment's square of texels starts, for one image and filter at a time.
//!
//! With the addresses worked out first, the loads that follow wait for nothing.

use super::coordinates::{Coordinates, fold};
use super::detail::NEAREST;
use crate::math::simd::*;
use crate::pipeline::types::{Dimensions, FragmentQueue, QUEUE, Sampler, Values, Wrap};
use crate::{each, shared};
use fearless_simd::i16x32;

#[derive(bytemuck::Zeroable)]
pub struct Taps {
    pub starts: GatherOffsets,
    /// From the lowest byte: the negated 7-bit weights of the left and the right texels, and y's fraction in 15 bits.
    pub weights: Values<u32>,
    /// For each block, the fragments that take the texels of the present round.
    pub masks: [u16; QUEUE],
}

/// The queued blocks that read one image through one filter.
#[derive(Clone, Copy)]
pub struct Round {
    pub image: usize,
    pub is_nearest: bool,
    /// Whether the texels are mixed with those of the level before.
    pub is_next_level: bool,
    /// A bit for each block, and for those among them that also need the next level.
    pub blocks: u32,
    pub between_levels: u32,
}

impl Round {
    /// With no blocks yet, for a sampler that has no choices.
    #[inline(always)]
    pub fn first(sampler: &Sampler) -> Self {
        Self { image: 0, is_nearest: !sampler.magnifies_linearly, is_next_level: false, blocks: 0, between_levels: 0 }
    }

    /// The only round of such a sampler.
    #[inline(always)]
    pub fn of_all(sampler: &Sampler, count: usize, taps: &mut Taps) -> Self {
        taps.masks = [u16::MAX; QUEUE];
        Self { blocks: ((1_u64 << count.min(QUEUE)) - 1) as u32, ..Self::first(sampler) }
    }

    pub fn next_level(self) -> Option<Self> {
        let next =
            Self { image: self.image + 1, is_next_level: true, blocks: self.between_levels, between_levels: 0, ..self };
        (next.blocks != 0).then_some(next)
    }
}

/// The fragments that have no texels yet.
pub struct Pending {
    blocks: u32,
    masks: [u16; QUEUE],
}

impl Pending {
    #[inline(always)]
    pub fn all(queue: &FragmentQueue) -> Self {
        let mut blocks = 0;
        for index in 0..QUEUE {
            blocks |= u32::from(queue.masks[index] != 0) << index;
        }
        Self { blocks: blocks & ((1_u64 << queue.indices().end) - 1) as u32, masks: queue.masks }
    }

    pub fn is_empty(&self) -> bool {
        self.blocks == 0
    }

    /// Takes the first fragment, and all that choose as it does.
    #[inline(always)]
    pub fn take_round<S: Simd>(
        &mut self,
        s: S,
        queue: &FragmentQueue,
        choices: &Values<i32>,
        taps: &mut Taps,
    ) -> Round {
        let first = self.blocks.trailing_zeros() as usize % QUEUE;
        let key = choices[first][self.masks[first].trailing_zeros() as usize] & !0xFF;
        let (mut blocks, mut between_levels, mut left) = (0, 0, 0);
        for index in bits_in(self.blocks) {
            let fraction: Words<S> = (choices[index].load::<S, Ints<S>>(s) - key).bitcast();
            let (before, alike) = (self.masks[index], bits(fraction.simd_le(0xFF)) as u16);
            let (taken, rest) = (before & alike, before & !alike);
            // A block's first round may write to all its lanes, which is quicker.
            taps.masks[index] = if before == queue.masks[index] { u16::MAX } else { taken };
            self.masks[index] = rest;
            blocks |= u32::from(taken != 0) << index;
            between_levels |= u32::from(taken & !bits(fraction.simd_eq(0)) as u16 != 0) << index;
            left |= u32::from(rest != 0) << index;
        }
        self.blocks = left;
        Round {
            image: key as usize >> 8 & 0xFF,
            is_nearest: key & NEAREST != 0,
            is_next_level: false,
            blocks,
            between_levels,
        }
    }
}

/// From a coordinate to the first texel to read along one axis, counting the border, in 256ths.
#[derive(Clone, Copy)]
pub struct Axis {
    scale: f32,
    range: [f32; 2],
    shift: f32,
}

impl Axis {
    #[inline(always)]
    pub fn new(sampler: &Sampler, round: Round, axis: usize) -> Self {
        let size = (sampler.images[round.image].size[axis] as i32 * 256) as f32;
        let scale = if sampler.dimensions == Dimensions::Rectangle { 256.0 } else { size };
        let beyond = if sampler.wraps[axis] == Wrap::ClampToBorder { 128.0 } else { 0.0 };
        let stops_short = round.is_nearest && sampler.wraps[axis] != Wrap::Repeat;
        // The nudge keeps a centre that lies on a texel's edge from falling either way by a rounding error.
        Self {
            scale,
            range: [-beyond, size + beyond - f32::from(stops_short)],
            shift: if round.is_nearest { 256.0625 } else { 129.0 },
        }
    }

    #[inline(always)]
    pub fn locate<S: Simd>(&self, coordinate: Floats<S>) -> Ints<S> {
        ((coordinate * self.scale).clamped(self.range[0], self.range[1]) + self.shift).truncated()
    }
}

/// Where squares start within a slice, from their column and, in the upper half, their row.
#[inline(always)]
pub fn starts_of<S: Simd>(texels: Words<S>, row_words: usize) -> Words<S> {
    // A side has at most 8192 texels, so even a row's words fit a half.
    debug_assert!(i16::try_from(row_words).is_ok());
    let strides: i16x32<S> = ints(texels.simd, 2 | (row_words as i32) << 16).bitcast();
    texels.bitcast::<i16x32<S>>().pairwise_dot_product(strides).bitcast()
}

/// [`Taps::weights`], from halves whose lower bytes are the fractions along x and along y.
#[inline(always)]
pub fn weights_of<S: Simd>(places: Words<S>) -> Words<S> {
    let fractions = places.bitcast::<Halves<S>>() >> 1 & 0x7F;
    (fractions * words(places.simd, 0x0100_FF01).bitcast::<Halves<S>>()).bitcast::<Words<S>>() ^ 0x80
}

#[inline(always)]
fn squares_at<S: Simd>(axes: &[Axis; 2], row_words: usize, place: [Floats<S>; 2]) -> (Words<S>, Lanes<u32>) {
    shared!(place[0].simd, {
        let [x, y] = each!(0..2, |axis| axes[axis].locate(place[axis]).bitcast::<Words<S>>());
        (starts_of(x >> 8 & 0xFFFF | (y << 8) & !0xFFFF, row_words), Lanes::of(weights_of(x & 0xFFFF | y << 16)))
    })
}

/// For the blocks of a round, from their stored coordinates.
#[inline(always)]
pub fn locate<S: Simd>(s: S, sampler: &Sampler, round: Round, coordinates: &Coordinates, taps: &mut Taps) {
    let image = &*sampler.images[round.image];
    let (axes, [row_words, slice_words]) = (each!(0..2, |axis| Axis::new(sampler, round, axis)), image.strides());
    let depth = image.is_volume.then(|| Axis::new(sampler, round, 2));
    taps.starts.begin(&image.words);
    for index in bits_in(round.blocks) {
        let mut starts;
        (starts, taps.weights[index]) =
            squares_at(&axes, row_words, each!(0..2, |axis| coordinates.places[axis][index].load(s)));
        if let Some(axis) = depth {
            starts += (axis.locate::<S>(coordinates.places[2][index].load(s)) >> 8).bitcast::<Words<S>>()
                * slice_words as u32;
        }
        taps.starts.set(index, starts);
    }
}

/// For the first `count` blocks, where the sampler [is simple](Sampler::is_simple) and so needs nothing stored.
#[inline(always)]
pub fn locate_directly<S: Simd>(s: S, sampler: &Sampler, count: usize, coordinates: &Coordinates, taps: &mut Taps) {
    let (round, image, wraps) = (Round::first(sampler), &*sampler.images[0], sampler.wraps);
    let (axes, [row_words, _]) = (each!(0..2, |axis| Axis::new(sampler, round, axis)), image.strides());
    taps.starts.begin(&image.words);
    for index in 0..count.min(QUEUE) {
        let place: [Floats<S>; 2] = each!(0..2, |i| coordinates.places[i][index].load(s));
        let starts;
        (starts, taps.weights[index]) =
            squares_at(&axes, row_words, each!(0..2, |axis| fold(place[axis], wraps[axis])));
        taps.starts.set(index, starts);
    }
}
