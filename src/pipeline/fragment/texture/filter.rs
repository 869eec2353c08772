//! Fetches and filters the texels of the listed taps.

use super::super::channels;
use super::super::{Fragments, QUEUE, TextureUnit};
use super::DepthSampling;
use super::taps::Axis;
use crate::each;
use crate::math::DEPTH_MAX;
use crate::math::simd::*;

#[inline(always)]
pub fn fetch<S: Simd>(s: S, unit: &TextureUnit, fragments: &mut Fragments) {
    let Fragments { taps, coordinates, texels, .. } = fragments;
    let (sampler, texels) = (&unit.sampler, &mut texels[unit.unit]);
    if !sampler.has_choices() && sampler.magnifies_linearly && sampler.depth.is_none() && !sampler.images[0].is_volume {
        let words = &sampler.images[0].words[..];
        for tap in 0..taps.count.min(QUEUE) {
            texels[tap] =
                Lanes::of(bilinear(gather_quarters(s, words, taps.starts[tap].load(s)), taps.fractions[tap].load(s)));
        }
        return;
    }
    let mut slice_before = words(s, 0);
    for tap in 0..taps.count.min(taps.heads.len()) {
        let head = &taps.heads[tap];
        let index = usize::from(head.index) % QUEUE;
        let mut squares = gather_quarters(s, &sampler.images[usize::from(head.image)].words, taps.starts[tap].load(s));
        if let Some(depth) = &sampler.depth {
            squares = transpose_quarters(from_depths(
                depth,
                transpose_quarters(squares),
                coordinates.places[2][index].load(s),
            ));
        }
        let mut colors = if head.is_nearest {
            transpose_quarters(squares)[0]
        } else {
            bilinear(squares, taps.fractions[tap].load(s))
        };
        if head.awaits_slice {
            slice_before = colors;
            continue;
        } else if head.is_next_slice {
            let z: Ints<S> =
                Axis::new(sampler, head.image.into(), 2, false).locate(coordinates.places[2][index].load(s));
            colors = channels::mix(colors, slice_before, channels::grey(z.bitcast()));
        }
        let before = texels[index].load(s);
        if head.is_next_level {
            colors = channels::mix(
                colors,
                before,
                channels::grey(coordinates.choices[index].load::<S, Ints<S>>(s).bitcast()),
            );
        }
        texels[index] = Lanes::of(mask_of(s, head.mask.into()).select(colors, before));
    }
}

#[inline(always)]
fn from_depths<S: Simd>(depth: &DepthSampling, texels: [Words<S>; 4], r: Floats<S>) -> [Words<S>; 4] {
    let reference: Words<S> = (r.limited(0.0, 1.0) * DEPTH_MAX as f32 + 0.499_999_97).truncated().bitcast();
    each!(i in [0, 1, 2, 3] => {
        let grey = match depth.comparison {
            Some(comparison) => comparison.passes(reference, texels[i] & DEPTH_MAX).select(words(r.simd, u32::MAX), words(r.simd, 0)),
            None => channels::grey(((texels[i] & DEPTH_MAX) * 255 + (1 << 23)) >> 24),
        };
        grey & depth.channels | depth.ones
    })
}

/// Each quarter of `squares[k]` is a fragment's four texels: lower left, upper left, lower right, upper right.
///
/// The weights have seven bits. Those along x are negated, so that a whole one fits a signed byte.
#[inline(always)]
fn bilinear<S: Simd>(squares: [Words<S>; 4], fractions: Words<S>) -> Words<S> {
    let s = fractions.simd;
    let across = (fractions & 0xFF) >> 1;
    // From the lowest byte: the weights of the left and the right texels, and then y's fraction in 15 bits.
    let weights = (((across | 0x80) - (across << 8)) & 0xFFFF) | (fractions & 0xFE_0000) << 7;
    let [first, second] = each!(pair in [0_u8, 2_u8] => {
        let (a, b) = (squares[usize::from(pair)], squares[usize::from(pair) + 1]);
        let (left, right) = (zip_low_words(a, b), zip_high_words(a, b));
        let [for_x, for_y] = each!(half in [4 * pair, 4 * pair + 2] => {
            let (own, next) = ([half, half + 1], [half + 4, half + 5]);
            pick_bytes(weights, picking(s, bytemuck::cast([own, own, own, own, next, next, next, next])))
        });
        let lower: Halves<S> = weigh_byte_pairs(zip_low_bytes(left, right), for_x).bitcast();
        let upper: Halves<S> = weigh_byte_pairs(zip_high_bytes(left, right), for_x).bitcast();
        let mixed = lower + scale_halves((upper - lower).bitcast(), for_y).bitcast::<Halves<S>>();
        // Times minus 1/128.
        scale_halves(mixed.bitcast(), words(s, 0xFF00_FF00))
    });
    narrow_halves(first, second)
}
