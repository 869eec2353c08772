//! Changes to a texture's images, which pending draws may still read or write.

use super::drawer::Drawer;
use crate::context::enums::*;
use crate::context::objects::format::is_srgb;
use crate::context::objects::texture::level::{Level, Part};
use crate::context::objects::texture::mipmaps::halved;
use crate::context::objects::texture::object::Texture;
use crate::context::objects::texture::target::{ImageTarget, target_index};
use crate::context::state::dirty::Dirty;
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome};
use crate::pipeline::Dimensions;
use crate::version::is_extended;
use std::sync::Arc;

/// To copy an image of more bytes takes longer than to wait for the draws that use it.
const BYTES_WORTH_WAITING: usize = 1 << 18;
const MAX_PENDING_BYTES: usize = 32 << 20;

impl Drawer {
    /// Pending draws keep replaced images alive, so they are completed whenever much memory has been taken.
    pub fn count_new_image(&mut self, level: &Level) {
        self.objects.textures.new_bytes += level.image.as_ref().map_or(0, |image| image.bytes());
        if self.objects.textures.new_bytes > MAX_PENDING_BYTES {
            self.objects.textures.new_bytes = 0;
            self.finish_drawing();
        }
    }

    /// Brings a level up to date with what was drawn to it, and frees it for a change in place if that is worth it.
    pub fn prepare_level(&mut self, level: &mut Level) {
        self.derived.raster = None;
        self.state.dirty |= Dirty::RASTER;
        let is_costly = level
            .image
            .as_ref()
            .is_some_and(|image| Arc::strong_count(image) > 1 && image.bytes() > BYTES_WORTH_WAITING);
        if is_costly || level.was_rendered_to() {
            self.finish_drawing();
        }
        if level.image.as_ref().is_some_and(|image| Arc::strong_count(image) > 1) {
            self.count_new_image(level);
        }
        if level.was_rendered_to() {
            level.copy_back_rendering();
            self.state.dirty |= Dirty::TARGET;
        }
    }

    pub fn replace_level(
        &mut self,
        target: ImageTarget,
        place: (usize, usize),
        level: Option<Level>,
        texels: Option<Part<'_>>,
    ) -> Outcome {
        let texture = self.objects.textures.of_target(&self.state, target);
        let mut texture = texture.lock();
        let Some(mut level) = level else {
            texture.levels.remove(&place);
            return Ok(());
        };
        (texture.sampled, self.derived.raster) = (None, None);
        self.state.dirty |= Dirty::RASTER;
        if !target.is_proxy {
            let old = texture.levels.get(&place).and_then(|old| old.image.as_ref()).filter(|_| texels.is_some());
            level = level.allocated(target.dimensions(), old)?;
            self.count_new_image(&level);
        }
        texture.levels.insert(place, level);
        if let Some((level, texels)) = texture.levels.get_mut(&place).zip(texels) {
            level.write(level.border.map(|border| -(border as isize)), texels);
        }
        self.after_image_change(&mut texture, place)
    }

    pub fn after_image_change(&mut self, texture: &mut Texture, (face, level): (usize, usize)) -> Outcome {
        texture.sampled = None;
        self.state.dirty |= Dirty::RASTER;
        self.state.dirty |= Dirty::TARGET;
        if texture.parameters.generates_mipmaps && level == texture.parameters.level_range[0] {
            self.make_mipmaps(texture, face)
        } else {
            Ok(())
        }
    }

    pub fn generate_mipmaps(&mut self, target: GLenum) -> Outcome {
        GlError::UNKNOWN_TARGET.unless(target != GL_TEXTURE_RECTANGLE)?;
        let texture = self.objects.textures.active(&self.state, target_index(target)?).clone();
        let mut texture = texture.lock();
        GlError::operation("the cube's faces are not all alike")
            .unless(target != GL_TEXTURE_CUBE_MAP || texture.has_alike_levels(1))?;
        (0..texture.faces()).try_for_each(|face| self.make_mipmaps(&mut texture, face))
    }

    pub fn make_mipmaps(&mut self, texture: &mut Texture, face: usize) -> Outcome {
        let ([first, last], dimensions) = (texture.parameters.level_range, texture.dimensions);
        let Some(top) =
            texture.level_mut((face, first)).filter(|top| top.image.is_some() && dimensions != Dimensions::Rectangle)
        else {
            return Ok(());
        };
        self.prepare_level(top);
        self.state.dirty |= Dirty::TARGET;
        let (format, base, border, mut texels) = (top.format, top.base, top.border, top.read(false)?);
        for number in first + 1..=last {
            if texels.size == [1; 3] {
                break;
            }
            texels = halved(&texels, base, is_srgb(format) && is_extended())?;
            let mut level = Level::described(format, base, texels.size, border).allocated(dimensions, None)?;
            self.count_new_image(&level);
            level.write([0; 3], texels.copy().ok_or(GlError::OUT_OF_MEMORY)?.into());
            texture.levels.insert((face, number), level);
        }
        Ok(())
    }
}
