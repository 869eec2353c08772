//! Cameras, projections, and the way between object and window coordinates.
//!
//! Each function keeps to the precision that other GLUs use for it, single or double, so that pixels agree.

use crate::context::client as gl;
use crate::math::float_mode::with_default;
use crate::math::{cross, normalize};
use std::array::from_fn;

/// Column-major, as OpenGL's.
pub type Matrix = [f64; 16];

pub fn look_at(eye: [f64; 3], center: [f64; 3], up: [f64; 3]) {
    with_default(|| {
        let forward = normalize(from_fn(|i| (center[i] - eye[i]) as f32));
        let side = normalize(cross(forward, up.map(|component| component as f32)));
        let up = cross(side, forward);
        let mut rotation = [0.0; 16];
        for i in 0..3 {
            rotation[4 * i..4 * i + 3].copy_from_slice(&[side[i], up[i], -forward[i]]);
        }
        rotation[15] = 1.0;
        gl::glMultMatrixf(rotation);
        gl::glTranslated(-eye[0], -eye[1], -eye[2]);
    });
}

/// A frustum with no width, height or depth leaves the matrix as it is.
pub fn perspective(field_of_view: f64, aspect: f64, near: f64, far: f64) {
    with_default(|| {
        let (sine, cosine) = libm::sincos(field_of_view / 2.0 * std::f64::consts::PI / 180.0);
        let depth = far - near;
        if depth == 0.0 || sine == 0.0 || aspect == 0.0 {
            return;
        }
        let mut matrix = [0.0; 16];
        matrix[5] = cosine / sine;
        matrix[0] = matrix[5] / aspect;
        matrix[10] = -(far + near) / depth;
        matrix[11] = -1.0;
        matrix[14] = -2.0 * near * far / depth;
        gl::glMultMatrixd(matrix);
    });
}

pub fn pick(center: [f64; 2], size: [f64; 2], viewport: [i32; 4]) {
    with_default(|| {
        if size[0] <= 0.0 || size[1] <= 0.0 {
            return;
        }
        let viewport = viewport.map(f64::from);
        let shift = |i: usize| ((viewport[2 + i] - 2.0 * (center[i] - viewport[i])) / size[i]) as f32;
        gl::glTranslatef(shift(0), shift(1), 0.0);
        gl::glScalef((viewport[2] / size[0]) as f32, (viewport[3] / size[1]) as f32, 1.0);
    });
}

/// All that lies between object and window coordinates.
#[derive(Clone, Copy)]
pub struct View {
    pub model_view: Matrix,
    pub projection: Matrix,
    pub viewport: [i32; 4],
}

impl View {
    pub fn current() -> Self {
        Self {
            model_view: gl::get(gl::GL_MODELVIEW_MATRIX),
            projection: gl::get(gl::GL_PROJECTION_MATRIX),
            viewport: gl::get(gl::GL_VIEWPORT).map(|value| value as i32),
        }
    }

    pub fn to_clip(&self, object: [f64; 4]) -> [f64; 4] {
        transform(&self.projection, transform(&self.model_view, object))
    }

    /// None for a point in the plane of the eye.
    pub fn project(&self, [x, y, z]: [f64; 3]) -> Option<[f64; 3]> {
        with_default(|| {
            let [x, y, z] = divide(self.to_clip([x, y, z, 1.0]))?.map(|ndc| ndc * 0.5 + 0.5);
            let [left, bottom, width, height] = self.viewport.map(f64::from);
            Some([x * width + left, y * height + bottom, z])
        })
    }

    /// None if the matrices are singular or the point is at infinity.
    pub fn unproject(&self, window: [f64; 3]) -> Option<[f64; 3]> {
        with_default(|| divide(self.unproject_homogeneous(window, 1.0, [0.0, 1.0])?))
    }

    pub fn unproject_homogeneous(&self, [x, y, z]: [f64; 3], w: f64, [near, far]: [f64; 2]) -> Option<[f64; 4]> {
        with_default(|| {
            let [left, bottom, width, height] = self.viewport.map(f64::from);
            let unit = [(x - left) / width, (y - bottom) / height, (z - near) / (far - near)];
            let [x, y, z] = unit.map(|value| value * 2.0 - 1.0);
            let columns = from_fn(|i| transform(&self.projection, from_fn(|row| self.model_view[4 * i + row])));
            solve(columns, [x, y, z, w]).filter(|object| object[3] != 0.0)
        })
    }
}

fn transform(matrix: &Matrix, v: [f64; 4]) -> [f64; 4] {
    from_fn(|row| (0..4).map(|column| v[column] * matrix[4 * column + row]).sum())
}

fn divide([x, y, z, w]: [f64; 4]) -> Option<[f64; 3]> {
    (w != 0.0).then(|| [x / w, y / w, z / w])
}

/// The vector that the matrix takes to `image`, by Gauss-Jordan elimination with partial pivoting.
fn solve(columns: [[f64; 4]; 4], image: [f64; 4]) -> Option<[f64; 4]> {
    let mut rows: [[f64; 5]; 4] = from_fn(|row| from_fn(|column| columns.get(column).unwrap_or(&image)[row]));
    for column in 0..4 {
        let largest = (column..4).max_by(|&a, &b| rows[a][column].abs().total_cmp(&rows[b][column].abs()))?;
        rows.swap(column, largest);
        let pivot = rows[column];
        if pivot[column] == 0.0 {
            return None;
        }
        for row in (0..4).filter(|&row| row != column) {
            let factor = rows[row][column] / pivot[column];
            rows[row] = from_fn(|i| rows[row][i] - factor * pivot[i]);
        }
    }
    Some(from_fn(|row| rows[row][4] / rows[row][row]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    const IDENTITY: Matrix = [1., 0., 0., 0., 0., 1., 0., 0., 0., 0., 1., 0., 0., 0., 0., 1.];
    /// From -1 to 1 across, and from 1 to 3 deep.
    const FRUSTUM: Matrix = [1., 0., 0., 0., 0., 1., 0., 0., 0., 0., -2., -1., 0., 0., -3., 0.];
    const VIEW: View = View { model_view: IDENTITY, projection: FRUSTUM, viewport: [10, 20, 640, 480] };

    #[test]
    fn the_frustums_corners_are_the_viewports() {
        assert_eq!(VIEW.project([-1.0, -1.0, -1.0]), Some([10.0, 20.0, 0.0]));
        assert_eq!(VIEW.project([3.0, 3.0, -3.0]), Some([650.0, 500.0, 1.0]));
    }

    #[test]
    fn the_eyes_plane_and_a_singular_matrix_have_no_answer() {
        assert_eq!(VIEW.project([1.0, 2.0, 0.0]), None);
        assert_eq!(View { model_view: [0.0; 16], ..VIEW }.unproject([1.0, 2.0, 0.5]), None);
    }

    proptest! {
        #[test]
        fn unprojecting_undoes_projecting(x in -9.0..9.0, y in -9.0..9.0, z in -9.0..-1.0, shear in -2.0..2.0) {
            let mut view = VIEW;
            view.model_view[4] = shear;
            let back = view.unproject(view.project([x, y, z]).unwrap()).unwrap();
            prop_assert!(back.iter().zip([x, y, z]).all(|(back, given)| (back - given).abs() < 1e-9), "{back:?}");
        }
    }
}
