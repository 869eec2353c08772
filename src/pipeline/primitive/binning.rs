//! Culls primitives sixteen at a time, and notes the tiles that each of the rest may touch.

use super::quads;
use super::scalar_path::ScalarPath;
use crate::math::Rect;
use crate::math::simd::*;
use crate::pipeline::types::flags::{BACK_FACING, CLOCKWISE};
use crate::pipeline::types::{
    Batch, BinEntry, BinnedBatch, Bins, EntryKind, Grid, NEEDS_CLIPPING, Primitive, PrimitiveClass, PrimitiveState,
    RunContent, TILE_SHIFT, TransformedVertices, slot, snap, tag,
};
use crate::{dispatch, each};

/// With this many of sixteen triangles no larger than two pixels, it pays to find those that cover none.
const MANY_TINY: u32 = 3;

/// For a batch whose vertices are transformed.
pub fn bin(BinnedBatch { batch, transformed, bins }: &mut BinnedBatch, grid: Grid) {
    if batch.has_quads {
        quads::turn_diagonals(batch, transformed);
    }
    bins.begin(grid);
    let mut binner = Binner { transformed, bins, scalar_path: ScalarPath::default(), alike: Vec::new() };
    for run in &batch.runs {
        let state = &batch.raster_states[run.state as usize].primitive;
        match batch.primitives_of(run) {
            Some((class, primitives, base)) => binner.add(state, run.state, class, primitives, base),
            None => binner.add_rectangles(batch, state, run.state, &run.content),
        }
    }
    bins.sort();
}

struct Binner<'a> {
    transformed: &'a mut TransformedVertices,
    bins: &'a mut Bins,
    scalar_path: ScalarPath,
    alike: Vec<Primitive>,
}

/// Primitives of one shape and state.
#[derive(Clone, Copy)]
struct PrimitiveRun<'a> {
    state: &'a PrimitiveState,
    state_index: u32,
    class: PrimitiveClass,
    primitives: &'a [Primitive],
    /// Added to each vertex number.
    base: u32,
    is_from_scalar_path: bool,
}

impl Binner<'_> {
    fn add(
        &mut self,
        state: &PrimitiveState,
        state_index: u32,
        class: PrimitiveClass,
        mut primitives: &[Primitive],
        base: u32,
    ) {
        let is_all_scalar = match class {
            PrimitiveClass::Triangles => !state.polygon.is_filled(),
            PrimitiveClass::Lines => state.line.stipple.is_some(),
            PrimitiveClass::Points => false,
        };
        while !primitives.is_empty() {
            let run = PrimitiveRun { state, state_index, class, primitives, base, is_from_scalar_path: false };
            let (done, for_scalar_path) = if is_all_scalar { (0, u32::MAX) } else { self.bin(run) };
            let (chunk, rest) = primitives[done..].split_at(LANES.min(primitives.len() - done));
            for (_, primitive) in chunk.iter().enumerate().filter(|(lane, _)| for_scalar_path >> lane & 1 != 0) {
                self.scalar_path.process(self.transformed, state, class, primitive.rebased(base));
            }
            self.bin_from_scalar_path(run);
            primitives = rest;
        }
    }

    fn bin_from_scalar_path(&mut self, origin: PrimitiveRun<'_>) {
        let (mut ready, mut alike) = (std::mem::take(&mut self.scalar_path.ready), std::mem::take(&mut self.alike));
        for group in ready.chunk_by(|a, b| a.0 == b.0) {
            alike.clear();
            alike.extend(group.iter().map(|&(_, primitive)| primitive));
            self.bin(PrimitiveRun {
                class: group[0].0,
                primitives: &alike,
                base: 0,
                is_from_scalar_path: true,
                ..origin
            });
        }
        ready.clear();
        (self.scalar_path.ready, self.alike) = (ready, alike);
    }

    /// Stops before the first sixteen that need clipping. Returns how many it did, and which of those sixteen count.
    fn bin(&mut self, run: PrimitiveRun<'_>) -> (usize, u32) {
        dispatch!(|s| bin_run(s, self.transformed, &run, self.bins))
    }

    fn add_rectangles(&mut self, batch: &Batch, state: &PrimitiveState, state_index: u32, content: &RunContent) {
        let (kind, indices, raster_vertex) = match *content {
            RunContent::Bitmaps { ref bitmaps, vertex } => (EntryKind::Bitmap, bitmaps.clone(), Some(vertex)),
            RunContent::Pixels { pixels, vertex } => (EntryKind::Pixels, pixels..pixels + 1, Some(vertex)),
            RunContent::Clear(clear) => (EntryKind::Clear, clear..clear + 1, None),
            RunContent::Primitives(..) | RunContent::Mesh { .. } => return,
        };
        let vertex = raster_vertex
            .map_or(0, |raster_vertex| self.transformed.push(&batch.raster_vertices[raster_vertex], state.slots));
        for index in indices {
            let entry = BinEntry::for_rectangle(vertex, index, tag(state_index, kind));
            self.bins.push_area(entry, batch.area_of(kind, index).intersect(state.bounds));
        }
    }
}

