//! Anisotropic filtering, as EXT_texture_filter_anisotropic describes it: several probes along the longer side of a
//! fragment's footprint, from the level that suits its shorter side.

use super::coordinates::{Coordinates, fold};
use super::detail::{LevelOfDetail, Steps, steps_of};
use crate::each;
use crate::math::simd::*;
use crate::pipeline::types::channels;
use crate::pipeline::types::{FragmentQueue, QUEUE, Sampler, Values};
use fearless_simd::{f32x8, u64x4};

#[derive(bytemuck::Zeroable)]
pub struct Footprints {
    centers: [Values<f32>; 2],
    /// From one probe to the next.
    strides: [Values<f32>; 2],
    probes: Values<f32>,
    /// Of the probes so far, as [`channels`].
    sums: [Values<u32>; 2],
}

/// From a number for each of a block's squares, given twice, to one for each fragment.
#[inline(always)]
fn for_fragments<S: Simd>(values: Steps<S>) -> Floats<S> {
    let (lower, upper) = values.split();
    lower.combine(lower).combine(upper.combine(upper))
}

/// Each square's step along x in place of that along y, and the other way round.
#[inline(always)]
fn swapped<S: Simd>(steps: Steps<S>) -> Steps<S> {
    let pairs: u64x4<S> = steps.bitcast();
    (pairs << 32 | pairs >> 32).bitcast()
}

/// The number that each square has for its step along x, in both places.
#[inline(always)]
fn of_x<S: Simd>(steps: Steps<S>) -> Steps<S> {
    let pairs: u64x4<S> = steps.bitcast();
    (pairs << 32 | pairs & 0xFFFF_FFFF).bitcast()
}

impl Footprints {
    /// Takes the coordinates, and leaves each fragment's choice of level.
    #[inline(always)]
    pub fn measure<S: Simd>(&mut self, s: S, sampler: &Sampler, count: usize, coordinates: &mut Coordinates) {
        let (lod, size) = (LevelOfDetail::new(sampler), sampler.images[0].size.map(|side| side as f32));
        let (zero, one) = (f32x8::splat(s, 0.0), f32x8::splat(s, 1.0));
        for index in 0..count.min(QUEUE) {
            let steps = each!(0..2, |i| steps_of::<S>(coordinates.places[i][index].load(s)));
            let [u, v] = each!(0..2, |i| steps[i] * size[i]);
            let (squares, others) = (u * u + v * v, swapped(u * u + v * v));
            let is_longer = squares.simd_ge(others);
            let major = each!(0..2, |i| of_x(is_longer.select(steps[i], swapped(steps[i]))));
            let [longer, shorter] =
                each!([(squares, others), (others, squares)], |pair| of_x(is_longer.select(pair.0, pair.1)));
            // Probes less than a texel apart would only blur. The allowance keeps rounding from adding one.
            let ratio = ((longer / shorter.simd_gt(one).select(shorter, one)).sqrt() - 0.05).ceil();
            let limit = f32x8::splat(s, sampler.anisotropy as f32);
            let probes = ratio.simd_gt(one).select(ratio.simd_lt(limit).select(ratio, limit), one);
            let strides = each!(0..2, |i| major[i] / probes);

            coordinates.choices[index] = Lanes::of(lod.choose(strides));
            self.probes[index] = Lanes::of(for_fragments(probes));
            for i in 0..2 {
                (self.centers[i][index], self.sums[i][index]) = (coordinates.places[i][index], Lanes::default());
                self.strides[i][index] = Lanes::of(for_fragments(probes.simd_gt(one).select(strides[i], zero)));
            }
        }
    }

    /// Leaves the coordinates of one probe, and removes the fragments that have had all theirs from the queue.
    #[inline(always)]
    pub fn aim<S: Simd>(
        &self,
        s: S,
        sampler: &Sampler,
        probe: u32,
        queue: &mut FragmentQueue,
        coordinates: &mut Coordinates,
    ) {
        for index in queue.indices() {
            let probes: Floats<S> = self.probes[index].load(s);
            queue.masks[index] &= bits(probes.simd_gt(probe as f32)) as u16;
            if queue.masks[index] != 0 {
                for i in 0..2 {
                    let [center, stride] =
                        each!([&self.centers, &self.strides], |all| all[i][index].load::<S, Floats<S>>(s));
                    let place = center + stride * (probes * -0.5 + (probe as f32 + 0.5));
                    coordinates.places[i][index] = Lanes::of(fold(place, sampler.wraps[i]));
                }
            }
        }
    }

    #[inline(always)]
    pub fn add<S: Simd>(&mut self, s: S, queue: &FragmentQueue, texels: &Values<u32>) {
        for index in queue.indices() {
            let taken =
                channels::unpack(mask_of(s, queue.masks[index].into()).select(texels[index].load(s), words(s, 0)));
            for i in 0..2 {
                self.sums[i][index] =
                    Lanes::of(self.sums[i][index].load::<S, Words<S>>(s) + taken[i].bitcast::<Words<S>>());
            }
        }
    }

    #[inline(always)]
    pub fn average<S: Simd>(&self, s: S, count: usize, texels: &mut Values<u32>) {
        for index in 0..count.min(QUEUE) {
            // A sum has twelve bits, so a fraction of fifteen rounds it well. The whole one is negative to fit.
            let fraction = (floats(s, -32768.0) / self.probes[index].load::<S, Floats<S>>(s) - 0.5).truncated();
            let fractions = channels::doubled((fraction & 0xFFFF).bitcast::<Words<S>>()).bitcast();
            texels[index] = Lanes::of(channels::pack(each!(0..2, |i| {
                let negated = Halves::splat(s, 0) - self.sums[i][index].load::<S, Words<S>>(s).bitcast::<Halves<S>>();
                scale_halves(negated.bitcast(), fractions).bitcast()
            })));
        }
    }
}
