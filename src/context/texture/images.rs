//! Giving a texture its images, and reading them back.

use super::{Base, ImageTarget, Level, Texture, axes_of, base_of_texture, max_size};
use crate::context::enums::*;
use crate::context::error::size_of_count;
use crate::context::get::table;
use crate::context::pixels::{Shape, Unpacked, pixel_format};
use crate::context::types::GLenum;
use crate::context::{ClientMemory, Context, Dirty, GlError, Outcome, Value};
use crate::image::{Content, Pixels};
use crate::math::DEPTH_MAX;
use crate::pipeline::{Dimensions, TexelPosition};
use std::array::from_fn;
use std::sync::Arc;

const NO_LEVEL: GlError = GlError::operation("the level has no image yet");
const WRONG_SORT: GlError = GlError::operation("the pixels and the texture are not both colours, or both depths");
const NO_COMPRESSION: GlError = GlError::enumerant("ferrogl offers no specific compressed format");
/// To copy an image of more bytes takes longer than to wait for the draws that use it.
const BYTES_WORTH_WAITING: usize = 1 << 18;
const MOST_PENDING_BYTES: usize = 32 << 20;

fn target_with(axes: usize, target: GLenum, may_be_proxy: bool) -> Outcome<ImageTarget> {
    let target = ImageTarget::of(target)?;
    GlError::UNKNOWN_TARGET
        .unless(axes_of(target.dimensions()) == axes && (may_be_proxy || !target.is_proxy))
        .map(|()| target)
}

fn check_content(base: Base, content: Content) -> Outcome {
    WRONG_SORT.unless(
        content != Content::Stencil && base.has_depth() == matches!(content, Content::Depth | Content::DepthStencil),
    )
}

/// `None` for a proxy that is too large.
fn describe(
    target: ImageTarget,
    level: usize,
    format: GLenum,
    outer: [usize; 3],
    border: i32,
) -> Outcome<Option<Level>> {
    let dimensions = target.dimensions();
    let (format, base) = base_of_texture(format).ok_or(GlError::value("there is no such internal format"))?;
    GlError::value("the texture cannot have this border")
        .unless(border == 0 || border == 1 && dimensions != Dimensions::Rectangle)?;
    GlError::operation("this target takes no depths").unless(!base.has_depth() || dimensions != Dimensions::Three)?;
    let border: [usize; 3] = from_fn(|axis| if axis < axes_of(dimensions) { border as usize } else { 0 });
    let size: [usize; 3] = from_fn(|axis| outer[axis].wrapping_sub(2 * border[axis]));
    let fits = size.iter().all(|&side| side <= max_size(dimensions) >> level)
        && (dimensions != Dimensions::Cube || size[0] == size[1]);
    GlError::value("the image is too large, or a cube's face is not square").unless(fits || target.is_proxy)?;
    Ok(fits.then(|| Level::described(format, base, size, border)))
}

impl Context {
    /// Pending draws keep replaced images alive, so they are completed whenever much memory has been taken.
    pub(super) fn count_new_image(&mut self, level: &Level) {
        self.textures.new_bytes += level.image.as_ref().map_or(0, |image| image.bytes());
        if self.textures.new_bytes > MOST_PENDING_BYTES {
            self.textures.new_bytes = 0;
            self.finish_drawing();
        }
    }

    /// Brings a level up to date with what was drawn to it, and frees it for a change in place if that is worth it.
    pub(super) fn take_hold_of(&mut self, level: &mut Level) {
        self.derived.raster = None;
        self.dirty |= Dirty::RASTER;
        let is_costly = level
            .image
            .as_ref()
            .is_some_and(|image| Arc::strong_count(image) > 1 && image.bytes() > BYTES_WORTH_WAITING);
        if is_costly || level.is_behind() {
            self.finish_drawing();
        }
        if level.image.as_ref().is_some_and(|image| Arc::strong_count(image) > 1) {
            self.count_new_image(level);
        }
        if level.is_behind() {
            level.catch_up();
            self.dirty |= Dirty::TARGET;
        }
    }

