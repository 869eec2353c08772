//! Giving a texture its images, and reading them back.

use super::format::{ImageSpec, pixel_format};
use super::path::PixelPath;
use super::store::{PixelStore, Unpacked};
use super::transfer::{copy_from_framebuffer, decode};
use crate::context::draw::drawer::Drawer;
use crate::context::enums::*;
use crate::context::error::non_negative;
use crate::context::objects::format::{BaseFormat, base_of_texture, compression_of};
use crate::context::objects::texture::level::{Level, Part};
use crate::context::objects::texture::object::Texture;
use crate::context::objects::texture::target::{ImageTarget, axes_of, max_size};
use crate::context::types::GLenum;
use crate::context::{ClientMemory, GlError, Outcome};
use crate::image::Content;
use crate::image::s3tc::BLOCK_SIDE;
use crate::math::DEPTH_MAX;
use crate::pipeline::{Dimensions, TexelPosition};
use std::array::from_fn;
use std::sync::Arc;

const NO_LEVEL: GlError = GlError::operation("the level has no image yet");
const WRONG_SORT: GlError = GlError::operation("the pixels and the texture are not both colours, or both depths");

pub(super) fn target_with(axes: usize, target: GLenum, may_be_proxy: bool) -> Outcome<ImageTarget> {
    let target = ImageTarget::of(target)?;
    GlError::UNKNOWN_TARGET
        .unless(axes_of(target.dimensions()) == axes && (may_be_proxy || !target.is_proxy))
        .map(|()| target)
}

fn check_content(base: BaseFormat, content: Content) -> Outcome {
    WRONG_SORT.unless(
        content != Content::Stencil && base.has_depth() == matches!(content, Content::Depth | Content::DepthStencil),
    )
}

/// `None` for a proxy that is too large.
pub(super) fn describe_level(
    target: ImageTarget,
    level: usize,
    format: GLenum,
    outer: [usize; 3],
    border: i32,
) -> Outcome<Option<Level>> {
    let dimensions = target.dimensions();
    let (format, base) = base_of_texture(format).ok_or(GlError::value("there is no such internal format"))?;
    if compression_of(format).is_some() {
        GlError::enumerant("no specific compressed format suits this target")
            .unless(matches!(dimensions, Dimensions::Two | Dimensions::Cube))?;
        GlError::operation("a compressed image has no border").unless(border != 1)?;
    }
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

impl PixelPath {
    pub fn set_texture_image(
        &mut self,
        drawer: &mut Drawer,
        axes: usize,
        (target, level): (GLenum, i32),
        format: i32,
        border: i32,
        image: &Unpacked<'_>,
    ) -> Outcome {
        let target = target_with(axes, target, true)?;
        let (place, layout) = (target.place(level)?, image.layout?);
        let described = describe_level(
            target,
            place.1,
            format as GLenum,
            self.imaging.filters.convolved_size(&drawer.state, axes, layout.size, layout.format.is_color()),
            border,
        )?;
        described.as_ref().map_or(Ok(()), |level| check_content(level.base, layout.format.content))?;
        let texels = if target.is_proxy { None } else { decode(&drawer.state, &mut self.imaging, image, axes)? };
        drawer.replace_level(target, place, described, texels.map(Part::from))
    }

    pub fn copy_texture_image<const N: usize>(
        &mut self,
        drawer: &mut Drawer,
        (target, level): (GLenum, i32),
        format: GLenum,
        corner: [i32; 2],
        size: [i32; N],
        border: i32,
    ) -> Outcome {
        let target = target_with(N, target, false)?;
        let (place, size) =
            (target.place(level)?, [non_negative(size[0])?, non_negative(*size.get(1).unwrap_or(&1))?, 1]);
        let (_, base) = base_of_texture(format)
            .filter(|_| format > 4)
            .ok_or(GlError::enumerant("there is no such internal format"))?;
        let described = describe_level(
            target,
            place.1,
            format,
            self.imaging.filters.convolved_size(&drawer.state, N, size, base.is_color()),
            border,
        )?;
        let texels = copy_from_framebuffer(drawer, &mut self.imaging, base, corner, size, N)?;
        drawer.replace_level(target, place, described, texels.map(Part::from))
    }

    pub fn set_texture_part<const N: usize>(
        &mut self,
        drawer: &mut Drawer,
        target: GLenum,
        level: i32,
        offset: [i32; N],
        image: &Unpacked<'_>,
    ) -> Outcome {
        let target = target_with(N, target, false)?;
        let (place, layout) = (target.place(level)?, image.layout?);
        change_part(
            drawer,
            target,
            place,
            &offset,
            self.imaging.filters.convolved_size(&drawer.state, N, layout.size, layout.format.is_color()),
            |drawer, base| {
                check_content(base, layout.format.content)?;
                Ok(decode(&drawer.state, &mut self.imaging, image, N)?.map(Part::from))
            },
        )
    }

    pub fn copy_texture_part<const N: usize>(
        &mut self,
        drawer: &mut Drawer,
        target: GLenum,
        level: i32,
        offset: [i32; N],
        corner: [i32; 2],
        size: [i32; 2],
    ) -> Outcome {
        let target = target_with(N, target, false)?;
        let (place, size) = (target.place(level)?, [non_negative(size[0])?, non_negative(size[1])?, 1]);
        let is_color = drawer
            .objects
            .textures
            .of_target(&drawer.state, target)
            .lock()
            .levels
            .get(&place)
            .is_some_and(|level| level.base.is_color());
        let written = self.imaging.filters.convolved_size(&drawer.state, N.min(2), size, is_color);
        change_part(drawer, target, place, &offset, written, |drawer, base| {
            Ok(copy_from_framebuffer(drawer, &mut self.imaging, base, corner, size, N.min(2))?.map(Part::from))
        })
    }
}

/// `texels` is called with the texture unlocked, since it may read the same texture through a framebuffer.
pub(super) fn change_part<'a>(
    drawer: &mut Drawer,
    target: ImageTarget,
    place: (usize, usize),
    offset: &[i32],
    size: [usize; 3],
    texels: impl FnOnce(&mut Drawer, BaseFormat) -> Outcome<Option<Part<'a>>>,
) -> Outcome {
    let (texture, offset): (_, TexelPosition) = (
        drawer.objects.textures.of_target(&drawer.state, target),
        from_fn(|axis| offset.get(axis).map_or(0, |&at| at as isize)),
    );
    let check = |texture: &Texture| {
        let level = texture.levels.get(&place).ok_or(NO_LEVEL)?;
        let fits = |axis: usize| {
            offset[axis] >= -(level.border[axis] as isize)
                && offset[axis] + size[axis] as isize <= (level.size[axis] + level.border[axis]) as isize
        };
        GlError::value("the part reaches outside the image").unless((0..3).all(fits))?;
        let is_in_blocks = |axis: usize| {
            let (start, end) = (offset[axis] as usize, offset[axis] as usize + size[axis]);
            start.is_multiple_of(BLOCK_SIDE) && (end.is_multiple_of(BLOCK_SIDE) || end == level.size[axis])
        };
        GlError::operation("the part cuts through a block of 4x4 compressed texels")
            .unless(level.compressed.is_none() || (0..2).all(is_in_blocks))
            .map(|()| level.base)
    };
    let base = check(&texture.lock())?;
    let Some(texels) = texels(drawer, base)? else { return Ok(()) };
    let mut texture = texture.lock();
    check(&texture)?;
    let level = texture.level_mut(place).ok_or(NO_LEVEL)?;
    drawer.prepare_level(level);
    let in_use = level.image.as_ref().filter(|image| Arc::strong_count(image) > 1);
    GlError::OUT_OF_MEMORY.unless(in_use.is_none_or(|image| crate::heap::has_room_for(image.bytes())))?;
    level.write(offset, texels);
    drawer.after_image_change(&mut texture, place)
}

