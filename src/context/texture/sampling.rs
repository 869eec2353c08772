//! Whether a texture is complete, and the sampler that the pipeline gets for it.

use super::{Base, MAX_LOD_BIAS, TARGETS, Texture, axes_of, base_of};
use crate::context::Context;
use crate::context::enums::*;
use crate::context::fragment_operations::comparison;
use crate::math::{pack_color, pack_depth};
use crate::pipeline::*;
use std::sync::Arc;

impl Texture {
    pub(super) fn faces(&self) -> usize {
        if self.dimensions == Dimensions::Cube { 6 } else { 1 }
    }

    fn mipmaps(&self) -> MipmapFilter {
        match self.settings.min_filter {
            GL_NEAREST | GL_LINEAR => MipmapFilter::None,
            GL_NEAREST_MIPMAP_NEAREST | GL_LINEAR_MIPMAP_NEAREST => MipmapFilter::Nearest,
            _ => MipmapFilter::Linear,
        }
    }

    /// Whether each face has this many levels from the base one on, of one format and of the sizes that follow.
    pub(super) fn has_alike_levels(&self, count: usize) -> bool {
        let first = self.settings.level_range[0];
        let Some(top) = self.levels.get(&(0, first)).filter(|top| top.image.is_some()) else { return false };
        (0..self.faces() * count).all(|index| {
            let expected = (top.base, top.border, top.size.map(|side| (side >> (index % count)).max(1)));
            self.levels
                .get(&(index / count, first + index % count))
                .is_some_and(|level| (level.base, level.border, level.size) == expected)
        })
    }

    /// The levels that the filter uses. `None` if the texture is incomplete.
    fn level_count(&self) -> Option<usize> {
        let [first, last] = self.settings.level_range;
        let longest = self.levels.get(&(0, first))?.size.into_iter().max()?;
        let count = if self.mipmaps() == MipmapFilter::None {
            1
        } else {
            1 + last.checked_sub(first)?.min(longest.checked_ilog2()? as usize)
        };
        self.has_alike_levels(count).then_some(count)
    }

    fn wraps(&self) -> [Wrap; 3] {
        std::array::from_fn(|axis| match self.settings.wraps[axis] {
            // A cube's faces do not wrap in Mesa or on hardware, and programs that leave the default rely on that.
            _ if axis >= axes_of(self.dimensions) || self.dimensions == Dimensions::Cube => Wrap::ClampToEdge,
            GL_REPEAT => Wrap::Repeat,
            GL_MIRRORED_REPEAT => Wrap::Mirror,
            GL_CLAMP => Wrap::Clamp,
            GL_CLAMP_TO_BORDER => Wrap::ClampToBorder,
            _ => Wrap::ClampToEdge,
        })
    }
}

impl Context {
    /// The units that have an enabled and complete texture.
    pub(in crate::context) fn texture_units(&mut self) -> Vec<TextureUnit> {
        let mut samplers = Vec::new();
        for unit in 0..TEXTURE_UNITS {
            if let Some(index) = self.enabled_target(unit) {
                let texture = self.textures.bound[unit][index].clone();
                samplers.extend(self.sampler(&mut texture.lock(), unit).map(|found| (unit, found)));
            }
        }
        let textured = samplers.iter().map(|(unit, _)| 1 << unit).sum();
        let units = samplers.into_iter().map(|(unit, (sampler, base))| TextureUnit {
            unit,
            sampler,
            environment: self.environment(unit, base, textured),
            is_sprite: self.is_on(GL_POINT_SPRITE) && self.state.point.replaces_coords[unit],
        });
        units.collect()
    }

    /// Why the unit's enabled texture is incomplete. A program that binds textures may bind zero to mean none.
    pub(in crate::context) fn texture_fault(&self, unit: usize, binds_textures: bool) -> Option<String> {
        let index = self.enabled_target(unit)?;
        let texture = self.textures.bound[unit][index].lock();
        let lack = match texture.level_count() {
            Some(_) => return None,
            None if texture.name == 0 && texture.levels.is_empty() && binds_textures => return None,
            None if !texture.has_alike_levels(1) => "lacks an image at its base level".to_owned(),
            None => format!("lacks mipmap levels that its filter {} needs", name_of(texture.settings.min_filter)),
        };
        Some(format!("Texture {} of {} {lack}", texture.name, name_of(TARGETS[index])))
    }

    fn sampled_images(&mut self, texture: &mut Texture) -> Option<Arc<[Arc<TextureImage>]>> {
        let (count, wraps, settings) = (texture.level_count()?, texture.wraps(), texture.settings);
        let images = (0..texture.faces() * count).map(|index| {
            let level = texture.levels.get_mut(&(index / count, settings.level_range[0] + index % count))?;
            let mut border = [if level.base.has_depth() {
                pack_depth(settings.border_color[0].into())
            } else {
                pack_color(settings.border_color)
            }];
            level.base.keep(&mut border);
            if level.is_behind() || !level.has_apron_for(wraps, border[0]) {
                self.take_hold_of(level);
                level.fill_border(wraps, border[0]);
            }
            level.image.clone()
        });
        images.collect()
    }

    /// With the format that the environment sees.
    fn sampler(&mut self, texture: &mut Texture, unit: usize) -> Option<(Sampler, Base)> {
        if texture.sampled.is_none() {
            texture.sampled = Some(self.sampled_images(texture).unwrap_or_default());
        }
        let (images, settings) = (texture.sampled.clone().filter(|images| !images.is_empty())?, &texture.settings);
        let (stored, format) = texture.levels.get(&(0, settings.level_range[0])).map(|top| (top.base, top.format))?;
        let base = if stored.has_depth() { base_of(settings.depth_mode)? } else { stored };
        let depth = stored.has_depth().then(|| {
            let mut extremes = [u32::MAX, 0];
            base.keep(&mut extremes);
            let comparison = comparison(settings.compare_function).ok().filter(|_| settings.compare_mode != GL_NONE);
            DepthSampling { comparison, channels: extremes[0], ones: extremes[1] }
        });
        let sampler = Sampler {
            dimensions: texture.dimensions,
            levels: images.len() / texture.faces(),
            images,
            wraps: texture.wraps(),
            magnifies_linearly: settings.mag_filter == GL_LINEAR,
            minifies_linearly: matches!(
                settings.min_filter,
                GL_LINEAR | GL_LINEAR_MIPMAP_NEAREST | GL_LINEAR_MIPMAP_LINEAR
            ),
            mipmaps: texture.mipmaps(),
            lod_bias: (settings.lod_bias + self.state.units[unit].lod_bias).clamp(-MAX_LOD_BIAS, MAX_LOD_BIAS),
            lod_range: settings.lod_range,
            is_srgb: (GL_SRGB..=GL_SRGB8_ALPHA8).contains(&format),
            depth,
        };
        Some((sampler, base))
    }
}
