//! Edge equations, which decide coverage exactly, in integers.

use crate::math::simd::*;
use crate::{each, shared};

#[derive(bytemuck::Zeroable)]
pub struct EdgeEquations {
    /// The pixel at x, y is inside where `a * x + b * y + c` is not negative, for each `[a, b, c]`.
    pub coefficients: [[Lanes<i32>; 3]; 3],
    /// The box's first and last pixel, with y in the upper half.
    pub low: Lanes<i32>,
    pub high: Lanes<i32>,
    /// A bit for each box that is not empty.
    pub present: u32,
    /// Each edge's `a`, with its `b` in the upper half. They hold if `is_small`.
    pub short_steps: [Lanes<i32>; 3],
    pub is_small: bool,
    /// Whether a box may cut through a block, and keep out pixels that the edges let in.
    pub box_cuts: bool,
}

/// In 256ths of a pixel, or in whole ones.
pub type Point<S> = [Ints<S>; 2];

/// The half plane left of the line through `from` along `direction`. A pixel centre on the line belongs to a left or
/// a bottom edge, so that triangles with an edge in common share no pixel and leave none out.
#[inline(always)]
pub fn edge<S: Simd>(from: Point<S>, direction: Point<S>) -> [Lanes<i32>; 3] {
    shared!(from[0].simd, {
        let (s, a, b) = (from[0].simd, -direction[1], direction[0]);
        let is_inclusive = a.simd_gt(0) | a.simd_eq(0) & b.simd_gt(0);
        // |a| and |b| are below 2^23 and the fractions at most 2^7, so this sum fits.
        let whole = each!(0..2, |i| (from[i] + 128) >> 8);
        let fraction = a * (from[0] - (whole[0] << 8)) + b * (from[1] - (whole[1] << 8));
        let exact = ((is_inclusive.select(ints(s, 0), ints(s, -1)) - fraction) >> 8) - (a * whole[0] + b * whole[1]);
        // Within a tile the value changes by less than 2^30 - 2^24. Where `exact` may have wrapped, only its sign matters.
        const FAR: i32 = 1 << 30;
        let estimate = to_floats(a) * to_floats(whole[0]) + to_floats(b) * to_floats(whole[1]);
        let far = estimate.simd_gt(0.0).select(ints(s, -FAR), ints(s, FAR));
        [Lanes::of(a), Lanes::of(b), Lanes::of(estimate.abs().simd_lt((FAR - (1 << 20)) as f32).select(exact, far))]
    })
}

/// Negative for the pixels outside. `pixels` has x in its lower and y in its upper halves.
#[inline(always)]
pub fn outside<S: Simd>(edges: &EdgeEquations, lane: usize, pixels: Ints<S>) -> Ints<S> {
    shared!(pixels.simd, {
        let s = pixels.simd;
        let [a, b, c] = if edges.is_small {
            let pairs: fearless_simd::i16x32<S> = pixels.bitcast();
            each!(0..3, |i| pairs
                .pairwise_dot_product(ints(s, edges.short_steps[i][lane]).bitcast::<fearless_simd::i16x32<S>>()))
        } else {
            each!(0..3, |i| (pixels & 0xFFFF) * edges.coefficients[i][0][lane]
                + (pixels >> 16) * edges.coefficients[i][1][lane])
        };
        let [a, b, c] = each!(0..3, |i| [a, b, c][i] + edges.coefficients[i][2][lane]);
        if !edges.box_cuts {
            return a | b | c;
        }
        // A borrow from the upper half happens only where the lower is outside already.
        let beyond_box = (pixels - edges.low[lane]) | (ints(s, edges.high[lane]) - pixels);
        a | b | c | beyond_box | beyond_box << 16
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn admits(from: [i32; 2], to: [i32; 2], [x, y]: [i32; 2]) -> bool {
        let [a, b, c] =
            crate::dispatch!(|s| edge(from.map(|at| ints(s, at)), [0, 1].map(|i| ints(s, to[i] - from[i]))));
        a[0] * x + b[0] * y + c[0] >= 0
    }

    /// Anywhere in the guard band, or on a pixel's centre close by, where ties are common.
    fn point() -> impl Strategy<Value = [i32; 2]> {
        prop_oneof![
            [-4_000_000..4_000_000, -4_000_000..4_000_000],
            [-2..6, -2..6].prop_map(|pixel| pixel.map(|at| at << 8))
        ]
    }

    proptest! {
        #[test]
        fn a_pixel_off_the_line_is_inside_just_if_it_is_on_the_left(from in point(), to in point(), pixel in [0..64, 0..64]) {
            let [along, to_pixel] = [to, pixel.map(|at| at << 8)].map(|end| [0, 1].map(|i| i64::from(end[i] - from[i])));
            let area = along[0] * to_pixel[1] - along[1] * to_pixel[0];
            prop_assert!(area == 0 || admits(from, to, pixel) == (area > 0));
        }

        #[test]
        fn a_pixel_belongs_to_one_side_of_a_shared_edge(from in point(), to in point()) {
            prop_assume!(from != to);
            for pixel in (0..16).map(|index| [index % 4, index / 4]) {
                prop_assert_ne!(admits(from, to, pixel), admits(to, from, pixel));
            }
        }
    }
}
