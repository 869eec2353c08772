//! Scaled images and mipmaps. Each component is filtered by itself, whatever it stands for.

mod resample;

use super::ErrorCode;
use super::enums::*;
use crate::context::{ClientMemory, client as gl, pixel_format};
use crate::heap;
use crate::image::{Content, Element, Layout, PixelFormat, Store};
use crate::math::{Vec4, float_mode, to_byte};
use resample::{Growth, RowStream, resample};

/// Sizes beyond this are surely garbage, and the image is not touched.
const MAX_PIXELS: usize = 1 << 31;

const UNPACKING: [u32; 8] = [
    gl::GL_UNPACK_SWAP_BYTES,
    gl::GL_UNPACK_LSB_FIRST,
    gl::GL_UNPACK_ROW_LENGTH,
    gl::GL_UNPACK_IMAGE_HEIGHT,
    gl::GL_UNPACK_SKIP_PIXELS,
    gl::GL_UNPACK_SKIP_ROWS,
    gl::GL_UNPACK_SKIP_IMAGES,
    gl::GL_UNPACK_ALIGNMENT,
];
const PACKING: [u32; 8] = [
    gl::GL_PACK_SWAP_BYTES,
    gl::GL_PACK_LSB_FIRST,
    gl::GL_PACK_ROW_LENGTH,
    gl::GL_PACK_IMAGE_HEIGHT,
    gl::GL_PACK_SKIP_PIXELS,
    gl::GL_PACK_SKIP_ROWS,
    gl::GL_PACK_SKIP_IMAGES,
    gl::GL_PACK_ALIGNMENT,
];

/// One direction of `glPixelStore`.
fn store(names: [u32; 8]) -> Store {
    let [swaps, lsb_first, row_length, image_height, skips @ .., alignment] =
        names.map(|name| gl::get_integer(name) as usize);
    // With no context every value is 0.
    let alignment = if alignment == 0 { Store::default().alignment } else { alignment };
    Store { swaps_bytes: swaps != 0, is_lsb_first: lsb_first != 0, row_length, image_height, skips, alignment }
}

/// An image in the program's memory.
#[derive(Clone, Copy)]
pub struct Image {
    /// 1 beyond its dimensions.
    pub size: [i32; 3],
    pub format: u32,
    pub kind: u32,
    pub address: usize,
}

impl Image {
    fn layout(&self, store: &Store, is_volume: bool) -> Result<Layout, ErrorCode> {
        let PixelFormat { content, element } =
            pixel_format(self.format, self.kind).map_err(|error| match error.code {
                gl::GL_INVALID_OPERATION => GLU_INVALID_OPERATION,
                _ => GLU_INVALID_ENUM,
            })?;
        let content = match content {
            Content::Color(channels) => Content::Color(&[0, 1, 2, 3][..channels.len()]),
            Content::Depth => Content::Color(&[0]),
            Content::DepthStencil => return Err(GLU_INVALID_ENUM),
            index => index,
        };
        let size = self.size.map(|side| side as usize);
        let is_sane = size.iter().fold(1, |count: usize, &side| count.saturating_mul(side)) <= MAX_PIXELS;
        Layout::new(PixelFormat { content, element }, size, store, is_volume)
            .filter(|_| is_sane)
            .ok_or(GLU_OUT_OF_MEMORY)
    }
}

fn read<'a>(layout: &'a Layout, bytes: &'a [u8]) -> RowStream<'a> {
    let fill = move |number: usize, values: &mut [Vec4]| {
        let row = &bytes[layout.row(number)];
        match (layout.format.content, layout.format.element) {
            (Content::Color(channels), Element::Unsigned(1)) => {
                for (value, pixel) in values.iter_mut().zip(row.chunks_exact(channels.len())) {
                    *value = std::array::from_fn(|i| f32::from(pixel.get(i).copied().unwrap_or(0)) / 255.0);
                }
            }
            (Content::Color(_), _) => layout.read_colors(row, values),
            _ => values.iter_mut().enumerate().for_each(|(x, value)| value[0] = layout.read_index(row, x) as f32),
        }
    };
    RowStream { size: layout.size, fill: Box::new(fill) }
}

/// The same image, each of whose rows is also written to `bytes` as it passes.
fn written<'a>(mut image: RowStream<'a>, layout: &'a Layout, bytes: &'a mut [u8]) -> RowStream<'a> {
    let size = image.size;
    let fill = move |number: usize, values: &mut [Vec4]| {
        (image.fill)(number, values);
        let row = &mut bytes[layout.row(number)];
        match (layout.format.content, layout.format.element) {
            (Content::Color(channels), Element::Unsigned(1)) => {
                for (value, pixel) in values.iter().zip(row.chunks_exact_mut(channels.len())) {
                    pixel.iter_mut().zip(value.map(to_byte)).for_each(|(byte, value)| *byte = value);
                }
            }
            (Content::Color(_), _) => layout.write_colors(row, values),
            _ => (0..values.len()).for_each(|x| layout.write_depth_stencil(row, x, 0.0, (values[x][0] + 0.5) as u32)),
        }
    };
    RowStream { size, fill: Box::new(fill) }
}

