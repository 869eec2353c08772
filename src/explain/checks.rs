//! The faults that show in a draw. Each rule lets pass what correct programs do on purpose.

use super::call::{Call, Role};
use super::findings::Findings;
use super::findings::*;
use super::record::{Fate, Frame, VertexSample};
use super::stacks::{History, is_explained, is_finite, is_neutral};
use super::tracer::Tracer;
use crate::context::draw::drawer::Drawer;
use crate::context::enums::*;
use crate::context::objects::framebuffer::object::DRAW;
use crate::context::state::lighting::{LightingGroup, MAX_LIGHTS};
use crate::context::state::texture_unit::TARGETS;
use crate::math::{Mat4, Vec3, dot, xyz};
use crate::pipeline::{Material, TEXTURE_UNITS};
use std::sync::Arc;

/// The largest ratio between two scales or lengths that passes for none.
const UNNOTICED: f32 = 1.06;
/// The same for normals that a program gives, which are often rounded. Within it a scaled one only dims or brightens.
const ROUGHLY_UNIT: f32 = 1.5;
const ON_ANOTHER_PROJECTION: &str = "It is multiplied onto a projection that is there already.";
const SIDES: [&str; 4] = ["left", "right", "bottom", "top"];

/// One batch of a draw, with the state that it is drawn in.
pub struct Evidence<'a> {
    pub drawer: &'a Drawer,
    pub call: &'a Arc<Call>,
    pub fate: &'a Fate,
    pub samples: &'a [VertexSample],
    pub is_perspective: bool,
}

fn is_beyond(ratio: f32, limit: f32) -> bool {
    ratio > limit || ratio < 1.0 / limit
}

fn length(vector: Vec3) -> f32 {
    dot(vector, vector).sqrt()
}

impl Tracer {
    pub fn check_draw(&mut self, id: usize, draw: &Evidence<'_>) {
        self.note_back_buffer(draw.drawer, draw.call);
        if draw.fate.primitives() == 0 {
            return;
        }
        let (drawer, stacks) = (draw.drawer, &self.contexts[id].stacks);
        let [model_view, projection] = [GL_MODELVIEW, GL_PROJECTION].map(|mode| stacks.history(mode));
        self.check_stray_projection(id, draw, &model_view);
        self.check_projection(id, draw, &projection);
        self.check_depth(id, draw);
        check_matrix(draw, "model-view", &model_view, drawer.state.matrices.modelview.current, &mut self.frame);
        check_matrix(draw, "projection", &projection, drawer.state.matrices.projection.current, &mut self.frame);
        self.frame.has_sound_draw |= model_view.spoiled_by.is_none() && projection.spoiled_by.is_none();
        let findings = &mut self.frame.findings;
        if drawer.state.is_on(GL_LIGHTING) {
            check_lighting(draw, findings);
        }
        check_framebuffer(draw, findings);
        let units = if drawer.derived.attached.is_indexed { 0 } else { TEXTURE_UNITS };
        for cause in (0..units).filter_map(|unit| texture_fault(drawer, unit, self.binds_textures)) {
            // A program that has no texture has only left texturing on.
            let kind = INCOMPLETE_TEXTURE.remark_if(!self.binds_textures && !self.gives_images);
            findings.raise(kind, draw.call, || format!("{cause}, so the draw is not textured."));
        }
        let view = &mut self.frame.views[usize::from(draw.is_perspective)];
        let is_shape = draw.call.role == Role::Draw && draw.call.name.starts_with("glu");
        view.has_solid |= is_shape || draw.fate.triangles > 0 && !draw.fate.is_flat();
        view.is_spoiled |= model_view.spoiled_by.is_some();
        if view.stretch.is_none() && projection.spoiled_by.is_none() && !projection.has_two_projections {
            view.stretch = stretch(draw, &projection)
                .map(|cause| (cause, projection.projection_call.map(|projection_call| projection_call.0)));
        }
    }

    pub fn note_back_buffer(&mut self, drawer: &Drawer, call: &Arc<Call>) {
        if let Some(surface) = drawer.objects.framebuffers.back_buffer() {
            self.back_buffers.entry(std::ptr::from_ref(surface) as usize).or_insert_with(|| Some(call.clone()));
        }
    }

    fn check_stray_projection(&mut self, id: usize, Evidence { drawer, .. }: &Evidence<'_>, model_view: &History) {
        let Some((call, matrix)) = self.contexts[id].stacks.stray_projection.take() else { return };
        let is_kept = model_view.projection_call.is_some();
        let uses_eye_space = drawer.state.is_on(GL_LIGHTING) || drawer.state.is_on(GL_FOG);
        let (is_harmless, effect) = match () {
            () if is_neutral(matrix) && !(is_kept && uses_eye_space) => (true, "which changes nothing for this view"),
            () if !is_kept => (false, "where glLoadIdentity or glPopMatrix has wiped it out"),
            () if uses_eye_space => (false, "where it distorts lighting and fog"),
            () => (true, "which works until the program adds lighting, fog or glLoadIdentity"),
        };
        let cause = || format!("The matrix mode is GL_MODELVIEW, {effect}.");
        self.findings.raise(WRONG_STACK.remark_if(is_harmless), &call, cause);
        if model_view.has_two_projections {
            self.findings.raise(MISSING_LOAD_IDENTITY, &call, || ON_ANOTHER_PROJECTION.into());
        }
    }

