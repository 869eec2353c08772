//! Chooses the diagonal of each quad, which shows wherever its colours do not vary linearly.
//!
//! The specification leaves that open, and users compare with llvmpipe. It cuts from the first vertex to the third
//! if the quad is smooth and filled and nothing in its draw is clipped, and otherwise from the second to the fourth,
//! as assembly has done.

use super::Shape;
use super::flags::QUAD;
use crate::pipeline::batch::{Batch, Content};

pub fn turn_diagonals(batch: &mut Batch) {
    let mut spans = batch.spans.iter().peekable();
    let mut is_in_view = false;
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
        let mut rest = &mut batch.primitives[range.clone()];
        while let Some(index) = rest.iter().position(|triangle| triangle[3] & QUAD != 0) {
            let [first, second, after @ ..] = &mut std::mem::take(&mut rest)[index..] else { break };
            while let Some(span) = spans.next_if(|span| span.first_vertex <= first[0]) {
                is_in_view = span.is_in_view;
            }
            if is_in_view {
                (first[2], second[0]) = (second[1], first[0]);
            }
            rest = after;
        }
    }
}
