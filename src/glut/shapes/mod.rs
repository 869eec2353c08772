//! GLUT's shapes, with freeglut's vertices and order of primitives.
//!
//! Programs draw the same few shapes thousands of times a frame, often in many sizes. So each thread keeps the
//! meshes that it drew last, and a new size only places their vertices anew, with no trigonometry.

mod mesh;
mod polyhedra;
mod round;
mod tea_set;

pub use mesh::{SHOWS_NORMALS, Style};
pub use polyhedra::{Polyhedron, draw_sponge};
pub use tea_set::TeaSet;

use crate::context::client as gl;
use crate::fault::contained;
use crate::math::float_mode;
use mesh::ShapeMesh;
use std::cell::Cell;

const MAX_CACHED_MESHES: usize = 64;
/// About 16 MB.
const MAX_CACHED_VERTICES: usize = 1 << 18;

#[derive(Clone, Copy, PartialEq)]
pub enum GlutShape {
    Sphere { slices: i32, stacks: i32 },
    Cone { slices: i32, stacks: i32 },
    Cylinder { slices: i32, stacks: i32 },
    Torus { sides: i32, rings: i32 },
    Polyhedron(Polyhedron),
    TeaSet(TeaSet),
}

thread_local! {
    /// The most recently drawn comes last.
    static CACHE: Cell<Vec<(GlutShape, Style, Box<ShapeMesh>)>> = const { Cell::new(Vec::new()) };
}

/// `sizes` are the shape's lengths in the order of GLUT's arguments. A shape that has one ignores the second.
pub fn draw(shape: GlutShape, style: Style, sizes: [f64; 2]) {
    let _mode = float_mode::Guard::enter();
    // An exit handler may draw after the thread's storage has gone.
    let mut cache = CACHE.try_with(Cell::take).unwrap_or_default();
    let found = cache.iter().rposition(|entry| (entry.0, entry.1) == (shape, style));
    if let Some(mut mesh) = found.map(|at| cache.remove(at).2).or_else(|| build_if_affordable(shape, style)) {
        mesh.draw(sizes.map(|size| size as f32));
        cache.push((shape, style, mesh));
    }
    while found.is_none()
        && (cache.len() > MAX_CACHED_MESHES
            || cache.iter().map(|entry| entry.2.vertex_count()).sum::<usize>() > MAX_CACHED_VERTICES)
    {
        cache.remove(0);
    }
    let _ = CACHE.try_with(|kept| kept.set(cache));
}

fn build_if_affordable(shape: GlutShape, style: Style) -> Option<Box<ShapeMesh>> {
    if !crate::heap::has_room_for(shape.max_bytes()) {
        gl::report_lack_of_memory("a GLUT shape");
        return None;
    }
    contained(|| build(shape, style).map(Box::new)).flatten()
}

impl GlutShape {
    /// The most that building and drawing its mesh takes.
    fn max_bytes(self) -> usize {
        /// Its position, its normal, its indices and the line that shows its normal, in vectors that double.
        const BYTES_A_VERTEX: i64 = 256;
        let [around, along] = match self {
            Self::Sphere { slices, stacks } | Self::Cone { slices, stacks } | Self::Cylinder { slices, stacks } => {
                [slices, stacks]
            }
            Self::Torus { sides, rings } => [sides, rings],
            Self::Polyhedron(_) | Self::TeaSet(_) => [0; 2],
        }
        .map(|count| i64::from(count.max(0)));
        // What is over the limit is refused with a message of its own.
        if around * along > round::MAX_FACETS { 0 } else { (BYTES_A_VERTEX * around * (along + 3)) as usize }
    }
}

fn build(shape: GlutShape, style: Style) -> Option<ShapeMesh> {
    match shape {
        GlutShape::Sphere { slices, stacks } => round::sphere(style, slices, stacks),
        GlutShape::Cone { slices, stacks } => round::cone(style, slices, stacks),
        GlutShape::Cylinder { slices, stacks } => round::cylinder(style, slices, stacks),
        GlutShape::Torus { sides, rings } => round::torus(style, sides, rings),
        GlutShape::Polyhedron(polyhedron) => Some(polyhedron.mesh(style)),
        GlutShape::TeaSet(piece) => Some(piece.mesh(style)),
    }
}
