//! The texture environments (OpenGL 1.5, section 3.8.13).

use super::colors::ColorRamp;
use crate::each;
use crate::math::simd::*;
use crate::pipeline::types::channels::{self, ALPHA};
use crate::pipeline::types::{
    Combination, CombineFunction, CombinerInput, EntryKind, FragmentQueue, PrimitiveGroup, TEXTURE_UNITS,
    TextureEnvironment, TextureUnit, TileDraw, Values,
};
use fearless_simd::i16x32;

/// The unit whose texels are the result as they stand, if there is one, and the bits to set in them.
#[inline(always)]
pub fn sole_source<S: Simd>(
    s: S,
    draw: &TileDraw<'_>,
    group: &PrimitiveGroup,
    primary: &ColorRamp,
) -> Option<(usize, u32)> {
    let [unit] = &draw.state.fragment.textures[..] else { return None };
    match unit.environment {
        TextureEnvironment::Replace { kept: 0 } => Some((unit.unit, 0)),
        TextureEnvironment::Replace { kept } | TextureEnvironment::Modulate { kept }
            if draw.kind != EntryKind::Pixels && primary.is_white(s, group) =>
        {
            Some((unit.unit, kept))
        }
        _ => None,
    }
}

/// `primaries` is room to work in.
#[inline(always)]
pub fn apply<S: Simd>(
    s: S,
    units: &[TextureUnit],
    queue: &FragmentQueue,
    all_texels: &[Values<u32>; TEXTURE_UNITS],
    colors: &mut Values<u32>,
    primaries: &mut Values<u32>,
) {
    let queued = queue.indices();
    if units.iter().any(|unit| matches!(unit.environment, TextureEnvironment::Combine { .. })) {
        primaries[queued.clone()].copy_from_slice(&colors[queued.clone()]);
    }
    for unit in units {
        for index in queued.clone() {
            let (previous, texels): (Words<S>, Words<S>) =
                (colors[index].load(s), all_texels[unit.unit][index].load(s));
            colors[index] = Lanes::of(match &unit.environment {
                TextureEnvironment::Modulate { kept } => channels::multiply(previous, texels | *kept),
                TextureEnvironment::Replace { kept } => channels::masked(*kept, previous, texels),
                TextureEnvironment::Decal => channels::mix(texels, previous, channels::alphas(texels) & !ALPHA),
                TextureEnvironment::Add { channels } => {
                    or_modulated_alpha(*channels, channels::add(previous, texels), previous, texels)
                }
                TextureEnvironment::Blend { channels, constant } => or_modulated_alpha(
                    *channels,
                    channels::mix(words(s, *constant), previous, texels),
                    previous,
                    texels,
                ),
                TextureEnvironment::Combine { color, alpha, constant } => {
                    let (mut result, inputs) = (previous, Inputs { texels: all_texels, primaries, previous: colors });
                    for (combination, mask) in [(color, u32::MAX), (alpha, ALPHA)] {
                        result = channels::masked(mask, combine(s, combination, *constant, &inputs, index), result);
                    }
                    result
                }
            });
        }
    }
}

#[inline(always)]
fn or_modulated_alpha<S: Simd>(mask: u32, result: Words<S>, previous: Words<S>, texels: Words<S>) -> Words<S> {
    channels::masked(mask, result, channels::multiply(previous, texels | !ALPHA))
}

struct Inputs<'a> {
    texels: &'a [Values<u32>; TEXTURE_UNITS],
    primaries: &'a Values<u32>,
    previous: &'a Values<u32>,
}

#[inline(always)]
fn combine<S: Simd>(s: S, combination: &Combination, constant: u32, inputs: &Inputs<'_>, index: usize) -> Words<S> {
    let [a, b, c] = each!(0..3, |i| {
        let operand = combination.operands[i];
        let colors = match operand.source {
            CombinerInput::Texture(unit) => inputs.texels[unit][index].load(s),
            CombinerInput::Constant => words(s, constant),
            CombinerInput::Primary => inputs.primaries[index].load(s),
            CombinerInput::Previous => inputs.previous[index].load(s),
        };
        channels::unpack(channels::operand(colors, operand.takes_alpha, operand.is_inverted))
    });
    // Results have two more bits until they are scaled.
    let quadrupled = match combination.function {
        CombineFunction::Replace => each!(0..2, |i| a[i] << 2),
        CombineFunction::Modulate => each!(0..2, |i| from_product(a[i] * b[i])),
        CombineFunction::Add => each!(0..2, |i| (a[i] + b[i]) << 2),
        CombineFunction::AddSigned => each!(0..2, |i| ((a[i] + b[i]) << 2).saturating_sub(510)),
        CombineFunction::Subtract => each!(0..2, |i| a[i].saturating_sub(b[i]) << 2),
        CombineFunction::Interpolate => each!(0..2, |i| from_product(a[i] * c[i] + b[i] * (c[i] ^ 255))),
        CombineFunction::Dot3 => {
            let [a, b] = each!([a, b], |colors| each!(0..2, |i| ((colors[i] << 1) - 255).bitcast::<i16x32<S>>()));
            let green = (a[1].bitcast::<Words<S>>() & 0xFFFF).bitcast::<i16x32<S>>();
            let sum = a[0].pairwise_dot_product(b[0]) + green.pairwise_dot_product(b[1]);
            [channels::doubled(((sum.max(0) * 257 + 8192) >> 14).bitcast::<Words<S>>()); 2]
        }
    };
    channels::pack(each!(0..2, |i| (((quadrupled[i] << combination.shift) + 2) >> 2).min(255)))
}

/// Four times a product of bytes, divided by 255.
#[inline(always)]
fn from_product<S: Simd>(product: Halves<S>) -> Halves<S> {
    (product + (product >> 8) + 32) >> 6
}
