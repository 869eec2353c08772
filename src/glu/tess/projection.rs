//! Takes a polygon to the plane, along the axis nearest to its normal.

use crate::glu::planar::{FINE_BITS, Grid, Point, Segment, orientation};
use crate::glu::vector::{cross, difference, largest_axis};

#[derive(Clone, Copy)]
pub struct ContourVertex {
    pub position: [f64; 3],
    /// The program's pointer, which is only handed back.
    pub data: usize,
}

/// Anticlockwise about the normal stays anticlockwise. A normal of zero is chosen so that the area is not negative.
pub fn project(vertices: &[ContourVertex], segments: &[Segment], given_normal: [f64; 3]) -> Vec<Point> {
    let is_given = given_normal != [0.0; 3];
    let normal = if is_given { given_normal } else { fit_normal(vertices) };
    let axis = largest_axis(normal);
    // The half turn makes the sweep choose the diagonals that other GLUs do, which smooth shading shows.
    let flatten = |vertex: &ContourVertex| [-vertex.position[(axis + 1) % 3], -vertex.position[(axis + 2) % 3]];
    let grid = choose_grid(&vertices.iter().map(flatten).collect::<Vec<_>>(), segments);
    let mut points: Vec<Point> = vertices.iter().map(|vertex| grid.snap(flatten(vertex))).collect();
    let swept = |segment: &Segment| orientation([0; 2], points[segment.ends[0]], points[segment.ends[1]]);
    let area: i128 = if is_given { 0 } else { segments.iter().map(swept).fold(0, i128::wrapping_add) };
    if area < 0 || (area == 0 && normal[axis] < 0.0) {
        points.iter_mut().for_each(|point| point[1] = -point[1]);
    }
    points
}

/// The fine grid, laid from the smallest detail, if the coarse one would distort that.
fn choose_grid(points: &[[f64; 2]], segments: &[Segment]) -> Grid {
    const SMALL: i64 = 1 << 10;
    let coarse = Grid::covering(points.iter().copied());
    let details = segments.iter().map(|segment| segment.ends.map(|end| points[end])).filter(|&ends| is_detail(ends));
    let cells = |&[from, to]: &[[f64; 2]; 2]| {
        let [from, to] = [coarse.snap(from), coarse.snap(to)];
        (from[0] - to[0]).abs().max((from[1] - to[1]).abs())
    };
    match details.min_by_key(cells).filter(|smallest| cells(smallest) < SMALL) {
        Some([origin, _]) => Grid::around(origin, points.iter().copied(), FINE_BITS),
        None => coarse,
    }
}

/// Whether two points differ by more than the rounding that computing them leaves.
pub fn is_detail<const N: usize>([a, b]: [[f64; N]; 2]) -> bool {
    let size = |vector: [f64; N]| vector.iter().fold(0.0, |most, component| component.abs().max(most));
    size(difference(a, b)) > 1e-14 * size(a).max(size(b))
}

/// The normal of a large triangle of the vertices. Unlike a sum over the contours, it cannot cancel out.
fn fit_normal(vertices: &[ContourVertex]) -> [f64; 3] {
    let size = |vector: &[f64; 3]| vector[largest_axis(*vector)].abs();
    let longest = |a: [f64; 3], b: [f64; 3]| if size(&b) > size(&a) { b } else { a };
    let offsets = vertices.iter().map(|vertex| difference(vertex.position, vertices[0].position));
    let side = offsets.clone().fold([0.0; 3], longest);
    let direction = side.map(|component| component / size(&side));
    let normal = offsets.map(|offset| cross(direction, offset)).fold([0.0; 3], longest);
    if normal != [0.0; 3] {
        return normal;
    }
    // The vertices lie on a line, which must not be seen end on.
    std::array::from_fn(|axis| u8::from(axis == (largest_axis(side) + 1) % 3).into())
}
