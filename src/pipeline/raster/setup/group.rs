//! Reads a group from its bin, and has it set up by its kind.

use super::boxes::set_up_boxes;
use super::lines::set_up_lines;
use super::triangles::set_up_triangles;
use crate::math::simd::*;
use crate::pipeline::raster::edges::EdgeEquations;
use crate::pipeline::types::{BinEntry, EntryKind, PrimitiveGroup, SampleDepths, TileDraw, flags};
use crate::{each, outline};

/// Returns how many of the numbered entries, from the first on, have the tag.
#[inline(always)]
pub fn set_up<S: Simd>(
    s: S,
    draw: &TileDraw<'_>,
    entries: &[BinEntry],
    numbers: &[u32],
    tag: u32,
    edges: &mut EdgeEquations,
    group: &mut PrimitiveGroup,
) -> usize {
    let mut padded = [numbers[0]; LANES];
    let all_numbers = *<&[u32; LANES]>::try_from(numbers).unwrap_or_else(|_| {
        padded[..numbers.len()].copy_from_slice(numbers);
        &padded
    });
    let entry = gather_clamped(s, bytemuck::cast_slice(entries), Words::simd_from(s, all_numbers) << 2);
    let count = numbers.len().min(bits((entry[3] >> flags::TAG_SHIFT).simd_eq(tag)).trailing_ones() as usize);
    group.begin(entry, count);
    match draw.kind {
        EntryKind::Triangle => set_up_triangles(s, draw, edges, group),
        EntryKind::Line => outline!(s, set_up_lines(s, draw, edges, group)),
        _ => outline!(s, set_up_boxes(s, draw, edges, group)),
    }
    if let Some(pattern) = draw.samples {
        group.sample_depths = outline!(s, SampleDepths::new(s, &group.depth, pattern));
    }
    let steps = each!(0..3, |i| each!(0..2, |k| edges.coefficients[i][k].load::<S, Ints<S>>(s)));
    edges.short_steps = each!(0..3, |i| Lanes::of(steps[i][0] & 0xFFFF | steps[i][1] << 16));
    let [a, b, c] = each!(0..3, |i| steps[i][0].abs() | steps[i][1].abs());
    edges.is_small = bits((a | b | c).simd_le(i32::from(i16::MAX))).trailing_ones() as usize >= count;
    let [[left, bottom], [right, top]] = draw.bounds;
    let is_all_edges = draw.samples.is_some() || draw.kind == EntryKind::Triangle && !draw.is_smooth;
    edges.box_cuts = !is_all_edges || (left | bottom | !right | !top) & 3 != 0;
    count
}
