//! The flat-faced shapes, and the Sierpinski sponge of tetrahedra.

use super::mesh::{ShapeMesh, Style, Vertices};
use crate::context::client::GL_LINE_LOOP;
use crate::math::{Vec3, cross, float_mode, normalize};
use std::array::from_fn;

/// Sixteen million tetrahedra.
const MAX_SPONGE_LEVELS: i32 = 12;
/// A sponge is drawn in pieces of up to this many levels, so its memory is bounded.
const LEVELS_IN_A_PIECE: i32 = 4;

#[derive(Clone, Copy, PartialEq)]
pub enum Polyhedron {
    Tetrahedron,
    Cube,
    Octahedron,
    Dodecahedron,
    Icosahedron,
    RhombicDodecahedron,
}

impl Polyhedron {
    /// Each word is a face, anticlockwise from outside. Its letters count through `corners`, from `a`.
    fn faces(self) -> &'static str {
        match self {
            Self::Tetrahedron => "bdc acd adb abc",
            Self::Cube => "abcd adef afgb bghc hedc ehgf",
            Self::Octahedron => "abc afb ace aef dcb dbf dec dfe",
            Self::Dodecahedron => "abcde fghij kldcm noihp dlqre cbstm hgrqp iotsj rgfae qlknp sbafj tonkm",
            Self::Icosahedron => "abc acd ade aef afb bic chd dge ekf fjb bji cih dhg egk fkj ljk lij lhi lgh lkg",
            Self::RhombicDodecahedron => "abfc acgd adhe aeib fkgc glhd hmie ijfb fjnk gknl hlnm imnj",
        }
    }

    #[rustfmt::skip]
    fn corners(self) -> Vec<Vec3> {
        const GOLDEN: f32 = 1.618_034;
        match self {
            Self::Tetrahedron => {
                let (x, y, z) = (-1.0 / 3.0, 2f32.sqrt() / 3.0, (2f32 / 3.0).sqrt());
                vec![[1.0, 0.0, 0.0], [x, 2.0 * y, 0.0], [x, -y, z], [x, -y, -z]]
            }
            Self::Cube => {
                let h = 0.5;
                vec![[h, h, h], [-h, h, h], [-h, -h, h], [h, -h, h], [h, -h, -h], [h, h, -h], [-h, h, -h], [-h, -h, -h]]
            }
            Self::Octahedron => {
                (0..6).map(|i| from_fn(|axis| if axis != i % 3 { 0.0 } else if i < 3 { 1.0 } else { -1.0 })).collect()
            }
            Self::Dodecahedron => {
                let (l, s) = (GOLDEN, GOLDEN - 1.0);
                vec![
                    [0.0, l, s], [-1.0, 1.0, 1.0], [-s, 0.0, l], [s, 0.0, l], [1.0, 1.0, 1.0],
                    [0.0, l, -s], [1.0, 1.0, -1.0], [s, 0.0, -l], [-s, 0.0, -l], [-1.0, 1.0, -1.0],
                    [0.0, -l, s], [1.0, -1.0, 1.0], [-1.0, -1.0, 1.0], [0.0, -l, -s], [-1.0, -1.0, -1.0],
                    [1.0, -1.0, -1.0], [l, -s, 0.0], [l, s, 0.0], [-l, s, 0.0], [-l, -s, 0.0],
                ]
            }
            Self::Icosahedron => {
                // Two pentagons between the poles on the x axis, one the other's mirror image in x and y.
                let x = 0.2f32.sqrt();
                let pentagon = |side: f32| (0..5).map(move |i| {
                    let (sine, cosine) = libm::sincos(f64::from(i) * std::f64::consts::TAU / 5.0);
                    [side * x, side * 2.0 * x * cosine as f32, 2.0 * x * sine as f32]
                });
                [[1.0, 0.0, 0.0]].into_iter().chain(pentagon(1.0)).chain(pentagon(-1.0)).chain([[-1.0, 0.0, 0.0]]).collect()
            }
            Self::RhombicDodecahedron => {
                let r = std::f32::consts::FRAC_1_SQRT_2;
                vec![
                    [0.0, 0.0, 1.0], [r, 0.0, 0.5], [0.0, r, 0.5], [-r, 0.0, 0.5], [0.0, -r, 0.5],
                    [r, r, 0.0], [-r, r, 0.0], [-r, -r, 0.0], [r, -r, 0.0],
                    [r, 0.0, -0.5], [0.0, r, -0.5], [-r, 0.0, -0.5], [0.0, -r, -0.5], [0.0, 0.0, -1.0],
                ]
            }
        }
    }

    /// Every face has vertices of its own, for its normal.
    fn vertices(self) -> Vertices {
        let corners = self.corners();
        let mut vertices = Vertices::default();
        for face in self.faces().split(' ') {
            let points: Vec<Vec3> = face.bytes().map(|letter| corners[usize::from(letter - b'a')]).collect();
            let side = |to: usize| from_fn(|i| points[to][i] - points[0][i]);
            let normal = cross(side(1), side(2));
            // freeglut leaves these normals short, and lit pictures show it.
            let is_short = self == Self::Icosahedron || (self == Self::RhombicDodecahedron && normal[2] != 0.0);
            points.iter().for_each(|&point| vertices.push(point, if is_short { normal } else { normalize(normal) }));
        }
        vertices
    }

    pub(super) fn mesh(self, style: Style) -> ShapeMesh {
        let vertices = self.vertices();
        let face_count = self.faces().split(' ').count();
        let corners_of_a_face = vertices.positions.len() / face_count;
        let mut mesh = ShapeMesh::scalable(vertices);
        add_faces(&mut mesh, style, face_count as u32, corners_of_a_face as u32);
        mesh
    }
}

