//! Culls primitives sixteen at a time, and notes the tiles that each of the rest may touch.

use super::flags::{BACK_FACING, CLOCKWISE};
use super::route::Router;
use super::{Primitive, PrimitiveState, Shape};
use crate::math::Rect;
use crate::math::simd::*;
use crate::pipeline::batch::{Batch, Content};
use crate::pipeline::plane::TILE_SHIFT;
use crate::pipeline::raster::{Binned, Bins, Grid, Kind, tag};
use crate::pipeline::vertex::{self, NEEDS_CLIPPING, Shaded, list};
use crate::{dispatch, each};

/// With this many of sixteen triangles no larger than two pixels, it pays to find those that cover none.
const MANY_TINY: u32 = 3;

/// A batch's geometry job.
pub fn bin(binned: &mut Binned, grid: Grid) {
    let Binned { batch, shaded, bins } = binned;
    vertex::shade_batch(batch, shaded);
    if batch.has_quads {
        super::quads::turn_diagonals(batch, shaded);
    }
    bins.begin(grid);
    let mut binner = Binner { shaded, bins, router: Router::default(), alike: Vec::new() };
    for run in &batch.runs {
        let state = &batch.raster_states[run.state as usize].primitive;
        match batch.primitives_of(run) {
            Some((shape, primitives, base)) => binner.add(state, run.state, shape, primitives, base),
            None => binner.add_rectangles(batch, state, run.state, &run.content),
        }
    }
    bins.sort();
}

struct Binner<'a> {
    shaded: &'a mut Shaded,
    bins: &'a mut Bins,
    router: Router,
    alike: Vec<Primitive>,
}

/// Primitives of one shape and state.
#[derive(Clone, Copy)]
struct Stretch<'a> {
    state: &'a PrimitiveState,
    state_index: u32,
    shape: Shape,
    primitives: &'a [Primitive],
    /// Added to each vertex number.
    base: u32,
    is_routed: bool,
}

impl Binner<'_> {
    fn add(&mut self, state: &PrimitiveState, state_index: u32, shape: Shape, mut primitives: &[Primitive], base: u32) {
        let is_all_routed = match shape {
            Shape::Triangles => !state.polygon.is_filled(),
            Shape::Lines => state.line.stipple.is_some(),
            Shape::Points => false,
        };
        while !primitives.is_empty() {
            let stretch = Stretch { state, state_index, shape, primitives, base, is_routed: false };
            let (done, to_route) = if is_all_routed { (0, u32::MAX) } else { self.bin(stretch) };
            let (chunk, rest) = primitives[done..].split_at(LANES.min(primitives.len() - done));
            for (_, &[a, b, c, flags]) in chunk.iter().enumerate().filter(|(lane, _)| to_route >> lane & 1 != 0) {
                self.router.route(self.shaded, state, shape, [a + base, b + base, c + base, flags]);
            }
            self.bin_routed(stretch);
            primitives = rest;
        }
    }

    fn bin_routed(&mut self, origin: Stretch<'_>) {
        let (mut ready, mut alike) = (std::mem::take(&mut self.router.ready), std::mem::take(&mut self.alike));
        for group in ready.chunk_by(|a, b| a.0 == b.0) {
            alike.clear();
            alike.extend(group.iter().map(|&(_, primitive)| primitive));
            self.bin(Stretch { shape: group[0].0, primitives: &alike, base: 0, is_routed: true, ..origin });
        }
        ready.clear();
        (self.router.ready, self.alike) = (ready, alike);
    }

    /// Stops before the first sixteen that need clipping. Returns how many it did, and which of those sixteen count.
    fn bin(&mut self, stretch: Stretch<'_>) -> (usize, u32) {
        dispatch!(s => bin_stretch(s, self.shaded, &stretch, self.bins))
    }

    fn add_rectangles(&mut self, batch: &Batch, state: &PrimitiveState, state_index: u32, content: &Content) {
        let (kind, indices, look) = match *content {
            Content::Bitmaps { ref bitmaps, vertex } => (Kind::Bitmap, bitmaps.clone(), Some(vertex)),
            Content::Pixels { pixels, vertex } => (Kind::Pixels, pixels..pixels + 1, Some(vertex)),
            Content::Clear(clear) => (Kind::Clear, clear..clear + 1, None),
            Content::Primitives(..) | Content::Mesh { .. } => return,
        };
        let vertex = look.map_or(0, |look| self.shaded.push(&batch.raster_vertices[look], state.lists));
        for index in indices {
            let entry = [vertex, index as u32, vertex, tag(state_index, kind)];
            self.bins.push_area(entry, batch.area_of(kind, index).intersect(state.bounds));
        }
    }
}

