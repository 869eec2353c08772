//! Takes a batch as far as clipping and culling, at once and on this thread: for feedback, selection and the raster
//! position.

use super::Shape;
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
    let mut router = Router::default();
    router.is_exact = true;
    for run in &batch.runs {
        let Some((shape, primitives, base)) = batch.primitives_of(run) else { continue };
        let state = &batch.raster_states[run.state as usize].primitive;
        for &[a, b, c, flags] in primitives {
            router.route(shaded, state, shape, [a + base, b + base, c + base, flags]);
            for (shape, [a, b, provoking, flags]) in router.ready.drain(..) {
                let count = [Shape::Points, Shape::Lines].iter().position(|&other| other == shape).unwrap_or(2) + 1;
                let colored = |vertex: u32| if state.is_flat { provoking } else { vertex };
                let vertices =
                    [a, b, provoking].map(|vertex| shaded.vertex(vertex, colored(vertex), flags & BACK_FACING != 0));
                visit(Survivor { vertices: &vertices[..count], restarts_stipple: flags & RESTART != 0 });
            }
        }
    }
}
