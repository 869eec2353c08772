//! What `glPushAttrib` keeps of the plain state. A push copies every group, and a pop takes back some.

use super::all::State;
use super::capabilities::Capabilities;
use super::current::{CurrentValues, RasterPosition};
use super::dirty::Dirty;
use super::evaluators::GridGroup;
use super::fog::FogGroup;
use super::fragment_operations::{
    AccumBufferGroup, ColorBufferGroup, DepthBufferGroup, ScissorGroup, StencilBufferGroup,
};
use super::hints::HintsGroup;
use super::lighting::LightingGroup;
use super::pixel_transfer::TransferGroup;
use super::rasterization::{LineGroup, MultisampleGroup, PointGroup, PolygonGroup, PolygonStipple};
use super::texture_unit::TextureUnitGroup;
use super::transform::{TransformGroup, ViewportGroup};
use crate::context::enums::*;
use crate::pipeline::TEXTURE_UNITS;

/// Names the groups that each bit of the mask restores.
macro_rules! saved_groups {
    ($($bit:ident => $($field:ident: $kind:ty),+;)*) => {
        pub struct SavedState {
            enabled: Capabilities,
            $($($field: $kind,)+)*
        }

        impl SavedState {
            fn copy_of(state: &State) -> Self {
                Self { enabled: state.enabled, $($($field: state.$field,)+)* }
            }

            fn restore_groups(&self, state: &mut State, mask: u32) {
                $(if mask & $bit != 0 { $(state.$field = self.$field;)+ })*
            }
        }
    };
}

saved_groups! {
    GL_CURRENT_BIT => current: CurrentValues, raster: RasterPosition;
    GL_POINT_BIT => point: PointGroup;
    GL_LINE_BIT => line: LineGroup;
    GL_POLYGON_BIT => polygon: PolygonGroup;
    GL_POLYGON_STIPPLE_BIT => polygon_stipple: PolygonStipple;
    GL_PIXEL_MODE_BIT => transfer: TransferGroup;
    GL_LIGHTING_BIT => lighting: LightingGroup;
    GL_FOG_BIT => fog: FogGroup;
    GL_DEPTH_BUFFER_BIT => depth: DepthBufferGroup;
    GL_ACCUM_BUFFER_BIT => accum: AccumBufferGroup;
    GL_STENCIL_BUFFER_BIT => stencil: StencilBufferGroup;
    GL_VIEWPORT_BIT => viewport: ViewportGroup;
    GL_TRANSFORM_BIT => transform: TransformGroup;
    GL_COLOR_BUFFER_BIT => color: ColorBufferGroup;
    GL_HINT_BIT => hints: HintsGroup;
    GL_EVAL_BIT => grid: GridGroup;
    GL_LIST_BIT => list_base: u32;
    GL_TEXTURE_BIT => active_texture: usize, units: [TextureUnitGroup; TEXTURE_UNITS];
    GL_SCISSOR_BIT => scissor: ScissorGroup;
    GL_MULTISAMPLE_BIT => multisample: MultisampleGroup;
}

impl SavedState {
    pub fn of(state: &mut State) -> Self {
        state.apply_color_material();
        Self::copy_of(state)
    }

    pub fn restore(&self, state: &mut State, mask: u32) {
        state.apply_color_material();
        state.enabled = state.enabled.restored(self.enabled, mask);
        self.restore_groups(state, mask);
        if mask & GL_ENABLE_BIT != 0 {
            state.units.iter_mut().zip(&self.units).for_each(|(unit, saved)| unit.enabled = saved.enabled);
        }
        state.dirty |= Dirty::VERTEX_AND_RASTER;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_groups_of_the_mask_come_back() {
        let mut state = State::default();
        let saved = SavedState::of(&mut state);
        (state.line.width, state.point.size) = (3.0, 5.0);
        saved.restore(&mut state, GL_LINE_BIT);
        assert_eq!((state.line.width, state.point.size), (1.0, 5.0));
    }
}