/// A window coordinate in 256ths of a pixel, from the centre of the first pixel.
#[inline(always)]
pub fn snap<S: Simd>(coordinate: Words<S>) -> Ints<S> {
    // Adding this rounds to a multiple of 1/256, and leaves that multiple in the low bits.
    const ROUNDER: f32 = 49152.0 - 8192.0;
    (coordinate.bitcast::<Floats<S>>() + ROUNDER).bitcast::<Ints<S>>() - (ROUNDER.to_bits() as i32 + 128)
}

#[inline(always)]
fn bin_stretch<S: Simd>(s: S, shaded: &Shaded, stretch: &Stretch<'_>, bins: &mut Bins) -> (usize, u32) {
    let Stretch { state, shape, primitives, base, .. } = *stretch;
    let window: &[u32] = shaded.lists[list::WINDOW].as_flattened();

    for done in (0..primitives.len()).step_by(LANES) {
        let present = (1 << LANES.min(primitives.len() - done)) - 1;
        let [a, b, c, mut flags] = match primitives[done..].first_chunk() {
            Some(whole) => gather_rows(s, whole),
            None => gather_clamped(s, primitives.as_flattened(), ((lane_numbers(s) + done as i32) << 2).bitcast()),
        };
        let (a, b, c) = (a + base, b + base, c + base);
        let first = gather_clamped(s, window, a << 2);
        let second = if shape == Shape::Points { first } else { gather_clamped(s, window, b << 2) };
        let third = if shape == Shape::Triangles { gather_clamped(s, window, c << 2) } else { second };

        let is_outside = (first[3] & second[3] & third[3]).simd_gt(NEEDS_CLIPPING);
        let mut needs_route = bits((first[3] | second[3] | third[3]).simd_ge(NEEDS_CLIPPING));
        let (x, y) =
            (each!(v in [first, second, third] => snap(v[0])), each!(v in [first, second, third] => snap(v[1])));
        let low = [x[0].min(x[1]).min(x[2]), y[0].min(y[1]).min(y[2])];
        let high = [x[0].max(x[1]).max(x[2]), y[0].max(y[1]).max(y[2])];
        let (margin, bounds) = reach(state, shape);
        let mut area = [
            ((low[0] + (255 - margin)) >> 8).max(bounds.left),
            ((low[1] + (255 - margin)) >> 8).max(bounds.bottom),
            ((high[0] + (margin - 1)) >> 8).min(bounds.right - 1),
            ((high[1] + (margin - 1)) >> 8).min(bounds.top - 1),
        ];
        let mut is_visible = bits(area[0].simd_le(area[2]) & area[1].simd_le(area[3])) & !needs_route;

        if shape == Shape::Triangles {
            let (is_kept, facing) = face(state, x, y);
            is_visible &= is_kept;
            flags = flags & !BACK_FACING | facing;
            let tiny = is_visible & bits((high[0] - low[0]).max(high[1] - low[1]).simd_le(2 * 256));
            if tiny.count_ones() >= MANY_TINY && !state.polygon.is_smooth {
                is_visible &= !(tiny & misses_four_centers([x, y], [area[0], area[1]], facing));
            }
        } else if !stretch.is_routed {
            // Lines and points have no guard band, since they may be wider than what is cut off.
            let [left, right, bottom, top] = state.volume.viewport.edges().map(|edge| ((edge - 0.5) * 256.0) as i32);
            let is_inside =
                low[0].simd_gt(left) & high[0].simd_lt(right) & low[1].simd_gt(bottom) & high[1].simd_lt(top);
            needs_route |= is_visible & !bits(is_inside);
        }
        needs_route &= present & !bits(is_outside);
        is_visible &= present;
        if needs_route != 0 && !stretch.is_routed {
            return (done, needs_route | is_visible);
        }
        if is_visible == 0 {
            continue;
        }

        let blocks = (((area[2] - area[0]) >> 2) + 1) * (((area[3] - area[1]) >> 2) + 1);
        bins.work += mask_of(s, is_visible).select(blocks + 1, ints(s, 0)).reduce_sum() as usize;
        area = each!(i in [0, 1, 2, 3] => area[i] >> TILE_SHIFT);
        let tiles = (area[0] | area[1] << 8 | area[2] << 16 | area[3] << 24).bitcast();
        bins.push_lanes([a, b, c, flags | tag(stretch.state_index, Kind::of(shape))], tiles, is_visible);
    }
    (primitives.len(), 0)
}

