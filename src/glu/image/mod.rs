//! Scaled images and mipmaps. Each component is filtered by itself, whatever it stands for.

mod resample;

use super::ErrorCode;
use super::enums::*;
use crate::context::{ClientMemory, client as gl, pixel_format};
use crate::image::{Content, Element, Layout, PixelFormat, Pixels, Store};
use crate::math::{Vec4, float_mode, to_byte};
use resample::{Growth, resample};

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
        Layout::new(PixelFormat { content, element }, size, store, is_volume).ok_or(GLU_OUT_OF_MEMORY)
    }

    fn read(&self, layout: &Layout, memory: &dyn ClientMemory) -> Result<Pixels<Vec4>, ErrorCode> {
        let mut pixels = Pixels::<Vec4>::new(layout.size).ok_or(GLU_OUT_OF_MEMORY)?;
        let bytes = memory.read(self.address, layout.bytes()).ok_or(GLU_INVALID_VALUE)?;
        for (values, row) in pixels.rows_mut().zip(layout.rows().map(|row| &bytes[row])) {
            match (layout.format.content, layout.format.element) {
                (Content::Color(channels), Element::Unsigned(1)) => {
                    for (value, pixel) in values.iter_mut().zip(row.chunks_exact(channels.len())) {
                        *value = std::array::from_fn(|i| f32::from(pixel.get(i).copied().unwrap_or(0)) / 255.0);
                    }
                }
                (Content::Color(_), _) => layout.read_colors(row, values),
                _ => values.iter_mut().enumerate().for_each(|(x, value)| value[0] = layout.read_index(row, x) as f32),
            }
        }
        Ok(pixels)
    }
}

fn write(pixels: &Pixels<Vec4>, layout: &Layout, bytes: &mut [u8]) {
    for (values, row) in pixels.rows().zip(layout.rows()) {
        let row = &mut bytes[row];
        match (layout.format.content, layout.format.element) {
            (Content::Color(channels), Element::Unsigned(1)) => {
                for (value, pixel) in values.iter().zip(row.chunks_exact_mut(channels.len())) {
                    pixel.iter_mut().zip(value.map(to_byte)).for_each(|(byte, value)| *byte = value);
                }
            }
            (Content::Color(_), _) => layout.write_colors(row, values),
            _ => (0..values.len()).for_each(|x| layout.write_depth_stencil(row, x, 0.0, (values[x][0] + 0.5) as u32)),
        }
    }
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
    Pixels::<Vec4>::new(target.size).ok_or(GLU_OUT_OF_MEMORY)?;
    if to.address == 0 {
        return Err(GLU_INVALID_VALUE);
    }
    let scaled = resample(from.read(&source, memory)?, target.size, Growth::Smooth)?;
    memory.write(to.address, target.bytes(), &mut |bytes| write(&scaled, &target, bytes));
    Ok(())
}

/// Where a chain of mipmaps goes.
pub struct Texture {
    pub dimensions: usize,
    pub target: u32,
    pub internal_format: i32,
}

/// The level that the image stands for, and the first and the last to load.
pub type Levels = [i32; 3];

/// Without `levels`, the image is scaled to the nearest powers of two that OpenGL can hold, and all levels are loaded.
pub fn build_mipmaps(
    texture: &Texture,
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

    let mut pixels = image.read(&source, memory)?;
    for level in own..=last {
        pixels = resample(pixels, size, Growth::Blocks)?;
        if level >= first {
            let Texture { dimensions, target, internal_format } = *texture;
            let layout = Layout::new(source.format, size, &Store::TIGHT, is_volume).ok_or(GLU_OUT_OF_MEMORY)?;
            let mut bytes = crate::heap::zeroed(layout.bytes()).ok_or(GLU_OUT_OF_MEMORY)?;
            write(&pixels, &layout, &mut bytes);
            let size = size.map(|side| side as i32);
            gl::tex_image(dimensions, target, level, internal_format, size, image.format, image.kind, &bytes);
        }
        size = halved(size);
    }
    Ok(())
}

fn halved(size: [usize; 3]) -> [usize; 3] {
    size.map(|side| (side / 2).max(1))
}

impl Texture {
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
