//! Evaluators: Bézier curves and patches that give a vertex's attributes (OpenGL 1.5, section 5.1).

use super::enums::*;
use super::error::one_of;
use super::types::GLenum;
use super::{ClientMemory, Context, GlError, Number, Outcome};
use crate::math::{Vec4, cross, lerp, normalize};
use crate::pipeline::{COLOR, NORMAL, TEX_COORD};
use std::array::from_fn;
use std::sync::Arc;

pub const MAX_ORDER: usize = 30;
/// Four numbers could otherwise ask for centuries of work.
const MOST_MESH_POINTS: i64 = 1 << 26;
/// The components of each map, in the order of the enums from `GL_MAP1_COLOR_4`.
const SIZES: [usize; 9] = [4, 1, 3, 1, 2, 3, 4, 3, 4];
const FIRST_TARGETS: [GLenum; 2] = [GL_MAP1_COLOR_4, GL_MAP2_COLOR_4];
const COLOR_MAP: usize = 0;
const NORMAL_MAP: usize = 2;
const TEX_COORD_MAPS: [usize; 4] = [6, 5, 4, 3];
const VERTEX_MAPS: [usize; 2] = [8, 7];

/// A curve is a patch whose order in v is 1.
pub struct Map {
    /// The dimensions less one, and the index into [`SIZES`].
    place: (usize, usize),
    orders: [usize; 2],
    domains: [[f32; 2]; 2],
    /// With v changing fastest.
    points: Vec<Vec4>,
}

/// `None` stands for a map's initial value.
#[derive(Default)]
pub struct Maps([[Option<Arc<Map>>; 9]; 2]);

fn place_of(target: GLenum) -> Outcome<(usize, usize)> {
    let mut places = FIRST_TARGETS.map(|first| target.wrapping_sub(first) as usize).into_iter().enumerate();
    places.find(|&(_, index)| index < SIZES.len()).ok_or(GlError::UNKNOWN_TARGET)
}

/// The point and the derivative, by de Casteljau's steps.
fn curve(points: impl Iterator<Item = Vec4>, t: f32) -> [Vec4; 2] {
    let mut work = [[0.0; 4]; MAX_ORDER];
    let order = work.iter_mut().zip(points).map(|(slot, point)| *slot = point).count();
    let mut slope = [0.0; 4];
    for left in (1..order).rev() {
        slope = from_fn(|i| (work[1][i] - work[0][i]) * (order - 1) as f32);
        for i in 0..left {
            // Unlike `lerp`, this gives the very control point at either end, so that patches meet.
            work[i] = from_fn(|k| work[i][k] * (1.0 - t) + work[i + 1][k] * t);
        }
    }
    [work[0], slope]
}

impl Map {
    fn initial(place: (usize, usize)) -> Self {
        let point = match place.1 {
            COLOR_MAP | 1 => [1.0; 4],
            NORMAL_MAP => [0.0, 0.0, 1.0, 1.0],
            _ => [0.0, 0.0, 0.0, 1.0],
        };
        Self { place, orders: [1; 2], domains: [[0.0, 1.0]; 2], points: vec![point] }
    }

    /// The point, and its derivatives by u and v.
    fn at(&self, coordinates: [f32; 2]) -> [Vec4; 3] {
        let [u, v] = [0, 1]
            .map(|axis| (coordinates[axis] - self.domains[axis][0]) / (self.domains[axis][1] - self.domains[axis][0]));
        let mut rows = [[[0.0; 4]; 2]; MAX_ORDER];
        rows.iter_mut()
            .zip(self.points.chunks(self.orders[1]))
            .for_each(|(row, points)| *row = curve(points.iter().copied(), v));
        let [[point, by_u], [by_v, _]] =
            [0, 1].map(|part| curve(rows[..self.orders[0]].iter().map(|row| row[part]), u));
        [point, by_u, by_v]
    }
}

fn check_mesh([i1, i2, j1, j2]: [i32; 4]) -> Outcome {
    let count = |first: i32, last: i32| (i64::from(last) - i64::from(first) + 1).max(0);
    GlError { cause: "the mesh has too many points", ..GlError::OUT_OF_MEMORY }
        .unless(count(i1, i2).saturating_mul(count(j1, j2)) <= MOST_MESH_POINTS)
}

impl Context {
    /// The arguments of `glMap1` or `glMap2`: for each axis its domain, stride and order.
    pub fn read_map<T: Number>(
        memory: &dyn ClientMemory,
        target: GLenum,
        axes: &[([T; 2], i32, i32)],
        points: *const T,
    ) -> Outcome<Arc<Map>> {
        let place = place_of(target).ok().filter(|place| place.0 + 1 == axes.len()).ok_or(GlError::UNKNOWN_TARGET)?;
        let (mut map, mut strides, size) = (Map::initial(place), [0; 2], SIZES[place.1]);
        for (axis, &(domain, stride, order)) in axes.iter().enumerate() {
            (map.domains[axis], map.orders[axis], strides[axis]) =
                (domain.map(T::to_float), order as usize, stride as usize);
            GlError::value("the domain is empty").unless(map.domains[axis][0] != map.domains[axis][1])?;
            GlError::value("the order is out of range").unless((1..=MAX_ORDER as i32).contains(&order))?;
            GlError::value("the stride is less than a point's size").unless(stride >= size as i32)?;
        }
        let start = |point: usize| point / map.orders[1] * strides[0] + point % map.orders[1] * strides[1];
        let count = map.orders[0] * map.orders[1];
        let bytes = memory
            .read(points as usize, (start(count - 1) + size) * size_of::<T>())
            .ok_or(GlError::value("there are no points"))?;
        let number = |index: usize| {
            bytemuck::pod_read_unaligned::<T>(&bytes[index * size_of::<T>()..][..size_of::<T>()]).to_float()
        };
        let points = (0..count)
            .map(|point| from_fn(|i| if i < size { number(start(point) + i) } else { f32::from(i == 3) }))
            .collect();
        Ok(Arc::new(Map { points, ..map }))
    }

