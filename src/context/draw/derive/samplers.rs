//! The samplers that the pipeline gets for the enabled textures.

use super::environment::environment;
use crate::context::draw::drawer::Drawer;
use crate::context::enums::*;
use crate::context::objects::format::{BaseFormat, base_of, is_srgb};
use crate::context::objects::texture::object::Texture;
use crate::context::objects::texture::parameters::MAX_LOD_BIAS;
use crate::context::state::fragment_operations::comparison;
use crate::math::{pack_color, pack_depth};
use crate::pipeline::*;
use crate::version::is_extended;
use std::sync::Arc;

impl Drawer {
    /// The units that have an enabled and complete texture.
    pub fn texture_units(&mut self) -> Vec<TextureUnit> {
        if self.objects.framebuffers.is_indexed() {
            return Vec::new();
        }
        let mut samplers = Vec::new();
        for unit in 0..TEXTURE_UNITS {
            if let Some(index) = self.state.units[unit].enabled_target() {
                let texture = self.objects.textures.bound[unit][index].clone();
                samplers.extend(self.sampler(&mut texture.lock(), unit).map(|found| (unit, found)));
            }
        }
        let textured = samplers.iter().map(|(unit, _)| 1 << unit).sum();
        let units = samplers.into_iter().map(|(unit, (sampler, base))| TextureUnit {
            unit,
            sampler,
            environment: environment(&self.state, unit, base, textured),
            is_sprite: self.state.is_on(GL_POINT_SPRITE) && self.state.point.replaces_coords[unit],
        });
        units.collect()
    }

    fn sampled_images(&mut self, texture: &mut Texture) -> Option<Arc<[Arc<TextureImage>]>> {
        let (count, wraps, parameters) = (texture.level_count()?, texture.wraps(), texture.parameters);
        let images = (0..texture.faces() * count).map(|index| {
            let level = texture.levels.get_mut(&(index / count, parameters.level_range[0] + index % count))?;
            let mut border = [if level.base.has_depth() {
                pack_depth(parameters.border_color[0].into())
            } else {
                pack_color(parameters.border_color)
            }];
            level.base.convert_to_texels(&mut border);
            if level.was_rendered_to() || !level.has_border_for(wraps, border[0]) {
                self.prepare_level(level);
                level.fill_border(wraps, border[0]);
            }
            if !is_srgb(level.format) || !is_extended() {
                return level.image.clone();
            }
            if level.linear.is_none() {
                self.count_new_image(level);
                level.linear = level.linearized().map(Arc::new);
            }
            level.linear.clone()
        });
        images.collect()
    }

    /// With the format that the environment sees.
    fn sampler(&mut self, texture: &mut Texture, unit: usize) -> Option<(Sampler, BaseFormat)> {
        if texture.sampled.is_none() {
            texture.sampled = Some(self.sampled_images(texture).unwrap_or_default());
        }
        let (images, parameters) = (texture.sampled.clone().filter(|images| !images.is_empty())?, &texture.parameters);
        let (stored, format) = texture.levels.get(&(0, parameters.level_range[0])).map(|top| (top.base, top.format))?;
        let base = if stored.has_depth() { base_of(parameters.depth_mode)? } else { stored };
        let depth = stored.has_depth().then(|| {
            let mut extremes = [u32::MAX, 0];
            base.convert_to_texels(&mut extremes);
            let comparison =
                comparison(parameters.compare_function).ok().filter(|_| parameters.compare_mode != GL_NONE);
            DepthSampling { comparison, channels: extremes[0], ones: extremes[1] }
        });
        let sampler = Sampler {
            dimensions: texture.dimensions,
            levels: images.len() / texture.faces(),
            images,
            wraps: texture.wraps(),
            magnifies_linearly: parameters.mag_filter == GL_LINEAR,
            minifies_linearly: matches!(
                parameters.min_filter,
                GL_LINEAR | GL_LINEAR_MIPMAP_NEAREST | GL_LINEAR_MIPMAP_LINEAR
            ),
            mipmaps: texture.mipmaps(),
            lod_bias: (parameters.lod_bias + self.state.units[unit].lod_bias).clamp(-MAX_LOD_BIAS, MAX_LOD_BIAS),
            lod_range: parameters.lod_range,
            anisotropy: parameters.max_anisotropy as u32,
            is_srgb: is_srgb(format) && !is_extended(),
            depth,
        };
        Some((sampler, base))
    }
}
