//! Draws the pieces of a shape, or evaluates them for the program's callbacks.

use super::mesh::DomainPoint;
use super::shape::BezierPiece;
use super::spline::{Bezier, Point, mix};
use super::target::{MapRole, role_of};
use crate::context::{ClientMemory, client as gl};
use crate::glu::vector::cross;
use crate::math::float_mode;
use std::array::from_fn;

/// OpenGL's evaluators do the drawing, so `GL_AUTO_NORMAL` and the program's own maps apply, in display lists too.
pub fn draw(pieces: &[BezierPiece], is_surface: bool, polygon_mode: u32) {
    let _mode = float_mode::Guard::enter();
    gl::glPushAttrib(gl::GL_EVAL_BIT | gl::GL_POLYGON_BIT);
    gl::glPolygonMode(gl::GL_FRONT_AND_BACK, polygon_mode);
    for piece in pieces {
        for map in &piece.maps {
            load(map, is_surface);
            gl::glEnable(map.target);
        }
        for (mode, vertices) in &piece.primitives {
            gl::glBegin(*mode);
            for &[u, v] in vertices {
                if is_surface { gl::glEvalCoord2f(u as f32, v as f32) } else { gl::glEvalCoord1f(u as f32) }
            }
            gl::glEnd();
        }
    }
    gl::glPopAttrib();
}

/// Control points, read as if they were a program's.
struct ControlMemory(Vec<f32>);

impl ClientMemory for ControlMemory {
    fn read(&self, _: usize, len: usize) -> Option<&[u8]> {
        bytemuck::cast_slice(&self.0).get(..len)
    }

    fn write(&self, _: usize, _: usize, _: &mut dyn FnMut(&mut [u8])) {}
}

/// `glMap1f` or `glMap2f`.
fn load(piece: &Bezier, is_surface: bool) {
    let points = ControlMemory(piece.points.as_flattened().iter().map(|&value| value as f32).collect());
    let strides = [4 * piece.orders[1] as i32, 4];
    let axes = [0, 1].map(|i| (piece.ranges[i].map(|end| end as f32), strides[i], piece.orders[i] as i32));
    gl::map(piece.target, &axes[..=usize::from(is_surface)], &points, points.0.as_ptr());
}

/// The values at a vertex, for the maps that the shape has.
pub struct Evaluated {
    pub position: [f32; 4],
    pub normal: Option<[f32; 4]>,
    pub color: Option<[f32; 4]>,
    pub tex_coord: Option<[f32; 4]>,
}

pub struct Evaluator<'a> {
    maps: &'a [Bezier],
    /// The position and its derivatives, if normals are to come from them.
    surface: Option<(&'a Bezier, [Bezier; 2])>,
}

fn find(maps: &[Bezier], role: MapRole) -> Option<&Bezier> {
    maps.iter().rfind(|map| role_of(map.target) == Some(role))
}

impl<'a> Evaluator<'a> {
    pub fn new(piece: &'a BezierPiece, makes_normals: bool) -> Self {
        let _mode = float_mode::Guard::enter();
        let positions = find(&piece.maps, MapRole::Position).filter(|_| makes_normals);
        Self { maps: &piece.maps, surface: positions.map(|map| (map, [map.derivative(0), map.derivative(1)])) }
    }

    pub fn at(&self, parameters: DomainPoint) -> Evaluated {
        let _mode = float_mode::Guard::enter();
        let value = |role| find(self.maps, role).map(|map| map.at(parameters));
        let single = |point: Point| point.map(|value| value as f32);
        let position = value(MapRole::Position).unwrap_or_default();
        Evaluated {
            position: single(position.map(|value| value / position[3])),
            normal: value(MapRole::Normal).or_else(|| self.normal(parameters)).map(single),
            color: value(MapRole::Color).map(single),
            tex_coord: value(MapRole::TexCoord).map(single),
        }
    }

    fn normal(&self, parameters: DomainPoint) -> Option<Point> {
        let (positions, derivatives) = self.surface.as_ref()?;
        // Where a side shrinks to a point, as at a pole, the normal exists only a little way in.
        let at = mix(parameters, positions.ranges.map(|[from, to]| (from + to) / 2.0), 1e-7);
        let position = positions.at(at);
        let [along_u, along_v] = derivatives.each_ref().map(|derivative| {
            let change = derivative.at(at);
            from_fn(|i| change[i] * position[3] - position[i] * change[3])
        });
        let [x, y, z] = cross(along_u, along_v);
        let length = libm::sqrt(x * x + y * y + z * z).max(f64::MIN_POSITIVE);
        Some([x / length, y / length, z / length, 0.0])
    }
}
