//! The way through a sampler, for a queue of fragments.

use super::anisotropy::Footprints;
use super::coordinates::{Coordinates, choose};
use super::filter;
use super::taps::{Pending, Round, Taps, locate, locate_directly};
use crate::math::simd::*;
use crate::math::srgb;
use crate::outline;
use crate::pipeline::types::{Dimensions, FragmentQueue, Sampler, Values};

/// What a sampler reads and works in.
#[derive(bytemuck::Zeroable)]
pub struct SamplerRoom {
    pub coordinates: Coordinates,
    pub taps: Taps,
    footprints: Footprints,
}

impl SamplerRoom {
    /// Gives the texels at the coordinates that the caller has left here.
    #[inline(always)]
    pub fn sample<S: Simd>(&mut self, s: S, sampler: &Sampler, queue: &FragmentQueue, texels: &mut Values<u32>) {
        if sampler.is_simple() {
            outline!(s, locate_directly(s, sampler, queue.count, &self.coordinates, &mut self.taps));
            return self.sample_located(s, sampler, queue.count, texels);
        }
        if sampler.is_anisotropic() {
            outline!(s, self.take_probes(s, sampler, queue, texels));
        } else {
            outline!(s, choose(s, sampler, queue.count, &mut self.coordinates));
            self.take_rounds(s, sampler, queue, texels);
        }
        if sampler.is_srgb {
            linearize(&mut texels[..queue.count]);
        }
    }

    /// For a [simple](Sampler::is_simple) sampler whose taps are worked out already.
    #[inline(always)]
    pub fn sample_located<S: Simd>(&mut self, s: S, sampler: &Sampler, count: usize, texels: &mut Values<u32>) {
        let round = Round::of_all(sampler, count, &mut self.taps);
        self.fetch(s, sampler, round, texels);
        if sampler.is_srgb {
            linearize(&mut texels[..count]);
        }
    }

    #[inline(always)]
    fn take_probes<S: Simd>(&mut self, s: S, sampler: &Sampler, queue: &FragmentQueue, texels: &mut Values<u32>) {
        self.footprints.measure(s, sampler, queue.count, &mut self.coordinates);
        let mut rest = FragmentQueue { ..*queue };
        for probe in 0..sampler.anisotropy {
            self.footprints.aim(s, sampler, probe, &mut rest, &mut self.coordinates);
            if rest.masks[rest.indices()].iter().all(|&mask| mask == 0) {
                break;
            }
            self.take_rounds(s, sampler, &rest, texels);
            self.footprints.add(s, &rest, texels);
        }
        self.footprints.average(s, queue.count, texels);
    }

    /// Mostly there is one round, or two between mipmap levels. There are more where fragments differ in level or face.
    #[inline(always)]
    fn take_rounds<S: Simd>(&mut self, s: S, sampler: &Sampler, queue: &FragmentQueue, texels: &mut Values<u32>) {
        let mut pending = Pending::all(queue);
        outline!(
            s,
            loop {
                let mut next = Some(if sampler.has_choices() {
                    pending.take_round(s, queue, &self.coordinates.choices, &mut self.taps)
                } else {
                    Round::of_all(sampler, queue.count, &mut self.taps)
                });
                while let Some(round) = next {
                    locate(s, sampler, round, &self.coordinates, &mut self.taps);
                    self.fetch(s, sampler, round, texels);
                    next = round.next_level();
                }
                if pending.is_empty() || !sampler.has_choices() {
                    return;
                }
            }
        )
    }

    #[inline(always)]
    fn fetch<S: Simd>(&self, s: S, sampler: &Sampler, round: Round, texels: &mut Values<u32>) {
        if sampler.dimensions == Dimensions::Three || sampler.depth.is_some() {
            outline!(s, filter::fetch::<S, true>(s, sampler, round, &self.coordinates, &self.taps, texels));
        } else {
            outline!(s, filter::fetch::<S, false>(s, sampler, round, &self.coordinates, &self.taps, texels));
        }
    }
}

