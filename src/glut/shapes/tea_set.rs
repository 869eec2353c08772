//! Newell's teapot, cup and spoon, from bicubic Bézier patches. They stand along y.

use super::mesh::{ShapeMesh, Style, Vertices};
use crate::context::client::GL_LINE_STRIP;
use crate::math::{Vec3, cross, normalize};
use std::array::from_fn;

/// The first patches of the pot and the cup are each a quarter of a turn. The rest are halves of handles and spout.
const TURNED_PATCHES: usize = 6;
/// The teapot's patches whose first row shrinks to a point on the axis, where the normal cannot be computed.
const LID_KNOB: usize = 3;
const BOTTOM: usize = 5;

#[derive(Clone, Copy, PartialEq)]
pub enum TeaSet {
    Pot,
    Cup,
    Spoon,
}

type Patch = [[Vec3; 4]; 4];
/// Positions and normals, row after row.
type PatchSamples = Vec<[Vec3; 2]>;

impl TeaSet {
    /// For size 1, centred in height.
    fn patches(self) -> impl Iterator<Item = Patch> {
        let (file, middle, scale): (&[u8], f32, f32) = match self {
            Self::Pot => (include_bytes!("../data/teapot.bin"), 1.575, 0.5),
            Self::Cup => (include_bytes!("../data/teacup.bin"), 1.5121, 0.2),
            Self::Spoon => (include_bytes!("../data/teaspoon.bin"), -0.0315, 0.2),
        };
        let point = move |floats: &[[u8; 4]]| {
            let [x, y, z] = from_fn(|i| f32::from_le_bytes(floats[i]));
            [x, z - middle, -y].map(|value| value * scale)
        };
        let patches = file.as_chunks().0.chunks_exact(16 * 3);
        patches.map(move |floats| from_fn(|row| from_fn(|column| point(&floats[3 * (4 * row + column)..]))))
    }

    fn grids(self, samples: usize) -> Vec<PatchSamples> {
        let mut grids = Vec::new();
        for (number, patch) in self.patches().enumerate() {
            let mut grid = evaluate(&patch, samples);
            if self == Self::Pot && matches!(number, LID_KNOB | BOTTOM) {
                let normal = [0.0, if number == BOTTOM { -1.0 } else { 1.0 }, 0.0];
                grid[..samples].iter_mut().for_each(|vertex| vertex[1] = normal);
            }
            grids.push(grid.clone());
            if self != Self::Spoon && number < TURNED_PATCHES {
                for _ in 1..4 {
                    grid.iter_mut().for_each(|vertex| *vertex = vertex.map(|[x, y, z]| [z, y, -x]));
                    grids.push(grid.clone());
                }
            } else if self != Self::Spoon {
                // The rows go backwards, so that the mirror image faces the same way.
                let vertices = grid.chunks(samples).rev().flatten();
                grids.push(vertices.map(|vertex| vertex.map(|[x, y, z]| [x, y, -z])).collect());
            }
        }
        grids
    }

    pub(super) fn mesh(self, style: Style) -> ShapeMesh {
        let samples: u32 = if style == Style::Solid { 8 } else { 10 };
        let grids = self.grids(samples as usize);
        let mut unit = Vertices::default();
        for (index, &[position, normal]) in grids.iter().flat_map(|grid| (0..).zip(grid)) {
            unit.push(position, normal);
            if style == Style::Solid {
                unit.tex_coords.push([index / samples, index % samples].map(|step| step as f32 / (samples - 1) as f32));
            }
        }
        let mut mesh = ShapeMesh::scalable(unit);
        let starts = (0..grids.len() as u32).map(|grid| grid * samples * samples);
        if style == Style::Solid {
            for row in starts.flat_map(|start| (0..samples - 1).map(move |row| start + row * samples)) {
                for (here, below) in (row..row + samples - 1).map(|here| (here, here + samples)) {
                    mesh.add_triangles([here, below, below + 1, here, below + 1, here + 1]);
                }
            }
        } else {
            for (across, along) in [(1, samples), (samples, 1)] {
                for first in starts.clone().flat_map(|start| (0..samples).map(move |line| start + line * across)) {
                    mesh.add_path(GL_LINE_STRIP, (0..samples).map(|step| first + step * along));
                }
            }
        }
        mesh
    }
}

fn evaluate(patch: &Patch, samples: usize) -> PatchSamples {
    let blend = |weights: [f32; 4], points: [Vec3; 4]| from_fn(|i| (0..4).map(|k| weights[k] * points[k][i]).sum());
    let basis = |step: usize| {
        let t = step as f32 / (samples - 1) as f32;
        let s = 1.0 - t;
        let values = [s * s * s, 3.0 * t * s * s, 3.0 * t * t * s, t * t * t];
        (values, [-3.0 * s * s, 3.0 * s * s - 6.0 * t * s, 6.0 * t * s - 3.0 * t * t, 3.0 * t * t])
    };
    let vertex = |index: usize| {
        let ((down, down_slopes), (across, across_slopes)) = (basis(index / samples), basis(index % samples));
        let column = patch.map(|row| blend(across, row));
        let tangent = blend(down, patch.map(|row| blend(across_slopes, row)));
        [blend(down, column), normalize(cross(tangent, blend(down_slopes, column)))]
    };
    (0..samples * samples).map(vertex).collect()
}
