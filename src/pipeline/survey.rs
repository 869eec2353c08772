//! Tells what clipping and culling do to each primitive of a batch, and draws nothing.

use super::primitive::{Clipper, ScalarPath};
use super::types::{Batch, PolygonStyle, PrimitiveClass, PrimitiveState, TransformedVertices, slot};
use super::vertex;
use crate::math::Vec4;
use crate::pipeline::types::flags::HIDDEN_EDGES;

/// TileBuffers count from left, right, bottom and top, through near and far, to the user's.
pub const NEAR_PLANE: usize = 4;

#[derive(Clone, Copy)]
pub enum Verdict {
    Outside(usize),
    Culled,
    /// It has no area, or no place.
    Degenerate,
    /// With a bit for each plane that took a part, and the left, bottom, right and top of the rest in the window.
    Rasterized {
        cut_by: u32,
        bounds: Vec4,
    },
}

pub struct SurveyedPrimitive<'a> {
    pub class: PrimitiveClass,
    pub vertices: &'a [u32],
    pub hidden_edges: u32,
    pub verdict: Verdict,
}

pub fn survey(
    batch: &mut Batch,
    transformed: &mut TransformedVertices,
    visit: &mut dyn FnMut(&Batch, SurveyedPrimitive<'_>),
) {
    vertex::transform_batch(batch, transformed);
    let mut scalar_path = ScalarPath::exact();
    for (state, class, primitive) in batch.all_primitives() {
        let polygon = PolygonStyle { is_culled: [false; 2], drawn_as: [PrimitiveClass::Triangles; 2], ..state.polygon };
        scalar_path.process(transformed, &PrimitiveState { polygon, ..state.clone() }, class, primitive);
        let vertices = &primitive.vertices[..class.vertex_count()];
        let verdict = judge(transformed, state, vertices, &scalar_path);
        scalar_path.ready.clear();
        visit(batch, SurveyedPrimitive { class, vertices, hidden_edges: primitive.flags & HIDDEN_EDGES, verdict });
    }
}

/// `scalar_path` has what clipping has left of the primitive.
fn judge(
    transformed: &TransformedVertices,
    state: &PrimitiveState,
    vertices: &[u32],
    scalar_path: &ScalarPath,
) -> Verdict {
    let clips = || vertices.iter().map(|&vertex| transformed.floats(slot::CLIP, vertex));
    let clipper = Clipper::new(&state.volume, state.slots, true);
    let codes = vertices.iter().map(|&vertex| clipper.outcode(transformed, vertex));
    let (any, all) = codes.fold((0, u32::MAX), |(any, all), code| (any | code, all & code));
    if scalar_path.ready.is_empty() {
        let planes = if all != 0 { all } else { any };
        return if planes == 0 || !clips().flatten().all(f32::is_finite) {
            Verdict::Degenerate
        } else if clips().all(|clip| clip[3] < 0.0) {
            Verdict::Outside(NEAR_PLANE)
        } else {
            // Whatever is too near or too far is blamed on that, not on the sides.
            Verdict::Outside((if all >> NEAR_PLANE != 0 { all & !15 } else { planes }).trailing_zeros() as usize)
        };
    }
    let (mut bounds, mut area) = ([f32::MAX, f32::MAX, f32::MIN, f32::MIN], 0.0);
    for (_, primitive) in &scalar_path.ready {
        let [a, b, c] =
            [0, 1, 2].map(|i| transformed.floats(slot::WINDOW, primitive.vertices[i.min(vertices.len() - 1)]));
        area += (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
        for [x, y, ..] in [a, b, c] {
            bounds = [bounds[0].min(x), bounds[1].min(y), bounds[2].max(x), bounds[3].max(y)];
        }
    }
    let side = usize::from(if state.polygon.front_is_clockwise { area > 0.0 } else { area < 0.0 });
    match vertices.len() {
        3 if area == 0.0 && state.polygon.is_filled() => Verdict::Degenerate,
        3 if state.polygon.is_culled[side] => Verdict::Culled,
        _ => Verdict::Rasterized { cut_by: any, bounds },
    }
}