fn add_faces(mesh: &mut ShapeMesh, style: Style, count: u32, corners: u32) {
    let triangles: &[u32] = match corners {
        3 => &[0, 1, 2],
        4 => &[0, 1, 2, 0, 2, 3],
        _ => &[0, 1, 2, 0, 2, 4, 4, 2, 3],
    };
    for first in (0..count).map(|face| face * corners) {
        match style {
            Style::Solid => mesh.add_triangles(triangles.iter().map(|corner| first + corner)),
            Style::Wire => mesh.add_path(GL_LINE_LOOP, first..first + corners),
        }
    }
}

pub fn draw_sponge(style: Style, levels: i32, offset: [f64; 3], scale: f64) {
    if levels > MAX_SPONGE_LEVELS {
        crate::say!("a Sierpinski sponge of {levels} levels is not drawn: the limit is {MAX_SPONGE_LEVELS}");
    }
    if !(0..=MAX_SPONGE_LEVELS).contains(&levels) {
        return;
    }
    let _mode = float_mode::Guard::enter();
    let (corners, unit) = (Polyhedron::Tetrahedron.corners(), Polyhedron::Tetrahedron.vertices());
    let in_a_piece = 1 << (2 * levels.min(LEVELS_IN_A_PIECE));
    let mut piece = ShapeMesh::scalable(Vertices::default());
    add_faces(&mut piece, style, 4 * in_a_piece, 3);
    let mut vertices = Vertices::default();
    for number in 0..1u32 << (2 * levels) {
        // Each digit of the number in base 4 chooses a corner to move towards.
        let (mut center, mut size) = (offset, scale as f32);
        for level in (0..levels).rev() {
            size /= 2.0;
            let corner = corners[(number >> (2 * level)) as usize % 4];
            center = from_fn(|i| center[i] + f64::from(size * corner[i]));
        }
        for (position, &normal) in unit.positions.iter().zip(&unit.normals) {
            vertices.push(from_fn(|i| center[i] as f32 + size * position[i]), normal);
        }
        if (number + 1) % in_a_piece == 0 {
            piece.draw_with(&vertices);
            vertices.clear();
        }
    }
}
