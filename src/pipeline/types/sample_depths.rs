//! The depth test for a block of a multisampled tile.

use super::block::TilePixels;
use super::comparison::Comparison;
use super::fragment_state::DepthTest;
use super::gradient::Gradient;
use super::samples::{SAMPLES, SampleMask, SamplePattern, not_negative, sample_masks};
use super::tile_samples::{DepthSlope, TileSamples};
use crate::math::simd::*;
use crate::{each, shared};

/// For each primitive of a group, how its depth at each sample differs from that at the pixel's centre.
#[derive(bytemuck::Zeroable)]
pub struct SampleDepths {
    to_first: Lanes<i32>,
    from_first: [Lanes<i32>; SAMPLES - 1],
    reach: Lanes<i32>,
    /// Bounds the difference from the centre, with room for rounding. Zero without samples.
    pub margin: Lanes<f32>,
}

/// Far beyond any depth, and the sum of a centre's and an offset's still fits.
const MAX_OFFSET: f32 = (1 << 28) as f32;
const MAX_CENTER: f32 = (1 << 30) as f32;

impl SampleDepths {
    #[inline(always)]
    pub fn new<S: Simd>(s: S, depth: &Gradient, pattern: SamplePattern) -> Self {
        let ([_, per_x, per_y], places) = (depth.terms(s), pattern.offsets());
        let [first, second] = each!([places[0], places[1]], |place| {
            let offset = per_x * (place[0] as f32 / 8.0) + per_y * (place[1] as f32 / 8.0);
            offset.clamped(-MAX_OFFSET, MAX_OFFSET).truncated()
        });
        // The third sample lies opposite the second, and the fourth opposite the first.
        let from_first = [second - first, -second - first, -first - first];
        Self {
            to_first: Lanes::of(first),
            from_first: each!(0..3, |i| Lanes::of(from_first[i])),
            reach: Lanes::of(from_first[0].abs().max(from_first[1].abs()).max(from_first[2].abs())),
            margin: Lanes::of(to_floats(first.abs().max(second.abs())) * 1.001 + 8.0),
        }
    }

    /// `centers` are the values of the primitive's gradient.
    #[inline(always)]
    pub fn first_samples<S: Simd>(&self, lane: usize, centers: Floats<S>) -> Ints<S> {
        centers.clamped(-MAX_CENTER, MAX_CENTER).truncated() + self.to_first[lane]
    }

    #[inline(always)]
    pub fn slope(&self, lane: usize) -> DepthSlope {
        DepthSlope { differences: each!(0..3, |i| self.from_first[i][lane]), reach: self.reach[lane] }
    }
}

pub struct SampleDepthTest<'a> {
    test: DepthTest,
    keeps_nearer: bool,
    /// If it keeps the nearer: 0 if an equal depth passes too, or else 1.
    min_gap: i32,
    /// What the fragments' depths are clamped to.
    range: [i32; 2],
    pixels: &'a mut TilePixels,
    samples: &'a mut TileSamples,
}

impl<'a> SampleDepthTest<'a> {
    #[inline(always)]
    pub fn new(test: DepthTest, range: [f32; 2], pixels: &'a mut TilePixels, samples: &'a mut TileSamples) -> Self {
        let range = each!(0..2, |i| range[i] as i32);
        let min_gap = i32::from(test.comparison == Comparison::new(true, false, false));
        Self { test, min_gap, keeps_nearer: test.comparison.keeps_nearer(), range, pixels, samples }
    }

    /// Returns those of the `present` samples that pass.
    #[inline(always)]
    pub fn apply<S: Simd>(
        &mut self,
        place: usize,
        first: Ints<S>,
        slope: DepthSlope,
        present: SampleMask,
    ) -> SampleMask {
        shared!(first.simd, {
            let s = first.simd;
            if present != SampleMask::MAX {
                return self.each_sample(place, first, slope, present);
            }
            let is_unclamped = self.is_unclamped(first, slope);
            if self.keeps_nearer && self.samples.get(place).is_none() {
                // Mostly one of the two blocks is well in front of the other, and no sample need be looked at.
                let gap = self.pixels[place].load::<S, Words<S>>(s).bitcast::<Ints<S>>() - first;
                let doubt = slope.reach + self.samples.slope(place).reach;
                if (is_unclamped & gap.simd_gt(doubt)).all_true() {
                    self.keep_whole(place, first, slope);
                    return present;
                } else if (is_unclamped & gap.simd_lt(-doubt)).all_true() {
                    return 0;
                }
            }
            let passing = self.each_sample(place, first, slope, present);
            if passing == present && is_unclamped.all_true() {
                self.keep_whole(place, first, slope);
            }
            passing
        })
    }

