//! `glTexParameter`.

use super::{Texture, target_index};
use crate::context::enums::*;
use crate::context::get::table;
use crate::context::types::GLenum;
use crate::context::{Context, Dirty, GlError, Outcome, Parameters, Value};
use crate::math::{Vec4, saturate};
use crate::pipeline::Dimensions;

#[derive(Clone, Copy, PartialEq)]
pub struct Settings {
    pub min_filter: GLenum,
    pub mag_filter: GLenum,
    pub wraps: [GLenum; 3],
    pub border_color: Vec4,
    pub priority: f32,
    pub lod_range: [f32; 2],
    pub lod_bias: f32,
    pub level_range: [usize; 2],
    pub generates_mipmaps: bool,
    pub compare_mode: GLenum,
    pub compare_function: GLenum,
    pub depth_mode: GLenum,
}

impl Settings {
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
            level_range: [0, 1000],
            generates_mipmaps: false,
            compare_mode: GL_NONE,
            compare_function: GL_LEQUAL,
            depth_mode: GL_LUMINANCE,
        }
    }
}

impl Texture {
    /// Whether anything changed.
    pub(super) fn set(&mut self, settings: Settings) -> bool {
        let is_new = std::mem::replace(&mut self.settings, settings) != settings;
        if is_new {
            self.sampled = None;
        }
        is_new
    }
}

impl Context {
    pub fn set_texture_parameter(&mut self, target: GLenum, given: Parameters) -> Outcome {
        const FILTERS: [GLenum; 6] = [
            GL_NEAREST,
            GL_LINEAR,
            GL_NEAREST_MIPMAP_NEAREST,
            GL_LINEAR_MIPMAP_NEAREST,
            GL_NEAREST_MIPMAP_LINEAR,
            GL_LINEAR_MIPMAP_LINEAR,
        ];
        const WRAPS: [GLenum; 5] = [GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, GL_REPEAT, GL_MIRRORED_REPEAT];
        let is_rectangle = target == GL_TEXTURE_RECTANGLE;
        let (filters, wraps) = if is_rectangle { (&FILTERS[..2], &WRAPS[..3]) } else { (&FILTERS[..], &WRAPS[..]) };
        let level = || usize::try_from(given.integer()).map_err(|_| GlError::value("a level cannot be negative"));
        let mut texture = self.bound_texture(target_index(target)?).lock();
        let mut settings = texture.settings;
        match given.name {
            GL_TEXTURE_MIN_FILTER => settings.min_filter = given.one_of(filters)?,
            GL_TEXTURE_MAG_FILTER => settings.mag_filter = given.one_of(&FILTERS[..2])?,
            GL_TEXTURE_WRAP_S => settings.wraps[0] = given.one_of(wraps)?,
            GL_TEXTURE_WRAP_T => settings.wraps[1] = given.one_of(wraps)?,
            GL_TEXTURE_WRAP_R => settings.wraps[2] = given.one_of(wraps)?,
            GL_TEXTURE_BORDER_COLOR => settings.border_color = given.clamped_color(),
            GL_TEXTURE_PRIORITY => settings.priority = saturate(given.float()),
            GL_TEXTURE_MIN_LOD => settings.lod_range[0] = given.float(),
            GL_TEXTURE_MAX_LOD => settings.lod_range[1] = given.float(),
            GL_TEXTURE_LOD_BIAS => settings.lod_bias = given.float(),
            GL_TEXTURE_BASE_LEVEL if is_rectangle && level()? != 0 => {
                return Err(GlError::operation("a rectangle has only level 0"));
            }
            GL_TEXTURE_BASE_LEVEL => settings.level_range[0] = level()?,
            GL_TEXTURE_MAX_LEVEL => settings.level_range[1] = level()?,
            GL_GENERATE_MIPMAP => settings.generates_mipmaps = given.flag(),
            GL_TEXTURE_COMPARE_MODE => settings.compare_mode = given.one_of(&[GL_NONE, GL_COMPARE_R_TO_TEXTURE])?,
            GL_TEXTURE_COMPARE_FUNC => {
                settings.compare_function = given.one_of(&std::array::from_fn::<_, 8, _>(|i| GL_NEVER + i as u32))?
            }
            GL_DEPTH_TEXTURE_MODE => settings.depth_mode = given.one_of(&[GL_LUMINANCE, GL_INTENSITY, GL_ALPHA])?,
            _ => return Err(GlError::UNKNOWN_NAME),
        }
        let is_new = texture.set(settings);
        drop(texture);
        if is_new {
            self.dirty |= Dirty::RASTER;
        }
        Ok(())
    }

    pub fn texture_parameter(&self, target: GLenum, name: GLenum) -> Outcome<Value> {
        let settings = self.bound_texture(target_index(target)?).lock().settings;
        let value = table! { name;
            GL_TEXTURE_MIN_FILTER => settings.min_filter,
            GL_TEXTURE_MAG_FILTER => settings.mag_filter,
            GL_TEXTURE_WRAP_S => settings.wraps[0],
            GL_TEXTURE_WRAP_T => settings.wraps[1],
            GL_TEXTURE_WRAP_R => settings.wraps[2],
            GL_TEXTURE_BORDER_COLOR => Value::fractions(settings.border_color),
            GL_TEXTURE_PRIORITY => Value::fractions([settings.priority]),
            GL_TEXTURE_RESIDENT => true,
            GL_TEXTURE_MIN_LOD => settings.lod_range[0],
            GL_TEXTURE_MAX_LOD => settings.lod_range[1],
            GL_TEXTURE_LOD_BIAS => settings.lod_bias,
            GL_TEXTURE_BASE_LEVEL => settings.level_range[0],
            GL_TEXTURE_MAX_LEVEL => settings.level_range[1],
            GL_GENERATE_MIPMAP => settings.generates_mipmaps,
            GL_TEXTURE_COMPARE_MODE => settings.compare_mode,
            GL_TEXTURE_COMPARE_FUNC => settings.compare_function,
            GL_DEPTH_TEXTURE_MODE => settings.depth_mode,
        };
        value.ok_or(GlError::UNKNOWN_NAME)
    }
}
