//! Blending, logic operations and the write mask: the way into a colour buffer.

use crate::math::simd::*;
use crate::pipeline::types::channels::{self, ALPHA};
use crate::pipeline::types::{
    Blend, BlendEquation, BlendFactor, BlendOperand, ColorMerge, FragmentQueue, FragmentState, SampleMask, TilePixels,
    TileSamples, Values, is_whole_pixels, of_sample, place_of, sample_masks,
};
use crate::{each, outline, shared};

const OVER: Blend = Blend {
    equation: BlendEquation::Add,
    source: BlendFactor::SOURCE_ALPHA,
    destination: BlendFactor::ONE_MINUS_SOURCE_ALPHA,
};
const GLOW: Blend = Blend { destination: BlendFactor::ONE, ..OVER };

/// The way that a loop over the queue merges colours. The common ones are types, so that they get loops of their own.
trait Merger: Copy {
    /// Whether the result is the same whatever was there.
    const IS_OPAQUE: bool = false;

    fn merge<S: Simd>(self, source: Words<S>, destination: Words<S>) -> Words<S>;
}

#[derive(Clone, Copy)]
struct Replace;

impl Merger for Replace {
    const IS_OPAQUE: bool = true;

    #[inline(always)]
    fn merge<S: Simd>(self, source: Words<S>, _: Words<S>) -> Words<S> {
        source
    }
}

#[derive(Clone, Copy)]
struct Over;

impl Merger for Over {
    #[inline(always)]
    fn merge<S: Simd>(self, source: Words<S>, destination: Words<S>) -> Words<S> {
        channels::mix(source, destination, channels::alphas(source))
    }
}

#[derive(Clone, Copy)]
struct Glow;

impl Merger for Glow {
    #[inline(always)]
    fn merge<S: Simd>(self, source: Words<S>, destination: Words<S>) -> Words<S> {
        channels::add(channels::multiply(source, channels::alphas(source)), destination)
    }
}

/// Any merge, under any write mask.
impl Merger for (ColorMerge, u32) {
    #[inline(always)]
    fn merge<S: Simd>(self, source: Words<S>, destination: Words<S>) -> Words<S> {
        channels::masked(self.1, merged(&self.0, source, destination), destination)
    }
}

#[inline(always)]
pub fn store<S: Simd>(
    s: S,
    state: &FragmentState,
    queue: &FragmentQueue,
    colors: &Values<u32>,
    pixels: &mut TilePixels,
    samples: Option<&mut TileSamples>,
) {
    match (state.merge, state.color_mask) {
        (ColorMerge::Replace, u32::MAX) => store_with(s, Replace, queue, colors, pixels, samples),
        (ColorMerge::Blend { color: OVER, alpha: OVER, .. }, u32::MAX) => {
            store_with(s, Over, queue, colors, pixels, samples)
        }
        (ColorMerge::Blend { color: GLOW, alpha: GLOW, .. }, u32::MAX) => {
            store_with(s, Glow, queue, colors, pixels, samples)
        }
        any => outline!(s, store_with(s, any, queue, colors, pixels, samples)),
    }
}

#[inline(always)]
fn store_with<S: Simd>(
    s: S,
    merger: impl Merger,
    queue: &FragmentQueue,
    colors: &Values<u32>,
    pixels: &mut TilePixels,
    samples: Option<&mut TileSamples>,
) {
    if let Some(samples) = samples {
        return outline!(s, store_samples(s, merger, queue, colors, pixels, samples));
    }
    for index in queue.indices() {
        let mask = mask_of(s, queue.masks[index].into());
        merge_into(s, merger, colors[index].load(s), mask, &mut pixels[place_of(queue.blocks[index])]);
    }
}

#[inline(always)]
fn store_samples<S: Simd, M: Merger>(
    s: S,
    merger: M,
    queue: &FragmentQueue,
    colors: &Values<u32>,
    pixels: &mut TilePixels,
    samples: &mut TileSamples,
) {
    for index in queue.indices() {
        let (place, mask) = (place_of(queue.blocks[index]), queue.samples(index));
        if M::IS_OPAQUE && mask == SampleMask::MAX {
            pixels[place] = colors[index];
            samples.join(place);
            continue;
        }
        let source = colors[index].load(s);
        match samples.to_change(s, pixels, place, is_whole_pixels(mask)) {
            [a, b, c, d] => {
                let masks = sample_masks(s, mask);
                each!([(a, 0), (b, 1), (c, 2), (d, 3)], |sample| merge_into(
                    s,
                    merger,
                    source,
                    masks[sample.1],
                    sample.0
                ));
            }
            whole => merge_into(s, merger, source, mask_of(s, of_sample(mask, 0)), &mut whole[0]),
        }
    }
}