/// Asks for every row, and so for all that they are made from.
fn drain(mut image: RowStream<'_>) -> Result<(), ErrorCode> {
    let mut row = heap::zeroed(image.size[0]).ok_or(GLU_OUT_OF_MEMORY)?;
    (0..image.size[1] * image.size[2]).for_each(|number| (image.fill)(number, &mut row));
    Ok(())
}

pub fn scale(from: Image, to: Image, memory: &dyn ClientMemory) -> Result<(), ErrorCode> {
    let _mode = float_mode::Guard::enter();
    let sides = [from.size, to.size].concat();
    if sides.contains(&0) {
        return Ok(());
    } else if sides.iter().any(|&side| side < 0) {
        return Err(GLU_INVALID_VALUE);
    }
    let (source, target) = (from.layout(&store(UNPACKING), false)?, to.layout(&store(PACKING), false)?);
    let bytes = memory.read(from.address, source.bytes()).filter(|_| to.address != 0).ok_or(GLU_INVALID_VALUE)?;
    let overlaps = from.address < to.address.saturating_add(target.bytes()) && to.address < from.address + bytes.len();
    let copy = overlaps.then(|| heap::collected(bytes.iter().copied()).ok_or(GLU_OUT_OF_MEMORY)).transpose()?;
    let mut scaled = Some(resample(read(&source, copy.as_deref().unwrap_or(bytes)), target.size, Growth::Smooth)?);
    let mut outcome = Ok(());
    memory.write(to.address, target.bytes(), &mut |bytes| {
        outcome = scaled.take().map_or(Ok(()), |scaled| drain(written(scaled, &target, bytes)));
    });
    outcome
}

/// Where a chain of mipmaps goes.
pub struct MipmapTarget {
    pub dimensions: usize,
    pub target: u32,
    pub internal_format: i32,
}

/// The level that the image stands for, and the first and the last to load.
pub type Levels = [i32; 3];

/// Without `levels`, the image is scaled to the nearest powers of two that OpenGL can hold, and all levels are loaded.
pub fn build_mipmaps(
    texture: &MipmapTarget,
    image: Image,
    levels: Option<Levels>,
    memory: &dyn ClientMemory,
) -> Result<(), ErrorCode> {
    let _mode = float_mode::Guard::enter();
    let is_volume = texture.dimensions == 3;
    if image.size.iter().any(|&side| side < 1) {
        return Err(GLU_INVALID_VALUE);
    }
    let source = image.layout(&store(UNPACKING), is_volume)?;
    if source.format.content == Content::Stencil {
        return Err(GLU_INVALID_ENUM);
    }
    let mut size = if levels.is_some() { source.size } else { texture.nearest_size(source.size) };
    let halvings = size.iter().max().map_or(0, |longest| longest.ilog2() as i32);
    let [own, first, last] = levels.unwrap_or([0, 0, halvings]);
    if own < 0 || first < own || last < first || last - own > halvings {
        return Err(GLU_INVALID_VALUE);
    }

    let mut chain = Vec::new();
    for level in own..=last {
        let layout = Layout::new(source.format, size, &Store::TIGHT, is_volume).ok_or(GLU_OUT_OF_MEMORY)?;
        let bytes = (level >= first).then(|| heap::zeroed(layout.bytes()).ok_or(GLU_OUT_OF_MEMORY)).transpose()?;
        chain.push((level, layout, bytes));
        size = halved(size);
    }
    let mut rows = read(&source, memory.read(image.address, source.bytes()).ok_or(GLU_INVALID_VALUE)?);
    for (_, layout, bytes) in &mut chain {
        rows = resample(rows, layout.size, Growth::Blocks)?;
        if let Some(bytes) = bytes {
            rows = written(rows, layout, bytes);
        }
    }
    drain(rows)?;
    for (level, layout, bytes) in chain {
        let (MipmapTarget { dimensions, target, internal_format }, Some(bytes)) = (texture, bytes) else { continue };
        let size = layout.size.map(|side| side as i32);
        gl::tex_image(*dimensions, *target, level, *internal_format, size, image.format, image.kind, bytes);
    }
    Ok(())
}

fn halved(size: [usize; 3]) -> [usize; 3] {
    size.map(|side| (side / 2).max(1))
}

impl MipmapTarget {
    fn nearest_size(&self, size: [usize; 3]) -> [usize; 3] {
        let limit = gl::get_integer(match self.target {
            gl::GL_TEXTURE_3D | gl::GL_PROXY_TEXTURE_3D => gl::GL_MAX_3D_TEXTURE_SIZE,
            gl::GL_TEXTURE_CUBE_MAP_POSITIVE_X..=gl::GL_PROXY_TEXTURE_CUBE_MAP => gl::GL_MAX_CUBE_MAP_TEXTURE_SIZE,
            _ => gl::GL_MAX_TEXTURE_SIZE,
        });
        // From one and a half times a power on, the next is nearer.
        let mut size = size.map(|side| 1 << (side + side / 3).ilog2());
        while size.iter().any(|&side| side > limit.max(1) as usize) {
            size = halved(size);
        }
        size
    }
}
