//! Fetches and filters the texels of a round.

use super::coordinates::Coordinates;
use super::taps::{Axis, Round, Taps};
use crate::math::DEPTH_MAX;
use crate::math::simd::*;
use crate::pipeline::types::channels;
use crate::pipeline::types::{DepthSampling, Sampler, Values};
use crate::{each, shared};

/// Unless `IS_GENERAL`, the image is no volume and holds colours.
#[inline(always)]
pub fn fetch<S: Simd, const IS_GENERAL: bool>(
    s: S,
    sampler: &Sampler,
    round: Round,
    coordinates: &Coordinates,
    taps: &Taps,
    texels: &mut Values<u32>,
) {
    let (image, bilinear) = (&*sampler.images[round.image], Bilinear::new(s));
    let starts = taps.starts.within(&image.words);
    let has_two_slices = IS_GENERAL && image.is_volume && !round.is_nearest;
    for (index, starts) in starts {
        let (mut squares, weights) = (starts.gather_quarters(s), taps.weights[index].load(s));
        if IS_GENERAL && let Some(depth) = &sampler.depth {
            let r = coordinates.places[2][index].load(s);
            squares = transpose_quarters(from_depths(depth, transpose_quarters(squares), r));
        }
        let mut colors =
            if round.is_nearest { transpose_quarters(squares)[0] } else { bilinear.apply(squares, weights) };
        if has_two_slices {
            let behind = gather_quarters(s, &image.words, starts.load(s) + image.strides()[1] as u32);
            let z: Ints<S> = Axis::new(sampler, round, 2).locate(coordinates.places[2][index].load(s));
            colors = channels::mix(bilinear.apply(behind, weights), colors, channels::grey(z.bitcast()));
        }
        if round.is_next_level {
            let fraction = channels::grey(coordinates.choices[index].load::<S, Ints<S>>(s).bitcast());
            colors = channels::mix(colors, texels[index].load(s), fraction);
        }
        if taps.masks[index] != u16::MAX {
            colors = mask_of(s, taps.masks[index].into()).select(colors, texels[index].load::<S, Words<S>>(s));
        }
        texels[index] = Lanes::of(colors);
    }
}

#[inline(always)]
fn from_depths<S: Simd>(depth: &DepthSampling, texels: [Words<S>; 4], r: Floats<S>) -> [Words<S>; 4] {
    let reference: Words<S> = (r.clamped(0.0, 1.0) * DEPTH_MAX as f32 + 0.499_999_97).truncated().bitcast();
    each!(0..4, |i| {
        let grey = match depth.comparison {
            Some(comparison) => {
                comparison.passes(reference, texels[i] & DEPTH_MAX).select(words(r.simd, u32::MAX), words(r.simd, 0))
            }
            None => channels::grey(((texels[i] & DEPTH_MAX) * 255 + (1 << 23)) >> 24),
        };
        grey & depth.channels | depth.ones
    })
}

/// For each pair of vectors of squares, how to pick their fragments' weights along x and along y.
struct Bilinear<S: Simd>([[Words<S>; 2]; 2]);

impl<S: Simd> Bilinear<S> {
    #[inline(always)]
    fn new(s: S) -> Self {
        let pickings = each!([0_u8, 8_u8], |pair| each!([pair, pair + 2], |half| {
            let (own, next) = ([half, half + 1], [half + 4, half + 5]);
            bytemuck::cast([own, own, own, own, next, next, next, next])
        }));
        // If the compiler knew these, it would replace each shuffle by two.
        let pickings: [[[u8; 16]; 2]; 2] = std::hint::black_box(pickings);
        Self(each!(0..2, |pair| each!(0..2, |axis| picking(s, pickings[pair][axis]))))
    }

    /// Each quarter of `squares[k]` is a fragment's four texels: lower left, upper left, lower right, upper right.
    ///
    /// The weights along x are negated, so that a whole one fits a signed byte.
    #[inline(always)]
    fn apply(&self, squares: [Words<S>; 4], weights: Words<S>) -> Words<S> {
        shared!(weights.simd, {
            let [first, second] = each!(0..2, |pair| {
                let (a, b) = (squares[2 * pair], squares[2 * pair + 1]);
                let (left, right) = (zip_low_words(a, b), zip_high_words(a, b));
                let [for_x, for_y] = each!(0..2, |axis| pick_bytes(weights, self.0[pair][axis]));
                let lower: Halves<S> = weigh_byte_pairs(zip_low_bytes(left, right), for_x).bitcast();
                let upper: Halves<S> = weigh_byte_pairs(zip_high_bytes(left, right), for_x).bitcast();
                let mixed = lower + scale_halves((upper - lower).bitcast(), for_y).bitcast::<Halves<S>>();
                // Times minus 1/128.
                scale_halves(mixed.bitcast(), words(weights.simd, 0xFF00_FF00))
            });
            narrow_halves(first, second)
        })
    }
}
