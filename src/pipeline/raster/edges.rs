//! Edge equations, which decide coverage exactly, in integers.

use crate::math::simd::*;
use crate::pipeline::types::{SAMPLES, SamplePattern};
use crate::{each, shared};
use fearless_simd::i16x32;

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
    /// With samples, each `c` above is that of the sample that lies farthest inside, and this much more than that of
    /// the one farthest outside. Without, this is zero.
    pub slack: [Lanes<i32>; 3],
    /// Each edge's `c` for each sample.
    pub sample_constants: [[Lanes<i32>; SAMPLES]; 4],
    /// Whether there is a fourth edge, opposite the third. Only the test of samples knows of it.
    pub has_fourth: bool,
}

/// In 256ths of a pixel, or in whole ones.
pub type Point<S> = [Ints<S>; 2];

/// Zero for a left or a bottom edge, and minus one for the others.
#[inline(always)]
fn tie_breaker<S: Simd>(a: Ints<S>, b: Ints<S>) -> Ints<S> {
    (a.simd_gt(0) | a.simd_eq(0) & b.simd_gt(0)).select(ints(a.simd, 0), ints(a.simd, -1))
}

/// The half plane left of the line through `from` along `direction`. A pixel centre on the line belongs to a left or
/// a bottom edge, so that triangles with an edge in common share no pixel and leave none out.
#[inline(always)]
pub fn edge<S: Simd>(from: Point<S>, direction: Point<S>) -> [Lanes<i32>; 3] {
    shared!(from[0].simd, {
        let (s, a, b) = (from[0].simd, -direction[1], direction[0]);
        // |a| and |b| are below 2^23 and the fractions at most 2^7, so this sum fits.
        let whole = each!(0..2, |i| (from[i] + 128) >> 8);
        let fraction = a * (from[0] - (whole[0] << 8)) + b * (from[1] - (whole[1] << 8));
        let exact = ((tie_breaker(a, b) - fraction) >> 8) - (a * whole[0] + b * whole[1]);
        // Within a tile the value changes by less than 2^30 - 2^24. Where `exact` may have wrapped, only its sign matters.
        const FAR: i32 = 1 << 30;
        let estimate = to_floats(a) * to_floats(whole[0]) + to_floats(b) * to_floats(whole[1]);
        let far = estimate.simd_gt(0.0).select(ints(s, -FAR), ints(s, FAR));
        [Lanes::of(a), Lanes::of(b), Lanes::of(estimate.abs().simd_lt((FAR - (1 << 20)) as f32).select(exact, far))]
    })
}

impl EdgeEquations {
    /// Has an edge, which [`edge`] has made from `from`, tested at each sample.
    #[inline(always)]
    pub fn take_samples<S: Simd>(
        &mut self,
        number: usize,
        edge: [Lanes<i32>; 3],
        from: Point<S>,
        pattern: SamplePattern,
    ) {
        shared!(from[0].simd, {
            let (s, places) = (from[0].simd, pattern.offsets());
            let [a, b, c] = each!(0..3, |k| edge[k].load::<S, Ints<S>>(s));
            // The eighths that `c` has been rounded down by. Only the low bits matter, so the products may wrap.
            let remainder = (tie_breaker(a, b) - a * from[0] - b * from[1]) >> 5 & 7;
            let [first, second] = each!([places[0], places[1]], |place| a * place[0] + b * place[1]);
            let constants = each!([first, second, -second, -first], |step| c + ((remainder + step) >> 3));
            self.sample_constants[number] = each!(0..4, |sample| Lanes::of(constants[sample]));
            if number < 3 {
                let reach = first.abs().max(second.abs());
                let (inner, outer) = ((remainder + reach) >> 3, (remainder - reach) >> 3);
                (self.coefficients[number], self.slack[number]) =
                    ([edge[0], edge[1], Lanes::of(c + inner)], Lanes::of(inner - outer));
            }
        })
    }

    /// `a * x + b * y` for each edge. `pixels` has x in its lower and y in its upper halves.
    #[inline(always)]
    fn products<S: Simd>(&self, lane: usize, pixels: Ints<S>) -> [Ints<S>; 3] {
        if self.is_small {
            let pairs: i16x32<S> = pixels.bitcast();
            each!(0..3, |i| pairs
                .pairwise_dot_product(ints(pixels.simd, self.short_steps[i][lane]).bitcast::<i16x32<S>>()))
        } else {
            let (x, y) = (pixels & 0xFFFF, pixels >> 16);
            each!(0..3, |i| x * self.coefficients[i][0][lane] + y * self.coefficients[i][1][lane])
        }
    }

    #[inline(always)]
    fn beyond_box<S: Simd>(&self, lane: usize, pixels: Ints<S>) -> Ints<S> {
        // A borrow from the upper half happens only where the lower is outside already.
        let signs = (pixels - self.low[lane]) | (ints(pixels.simd, self.high[lane]) - pixels);
        signs | signs << 16
    }

    /// Negative for the pixels whose centres are outside.
    #[inline(always)]
    pub fn outside<S: Simd>(&self, lane: usize, pixels: Ints<S>) -> Ints<S> {
        shared!(pixels.simd, {
            let products = self.products(lane, pixels);
            let [a, b, c] = each!(0..3, |i| products[i] + self.coefficients[i][2][lane]);
            if self.box_cuts { a | b | c | self.beyond_box(lane, pixels) } else { a | b | c }
        })
    }

    /// As [`Self::outside`], for each sample.
    #[inline(always)]
    pub fn samples_outside<S: Simd, const HAS_FOURTH: bool>(&self, lane: usize, pixels: Ints<S>) -> [Ints<S>; SAMPLES] {
        shared!(pixels.simd, {
            let mut products = self.products(lane, pixels);
            if self.box_cuts {
                // Just outside the first edge for the sample that is farthest inside.
                let limit = ints(pixels.simd, -1 - self.coefficients[0][2][lane]);
                products[0] = self.beyond_box(lane, pixels).simd_lt(0).select(limit, products[0]);
            }
            each!(0..4, |sample| {
                let [a, b, c] = each!(0..3, |i| products[i] + self.sample_constants[i][sample][lane]);
                let fourth = ints(pixels.simd, self.sample_constants[3][sample][lane]) - products[2];
                if HAS_FOURTH { a | b | c | fourth } else { a | b | c }
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pipeline::types::{not_negative, of_sample};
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
        fn a_sample_is_inside_just_if_a_centre_in_its_place_would_be(from in point(), to in point(), pixel in [0..4, 0..4]) {
            let (mut edges, pattern) = (bytemuck::zeroed_box::<EdgeEquations>(), SamplePattern::OfWindow);
            let inside = crate::dispatch!(|s| {
                let start = from.map(|at| ints(s, at));
                edges.take_samples(0, edge(start, [0, 1].map(|i| ints(s, to[i] - from[i]))), start, pattern);
                not_negative(edges.samples_outside::<_, false>(0, ints(s, pixel[0] | pixel[1] << 16)))
            });
            for (sample, eighths) in pattern.offsets().into_iter().enumerate() {
                let [from, to] = [from, to].map(|point| [0, 1].map(|i| point[i] - 32 * eighths[i]));
                prop_assert_eq!(of_sample(inside, sample) != 0, admits(from, to, pixel));
            }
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
