//! What can remove a fragment or some of its samples: its alpha, and the stencil and depth tests.

use super::masks::image_values;
use super::stencil::Stencil;
use crate::math::simd::*;
use crate::pipeline::types::channels;
use crate::pipeline::types::{
    Comparison, EntryKind, FragmentQueue, PrimitiveGroup, SampleDepthTest, SampleOperations, TileBuffers, TileDraw,
    Values, all_samples_of, is_whole_pixels, lane_of, of_sample, place_of,
};
use crate::{each, outline};

#[inline(always)]
pub fn sample_operations<S: Simd>(
    s: S,
    operations: SampleOperations,
    queue: &mut FragmentQueue,
    colors: &mut Values<u32>,
) {
    let kept = bits_in(operations.kept_samples.into()).fold(0, |mask, sample| mask | 0xFFFF << (16 * sample));
    for index in queue.indices() {
        let (color, mut samples) = (colors[index].load::<S, Words<S>>(s), queue.samples(index) & kept);
        if operations.alpha_to_coverage {
            // As in llvmpipe, with no dither: each quarter that alpha has begun gives a sample.
            let [a, b, c, d] = each!([1, 64, 128, 192], |level| u64::from(bits((color >> 24).simd_ge(level))));
            samples &= a | b << 16 | c << 32 | d << 48;
        }
        if operations.alpha_to_one {
            colors[index] = Lanes::of(color | channels::ALPHA);
        }
        queue.set_samples(index, samples);
    }
}

#[inline(always)]
pub fn alpha_test<S: Simd>(
    s: S,
    comparison: Comparison,
    reference: u8,
    queue: &mut FragmentQueue,
    colors: &Values<u32>,
) {
    for index in queue.indices() {
        let alpha = colors[index].load::<S, Words<S>>(s) >> 24;
        queue.masks[index] &= bits(comparison.passes(alpha, words(s, reference.into()))) as u16;
    }
}

/// `new_depths` is room to work in.
#[inline(always)]
pub fn stencil_and_depth<S: Simd>(
    s: S,
    draw: &TileDraw<'_>,
    group: &PrimitiveGroup,
    queue: &mut FragmentQueue,
    new_depths: &mut Values<u32>,
    buffers: &mut TileBuffers<'_>,
) {
    if draw.is_multisampled {
        outline!(s, test_samples(s, draw, group, queue, buffers));
    } else {
        outline!(s, test_pixels(s, draw, group, queue, new_depths, buffers));
    }
}

#[inline(always)]
fn test_pixels<S: Simd>(
    s: S,
    draw: &TileDraw<'_>,
    group: &PrimitiveGroup,
    queue: &mut FragmentQueue,
    new_depths: &mut Values<u32>,
    buffers: &mut TileBuffers<'_>,
) {
    let (state, queued) = (&draw.state.fragment, queue.indices());
    let FragmentQueue { blocks, masks, .. } = queue;
    let mut depth = draw.late_depth_test.zip(buffers.depth.as_deref_mut());
    let mut stencil = state.stencil.map(Stencil::new).zip(buffers.stencil.as_deref_mut());
    if depth.is_some() {
        for index in queued.clone() {
            new_depths[index] = Lanes::of(group.depth_of(s, blocks[index]));
        }
        for index in queued.clone().filter(|_| draw.kind == EntryKind::Pixels) {
            if let Some(depths) = image_values(s, draw, group, blocks[index], |image| &image.depths) {
                new_depths[index] = Lanes::of(depths);
            }
        }
    }
    for index in queued {
        let (place, is_present) = (place_of(blocks[index]), mask_of(s, masks[index].into()));
        let mut passes_stencil = is_present;
        if let Some((test, values)) = stencil.as_ref().filter(|(test, _)| test.compares) {
            passes_stencil &= test.passes(group.face_of(blocks[index]), values[place].load(s));
        }
        let mut passes_both = passes_stencil;
        if let Some((test, depths)) = &mut depth {
            let (new, old) = (new_depths[index].load(s), depths[place].load(s));
            passes_both &= test.comparison.passes(new, old);
            if test.writes {
                depths[place] = Lanes::of(passes_both.select(new, old));
            }
        }
        if let Some((test, values)) = stencil.as_mut().filter(|(test, _)| test.writes) {
            let outcomes = [is_present, passes_stencil, passes_both];
            values[place] = Lanes::of(test.updated(group.face_of(blocks[index]), values[place].load(s), outcomes));
        }
        masks[index] = bits(passes_both) as u16;
    }
}

#[inline(always)]
fn test_samples<S: Simd>(
    s: S,
    draw: &TileDraw<'_>,
    group: &PrimitiveGroup,
    queue: &mut FragmentQueue,
    buffers: &mut TileBuffers<'_>,
) {
    let depths = buffers.depth.as_deref_mut().zip(buffers.depth_samples.as_deref_mut());
    let mut depth = draw
        .late_depth_test
        .zip(depths)
        .map(|(test, (pixels, samples))| SampleDepthTest::new(test, group.depth_range, pixels, samples));
    let stencil_values = buffers.stencil.as_deref_mut().zip(buffers.stencil_samples.as_deref_mut());
    let mut stencil = draw.state.fragment.stencil.map(Stencil::new).zip(stencil_values);
    for index in queue.indices() {
        let (block, present) = (queue.blocks[index], queue.samples(index));
        let (place, face, mut passes_stencil) = (place_of(block), group.face_of(block), present);
        if let Some((test, (pixels, samples))) = stencil.as_ref().filter(|(test, _)| test.compares) {
            passes_stencil &= match samples.get(place) {
                None => all_samples_of(bits(test.passes(face, pixels[place].load(s))) as u16),
                Some(split) => {
                    let [a, b, c, d] = each!(0..4, |sample| u64::from(bits(test.passes(face, split[sample].load(s)))));
                    a | b << 16 | c << 32 | d << 48
                }
            };
        }
        let mut passes_both = passes_stencil;
        if let Some(test) = depth.as_mut().filter(|_| passes_stencil != 0) {
            let mut first = group.first_sample_depths(s, block);
            if draw.kind == EntryKind::Pixels
                && let Some(given) = image_values(s, draw, group, block, |image| &image.depths)
            {
                first = given.bitcast();
            }
            passes_both = test.apply(place, first, group.sample_depths.slope(lane_of(block)), passes_stencil);
        }
        if let Some((test, (pixels, samples))) = stencil.as_mut().filter(|(test, _)| test.writes) {
            let outcomes = [present, passes_stencil, passes_both];
            let blocks = samples.to_change(s, pixels, place, outcomes.into_iter().all(is_whole_pixels));
            for sample in 0..blocks.len() {
                let masks = each!(0..3, |i| mask_of(s, of_sample(outcomes[i], sample)));
                blocks[sample] = Lanes::of(test.updated(face, blocks[sample].load(s), masks));
            }
        }
        queue.set_samples(index, passes_both);
    }
}
