//! Edges, boxes and gradients for sixteen primitives, relative to the tile's first pixel.
//!
//! Every kind becomes the same thing: a box of pixels, cut by up to three edges.

use super::bins::{Entry, Kind};
use crate::math::simd::*;
use crate::math::{DEPTH_MAX, Rect};
use crate::pipeline::fragment::{Gradient, Group, Scene};
use crate::pipeline::plane::TILE_SIZE;
use crate::pipeline::primitive::{PointForm, Shape, flags, snap};
use crate::pipeline::vertex::list;
use crate::{each, outline, shared};
use fearless_simd::i16x32;

#[derive(bytemuck::Zeroable)]
pub struct Outlines {
    /// The pixel at x, y is inside where `a * x + b * y + c` is not negative, for each `[a, b, c]`.
    pub edges: [[Lanes<i32>; 3]; 3],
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

type Point<S> = [Ints<S>; 2];
/// The value at the origin, and the steps for x and y.
type Slopes<S> = [Floats<S>; 3];

/// A vertex of each primitive.
#[derive(Clone, Copy)]
struct Corner<S: Simd> {
    /// In 256ths of a pixel. Coverage depends on these alone.
    snapped: Point<S>,
    place: [Floats<S>; 2],
    depth: Floats<S>,
    inverse_w: Floats<S>,
}

#[inline(always)]
fn corner<S: Simd>(s: S, scene: &Scene<'_>, vertex: Words<S>) -> Corner<S> {
    shared!(s, {
        let row = gather_clamped(s, scene.shaded.lists[list::WINDOW].as_flattened(), vertex << 2);
        let window = as_floats(row);
        Corner {
            snapped: each!(i in [0, 1] => snap(row[i]) - (scene.origin[i] << 8)),
            place: each!(i in [0, 1] => window[i] - (scene.origin[i] as f32 + 0.5)),
            depth: window[2] * DEPTH_MAX as f32,
            inverse_w: window[3],
        }
    })
}

/// Returns how many of the numbered entries, from the first on, have the tag.
#[inline(always)]
pub fn set_up<S: Simd>(
    s: S,
    scene: &Scene<'_>,
    entries: &[Entry],
    numbers: &[u32],
    tag: u32,
    outlines: &mut Outlines,
    group: &mut Group,
) -> usize {
    let mut padded = [numbers[0]; LANES];
    let all_numbers = *<&[u32; LANES]>::try_from(numbers).unwrap_or_else(|_| {
        padded[..numbers.len()].copy_from_slice(numbers);
        &padded
    });
    let entry = gather_clamped(s, entries.as_flattened(), Words::simd_from(s, all_numbers) << 2);
    let count = numbers.len().min(bits((entry[3] >> flags::END).simd_eq(tag)).trailing_ones() as usize);
    group.begin(each!(i in [0, 1, 2, 3] => Lanes::of(entry[i])), count);
    match scene.kind {
        Kind::Triangle => triangles(s, scene, outlines, group),
        Kind::Line => outline!(s, lines(s, scene, outlines, group)),
        _ => outline!(s, boxes(s, scene, outlines, group)),
    }
    let steps = each!(i in [0, 1, 2] => each!(k in [0, 1] => outlines.edges[i][k].load::<S, Ints<S>>(s)));
    outlines.short_steps = each!(i in [0, 1, 2] => Lanes::of(steps[i][0] & 0xFFFF | steps[i][1] << 16));
    let [a, b, c] = each!(i in [0, 1, 2] => steps[i][0].abs() | steps[i][1].abs());
    outlines.is_small = bits((a | b | c).simd_le(i32::from(i16::MAX))).trailing_ones() as usize >= count;
    let [[left, bottom], [right, top]] = scene.bounds;
    outlines.box_cuts = scene.kind != Kind::Triangle || scene.is_smooth || (left | bottom | !right | !top) & 3 != 0;
    count
}

/// The half plane left of the line through `from` along `direction`. A pixel centre on the line belongs to a left or
/// a bottom edge, so that triangles with an edge in common share no pixel and leave none out.
#[inline(always)]
fn edge<S: Simd>(from: Point<S>, direction: Point<S>) -> [Lanes<i32>; 3] {
    shared!(from[0].simd, {
        let (s, a, b) = (from[0].simd, -direction[1], direction[0]);
        let is_inclusive = a.simd_gt(0) | a.simd_eq(0) & b.simd_gt(0);
        // |a| and |b| are below 2^23 and the fractions at most 2^7, so this sum fits.
        let whole = each!(i in [0, 1] => (from[i] + 128) >> 8);
        let fraction = a * (from[0] - (whole[0] << 8)) + b * (from[1] - (whole[1] << 8));
        let exact = ((is_inclusive.select(ints(s, 0), ints(s, -1)) - fraction) >> 8) - (a * whole[0] + b * whole[1]);
        // Within a tile the value changes by less than 2^30 - 2^24. Where `exact` may have wrapped, only its sign matters.
        const FAR: i32 = 1 << 30;
        let estimate = to_floats(a) * to_floats(whole[0]) + to_floats(b) * to_floats(whole[1]);
        let far = estimate.simd_gt(0.0).select(ints(s, -FAR), ints(s, FAR));
        [Lanes::of(a), Lanes::of(b), Lanes::of(estimate.abs().simd_lt((FAR - (1 << 20)) as f32).select(exact, far))]
    })
}

/// `low` and `high` are the first and the last pixel.
#[inline(always)]
fn set_box<S: Simd>(scene: &Scene<'_>, low: Point<S>, high: Point<S>, outlines: &mut Outlines, group: &mut Group) {
    shared!(low[0].simd, {
        let (s, last) = (low[0].simd, TILE_SIZE as i32 - 1);
        // A box that misses the tile stays empty.
        let (low, high) =
            (each!(i in [0, 1] => low[i].max(0).min(last + 1)), each!(i in [0, 1] => high[i].min(last).max(-1)));
        let [low, high] = each!(corner in [low, high] => corner[0] & 0xFFFF | corner[1] << 16);
        group.corners = [Lanes::of(low), Lanes::of(high)];
        let [first, end] = each!(i in [0, 1] => ints(s, scene.bounds[i][0] & 0xFFFF | scene.bounds[i][1] << 16).bitcast::<i16x32<S>>());
        let (low, high) = (low.bitcast::<i16x32<S>>().max(first), high.bitcast::<i16x32<S>>().min(end));
        let is_present = ((high - low).bitcast::<Words<S>>() & 0x8000_8000).simd_eq(0);
        outlines.present = bits(is_present) & ((1 << group.count) - 1);
        [outlines.low, outlines.high] = each!(corner in [low, high] => Lanes::of(corner.bitcast::<Ints<S>>()));
    })
}

/// The plane with `value` at `place`.
#[inline(always)]
fn through<S: Simd>(place: [Floats<S>; 2], value: Floats<S>, [per_x, per_y]: [Floats<S>; 2]) -> Slopes<S> {
    shared!(value.simd, [value - (place[0] * per_x + place[1] * per_y), per_x, per_y])
}

/// Sets depth and the perspective weights, from how the shares of the second and third corner grow with x and y.
#[inline(always)]
fn set_gradients<S: Simd>(corners: &[Corner<S>; 3], shares: [[Floats<S>; 2]; 2], offset: [f32; 2], group: &mut Group) {
    shared!(shares[0][0].simd, {
        let ([a, b, c], zero) = (corners, floats(shares[0][0].simd, 0.0));
        let tilt = each!(i in [0, 1] => shares[0][i] * (b.depth - a.depth) + shares[1][i] * (c.depth - a.depth));
        let shift = tilt[0].abs().at_least(tilt[1].abs()) * offset[0] + (offset[1] + HALF_A_STEP);
        group.depth = Gradient::of(through(a.place, a.depth + shift, tilt));
        // Only the ratios of the weights matter, and these stay clear of overflow.
        let scale = floats(zero.simd, 1.0) / a.inverse_w.at_least(b.inverse_w).at_least(c.inverse_w);
        let is_level = a.inverse_w.simd_eq(b.inverse_w) & a.inverse_w.simd_eq(c.inverse_w);
        let [wa, wb, wc] =
            each!(corner in [a, b, c] => is_level.select(floats(zero.simd, 1.0), corner.inverse_w * scale));
        group.is_affine = bits(is_level).trailing_ones() as usize >= group.count;
        group.weights = [
            Gradient::of(through(a.place, zero, each!(i in [0, 1] => shares[0][i] * wb))),
            Gradient::of(through(a.place, zero, each!(i in [0, 1] => shares[1][i] * wc))),
            Gradient::of(through(
                a.place,
                wa,
                each!(i in [0, 1] => shares[0][i] * (wb - wa) + shares[1][i] * (wc - wa)),
            )),
        ];
    })
}

/// Makes truncation round, and is just too little to move a depth above 2^23, which is whole already.
const HALF_A_STEP: f32 = 0.499_999_97;

#[inline(always)]
fn triangles<S: Simd>(s: S, scene: &Scene<'_>, outlines: &mut Outlines, group: &mut Group) {
    let state = &scene.state.primitive;
    let corners = each!(i in [0, 1, 2] => corner(s, scene, group.entries[i].load(s)));
    let [a, b, c] = each!(i in [0, 1, 2] => corners[i].snapped);
    let entry_flags: Words<S> = group.entries[3].load(s);
    let is_clockwise = (entry_flags & flags::CLOCKWISE).simd_eq(flags::CLOCKWISE);
    let sides = each!(side in [(a, b), (b, c), (c, a)] =>
        each!(i in [0, 1] => is_clockwise.select(side.0[i] - side.1[i], side.1[i] - side.0[i])));
    outlines.edges = each!(i in [0, 1, 2] => edge(corners[i].snapped, sides[i]));
    let margin = if state.polygon.is_smooth { 256 } else { 0 };
    if state.polygon.is_smooth {
        outline!(s, soften_edges(s, scene, outlines, group));
    }
    let low = each!(i in [0, 1] => (a[i].min(b[i]).min(c[i]) + (255 - margin)) >> 8);
    let high = each!(i in [0, 1] => (a[i].max(b[i]).max(c[i]) + (margin - 1)) >> 8);
    set_box(scene, low, high, outlines, group);

    let [to_b, to_c] = each!(k in [1, 2] => each!(i in [0, 1] => corners[k].place[i] - corners[0].place[i]));
    let area = to_b[0] * to_c[1] - to_c[0] * to_b[1];
    // Snapping can give pixels to a triangle that has next to no area. It takes its first corner's values.
    let scale = area.abs().simd_gt(1e-6).select(floats(s, 1.0) / area, floats(s, 0.0));
    let shares = [[to_c[1] * scale, -to_c[0] * scale], [-to_b[1] * scale, to_b[0] * scale]];
    let offset =
        state.polygon.offsets[Shape::Triangles as usize].map_or([0.0; 2], |offset| [offset.factor, offset.steps]);
    set_gradients(&corners, shares, offset, group);
}

/// Moves a smooth polygon's outer edges out, and has the guides give the share of a pixel that is inside each.
#[inline(always)]
fn soften_edges<S: Simd>(s: S, scene: &Scene<'_>, outlines: &mut Outlines, group: &mut Group) {
    let hidden: Words<S> = group.entries[3].load(s);
    for i in 0..3 {
        let [a, b] = each!(k in [0, 1] => outlines.edges[i][k].load::<S, Ints<S>>(s));
        let place = corner(s, scene, group.entries[i].load(s)).place;
        let (is_outer, span) = ((hidden & (1 << i)).simd_eq(0), a.abs() + b.abs());
        let constant: Ints<S> = outlines.edges[i][2].load(s);
        outlines.edges[i][2] = Lanes::of(is_outer.select(constant + (span >> 1), constant));
        let scale = is_outer.select(floats(s, 1.0) / to_floats(span.max(1)), floats(s, 0.0));
        let at_corner = is_outer.select(floats(s, 0.5), floats(s, 1.0));
        group.guides[i] = Gradient::of(through(place, at_corner, [to_floats(a) * scale, to_floats(b) * scale]));
    }
}

/// The first pixel along the major axis whose diamond a line that runs up that axis has not left by this point.
#[inline(always)]
fn first_diamond_ahead<S: Simd>(major: Floats<S>, minor: Floats<S>) -> Ints<S> {
    shared!(major.simd, {
        let pixel = (major + 0.5).floor();
        let (along, across) = (major - pixel, minor - (minor + 0.5).floor());
        let has_left = along.simd_gt(0.0) & (along + across.abs()).simd_ge(0.5);
        has_left.select(pixel + 1.0, pixel).limited(-65536.0, 65536.0).truncated()
    })
}

/// A line is a parallelogram, cut off square where the diamond-exit rule says.
#[inline(always)]
fn lines<S: Simd>(s: S, scene: &Scene<'_>, outlines: &mut Outlines, group: &mut Group) {
    let (state, zero, one) = (&scene.state.primitive, floats(s, 0.0), floats(s, 1.0));
    let [from, to] = each!(i in [0, 1] => corner(s, scene, group.entries[i].load(s)));
    let delta = each!(i in [0, 1] => to.place[i] - from.place[i]);
    let is_x_major = delta[0].abs().simd_ge(delta[1].abs());
    let major_delta = is_x_major.select(delta[0], delta[1]);
    let is_backwards = major_delta.simd_lt(0.0);
    let sign = is_backwards.select(-one, one);
    let square = (delta[0] * delta[0] + delta[1] * delta[1]).at_least(1e-12);
    let share = if state.line.is_smooth {
        each!(i in [0, 1] => delta[i] / square)
    } else {
        // Values change along the major axis alone, so that a wide line has one depth across its width.
        let along = major_delta / (major_delta * major_delta).at_least(1e-12);
        [is_x_major.select(along, zero), is_x_major.select(zero, along)]
    };
    set_gradients(&[from, to, from], [share, [zero; 2]], [0.0; 2], group);

    let margin = (state.line.width * 128.0) as i32 + 256;
    let mut low = each!(i in [0, 1] => (from.snapped[i].min(to.snapped[i]) + (255 - margin)) >> 8);
    let mut high = each!(i in [0, 1] => (from.snapped[i].max(to.snapped[i]) + (margin - 1)) >> 8);
    let mut half_width = ints(s, margin - 256);
    let counter =
        to_floats((group.entries[3].load::<S, Words<S>>(s) >> flags::STIPPLE_SHIFT & flags::STIPPLE_MASK).bitcast());
    if state.line.is_smooth {
        let length = square.sqrt();
        let unit = each!(i in [0, 1] => delta[i] / length);
        half_width =
            (length / major_delta.abs() * (state.line.width * 128.0 + 128.0)).limited(0.0, 65536.0).truncated();
        group.guides = [
            Gradient::of(through(from.place, counter, unit)),
            Gradient::of(through(from.place, length * -0.5, unit)),
            Gradient::of(through(from.place, zero, [-unit[1], unit[0]])),
        ];
        group.extent = Lanes::of(length * 0.5 + 0.5);
    } else {
        // Mirrored if need be, so that the line runs up its major axis.
        let [first, end] = each!(point in [from.place, to.place] =>
            first_diamond_ahead(is_x_major.select(point[0], point[1]) * sign, is_x_major.select(point[1], point[0])));
        let (least, most) = (is_backwards.select(-end + 1, first), is_backwards.select(-first, end - 1));
        (low, high) = (
            [is_x_major.select(least, low[0]), is_x_major.select(low[1], least)],
            [is_x_major.select(most, high[0]), is_x_major.select(high[1], most)],
        );
        group.guides[0] = Gradient::of([
            counter - to_floats(first) + 0.5,
            is_x_major.select(sign, zero),
            is_x_major.select(zero, sign),
        ]);
    }
    set_box(scene, low, high, outlines, group);

    let direction = each!(i in [0, 1] => {
        let step = to.snapped[i] - from.snapped[i];
        is_backwards.select(-step, step)
    });
    let aside = [is_x_major.select(ints(s, 0), half_width), is_x_major.select(-half_width, ints(s, 0))];
    outlines.edges = [
        edge(each!(i in [0, 1] => from.snapped[i] + aside[i]), direction),
        edge(each!(i in [0, 1] => from.snapped[i] - aside[i]), each!(i in [0, 1] => -direction[i])),
        Default::default(),
    ];
}

/// Points, bitmaps and images.
#[inline(always)]
fn boxes<S: Simd>(s: S, scene: &Scene<'_>, outlines: &mut Outlines, group: &mut Group) {
    let (state, zero) = (&scene.state.primitive, floats(s, 0.0));
    let vertex: Words<S> = group.entries[0].load(s);
    let center = corner(s, scene, vertex);
    outlines.edges = Default::default();
    group.is_affine = true;
    group.depth = Gradient::of([center.depth + HALF_A_STEP, zero, zero]);
    group.weights = [Gradient::of([zero; 3]), Gradient::of([zero; 3]), Gradient::of([floats(s, 1.0), zero, zero])];
    if scene.kind != Kind::Point {
        let mut areas = [[0; 4]; LANES];
        for (area, &index) in areas.iter_mut().zip(&group.entries[1].0).take(group.count) {
            let Rect { left, bottom, right, top } =
                scene.batch.area_of(scene.kind, index as usize).intersect(state.bounds);
            *area = [left, bottom, right - 1, top - 1].map(i32::cast_unsigned);
        }
        let area = gather_clamped(s, areas.as_flattened(), (lane_numbers(s) << 2).bitcast());
        let [left, bottom, right, top] = each!(i in [0, 1, 2, 3] => area[i].bitcast::<Ints<S>>() - scene.origin[i % 2]);
        return set_box(scene, [left, bottom], [right, top], outlines, group);
    }

    let mut size = floats(s, state.point.size);
    if state.point.is_attenuated {
        size = as_floats(gather_clamped(s, scene.shaded.lists[list::EXTRA].as_flattened(), vertex << 2))[1]
            .limited(0.0, state.point.size);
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
    let low = each!(i in [0, 1] => (center.snapped[i] - half + (255 + tie)) >> 8);
    let high = each!(i in [0, 1] => (center.snapped[i] + half + (tie - 1)) >> 8);
    set_box(scene, low, high, outlines, group);
    // A sprite's texture coordinates.
    let (step, middle) = (floats(s, 1.0) / side, floats(s, 0.5));
    group.guides[0] = Gradient::of(through(center.place, middle, [step, zero]));
    group.guides[1] = Gradient::of(through(center.place, middle, [zero, -step]));
    group.guides[2] = Gradient::of([zero; 3]);
    group.extent = Lanes::of(side);
}
