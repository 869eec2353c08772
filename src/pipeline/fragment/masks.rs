//! What shapes a primitive beyond its edges: stipples, bitmaps, images and antialiasing.

use crate::math::simd::*;
use crate::pipeline::types::channels::{self, ALPHA};
use crate::pipeline::types::{
    Block, EntryKind, FragmentQueue, LineStipple, PixelRect, PrimitiveGroup, TileDraw, Values, centers_of, corner_of,
    lane_of,
};
use crate::{each, shared};

/// Removes the fragments that the primitive does not have.
#[inline(always)]
pub fn apply<S: Simd>(s: S, draw: &TileDraw<'_>, group: &PrimitiveGroup, queue: &mut FragmentQueue) {
    let (state, is_smooth) = (draw.state, draw.is_smooth);
    for index in queue.indices() {
        let block = queue.blocks[index];
        let mut mask = match (draw.kind, state.primitive.line.stipple, &state.fragment.polygon_stipple) {
            (EntryKind::Bitmap, ..) => bitmap(s, draw, group, block),
            (EntryKind::Line, Some(stipple), _) => line_stipple(s, stipple, group, block),
            (EntryKind::Triangle, _, Some(rows)) => {
                // A tile starts where the pattern does.
                let [x, y] = corner_of(block);
                (0..4).map(|row| (rows[(y + row) % 32] >> (x % 32) & 15) << (4 * row)).sum()
            }
            _ => u32::MAX,
        };
        if is_smooth {
            mask &= bits(coverage(s, draw, group, block).simd_gt(0.0));
        }
        queue.masks[index] &= mask as u16;
    }
}

/// Bits beyond the bitmap may be anything, since its box has removed those fragments.
#[inline(always)]
fn bitmap<S: Simd>(s: S, draw: &TileDraw<'_>, group: &PrimitiveGroup, block: Block) -> u32 {
    let (bitmap, [x, y]) = (&draw.batch.bitmaps[group.rectangle_of(block)], corner_of(block));
    let first_row = (bitmap.first_row + y).wrapping_add_signed((draw.origin[1] - bitmap.area.bottom) as isize);
    let rows = &draw.batch.bitmap_rows[first_row..first_row + 4];
    let [a, b, c, d] = each!(0..4, |row| fearless_simd::i32x4::splat(s, rows[row] as i32));
    let columns = ((lane_numbers(s) & 3) + (x as i32 + draw.origin[0] - bitmap.area.left)) & 31;
    bits((a.combine(b).combine(c.combine(d)) << columns).simd_lt(0))
}

#[inline(always)]
fn line_stipple<S: Simd>(s: S, stipple: LineStipple, group: &PrimitiveGroup, block: Block) -> u32 {
    let counter = group.auxiliary[0].at(lane_of(block), centers_of(s, block));
    let bit = (counter / stipple.repeat as f32).clamped(0.0, 1e9).truncated() & 15;
    bits((ints(s, stipple.pattern.into()) >> bit & 1).simd_eq(1))
}

/// The fraction of each pixel that a smooth primitive covers, estimated from the distance to its outline.
#[inline(always)]
fn coverage<S: Simd>(s: S, draw: &TileDraw<'_>, group: &PrimitiveGroup, block: Block) -> Floats<S> {
    shared!(s, {
        let (lane, centers) = (lane_of(block), centers_of(s, block));
        let auxiliary = each!(0..3, |i| group.auxiliary[i].at(lane, centers));
        let extent = group.extent[lane];
        match draw.kind {
            EntryKind::Point => {
                let [x, y] = each!(0..2, |i| auxiliary[i] * 2.0 - 1.0);
                let from_rim = (floats(s, 1.0) - (x * x + y * y).sqrt()) * (0.5 * extent);
                from_rim.simd_ge(0.0).select((from_rim + 0.5).at_most(1.0), floats(s, 0.0))
            }
            EntryKind::Line => {
                let reach = 0.5 * draw.state.primitive.line.width + 0.5;
                (-auxiliary[1].abs() + extent).clamped(0.0, 1.0) * (-auxiliary[2].abs() + reach).clamped(0.0, 1.0)
            }
            _ => auxiliary[0].clamped(0.0, 1.0) * auxiliary[1].clamped(0.0, 1.0) * auxiliary[2].clamped(0.0, 1.0),
        }
    })
}

#[inline(always)]
pub fn fade_edges<S: Simd>(
    s: S,
    draw: &TileDraw<'_>,
    group: &PrimitiveGroup,
    queue: &FragmentQueue,
    colors: &mut Values<u32>,
) {
    for index in queue.indices() {
        let (alpha, color) = (channels::to_byte(coverage(s, draw, group, queue.blocks[index])), colors[index].load(s));
        colors[index] = Lanes::of(if draw.state.fragment.is_indexed {
            // The four lowest bits pick from a ramp that the program has put in its colour map.
            channels::masked(15, alpha >> 4, color)
        } else {
            channels::multiply(color, alpha << 24 | !ALPHA)
        });
    }
}

/// The values that an image has for a block, if it has any of the chosen sort.
#[inline(always)]
pub fn image_values<S: Simd>(
    s: S,
    draw: &TileDraw<'_>,
    group: &PrimitiveGroup,
    block: Block,
    sort: fn(&PixelRect) -> &[u32],
) -> Option<Words<S>> {
    shared!(s, {
        let image = &draw.batch.pixel_rects[group.rectangle_of(block)];
        let (values, centers, size) = (sort(image), centers_of(s, block), [image.width, image.height]);
        if values.is_empty() {
            return None;
        }
        if image.zoom == [1.0; 2] {
            let (area, corner) = (image.area, corner_of(block));
            let [x, y] = [(0, area.left), (1, area.bottom)]
                .map(|(i, start)| (corner[i] as i32 + draw.origin[i] - start) as usize);
            if x < image.width.saturating_sub(3) && y < image.height.saturating_sub(3) {
                let [a, b, c, d] =
                    each!(0..4, |row| fearless_simd::u32x4::from_slice(s, &values[(y + row) * image.width + x..][..4]));
                return Some(a.combine(b).combine(c.combine(d)));
            }
        }
        let [column, row] = each!(0..2, |i| {
            let place = (centers[i] + (draw.origin[i] as f32 + 0.5 - image.origin[i])) / image.zoom[i];
            // A centre on the border of two pixels takes the one to its right, or above it.
            let index = if image.zoom[i] < 0.0 { place.ceil() - 1.0 } else { place };
            index.clamped(0.0, (size[i] - 1) as f32).truncated()
        });
        Some(gather_clamped(s, values, (row * image.width as i32 + column).bitcast())[0])
    })
}

#[inline(always)]
pub fn image_colors<S: Simd>(
    s: S,
    draw: &TileDraw<'_>,
    group: &PrimitiveGroup,
    queue: &FragmentQueue,
    colors: &mut Values<u32>,
) {
    for index in queue.indices() {
        if let Some(given) = image_values(s, draw, group, queue.blocks[index], |image| &image.colors) {
            colors[index] = Lanes::of(given);
        }
    }
}