    fn check_projection(&mut self, id: usize, draw: &Evidence<'_>, projection: &History) {
        let stacks = &mut self.contexts[id].stacks;
        let is_modelling = projection.projection_call.is_none() && !projection.is_hand_made;
        let unused_projection = stacks.unused_projection.take().filter(|_| is_modelling);
        if let Some((projection_call, call)) = unused_projection.zip(projection.product.calls.first()) {
            let cause = || {
                format!("The matrix mode is still GL_PROJECTION, so glLoadIdentity has wiped out {projection_call}.")
            };
            self.findings.raise(WRONG_STACK, call, cause);
        }
        let Some((projection_call, _)) = &projection.projection_call else { return };
        if projection.has_two_projections {
            self.findings.raise(MISSING_LOAD_IDENTITY, projection_call, || ON_ANOTHER_PROJECTION.into());
        }
        // A telescope has as narrow a view, but its subject fits.
        let overflows =
            SIDES.iter().any(|side| draw.fate.clipped.contains_key(side) || draw.fate.cut.contains_key(side));
        let [fovy] = projection_call.numbers();
        if projection_call.name == "gluPerspective" && fovy > 0.0 && fovy <= std::f64::consts::PI && overflows {
            self.frame.findings.raise_once(FOV_IN_RADIANS, projection_call, || {
                let degrees = fovy.to_degrees();
                format!("The view is {fovy:.3} degrees high, and the scene overflows it. {fovy:.3} radians are {degrees:.0} degrees.")
            });
        }
    }

    fn check_depth(&mut self, id: usize, Evidence { drawer, call, .. }: &Evidence<'_>) {
        let (watch, frame, depth) = (&mut self.contexts[id], &mut self.frame, &drawer.state.depth);
        if !drawer.state.is_on(GL_DEPTH_TEST) {
            return;
        }
        let is_stale = frame.has_cleared_color && watch.depths_from.is_some_and(|from| from < frame.number);
        let fault = if drawer.renderer.target().depth.is_none() {
            Some((NO_DEPTH_BUFFER, "Every fragment passes, so what is drawn last covers what is nearer."))
        } else if depth.function == GL_ALWAYS {
            // The program fills the buffer in its own way.
            (watch.has_cleared_depth, watch.depths_from) = (true, None);
            return;
        } else if !watch.has_cleared_depth {
            Some((DEPTH_NOT_CLEARED, "GL_DEPTH_BUFFER_BIT is never cleared, so fragments meet undefined depths."))
        } else {
            is_stale.then_some((DEPTH_NOT_CLEARED, "The colours were cleared, but an earlier frame's depths remain."))
        };
        fault.inspect(|&(kind, cause)| frame.findings.raise_once(kind, call, || cause.into()));
        if depth.mask {
            watch.depths_from.get_or_insert(frame.number);
        }
    }
}

fn check_matrix(draw: &Evidence<'_>, name: &str, history: &History, matrix: Mat4, frame: &mut Frame) {
    let Some(call) = history.spoiled_by.as_ref().filter(|call| !is_explained(call)) else { return };
    if !is_finite(matrix) {
        return frame
            .findings
            .raise(NAN_MATRIX, call, || format!("From this call on, the {name} matrix places no vertex."));
    }
    // A flat figure loses nothing along its third axis.
    let is_flat = (0..3).any(|axis| draw.samples.iter().all(|sample| sample.object[axis] == 0.0));
    let is_a_point = draw.samples.len() > 1 && draw.samples.iter().all(|sample| sample.eye == draw.samples[0].eye);
    let findings = match call.name.starts_with("glScale") {
        _ if is_a_point => &mut frame.findings,
        false => &mut frame.shadows,
        true if is_flat && !draw.drawer.state.is_on(GL_LIGHTING) && draw.fate.degenerate < draw.fate.primitives() => {
            return;
        }
        true if !draw.drawer.state.is_on(GL_LIGHTING) => &mut frame.flattened,
        true => &mut frame.findings,
    };
    let cause = || format!("From this call on, the {name} matrix flattens all that is drawn, and has no inverse.");
    findings.raise(SINGULAR_MATRIX, call, cause);
}

