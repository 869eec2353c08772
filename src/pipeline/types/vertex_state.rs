//! What the vertex stage needs to know.

use super::attributes::{COLOR, COLOR_INDEX, FOG_COORD, NORMAL, POSITION, SECONDARY_COLOR, TEX_COORD};
use super::viewport::ClipVolume;
use crate::math::{Mat4, Vec3, Vec4};

#[derive(Clone, PartialEq)]
pub struct VertexState {
    pub projection: Mat4,
    pub volume: ClipVolume,
    pub normal_scale: NormalScale,
    pub lighting: Option<Lighting>,
    /// Whether colours are indices. They travel in the red channel, whose 256 levels are the 256 indices.
    pub is_indexed: bool,
    /// Whether a secondary colour goes on to the fragments.
    pub has_secondary: bool,
    pub fog: Option<FogSource>,
    pub point_attenuation: Option<PointAttenuation>,
    /// One for each unit whose coordinates are wanted.
    pub tex_coords: Vec<TexCoordState>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum NormalScale {
    AsGiven,
    Rescale,
    Normalize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum FogSource {
    EyeDepth,
    Attribute,
}

#[derive(Clone, Copy, PartialEq)]
pub struct PointAttenuation {
    pub size: f32,
    pub coefficients: Vec3,
    pub min: f32,
    pub max: f32,
}

#[derive(Clone, PartialEq)]
pub struct TexCoordState {
    pub unit: usize,
    pub generators: [Option<TexGen>; 4],
    /// `None` for the identity.
    pub matrix: Option<Mat4>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum TexGen {
    ObjectPlane(Vec4),
    EyePlane(Vec4),
    SphereMap,
    ReflectionMap,
    NormalMap,
}

#[derive(Clone, PartialEq)]
pub struct Lighting {
    pub lights: Vec<Light>,
    pub scene_ambient: Vec4,
    pub local_viewer: bool,
    pub two_sided: bool,
    pub separate_specular: bool,
    /// For the front and the back, which of the material's colours the vertex's colour stands in for.
    pub tracks_color: [[bool; 4]; 2],
}

/// In eye space.
#[derive(Clone, Copy, PartialEq)]
pub struct Light {
    pub ambient: Vec4,
    pub diffuse: Vec4,
    pub specular: Vec4,
    pub position: Vec4,
    pub spot_direction: Vec3,
    pub spot_exponent: f32,
    /// In degrees; 180 is no spot.
    pub spot_cutoff: f32,
    pub attenuation: Vec3,
}

#[derive(Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Material {
    /// Indexed by the constants below.
    pub colors: [Vec4; 4],
    /// Ambient, diffuse and specular, for colour-index mode.
    pub indices: Vec3,
    pub shininess: f32,
}

impl Material {
    pub const AMBIENT: usize = 0;
    pub const DIFFUSE: usize = 1;
    pub const SPECULAR: usize = 2;
    pub const EMISSION: usize = 3;
}

impl VertexState {
    pub fn uses_normals(&self) -> bool {
        let from_normal = |generator: &Option<TexGen>| {
            matches!(generator, Some(TexGen::SphereMap | TexGen::ReflectionMap | TexGen::NormalMap))
        };
        self.lighting.is_some() || self.tex_coords.iter().any(|unit| unit.generators.iter().any(from_normal))
    }

    /// A bit for each attribute that can affect a pixel.
    pub fn used_attributes(&self) -> u32 {
        let uses_color = self.lighting.as_ref().is_none_or(|lighting| lighting.tracks_color != [[false; 4]; 2]);
        let flags = [
            (POSITION, true),
            (COLOR, uses_color && !self.is_indexed),
            (COLOR_INDEX, self.is_indexed && self.lighting.is_none()),
            (NORMAL, self.uses_normals()),
            (SECONDARY_COLOR, self.has_secondary && self.lighting.is_none()),
            (FOG_COORD, self.fog == Some(FogSource::Attribute)),
        ];
        let units = self.tex_coords.iter().map(|unit| (TEX_COORD + unit.unit, true));
        flags.into_iter().chain(units).map(|(attribute, is_used)| u32::from(is_used) << attribute).sum()
    }
}
