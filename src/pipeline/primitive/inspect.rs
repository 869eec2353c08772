//! Takes a batch as far as clipping and culling, at once and on this thread: for feedback, selection and the raster
//! position.

use super::flags::{BACK_FACING, RESTART};
use super::route::Router;
use crate::pipeline::Batch;
use crate::pipeline::vertex::{self, Shaded, Vertex};

/// A point, line or triangle that would be rasterized.
pub struct Survivor<'a> {
    pub vertices: &'a [Vertex],
    pub restarts_stipple: bool,
}

pub fn inspect(batch: &mut Batch, shaded: &mut Shaded, visit: &mut dyn FnMut(Survivor<'_>)) {
    vertex::shade_batch(batch, shaded);
    let mut router = Router::exact();
    for (state, shape, primitive) in batch.all_primitives() {
        router.route(shaded, state, shape, primitive);
        for (shape, [a, b, provoking, flags]) in router.ready.drain(..) {
            let colored = |vertex: u32| if state.is_flat { provoking } else { vertex };
            let vertices =
                [a, b, provoking].map(|vertex| shaded.vertex(vertex, colored(vertex), flags & BACK_FACING != 0));
            visit(Survivor { vertices: &vertices[..shape.vertex_count()], restarts_stipple: flags & RESTART != 0 });
        }
    }
}