fn check_framebuffer(Evidence { drawer, call, .. }: &Evidence<'_>, findings: &mut Findings) {
    let operations = drawer.derived.raster.as_ref().and_then(|state| state.fragment.sample_operations);
    if operations.is_some_and(|operations| operations.kept_samples == 0) {
        findings.raise_once(NO_SAMPLE_KEPT, call, || "Each pixel has four samples, and none is written.".into());
    }
    let used = [GL_SAMPLE_ALPHA_TO_COVERAGE, GL_SAMPLE_COVERAGE].into_iter().find(|&name| drawer.state.is_on(name));
    if let Some(name) = used.filter(|_| !drawer.renderer.target().is_multisampled) {
        findings.raise_once(NO_SAMPLES, call, || format!("{} has no effect, so all is drawn solid.", name_of(name)));
    }
    let window = drawer.objects.framebuffers.surfaces[DRAW].as_ref().filter(|_| drawer.derived.attached.is_indexed);
    if window.is_some_and(|window| window.colormap.lock().as_ref().is_some_and(|colormap| colormap.is_unset())) {
        let cause = || "glColor has no effect there, and every index from 8 on is black.".into();
        findings.raise_once(EMPTY_COLORMAP, call, cause);
    }
}

fn check_lighting(Evidence { drawer, call, samples, .. }: &Evidence<'_>, findings: &mut Findings) {
    if !(0..MAX_LIGHTS).any(|light| drawer.state.is_on(GL_LIGHT0 + light as u32)) {
        let (lighting, initial) = (&drawer.state.lighting, LightingGroup::default());
        let glow =
            |lighting: &LightingGroup| (lighting.scene_ambient, lighting.materials[0].colors[Material::EMISSION]);
        if glow(lighting) == glow(&initial) && lighting.color_material_mode != GL_EMISSION {
            findings
                .raise_once(NO_LIGHT, call, || "Only the faint ambient light is left, so all is nearly black.".into());
        }
        return;
    }
    for sample in samples.iter().filter(|sample| sample.object_normal != [0.0; 3]) {
        let (given, used) = (length(sample.object_normal), length(sample.eye_normal));
        let is_scaled = is_beyond(used / given, UNNOTICED);
        if is_beyond(used, if is_scaled { UNNOTICED } else { ROUGHLY_UNIT }) {
            let origin = if is_scaled { "The model-view matrix scales a normal to" } else { "A normal is given with" };
            let look = if used > 1.0 { "bright" } else { "dark" };
            let cause = || format!("{origin} length {used:.2}, so the light is too {look}.");
            return findings.raise_once(UNNORMALIZED_NORMALS.remark_if(!is_beyond(used, ROUGHLY_UNIT)), call, cause);
        }
    }
}

/// The cause, if a square that faces the camera would not look square.
fn stretch(draw: &Evidence<'_>, projection: &History) -> Option<String> {
    let [.., width, height] = draw.drawer.state.viewport.area.map(|side| side as f32);
    let matrix = projection
        .projection_call
        .as_ref()
        .map_or(draw.drawer.state.matrices.projection.current, |projection_call| projection_call.1);
    let [[x_scale, ..], [skew, y_scale, ..], _, [x_shift, y_shift, ..]] = matrix.columns;
    // A flat drawing may choose any units, unless they are centred as a camera's are. A backdrop has no shape to keep.
    let is_centred = projection.projection_call.is_some() && [x_shift, y_shift] == [0.0; 2];
    let is_backdrop = draw.samples.iter().all(|sample| sample.ndc[..2].iter().all(|side| side.abs() > 0.99));
    let (aspect, wanted) = ((y_scale / x_scale).abs(), width / height);
    let is_stretched = skew == 0.0 && (aspect * wanted).is_normal() && is_beyond(wanted / aspect, UNNOTICED);
    // Some programs make up for it with glScale.
    let rows = (draw.drawer.state.matrices.projection.current * draw.drawer.state.matrices.modelview.current)
        .transpose()
        .columns;
    let is_made_up_for = !is_beyond(wanted * length(xyz(rows[0])) / length(xyz(rows[1])), 1.01);
    (is_stretched && !is_made_up_for && (draw.is_perspective || is_centred && !is_backdrop)).then(|| {
        format!(
            "The projection's aspect ratio is {aspect:.2} and the {width}x{height} viewport's is {wanted:.2}, so all \
             looks {:.2} times as wide as it is.",
            wanted / aspect
        )
    })
}

/// Why the unit's enabled texture is incomplete. A program that binds textures may bind zero to mean none.
fn texture_fault(drawer: &Drawer, unit: usize, binds_textures: bool) -> Option<String> {
    let index = drawer.state.units[unit].enabled_target()?;
    let texture = drawer.objects.textures.bound[unit][index].lock();
    let lack = match texture.level_count() {
        Some(_) => return None,
        None if texture.name == 0 && texture.levels.is_empty() && binds_textures => return None,
        None if !texture.has_alike_levels(1) => "lacks an image at its base level".to_owned(),
        None => format!("lacks mipmap levels that its filter {} needs", name_of(texture.parameters.min_filter)),
    };
    Some(format!("Texture {} of {} {lack}", texture.name, name_of(TARGETS[index])))
}
