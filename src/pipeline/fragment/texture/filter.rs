//! Fetches and filters texels. Weights have eight bits.

use super::super::channels::{self, Channels};
use super::super::{Fragments, TextureUnit};
use super::coordinates::NEAREST;
use super::{Dimensions, Sampler, TextureImage, Wrap};
use crate::each;
use crate::math::DEPTH_MAX;
use crate::math::simd::*;

/// `IS_PLAIN` leaves out the code for volumes and depths.
#[inline(always)]
pub fn fetch<S: Simd, const IS_PLAIN: bool>(s: S, unit: &TextureUnit, fragments: &mut Fragments) {
    let sampler = &unit.sampler;
    for index in fragments.queued() {
        let place: [Floats<S>; 3] = each!(i in [0, 1, 2] => fragments.coordinates.places[i][index].load(s));
        let listed = &fragments.coordinates.choices[index];
        let choices: Ints<S> = listed.load(s);
        let (mut pending, mut colors) = (u32::from(fragments.masks[index]), words(s, 0));
        // Nearly always, all of a block's fragments make the same choice.
        while pending != 0 {
            let choice = listed[pending.trailing_zeros() as usize] >> 8;
            let is_alike = (choices >> 8).simd_eq(choice);
            let (image, is_nearest) = (choice as usize & 0xFF, choice << 8 & NEAREST != 0);
            let mut color = filter::<S, IS_PLAIN>(s, sampler, &sampler.images[image], place, is_nearest);
            let share = choices & 0xFF;
            if bits(is_alike & share.simd_gt(0)) & pending != 0 {
                let coarser = filter::<S, IS_PLAIN>(s, sampler, &sampler.images[image + 1], place, is_nearest);
                color = lerp(color, coarser, channels::doubled(share.bitcast::<Words<S>>()));
            }
            colors = is_alike.select(channels::pack(color), colors);
            pending &= !bits(is_alike);
        }
        if let (false, Some(depth)) = (IS_PLAIN, sampler.depth) {
            colors = colors & depth.channels | depth.ones;
        }
        fragments.texels[unit.unit][index] = Lanes::of(colors);
    }
}

/// `share` is in 256ths. The sum wraps back into range.
#[inline(always)]
fn lerp<S: Simd>(from: Channels<S>, to: Channels<S>, share: Halves<S>) -> Channels<S> {
    each!(i in [0, 1] => (from[i] + (((to[i] - from[i]) * share + 128) >> 8)) & 0xFF)
}

/// The place of the first texel to read along one axis, counting the apron, in 256ths.
#[inline(always)]
fn locate<S: Simd>(
    sampler: &Sampler,
    image: &TextureImage,
    axis: usize,
    place: Floats<S>,
    is_nearest: bool,
) -> Ints<S> {
    let size = (image.size[axis] * 256) as f32;
    let scaled = place * if sampler.dimensions == Dimensions::Rectangle { 256.0 } else { size };
    let beyond = if sampler.wraps[axis] == Wrap::ClampToBorder { 128.0 } else { 0.0 };
    if is_nearest {
        // The nudge keeps a centre that lies on a texel's edge from falling either way by a rounding error.
        let last = if sampler.wraps[axis] == Wrap::Repeat { size } else { size + beyond - 1.0 };
        ((scaled + 0.0625).limited(-beyond, last) + 256.0).truncated()
    } else {
        (scaled.limited(-beyond, size + beyond) + 128.5).truncated()
    }
}

#[inline(always)]
fn filter<S: Simd, const IS_PLAIN: bool>(
    s: S,
    sampler: &Sampler,
    image: &TextureImage,
    place: [Floats<S>; 3],
    is_nearest: bool,
) -> Channels<S> {
    let [x, y] = each!(i in [0, 1] => locate(sampler, image, i, place[i], is_nearest));
    let [row, slice] = image.strides().map(|stride| stride as i32);
    let start = (y >> 8) * row + ((x >> 8) << 1);
    if IS_PLAIN || sampler.dimensions != Dimensions::Volume {
        return filter_slice::<S, IS_PLAIN>(s, sampler, image, start, (!is_nearest).then_some([x, y]), place[2]);
    }
    let z = locate(sampler, image, 2, place[2], is_nearest);
    let mut slices = [[Halves::splat(s, 0); 2]; 2];
    for (step, colors) in slices.iter_mut().enumerate().take(if is_nearest { 1 } else { 2 }) {
        let start = start + ((z >> 8) + step as i32) * slice;
        *colors = filter_slice::<S, true>(s, sampler, image, start, (!is_nearest).then_some([x, y]), place[2]);
    }
    if is_nearest { slices[0] } else { lerp(slices[0], slices[1], fraction(z)) }
}

#[inline(always)]
fn fraction<S: Simd>(place: Ints<S>) -> Halves<S> {
    channels::doubled((place & 0xFF).bitcast::<Words<S>>())
}

/// With no `place` between texels, it takes the first.
#[inline(always)]
fn filter_slice<S: Simd, const IS_PLAIN: bool>(
    s: S,
    sampler: &Sampler,
    image: &TextureImage,
    start: Ints<S>,
    place: Option<[Ints<S>; 2]>,
    r: Floats<S>,
) -> Channels<S> {
    let mut texels = gather_clamped(s, &image.words, start.bitcast());
    if let (false, Some(depth)) = (IS_PLAIN, sampler.depth) {
        let reference: Words<S> = (r.limited(0.0, 1.0) * DEPTH_MAX as f32 + 0.499_999_97).truncated().bitcast();
        texels = each!(i in [0, 1, 2, 3] => match depth.comparison {
            Some(comparison) => comparison.passes(reference, texels[i] & DEPTH_MAX).select(words(s, u32::MAX), words(s, 0)),
            None => channels::grey(((texels[i] & DEPTH_MAX) * 255 + (1 << 23)) >> 24),
        });
    }
    let Some([x, y]) = place else { return channels::unpack(texels[0]) };
    let [a, b, c, d] = each!(i in [0, 1, 2, 3] => channels::unpack(texels[i]));
    lerp(lerp(a, b, fraction(y)), lerp(c, d, fraction(y)), fraction(x))
}
