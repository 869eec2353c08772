//! Arithmetic on packed colours. Two 16-bit vectors hold red with blue and green with alpha, and 255 means one.

use crate::each;
use crate::math::simd::*;

pub const ALPHA: u32 = 0xFF00_0000;

pub type Channels<S> = [Halves<S>; 2];

#[inline(always)]
pub fn unpack<S: Simd>(colors: Words<S>) -> Channels<S> {
    let halves: Halves<S> = colors.bitcast();
    [halves & 0xFF, halves >> 8]
}

/// No channel may be above 255.
#[inline(always)]
pub fn pack<S: Simd>([red_blue, green_alpha]: Channels<S>) -> Words<S> {
    (red_blue | green_alpha << 8).bitcast()
}

/// Each lane's number, of up to 16 bits, in both its halves.
#[inline(always)]
pub fn doubled<S: Simd>(values: Words<S>) -> Halves<S> {
    (values | values << 16).bitcast()
}

#[inline(always)]
pub fn alpha_of<S: Simd>(colors: Words<S>) -> Halves<S> {
    doubled(colors >> 24)
}

/// A byte in each of the four channels.
#[inline(always)]
pub fn grey<S: Simd>(bytes: Words<S>) -> Words<S> {
    pack([doubled(bytes); 2])
}

/// A colour, or its alpha in every channel; or one minus that.
#[inline(always)]
pub fn operand<S: Simd>(colors: Words<S>, takes_alpha: bool, is_inverted: bool) -> Words<S> {
    (if takes_alpha { grey(colors >> 24) } else { colors }) ^ 0_u32.wrapping_sub(is_inverted.into())
}

/// The bits under `mask` from the first, and the rest from the second.
#[inline(always)]
pub fn masked<S: Simd>(mask: u32, under: Words<S>, rest: Words<S>) -> Words<S> {
    under & mask | rest & !mask
}

/// Rounds to nearest, for any product of two bytes.
#[inline(always)]
pub fn divide_by_255<S: Simd>(product: Halves<S>) -> Halves<S> {
    let biased = product + 128;
    (biased + (biased >> 8)) >> 8
}

#[inline(always)]
pub fn multiply<S: Simd>(a: Words<S>, b: Words<S>) -> Words<S> {
    let (a, b) = (unpack(a), unpack(b));
    pack(each!(i in [0, 1] => divide_by_255(a[i] * b[i])))
}

/// `share` of `a`, and the rest of `b`.
#[inline(always)]
pub fn mix<S: Simd>(a: Words<S>, b: Words<S>, share: Channels<S>) -> Words<S> {
    let (a, b) = (unpack(a), unpack(b));
    pack(each!(i in [0, 1] => divide_by_255(a[i] * share[i] + b[i] * (share[i] ^ 255))))
}

#[inline(always)]
pub fn add<S: Simd>(a: Words<S>, b: Words<S>) -> Words<S> {
    a.to_bytes().saturating_add(b.to_bytes()).bitcast()
}

#[inline(always)]
pub fn subtract<S: Simd>(a: Words<S>, b: Words<S>) -> Words<S> {
    a.to_bytes().saturating_sub(b.to_bytes()).bitcast()
}

/// From [0, 1] to the nearest of 256 levels.
#[inline(always)]
pub fn to_byte<S: Simd>(values: Floats<S>) -> Words<S> {
    (values.limited(0.0, 1.0) * 255.0 + 0.5).truncated().bitcast()
}
