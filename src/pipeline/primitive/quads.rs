//! Chooses the diagonal of each quad, which shows wherever its colours do not vary linearly.
//!
//! The specification leaves that open, and users compare with llvmpipe. It cuts from the first vertex to the third
//! if the quad is smooth and filled and nothing in its draw is clipped, and otherwise from the second to the fourth,
//! as assembly has done.

use super::flags::QUAD;
use super::route::is_in_viewport;
use super::{Primitive, Shape};
use crate::pipeline::batch::{Batch, Content};
use crate::pipeline::vertex::Shaded;

pub fn turn_diagonals(batch: &mut Batch, shaded: &Shaded) {
    for run in &batch.runs {
        let Content::Primitives(Shape::Triangles, range) = &run.content else { continue };
        let state = &batch.raster_states[run.state as usize];
        let polygon = &state.primitive.polygon;
        if state.primitive.is_flat
            || !polygon.is_filled()
            || polygon.is_smooth
            || state.fragment.polygon_stipple.is_some()
        {
            continue;
        }
        // What llvmpipe draws at once are the triangles of one state and one span.
        let mut rest = &mut batch.primitives[range.clone()];
        while let Some(first) = rest.first() {
            let after = batch.spans.partition_point(|span| span.first_vertex <= first[2]);
            let end = batch.spans.get(after).map_or(u32::MAX, |next| next.first_vertex);
            let count = rest.iter().position(|triangle| triangle[2] >= end).unwrap_or(rest.len());
            let Some(draw) = rest.split_off_mut(..count) else { break };
            let is_whole = |triangle: &Primitive| {
                triangle[..3].iter().all(|&vertex| is_in_viewport(shaded, &state.primitive, vertex))
            };
            if batch.spans[after - 1].is_in_view || draw.iter().all(is_whole) {
                turn(draw);
            }
        }
    }
}

fn turn(triangles: &mut [Primitive]) {
    for second in 1..triangles.len() {
        if triangles[second - 1][3] & QUAD != 0 {
            (triangles[second - 1][2], triangles[second][0]) = (triangles[second][1], triangles[second - 1][0]);
        }
    }
}
