//! What shapes a primitive beyond its edges: stipples, bitmaps, images and antialiasing.

use super::channels::{self, ALPHA};
use super::group::{centers_of, corner_of};
use super::{Block, Fragments, Group, Scene, lane_of};
use crate::math::simd::*;
use crate::pipeline::batch::PixelRect;
use crate::pipeline::primitive::LineStipple;
use crate::pipeline::raster::Kind;
use crate::{each, shared};

/// Removes the fragments that the primitive does not have.
#[inline(always)]
pub fn apply<S: Simd>(s: S, scene: &Scene<'_>, fragments: &mut Fragments) {
    let (state, is_smooth) = (scene.state, scene.is_smooth);
    for index in fragments.queued() {
        let (block, group) = (fragments.blocks[index], &fragments.group);
        let mut mask = match (scene.kind, state.primitive.line.stipple, &state.fragment.polygon_stipple) {
            (Kind::Bitmap, ..) => bitmap(s, scene, group, block),
            (Kind::Line, Some(stipple), _) => line_stipple(s, stipple, group, block),
            (Kind::Triangle, _, Some(rows)) => {
                // A tile starts where the pattern does.
                let [x, y] = corner_of(block);
                (0..4).map(|row| (rows[(y + row) % 32] >> (x % 32) & 15) << (4 * row)).sum()
            }
            _ => u32::MAX,
        };
        if is_smooth {
            mask &= bits(coverage(s, scene, group, block).simd_gt(0.0));
        }
        fragments.masks[index] &= mask as u16;
    }
}

/// Bits beyond the bitmap may be anything, since its box has removed those fragments.
#[inline(always)]
fn bitmap<S: Simd>(s: S, scene: &Scene<'_>, group: &Group, block: Block) -> u32 {
    let (bitmap, [x, y]) = (&scene.batch.bitmaps[group.entries[1][lane_of(block)] as usize], corner_of(block));
    let first_row = (bitmap.first_row + y).wrapping_add_signed((scene.origin[1] - bitmap.area.bottom) as isize);
    let rows = &scene.batch.bitmap_rows[first_row..first_row + 4];
    let [a, b, c, d] = each!(row in [0, 1, 2, 3] => fearless_simd::i32x4::splat(s, rows[row] as i32));
    let columns = ((lane_numbers(s) & 3) + (x as i32 + scene.origin[0] - bitmap.area.left)) & 31;
    bits((a.combine(b).combine(c.combine(d)) << columns).simd_lt(0))
}

#[inline(always)]
fn line_stipple<S: Simd>(s: S, stipple: LineStipple, group: &Group, block: Block) -> u32 {
    let counter = group.guides[0].at(lane_of(block), centers_of(s, block));
    let bit = (counter / stipple.repeat as f32).limited(0.0, 1e9).truncated() & 15;
    bits((ints(s, stipple.pattern.into()) >> bit & 1).simd_eq(1))
}

/// The share of each pixel that a smooth primitive covers, estimated from the distance to its outline.
#[inline(always)]
fn coverage<S: Simd>(s: S, scene: &Scene<'_>, group: &Group, block: Block) -> Floats<S> {
    shared!(s, {
        let (lane, centers) = (lane_of(block), centers_of(s, block));
        let guides = each!(i in [0, 1, 2] => group.guides[i].at(lane, centers));
        let extent = group.extent[lane];
        match scene.kind {
            Kind::Point => {
                let [x, y] = each!(i in [0, 1] => guides[i] * 2.0 - 1.0);
                let from_rim = (floats(s, 1.0) - (x * x + y * y).sqrt()) * (0.5 * extent);
                from_rim.simd_ge(0.0).select((from_rim + 0.5).at_most(1.0), floats(s, 0.0))
            }
            Kind::Line => {
                let reach = 0.5 * scene.state.primitive.line.width + 0.5;
                (-guides[1].abs() + extent).limited(0.0, 1.0) * (-guides[2].abs() + reach).limited(0.0, 1.0)
            }
            _ => guides[0].limited(0.0, 1.0) * guides[1].limited(0.0, 1.0) * guides[2].limited(0.0, 1.0),
        }
    })
}

#[inline(always)]
pub fn fade_edges<S: Simd>(s: S, scene: &Scene<'_>, fragments: &mut Fragments) {
    for index in fragments.queued() {
        let share = channels::to_byte(coverage(s, scene, &fragments.group, fragments.blocks[index]));
        fragments.colors[index] = Lanes::of(channels::multiply(fragments.colors[index].load(s), share << 24 | !ALPHA));
    }
}

/// The values that an image has for a block, if it has any of the chosen sort.
#[inline(always)]
pub fn image_values<S: Simd>(
    s: S,
    scene: &Scene<'_>,
    group: &Group,
    block: Block,
    sort: fn(&PixelRect) -> &[u32],
) -> Option<Words<S>> {
    shared!(s, {
        let image = &scene.batch.pixel_rects[group.entries[1][lane_of(block)] as usize];
        let (values, centers, size) = (sort(image), centers_of(s, block), [image.width, image.height]);
        if values.is_empty() {
            return None;
        }
        if image.zoom == [1.0; 2] {
            let (area, corner) = (image.area, corner_of(block));
            let [x, y] = [(0, area.left), (1, area.bottom)]
                .map(|(i, start)| (corner[i] as i32 + scene.origin[i] - start) as usize);
            if x < image.width.saturating_sub(3) && y < image.height.saturating_sub(3) {
                let [a, b, c, d] = each!(row in [0, 1, 2, 3] => fearless_simd::u32x4::from_slice(s, &values[(y + row) * image.width + x..][..4]));
                return Some(a.combine(b).combine(c.combine(d)));
            }
        }
        let [column, row] = each!(i in [0, 1] => {
            let place = (centers[i] + (scene.origin[i] as f32 + 0.5 - image.origin[i])) / image.zoom[i];
            // A centre on the border of two pixels takes the one to its right, or above it.
            let index = if image.zoom[i] < 0.0 { place.ceil() - 1.0 } else { place };
            index.limited(0.0, (size[i] - 1) as f32).truncated()
        });
        Some(gather_clamped(s, values, (row * image.width as i32 + column).bitcast())[0])
    })
}

#[inline(always)]
pub fn image_colors<S: Simd>(s: S, scene: &Scene<'_>, fragments: &mut Fragments) {
    for index in fragments.queued() {
        if let Some(colors) = image_values(s, scene, &fragments.group, fragments.blocks[index], |image| &image.colors) {
            fragments.colors[index] = Lanes::of(colors);
        }
    }
}
