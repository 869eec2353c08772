//! The calls that give and take a texture's compressed bytes.

use super::store::PixelStore;
use super::texture_images::{change_part, describe_level, target_with};
use crate::context::draw::drawer::Drawer;
use crate::context::error::non_negative;
use crate::context::objects::buffer::{Storage, write_to};
use crate::context::objects::format::compression_of;
use crate::context::objects::texture::level::Part;
use crate::context::objects::texture::target::{ImageTarget, MAX_TEXTURE_SIZE};
use crate::context::types::GLenum;
use crate::context::{ClientMemory, GlError, Outcome};
use crate::image::s3tc::{Compression, decompressed};
use crate::version::is_extended;
use std::borrow::Cow;

/// A program's compressed image as it is when the call is made.
pub struct Blocks {
    format: GLenum,
    compression: Compression,
    size: [usize; 3],
    /// `None` for a null pointer.
    bytes: Option<Cow<'static, [u8]>>,
}

impl Blocks {
    /// `address` is `None` for a proxy. With `must_copy` the image outlives the call, as in a display list.
    pub fn unpack(
        unpack: &PixelStore,
        memory: &'static dyn ClientMemory,
        format: GLenum,
        [width, height, len]: [i32; 3],
        address: Option<usize>,
        must_copy: bool,
    ) -> Outcome<Self> {
        let compression = compression_of(format)
            .filter(|_| is_extended())
            .ok_or(GlError::enumerant("ferrogl offers no such specific compressed format"))?;
        let (size, len) = ([non_negative(width)?, non_negative(height)?, 1], non_negative(len)?);
        GlError::value("an image of this size and format has another number of bytes")
            .unless(len == compression.image_bytes(size))?;
        // A larger image is refused later, so the program need not have so many bytes.
        let bytes = match address.filter(|_| size.iter().all(|&side| side <= MAX_TEXTURE_SIZE)) {
            None => None,
            Some(address) if unpack.buffer.is_none() && !must_copy => memory.read(address, len).map(Cow::Borrowed),
            Some(address) => Storage::of(&unpack.buffer, memory)?
                .read_within(address, len)?
                .map(|bytes| {
                    crate::heap::collected(bytes.iter().copied()).map(Cow::Owned).ok_or(GlError::OUT_OF_MEMORY)
                })
                .transpose()?,
        };
        Ok(Self { format, compression, size, bytes })
    }

    fn part(&self) -> Outcome<Option<Part<'_>>> {
        let Some(bytes) = self.bytes.as_deref() else { return Ok(None) };
        let texels = decompressed(self.compression, self.size, bytes).ok_or(GlError::OUT_OF_MEMORY)?;
        Ok(Some(Part { texels, blocks: Some(bytes) }))
    }
}

pub fn set_compressed_image(
    drawer: &mut Drawer,
    (target, level): (GLenum, i32),
    border: i32,
    blocks: &Outcome<Blocks>,
) -> Outcome {
    let (target, blocks) = (target_with(2, target, true)?, blocks.as_ref().map_err(|&error| error)?);
    let place = target.place(level)?;
    let described = describe_level(target, place.1, blocks.format, blocks.size, border)?;
    drawer.replace_level(target, place, described, blocks.part()?)
}

pub fn set_compressed_part(
    drawer: &mut Drawer,
    (target, level): (GLenum, i32),
    offset: [i32; 2],
    blocks: &Outcome<Blocks>,
) -> Outcome {
    let (target, blocks) = (target_with(2, target, false)?, blocks.as_ref().map_err(|&error| error)?);
    let (place, texture) = (target.place(level)?, drawer.objects.textures.of_target(&drawer.state, target));
    change_part(drawer, target, place, &offset, blocks.size, |_, _| {
        GlError::operation("the texture has another format")
            .unless(texture.lock().levels.get(&place).is_some_and(|level| level.format == blocks.format))?;
        blocks.part()
    })
}

/// For the calls with one axis or three.
pub fn refuse_compressed(axes: usize, target: GLenum) -> Outcome {
    target_with(axes, target, true).and(Err(GlError::enumerant("no specific compressed format suits this target")))
}

pub fn get_compressed_image(
    drawer: &Drawer,
    pack: &PixelStore,
    memory: &dyn ClientMemory,
    (target, level): (GLenum, i32),
    address: usize,
) -> Outcome {
    let target = ImageTarget::of(target)?;
    GlError::UNKNOWN_TARGET.unless(!target.is_proxy || !is_extended())?;
    let (place, texture) = (target.place(level)?, drawer.objects.textures.of_target(&drawer.state, target));
    let texture = texture.lock();
    let image = texture.levels.get(&place).and_then(|level| level.compressed.as_ref());
    let bytes = &image.ok_or(GlError::operation("the image is not compressed"))?.bytes;
    write_to(&pack.buffer, memory, address, bytes.len(), &mut |out| out.copy_from_slice(bytes))
}
