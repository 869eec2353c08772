//! 4x4 matrices as OpenGL has them: column-major, applied to column vectors.

use super::{Vec3, Vec4, cross, xyz};
use std::array::from_fn;
use std::ops::Mul;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mat4 {
    pub columns: [Vec4; 4],
}

impl Default for Mat4 {
    fn default() -> Self {
        Self::IDENTITY
    }
}

impl Mat4 {
    pub const IDENTITY: Self = Self::scaling([1.0; 3]);

    pub fn from_array(elements: [f32; 16]) -> Self {
        Self { columns: bytemuck::cast(elements) }
    }

    pub fn to_array(self) -> [f32; 16] {
        bytemuck::cast(self.columns)
    }

    pub const fn scaling([x, y, z]: Vec3) -> Self {
        Self { columns: [[x, 0.0, 0.0, 0.0], [0.0, y, 0.0, 0.0], [0.0, 0.0, z, 0.0], [0.0, 0.0, 0.0, 1.0]] }
    }

    /// `None` for an axis too short to have a direction, which Mesa also takes as no rotation.
    pub fn rotation(degrees: f32, axis: Vec3) -> Option<Self> {
        let wide = axis.map(f64::from);
        let length = (wide[0] * wide[0] + wide[1] * wide[1] + wide[2] * wide[2]).sqrt();
        let is_along_an_axis = axis.iter().filter(|&&component| component != 0.0).count() == 1;
        if length <= 1e-4 && !is_along_an_axis {
            return None;
        }
        let [x, y, z] = wide.map(|component| (component / length) as f32);
        let (sin, cos) = libm::sincosf((f64::from(degrees) * std::f64::consts::PI / 180.0) as f32);
        let k = 1.0 - cos;
        // The axis itself must come out exact, and k + cos need not round to 1.
        let diagonal = |component: f32| if component.abs() == 1.0 { 1.0 } else { k * (component * component) + cos };
        let columns = [
            [diagonal(x), k * (x * y) + z * sin, k * (z * x) - y * sin, 0.0],
            [k * (x * y) - z * sin, diagonal(y), k * (y * z) + x * sin, 0.0],
            [k * (z * x) + y * sin, k * (y * z) - x * sin, diagonal(z), 0.0],
            [0.0, 0.0, 0.0, 1.0],
        ];
        Some(Self { columns })
    }

    pub fn frustum([left, right, bottom, top, near, far]: [f32; 6]) -> Self {
        let (width, height, depth) = (right - left, top - bottom, far - near);
        let columns = [
            [2.0 * near / width, 0.0, 0.0, 0.0],
            [0.0, 2.0 * near / height, 0.0, 0.0],
            [(right + left) / width, (top + bottom) / height, -(far + near) / depth, -1.0],
            [0.0, 0.0, -(2.0 * far * near) / depth, 0.0],
        ];
        Self { columns }
    }

    pub fn ortho([left, right, bottom, top, near, far]: [f32; 6]) -> Self {
        let (width, height, depth) = (right - left, top - bottom, far - near);
        let mut matrix = Self::scaling([2.0 / width, 2.0 / height, -2.0 / depth]);
        matrix.columns[3] = [-(right + left) / width, -(top + bottom) / height, -(far + near) / depth, 1.0];
        matrix
    }

    /// Multiplies by a translation on the right.
    pub fn translate(&mut self, [x, y, z]: Vec3) {
        self.columns[3] = *self * [x, y, z, 1.0];
    }

    /// Multiplies by a scaling on the right.
    pub fn scale(&mut self, factors: Vec3) {
        for (column, factor) in self.columns.iter_mut().zip(factors) {
            *column = column.map(|element| element * factor);
        }
    }

    pub fn transpose(self) -> Self {
        Self { columns: from_fn(|column| from_fn(|row| self.columns[row][column])) }
    }

