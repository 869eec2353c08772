//! Triangles: three edges, and the box around them.

use super::corners::{corner, set_box, set_gradients, through};
use crate::math::simd::*;
use crate::pipeline::raster::edges::{EdgeEquations, edge};
use crate::pipeline::types::{Gradient, PrimitiveClass, PrimitiveGroup, TileDraw, flags};
use crate::{each, outline};

#[inline(always)]
pub fn set_up_triangles<S: Simd>(s: S, draw: &TileDraw<'_>, edges: &mut EdgeEquations, group: &mut PrimitiveGroup) {
    let state = &draw.state.primitive;
    let corners = each!(0..3, |i| corner(s, draw, group.vertices[i].load(s)));
    let [a, b, c] = each!(0..3, |i| corners[i].snapped);
    let entry_flags: Words<S> = group.flags.load(s);
    let is_clockwise = (entry_flags & flags::CLOCKWISE).simd_eq(flags::CLOCKWISE);
    let sides = each!([(a, b), (b, c), (c, a)], |side| each!(0..2, |i| is_clockwise
        .select(side.0[i] - side.1[i], side.1[i] - side.0[i])));
    edges.coefficients = each!(0..3, |i| edge(corners[i].snapped, sides[i]));
    if let Some(pattern) = draw.samples {
        outline!(s, each!(0..3, |i| edges.take_samples(i, edges.coefficients[i], corners[i].snapped, pattern)));
    }
    let margin = state.triangle_margin();
    if state.polygon.is_smooth {
        outline!(s, soften_edges(s, draw, edges, group));
    }
    let low = each!(0..2, |i| (a[i].min(b[i]).min(c[i]) + (255 - margin)) >> 8);
    let high = each!(0..2, |i| (a[i].max(b[i]).max(c[i]) + (margin - 1)) >> 8);
    set_box(draw, low, high, edges, group);

    let [to_b, to_c] = each!([1, 2], |k| each!(0..2, |i| corners[k].place[i] - corners[0].place[i]));
    let area = to_b[0] * to_c[1] - to_c[0] * to_b[1];
    // Snapping can give pixels to a triangle that has next to no area. It takes its first corner's values.
    let scale = area.abs().simd_gt(1e-6).select(floats(s, 1.0) / area, floats(s, 0.0));
    let barycentrics = [[to_c[1] * scale, -to_c[0] * scale], [-to_b[1] * scale, to_b[0] * scale]];
    let offset = state.polygon.offsets[PrimitiveClass::Triangles as usize]
        .map_or([0.0; 2], |offset| [offset.factor, offset.steps]);
    set_gradients(&corners, barycentrics, offset, group);
}

/// Moves a smooth polygon's outer edges out, and has the auxiliary gradients give the fraction of a pixel that is inside each.
#[inline(always)]
fn soften_edges<S: Simd>(s: S, draw: &TileDraw<'_>, edges: &mut EdgeEquations, group: &mut PrimitiveGroup) {
    let hidden: Words<S> = group.flags.load(s);
    for i in 0..3 {
        let [a, b] = each!(0..2, |k| edges.coefficients[i][k].load::<S, Ints<S>>(s));
        let place = corner(s, draw, group.vertices[i].load(s)).place;
        let (is_outer, span) = ((hidden & (1 << i)).simd_eq(0), a.abs() + b.abs());
        let constant: Ints<S> = edges.coefficients[i][2].load(s);
        edges.coefficients[i][2] = Lanes::of(is_outer.select(constant + (span >> 1), constant));
        let scale = is_outer.select(floats(s, 1.0) / to_floats(span.max(1)), floats(s, 0.0));
        let at_corner = is_outer.select(floats(s, 0.5), floats(s, 1.0));
        group.auxiliary[i] = Gradient::of(through(place, at_corner, [to_floats(a) * scale, to_floats(b) * scale]));
    }
}
