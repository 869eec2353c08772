//! The state of the primitive, raster and fragment stages, simplified where a setting can have no effect.

use super::vertex::{adds_secondary_color, clip_volume, point_attenuation, viewport_area};
use crate::context::draw::derived::Derived;
use crate::context::draw::drawer::Drawer;
use crate::context::enums::*;
use crate::context::objects::colormap::index_as_color;
use crate::context::objects::framebuffer::object::DRAW;
use crate::context::state::all::State;
use crate::context::state::fragment_operations::{
    StencilFace, blend_equation, blend_factor, comparison, stencil_action,
};
use crate::context::state::rasterization::{MAX_LINE_WIDTH, MAX_POINT_SIZE};
use crate::math::{DEPTH_MAX, pack_color, pack_depth, to_byte};
use crate::pipeline::*;
use std::sync::Arc;

/// The depth steps in one unit of polygon offset. A depth can be a step off, so one would not always be enough.
const STEPS_PER_OFFSET_UNIT: f32 = 2.0;

impl Drawer {
    pub fn raster_state(&self, textures: Vec<TextureUnit>) -> RasterState {
        RasterState { primitive: self.primitive_state(), fragment: self.fragment_state(textures) }
    }

    /// `None` unless rasterizing takes samples.
    fn sample_pattern(&self) -> Option<SamplePattern> {
        let is_window = self.objects.framebuffers.bound[DRAW].is_none();
        (self.renderer.target().is_multisampled && self.state.is_on(GL_MULTISAMPLE)).then_some(if is_window {
            SamplePattern::OfWindow
        } else {
            SamplePattern::OfFramebufferObject
        })
    }

    fn primitive_state(&self) -> PrimitiveState {
        let samples = self.sample_pattern();
        let (volume, bounds, point) =
            (clip_volume(&self.state), self.draw_bounds(), point_style(&self.state, samples.is_some()));
        let optional = [
            (slot::SECONDARY, adds_secondary_color(&self.state)),
            (slot::EXTRA, self.state.is_on(GL_FOG) || point.is_attenuated),
            (slot::EYE, !volume.planes.is_empty()),
        ];
        let always =
            1 << slot::WINDOW | 1 << slot::CLIP | 1 << slot::PRIMARY | self.units_with_coords() << slot::TEX_COORD;
        let (width, is_smooth) =
            (self.state.line.width.min(MAX_LINE_WIDTH), self.state.is_on(GL_LINE_SMOOTH) && samples.is_none());
        let (repeat, pattern) = (self.state.line.stipple_repeat, self.state.line.stipple_pattern);
        PrimitiveState {
            volume,
            bounds,
            triangle_bounds: bounds.intersect(viewport_area(&self.state)),
            slots: optional.iter().fold(always, |slots, &(slot, is_used)| slots | u32::from(is_used) << slot),
            is_flat: self.state.lighting.shade_model == GL_FLAT,
            samples,
            polygon: polygon_style(&self.state, samples.is_some()),
            line: LineStyle {
                width: if is_smooth || samples.is_some() { width.max(1.0) } else { libm::roundf(width).max(1.0) },
                is_smooth,
                stipple: (self.state.is_on(GL_LINE_STIPPLE) && pattern != 0xFFFF)
                    .then_some(LineStipple { pattern, repeat }),
            },
            point,
        }
    }

    fn fragment_state(&self, textures: Vec<TextureUnit>) -> FragmentState {
        let (state, target, is_indexed) = (&self.state, self.renderer.target(), self.derived.attached.is_indexed);
        let (alpha_function, reference) = (state.color.alpha_function, state.color.alpha_reference);
        let tests_alpha = self.state.is_on(GL_ALPHA_TEST) && alpha_function != GL_ALWAYS && !is_indexed;
        let tests_depth = self.state.is_on(GL_DEPTH_TEST) && target.depth.is_some();
        FragmentState {
            polygon_stipple: self.state.is_on(GL_POLYGON_STIPPLE).then(|| Arc::new(state.polygon_stipple.rows)),
            is_indexed,
            textures,
            adds_secondary: adds_secondary_color(&self.state) && !is_indexed,
            fog: self.state.is_on(GL_FOG).then(|| fog(&self.state, is_indexed)),
            alpha_test: comparison(alpha_function).ok().filter(|_| tests_alpha).map(|test| (test, to_byte(reference))),
            sample_operations: sample_operations(state).filter(|_| self.sample_pattern().is_some()),
            depth_clamp: depth_clamp(state),
            counts_pixels: false,
            stencil: stencil_tests(&self.state)
                .filter(|_| self.state.is_on(GL_STENCIL_TEST) && target.stencil.is_some()),
            depth: comparison(state.depth.function)
                .ok()
                .filter(|_| tests_depth)
                .map(|comparison| DepthTest { comparison, writes: state.depth.mask }),
            counter: self.objects.queries.counter(),
            merge: merge(&self.state, &self.derived).unwrap_or_default(),
            color_mask: self.color_mask(),
        }
    }
}

fn point_style(state: &State, has_samples: bool) -> PointStyle {
    let (point, attenuation) = (&state.point, point_attenuation(state));
    PointStyle {
        size: attenuation
            .map_or(point.size.max(point.min_size).min(point.max_size).min(MAX_POINT_SIZE), |attenuation| {
                attenuation.max
            }),
        is_attenuated: attenuation.is_some(),
        form: match (state.is_on(GL_POINT_SPRITE), state.is_on(GL_POINT_SMOOTH)) {
            (true, _) => PointForm::Sprite,
            (false, true) => PointForm::Disc,
            (false, false) if has_samples => PointForm::Sprite,
            (false, false) => PointForm::WholePixels,
        },
    }
}

