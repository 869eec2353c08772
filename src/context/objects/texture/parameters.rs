//! `glTexParameter`.

use crate::context::enums::*;
use crate::context::types::GLenum;
use crate::context::value::table;
use crate::context::{GlError, Outcome, Parameters, Value};
use crate::math::{Vec4, saturate};
use crate::pipeline::{Dimensions, MAX_ANISOTROPY};
use crate::version::is_extended;

pub const MAX_LOD_BIAS: f32 = 16.0;

#[derive(Clone, Copy, PartialEq)]
pub struct TextureParameters {
    pub min_filter: GLenum,
    pub mag_filter: GLenum,
    pub wraps: [GLenum; 3],
    pub border_color: Vec4,
    pub priority: f32,
    pub lod_range: [f32; 2],
    pub lod_bias: f32,
    pub max_anisotropy: f32,
    pub level_range: [usize; 2],
    pub generates_mipmaps: bool,
    pub compare_mode: GLenum,
    pub compare_function: GLenum,
    pub depth_mode: GLenum,
}

impl TextureParameters {
    pub fn new(dimensions: Dimensions) -> Self {
        let is_rectangle = dimensions == Dimensions::Rectangle;
        Self {
            min_filter: if is_rectangle { GL_LINEAR } else { GL_NEAREST_MIPMAP_LINEAR },
            mag_filter: GL_LINEAR,
            wraps: [if is_rectangle { GL_CLAMP_TO_EDGE } else { GL_REPEAT }; 3],
            border_color: [0.0; 4],
            priority: 1.0,
            lod_range: [-1000.0, 1000.0],
            lod_bias: 0.0,
            max_anisotropy: 1.0,
            level_range: [0, 1000],
            generates_mipmaps: false,
            compare_mode: GL_NONE,
            compare_function: GL_LEQUAL,
            depth_mode: GL_LUMINANCE,
        }
    }

    pub fn with(&self, dimensions: Dimensions, given: Parameters) -> Outcome<Self> {
        const FILTERS: [GLenum; 6] = [
            GL_NEAREST,
            GL_LINEAR,
            GL_NEAREST_MIPMAP_NEAREST,
            GL_LINEAR_MIPMAP_NEAREST,
            GL_NEAREST_MIPMAP_LINEAR,
            GL_LINEAR_MIPMAP_LINEAR,
        ];
        const WRAPS: [GLenum; 5] = [GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, GL_REPEAT, GL_MIRRORED_REPEAT];
        let is_rectangle = dimensions == Dimensions::Rectangle;
        let (filters, wraps) = if is_rectangle { (&FILTERS[..2], &WRAPS[..3]) } else { (&FILTERS[..], &WRAPS[..]) };
        let level = || usize::try_from(given.integer()).map_err(|_| GlError::value("a level cannot be negative"));
        let mut parameters = *self;
        match given.name {
            GL_TEXTURE_MIN_FILTER => parameters.min_filter = given.one_of(filters)?,
            GL_TEXTURE_MAG_FILTER => parameters.mag_filter = given.one_of(&FILTERS[..2])?,
            GL_TEXTURE_WRAP_S => parameters.wraps[0] = given.one_of(wraps)?,
            GL_TEXTURE_WRAP_T => parameters.wraps[1] = given.one_of(wraps)?,
            GL_TEXTURE_WRAP_R => parameters.wraps[2] = given.one_of(wraps)?,
            GL_TEXTURE_BORDER_COLOR => parameters.border_color = given.clamped_color(),
            GL_TEXTURE_PRIORITY => parameters.priority = saturate(given.float()),
            GL_TEXTURE_MIN_LOD => parameters.lod_range[0] = given.float(),
            GL_TEXTURE_MAX_LOD => parameters.lod_range[1] = given.float(),
            GL_TEXTURE_LOD_BIAS => parameters.lod_bias = given.float(),
            GL_TEXTURE_MAX_ANISOTROPY if is_extended() => {
                GlError::value("the anisotropy must be at least one").unless(given.float() >= 1.0)?;
                parameters.max_anisotropy = given.float().min(MAX_ANISOTROPY as f32);
            }
            GL_TEXTURE_BASE_LEVEL if is_rectangle && level()? != 0 => {
                return Err(GlError::operation("a rectangle has only level 0"));
            }
            GL_TEXTURE_BASE_LEVEL => parameters.level_range[0] = level()?,
            GL_TEXTURE_MAX_LEVEL => parameters.level_range[1] = level()?,
            GL_GENERATE_MIPMAP => parameters.generates_mipmaps = given.flag(),
            GL_TEXTURE_COMPARE_MODE => parameters.compare_mode = given.one_of(&[GL_NONE, GL_COMPARE_R_TO_TEXTURE])?,
            GL_TEXTURE_COMPARE_FUNC => {
                parameters.compare_function = given.one_of(&std::array::from_fn::<_, 8, _>(|i| GL_NEVER + i as u32))?
            }
            GL_DEPTH_TEXTURE_MODE => parameters.depth_mode = given.one_of(&[GL_LUMINANCE, GL_INTENSITY, GL_ALPHA])?,
            _ => return Err(GlError::UNKNOWN_NAME),
        }
        Ok(parameters)
    }

    pub fn query(&self, name: GLenum) -> Outcome<Value> {
        let value = table! { name;
            GL_TEXTURE_MIN_FILTER => self.min_filter,
            GL_TEXTURE_MAG_FILTER => self.mag_filter,
            GL_TEXTURE_WRAP_S => self.wraps[0],
            GL_TEXTURE_WRAP_T => self.wraps[1],
            GL_TEXTURE_WRAP_R => self.wraps[2],
            GL_TEXTURE_BORDER_COLOR => Value::fractions(self.border_color),
            GL_TEXTURE_PRIORITY => Value::fractions([self.priority]),
            GL_TEXTURE_RESIDENT => true,
            GL_TEXTURE_MIN_LOD => self.lod_range[0],
            GL_TEXTURE_MAX_LOD => self.lod_range[1],
            GL_TEXTURE_LOD_BIAS => self.lod_bias,
            GL_TEXTURE_MAX_ANISOTROPY => is_extended().then_some(self.max_anisotropy).ok_or(GlError::UNKNOWN_NAME)?,
            GL_TEXTURE_BASE_LEVEL => self.level_range[0],
            GL_TEXTURE_MAX_LEVEL => self.level_range[1],
            GL_GENERATE_MIPMAP => self.generates_mipmaps,
            GL_TEXTURE_COMPARE_MODE => self.compare_mode,
            GL_TEXTURE_COMPARE_FUNC => self.compare_function,
            GL_DEPTH_TEXTURE_MODE => self.depth_mode,
        };
        value.ok_or(GlError::UNKNOWN_NAME)
    }
}
