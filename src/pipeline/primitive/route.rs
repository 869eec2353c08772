//! The scalar way for a primitive: clipping, polygon modes and the line stipple's counter.

use super::clip::{Clipper, Corner, is_placed};
use super::flags::{BACK_FACING, RESTART, STIPPLE_SHIFT};
use super::{DepthOffset, Primitive, PrimitiveState, Shape};
use crate::math::{DEPTH_MAX, Vec4};
use crate::pipeline::vertex::{Shaded, list};

#[derive(Default)]
pub struct Router {
    /// The primitives that came out, in order.
    pub ready: Vec<(Shape, Primitive)>,
    is_exact: bool,
    corners: Vec<Corner>,
    stipple_counter: u32,
}

impl Router {
    /// Clips and culls triangles itself, rather than leave that to the guard band and the bins.
    pub fn exact() -> Self {
        Self { is_exact: true, ..Self::default() }
    }

    pub fn route(&mut self, shaded: &mut Shaded, state: &PrimitiveState, shape: Shape, primitive: Primitive) {
        let [a, b, provoking, flags] = primitive;
        if flags & RESTART != 0 {
            self.stipple_counter = 0;
        }
        let exact = || Clipper::new(&state.volume, state.lists, true);
        match shape {
            Shape::Points if is_placed(shaded, a) && exact().outcode(shaded, a) == 0 => {
                self.ready.push((shape, primitive))
            }
            Shape::Points => {}
            Shape::Lines => {
                let is_whole = is_in_viewport(shaded, state, a) && is_in_viewport(shaded, state, b);
                if let Some([a, b]) = if is_whole { Some([a, b]) } else { exact().line(shaded, [a, b]) } {
                    self.line(shaded, state, [a, b, provoking, flags]);
                }
            }
            Shape::Triangles => self.triangle(shaded, state, primitive),
        }
    }

    fn line(&mut self, shaded: &Shaded, state: &PrimitiveState, mut line: Primitive) {
        if let Some(stipple) = state.line.stipple {
            let [from, to] = [line[0], line[1]].map(|end| shaded.floats(list::WINDOW, end));
            let (dx, dy) = ((to[0] - from[0]).abs(), (to[1] - from[1]).abs());
            let length = if state.line.is_smooth { (dx * dx + dy * dy).sqrt() } else { dx.max(dy) };
            line[3] |= self.stipple_counter << STIPPLE_SHIFT;
            // The allowance keeps a rounding error from counting as a fragment.
            self.stipple_counter = (self.stipple_counter + (length + 0.99) as u32) % (16 * stipple.repeat);
        }
        self.ready.push((Shape::Lines, line));
    }

    fn triangle(&mut self, shaded: &mut Shaded, state: &PrimitiveState, [a, b, c, flags]: Primitive) {
        let style = &state.polygon;
        let is_exact = self.is_exact || !style.is_filled();
        self.corners.clear();
        self.corners.extend([(c, flags & 4 != 0), (a, flags & 1 != 0), (b, flags & 2 != 0)]);
        if ![a, b, c].iter().all(|&vertex| is_in_viewport(shaded, state, vertex)) {
            let clipper = Clipper::new(&state.volume, state.lists, is_exact);
            if self.is_exact {
                clipper.polygon_for_feedback(shaded, &mut self.corners);
            } else {
                clipper.polygon(shaded, &mut self.corners);
            }
            if self.corners.len() < 3 {
                return;
            }
        }
        let (mut shape, mut side) = (Shape::Triangles, 0);
        if is_exact {
            let area = self.twice_area(shaded);
            side = usize::from(if style.front_is_clockwise { area > 0.0 } else { area < 0.0 });
            if style.is_culled[side] {
                return;
            }
            shape = style.drawn_as[side];
        }
        let facing = side as u32 * BACK_FACING;
        if shape == Shape::Triangles {
            return self.fan(shaded, state, c, facing);
        }
        // Feedback and selection report depths without the offset.
        if let Some(offset) = style.offsets[shape as usize].filter(|_| !self.is_exact) {
            self.offset_corners(shaded, state, offset);
        }
        if shape == Shape::Points {
            // Mesa's order, in which a whole triangle gives its points as they came.
            let count = if self.corners.len() == 3 { 3 } else { 2 };
            self.corners[..count].rotate_left(1);
        }
        for index in 0..self.corners.len() {
            let (vertex, is_hidden) = self.corners[index];
            let (next, _) = *self.corners.get(index + 1).unwrap_or(&self.corners[0]);
            match shape {
                _ if is_hidden => {}
                Shape::Lines => {
                    self.line(shaded, state, [vertex, next, c, facing | if index == 0 { flags & RESTART } else { 0 }])
                }
                _ => self.ready.push((shape, [vertex, vertex, c, facing])),
            }
        }
    }

    fn fan(&mut self, shaded: &mut Shaded, state: &PrimitiveState, provoking: u32, facing: u32) {
        let (mut hub, first_is_hidden) = self.corners[0];
        if state.is_flat {
            hub = shaded.recolored(hub, provoking, state.lists);
        }
        let last = self.corners.len() - 1;
        for index in 1..last {
            let ((a, a_hides), (b, b_hides)) = (self.corners[index], self.corners[index + 1]);
            let hidden = [a_hides, b_hides || index + 1 < last, first_is_hidden || index > 1].map(u32::from);
            self.ready.push((Shape::Triangles, [a, b, hub, facing | hidden[0] | hidden[1] << 1 | hidden[2] << 2]));
        }
    }

    /// The polygon's corners in the window, from the first of them.
    fn spokes(&self, shaded: &Shaded) -> impl Iterator<Item = [Vec4; 2]> {
        let hub = shaded.floats(list::WINDOW, self.corners[0].0);
        let spoke = move |corner: Corner| {
            let point = shaded.floats(list::WINDOW, corner.0);
            std::array::from_fn(|i| point[i] - hub[i])
        };
        self.corners[1..].windows(2).map(move |pair| [spoke(pair[0]), spoke(pair[1])])
    }

    /// Positive if counter-clockwise.
    fn twice_area(&self, shaded: &Shaded) -> f32 {
        self.spokes(shaded).map(|[a, b]| a[0] * b[1] - a[1] * b[0]).sum()
    }

    fn offset_corners(&mut self, shaded: &mut Shaded, state: &PrimitiveState, offset: DepthOffset) {
        let tilt = |axis: usize| self.spokes(shaded).map(|[a, b]| a[2] * b[axis] - a[axis] * b[2]).sum::<f32>().abs();
        let slope = tilt(0).max(tilt(1)) / self.twice_area(shaded).abs();
        let shift = if slope.is_finite() { slope * offset.factor } else { 0.0 } + offset.steps / DEPTH_MAX as f32;
        for (vertex, _) in &mut self.corners {
            *vertex = shaded.copy(*vertex, state.lists);
            let [x, y, z, inverse_w] = shaded.floats(list::WINDOW, *vertex);
            shaded.set(list::WINDOW, *vertex, bytemuck::cast([x, y, z + shift, inverse_w]));
        }
    }
}

fn is_in_viewport(shaded: &Shaded, state: &PrimitiveState, vertex: u32) -> bool {
    let ([x, y, ..], [left, right, bottom, top]) = (shaded.floats(list::WINDOW, vertex), state.volume.viewport.edges());
    is_placed(shaded, vertex) && x > left && x < right && y > bottom && y < top
}