#[inline(always)]
fn merge_into<S: Simd>(s: S, merger: impl Merger, source: Words<S>, mask: Mask<S>, block: &mut Lanes<u32>) {
    let destination = block.load(s);
    *block = Lanes::of(mask.select(merger.merge(source, destination), destination));
}

#[inline(always)]
fn merged<S: Simd>(merge: &ColorMerge, source: Words<S>, destination: Words<S>) -> Words<S> {
    match *merge {
        ColorMerge::Replace => source,
        ColorMerge::Logic(table) => {
            let row = |bit: u8| 0_u32.wrapping_sub((table >> bit & 1).into());
            source & (destination & row(0) | !destination & row(1))
                | !source & (destination & row(2) | !destination & row(3))
        }
        ColorMerge::Blend { color, alpha, constant } if color == alpha => blended(color, source, destination, constant),
        ColorMerge::Blend { color, alpha, constant } => channels::masked(
            ALPHA,
            blended(alpha, source, destination, constant),
            blended(color, source, destination, constant),
        ),
    }
}

#[inline(always)]
fn blended<S: Simd>(blend: Blend, source: Words<S>, destination: Words<S>, constant: u32) -> Words<S> {
    // Rounded once, as in `store`: a write mask or another blend for alpha must not change a colour.
    if blend == OVER {
        return channels::mix(source, destination, channels::alphas(source));
    }
    shared!(source.simd, {
        let [new, old] = each!([(source, blend.source), (destination, blend.destination)], |term| match term {
            (colors, BlendFactor::ONE) => colors,
            (colors, factor) => {
                let base = match factor.of {
                    BlendOperand::Zero => words(source.simd, 0),
                    BlendOperand::Source => source,
                    BlendOperand::Destination => destination,
                    BlendOperand::Constant => words(source.simd, constant),
                    BlendOperand::Saturation => channels::grey((source >> 24).min(!destination >> 24)) | ALPHA,
                };
                channels::multiply(colors, channels::operand(base, factor.takes_alpha, factor.is_inverted))
            }
        });
        match blend.equation {
            BlendEquation::Add => channels::add(new, old),
            BlendEquation::Subtract => channels::subtract(new, old),
            BlendEquation::ReverseSubtract => channels::subtract(old, new),
            BlendEquation::Min => source.to_bytes().min(destination.to_bytes()).bitcast(),
            BlendEquation::Max => source.to_bytes().max(destination.to_bytes()).bitcast(),
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::{pack_color, unpack_color};
    use proptest::prelude::*;

    fn merge(merge: ColorMerge, source: u32, destination: u32) -> u32 {
        crate::dispatch!(|s| merged(&merge, words(s, source), words(s, destination))[0])
    }

    fn factor() -> impl Strategy<Value = (usize, bool, bool)> {
        (0..4_usize, any::<bool>(), any::<bool>())
    }

    proptest! {
        #[test]
        fn blending_is_within_a_level_of_the_equation(colors: [u32; 3], factors in [factor(), factor()], equation in 0..3_usize) {
            use {BlendEquation::*, BlendOperand::*};
            let [source, destination] = factors.map(|(of, takes_alpha, is_inverted)| {
                BlendFactor { of: [Source, Destination, Constant, Zero][of], takes_alpha, is_inverted }
            });
            let blend = Blend { equation: [Add, Subtract, ReverseSubtract][equation], source, destination };
            let found = merge(ColorMerge::Blend { color: blend, alpha: blend, constant: colors[2] }, colors[0], colors[1]);

            let operands = [colors[0], colors[1], colors[2], 0].map(unpack_color);
            let exact = pack_color(std::array::from_fn(|channel| {
                let [new, old] = [0, 1].map(|term| {
                    let (of, takes_alpha, is_inverted) = factors[term];
                    let factor = operands[of][if takes_alpha { 3 } else { channel }];
                    operands[term][channel] * if is_inverted { 1.0 - factor } else { factor }
                });
                [new + old, new - old, old - new][equation]
            }));
            prop_assert!(found.to_le_bytes().iter().zip(exact.to_le_bytes()).all(|(a, b)| a.abs_diff(b) <= 1));
        }

        #[test]
        fn a_logic_table_is_read_from_its_lowest_bit(source: u32, destination: u32) {
            let found = [0b0001, 0b0010, 0b0110, 0b1000].map(|table| merge(ColorMerge::Logic(table), source, destination));
            prop_assert_eq!(found, [source & destination, source & !destination, source ^ destination, !(source | destination)]);
        }
    }
}