fn linearize(texels: &mut [Lanes<u32>]) {
    texels.iter_mut().for_each(|block| srgb::linearize(&mut block.0));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pipeline::types::QUEUE;
    use crate::pipeline::types::{MipmapFilter, TextureImage, Wrap};
    use proptest::prelude::*;
    use std::sync::Arc;

    const SIDE: usize = 4;

    fn sample(texels: &[u32; SIDE * SIDE], wrap: Wrap, is_linear: bool, place: [f32; 2]) -> u32 {
        let mut image = TextureImage::new([SIDE, SIDE, 1], false).unwrap();
        image.write_rows([0; 3], texels.chunks(SIDE));
        image.fill_border([wrap; 3], |_| 0);
        let sampler = Sampler {
            dimensions: Dimensions::Two,
            images: [Arc::new(image)].into(),
            levels: 1,
            wraps: [wrap; 3],
            magnifies_linearly: is_linear,
            minifies_linearly: is_linear,
            mipmaps: MipmapFilter::None,
            lod_bias: 0.0,
            lod_range: [0.0; 2],
            anisotropy: 1,
            depth: None,
            is_srgb: false,
        };
        let (mut room, mut sampled) = (bytemuck::zeroed_box::<SamplerRoom>(), bytemuck::zeroed_box::<Values<u32>>());
        (0..2).for_each(|axis| room.coordinates.places[axis][0] = Lanes([place[axis]; LANES]));
        let queue = FragmentQueue { count: 1, masks: [1; QUEUE], ..bytemuck::Zeroable::zeroed() };
        crate::dispatch!(|s| room.sample(s, &sampler, &queue, &mut sampled));
        sampled[0][0]
    }

    /// OpenGL 1.5, section 3.8.7.
    fn wrapped(wrap: Wrap, index: i32) -> Option<usize> {
        let (side, mirrored) = (SIDE as i32, index.rem_euclid(2 * SIDE as i32));
        let index = match wrap {
            Wrap::Repeat => index.rem_euclid(side),
            Wrap::Mirror => mirrored.min(2 * side - 1 - mirrored),
            Wrap::ClampToEdge => index.clamp(0, side - 1),
            _ => index,
        };
        (0..side).contains(&index).then_some(index as usize)
    }

    const WRAPS: [Wrap; 4] = [Wrap::Repeat, Wrap::Mirror, Wrap::ClampToEdge, Wrap::ClampToBorder];

    proptest! {
        #[test]
        fn the_nearest_texel_is_returned_as_it_is(texels: [u32; SIDE * SIDE], wrap in 0..4_usize, texel in [-9..9, -9..9]) {
            let [x, y] = texel.map(|index| wrapped(WRAPS[wrap], index));
            let found = sample(&texels, WRAPS[wrap], false, texel.map(|index| (index as f32 + 0.3) / SIDE as f32));
            prop_assert_eq!(found, x.zip(y).map_or(0, |(x, y)| texels[y * SIDE + x]));
        }

        /// The weights have seven bits, which is up to two levels along each axis.
        #[test]
        fn a_bilinear_sample_is_within_four_levels(texels: [u32; SIDE * SIDE], wrap in 0..4_usize, place in [-2.0_f32..2.0, -2.0..2.0]) {
            let [u, v] = place.map(|coordinate| coordinate * SIDE as f32 - 0.5);
            for (channel, found) in sample(&texels, WRAPS[wrap], true, place).to_le_bytes().into_iter().enumerate() {
                let terms = [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (1.0, 1.0)].map(|(right, up)| {
                    let (x, y) = (u.floor() + right, v.floor() + up);
                    let texel = wrapped(WRAPS[wrap], x as i32).zip(wrapped(WRAPS[wrap], y as i32));
                    let level = texel.map_or(0, |(x, y)| texels[y * SIDE + x].to_le_bytes()[channel]);
                    f32::from(level) * (1.0 - (u - x).abs()) * (1.0 - (v - y).abs())
                });
                prop_assert!((f32::from(found) - terms.iter().sum::<f32>()).abs() <= 4.0);
            }
        }
    }
}
