//! Points, bitmaps and images: boxes with no edges.

use super::corners::{HALF_A_STEP, corner, set_box, set_parallelogram, through};
use crate::each;
use crate::math::Rect;
use crate::math::simd::*;
use crate::pipeline::raster::edges::EdgeEquations;
use crate::pipeline::types::{EntryKind, Gradient, PointForm, PrimitiveGroup, SAMPLE_REACH, TileDraw, slot};

#[inline(always)]
pub fn set_up_boxes<S: Simd>(s: S, draw: &TileDraw<'_>, edges: &mut EdgeEquations, group: &mut PrimitiveGroup) {
    let (state, zero) = (&draw.state.primitive, floats(s, 0.0));
    let vertex: Words<S> = group.vertices[0].load(s);
    let center = corner(s, draw, vertex);
    edges.coefficients = Default::default();
    group.is_affine = true;
    group.depth = Gradient::of([center.depth + HALF_A_STEP, zero, zero]);
    group.barycentrics = [Gradient::of([zero; 3]), Gradient::of([zero; 3]), Gradient::of([floats(s, 1.0), zero, zero])];
    if draw.kind != EntryKind::Point {
        let mut areas = [[0; 4]; LANES];
        for (area, &index) in areas.iter_mut().zip(&group.vertices[1].0).take(group.count) {
            let Rect { left, bottom, right, top } =
                draw.batch.area_of(draw.kind, index as usize).intersect(state.bounds);
            *area = [left, bottom, right - 1, top - 1].map(i32::cast_unsigned);
        }
        let area = gather_clamped(s, areas.as_flattened(), (lane_numbers(s) << 2).bitcast());
        let [left, bottom, right, top] = each!(0..4, |i| area[i].bitcast::<Ints<S>>() - draw.origin[i % 2]);
        return set_box(draw, [left, bottom], [right, top], edges, group);
    }

    let mut size = floats(s, state.point.size);
    if state.point.is_attenuated {
        size = as_floats(gather_clamped(s, draw.transformed.slots[slot::EXTRA].as_flattened(), vertex << 2))[1]
            .clamped(0.0, state.point.size);
    }
    let side = match state.point.form {
        PointForm::WholePixels => (size + 0.5).floor().at_least(1.0),
        PointForm::Sprite => size.at_least(1.0),
        // As in Mesa. A smaller disc could fall between the pixels' centres.
        PointForm::Disc => size.at_least(2.0),
    };
    let half = (side * 128.0 + 0.5).truncated();
    // A centre on a pixel's edge goes right and up for whole pixels, and by the rule for edges otherwise.
    let tie = i32::from(state.point.form == PointForm::WholePixels);
    let reach = half + SAMPLE_REACH * i32::from(draw.samples.is_some());
    let low = each!(0..2, |i| (center.snapped[i] - reach + (255 + tie)) >> 8);
    let high = each!(0..2, |i| (center.snapped[i] + reach + (tie - 1)) >> 8);
    if let Some(pattern) = draw.samples {
        let (first, nothing) = (each!(0..2, |i| center.snapped[i] - half), ints(s, 0));
        set_parallelogram(first, [half + half, nothing], [nothing, half + half], pattern, edges);
    }
    set_box(draw, low, high, edges, group);
    // A sprite's texture coordinates.
    let (step, middle) = (floats(s, 1.0) / side, floats(s, 0.5));
    group.auxiliary[0] = Gradient::of(through(center.place, middle, [step, zero]));
    group.auxiliary[1] = Gradient::of(through(center.place, middle, [zero, -step]));
    group.auxiliary[2] = Gradient::of([zero; 3]);
    group.extent = Lanes::of(side);
}