fn polygon_style(state: &State, has_samples: bool) -> PolygonStyle {
    let polygon = &state.polygon;
    let offset = DepthOffset { factor: polygon.offset_factor, steps: polygon.offset_units * STEPS_PER_OFFSET_UNIT };
    let hint = state.hints.mode(GL_POLYGON_SMOOTH_HINT);
    // Under any other blending, soft edges show as seams across a mesh, and llvmpipe's pictures have none.
    let is_saturating = state.color.blend_factors[0] == GL_SRC_ALPHA_SATURATE;
    let wants_soft_edges = is_saturating || !state.is_on(GL_DEPTH_TEST) && hint != Some(GL_FASTEST);
    PolygonStyle {
        front_is_clockwise: polygon.front_face == GL_CW,
        is_culled: [GL_BACK, GL_FRONT].map(|other| state.is_on(GL_CULL_FACE) && polygon.cull_face != other),
        drawn_as: polygon.modes.map(|mode| {
            [PrimitiveClass::Points, PrimitiveClass::Lines, PrimitiveClass::Triangles][(mode - GL_POINT) as usize]
        }),
        offsets: [GL_POLYGON_OFFSET_POINT, GL_POLYGON_OFFSET_LINE, GL_POLYGON_OFFSET_FILL]
            .map(|mode| state.is_on(mode).then_some(offset)),
        is_smooth: state.is_on(GL_POLYGON_SMOOTH) && wants_soft_edges && !has_samples,
    }
}

fn fog(state: &State, is_indexed: bool) -> Fog {
    let fog = &state.fog;
    let mode = match fog.mode {
        GL_LINEAR => FogMode::Linear {
            end: fog.end,
            scale: if fog.end == fog.start { 1.0 } else { 1.0 / (fog.end - fog.start) },
        },
        GL_EXP => FogMode::Exponential { density: fog.density },
        _ => FogMode::Gaussian { density: fog.density },
    };
    Fog { mode, color: pack_color(if is_indexed { index_as_color(fog.index) } else { fog.color }) }
}

fn sample_operations(state: &State) -> Option<SampleOperations> {
    let operations = SampleOperations {
        alpha_to_coverage: state.is_on(GL_SAMPLE_ALPHA_TO_COVERAGE),
        alpha_to_one: state.is_on(GL_SAMPLE_ALPHA_TO_ONE),
        kept_samples: if state.is_on(GL_SAMPLE_COVERAGE) { state.multisample.covered_samples() } else { ALL_SAMPLES },
    };
    (operations.alpha_to_coverage || operations.alpha_to_one || operations.kept_samples != ALL_SAMPLES)
        .then_some(operations)
}

fn depth_clamp(state: &State) -> Option<[u32; 2]> {
    let [near, far] = state.viewport.depth_range.map(pack_depth);
    Some([near.min(far), near.max(far)]).filter(|&range| state.is_on(GL_DEPTH_CLAMP) && range != [0, DEPTH_MAX])
}

fn stencil_tests(state: &State) -> Option<[StencilTest; 2]> {
    let faces = &state.stencil.faces;
    Some([stencil_test(&faces[0])?, stencil_test(&faces[usize::from(state.is_on(GL_STENCIL_TEST_TWO_SIDE_EXT))])?])
}

fn stencil_test(stencil: &StencilFace) -> Option<StencilTest> {
    let [a, b, c] = stencil.actions.map(|action| stencil_action(action).ok());
    debug_assert!((0..=255).contains(&stencil.reference), "the reference must fit a byte");
    Some(StencilTest {
        comparison: comparison(stencil.function).ok()?,
        reference: stencil.reference as u8,
        compare_mask: stencil.value_mask as u8,
        write_mask: if stencil.actions == [GL_KEEP; 3] { 0 } else { stencil.write_mask as u8 },
        actions: [a?, b?, c?],
    })
}

fn merge(state: &State, derived: &Derived) -> Option<ColorMerge> {
    let color = &state.color;
    let is_indexed = derived.attached.is_indexed;
    if state.is_on(if is_indexed { GL_INDEX_LOGIC_OP } else { GL_COLOR_LOGIC_OP }) {
        // The enums' low bits are a truth table.
        return Some(ColorMerge::Logic(color.logic_op as u8 & 15));
    } else if is_indexed || !state.is_on(GL_BLEND) {
        return None;
    }
    let has_alpha = derived.attached.has_alpha();
    let factor = |index: usize| match color.blend_factors[index] {
        GL_DST_ALPHA if !has_alpha => Some(BlendFactor::ONE),
        GL_ONE_MINUS_DST_ALPHA | GL_SRC_ALPHA_SATURATE if !has_alpha => Some(BlendFactor::ZERO),
        factor => blend_factor(factor).ok(),
    };
    let blend = |part: usize| {
        Some(Blend {
            equation: blend_equation(color.blend_equations[part]).ok()?,
            source: factor(2 * part)?,
            destination: factor(2 * part + 1)?,
        })
    };
    let replacing = Blend { equation: BlendEquation::Add, source: BlendFactor::ONE, destination: BlendFactor::ZERO };
    let (for_color, for_alpha) = (blend(0)?, blend(usize::from(has_alpha))?);
    let merge = ColorMerge::Blend { color: for_color, alpha: for_alpha, constant: pack_color(color.blend_color) };
    ([for_color, for_alpha] != [replacing; 2]).then_some(merge)
}