    pub fn set_texture_image(
        &mut self,
        axes: usize,
        target: GLenum,
        level: i32,
        format: i32,
        border: i32,
        image: &Unpacked<'_>,
    ) -> Outcome {
        let target = target_with(axes, target, true)?;
        let (place, layout) = (target.place(level)?, image.layout?);
        let described = describe(
            target,
            place.1,
            format as GLenum,
            self.convolved_size(axes, layout.size, layout.format.is_color()),
            border,
        )?;
        described.as_ref().map_or(Ok(()), |level| check_content(level.base, layout.format.content))?;
        let texels = if target.is_proxy { None } else { self.decode(image, axes)? };
        self.replace_level(target, place, described, texels)
    }

    pub fn copy_texture_image<const N: usize>(
        &mut self,
        target: GLenum,
        level: i32,
        format: GLenum,
        corner: [i32; 2],
        size: [i32; N],
        border: i32,
    ) -> Outcome {
        let target = target_with(N, target, false)?;
        let (place, size) =
            (target.place(level)?, [size_of_count(size[0])?, size_of_count(*size.get(1).unwrap_or(&1))?, 1]);
        let (_, base) = base_of_texture(format)
            .filter(|_| format > 4)
            .ok_or(GlError::enumerant("there is no such internal format"))?;
        let described = describe(target, place.1, format, self.convolved_size(N, size, base.is_color()), border)?;
        let texels = self.copy_from_framebuffer(base, corner, size, N)?;
        self.replace_level(target, place, described, texels)
    }

