//! Makes a texture's smaller levels from its base level.

use super::{Base, Level, Texture, target_index};
use crate::context::enums::*;
use crate::context::types::GLenum;
use crate::context::{Context, Dirty, GlError, Outcome};
use crate::image::Pixels;
use crate::math::DEPTH_MAX;
use crate::pipeline::Dimensions;

/// Each texel is the mean of up to eight.
fn halved(texels: &Pixels<u32>, base: Base) -> Outcome<Pixels<u32>> {
    let mut half = Pixels::new(texels.size.map(|side| (side / 2).max(1))).ok_or(GlError::OUT_OF_MEMORY)?;
    let ([width, height, depth], half_height) = (texels.size, half.size[1]);
    for (index, row) in half.rows_mut().enumerate() {
        let source = |dy: usize, dz: usize| {
            let (y, z) =
                ((2 * (index % half_height) + dy).min(height - 1), (2 * (index / half_height) + dz).min(depth - 1));
            &texels.values[(z * height + y) * width..][..width]
        };
        let sources = [source(0, 0), source(1, 0), source(0, 1), source(1, 1)];
        if base.is_color() && depth == 1 && width > 1 {
            let pairs = sources[0].as_chunks().0.iter().zip(sources[1].as_chunks().0);
            for (texel, (&[a, b], &[c, d])) in row.iter_mut().zip(pairs) {
                let mean = |shift: u32| {
                    ([a, b, c, d].iter().fold(0x2_0002, |sum, texel: &u32| sum + (texel >> shift & 0xFF_00FF)) >> 2
                        & 0xFF_00FF)
                        << shift
                };
                *texel = mean(0) | mean(8);
            }
            continue;
        }
        for (x, texel) in row.iter_mut().enumerate() {
            let mean = |shift: u32, mask: u32, half: u32| {
                let pairs = sources.iter().map(|row| {
                    (row[(2 * x).min(width - 1)] >> shift & mask) + (row[(2 * x + 1).min(width - 1)] >> shift & mask)
                });
                ((pairs.sum::<u32>() + half) >> 3 & mask) << shift
            };
            *texel = if base.has_depth() {
                mean(0, DEPTH_MAX, 4)
            } else {
                mean(0, 0xFF_00FF, 0x4_0004) | mean(8, 0xFF_00FF, 0x4_0004)
            };
        }
    }
    Ok(half)
}

impl Context {
    pub fn generate_mipmaps(&mut self, target: GLenum) -> Outcome {
        GlError::UNKNOWN_TARGET.unless(target != GL_TEXTURE_RECTANGLE)?;
        let texture = self.bound_texture(target_index(target)?).clone();
        let mut texture = texture.lock();
        GlError::operation("the cube's faces are not all alike")
            .unless(target != GL_TEXTURE_CUBE_MAP || texture.has_alike_levels(1))?;
        (0..texture.faces()).try_for_each(|face| self.make_mipmaps(&mut texture, face))
    }

    pub(super) fn make_mipmaps(&mut self, texture: &mut Texture, face: usize) -> Outcome {
        let ([first, last], dimensions) = (texture.settings.level_range, texture.dimensions);
        let Some(top) =
            texture.level_mut((face, first)).filter(|top| top.image.is_some() && dimensions != Dimensions::Rectangle)
        else {
            return Ok(());
        };
        self.take_hold_of(top);
        self.dirty |= Dirty::TARGET;
        let (format, base, border, mut texels) = (top.format, top.base, top.border, top.read(false)?);
        for number in first + 1..=last {
            if texels.size == [1; 3] {
                break;
            }
            texels = halved(&texels, base)?;
            let mut level = Level::described(format, base, texels.size, border).allocated(dimensions, None)?;
            self.count_new_image(&level);
            level.write([0; 3], texels.copy().ok_or(GlError::OUT_OF_MEMORY)?);
            texture.levels.insert((face, number), level);
        }
        Ok(())
    }
}