pub fn get_texture_image(
    drawer: &mut Drawer,
    pack: &PixelStore,
    memory: &dyn ClientMemory,
    target: GLenum,
    level: i32,
    [format, kind]: [GLenum; 2],
    address: usize,
) -> Outcome {
    let target = ImageTarget::of(target).ok().filter(|target| !target.is_proxy).ok_or(GlError::UNKNOWN_TARGET)?;
    let (place, content, texture) = (
        target.place(level)?,
        pixel_format(format, kind)?.content,
        drawer.objects.textures.of_target(&drawer.state, target),
    );
    GlError::enumerant("a texture has no indices")
        .unless(!matches!(content, Content::ColorIndex | Content::Stencil))?;
    let mut texture = texture.lock();
    let Some(level) = texture.level_mut(place) else { return Ok(()) };
    check_content(level.base, content)?;
    WRONG_SORT.unless(content != Content::DepthStencil || level.base.has_stencil())?;
    drawer.prepare_level(level);
    let mut texels = level.read(true)?;
    level.base.convert_to_colors(&mut texels.values);
    if matches!(format, GL_LUMINANCE | GL_LUMINANCE_ALPHA) {
        // A texture's luminance is its red, not the sum that glReadPixels takes.
        texels.values.iter_mut().for_each(|texel| *texel &= 0xFF00_00FF);
    }
    let spec = ImageSpec {
        size: texels.size.map(|side| side as i32),
        format,
        kind,
        is_volume: target.dimensions() == Dimensions::Three,
    };
    pack.pack_rows(memory, spec, address, &texels, &|layout, bytes, row| match content {
        Content::Color(_) => layout.write_packed(bytes, row),
        _ => row.iter().enumerate().for_each(|(x, texel)| {
            layout.write_depth_stencil(bytes, x, crate::math::unpack_depth(texel & DEPTH_MAX), texel >> 24)
        }),
    })
}
