//! The vertex stage's state.

use crate::context::enums::*;
use crate::context::state::all::State;
use crate::context::state::lighting::MAX_LIGHTS;
use crate::context::state::rasterization::MAX_POINT_SIZE;
use crate::context::state::texture_unit::UnitCapabilities;
use crate::context::state::transform::MAX_CLIP_PLANES;
use crate::math::simd::bits_in;
use crate::math::{Mat4, Rect};
use crate::pipeline::{
    ClipVolume, FogSource, Lighting, NormalScale, PointAttenuation, TexCoordState, TexGen, VertexState, Viewport,
};

/// `units` has a bit for each texture unit whose coordinates are wanted.
pub fn vertex_state(state: &State, units: u32, is_indexed: bool) -> VertexState {
    let fog_source = if state.fog.source == GL_FOG_COORD { FogSource::Attribute } else { FogSource::EyeDepth };
    VertexState {
        projection: state.matrices.projection.current,
        volume: clip_volume(state),
        normal_scale: match (state.is_on(GL_NORMALIZE), state.is_on(GL_RESCALE_NORMAL)) {
            (true, _) => NormalScale::Normalize,
            (false, true) => NormalScale::Rescale,
            (false, false) => NormalScale::AsGiven,
        },
        lighting: state.is_on(GL_LIGHTING).then(|| lighting(state)),
        is_indexed,
        has_secondary: adds_secondary_color(state) && !is_indexed,
        fog: state.is_on(GL_FOG).then_some(fog_source),
        point_attenuation: point_attenuation(state),
        tex_coords: bits_in(units).map(|unit| tex_coord_state(state, unit)).collect(),
    }
}

pub fn viewport_area(state: &State) -> Rect {
    let [x, y, width, height] = state.viewport.area;
    Rect::new(x, y, width, height)
}

pub fn clip_volume(state: &State) -> ClipVolume {
    let enabled = (0..MAX_CLIP_PLANES).filter(|&plane| state.is_on(GL_CLIP_PLANE0 + plane as u32));
    ClipVolume {
        viewport: Viewport::new(viewport_area(state), state.viewport.depth_range),
        clamps_depth: state.is_on(GL_DEPTH_CLAMP),
        planes: enabled.map(|plane| state.transform.clip_planes[plane]).collect(),
    }
}

pub fn adds_secondary_color(state: &State) -> bool {
    if state.is_on(GL_LIGHTING) {
        state.lighting.color_control == GL_SEPARATE_SPECULAR_COLOR
    } else {
        state.is_on(GL_COLOR_SUM)
    }
}

pub fn point_attenuation(state: &State) -> Option<PointAttenuation> {
    let point = &state.point;
    let most = point.max_size.min(MAX_POINT_SIZE);
    (point.attenuation != [1.0, 0.0, 0.0]).then_some(PointAttenuation {
        size: point.size,
        coefficients: point.attenuation,
        min: point.min_size,
        max: most,
    })
}

fn lighting(state: &State) -> Lighting {
    let group = &state.lighting;
    Lighting {
        lights: (0..MAX_LIGHTS)
            .filter(|&light| state.is_on(GL_LIGHT0 + light as u32))
            .map(|light| group.lights[light])
            .collect(),
        scene_ambient: group.scene_ambient,
        local_viewer: group.local_viewer,
        two_sided: group.two_sided,
        separate_specular: adds_secondary_color(state),
        tracks_color: state.lighting.tracked_colors(&state.enabled),
    }
}

pub fn tex_coord_state(state: &State, unit: usize) -> TexCoordState {
    let (group, matrix) = (&state.units[unit], state.matrices.textures[unit].current);
    let generator = |coord: usize| {
        group.enabled.contains(UnitCapabilities::named(GL_TEXTURE_GEN_S + coord as u32)?).then(|| {
            match group.generator_modes[coord] {
                GL_OBJECT_LINEAR => TexGen::ObjectPlane(group.object_planes[coord]),
                GL_EYE_LINEAR => TexGen::EyePlane(group.eye_planes[coord]),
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
