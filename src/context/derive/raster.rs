//! The state of the primitive, raster and fragment stages, simplified where a setting can have no effect.

use crate::context::Context;
use crate::context::enums::*;
use crate::context::fragment_operations::{blend_equation, blend_factor, comparison, stencil_action};
use crate::context::rasterization::HINTS;
use crate::context::state::{MAX_LINE_WIDTH, MAX_POINT_SIZE};
use crate::math::{Rect, pack_color, to_byte};
use crate::pipeline::*;
use std::sync::Arc;

/// The depth steps in one unit of polygon offset. A depth can be a step off, so one would not always be enough.
const STEPS_PER_OFFSET_UNIT: f32 = 2.0;

impl Context {
    pub(super) fn raster_state(&self, textures: Vec<TextureUnit>) -> RasterState {
        RasterState { primitive: self.primitive_state(), fragment: self.fragment_state(textures) }
    }

    /// The pixels that may be written.
    pub(in crate::context) fn draw_bounds(&self) -> Rect {
        let (target, [x, y, width, height]) = (self.renderer.target(), self.state.scissor);
        let whole = Rect::of_size(target.width, target.height);
        if self.is_on(GL_SCISSOR_TEST) { whole.intersect(Rect::new(x, y, width, height)) } else { whole }
    }

    pub(in crate::context) fn color_mask(&self) -> u32 {
        let mask = u32::from_le_bytes(self.state.color.mask.map(|is_written| 255 * u8::from(is_written)));
        // An alpha that the buffer lacks is never read, so whichever mask is quicker will do.
        if self.derived.attached.has_alpha() { mask } else { mask & 0xFF_FFFF | mask << 24 }
    }

    fn primitive_state(&self) -> PrimitiveState {
        let (volume, bounds, point) = (self.clip_volume(), self.draw_bounds(), self.point_style());
        let optional = [
            (slot::SECONDARY, self.adds_secondary_color()),
            (slot::EXTRA, self.is_on(GL_FOG) || point.is_attenuated),
            (slot::EYE, !volume.planes.is_empty()),
        ];
        let always =
            1 << slot::WINDOW | 1 << slot::CLIP | 1 << slot::PRIMARY | self.units_with_coords() << slot::TEX_COORD;
        let (width, is_smooth) = (self.state.line.width.min(MAX_LINE_WIDTH), self.is_on(GL_LINE_SMOOTH));
        let (repeat, pattern) = self.state.line.stipple;
        PrimitiveState {
            volume,
            bounds,
            triangle_bounds: bounds.intersect(self.viewport_area()),
            slots: optional.iter().fold(always, |slots, &(slot, is_used)| slots | u32::from(is_used) << slot),
            is_flat: self.state.lighting.shade_model == GL_FLAT,
            polygon: self.polygon_style(),
            line: LineStyle {
                width: if is_smooth { width.max(1.0) } else { libm::roundf(width).max(1.0) },
                is_smooth,
                stipple: (self.is_on(GL_LINE_STIPPLE) && pattern != 0xFFFF).then_some(LineStipple { pattern, repeat }),
            },
            point,
        }
    }

    fn point_style(&self) -> PointStyle {
        let (point, attenuation) = (&self.state.point, self.point_attenuation());
        PointStyle {
            size: attenuation
                .map_or(point.size.max(point.least).min(point.most).min(MAX_POINT_SIZE), |attenuation| attenuation.max),
            is_attenuated: attenuation.is_some(),
            form: match (self.is_on(GL_POINT_SPRITE), self.is_on(GL_POINT_SMOOTH)) {
                (true, _) => PointForm::Sprite,
                (false, true) => PointForm::Disc,
                (false, false) => PointForm::WholePixels,
            },
        }
    }

