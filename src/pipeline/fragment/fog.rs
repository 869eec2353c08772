//! Mixes the fog's colour in.

use crate::math::simd::*;
use crate::pipeline::types::channels::{self, ALPHA};
use crate::pipeline::types::{
    Fog, FogMode, FragmentQueue, Gradient, PrimitiveGroup, Values, centers_of, corrected, lane_of,
};
use crate::shared;

/// 255 times two to the power of `x`, up to 255, and good to a step.
#[inline(always)]
fn decay<S: Simd>(x: Floats<S>) -> Floats<S> {
    shared!(x.simd, {
        // The integer has the bits of a float whose mantissa grows linearly where it should curve.
        let bits = (x.clamped(-16.0, 0.0) * 8_388_608.0).truncated() + 0x3F80_0000;
        let mantissa: Floats<S> = (bits & 0x7F_FFFF | 0x3F80_0000).bitcast();
        ((mantissa * 86.7 - 5.1) * mantissa + 173.4) * (bits & 0x7F80_0000).bitcast::<Floats<S>>()
    })
}

/// `factors` is room to work in.
#[inline(always)]
pub fn apply<S: Simd>(
    s: S,
    (fog, is_indexed): (Fog, bool),
    coordinate: &Gradient,
    group: &PrimitiveGroup,
    queue: &FragmentQueue,
    colors: &mut Values<u32>,
    factors: &mut Values<u32>,
) {
    use std::f32::consts::LOG2_E;
    let queued = queue.indices();
    for index in queued.clone() {
        let block = queue.blocks[index];
        let distance = corrected(coordinate.at(lane_of(block), centers_of(s, block)), group.correction_of(s, block));
        factors[index] = Lanes::of(distance.bitcast::<Words<S>>());
    }
    for index in queued.clone() {
        let distance: Floats<S> = factors[index].load::<S, Words<S>>(s).bitcast();
        let factor = match fog.mode {
            FogMode::Linear { end, scale } => ((floats(s, end) - distance) * (255.0 * scale)).clamped(0.0, 255.0),
            FogMode::Exponential { density } => decay(distance * (-density * LOG2_E)),
            FogMode::Gaussian { density } => decay(distance * distance * (-density * density * LOG2_E)),
        };
        factors[index] = Lanes::of(low_byte(factor));
    }
    if is_indexed {
        for index in queued {
            let thickness = channels::multiply(words(s, fog.color), !factors[index].load::<S, Words<S>>(s));
            colors[index] = Lanes::of((colors[index].load::<S, Words<S>>(s) + thickness) & 0xFF);
        }
        return;
    }
    for index in queued {
        let factor = channels::grey(factors[index].load(s)) | ALPHA;
        colors[index] = Lanes::of(channels::mix(colors[index].load(s), words(s, fog.color), factor));
    }
}

/// Words whose lowest byte is the value, rounded.
#[inline(always)]
fn low_byte<S: Simd>(value: Floats<S>) -> Words<S> {
    (value + 8_388_608.0).bitcast()
}