    /// The columns of the matrix that takes normals to eye space: the inverse transpose of the upper left 3x3.
    /// A singular matrix leaves normals as they are, as in Mesa. Doubles hold it at any scale that floats can have.
    pub fn normal_matrix(&self) -> [[f64; 3]; 3] {
        let [a, b, c, _] = self.columns.map(|column| xyz(column).map(f64::from));
        let cofactors = [cross(b, c), cross(c, a), cross(a, b)];
        let inverse_determinant = 1.0 / (0..3).map(|i| a[i] * cofactors[0][i]).sum::<f64>();
        if !inverse_determinant.is_finite() {
            return [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
        }
        cofactors.map(|column| column.map(|element| element * inverse_determinant))
    }

    /// By Gauss-Jordan elimination in double precision. `None` if the matrix is singular.
    pub fn inverse(self) -> Option<Self> {
        let mut rows: [[f64; 8]; 4] =
            from_fn(|row| from_fn(|i| if i < 4 { self.columns[i][row].into() } else { u8::from(i - 4 == row).into() }));
        for column in 0..4 {
            let largest = (column..4).max_by(|&a, &b| rows[a][column].abs().total_cmp(&rows[b][column].abs()))?;
            rows.swap(column, largest);
            let pivot = rows[column][column];
            if pivot == 0.0 {
                return None;
            }
            let unit = rows[column].map(|element| element / pivot);
            rows = from_fn(|r| if r == column { unit } else { from_fn(|i| rows[r][i] - rows[r][column] * unit[i]) });
        }
        Some(Self { columns: from_fn(|column| from_fn(|row| rows[row][column + 4] as f32)) })
    }

    /// Carries a plane's equation along with the points that this matrix transforms.
    pub fn transform_plane(self, plane: Vec4) -> Vec4 {
        self.inverse().unwrap_or_default().transpose() * plane
    }
}

impl Mul<Vec4> for Mat4 {
    type Output = Vec4;

    #[inline]
    fn mul(self, v: Vec4) -> Vec4 {
        let [a, b, c, d] = self.columns;
        from_fn(|row| a[row] * v[0] + b[row] * v[1] + c[row] * v[2] + d[row] * v[3])
    }
}

impl Mul for Mat4 {
    type Output = Self;

    #[inline]
    fn mul(self, right: Self) -> Self {
        Self { columns: from_fn(|column| self * right.columns[column]) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::dot;
    use proptest::prelude::*;

    fn is_near<const N: usize>(a: [f32; N], b: [f32; N]) -> bool {
        a.iter().zip(b).all(|(a, b)| (a - b).abs() < 1e-3)
    }

    prop_compose! {
        fn modelview()(
            degrees in -360.0_f32..360.0,
            axis in [0.1_f32..1.0, -1.0..1.0, -1.0..1.0],
            scale in [0.2_f32..5.0, 0.2..5.0, -5.0..-0.2],
            shift in [-9.0_f32..9.0, -9.0..9.0, -9.0..9.0],
        ) -> Mat4 {
            let mut matrix = Mat4::rotation(degrees, axis).unwrap();
            matrix.scale(scale);
            matrix.translate(shift);
            matrix
        }
    }

    #[test]
    fn a_quarter_turn_about_z_takes_x_to_y() {
        assert!(is_near(Mat4::rotation(90.0, [0.0, 0.0, 2.0]).unwrap() * [1.0, 0.0, 0.0, 1.0], [0.0, 1.0, 0.0, 1.0]));
    }

    #[test]
    fn projections_take_their_corners_to_those_of_the_clip_volume() {
        let sides = [-1.0, 3.0, 2.0, 4.0, 5.0, 10.0];
        assert!(is_near(Mat4::frustum(sides) * [-1.0, 2.0, -5.0, 1.0], [-5.0, -5.0, -5.0, 5.0]));
        assert!(is_near(Mat4::frustum(sides) * [6.0, 8.0, -10.0, 1.0], [10.0; 4]));
        assert!(is_near(Mat4::ortho(sides) * [3.0, 2.0, -10.0, 1.0], [1.0, -1.0, 1.0, 1.0]));
    }

    #[test]
    fn a_singular_matrix_has_no_inverse() {
        assert_eq!(Mat4::scaling([1.0, 0.0, 1.0]).inverse(), None);
    }

    proptest! {
        #[test]
        fn the_inverse_undoes_a_matrix(matrix in modelview()) {
            prop_assert!(is_near((matrix.inverse().unwrap() * matrix).to_array(), Mat4::IDENTITY.to_array()));
        }

        #[test]
        fn a_point_keeps_its_distance_from_a_clip_plane(matrix in modelview(), [x, y, z] in [-2.0_f32..2.0, -2.0..2.0, -2.0..2.0]) {
            let (plane, point) = ([0.6, -0.8, 0.3, 1.0], [x, y, z, 1.0]);
            prop_assert!(is_near([dot(matrix.transform_plane(plane), matrix * point)], [dot(plane, point)]));
        }

        #[test]
        fn a_normal_stays_perpendicular_to_its_surface(matrix in modelview()) {
            let [a, b, _] = matrix.normal_matrix();
            let normal: Vec3 = from_fn(|row| (a[row] - b[row]) as f32);
            prop_assert!(is_near([dot(normal, xyz(matrix * [1.0, 1.0, 0.5, 0.0]))], [0.0]));
        }
    }
}
