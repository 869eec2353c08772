//! What becomes of a draw's primitives and fragments.

use super::call::{Call, Role};
use super::checks::Evidence;
use super::findings::DEPTH_NOT_CLEARED;
use super::record::{BEHIND, Fate, Fragments, MeshPreview, Touch, VertexSample, widen};
use super::tracer::Tracer;
use crate::context::draw::drawer::Drawer;
use crate::context::enums::*;
use crate::math::{Mat4, Rect, Vec3, Vec4, dot, normalize, unpack_depth, xyz};
use crate::pipeline::{
    Batch, InputVertex, NEAR_PLANE, NormalScale, PrimitiveClass, SurveyedPrimitive, TiledBuffer, Verdict, survey,
};
use std::sync::Arc;

const SAMPLES: usize = 4;
/// The primitives kept for the page: of one draw, of a frame, and of each draw after that.
const MAX_FACES: [usize; 3] = [6_000, 30_000, 24];

const PLANES: [&str; 14] = [
    "left",
    "right",
    "bottom",
    "top",
    "near",
    "far",
    "GL_CLIP_PLANE0",
    "GL_CLIP_PLANE1",
    "GL_CLIP_PLANE2",
    "GL_CLIP_PLANE3",
    "GL_CLIP_PLANE4",
    "GL_CLIP_PLANE5",
    "GL_CLIP_PLANE6",
    "GL_CLIP_PLANE7",
];

fn eye_normal(vertex: &InputVertex<'_>) -> Vec3 {
    let matrix = crate::pipeline::normal_matrix(vertex.modelview, vertex.state.normal_scale);
    let normal = [0, 1, 2].map(|row| dot(matrix.map(|column| column[row]), xyz(vertex.normal)));
    if vertex.state.normal_scale == NormalScale::Normalize { normalize(normal) } else { normal }
}

fn sample(vertex: &InputVertex<'_>) -> VertexSample {
    let (eye, viewport) = (*vertex.modelview * vertex.position, &vertex.state.volume.viewport);
    let clip = vertex.state.projection * eye;
    let ndc = xyz(clip).map(|coordinate| coordinate / clip[3]);
    let is_outside = |&plane: &usize| clip[plane / 2] * [-1.0, 1.0][plane % 2] > clip[3];
    let outside = (0..6).filter(is_outside).map(|plane| PLANES[plane]);
    VertexSample {
        object: vertex.position,
        eye,
        clip,
        ndc,
        window: [0, 1, 2].map(|i| ndc[i] * viewport.scale[i] + viewport.center[i]),
        outside: if clip[3] < 0.0 { vec![BEHIND] } else { outside.collect() },
        object_normal: xyz(vertex.normal),
        eye_normal: eye_normal(vertex),
    }
}

/// Vertices from all over the batch.
fn spread(batch: &Batch, count: u32) -> impl Iterator<Item = InputVertex<'_>> {
    let (all, step) = (batch.vertex_count, (batch.vertex_count.saturating_sub(1) / count) | 1);
    (0..all.min(4 * count)).filter_map(move |index| batch.given(index * step % all))
}

fn is_perspective(projection: &Mat4) -> bool {
    projection.columns[..3].iter().any(|column| column[3] != 0.0)
}

fn eye_distance(vertex: &InputVertex<'_>) -> f32 {
    let eye = *vertex.modelview * vertex.position;
    -eye[2] / eye[3]
}

impl Fate {
    /// Gives the word for it on the page.
    fn count(&mut self, batch: &Batch, primitive: &SurveyedPrimitive<'_>, planes: &[&'static str]) -> &'static str {
        *match primitive.class {
            PrimitiveClass::Points => &mut self.points,
            PrimitiveClass::Lines => &mut self.lines,
            PrimitiveClass::Triangles => &mut self.triangles,
        } += 1;
        let (counter, word) = match primitive.verdict {
            Verdict::Outside(plane) => {
                let mut corners = primitive.vertices.iter().filter_map(|&vertex| batch.given(vertex));
                let is_behind = plane == NEAR_PLANE && corners.all(|corner| eye_distance(&corner) <= 0.0);
                (self.clipped.entry(if is_behind { BEHIND } else { planes[plane] }).or_default(), "clipped")
            }
            Verdict::Culled => (&mut self.culled, "culled"),
            Verdict::Degenerate => (&mut self.degenerate, "degenerate"),
            Verdict::Rasterized { cut_by, bounds } => {
                crate::math::simd::bits_in(cut_by).for_each(|plane| *self.cut.entry(planes[plane]).or_default() += 1);
                self.cover(bounds);
                (&mut self.rasterized, "rasterized")
            }
        };
        *counter += 1;
        word
    }
}

