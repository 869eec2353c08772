//! The scalar way for a primitive: clipping, polygon modes and the line stipple's counter.

use super::clip::{Clipper, Corner, is_placed};
use crate::math::{DEPTH_MAX, Vec4};
use crate::pipeline::types::flags::{BACK_FACING, RESTART, STIPPLE_SHIFT};
use crate::pipeline::types::{
    DepthOffset, Primitive, PrimitiveClass, PrimitiveState, TransformedVertices, flags, slot,
};

#[derive(Default)]
pub struct ScalarPath {
    /// The primitives that came out, in order.
    pub ready: Vec<(PrimitiveClass, Primitive)>,
    is_exact: bool,
    corners: Vec<Corner>,
    stipple_counter: u32,
}

impl ScalarPath {
    /// Clips and culls triangles itself, rather than leave that to the guard band and the bins.
    pub fn exact() -> Self {
        Self { is_exact: true, ..Self::default() }
    }

    pub fn process(
        &mut self,
        transformed: &mut TransformedVertices,
        state: &PrimitiveState,
        class: PrimitiveClass,
        primitive: Primitive,
    ) {
        let Primitive { vertices: [a, b, provoking], flags } = primitive;
        if flags & RESTART != 0 {
            self.stipple_counter = 0;
        }
        let exact = || Clipper::new(&state.volume, state.slots, true);
        match class {
            PrimitiveClass::Points if is_placed(transformed, a) && exact().outcode(transformed, a) == 0 => {
                self.ready.push((class, primitive))
            }
            PrimitiveClass::Points => {}
            PrimitiveClass::Lines => {
                let is_whole = is_in_viewport(transformed, state, a) && is_in_viewport(transformed, state, b);
                if let Some([a, b]) = if is_whole { Some([a, b]) } else { exact().line(transformed, [a, b]) } {
                    self.line(transformed, state, Primitive::new([a, b, provoking], flags));
                }
            }
            PrimitiveClass::Triangles => self.triangle(transformed, state, primitive),
        }
    }

    fn line(&mut self, transformed: &TransformedVertices, state: &PrimitiveState, mut line: Primitive) {
        if let Some(stipple) = state.line.stipple {
            let [from, to] = [line.vertices[0], line.vertices[1]].map(|end| transformed.floats(slot::WINDOW, end));
            let (dx, dy) = ((to[0] - from[0]).abs(), (to[1] - from[1]).abs());
            let is_rectangle = state.line.is_smooth || state.samples.is_some();
            let length = if is_rectangle { (dx * dx + dy * dy).sqrt() } else { dx.max(dy) };
            debug_assert!(self.stipple_counter <= flags::STIPPLE_MASK);
            line.flags |= self.stipple_counter << STIPPLE_SHIFT;
            // The allowance keeps a rounding error from counting as a fragment.
            self.stipple_counter = (self.stipple_counter + (length + 0.99) as u32) % (16 * stipple.repeat);
        }
        self.ready.push((PrimitiveClass::Lines, line));
    }

