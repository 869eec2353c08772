//! The shapes that turn about the z axis: sphere, cone, cylinder and torus.

use super::mesh::{ShapeMesh, Style, Vertices};
use crate::context::client::{GL_LINE_LOOP, GL_LINE_STRIP};
use std::f32::consts::{PI, TAU};

/// The most that slices times stacks may be.
pub const MAX_FACETS: i64 = 1 << 22;

/// None if there are too few to draw anything, or too many.
fn subdivision(counts: [i32; 2], least: [i32; 2]) -> Option<[u32; 2]> {
    if counts[0] < least[0] || counts[1] < least[1] {
        return None;
    }
    if i64::from(counts[0]) * i64::from(counts[1]) > MAX_FACETS {
        crate::say!("a GLUT shape of {} by {} facets is not drawn: the limit is {MAX_FACETS}", counts[0], counts[1]);
        return None;
    }
    Some(counts.map(|count| count as u32))
}

/// Sines and cosines at the start of each of `steps` parts of an arc.
fn arc(steps: u32, sweep: f32) -> Vec<(f32, f32)> {
    let at = |step: u32| libm::sincos(f64::from(sweep / steps as f32 * step as f32));
    (0..steps).map(at).map(|(sine, cosine)| (sine as f32, cosine as f32)).collect()
}

/// The numbering of a shape's vertices: one on the axis, then rings of `slices` each, then perhaps another.
#[derive(Clone, Copy)]
struct Rings {
    slices: u32,
}

impl Rings {
    fn at(self, ring: u32, slice: u32) -> u32 {
        1 + ring * self.slices + slice
    }

    fn add_loops(self, mesh: &mut ShapeMesh, rings: std::ops::Range<u32>) {
        rings.for_each(|ring| mesh.add_path(GL_LINE_LOOP, (0..self.slices).map(|slice| self.at(ring, slice))));
    }
}

pub fn sphere(style: Style, slices: i32, stacks: i32) -> Option<ShapeMesh> {
    let [slices, stacks] = subdivision([slices, stacks], [1, 2])?;
    let around = arc(slices, -TAU);
    let mut normals = vec![[0.0, 0.0, 1.0]];
    for &(radius, z) in &arc(stacks, PI)[1..] {
        normals.extend(around.iter().map(|(sine, cosine)| [cosine * radius, sine * radius, z]));
    }
    normals.push([0.0, 0.0, -1.0]);
    let mut mesh = ShapeMesh::scalable(Vertices { positions: normals.clone(), normals, tex_coords: Vec::new() });

    let rings = Rings { slices };
    let at = |stack: u32, slice: u32| match stack {
        0 => 0,
        _ => rings.at(stack - 1, if stack == stacks { 0 } else { slice }),
    };
    if style == Style::Solid {
        (0..stacks).for_each(|stack| mesh.add_band(slices, |slice| [at(stack + 1, slice), at(stack, slice)]));
    } else {
        (0..slices).for_each(|slice| mesh.add_path(GL_LINE_STRIP, (0..=stacks).map(|stack| at(stack, slice))));
        rings.add_loops(&mut mesh, 0..stacks - 1);
    }
    Some(mesh)
}

pub fn cone(style: Style, slices: i32, stacks: i32) -> Option<ShapeMesh> {
    let [slices, stacks] = subdivision([slices, stacks], [1, 1])?;
    let around = arc(slices, -TAU);
    let mut mesh = ShapeMesh::new(move |[base, height], vertices| {
        let slant = (height * height + base * base).sqrt();
        vertices.push([0.0; 3], [0.0, 0.0, -1.0]);
        add_ring(vertices, &around, [base, 0.0], [0.0, -1.0]);
        let (mut radius, mut z) = (base, 0.0);
        for _ in 0..=stacks {
            add_ring(vertices, &around, [radius, z], [height / slant, base / slant]);
            (radius, z) = (radius - base / stacks as f32, z + height / stacks as f32);
        }
    });
    add_base_and_wall(&mut mesh, style, Rings { slices }, stacks);
    Some(mesh)
}

pub fn cylinder(style: Style, slices: i32, stacks: i32) -> Option<ShapeMesh> {
    let [slices, stacks] = subdivision([slices, stacks], [1, 1])?;
    let around = arc(slices, -TAU);
    let mut mesh = ShapeMesh::new(move |[radius, height], vertices| {
        vertices.push([0.0; 3], [0.0, 0.0, -1.0]);
        add_ring(vertices, &around, [radius, 0.0], [0.0, -1.0]);
        for stack in 0..=stacks {
            add_ring(vertices, &around, [radius, stack as f32 / stacks as f32 * height], [1.0, 0.0]);
        }
        add_ring(vertices, &around, [radius, height], [0.0, 1.0]);
        vertices.push([0.0, 0.0, height], [0.0, 0.0, 1.0]);
    });
    let rings = Rings { slices };
    add_base_and_wall(&mut mesh, style, rings, stacks);
    match style {
        Style::Solid => mesh.add_band(slices, |slice| [rings.at(stacks + 2, slice), rings.at(stacks + 3, 0)]),
        Style::Wire => rings.add_loops(&mut mesh, stacks + 1..stacks + 2),
    }
    Some(mesh)
}

/// The position and the normal are each a distance from the axis and a z.
fn add_ring(vertices: &mut Vertices, around: &[(f32, f32)], position: [f32; 2], normal: [f32; 2]) {
    for (sine, cosine) in around {
        let turned = |[outwards, z]: [f32; 2]| [cosine * outwards, sine * outwards, z];
        vertices.push(turned(position), turned(normal));
    }
}

/// Ring 0 is the rim of the base, and the wall has the rings from 1 to `stacks + 1`.
fn add_base_and_wall(mesh: &mut ShapeMesh, style: Style, rings: Rings, stacks: u32) {
    if style == Style::Solid {
        mesh.add_band(rings.slices, |slice| [0, rings.at(0, slice)]);
        for ring in 1..=stacks {
            mesh.add_band(rings.slices, |slice| [rings.at(ring, slice), rings.at(ring + 1, slice)]);
        }
    } else {
        for slice in 0..rings.slices {
            mesh.add_path(GL_LINE_STRIP, [rings.at(1, slice), rings.at(stacks + 1, slice)]);
        }
        rings.add_loops(mesh, 1..stacks + 1);
    }
}

pub fn torus(style: Style, sides: i32, rings: i32) -> Option<ShapeMesh> {
    let [sides, rings] = subdivision([sides, rings], [2, 2])?;
    let (around_axis, around_tube) = (arc(rings, TAU), arc(sides, -TAU));
    let mut mesh = ShapeMesh::new(move |[tube, middle], vertices| {
        for &(y, x) in &around_axis {
            for &(up, out) in &around_tube {
                let radius = middle + out * tube;
                vertices.push([x * radius, y * radius, up * tube], [x * out, y * out, up]);
            }
        }
    });
    let at = |ring: u32, side: u32| ring * sides + side % sides;
    if style == Style::Solid {
        (0..sides).for_each(|side| mesh.add_band(rings, |ring| [at(ring, side), at(ring, side + 1)]));
    } else {
        (0..rings).for_each(|ring| mesh.add_path(GL_LINE_LOOP, (0..sides).map(|side| at(ring, side))));
        (0..sides).for_each(|side| mesh.add_path(GL_LINE_LOOP, (0..rings).map(|ring| at(ring, side))));
    }
    Some(mesh)
}
