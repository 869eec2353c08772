//! Evaluators: Bézier curves and patches that give a vertex's attributes (OpenGL 1.5, section 5.1).

use super::group::groups;
use crate::context::enums::*;
use crate::context::error::one_of;
use crate::context::types::GLenum;
use crate::context::{ClientMemory, GlError, Number, Outcome};
use crate::math::Vec4;
use std::array::from_fn;
use std::sync::Arc;

groups! {
    GridGroup {
        /// The segments and the domain of the 1D grid, then of the 2D grid's u and v.
        axes: [(i32, [f32; 2]); 3] = [(1, [0.0, 1.0]); 3],
    }
}

pub const MAX_EVAL_ORDER: usize = 30;
/// The components of each map, in the order of the enums from `GL_MAP1_COLOR_4`.
const SIZES: [usize; 9] = [4, 1, 3, 1, 2, 3, 4, 3, 4];
pub const FIRST_TARGETS: [GLenum; 2] = [GL_MAP1_COLOR_4, GL_MAP2_COLOR_4];
pub const COLOR_MAP: usize = 0;
pub const INDEX_MAP: usize = 1;
pub const NORMAL_MAP: usize = 2;
pub const TEX_COORD_MAPS: [usize; 4] = [6, 5, 4, 3];
pub const VERTEX_MAPS: [usize; 2] = [8, 7];

/// A curve is a patch whose order in v is 1.
pub struct EvaluatorMap {
    /// The dimensions less one, and the index into [`SIZES`].
    place: (usize, usize),
    orders: [usize; 2],
    domains: [[f32; 2]; 2],
    /// With v changing fastest.
    points: Vec<Vec4>,
}

/// `None` stands for a map's initial value.
#[derive(Default)]
pub struct EvaluatorMaps([[Option<Arc<EvaluatorMap>>; 9]; 2]);

fn place_of(target: GLenum) -> Outcome<(usize, usize)> {
    let mut places = FIRST_TARGETS.map(|first| target.wrapping_sub(first) as usize).into_iter().enumerate();
    places.find(|&(_, index)| index < SIZES.len()).ok_or(GlError::UNKNOWN_TARGET)
}

