//! The integer grid, and the one test that is made on it.

/// Coordinates stay below 2 to this power. The coarse grid merges points that differ only by rounding.
const COARSE_BITS: i32 = 40;
/// Finer than a double of the same size, and a product of two differences still fits an `i128` many times over.
pub const FINE_BITS: i32 = 58;

/// Ordered by x and then y, which is the order of the sweep.
pub type Point = [i64; 2];

/// Twice the area of a triangle, positive if it runs anticlockwise.
pub fn orientation(a: Point, b: Point, c: Point) -> i128 {
    i128::from(b[0] - a[0]) * i128::from(c[1] - a[1]) - i128::from(b[1] - a[1]) * i128::from(c[0] - a[0])
}

/// Lays the grid over some finite points. Its steps are powers of two, so that round coordinates stay exact.
pub struct Grid {
    origin: [f64; 2],
    exponents: [i32; 2],
}

impl Grid {
    pub fn covering(points: impl Iterator<Item = [f64; 2]> + Clone) -> Self {
        Self::around(points.clone().next().unwrap_or_default(), points, COARSE_BITS)
    }

    /// Distances from `origin` lose nothing to rounding while they are small.
    pub fn around(origin: [f64; 2], points: impl Iterator<Item = [f64; 2]> + Clone, bits: i32) -> Self {
        let reach = |axis: usize| points.clone().map(|point| (point[axis] - origin[axis]).abs()).fold(0.0, f64::max);
        Self { origin, exponents: [0, 1].map(|axis| bits - 1 - libm::frexp(reach(axis)).1) }
    }

    pub fn snap(&self, point: [f64; 2]) -> Point {
        [0, 1].map(|axis| libm::round(libm::scalbn(point[axis] - self.origin[axis], self.exponents[axis])) as i64)
    }

    pub fn position(&self, point: Point) -> [f64; 2] {
        [0, 1].map(|axis| libm::scalbn(point[axis] as f64, -self.exponents[axis]) + self.origin[axis])
    }
}