impl MeshPreview {
    /// Keeps primitives evenly, however many come.
    fn offer(&mut self, room: usize, face: impl FnOnce() -> (&'static str, u32, Vec<Vec3>)) {
        if self.seen.trailing_zeros() >= self.thinning {
            self.faces.push(face());
        }
        self.seen += 1;
        if self.faces.len() > room {
            self.faces = std::mem::take(&mut self.faces).into_iter().step_by(2).collect();
            self.thinning += 1;
        }
    }
}

impl Tracer {
    pub fn measure_batch(&mut self, id: usize, drawer: &mut Drawer) {
        if !drawer.renderer.batch.has_draws() || !drawer.feedback.is_rendering() {
            return;
        }
        let index = self.draw_of_batch(id, drawer);
        let is_enabled = |&plane: &usize| plane < 6 || drawer.state.is_on(GL_CLIP_PLANE0 + plane as u32 - 6);
        let mut planes: Vec<_> = (0..PLANES.len()).filter(is_enabled).map(|plane| PLANES[plane]).collect();
        planes.resize(PLANES.len(), "GL_CLIP_PLANE");

        let (frame, mut fates) = (&mut self.frame, [Fate::default(), Fate::default()]);
        let mut draw = index.map(|index| &mut frame.draws[index]);
        let room = if frame.kept_faces < MAX_FACES[1] { MAX_FACES[0] } else { MAX_FACES[2] };
        let had_faces = draw.as_ref().map_or(0, |draw| draw.mesh.faces.len());
        let first_matrix = draw.as_ref().map(|draw| Mat4 { columns: draw.model_view }.transpose()).unwrap_or_default();
        // Stroke characters move the matrix on within one draw.
        let to_object = first_matrix.inverse().unwrap_or_default();
        let place = |vertex: InputVertex<'_>| {
            let is_moved = *vertex.modelview != first_matrix && vertex.modelview.inverse().is_some();
            let point: Vec4 =
                if is_moved { to_object * (*vertex.modelview * vertex.position) } else { vertex.position };
            xyz(point).map(|coordinate| coordinate / point[3])
        };
        let lacks_depths = drawer.state.is_on(GL_DEPTH_TEST) && drawer.renderer.target().depth.is_none();
        survey(&mut drawer.renderer.batch, &mut drawer.feedback.shaded, &mut |batch, primitive| {
            let Some(first) = batch.given(primitive.vertices[0]) else { return };
            let word = fates[usize::from(is_perspective(&first.state.projection))].count(batch, &primitive, &planes);
            if let Some(draw) =
                draw.as_mut().filter(|_| lacks_depths && matches!(primitive.verdict, Verdict::Rasterized { .. }))
            {
                let corners = primitive.vertices.iter().filter_map(|&vertex| batch.given(vertex));
                draw.untested.add(corners.map(|corner| sample(&corner).ndc[2]));
            }
            if let Some(draw) = draw.as_mut().filter(|_| self.keeps_meshes) {
                let corners = primitive.vertices.iter().filter_map(|&vertex| batch.given(vertex)).map(place);
                draw.mesh.offer(room.max(had_faces), || (word, primitive.hidden_edges, corners.collect()));
            }
        });
        let batch = &drawer.renderer.batch;
        for vertex in (0..batch.vertex_count).filter_map(|vertex| batch.given(vertex)) {
            let fate = &mut fates[usize::from(is_perspective(&vertex.state.projection))];
            fate.vertices += 1;
            widen(&mut fate.distance, [eye_distance(&vertex); 2]);
        }
        for (fate, view) in fates.iter().zip(&mut frame.views).filter(|(fate, _)| fate.vertices > 0) {
            frame.total.add(fate);
            view.fate.add(fate);
            view.first_call = view.first_call.take().or(draw.as_ref().map(|draw| draw.call.clone()));
            draw.iter_mut().for_each(|draw| draw.fate.add(fate));
        }
        frame.batches += 1;
        if let Some(draw) = draw {
            frame.kept_faces += draw.mesh.faces.len().saturating_sub(had_faces);
            draw.window_size = [drawer.renderer.target().width, drawer.renderer.target().height];
            for vertex in spread(batch, SAMPLES as u32) {
                if draw.samples.len() < SAMPLES && draw.samples.iter().all(|known| known.object != vertex.position) {
                    draw.samples.push(sample(&vertex));
                }
            }
            let perspective = usize::from(fates[1].vertices > 0);
            let samples: Vec<_> = spread(batch, 8).map(|vertex| sample(&vertex)).collect();
            let (call, fate, is_perspective) = (draw.call.clone(), &fates[perspective], perspective == 1);
            self.check_draw(id, &Evidence { drawer, call: &call, fate, samples: &samples, is_perspective });
        }
        let (counters, pixel) = (&self.contexts[id].counters, self.pixel_in(drawer));
        drawer.renderer.batch.redraw_each_run(&|state| counters.states(state, pixel));
    }