/// The point and the derivative, by de Casteljau's steps.
fn curve(points: impl Iterator<Item = Vec4>, t: f32) -> [Vec4; 2] {
    let mut work = [[0.0; 4]; MAX_EVAL_ORDER];
    let order = work.iter_mut().zip(points).map(|(slot, point)| *slot = point).count();
    debug_assert!(order > 0);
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

impl EvaluatorMap {
    fn initial(place: (usize, usize)) -> Self {
        let point = match place.1 {
            COLOR_MAP | 1 => [1.0; 4],
            NORMAL_MAP => [0.0, 0.0, 1.0, 1.0],
            _ => [0.0, 0.0, 0.0, 1.0],
        };
        Self { place, orders: [1; 2], domains: [[0.0, 1.0]; 2], points: vec![point] }
    }

    /// The point, and its derivatives by u and v.
    pub fn at(&self, coordinates: [f32; 2]) -> [Vec4; 3] {
        let [u, v] = [0, 1]
            .map(|axis| (coordinates[axis] - self.domains[axis][0]) / (self.domains[axis][1] - self.domains[axis][0]));
        let mut rows = [[[0.0; 4]; 2]; MAX_EVAL_ORDER];
        rows.iter_mut()
            .zip(self.points.chunks(self.orders[1]))
            .for_each(|(row, points)| *row = curve(points.iter().copied(), v));
        let [[point, by_u], [by_v, _]] =
            [0, 1].map(|part| curve(rows[..self.orders[0]].iter().map(|row| row[part]), u));
        [point, by_u, by_v]
    }
}

/// The arguments of `glMap1` or `glMap2`: for each axis its domain, stride and order.
pub fn read_map<T: Number>(
    memory: &dyn ClientMemory,
    target: GLenum,
    axes: &[([T; 2], i32, i32)],
    points: *const T,
) -> Outcome<Arc<EvaluatorMap>> {
    let place = place_of(target).ok().filter(|place| place.0 + 1 == axes.len()).ok_or(GlError::UNKNOWN_TARGET)?;
    let (mut map, mut strides, size) = (EvaluatorMap::initial(place), [0; 2], SIZES[place.1]);
    for (axis, &(domain, stride, order)) in axes.iter().enumerate() {
        (map.domains[axis], map.orders[axis], strides[axis]) =
            (domain.map(T::to_float), order as usize, stride as usize);
        GlError::value("the domain is empty").unless(map.domains[axis][0] != map.domains[axis][1])?;
        GlError::value("the order is out of range").unless((1..=MAX_EVAL_ORDER as i32).contains(&order))?;
        GlError::value("the stride is less than a point's size").unless(stride >= size as i32)?;
    }
    let start = |point: usize| point / map.orders[1] * strides[0] + point % map.orders[1] * strides[1];
    let count = map.orders[0] * map.orders[1];
    let bytes = memory
        .read(points as usize, (start(count - 1) + size) * size_of::<T>())
        .ok_or(GlError::value("there are no points"))?;
    let number =
        |index: usize| bytemuck::pod_read_unaligned::<T>(&bytes[index * size_of::<T>()..][..size_of::<T>()]).to_float();
    let points = (0..count)
        .map(|point| from_fn(|i| if i < size { number(start(point) + i) } else { f32::from(i == 3) }))
        .collect();
    Ok(Arc::new(EvaluatorMap { points, ..map }))
}

impl EvaluatorMaps {
    pub fn set(&mut self, map: Arc<EvaluatorMap>) {
        let (dimension, index) = map.place;
        self.0[dimension][index] = Some(map);
    }

    pub fn at(&self, place: (usize, usize)) -> Arc<EvaluatorMap> {
        self.0[place.0][place.1].clone().unwrap_or_else(|| Arc::new(EvaluatorMap::initial(place)))
    }

    pub fn values(&self, target: GLenum, query: GLenum) -> Outcome<Vec<f32>> {
        let map = self.at(place_of(target)?);
        Ok(match one_of(query, &[GL_COEFF, GL_ORDER, GL_DOMAIN])? {
            GL_COEFF => map.points.iter().flat_map(|point| &point[..SIZES[map.place.1]]).copied().collect(),
            GL_ORDER => map.orders[..=map.place.0].iter().map(|&order| order as f32).collect(),
            _ => map.domains[..=map.place.0].as_flattened().to_vec(),
        })
    }
}

impl GridGroup {
    pub fn set(&mut self, axes: &[(i32, [f32; 2])]) -> Outcome {
        GlError::value("a grid needs at least one segment").unless(axes.iter().all(|axis| axis.0 > 0))?;
        self.axes[axes.len() - 1..][..axes.len()].copy_from_slice(axes);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::array::uniform4;
    use proptest::collection::vec;
    use proptest::prelude::*;

    #[test]
    fn a_parabola_has_its_known_point_and_slope() {
        let points = [0.0, 0.0, 1.0].map(|height| [height; 4]);
        assert_eq!(curve(points.into_iter(), 0.5), [[0.25; 4], [1.0; 4]]);
    }

    #[test]
    fn a_patch_takes_its_coordinates_from_its_domain() {
        let points = [[0.0, 0.0], [0.0, 1.0], [1.0, 0.0], [1.0, 1.0]].map(|[x, y]| [x, y, 0.0, 1.0]).to_vec();
        let map = EvaluatorMap { place: (1, 7), orders: [2; 2], domains: [[0.0, 4.0], [2.0, 4.0]], points };
        assert_eq!(map.at([1.0, 3.0]), [[0.25, 0.5, 0.0, 1.0], [1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0]]);
    }

    proptest! {
        #[test]
        fn a_curve_ends_exactly_at_its_outer_control_points(points in vec(uniform4(-1e3_f32..1e3), 1..=MAX_EVAL_ORDER)) {
            let ends = [0.0, 1.0].map(|t| curve(points.iter().copied(), t)[0]);
            prop_assert_eq!(ends, [points[0], points[points.len() - 1]]);
        }
    }
}