    fn triangle(&mut self, transformed: &mut TransformedVertices, state: &PrimitiveState, triangle: Primitive) {
        let Primitive { vertices: [a, b, c], flags } = triangle;
        let style = &state.polygon;
        let is_exact = self.is_exact || !style.is_filled();
        self.corners.clear();
        self.corners.extend([(c, flags & 4 != 0), (a, flags & 1 != 0), (b, flags & 2 != 0)]);
        if ![a, b, c].iter().all(|&vertex| is_in_viewport(transformed, state, vertex)) {
            let clipper = Clipper::new(&state.volume, state.slots, is_exact);
            if self.is_exact {
                clipper.polygon_for_feedback(transformed, &mut self.corners);
            } else {
                clipper.polygon(transformed, &mut self.corners);
            }
            if self.corners.len() < 3 {
                return;
            }
        }
        let (mut class, mut side) = (PrimitiveClass::Triangles, 0);
        if is_exact {
            let area = self.twice_area(transformed);
            side = usize::from(if style.front_is_clockwise { area > 0.0 } else { area < 0.0 });
            if style.is_culled[side] {
                return;
            }
            class = style.drawn_as[side];
        }
        let facing = side as u32 * BACK_FACING;
        if class == PrimitiveClass::Triangles {
            return self.fan(transformed, state, c, facing);
        }
        // Feedback and selection report depths without the offset.
        if let Some(offset) = style.offsets[class as usize].filter(|_| !self.is_exact) {
            self.offset_corners(transformed, state, offset);
        }
        if class == PrimitiveClass::Points {
            // Mesa's order, in which a whole triangle gives its points as they came.
            let count = if self.corners.len() == 3 { 3 } else { 2 };
            self.corners[..count].rotate_left(1);
        }
        for index in 0..self.corners.len() {
            let (vertex, is_hidden) = self.corners[index];
            let (next, _) = *self.corners.get(index + 1).unwrap_or(&self.corners[0]);
            match class {
                _ if is_hidden => {}
                PrimitiveClass::Lines => self.line(
                    transformed,
                    state,
                    Primitive::new([vertex, next, c], facing | if index == 0 { flags & RESTART } else { 0 }),
                ),
                _ => self.ready.push((class, Primitive::new([vertex, vertex, c], facing))),
            }
        }
    }

    fn fan(&mut self, transformed: &mut TransformedVertices, state: &PrimitiveState, provoking: u32, facing: u32) {
        let (mut hub, first_is_hidden) = self.corners[0];
        if state.is_flat {
            hub = transformed.recolored(hub, provoking, state.slots);
        }
        let last = self.corners.len() - 1;
        for index in 1..last {
            let ((a, a_hides), (b, b_hides)) = (self.corners[index], self.corners[index + 1]);
            let hidden = [a_hides, b_hides || index + 1 < last, first_is_hidden || index > 1].map(u32::from);
            self.ready.push((
                PrimitiveClass::Triangles,
                Primitive::new([a, b, hub], facing | hidden[0] | hidden[1] << 1 | hidden[2] << 2),
            ));
        }
    }

    /// The polygon's corners in the window, from the first of them.
    fn spokes(&self, transformed: &TransformedVertices) -> impl Iterator<Item = [Vec4; 2]> {
        let hub = transformed.floats(slot::WINDOW, self.corners[0].0);
        let spoke = move |corner: Corner| {
            let point = transformed.floats(slot::WINDOW, corner.0);
            std::array::from_fn(|i| point[i] - hub[i])
        };
        self.corners[1..].windows(2).map(move |pair| [spoke(pair[0]), spoke(pair[1])])
    }

    /// Positive if counter-clockwise.
    fn twice_area(&self, transformed: &TransformedVertices) -> f32 {
        self.spokes(transformed).map(|[a, b]| a[0] * b[1] - a[1] * b[0]).sum()
    }

    fn offset_corners(&mut self, transformed: &mut TransformedVertices, state: &PrimitiveState, offset: DepthOffset) {
        let tilt =
            |axis: usize| self.spokes(transformed).map(|[a, b]| a[2] * b[axis] - a[axis] * b[2]).sum::<f32>().abs();
        let slope = tilt(0).max(tilt(1)) / self.twice_area(transformed).abs();
        let shift = if slope.is_finite() { slope * offset.factor } else { 0.0 } + offset.steps / DEPTH_MAX as f32;
        for (vertex, _) in &mut self.corners {
            *vertex = transformed.copy(*vertex, state.slots);
            let [x, y, z, inverse_w] = transformed.floats(slot::WINDOW, *vertex);
            transformed.set(slot::WINDOW, *vertex, bytemuck::cast([x, y, z + shift, inverse_w]));
        }
    }
}

fn is_in_viewport(transformed: &TransformedVertices, state: &PrimitiveState, vertex: u32) -> bool {
    let ([x, y, ..], [left, right, bottom, top]) =
        (transformed.floats(slot::WINDOW, vertex), state.volume.viewport.edges());
    is_placed(transformed, vertex) && x > left && x < right && y > bottom && y < top
}
