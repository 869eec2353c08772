//! All groups together, and the rules that span several.

use super::capabilities::Capabilities;
use super::current::{CurrentValues, RasterPosition};
use super::dirty::Dirty;
use super::evaluators::{EvaluatorMap, EvaluatorMaps, GridGroup};
use super::fog::FogGroup;
use super::fragment_operations::{
    AccumBufferGroup, ColorBufferGroup, DepthBufferGroup, ScissorGroup, StencilBufferGroup,
};
use super::hints::HintsGroup;
use super::lighting::{LightingGroup, colors_of, sides_of};
use super::matrix::{Matrices, MatrixStack};
use super::pixel_maps::PixelMaps;
use super::pixel_transfer::TransferGroup;
use super::rasterization::{LineGroup, MultisampleGroup, PointGroup, PolygonGroup, PolygonStipple};
use super::texture_unit::{TextureUnitGroup, UnitCapabilities, unit_number};
use super::transform::{TransformGroup, ViewportGroup};
use crate::context::enums::*;
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome, Parameters, Value};
use crate::math::{Vec4, saturate};
use crate::pipeline::{COLOR, FOG_COORD, SECONDARY_COLOR, TEX_COORD, TEXTURE_UNITS, WindowVertex};
use std::sync::Arc;

#[derive(Default)]
pub struct State {
    pub current: CurrentValues,
    pub dirty: Dirty,
    pub matrices: Matrices,
    pub enabled: Capabilities,
    pub transform: TransformGroup,
    pub viewport: ViewportGroup,
    pub lighting: LightingGroup,
    pub fog: FogGroup,
    pub point: PointGroup,
    pub line: LineGroup,
    pub polygon: PolygonGroup,
    pub polygon_stipple: PolygonStipple,
    pub scissor: ScissorGroup,
    pub color: ColorBufferGroup,
    pub depth: DepthBufferGroup,
    pub stencil: StencilBufferGroup,
    pub accum: AccumBufferGroup,
    pub multisample: MultisampleGroup,
    pub active_texture: usize,
    pub units: [TextureUnitGroup; TEXTURE_UNITS],
    pub raster: RasterPosition,
    pub transfer: TransferGroup,
    pub pixel_maps: PixelMaps,
    pub grid: GridGroup,
    pub evaluator_maps: EvaluatorMaps,
    pub hints: HintsGroup,
    pub list_base: u32,
}

impl State {
    /// Of a capability that belongs to no texture unit.
    #[inline(always)]
    pub fn is_on(&self, capability: GLenum) -> bool {
        self.enabled.is_on(capability)
    }

    /// `None` for a capability that is not kept here.
    #[inline]
    pub fn set_enabled(&mut self, capability: GLenum, is_on: bool) -> Option<Outcome> {
        if capability == GL_COLOR_MATERIAL {
            self.apply_color_material();
        }
        self.enabled
            .switch(&mut self.dirty, capability, is_on)
            .or_else(|| self.units[self.active_texture].switch(&mut self.dirty, capability, is_on))
    }

    /// `None` for a capability that is not kept here.
    pub fn is_enabled(&self, capability: GLenum) -> Option<bool> {
        self.enabled
            .query(capability)
            .or(UnitCapabilities::named(capability).map(|flag| self.active_unit().enabled.contains(flag)))
    }

    /// The stack of the matrix mode, to be changed.
    #[inline]
    pub fn active_stack(&mut self) -> &mut MatrixStack {
        let matrices = &mut self.matrices;
        let (stack, affected) = match self.transform.matrix_mode {
            GL_MODELVIEW => (&mut matrices.modelview, Dirty::SPAN),
            GL_PROJECTION => (&mut matrices.projection, Dirty::VERTEX),
            GL_TEXTURE => (&mut matrices.textures[self.active_texture], Dirty::VERTEX),
            _ => (&mut matrices.color, Dirty::empty()),
        };
        self.dirty |= affected;
        stack
    }

    pub fn active_unit(&self) -> &TextureUnitGroup {
        &self.units[self.active_texture]
    }

    pub fn set_active_texture(&mut self, unit: GLenum) -> Outcome {
        self.active_texture = unit_number(unit)?;
        Ok(())
    }

    pub fn set_list_base(&mut self, base: u32) {
        self.list_base = base;
    }

