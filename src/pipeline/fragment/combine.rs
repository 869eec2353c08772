//! The texture environments (OpenGL 1.5, section 3.8.13).

use super::channels::{self, ALPHA};
use super::{Combination, Environment, Fragments, Function, Scene, Source, TextureUnit};
use crate::each;
use crate::math::simd::*;
use crate::pipeline::raster::Kind;
use fearless_simd::i16x32;

/// The unit whose texels are the result as they stand, if there is one, and the bits to set in them.
#[inline(always)]
pub fn sole_source<S: Simd>(s: S, scene: &Scene<'_>, fragments: &Fragments) -> Option<(usize, u32)> {
    let [unit] = &scene.state.fragment.textures[..] else { return None };
    match unit.environment {
        Environment::Replace { kept: 0 } => Some((unit.unit, 0)),
        Environment::Replace { kept } | Environment::Modulate { kept }
            if scene.kind != Kind::Pixels && fragments.varyings.primary.is_white(s, &fragments.group) =>
        {
            Some((unit.unit, kept))
        }
        _ => None,
    }
}

#[inline(always)]
pub fn apply<S: Simd>(s: S, units: &[TextureUnit], fragments: &mut Fragments) {
    let queued = fragments.queued();
    if units.iter().any(|unit| matches!(unit.environment, Environment::Combine { .. })) {
        fragments.other_colors[queued.clone()].copy_from_slice(&fragments.colors[queued.clone()]);
    }
    for unit in units {
        for index in queued.clone() {
            let (previous, texels): (Words<S>, Words<S>) =
                (fragments.colors[index].load(s), fragments.texels[unit.unit][index].load(s));
            fragments.colors[index] = Lanes::of(match &unit.environment {
                Environment::Modulate { kept } => channels::multiply(previous, texels | *kept),
                Environment::Replace { kept } => channels::masked(*kept, previous, texels),
                Environment::Decal => channels::mix(texels, previous, channels::alphas(texels) & !ALPHA),
                Environment::Add { channels } => {
                    or_modulated_alpha(*channels, channels::add(previous, texels), previous, texels)
                }
                Environment::Blend { channels, constant } => or_modulated_alpha(
                    *channels,
                    channels::mix(words(s, *constant), previous, texels),
                    previous,
                    texels,
                ),
                Environment::Combine { color, alpha, constant } => {
                    let mut result = previous;
                    for (combination, mask) in [(color, u32::MAX), (alpha, ALPHA)] {
                        result = channels::masked(mask, combine(s, combination, *constant, fragments, index), result);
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

#[inline(always)]
fn combine<S: Simd>(s: S, combination: &Combination, constant: u32, fragments: &Fragments, index: usize) -> Words<S> {
    let [a, b, c] = each!(i in [0, 1, 2] => {
        let operand = combination.operands[i];
        let colors = match operand.source {
            Source::Texture(unit) => fragments.texels[unit][index].load(s),
            Source::Constant => words(s, constant),
            Source::Primary => fragments.other_colors[index].load(s),
            Source::Previous => fragments.colors[index].load(s),
        };
        channels::unpack(channels::operand(colors, operand.takes_alpha, operand.is_inverted))
    });
    // Results have two more bits until they are scaled.
    let quadrupled = match combination.function {
        Function::Replace => each!(i in [0, 1] => a[i] << 2),
        Function::Modulate => each!(i in [0, 1] => from_product(a[i] * b[i])),
        Function::Add => each!(i in [0, 1] => (a[i] + b[i]) << 2),
        Function::AddSigned => each!(i in [0, 1] => ((a[i] + b[i]) << 2).saturating_sub(510)),
        Function::Subtract => each!(i in [0, 1] => a[i].saturating_sub(b[i]) << 2),
        Function::Interpolate => each!(i in [0, 1] => from_product(a[i] * c[i] + b[i] * (c[i] ^ 255))),
        Function::Dot3 => {
            let [a, b] =
                each!(colors in [a, b] => each!(i in [0, 1] => ((colors[i] << 1) - 255).bitcast::<i16x32<S>>()));
            let green = (a[1].bitcast::<Words<S>>() & 0xFFFF).bitcast::<i16x32<S>>();
            let sum = a[0].pairwise_dot_product(b[0]) + green.pairwise_dot_product(b[1]);
            [channels::doubled(((sum.max(0) * 257 + 8192) >> 14).bitcast::<Words<S>>()); 2]
        }
    };
    channels::pack(each!(i in [0, 1] => (((quadrupled[i] << combination.shift) + 2) >> 2).min(255)))
}

/// Four times a product of bytes, divided by 255.
#[inline(always)]
fn from_product<S: Simd>(product: Halves<S>) -> Halves<S> {
    (product + (product >> 8) + 32) >> 6
}