    /// Whether it is the usual test, for which there is [`Self::keep_nearer`].
    #[inline(always)]
    pub fn stores_nearer(&self) -> bool {
        self.keeps_nearer && self.test.writes
    }

    #[inline(always)]
    pub fn split<S: Simd>(&mut self, s: S, place: usize) {
        self.samples.split(s, self.pixels, place);
    }

    /// As [`Self::apply`], for a block that was just split. The samples whose `signs` are negative are not present.
    #[inline(always)]
    pub fn keep_nearer<S: Simd>(
        &mut self,
        place: usize,
        first: Ints<S>,
        slope: DepthSlope,
        signs: [Ints<S>; SAMPLES],
    ) -> SampleMask {
        let (s, [near, far]) = (first.simd, self.range);
        let stored = self.samples.room_mut(place);
        let passing = not_negative(each!(0..4, |sample| {
            let (new, old) =
                ((first + slope.of_sample(sample)).max(near).min(far), stored[sample].load::<S, Words<S>>(s));
            let fails = signs[sample] | (old.bitcast::<Ints<S>>() - self.min_gap - new);
            stored[sample] = Lanes::of(fails.simd_lt(0).select(old, new.bitcast()));
            fails
        }));
        if passing == SampleMask::MAX && self.is_unclamped(first, slope).all_true() {
            self.keep_whole(place, first, slope);
        }
        passing
    }

    #[inline(always)]
    fn is_unclamped<S: Simd>(&self, first: Ints<S>, slope: DepthSlope) -> Mask<S> {
        first.simd_ge(self.range[0] + slope.reach) & first.simd_le(self.range[1] - slope.reach)
    }

    #[inline(always)]
    fn keep_whole<S: Simd>(&mut self, place: usize, first: Ints<S>, slope: DepthSlope) {
        if self.test.writes {
            self.pixels[place] = Lanes::of(first.bitcast::<Words<S>>());
            self.samples.join_sloped(place, slope);
        }
    }

    #[inline(always)]
    fn each_sample<S: Simd>(
        &mut self,
        place: usize,
        first: Ints<S>,
        slope: DepthSlope,
        present: SampleMask,
    ) -> SampleMask {
        let (s, [near, far], mut passing) = (first.simd, self.range, 0);
        if self.test.writes {
            let (stored, masks) = (self.samples.split(s, self.pixels, place), sample_masks(s, present));
            each!(0..4, |sample| {
                let (new, old) =
                    ((first + slope.of_sample(sample)).max(near).min(far).bitcast(), stored[sample].load(s));
                let passes = self.test.comparison.passes(new, old) & masks[sample];
                stored[sample] = Lanes::of(passes.select(new, old));
                passing |= u64::from(bits(passes)) << (16 * sample);
            });
            return passing;
        }
        each!(0..4, |sample| {
            let old = stored_sample(s, self.pixels, self.samples, place, sample);
            let passes =
                self.test.comparison.passes((first + slope.of_sample(sample)).max(near).min(far).bitcast(), old);
            passing |= u64::from(bits(passes)) << (16 * sample);
        });
        passing & present
    }
}

#[inline(always)]
fn stored_sample<S: Simd>(s: S, pixels: &TilePixels, samples: &TileSamples, place: usize, sample: usize) -> Words<S> {
    match samples.get(place) {
        Some(split) => split[sample].load(s),
        None => pixels[place].load::<S, Words<S>>(s) + samples.slope(place).of_sample(sample).cast_unsigned(),
    }
}

/// For each pixel of a block, a depth that none of its samples lies beyond.
#[inline(always)]
pub fn farthest_samples<S: Simd>(s: S, pixels: &TilePixels, samples: &TileSamples, place: usize) -> Words<S> {
    match samples.get(place) {
        Some([a, b, c, d]) => {
            let [a, b, c, d] = each!([a, b, c, d], |sample| sample.load::<S, Words<S>>(s));
            a.max(b).max(c.max(d))
        }
        None => pixels[place].load::<S, Words<S>>(s) + samples.slope(place).reach.cast_unsigned(),
    }
}
