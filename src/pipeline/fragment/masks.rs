//! What shapes a primitive beyond its edges: stipples, bitmaps, images and antialiasing.

use super::channels::{self, ALPHA};
use super::group::{centers_of, corner_of};
use super::{Block, Fragments, Group, Scene, lane_of};
use crate::each;
use crate::math::simd::*;
use crate::pipeline::batch::PixelRect;
use crate::pipeline::primitive::LineStipple;
use crate::pipeline::raster::Kind;

/// Removes the fragments that the primitive does not have.
#[inline(always)]
pub fn apply<S: Simd>(s: S, scene: &Scene<'_>, fragments: &mut Fragments) {
    let (state, is_smooth) = (scene.state, scene.is_smooth());
    for index in fragments.queued() {
        let (block, group) = (fragments.blocks[index], &fragments.group);
        let mut mask = match (scene.kind, state.primitive.line.stipple, &state.fragment.polygon_stipple) {
            (Kind::Bitmap, ..) => bitmap(scene, group, block),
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
fn bitmap(scene: &Scene<'_>, group: &Group, block: Block) -> u32 {
    const MIRRORED: u64 = 0xF7B3_D591_E6A2_C480;
    let bitmap = &scene.batch.bitmaps[group.entries[1][lane_of(block)] as usize];
    let [x, y] = corner_of(block).map(|offset| offset as isize);
    let (x, y) =
        (x + (scene.origin[0] - bitmap.area.left) as isize, y + (scene.origin[1] - bitmap.area.bottom) as isize);
    let stride = bitmap.area.width().div_ceil(8) as isize;
    let byte = |at: isize| scene.batch.bitmap_bits.get(at as usize).map_or(0, |&byte| u32::from(byte));
    let mut mask = 0;
    for row in 0..4 {
        let at = bitmap.first_byte as isize + (y + row) * stride + (x >> 3);
        let nibble = (byte(at) << 8 | byte(at + 1)) >> (12 - (x & 7)) & 15;
        mask |= (MIRRORED >> (4 * nibble) & 15) << (4 * row);
    }
    mask as u32
}

#[inline(always)]
fn line_stipple<S: Simd>(s: S, stipple: LineStipple, group: &Group, block: Block) -> u32 {
    let counter = group.guides[0].at(lane_of(block), centers_of(s, block));
    let bit = (counter / stipple.repeat as f32).limited(0.0, 1e9).truncated() & 15;
    bits((ints(s, stipple.pattern.into()) >> bit & 1).simd_eq(1))
}

/// The share of each pixel that a smooth primitive covers, estimated as Mesa does for points and lines.
#[inline(always)]
fn coverage<S: Simd>(s: S, scene: &Scene<'_>, group: &Group, block: Block) -> Floats<S> {
    let (lane, centers) = (lane_of(block), centers_of(s, block));
    let guides = each!(i in [0, 1, 2] => group.guides[i].at(lane, centers));
    let extent = group.extent[lane];
    match scene.kind {
        Kind::Point => {
            let [x, y] = each!(i in [0, 1] => guides[i] * 2.0 - 1.0);
            let (square, solid) = (x * x + y * y, (1.0 - 2.0 / extent) * (1.0 - 2.0 / extent));
            let rim = square.simd_gt(solid).select((-square + 1.0) / (1.0 - solid), floats(s, 1.0));
            square.simd_le(1.0).select(rim, floats(s, 0.0))
        }
        Kind::Line => {
            let reach = 0.5 * scene.state.primitive.line.width + 0.5;
            (-guides[1].abs() + extent).limited(0.0, 1.0) * (-guides[2].abs() + reach).limited(0.0, 1.0)
        }
        _ => guides[0].limited(0.0, 1.0) * guides[1].limited(0.0, 1.0) * guides[2].limited(0.0, 1.0),
    }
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
    let image = &scene.batch.pixel_rects[group.entries[1][lane_of(block)] as usize];
    let (values, centers, size) = (sort(image), centers_of(s, block), [image.width, image.height]);
    if values.is_empty() {
        return None;
    }
    let [column, row] = each!(i in [0, 1] => {
        let place = (centers[i] + (scene.origin[i] as f32 + 0.5 - image.origin[i])) / image.zoom[i];
        // A centre on the border of two pixels takes the one to its right, or above it.
        let index = if image.zoom[i] < 0.0 { place.ceil() - 1.0 } else { place };
        index.limited(0.0, (size[i] - 1) as f32).truncated()
    });
    Some(gather_clamped(s, values, (row * image.width as i32 + column).bitcast())[0])
}

#[inline(always)]
pub fn image_colors<S: Simd>(s: S, scene: &Scene<'_>, fragments: &mut Fragments) {
    for index in fragments.queued() {
        if let Some(colors) = image_values(s, scene, &fragments.group, fragments.blocks[index], |image| &image.colors) {
            fragments.colors[index] = Lanes::of(colors);
        }
    }
}