/// A bit for each small triangle that surely holds no centre of the two by two pixels from `first` on.
#[inline(always)]
fn misses_four_centers<S: Simd>(corners: [[Ints<S>; 3]; 2], first: [Ints<S>; 2], facing: Words<S>) -> u32 {
    let is_clockwise = (facing & CLOCKWISE).simd_eq(CLOCKWISE);
    let [x, y] = each!(axis in [0, 1] => {
        let [a, b, c] = each!(i in [0, 1, 2] => corners[axis][i] - (first[axis] << 8));
        [a, is_clockwise.select(c, b), is_clockwise.select(b, c)]
    });
    let [a, b, c] = each!(side in [(0, 1), (1, 2), (2, 0)] => {
        let (from, to) = side;
        let (value, across, up) = (x[from] * y[to] - x[to] * y[from], (y[from] - y[to]) << 8, (x[to] - x[from]) << 8);
        [value, value + across, value + up, value + across + up]
    });
    let outside = each!(center in [0, 1, 2, 3] => a[center] | b[center] | c[center]);
    bits((outside[0] & outside[1] & outside[2] & outside[3]).simd_lt(0))
}

/// How far a primitive reaches beyond its vertices, in 256ths of a pixel, and the pixels that it may touch.
#[inline(always)]
fn reach(state: &PrimitiveState, shape: Shape) -> (i32, Rect) {
    match shape {
        Shape::Triangles => (if state.polygon.is_smooth { 256 } else { 0 }, state.triangle_bounds),
        Shape::Lines => ((state.line.width * 128.0) as i32 + 256, state.bounds),
        Shape::Points => ((state.point.size * 128.0) as i32 + 256, state.bounds),
    }
}

/// The triangles that have an area and are not culled, and the flags that tell their facing.
#[inline(always)]
fn face<S: Simd>(state: &PrimitiveState, x: [Ints<S>; 3], y: [Ints<S>; 3]) -> (u32, Words<S>) {
    let s = x[0].simd;
    let [a, b, c, d] = [x[1] - x[0], y[2] - y[0], x[2] - x[0], y[1] - y[0]];
    // The wrapped product is exact while the area is small, and the estimate's sign is right once it is not.
    let estimate = to_floats(a) * to_floats(b) - to_floats(c) * to_floats(d);
    let area = estimate.abs().simd_lt(1e9).select(a * b - c * d, estimate.bitcast::<Ints<S>>());
    let (clockwise, counter_clockwise) = (area.simd_lt(0), area.simd_gt(0));
    let style = &state.polygon;
    let [front, back] =
        if style.front_is_clockwise { [clockwise, counter_clockwise] } else { [counter_clockwise, clockwise] };
    let is_kept = (bits(front) * u32::from(!style.is_culled[0])) | (bits(back) * u32::from(!style.is_culled[1]));
    let zero = words(s, 0);
    (is_kept, back.select(words(s, BACK_FACING), zero) | clockwise.select(words(s, CLOCKWISE), zero))
}
