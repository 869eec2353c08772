//! B-splines as programs give them, and their polynomial pieces. A curve is a surface with one row of points.

use crate::glu::ErrorCode;
use crate::glu::enums::*;
use std::array::from_fn;

const MAX_ORDER: i32 = 24;

/// Coordinates that a map does not have are those of (0, 0, 0, 1).
pub type Point = [f64; 4];
pub type Range = [f64; 2];

#[derive(Clone)]
pub struct Knots {
    values: Vec<f64>,
    order: usize,
}

impl Knots {
    pub fn new(values: &[f32], order: i32) -> Result<Self, ErrorCode> {
        if !(1..=MAX_ORDER).contains(&order) {
            return Err(GLU_NURBS_ERROR1);
        }
        afford::<f64>(values.len())?;
        let knots = Self { values: values.iter().map(|&value| value.into()).collect(), order: order as usize };
        if values.len() < 2 * knots.order {
            Err(GLU_NURBS_ERROR2)
        } else if !values.iter().all(|value| value.is_finite()) {
            Err(GLU_NURBS_ERROR32)
        } else if knots.domain()[0] >= knots.domain()[1] {
            Err(GLU_NURBS_ERROR3)
        } else if !values.is_sorted() {
            Err(GLU_NURBS_ERROR4)
        } else if values.chunk_by(|a, b| a == b).any(|run| run.len() > knots.order) {
            Err(GLU_NURBS_ERROR5)
        } else {
            Ok(knots)
        }
    }

    /// The second direction of a curve.
    pub fn constant() -> Self {
        Self { values: vec![0.0, 1.0], order: 1 }
    }

    pub fn point_count(&self) -> usize {
        self.values.len() - self.order
    }

    pub fn domain(&self) -> Range {
        [self.values[self.order - 1], self.values[self.point_count()]]
    }

    /// The first of the control points that shape the piece which begins at `start`.
    fn first_point(&self, start: f64) -> usize {
        self.values[self.order..self.point_count()].partition_point(|&knot| knot <= start)
    }

    /// Turns one piece's control points into those of the Bézier curve over `range`. Each of these is a value of
    /// the piece's polar form, which de Boor's algorithm gives when every round has an argument of its own.
    fn to_bezier(&self, points: &[Point], range: Range) -> Vec<Point> {
        let (knots, degree) = (&self.values[self.first_point(range[0])..], self.order - 1);
        let polar_form = |ends: usize| {
            let mut points = points.to_vec();
            for round in 1..=degree {
                let argument = range[usize::from(round <= ends)];
                for i in (round..=degree).rev() {
                    let (low, high) = (knots[i], knots[i + 1 + degree - round]);
                    points[i] = mix(points[i - 1], points[i], (argument - low) / (high - low));
                }
            }
            points[degree]
        };
        (0..=degree).map(polar_form).collect()
    }
}

pub fn mix<const N: usize>(from: [f64; N], to: [f64; N], part: f64) -> [f64; N] {
    from_fn(|i| from[i] * (1.0 - part) + to[i] * part)
}

#[derive(Clone)]
pub struct Spline {
    /// The evaluator target, such as `GL_MAP2_NORMAL`, or a kind of trimming curve.
    pub target: u32,
    pub knots: [Knots; 2],
    /// The second parameter runs fastest.
    pub points: Vec<Point>,
}

impl Spline {
    pub fn bytes_of_a_piece(&self) -> usize {
        size_of::<Bezier>() + self.knots[0].order * self.knots[1].order * size_of::<Point>()
    }

    /// The ranges must not reach over a knot.
    pub fn piece(&self, ranges: [Range; 2]) -> Bezier {
        let [u, v] = &self.knots;
        let (first_row, first_column) = (u.first_point(ranges[0][0]), v.first_point(ranges[1][0]));
        let rows = self.points.chunks(v.point_count()).skip(first_row).take(u.order);
        let rows: Vec<_> = rows.map(|row| v.to_bezier(&row[first_column..][..v.order], ranges[1])).collect();
        let column = |j: usize| u.to_bezier(&rows.iter().map(|row| row[j]).collect::<Vec<_>>(), ranges[0]);
        let columns: Vec<_> = (0..v.order).map(column).collect();
        let points = (0..u.order).flat_map(|i| columns.iter().map(move |column| column[i])).collect();
        Bezier { target: self.target, ranges, orders: [u.order, v.order], points }
    }
}

/// The intervals between the knots of all the splines, where all of them are defined.
pub fn spans(splines: &[Spline], axis: usize) -> Vec<Range> {
    let all = splines.iter().map(|spline| &spline.knots[axis]);
    let is_shared = |knot: &f64| all.clone().all(|knots| (knots.domain()[0]..=knots.domain()[1]).contains(knot));
    let mut breaks: Vec<f64> = all.clone().flat_map(|knots| knots.values.iter().copied()).filter(is_shared).collect();
    breaks.sort_unstable_by(f64::total_cmp);
    breaks.dedup();
    breaks.windows(2).map(|pair| [pair[0], pair[1]]).collect()
}

