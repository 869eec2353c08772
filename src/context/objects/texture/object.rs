//! A texture: its parameters and its levels, and whether they are complete.

use super::level::Level;
use super::parameters::TextureParameters;
use super::target::{ImageTarget, axes_of};
use crate::context::enums::*;
use crate::context::objects::format::{DEPTH_CHANNEL, STENCIL_CHANNEL, compression_of, reported_format};
use crate::context::objects::names::Shared;
use crate::context::types::GLenum;
use crate::context::value::table;
use crate::context::{GlError, Outcome, Value};
use crate::pipeline::*;
use parking_lot::Mutex;
use std::collections::BTreeMap;
use std::sync::Arc;

pub struct Texture {
    pub name: u32,
    pub dimensions: Dimensions,
    pub parameters: TextureParameters,
    /// By face and level.
    pub levels: BTreeMap<(usize, usize), Level>,
    /// The images to sample, ready for the parameters. Empty if the texture is incomplete, and `None` if unknown.
    pub sampled: Option<Arc<[Arc<TextureImage>]>>,
}

impl Texture {
    pub fn new(name: u32, dimensions: Dimensions) -> Shared<Self> {
        Arc::new(Mutex::new(Self {
            name,
            dimensions,
            parameters: TextureParameters::new(dimensions),
            levels: BTreeMap::new(),
            sampled: None,
        }))
    }

    /// A level that is about to change.
    pub fn level_mut(&mut self, place: (usize, usize)) -> Option<&mut Level> {
        self.sampled = None;
        self.levels.get_mut(&place)
    }

    /// Whether anything changed.
    pub fn set(&mut self, parameters: TextureParameters) -> bool {
        let is_new = std::mem::replace(&mut self.parameters, parameters) != parameters;
        if is_new {
            self.sampled = None;
        }
        is_new
    }

    pub fn faces(&self) -> usize {
        if self.dimensions == Dimensions::Cube { 6 } else { 1 }
    }

    pub fn mipmaps(&self) -> MipmapFilter {
        match self.parameters.min_filter {
            GL_NEAREST | GL_LINEAR => MipmapFilter::None,
            GL_NEAREST_MIPMAP_NEAREST | GL_LINEAR_MIPMAP_NEAREST => MipmapFilter::Nearest,
            _ => MipmapFilter::Linear,
        }
    }

    /// Whether each face has this many levels from the base one on, of one format and of the sizes that follow.
    pub fn has_alike_levels(&self, count: usize) -> bool {
        let first = self.parameters.level_range[0];
        let Some(top) = self.levels.get(&(0, first)).filter(|top| top.image.is_some()) else { return false };
        (0..self.faces() * count).all(|index| {
            let expected = (top.base, top.border, top.size.map(|side| (side >> (index % count)).max(1)));
            self.levels.get(&(index / count, first + index % count)).is_some_and(|level| {
                (level.base, level.border, level.size) == expected
                    && compression_of(level.format) == compression_of(top.format)
            })
        })
    }

    /// The levels that the filter uses. `None` if the texture is incomplete.
    pub fn level_count(&self) -> Option<usize> {
        let [first, last] = self.parameters.level_range;
        let longest = self.levels.get(&(0, first))?.size.into_iter().max()?;
        let count = if self.mipmaps() == MipmapFilter::None {
            1
        } else {
            1 + last.checked_sub(first)?.min(longest.checked_ilog2()? as usize)
        };
        self.has_alike_levels(count).then_some(count)
    }

    pub fn wraps(&self) -> [Wrap; 3] {
        std::array::from_fn(|axis| match self.parameters.wraps[axis] {
            // A cube's faces do not wrap in Mesa or on hardware, and programs that leave the default rely on that.
            _ if axis >= axes_of(self.dimensions) || self.dimensions == Dimensions::Cube => Wrap::ClampToEdge,
            GL_REPEAT => Wrap::Repeat,
            GL_MIRRORED_REPEAT => Wrap::Mirror,
            GL_CLAMP => Wrap::Clamp,
            GL_CLAMP_TO_BORDER => Wrap::ClampToBorder,
            _ => Wrap::ClampToEdge,
        })
    }

    pub fn level_parameter(&self, target: ImageTarget, level: i32, name: GLenum) -> Outcome<Value> {
        let level = self.levels.get(&target.place(level)?);
        let (size, bits) = level.map_or(([0; 3], [0; 8]), |level| (level.outer_size(), level.base.bits()));
        let compression = level.and_then(|level| compression_of(level.format));
        // About as good as four bits a channel, says Mesa.
        let bits = bits.map(|bits| if compression.is_some() { bits / 2 } else { bits });
        let value = table! { name;
            GL_TEXTURE_WIDTH => size[0],
            GL_TEXTURE_HEIGHT => size[1],
            GL_TEXTURE_DEPTH => size[2],
            GL_TEXTURE_BORDER => level.map_or(0, |level| level.border[0]),
            GL_TEXTURE_INTERNAL_FORMAT => level.map_or(u32::from(!target.is_proxy), |level| reported_format(level.format)),
            GL_TEXTURE_RED_SIZE..=GL_TEXTURE_INTENSITY_SIZE => bits[(name - GL_TEXTURE_RED_SIZE) as usize],
            GL_TEXTURE_DEPTH_SIZE => bits[DEPTH_CHANNEL],
            GL_TEXTURE_STENCIL_SIZE => bits[STENCIL_CHANNEL],
            GL_TEXTURE_COMPRESSED => compression.is_some(),
            GL_TEXTURE_COMPRESSED_IMAGE_SIZE => compression
                .filter(|_| !target.is_proxy)
                .ok_or(GlError::operation("the image is not compressed, or is a proxy"))?
                .image_bytes(size),
        };
        value.ok_or(GlError::UNKNOWN_NAME)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::objects::format::base_of;

    #[test]
    fn the_initial_filter_needs_every_level_down_to_one_texel() {
        let texture = Texture::new(1, Dimensions::Cube);
        let mut texture = texture.lock();
        for (level, side) in [4, 2, 1].into_iter().enumerate() {
            for face in 0..6 {
                assert_eq!(texture.level_count(), None);
                let image = Level::described(GL_RGB, base_of(GL_RGB).unwrap(), [side, side, 1], [0; 3]);
                texture.levels.insert((face, level), image.allocated(Dimensions::Cube, None).unwrap());
            }
        }
        assert_eq!(texture.level_count(), Some(3));
    }
}