    fn pixel_in(&self, drawer: &Drawer) -> Option<Rect> {
        self.pixel.map(|[x, y]| Rect::new(x, drawer.renderer.target().height as i32 - 1 - y, 1, 1))
    }

    pub fn count_fragments(&mut self, id: usize, drawer: &Drawer) {
        let watch = &self.contexts[id];
        let [fragments, at_pixel] = watch.counters.take();
        self.frame.total.fragments += fragments;
        let mut draw = watch.draw.filter(|_| !self.frame.is_full).map(|index| &mut self.frame.draws[index]);
        draw.iter_mut().for_each(|draw| draw.fate.fragments += fragments);
        if at_pixel.made > 0 {
            let rest = || Arc::new(Call { name: "the later draws", role: Role::Draw, arguments: vec![], site: None });
            let (call, number) = draw.map_or_else(|| (rest(), None), |draw| (draw.call.clone(), Some(draw.number)));
            self.touch(drawer, call, number, at_pixel);
        }
    }

    pub fn note_clear(&mut self, id: usize, drawer: &Drawer, call: &Arc<Call>) {
        let buffers = call.numbers::<1>()[0] as u32;
        if buffers & GL_DEPTH_BUFFER_BIT != 0 && drawer.state.depth.mask {
            (self.contexts[id].has_cleared_depth, self.contexts[id].depths_from) = (true, None);
            // What came before was not the picture, but such as a stencil's shape.
            self.frame.findings.retract(DEPTH_NOT_CLEARED);
        }
        if buffers & GL_COLOR_BUFFER_BIT != 0 {
            self.frame.has_cleared_color = true;
            self.note_back_buffer(drawer, call);
        }
        if !self.frame.is_full && self.pixel_in(drawer).is_some_and(|pixel| drawer.draw_bounds().contains(pixel)) {
            self.touch(drawer, call.clone(), None, Fragments::default());
        }
    }

    fn touch(&mut self, drawer: &Drawer, call: Arc<Call>, draw: Option<usize>, fragments: Fragments) {
        let (target, pixel) = (drawer.renderer.target(), self.pixel_in(drawer));
        let value = |buffer: Option<&Arc<TiledBuffer>>| buffer?.read(pixel?)?.values.first().copied();
        let color = value(target.colors.first()).map(|color| [0, 8, 16].map(|shift| (color >> shift) as u8));
        let depth = value(target.depth.as_ref()).map(|depth| unpack_depth(depth) as f32);
        self.frame.add_touch(Touch { call, draw, fragments, color, depth });
    }
}