    fn polygon_style(&self) -> PolygonStyle {
        let polygon = &self.state.polygon;
        let offset = DepthOffset { factor: polygon.offset[0], steps: polygon.offset[1] * STEPS_PER_OFFSET_UNIT };
        let hint = HINTS.iter().zip(self.state.hints.modes).find(|(name, _)| **name == GL_POLYGON_SMOOTH_HINT);
        // Under any other blending, soft edges show as seams across a mesh, and llvmpipe's pictures have none.
        let is_saturating = self.state.color.blend_factors[0] == GL_SRC_ALPHA_SATURATE;
        let wants_soft_edges =
            is_saturating || !self.is_on(GL_DEPTH_TEST) && hint.is_some_and(|(_, mode)| mode != GL_FASTEST);
        PolygonStyle {
            front_is_clockwise: polygon.front_face == GL_CW,
            is_culled: [GL_BACK, GL_FRONT].map(|other| self.is_on(GL_CULL_FACE) && polygon.cull_face != other),
            drawn_as: polygon.modes.map(|mode| {
                [PrimitiveClass::Points, PrimitiveClass::Lines, PrimitiveClass::Triangles][(mode - GL_POINT) as usize]
            }),
            offsets: [GL_POLYGON_OFFSET_POINT, GL_POLYGON_OFFSET_LINE, GL_POLYGON_OFFSET_FILL]
                .map(|mode| self.is_on(mode).then_some(offset)),
            is_smooth: self.is_on(GL_POLYGON_SMOOTH) && wants_soft_edges,
        }
    }

    fn fragment_state(&self, textures: Vec<TextureUnit>) -> FragmentState {
        let (state, target) = (&self.state, self.renderer.target());
        let (alpha_function, reference) = state.color.alpha_test;
        let tests_alpha = self.is_on(GL_ALPHA_TEST) && alpha_function != GL_ALWAYS;
        let tests_depth = self.is_on(GL_DEPTH_TEST) && target.depth.is_some();
        FragmentState {
            polygon_stipple: self.is_on(GL_POLYGON_STIPPLE).then(|| Arc::new(state.polygon_stipple.rows)),
            textures,
            adds_secondary: self.adds_secondary_color(),
            fog: self.is_on(GL_FOG).then(|| self.fog()),
            alpha_test: comparison(alpha_function).ok().filter(|_| tests_alpha).map(|test| (test, to_byte(reference))),
            stencil: self.stencil_test().filter(|_| self.is_on(GL_STENCIL_TEST) && target.stencil.is_some()),
            depth: comparison(state.depth.function)
                .ok()
                .filter(|_| tests_depth)
                .map(|comparison| DepthTest { comparison, writes: state.depth.mask }),
            counter: self.queries.counter(),
            merge: self.merge().unwrap_or_default(),
            color_mask: self.color_mask(),
        }
    }

    fn fog(&self) -> Fog {
        let fog = &self.state.fog;
        let mode = match fog.mode {
            GL_LINEAR => FogMode::Linear {
                end: fog.end,
                scale: if fog.end == fog.start { 1.0 } else { 1.0 / (fog.end - fog.start) },
            },
            GL_EXP => FogMode::Exponential { density: fog.density },
            _ => FogMode::Gaussian { density: fog.density },
        };
        Fog { mode, color: pack_color(fog.color) }
    }

    fn stencil_test(&self) -> Option<StencilTest> {
        let stencil = &self.state.stencil;
        let ((function, reference, mask), [a, b, c]) =
            (stencil.test, stencil.actions.map(|action| stencil_action(action).ok()));
        Some(StencilTest {
            comparison: comparison(function).ok()?,
            reference: reference as u8,
            compare_mask: mask as u8,
            write_mask: if stencil.actions == [GL_KEEP; 3] { 0 } else { stencil.write_mask as u8 },
            actions: [a?, b?, c?],
        })
    }

    fn merge(&self) -> Option<ColorMerge> {
        let color = &self.state.color;
        if self.is_on(GL_COLOR_LOGIC_OP) {
            // The enums' low bits are a truth table.
            return Some(ColorMerge::Logic(color.logic_op as u8 & 15));
        } else if !self.is_on(GL_BLEND) {
            return None;
        }
        let has_alpha = self.derived.attached.has_alpha();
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
        let replacing =
            Blend { equation: BlendEquation::Add, source: BlendFactor::ONE, destination: BlendFactor::ZERO };
        let (for_color, for_alpha) = (blend(0)?, blend(usize::from(has_alpha))?);
        let merge = ColorMerge::Blend { color: for_color, alpha: for_alpha, constant: pack_color(color.blend_color) };
        ([for_color, for_alpha] != [replacing; 2]).then_some(merge)
    }
}
