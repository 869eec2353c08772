//! Mixes the fog's colour in.

use super::channels::{self, ALPHA};
use super::group::centers_of;
use super::varyings::corrected;
use super::{Falloff, Fog, Fragments, lane_of};
use crate::math::simd::*;
use crate::shared;

/// 255 times two to the power of `x`, up to 255, and good to a step.
#[inline(always)]
fn decay<S: Simd>(x: Floats<S>) -> Floats<S> {
    shared!(x.simd, {
        // The integer has the bits of a float whose mantissa grows linearly where it should curve.
        let bits = (x.limited(-16.0, 0.0) * 8_388_608.0).truncated() + 0x3F80_0000;
        let mantissa: Floats<S> = (bits & 0x7F_FFFF | 0x3F80_0000).bitcast();
        ((mantissa * 86.7 - 5.1) * mantissa + 173.4) * (bits & 0x7F80_0000).bitcast::<Floats<S>>()
    })
}

#[inline(always)]
pub fn apply<S: Simd>(s: S, fog: Fog, fragments: &mut Fragments) {
    use std::f32::consts::LOG2_E;
    let queued = fragments.queued();
    let Fragments { group, varyings, blocks, colors, other_colors: shares, .. } = fragments;
    for index in queued.clone() {
        let block = blocks[index];
        let distance = corrected(varyings.fog.at(lane_of(block), centers_of(s, block)), group.correction_of(s, block));
        shares[index] = Lanes::of(distance.bitcast::<Words<S>>());
    }
    for index in queued.clone() {
        let distance: Floats<S> = shares[index].load::<S, Words<S>>(s).bitcast();
        let clarity = match fog.falloff {
            Falloff::Linear { end, scale } => ((floats(s, end) - distance) * (255.0 * scale)).limited(0.0, 255.0),
            Falloff::Exponential { density } => decay(distance * (-density * LOG2_E)),
            Falloff::Gaussian { density } => decay(distance * distance * (-density * density * LOG2_E)),
        };
        shares[index] = Lanes::of(low_byte(clarity));
    }
    for index in queued {
        let share = channels::grey(shares[index].load(s)) | ALPHA;
        colors[index] = Lanes::of(channels::mix(colors[index].load(s), words(s, fog.color), share));
    }
}

/// Words whose lowest byte is the value, rounded.
#[inline(always)]
fn low_byte<S: Simd>(value: Floats<S>) -> Words<S> {
    (value + 8_388_608.0).bitcast()
}