    fn replace_level(
        &mut self,
        target: ImageTarget,
        place: (usize, usize),
        level: Option<Level>,
        texels: Option<Pixels<u32>>,
    ) -> Outcome {
        let texture = self.texture_of(target);
        let mut texture = texture.lock();
        let Some(mut level) = level else {
            texture.levels.remove(&place);
            return Ok(());
        };
        (texture.sampled, self.derived.raster) = (None, None);
        self.dirty |= Dirty::RASTER;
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

    fn after_image_change(&mut self, texture: &mut Texture, (face, level): (usize, usize)) -> Outcome {
        texture.sampled = None;
        self.dirty |= Dirty::RASTER;
        self.dirty |= Dirty::TARGET;
        if texture.settings.generates_mipmaps && level == texture.settings.level_range[0] {
            self.make_mipmaps(texture, face)
        } else {
            Ok(())
        }
    }

    pub fn set_texture_part<const N: usize>(
        &mut self,
        target: GLenum,
        level: i32,
        offset: [i32; N],
        image: &Unpacked<'_>,
    ) -> Outcome {
        let target = target_with(N, target, false)?;
        let (place, layout) = (target.place(level)?, image.layout?);
        self.change_part(
            target,
            place,
            &offset,
            self.convolved_size(N, layout.size, layout.format.is_color()),
            &|context, base| {
                check_content(base, layout.format.content)?;
                context.decode(image, N)
            },
        )
    }

    pub fn copy_texture_part<const N: usize>(
        &mut self,
        target: GLenum,
        level: i32,
        offset: [i32; N],
        corner: [i32; 2],
        size: [i32; 2],
    ) -> Outcome {
        let target = target_with(N, target, false)?;
        let (place, size) = (target.place(level)?, [size_of_count(size[0])?, size_of_count(size[1])?, 1]);
        let is_color = self.texture_of(target).lock().levels.get(&place).is_some_and(|level| level.base.is_color());
        let written = self.convolved_size(N.min(2), size, is_color);
        self.change_part(target, place, &offset, written, &|context, base| {
            context.copy_from_framebuffer(base, corner, size, N.min(2))
        })
    }

    /// `texels` is called with the texture unlocked, since it may read the same texture through a framebuffer.
    fn change_part(
        &mut self,
        target: ImageTarget,
        place: (usize, usize),
        offset: &[i32],
        size: [usize; 3],
        texels: TexelSource<'_>,
    ) -> Outcome {
        let (texture, offset): (_, TexelPosition) =
            (self.texture_of(target), from_fn(|axis| offset.get(axis).map_or(0, |&at| at as isize)));
        let check = |texture: &Texture| {
            let level = texture.levels.get(&place).ok_or(NO_LEVEL)?;
            let fits = |axis: usize| {
                offset[axis] >= -(level.border[axis] as isize)
                    && offset[axis] + size[axis] as isize <= (level.size[axis] + level.border[axis]) as isize
            };
            GlError::value("the part reaches outside the image").unless((0..3).all(fits)).map(|()| level.base)
        };
        let base = check(&texture.lock())?;
        let Some(texels) = texels(self, base)? else { return Ok(()) };
        let mut texture = texture.lock();
        check(&texture)?;
        let level = texture.level_mut(place).ok_or(NO_LEVEL)?;
        self.take_hold_of(level);
        let in_use = level.image.as_ref().filter(|image| Arc::strong_count(image) > 1);
        GlError::OUT_OF_MEMORY.unless(in_use.is_none_or(|image| crate::heap::has_room_for(image.bytes())))?;
        level.write(offset, texels);
        self.after_image_change(&mut texture, place)
    }

    /// For the calls that take compressed data.
    pub fn refuse_compressed(&self, axes: usize, target: GLenum) -> Outcome {
        target_with(axes, target, true).and(Err(NO_COMPRESSION))
    }

    pub fn get_compressed_image(&self, target: GLenum, level: i32) -> Outcome {
        ImageTarget::of(target)?.place(level).and(Err(GlError::operation("the image is not compressed")))
    }

    pub fn get_texture_image(
        &mut self,
        memory: &dyn ClientMemory,
        target: GLenum,
        level: i32,
        [format, kind]: [GLenum; 2],
        address: usize,
    ) -> Outcome {
        let target = ImageTarget::of(target).ok().filter(|target| !target.is_proxy).ok_or(GlError::UNKNOWN_TARGET)?;
        let (place, content, texture) =
            (target.place(level)?, pixel_format(format, kind)?.content, self.texture_of(target));
        GlError::enumerant("a texture has no indices")
            .unless(!matches!(content, Content::ColorIndex | Content::Stencil))?;
        let mut texture = texture.lock();
        let Some(level) = texture.level_mut(place) else { return Ok(()) };
        check_content(level.base, content)?;
        WRONG_SORT.unless(content != Content::DepthStencil || level.base.has_stencil())?;
        self.take_hold_of(level);
        let mut texels = level.read(true)?;
        level.base.report(&mut texels.values);
        if matches!(format, GL_LUMINANCE | GL_LUMINANCE_ALPHA) {
            // A texture's luminance is its red, not the sum that glReadPixels takes.
            texels.values.iter_mut().for_each(|texel| *texel &= 0xFF00_00FF);
        }
        let shape = Shape {
            size: texels.size.map(|side| side as i32),
            format,
            kind,
            is_volume: target.dimensions() == Dimensions::Three,
        };
        self.pack_rows(memory, shape, address, &texels, &|layout, bytes, row| match content {
            Content::Color(_) => layout.write_packed(bytes, row),
            _ => row.iter().enumerate().for_each(|(x, texel)| {
                layout.write_depth_stencil(bytes, x, crate::math::unpack_depth(texel & DEPTH_MAX), texel >> 24)
            }),
        })
    }

    pub fn texture_level_parameter(&self, target: GLenum, level: i32, name: GLenum) -> Outcome<Value> {
        let target = ImageTarget::of(target)?;
        let texture = self.texture_of(target);
        let texture = texture.lock();
        let level = texture.levels.get(&target.place(level)?);
        let (size, bits) = level.map_or(([0; 3], [0; 8]), |level| (level.outer_size(), level.base.bits()));
        GlError::operation("the image is not compressed").unless(name != GL_TEXTURE_COMPRESSED_IMAGE_SIZE)?;
        let value = table! { name;
            GL_TEXTURE_WIDTH => size[0],
            GL_TEXTURE_HEIGHT => size[1],
            GL_TEXTURE_DEPTH => size[2],
            GL_TEXTURE_BORDER => level.map_or(0, |level| level.border[0]),
            GL_TEXTURE_INTERNAL_FORMAT => level.map_or(u32::from(!target.is_proxy), |level| level.format),
            GL_TEXTURE_RED_SIZE..=GL_TEXTURE_INTENSITY_SIZE => bits[(name - GL_TEXTURE_RED_SIZE) as usize],
            GL_TEXTURE_DEPTH_SIZE => bits[6],
            GL_TEXTURE_STENCIL_SIZE => bits[7],
            GL_TEXTURE_COMPRESSED => false,
        };
        value.ok_or(GlError::UNKNOWN_NAME)
    }
}

/// Gives the texels for a texture of this base, or `None` if there are none.
type TexelSource<'a> = &'a dyn Fn(&mut Context, Base) -> Outcome<Option<Pixels<u32>>>;
