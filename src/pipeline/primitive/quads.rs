//! Chooses the diagonal of each quad, which shows wherever its colours do not vary linearly.
//!
//! The specification leaves that open, and users compare with llvmpipe. It cuts from the first vertex to the third
//! if the quad is filled and not clipped, and otherwise from the second to the fourth, as assembly has done.
//! It also counts a quad as clipped if another in the same draw is, and does not turn a flat quad whose
//! colours vary. We follow neither: a quad's depths must not depend on its neighbours or on the shade model.

use super::Shape;
use super::clip::is_placed;
use super::flags::QUAD;
use crate::pipeline::batch::{Batch, Content};
use crate::pipeline::vertex::{Shaded, list};

pub fn turn_diagonals(batch: &mut Batch, shaded: &mut Shaded) {
    for run in &batch.runs {
        let Content::Primitives(Shape::Triangles, range) = &run.content else { continue };
        let state = &batch.raster_states[run.state as usize];
        let polygon = &state.primitive.polygon;
        if !polygon.is_filled() || polygon.is_smooth || state.fragment.polygon_stipple.is_some() {
            continue;
        }
        let triangles = &mut batch.primitives[range.clone()];
        for second in 1..triangles.len() {
            let ([a, b, d, flags], c) = (triangles[second - 1], triangles[second][1]);
            if flags & QUAD != 0 && [a, b, c, d].iter().all(|&vertex| is_in_view(shaded, vertex)) {
                // The first triangle loses the quad's last vertex, which gives a flat quad its colour.
                let provoking = if state.primitive.is_flat { shaded.recolored(c, d, state.primitive.lists) } else { c };
                (triangles[second - 1][2], triangles[second][0]) = (provoking, a);
            }
        }
    }
}

fn is_in_view(shaded: &Shaded, vertex: u32) -> bool {
    let [x, y, _, w] = shaded.floats(list::CLIP, vertex);
    is_placed(shaded, vertex) && x.abs() <= w && y.abs() <= w
}