#[inline(always)]
fn bin_run<S: Simd>(s: S, transformed: &TransformedVertices, run: &PrimitiveRun<'_>, bins: &mut Bins) -> (usize, u32) {
    let PrimitiveRun { state, class, primitives, base, .. } = *run;
    let window: &[u32] = transformed.slots[slot::WINDOW].as_flattened();

    for done in (0..primitives.len()).step_by(LANES) {
        let present = (1 << LANES.min(primitives.len() - done)) - 1;
        let [a, b, c, mut flags] = match primitives[done..].first_chunk() {
            Some(whole) => gather_rows(s, bytemuck::cast_ref::<[Primitive; LANES], _>(whole)),
            None => {
                gather_clamped(s, bytemuck::cast_slice(primitives), ((lane_numbers(s) + done as i32) << 2).bitcast())
            }
        };
        let (a, b, c) = (a + base, b + base, c + base);
        let first = gather_clamped(s, window, a << 2);
        let second = if class == PrimitiveClass::Points { first } else { gather_clamped(s, window, b << 2) };
        let third = if class == PrimitiveClass::Triangles { gather_clamped(s, window, c << 2) } else { second };

        let is_outside = (first[3] & second[3] & third[3]).simd_gt(NEEDS_CLIPPING);
        let mut needs_scalar_path = bits((first[3] | second[3] | third[3]).simd_ge(NEEDS_CLIPPING));
        let (x, y) = (each!([first, second, third], |v| snap(v[0])), each!([first, second, third], |v| snap(v[1])));
        let low = [x[0].min(x[1]).min(x[2]), y[0].min(y[1]).min(y[2])];
        let high = [x[0].max(x[1]).max(x[2]), y[0].max(y[1]).max(y[2])];
        let (margin, bounds) = reach(state, class);
        let mut area = [
            ((low[0] + (255 - margin)) >> 8).max(bounds.left),
            ((low[1] + (255 - margin)) >> 8).max(bounds.bottom),
            ((high[0] + (margin - 1)) >> 8).min(bounds.right - 1),
            ((high[1] + (margin - 1)) >> 8).min(bounds.top - 1),
        ];
        let mut is_visible = bits(area[0].simd_le(area[2]) & area[1].simd_le(area[3])) & !needs_scalar_path;

        if class == PrimitiveClass::Triangles {
            let (is_kept, facing) = face(state, x, y);
            is_visible &= is_kept;
            flags = flags & !BACK_FACING | facing;
            let tiny = is_visible & bits((high[0] - low[0]).max(high[1] - low[1]).simd_le(2 * 256));
            if tiny.count_ones() >= MANY_TINY && margin == 0 {
                is_visible &= !(tiny & misses_four_centers([x, y], [area[0], area[1]], facing));
            }
        } else if !run.is_from_scalar_path {
            // Lines and points have no guard band, since they may be wider than what is cut off.
            let [left, right, bottom, top] = state.volume.viewport.edges().map(|edge| ((edge - 0.5) * 256.0) as i32);
            let is_inside =
                low[0].simd_gt(left) & high[0].simd_lt(right) & low[1].simd_gt(bottom) & high[1].simd_lt(top);
            needs_scalar_path |= is_visible & !bits(is_inside);
        }
        needs_scalar_path &= present & !bits(is_outside);
        is_visible &= present;
        if needs_scalar_path != 0 && !run.is_from_scalar_path {
            return (done, needs_scalar_path | is_visible);
        }
        if is_visible == 0 {
            continue;
        }

        let blocks = (((area[2] - area[0]) >> 2) + 1) * (((area[3] - area[1]) >> 2) + 1);
        bins.work += mask_of(s, is_visible).select(blocks + 1, ints(s, 0)).reduce_sum() as usize;
        area = each!(0..4, |i| area[i] >> TILE_SHIFT);
        let tiles = (area[0] | area[1] << 8 | area[2] << 16 | area[3] << 24).bitcast();
        bins.push_lanes([a, b, c, flags | tag(run.state_index, EntryKind::of(class))], tiles, is_visible);
    }
    (primitives.len(), 0)
}

/// A bit for each small triangle that surely holds no centre of the two by two pixels from `first` on.
#[inline(always)]
fn misses_four_centers<S: Simd>(corners: [[Ints<S>; 3]; 2], first: [Ints<S>; 2], facing: Words<S>) -> u32 {
    let is_clockwise = (facing & CLOCKWISE).simd_eq(CLOCKWISE);
    let [x, y] = each!(0..2, |axis| {
        let [a, b, c] = each!(0..3, |i| corners[axis][i] - (first[axis] << 8));
        [a, is_clockwise.select(c, b), is_clockwise.select(b, c)]
    });
    let [a, b, c] = each!([(0, 1), (1, 2), (2, 0)], |side| {
        let (from, to) = side;
        let (value, across, up) = (x[from] * y[to] - x[to] * y[from], (y[from] - y[to]) << 8, (x[to] - x[from]) << 8);
        [value, value + across, value + up, value + across + up]
    });
    let outside = each!(0..4, |center| a[center] | b[center] | c[center]);
    bits((outside[0] & outside[1] & outside[2] & outside[3]).simd_lt(0))
}

/// How far a primitive reaches beyond its vertices, in 256ths of a pixel, and the pixels that it may touch.
#[inline(always)]
fn reach(state: &PrimitiveState, class: PrimitiveClass) -> (i32, Rect) {
    match class {
        PrimitiveClass::Triangles => (state.triangle_margin(), state.triangle_bounds),
        PrimitiveClass::Lines => ((state.line.width * 128.0) as i32 + 256, state.bounds),
        PrimitiveClass::Points => ((state.point.size * 128.0) as i32 + 256, state.bounds),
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