    pub fn set_map(&mut self, map: &Outcome<Arc<Map>>) -> Outcome {
        let map = map.clone()?;
        GlError::operation("only the first texture unit has evaluators").unless(self.state.active_texture == 0)?;
        let (dimension, index) = map.place;
        self.maps.0[dimension][index] = Some(map);
        Ok(())
    }

    fn map_at(&self, place: (usize, usize)) -> Arc<Map> {
        self.maps.0[place.0][place.1].clone().unwrap_or_else(|| Arc::new(Map::initial(place)))
    }

    pub fn map_values(&self, target: GLenum, query: GLenum) -> Outcome<Vec<f32>> {
        let map = self.map_at(place_of(target)?);
        Ok(match one_of(query, &[GL_COEFF, GL_ORDER, GL_DOMAIN])? {
            GL_COEFF => map.points.iter().flat_map(|point| &point[..SIZES[map.place.1]]).copied().collect(),
            GL_ORDER => map.orders[..=map.place.0].iter().map(|&order| order as f32).collect(),
            _ => map.domains[..=map.place.0].as_flattened().to_vec(),
        })
    }

    pub fn set_grid(&mut self, axes: &[(i32, [f32; 2])]) -> Outcome {
        GlError::value("a grid needs at least one segment").unless(axes.iter().all(|axis| axis.0 > 0))?;
        self.state.grid.axes[axes.len() - 1..][..axes.len()].copy_from_slice(axes);
        Ok(())
    }

    /// Makes a vertex, and leaves the current values as they are.
    pub fn evaluate<const N: usize>(&mut self, coordinates: [f32; N]) {
        let coordinates = [coordinates[0], coordinates[N - 1]];
        let first_enabled = |context: &Self, indices: &[usize]| {
            let index = indices.iter().find(|&&index| context.is_on(FIRST_TARGETS[N - 1] + index as u32))?;
            Some(context.map_at((N - 1, *index)).at(coordinates))
        };
        let Some([position, by_u, by_v]) = first_enabled(self, &VERTEX_MAPS) else { return };
        let kept = self.immediate.current;
        for (attribute, indices) in [(COLOR, &[COLOR_MAP][..]), (NORMAL, &[NORMAL_MAP]), (TEX_COORD, &TEX_COORD_MAPS)] {
            if let Some([value, ..]) = first_enabled(self, indices) {
                self.set_attribute(attribute, value);
            }
        }
        if N == 2 && self.is_on(GL_AUTO_NORMAL) {
            let [by_u, by_v] = [by_u, by_v].map(|slope| from_fn(|i| slope[i] * position[3] - slope[3] * position[i]));
            let [x, y, z] = normalize(cross(by_u, by_v));
            self.set_attribute(NORMAL, [x, y, z, 1.0]);
        }
        self.vertex(position);
        self.immediate.current = kept;
    }

    pub fn evaluate_grid_point<const N: usize>(&mut self, steps: [i32; N]) {
        self.evaluate::<N>(from_fn(|axis| {
            let (segments, [from, to]) = self.state.grid.axes[N - 1 + axis];
            if steps[axis] == segments { to } else { lerp([from], [to], steps[axis] as f32 / segments as f32)[0] }
        }));
    }

    fn evaluate_run<const N: usize>(&mut self, mode: GLenum, points: impl Iterator<Item = [i32; N]>) -> Outcome {
        if VERTEX_MAPS.iter().all(|&index| !self.is_on(FIRST_TARGETS[N - 1] + index as u32)) {
            return Ok(());
        }
        self.begin(mode)?;
        points.for_each(|steps| self.evaluate_grid_point(steps));
        self.end()
    }

    pub fn evaluate_curve(&mut self, mode: GLenum, [first, last]: [i32; 2]) -> Outcome {
        let mode = if one_of(mode, &[GL_POINT, GL_LINE])? == GL_POINT { GL_POINTS } else { GL_LINE_STRIP };
        check_mesh([first, last, 0, 0])?;
        self.evaluate_run(mode, (first..=last).map(|i| [i]))
    }

    pub fn evaluate_patch(&mut self, mode: GLenum, [i1, i2, j1, j2]: [i32; 4]) -> Outcome {
        let row = |j: i32| (i1..=i2).map(move |i| [i, j]);
        one_of(mode, &[GL_POINT, GL_LINE, GL_FILL])?;
        check_mesh([i1, i2, j1, j2])?;
        match mode {
            _ if i1 > i2 || j1 > j2 => Ok(()),
            GL_POINT => self.evaluate_run(GL_POINTS, (j1..=j2).flat_map(row)),
            GL_LINE => {
                (j1..=j2).try_for_each(|j| self.evaluate_run(GL_LINE_STRIP, row(j)))?;
                (i1..=i2).try_for_each(|i| self.evaluate_run(GL_LINE_STRIP, (j1..=j2).map(|j| [i, j])))
            }
            // The specification has a quad strip here. Mesa's triangles shade a little differently, and we follow them.
            _ => (j1..j2)
                .try_for_each(|j| self.evaluate_run(GL_TRIANGLE_STRIP, row(j).flat_map(|[i, j]| [[i, j], [i, j + 1]]))),
        }
    }
}
