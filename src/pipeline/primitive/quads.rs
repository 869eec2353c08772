//! Chooses the diagonal of each quad, which shows wherever its colours do not vary linearly.
//!
//! The specification leaves that open, and users compare with llvmpipe. It cuts from the first vertex to the third
//! if the quad is filled and not clipped, and otherwise from the second to the fourth, as assembly has done.
//! It also counts a quad as clipped if another in the same draw is, and does not turn a flat quad whose
//! colours vary. We follow neither: a quad's depths must not depend on its neighbours or on the shade model.

use super::clip::is_placed;
use crate::pipeline::types::flags::QUAD;
use crate::pipeline::types::{Batch, Primitive, PrimitiveClass, RunContent, TransformedVertices, slot};

pub fn turn_diagonals(batch: &mut Batch, transformed: &mut TransformedVertices) {
    for run in &batch.runs {
        let RunContent::Primitives(PrimitiveClass::Triangles, range) = &run.content else { continue };
        let state = &batch.raster_states[run.state as usize];
        let polygon = &state.primitive.polygon;
        if !polygon.is_filled() || polygon.is_smooth || state.fragment.polygon_stipple.is_some() {
            continue;
        }
        let triangles = &mut batch.primitives[range.clone()];
        for second in 1..triangles.len() {
            let (Primitive { vertices: [a, b, d], flags }, c) = (triangles[second - 1], triangles[second].vertices[1]);
            if flags & QUAD != 0 && [a, b, c, d].iter().all(|&vertex| is_in_view(transformed, vertex)) {
                // The first triangle loses the quad's last vertex, which gives a flat quad its colour.
                let provoking =
                    if state.primitive.is_flat { transformed.recolored(c, d, state.primitive.slots) } else { c };
                (triangles[second - 1].vertices[2], triangles[second].vertices[0]) = (provoking, a);
            }
        }
    }
}

fn is_in_view(transformed: &TransformedVertices, vertex: u32) -> bool {
    let [x, y, _, w] = transformed.floats(slot::CLIP, vertex);
    is_placed(transformed, vertex) && x.abs() <= w && y.abs() <= w
}
