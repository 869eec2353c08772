//! Lines: two edges, and a box that cuts off their ends.

use super::corners::{corner, set_box, set_gradients, set_parallelogram, through};
use crate::math::simd::*;
use crate::pipeline::raster::edges::{EdgeEquations, edge};
use crate::pipeline::types::{Gradient, PrimitiveGroup, TileDraw, flags};
use crate::{each, shared};

/// The first pixel along the major axis whose diamond a line that runs up that axis has not left by this point.
#[inline(always)]
fn first_diamond_ahead<S: Simd>(major: Floats<S>, minor: Floats<S>) -> Ints<S> {
    shared!(major.simd, {
        let pixel = (major + 0.5).floor();
        let (along, across) = (major - pixel, minor - (minor + 0.5).floor());
        let has_left = along.simd_gt(0.0) & (along + across.abs()).simd_ge(0.5);
        has_left.select(pixel + 1.0, pixel).clamped(-65536.0, 65536.0).truncated()
    })
}

/// A line is a parallelogram, cut off square where the diamond-exit rule says. With samples it is a rectangle.
#[inline(always)]
pub fn set_up_lines<S: Simd>(s: S, draw: &TileDraw<'_>, edges: &mut EdgeEquations, group: &mut PrimitiveGroup) {
    let (state, zero, one) = (&draw.state.primitive, floats(s, 0.0), floats(s, 1.0));
    let [from, to] = each!(0..2, |i| corner(s, draw, group.vertices[i].load(s)));
    let delta = each!(0..2, |i| to.place[i] - from.place[i]);
    let is_x_major = delta[0].abs().simd_ge(delta[1].abs());
    let major_delta = is_x_major.select(delta[0], delta[1]);
    let is_backwards = major_delta.simd_lt(0.0);
    let sign = is_backwards.select(-one, one);
    let square = (delta[0] * delta[0] + delta[1] * delta[1]).at_least(1e-12);
    let barycentric = if state.line.is_smooth || draw.samples.is_some() {
        each!(0..2, |i| delta[i] / square)
    } else {
        // Values change along the major axis alone, so that a wide line has one depth across its width.
        let along = major_delta / (major_delta * major_delta).at_least(1e-12);
        [is_x_major.select(along, zero), is_x_major.select(zero, along)]
    };
    set_gradients(&[from, to, from], [barycentric, [zero; 2]], [0.0; 2], group);

    let margin = (state.line.width * 128.0) as i32 + 256;
    let mut low = each!(0..2, |i| (from.snapped[i].min(to.snapped[i]) + (255 - margin)) >> 8);
    let mut high = each!(0..2, |i| (from.snapped[i].max(to.snapped[i]) + (margin - 1)) >> 8);
    let mut half_width = ints(s, margin - 256);
    let counter =
        to_floats((group.flags.load::<S, Words<S>>(s) >> flags::STIPPLE_SHIFT & flags::STIPPLE_MASK).bitcast());
    if let Some(pattern) = draw.samples {
        let unit = each!(0..2, |i| delta[i] / square.sqrt());
        let to_right = [unit[1], -unit[0]];
        let aside = each!(0..2, |i| (to_right[i] * (state.line.width * 128.0) + 0.5)
            .floor()
            .clamped(-65536.0, 65536.0)
            .truncated());
        let (first, along) =
            (each!(0..2, |i| from.snapped[i] + aside[i]), each!(0..2, |i| to.snapped[i] - from.snapped[i]));
        set_parallelogram(first, along, each!(0..2, |i| -aside[i] - aside[i]), pattern, edges);

        group.auxiliary[0] = Gradient::of(through(from.place, counter, unit));
        return set_box(draw, low, high, edges, group);
    } else if state.line.is_smooth {
        let length = square.sqrt();
        let unit = each!(0..2, |i| delta[i] / length);
        half_width =
            (length / major_delta.abs() * (state.line.width * 128.0 + 128.0)).clamped(0.0, 65536.0).truncated();
        group.auxiliary = [
            Gradient::of(through(from.place, counter, unit)),
            Gradient::of(through(from.place, length * -0.5, unit)),
            Gradient::of(through(from.place, zero, [-unit[1], unit[0]])),
        ];
        group.extent = Lanes::of(length * 0.5 + 0.5);
    } else {
        // Mirrored if need be, so that the line runs up its major axis.
        let [first, end] = each!([from.place, to.place], |point| first_diamond_ahead(
            is_x_major.select(point[0], point[1]) * sign,
            is_x_major.select(point[1], point[0])
        ));
        let (min, max) = (is_backwards.select(-end + 1, first), is_backwards.select(-first, end - 1));
        (low, high) = (
            [is_x_major.select(min, low[0]), is_x_major.select(low[1], min)],
            [is_x_major.select(max, high[0]), is_x_major.select(high[1], max)],
        );
        group.auxiliary[0] = Gradient::of([
            counter - to_floats(first) + 0.5,
            is_x_major.select(sign, zero),
            is_x_major.select(zero, sign),
        ]);
    }
    set_box(draw, low, high, edges, group);

    let direction = each!(0..2, |i| {
        let step = to.snapped[i] - from.snapped[i];
        is_backwards.select(-step, step)
    });
    let aside = [is_x_major.select(ints(s, 0), half_width), is_x_major.select(-half_width, ints(s, 0))];
    edges.coefficients = [
        edge(each!(0..2, |i| from.snapped[i] + aside[i]), direction),
        edge(each!(0..2, |i| from.snapped[i] - aside[i]), each!(0..2, |i| -direction[i])),
        Default::default(),
    ];
}