    pub fn set_map(&mut self, map: &Outcome<Arc<EvaluatorMap>>) -> Outcome {
        let map = map.clone()?;
        GlError::operation("only the first texture unit has evaluators").unless(self.active_texture == 0)?;
        self.evaluator_maps.set(map);
        Ok(())
    }

    pub fn material(&mut self, face: GLenum, name: GLenum) -> Outcome<Value> {
        self.apply_color_material();
        self.lighting.material(face, name)
    }

    /// Copies the current colour to the colours that follow it. `glColor` leaves that until someone could tell.
    pub fn apply_color_material(&mut self) {
        let tracked = self.lighting.tracked_colors(&self.enabled);
        for (material, tracked) in self.lighting.materials.iter_mut().zip(tracked) {
            for (color, _) in material.colors.iter_mut().zip(tracked).filter(|(_, is_tracked)| *is_tracked) {
                *color = self.current.attributes[COLOR];
            }
        }
        self.dirty |= Dirty::SPAN;
    }

    pub fn set_color_material(&mut self, face: GLenum, mode: GLenum) -> Outcome {
        sides_of(face).and(colors_of(mode))?;
        self.apply_color_material();
        self.dirty.change(Dirty::VERTEX, &mut self.lighting.color_material_face, face)?;
        self.dirty.change(Dirty::VERTEX, &mut self.lighting.color_material_mode, mode)
    }

    pub fn place_raster_in_window(&mut self, [x, y, z, _]: Vec4) {
        let [near, far] = self.viewport.depth_range;
        let depth = (near + f64::from(saturate(z)) * (far - near)) as f32;
        (self.raster.vertex, self.raster.is_valid) = (self.plain_vertex([x, y, depth, 1.0], 0.0), true);
    }

    /// The current values, as a vertex that nothing has changed.
    pub fn plain_vertex(&self, window: Vec4, distance: f32) -> WindowVertex {
        let current = &self.current.attributes;
        WindowVertex {
            window,
            color: current[COLOR].map(saturate),
            secondary: current[SECONDARY_COLOR].map(saturate),
            fog: if self.fog.source == GL_FOG_COORD { current[FOG_COORD][0] } else { distance },
            tex_coords: std::array::from_fn(|unit| current[TEX_COORD + unit]),
        }
    }

    pub fn set_texture_environment(&mut self, target: GLenum, given: Parameters) -> Outcome {
        if (target, given.name) != (GL_POINT_SPRITE, GL_COORD_REPLACE) {
            return self.units[self.active_texture].set_environment(&mut self.dirty, target, given);
        }
        GlError::value("the value is not GL_TRUE or GL_FALSE").unless((0..=1).contains(&given.integer()))?;
        self.dirty.change(Dirty::RASTER, &mut self.point.replaces_coords[self.active_texture], given.flag())
    }

    pub fn texture_environment(&self, target: GLenum, name: GLenum) -> Outcome<Value> {
        match (target, name) {
            (GL_POINT_SPRITE, GL_COORD_REPLACE) => Ok(self.point.replaces_coords[self.active_texture].into()),
            _ => self.active_unit().environment(target, name),
        }
    }

    pub fn set_texture_generation(&mut self, coordinate: GLenum, given: Parameters) -> Outcome {
        self.units[self.active_texture].set_generation(
            &mut self.dirty,
            &self.matrices.modelview.current,
            coordinate,
            given,
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tracked_material_keeps_the_last_colour_when_tracking_ends() {
        let (mut state, red) = (State::default(), [1.0, 0.0, 0.0, 1.0]);
        state.set_enabled(GL_COLOR_MATERIAL, true);
        state.current.set_attribute(COLOR, red);
        state.set_enabled(GL_COLOR_MATERIAL, false);
        state.current.set_attribute(COLOR, [1.0; 4]);
        assert!(state.material(GL_BACK, GL_DIFFUSE).unwrap().converted::<f32>().eq(red));
    }

    #[test]
    fn a_change_of_the_modelview_matrix_derives_no_state() {
        let mut state = State { dirty: Dirty::empty(), ..State::default() };
        state.active_stack().translate([1.0; 3]);
        assert_eq!(state.dirty, Dirty::SPAN);
    }
}
