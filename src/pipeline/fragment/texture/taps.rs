//! Lists the *taps* that queued blocks need: for one image, where each fragment's square of texels starts.
//!
//! A block needs one tap, two between mipmap levels or slices, and more only where its fragments disagree on the
//! level or the face. With the addresses worked out first, the loads that follow wait for nothing.

use super::super::{Fragments, QUEUE};
use super::coordinates::{Coordinates, NEAREST};
use super::{Dimensions, Sampler, Wrap};
use crate::each;
use crate::math::simd::*;
use fearless_simd::i16x32;

/// Sixteen choices, each of two levels of two slices.
const MOST_FOR_A_BLOCK: usize = LANES * 4;
const ROOM: usize = QUEUE + MOST_FOR_A_BLOCK;

#[derive(bytemuck::Zeroable)]
pub struct Taps {
    pub count: usize,
    pub heads: [Head; ROOM],
    pub starts: [Lanes<u32>; ROOM],
    /// The place between the texels in 256ths: of x in the lowest byte, and of y in the third.
    pub fractions: [Lanes<u32>; ROOM],
}

#[derive(Clone, Copy, bytemuck::Zeroable)]
pub struct Head {
    /// The block's place in the queue, and its fragments that take this tap.
    pub index: u8,
    pub mask: u16,
    pub image: u8,
    pub is_nearest: bool,
    /// For a tap that is mixed with an earlier one.
    pub is_next_level: bool,
    pub is_next_slice: bool,
    /// Whether a tap of the next slice follows.
    pub awaits_slice: bool,
}

/// From a coordinate to the first texel to read along one axis, counting the apron, in 256ths.
#[derive(Clone, Copy, Default)]
pub struct Axis {
    scale: f32,
    range: [f32; 2],
    shift: f32,
}

impl Axis {
    #[inline(always)]
    pub fn new(sampler: &Sampler, image: usize, axis: usize, is_nearest: bool) -> Self {
        let size = (sampler.images[image].size[axis] as i32 * 256) as f32;
        let scale = if sampler.dimensions == Dimensions::Rectangle { 256.0 } else { size };
        let beyond = if sampler.wraps[axis] == Wrap::ClampToBorder { 128.0 } else { 0.0 };
        let stops_short = is_nearest && sampler.wraps[axis] != Wrap::Repeat;
        // The nudge keeps a centre that lies on a texel's edge from falling either way by a rounding error.
        Self {
            scale,
            range: [-beyond, size + beyond - f32::from(stops_short)],
            shift: if is_nearest { 256.0625 } else { 129.0 },
        }
    }

    #[inline(always)]
    pub fn locate<S: Simd>(&self, coordinate: Floats<S>) -> Ints<S> {
        ((coordinate * self.scale).limited(self.range[0], self.range[1]) + self.shift).truncated()
    }
}

/// What a tap needs to know of an image and a filter.
#[derive(Clone, Copy)]
struct Frame {
    /// A choice without its share of the next level.
    key: i32,
    axes: [Axis; 2],
    strides: [i32; 2],
}

impl Frame {
    #[inline(always)]
    fn new(sampler: &Sampler, key: i32) -> Self {
        let (image, is_nearest) = (key as usize & 0xFF, key << 8 & NEAREST != 0);
        let [row, slice] = sampler.images[image].strides();
        Self {
            key,
            axes: each!(axis in [0, 1] => Axis::new(sampler, image, axis, is_nearest)),
            strides: [row as i32, slice as i32],
        }
    }
    /// Where the squares start, and the fractions.
    #[inline(always)]
    fn locate<S: Simd>(&self, s: S, coordinates: &Coordinates, index: usize) -> (Ints<S>, Ints<S>) {
        let [x, y] = each!(axis in [0, 1] => self.axes[axis].locate::<S>(coordinates.places[axis][index].load(s)));
        // A side has at most 8192 texels, so even a row's words fit a half.
        let texels: i16x32<S> = (x >> 8 | (y << 8) & !0xFFFF).bitcast();
        let starts = texels.pairwise_dot_product(ints(s, 2 | self.strides[0] << 16).bitcast::<i16x32<S>>());
        (starts, x & 0xFF | y << 16)
    }
}

impl Taps {
    #[inline(always)]
    fn set<S: Simd>(&mut self, tap: usize, head: Head, starts: Ints<S>, fractions: Ints<S>) {
        self.heads[tap] = head;
        (self.starts[tap], self.fractions[tap]) =
            (Lanes::of(starts.bitcast::<Words<S>>()), Lanes::of(fractions.bitcast::<Words<S>>()));
    }

    #[inline(always)]
    fn push<S: Simd>(&mut self, head: Head, starts: Ints<S>, fractions: Ints<S>) {
        self.set(self.count, head, starts, fractions);
        self.count += 1;
    }
}

/// Begins with the block `first`, and returns the first for which there was no room.
#[inline(always)]
pub fn list<S: Simd>(s: S, sampler: &Sampler, first: usize, fragments: &mut Fragments) -> usize {
    let end = fragments.queued().end;
    let Fragments { coordinates, taps, masks, .. } = fragments;
    let (has_choices, is_volume) = (sampler.has_choices(), sampler.dimensions == Dimensions::Volume);
    let mut frames = [Frame::new(sampler, if sampler.magnifies_linearly { 0 } else { NEAREST >> 8 }); 2];
    if !has_choices && !is_volume {
        let head = Head { is_nearest: !sampler.magnifies_linearly, ..bytemuck::Zeroable::zeroed() };
        for index in 0..end {
            let (starts, fractions) = frames[0].locate(s, coordinates, index);
            taps.set(index, Head { index: index as u8, mask: u16::MAX, ..head }, starts, fractions);
        }
        taps.count = end;
        return end;
    }
    taps.count = 0;
    for index in first..end {
        if taps.count > ROOM - MOST_FOR_A_BLOCK {
            return index;
        }
        let mut pending = u32::from(masks[index]);
        while pending != 0 {
            let (mut mask, mut key, mut levels) = (pending, frames[0].key, 1);
            if has_choices {
                let choices: Ints<S> = coordinates.choices[index].load(s);
                key = coordinates.choices[index][pending.trailing_zeros() as usize] >> 8;
                mask &= bits((choices >> 8).simd_eq(key));
                levels += usize::from(mask & bits((choices & 0xFF).simd_gt(0)) != 0);
            }
            for level in 0..levels {
                let frame = &mut frames[level % 2];
                if frame.key != key + level as i32 {
                    *frame = Frame::new(sampler, key + level as i32);
                }
                let (image, is_nearest) = (frame.key as u8, frame.key << 8 & NEAREST != 0);
                let awaits_slice = is_volume && !is_nearest;
                let head = Head {
                    index: index as u8,
                    mask: mask as u16,
                    image,
                    is_nearest,
                    is_next_level: level > 0,
                    is_next_slice: false,
                    awaits_slice,
                };
                let (mut starts, fractions) = frame.locate(s, coordinates, index);
                if is_volume {
                    let z: Ints<S> =
                        Axis::new(sampler, image.into(), 2, is_nearest).locate(coordinates.places[2][index].load(s));
                    starts += (z >> 8) * frame.strides[1];
                }
                taps.push(head, starts, fractions);
                if awaits_slice {
                    taps.push(
                        Head { is_next_slice: true, awaits_slice: false, ..head },
                        starts + frame.strides[1],
                        fractions,
                    );
                }
            }
            pending &= !mask;
        }
    }
    end
}
