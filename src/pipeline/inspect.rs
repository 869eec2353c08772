//! Takes a batch as far as clipping and culling, at once and on this thread: for feedback, selection and the raster
//! position.

use super::primitive::ScalarPath;
use super::types::{Batch, Primitive, TransformedVertices, WindowVertex};
use super::vertex;
use crate::pipeline::types::flags::{BACK_FACING, RESTART};

/// A point, line or triangle that would be rasterized.
pub struct ClippedPrimitive<'a> {
    pub vertices: &'a [WindowVertex],
    pub restarts_stipple: bool,
}

pub fn inspect(batch: &mut Batch, transformed: &mut TransformedVertices, visit: &mut dyn FnMut(ClippedPrimitive<'_>)) {
    vertex::transform_batch(batch, transformed);
    let mut scalar_path = ScalarPath::exact();
    for (state, class, primitive) in batch.all_primitives() {
        scalar_path.process(transformed, state, class, primitive);
        for (class, Primitive { vertices: [a, b, provoking], flags }) in scalar_path.ready.drain(..) {
            let colored = |vertex: u32| if state.is_flat { provoking } else { vertex };
            let vertices =
                [a, b, provoking].map(|vertex| transformed.vertex(vertex, colored(vertex), flags & BACK_FACING != 0));
            visit(ClippedPrimitive {
                vertices: &vertices[..class.vertex_count()],
                restarts_stipple: flags & RESTART != 0,
            });
        }
    }
}
