//! A shape's vertices and primitives, joined so that one call draws them.

use crate::context::client::{self as gl, MeshArrays};
use crate::fault::contained;
use crate::math::Vec3;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering;

#[derive(Default)]
pub struct Vertices {
    pub positions: Vec<Vec3>,
    pub normals: Vec<Vec3>,
    pub tex_coords: Vec<[f32; 2]>,
}

impl Vertices {
    pub fn push(&mut self, position: Vec3, normal: Vec3) {
        self.positions.push(position);
        self.normals.push(normal);
    }

    pub fn clear(&mut self) {
        self.positions.clear();
        self.normals.clear();
        self.tex_coords.clear();
    }
}

/// `GLUT_GEOMETRY_VISUALIZE_NORMALS` of the current window: solid shapes show their normals as lines.
pub static SHOWS_NORMALS: AtomicBool = AtomicBool::new(false);

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Solid,
    Wire,
}

/// Adds a shape's vertices, for the given sizes.
type PlaceVertices = dyn Fn([f32; 2], &mut Vertices);

pub struct ShapeMesh {
    place: Box<PlaceVertices>,
    placed_for: Option<[f32; 2]>,
    vertices: Vertices,
    triangles: Vec<u32>,
    /// All the lines, as separate segments.
    segments: Vec<u32>,
    /// The same lines as strips and loops, along which a stipple pattern runs on.
    paths: Vec<(u32, Vec<u32>)>,
}

impl ShapeMesh {
    pub fn new(place: impl Fn([f32; 2], &mut Vertices) + 'static) -> Self {
        let (vertices, triangles, segments, paths) = Default::default();
        Self { place: Box::new(place), placed_for: None, vertices, triangles, segments, paths }
    }

    /// A shape that only grows with its first size.
    pub fn scalable(unit: Vertices) -> Self {
        Self::new(move |[size, _], vertices| {
            vertices.positions.extend(unit.positions.iter().map(|position| position.map(|value| value * size)));
            vertices.normals.extend_from_slice(&unit.normals);
            vertices.tex_coords.extend_from_slice(&unit.tex_coords);
        })
    }

    pub fn vertex_count(&self) -> usize {
        self.vertices.positions.len()
    }

    pub fn add_triangles(&mut self, indices: impl IntoIterator<Item = u32>) {
        self.triangles.extend(indices);
    }

    /// A closed triangle strip over `count` pairs of vertices. Each triangle ends on the vertex that it would in
    /// the strip, for flat shading.
    pub fn add_band(&mut self, count: u32, pair: impl Fn(u32) -> [u32; 2]) {
        for step in 0..count {
            let ([a, b], [c, d]) = (pair(step), pair((step + 1) % count));
            self.triangles.extend([a, b, c, c, b, d]);
        }
    }

    /// `mode` is `GL_LINE_STRIP` or `GL_LINE_LOOP`.
    pub fn add_path(&mut self, mode: u32, indices: impl IntoIterator<Item = u32>) {
        let indices: Vec<u32> = indices.into_iter().collect();
        self.segments.extend(indices.windows(2).flatten());
        if let (gl::GL_LINE_LOOP, &[first, .., last]) = (mode, &indices[..]) {
            self.segments.extend([last, first]);
        }
        self.paths.push((mode, indices));
    }

    pub fn draw(&mut self, sizes: [f32; 2]) {
        if self.placed_for.replace(sizes) != Some(sizes) {
            self.vertices.clear();
            if contained(|| (self.place)(sizes, &mut self.vertices)).is_none() {
                self.placed_for = None;
                return;
            }
        }
        self.draw_with(&self.vertices);
    }

    /// Draws these primitives between other vertices.
    pub fn draw_with(&self, Vertices { positions, normals, tex_coords }: &Vertices) {
        let arrays = MeshArrays { positions, normals, tex_coords };
        if self.paths.is_empty() {
            gl::draw_mesh(gl::GL_TRIANGLES, arrays, &self.triangles);
            if SHOWS_NORMALS.load(Ordering::Relaxed) {
                show_normals(arrays);
            }
        } else if may_be_stippled() {
            self.paths.iter().for_each(|(mode, indices)| gl::draw_mesh(*mode, arrays, indices));
        } else {
            gl::draw_mesh(gl::GL_LINES, arrays, &self.segments);
        }
    }
}

/// A display list may be called under any state.
fn may_be_stippled() -> bool {
    gl::glIsEnabled(gl::GL_LINE_STIPPLE) != 0 || gl::get_integer(gl::GL_LIST_INDEX) != 0
}

/// Lines of a quarter of each normal, in the complement of the current colour.
fn show_normals(arrays: MeshArrays<'_>) {
    let line = |(&from, normal): (&Vec3, &Vec3)| [from, std::array::from_fn(|i| from[i] + normal[i] / 4.0)];
    let ends: Vec<Vec3> = arrays.positions.iter().zip(arrays.normals).flat_map(line).collect();
    let indices: Vec<u32> = (0..ends.len() as u32).collect();
    let [red, green, blue, alpha] = gl::get(gl::GL_CURRENT_COLOR);
    gl::glColor4d(1.0 - red, 1.0 - green, 1.0 - blue, alpha);
    gl::draw_mesh(gl::GL_LINES, MeshArrays { positions: &ends, ..Default::default() }, &indices);
    gl::glColor4d(red, green, blue, alpha);
}
