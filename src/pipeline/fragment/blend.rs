//! Blending, logic operations and the write mask: the way into a colour plane.

use super::channels::{self, ALPHA};
use super::{Blend, Equation, Factor, FactorSource, FragmentState, Fragments, Merge, place_of};
use crate::math::simd::*;
use crate::pipeline::plane::TilePixels;
use crate::{outline, shared};

const OVER: Blend =
    Blend { equation: Equation::Add, source: Factor::SOURCE_ALPHA, stored: Factor::ONE_MINUS_SOURCE_ALPHA };
const GLOW: Blend = Blend { stored: Factor::ONE, ..OVER };

/// Stores `$merged`, an expression of the fragments' and the plane's colours, for each queued block.
macro_rules! for_each_block {
    ($s:ident, $fragments:ident, $pixels:ident, |$source:ident, $stored:ident| $merged:expr) => {
        for index in $fragments.queued() {
            let block = &mut $pixels[place_of($fragments.blocks[index])];
            let ($source, $stored): (Words<S>, Words<S>) = ($fragments.colors[index].load($s), block.load($s));
            *block = Lanes::of(mask_of($s, $fragments.masks[index].into()).select($merged, $stored));
        }
    };
}

#[inline(always)]
pub fn store<S: Simd>(s: S, state: &FragmentState, fragments: &Fragments, pixels: &mut TilePixels) {
    match (state.merge, state.color_mask) {
        (Merge::Replace, u32::MAX) => for_each_block!(s, fragments, pixels, |source, stored| source),
        (Merge::Blend { color: OVER, alpha: OVER, .. }, u32::MAX) => {
            for_each_block!(s, fragments, pixels, |source, stored| channels::mix(
                source,
                stored,
                channels::alphas(source)
            ));
        }
        (Merge::Blend { color: GLOW, alpha: GLOW, .. }, u32::MAX) => {
            for_each_block!(s, fragments, pixels, |source, stored| channels::add(
                channels::multiply(source, channels::alphas(source)),
                stored
            ));
        }
        (merge, mask) => outline!(s, {
            for_each_block!(s, fragments, pixels, |source, stored| channels::masked(
                mask,
                merged(&merge, source, stored),
                stored
            ));
        }),
    }
}

#[inline(always)]
fn merged<S: Simd>(merge: &Merge, source: Words<S>, stored: Words<S>) -> Words<S> {
    match *merge {
        Merge::Replace => source,
        Merge::Logic(table) => {
            let row = |bit: u8| 0_u32.wrapping_sub((table >> bit & 1).into());
            source & (stored & row(0) | !stored & row(1)) | !source & (stored & row(2) | !stored & row(3))
        }
        Merge::Blend { color, alpha, constant } if color == alpha => blended(color, source, stored, constant),
        Merge::Blend { color, alpha, constant } => {
            channels::masked(ALPHA, blended(alpha, source, stored, constant), blended(color, source, stored, constant))
        }
    }
}

#[inline(always)]
fn blended<S: Simd>(blend: Blend, source: Words<S>, stored: Words<S>, constant: u32) -> Words<S> {
    // Rounded once, as in `store`: a write mask or another blend for alpha must not change a colour.
    if blend == OVER {
        return channels::mix(source, stored, channels::alphas(source));
    }
    shared!(source.simd, {
        let [new, old] = crate::each!(term in [(source, blend.source), (stored, blend.stored)] => match term {
            (colors, Factor::ONE) => colors,
            (colors, factor) => {
                let base = match factor.of {
                    FactorSource::Zero => words(source.simd, 0),
                    FactorSource::Source => source,
                    FactorSource::Stored => stored,
                    FactorSource::Constant => words(source.simd, constant),
                    FactorSource::Saturation => channels::grey((source >> 24).min(!stored >> 24)) | ALPHA,
                };
                channels::multiply(colors, channels::operand(base, factor.takes_alpha, factor.is_inverted))
            }
        });
        match blend.equation {
            Equation::Add => channels::add(new, old),
            Equation::Subtract => channels::subtract(new, old),
            Equation::ReverseSubtract => channels::subtract(old, new),
            Equation::Min => source.to_bytes().min(stored.to_bytes()).bitcast(),
            Equation::Max => source.to_bytes().max(stored.to_bytes()).bitcast(),
        }
    })
}
