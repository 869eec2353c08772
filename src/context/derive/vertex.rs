//! The vertex stage's state.

use crate::context::Context;
use crate::context::capabilities::unit_bit;
use crate::context::enums::*;
use crate::context::state::{CLIP_PLANES, LIGHTS, MAX_POINT_SIZE};
use crate::math::simd::bits_in;
use crate::math::{Mat4, Rect};
use crate::pipeline::{
    ClipVolume, FogSource, Lighting, NormalScale, PointAttenuation, TexCoordState, TexGen, VertexState, Viewport,
};

impl Context {
    /// `units` has a bit for each texture unit whose coordinates are wanted.
    pub(in crate::context) fn vertex_state(&self, units: u32) -> VertexState {
        let fog_source = if self.state.fog.source == GL_FOG_COORD { FogSource::Attribute } else { FogSource::EyeDepth };
        VertexState {
            projection: self.matrices.projection.current,
            volume: self.clip_volume(),
            normal_scale: match (self.is_on(GL_NORMALIZE), self.is_on(GL_RESCALE_NORMAL)) {
                (true, _) => NormalScale::Normalize,
                (false, true) => NormalScale::Rescale,
                (false, false) => NormalScale::AsGiven,
            },
            lighting: self.is_on(GL_LIGHTING).then(|| self.lighting()),
            has_secondary: self.adds_secondary_color(),
            fog: self.is_on(GL_FOG).then_some(fog_source),
            point_attenuation: self.point_attenuation(),
            tex_coords: bits_in(units).map(|unit| self.tex_coord_state(unit)).collect(),
        }
    }

    pub(super) fn viewport_area(&self) -> Rect {
        let [x, y, width, height] = self.state.viewport.area;
        Rect::new(x, y, width, height)
    }

    pub(super) fn clip_volume(&self) -> ClipVolume {
        let enabled = (0..CLIP_PLANES).filter(|&plane| self.is_on(GL_CLIP_PLANE0 + plane as u32));
        ClipVolume {
            viewport: Viewport::new(self.viewport_area(), self.state.viewport.depth_range),
            planes: enabled.map(|plane| self.state.transform.clip_planes[plane]).collect(),
        }
    }

    pub(super) fn adds_secondary_color(&self) -> bool {
        if self.is_on(GL_LIGHTING) {
            self.state.lighting.color_control == GL_SEPARATE_SPECULAR_COLOR
        } else {
            self.is_on(GL_COLOR_SUM)
        }
    }

    pub(super) fn point_attenuation(&self) -> Option<PointAttenuation> {
        let point = &self.state.point;
        let most = point.most.min(MAX_POINT_SIZE);
        (point.attenuation != [1.0, 0.0, 0.0]).then_some(PointAttenuation {
            size: point.size,
            coefficients: point.attenuation,
            min: point.least,
            max: most,
        })
    }

    fn lighting(&self) -> Lighting {
        let state = &self.state.lighting;
        Lighting {
            lights: (0..LIGHTS)
                .filter(|&light| self.is_on(GL_LIGHT0 + light as u32))
                .map(|light| state.lights[light])
                .collect(),
            scene_ambient: state.scene_ambient,
            local_viewer: state.local_viewer,
            two_sided: state.two_sided,
            separate_specular: self.adds_secondary_color(),
            tracks_color: self.tracked_colors(),
        }
    }

    pub(in crate::context) fn tex_coord_state(&self, unit: usize) -> TexCoordState {
        let (state, matrix) = (&self.state.units[unit], self.matrices.textures[unit].current);
        let generator = |coord: usize| {
            (state.enabled & unit_bit(GL_TEXTURE_GEN_S + coord as u32)? != 0).then(|| {
                match state.generator_modes[coord] {
                    GL_OBJECT_LINEAR => TexGen::ObjectPlane(state.planes[0][coord]),
                    GL_EYE_LINEAR => TexGen::EyePlane(state.planes[1][coord]),
                    GL_SPHERE_MAP => TexGen::SphereMap,
                    GL_REFLECTION_MAP => TexGen::ReflectionMap,
                    _ => TexGen::NormalMap,
                }
            })
        };
        TexCoordState {
            unit,
            generators: std::array::from_fn(generator),
            matrix: (matrix != Mat4::IDENTITY).then_some(matrix),
        }
    }
}
