//! The form in which a vertex's colour leaves this stage.

use crate::math::simd::*;
use crate::pipeline::types::COLOR_ONE;
use crate::{each, shared};

/// Clamps a colour and packs it as red with blue, and green with alpha.
#[inline(always)]
pub fn pack_color<S: Simd>(color: [Floats<S>; 4]) -> [Words<S>; 2] {
    shared!(color[0].simd, {
        let [r, g, b, a] = each!(0..4, |i| (color[i].clamped(0.0, 1.0) * COLOR_ONE + 0.5).truncated());
        [(r | b << 16).bitcast(), (g | a << 16).bitcast()]
    })
}

/// As [`pack_color`], for a colour index. Only its eight lowest whole bits count.
#[inline(always)]
pub fn pack_index<S: Simd>(index: Floats<S>) -> [Words<S>; 2] {
    let (wrapped, zero) = (index - (index * (1.0 / 256.0)).floor() * 256.0, floats(index.simd, 0.0));
    pack_color([wrapped / 255.0, zero, zero, zero])
}