pub struct Bezier {
    pub target: u32,
    pub ranges: [Range; 2],
    pub orders: [usize; 2],
    /// The second parameter runs fastest.
    pub points: Vec<Point>,
}

impl Bezier {
    pub fn at(&self, parameters: [f64; 2]) -> Point {
        let part = |axis: usize| (parameters[axis] - self.ranges[axis][0]) / self.length(axis);
        let rows = self.points.chunks(self.orders[1]).map(|row| de_casteljau(row.iter().copied(), part(1)));
        de_casteljau(rows, part(0))
    }

    pub fn length(&self, axis: usize) -> f64 {
        self.ranges[axis][1] - self.ranges[axis][0]
    }

    pub fn derivative(&self, axis: usize) -> Self {
        let mut orders = self.orders;
        orders[axis] = (orders[axis] - 1).max(1);
        let scale = (self.orders[axis] - 1) as f64 / self.length(axis);
        let next = if self.orders[axis] == 1 { 0 } else { [self.orders[1], 1][axis] };
        let indices = (0..orders[0]).flat_map(|i| (0..orders[1]).map(move |j| i * self.orders[1] + j));
        let points = indices.map(|at| from_fn(|i| (self.points[at + next][i] - self.points[at][i]) * scale));
        Self { orders, points: points.collect(), ..*self }
    }
}

fn de_casteljau(points: impl Iterator<Item = Point>, part: f64) -> Point {
    // The last diagonal of the triangular scheme, which each new point extends.
    let mut diagonal = [[0.0; 4]; MAX_ORDER as usize];
    let mut value = diagonal[0];
    for (count, point) in points.enumerate() {
        value = point;
        for earlier in &mut diagonal[..count] {
            value = mix(std::mem::replace(earlier, value), value, part);
        }
        diagonal[count] = value;
    }
    value
}

/// Whether a list of this many items can be made, with room for it to grow and be copied.
pub fn afford<T>(count: usize) -> Result<(), ErrorCode> {
    crate::heap::has_room_for(count.saturating_mul(3 * size_of::<T>())).then_some(()).ok_or(GLU_OUT_OF_MEMORY)
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    /// The recursion of Cox and de Boor, as in any textbook.
    fn basis(knots: &[f64], order: usize, t: f64) -> f64 {
        if order == 1 {
            return (knots[0]..knots[1]).contains(&t).into();
        }
        let rising = (t - knots[0]) / (knots[order - 1] - knots[0]);
        let falling = (knots[order] - t) / (knots[order] - knots[1]);
        rising * basis(knots, order - 1, t) + falling * basis(&knots[1..], order - 1, t)
    }

    #[test]
    fn each_fault_of_a_knot_vector_has_its_error() {
        let error = |values: &[f32], order| Knots::new(values, order).err();
        assert_eq!(error(&[0.0, 0.0, 1.0, 1.0], 2), None);
        assert_eq!(error(&[0.0, 1.0], 0), Some(GLU_NURBS_ERROR1));
        assert_eq!(error(&[0.0, 0.0, 1.0], 2), Some(GLU_NURBS_ERROR2));
        assert_eq!(error(&[0.0, 1.0, 1.0, 2.0], 2), Some(GLU_NURBS_ERROR3));
        assert_eq!(error(&[1.0, 0.0, 1.0, 1.0], 2), Some(GLU_NURBS_ERROR4));
        assert_eq!(error(&[0.0, 1.0, 1.0, 2.0], 1), Some(GLU_NURBS_ERROR5));
    }

    proptest! {
        #[test]
        fn each_bezier_piece_is_the_b_spline_over_its_span(
            order in 1..=5usize,
            gaps in prop::array::uniform12(0.25..2.0f32),
            heights in prop::array::uniform12(-9.0..9.0f64),
            part in 0.0..0.99,
        ) {
            let values: Vec<f32> = (0..gaps.len()).map(|count| gaps[..count].iter().sum()).collect();
            let knots = Knots::new(&values, order as i32).unwrap();
            let points = heights[..knots.point_count()].iter().map(|&height| [height; 4]).collect();
            let spline = Spline { target: 0, knots: [knots.clone(), Knots::constant()], points };
            for span in spans(std::slice::from_ref(&spline), 0) {
                let t = span[0] + part * (span[1] - span[0]);
                let term = |i: usize| heights[i] * basis(&knots.values[i..], order, t);
                let expected: f64 = (0..knots.point_count()).map(term).sum();
                prop_assert!((spline.piece([span, [0.0, 1.0]]).at([t, 0.0])[0] - expected).abs() < 1e-9);
            }
        }
    }
}
