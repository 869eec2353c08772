//! Images on their way between the program and the GL: formats, `glPixelStore`, and pixel buffers.

mod draw;
mod raster_position;
mod read;
mod transfer;

pub use transfer::{MAX_MAP_SIZE, entry_for};

use super::buffers::{Binding, Storage, write_to};
use super::enums::*;
use super::error::size_of_count;
use super::get::table;
use super::types::GLenum;
use super::{ClientMemory, Context, GlError, MAX_SURFACE_SIZE, Outcome, Parameters, Value};
use crate::image::{Content, Element, LUMINANCE, Layout, Packing, PixelFormat, Pixels, Store};
use std::borrow::Cow;

#[derive(Clone, Default)]
pub struct Direction {
    store: Store,
    pub buffer: Binding,
}

#[derive(Default)]
pub struct PixelState {
    pub pack: Direction,
    pub unpack: Direction,
    maps: transfer::Maps,
}

pub fn pixel_format(format: GLenum, kind: GLenum) -> Outcome<PixelFormat> {
    let element = element_of(kind)?;
    let components = match element {
        Element::Packed(packing) => packing.widths.len(),
        Element::FloatAndByte => 2,
        _ => 0,
    };
    let suits = match format {
        GL_DEPTH_STENCIL => components == 2,
        GL_RGB => components == 3,
        GL_RGBA | GL_BGRA | GL_ABGR_EXT => components == 4,
        _ => false,
    };
    GlError::operation("the packed type does not suit the format").unless(suits || components == 0)?;
    let content = content_of(format)?;
    let is_possible = match content {
        Content::DepthStencil => suits,
        Content::ColorIndex | Content::Stencil => true,
        _ => element != Element::Bit,
    };
    GlError::enumerant("the format cannot have this type")
        .unless(is_possible)
        .map(|()| PixelFormat { content, element })
}

fn content_of(format: GLenum) -> Outcome<Content> {
    Ok(match format {
        GL_RED => Content::Color(&[0]),
        GL_GREEN => Content::Color(&[1]),
        GL_BLUE => Content::Color(&[2]),
        GL_ALPHA => Content::Color(&[3]),
        GL_RGB => Content::Color(&[0, 1, 2]),
        GL_BGR => Content::Color(&[2, 1, 0]),
        GL_RGBA => Content::Color(&[0, 1, 2, 3]),
        GL_BGRA => Content::Color(&[2, 1, 0, 3]),
        GL_ABGR_EXT => Content::Color(&[3, 2, 1, 0]),
        GL_LUMINANCE => Content::Color(&[LUMINANCE]),
        GL_LUMINANCE_ALPHA => Content::Color(&[LUMINANCE, 3]),
        GL_COLOR_INDEX => Content::ColorIndex,
        GL_STENCIL_INDEX => Content::Stencil,
        GL_DEPTH_COMPONENT => Content::Depth,
        GL_DEPTH_STENCIL => Content::DepthStencil,
        _ => return Err(GlError::enumerant("there is no such pixel format")),
    })
}

fn element_of(kind: GLenum) -> Outcome<Element> {
    let packed = |widths, forwards| Element::Packed(Packing { widths, is_reversed: kind != forwards });
    Ok(match kind {
        GL_BITMAP => Element::Bit,
        GL_UNSIGNED_BYTE => Element::Unsigned(1),
        GL_UNSIGNED_SHORT => Element::Unsigned(2),
        GL_UNSIGNED_INT => Element::Unsigned(4),
        GL_BYTE => Element::Signed(1),
        GL_SHORT => Element::Signed(2),
        GL_INT => Element::Signed(4),
        GL_FLOAT => Element::Float,
        GL_UNSIGNED_BYTE_3_3_2 | GL_UNSIGNED_BYTE_2_3_3_REV => packed(&[3, 3, 2], GL_UNSIGNED_BYTE_3_3_2),
        GL_UNSIGNED_SHORT_5_6_5 | GL_UNSIGNED_SHORT_5_6_5_REV => packed(&[5, 6, 5], GL_UNSIGNED_SHORT_5_6_5),
        GL_UNSIGNED_SHORT_4_4_4_4 | GL_UNSIGNED_SHORT_4_4_4_4_REV => packed(&[4; 4], GL_UNSIGNED_SHORT_4_4_4_4),
        GL_UNSIGNED_SHORT_5_5_5_1 | GL_UNSIGNED_SHORT_1_5_5_5_REV => packed(&[5, 5, 5, 1], GL_UNSIGNED_SHORT_5_5_5_1),
        GL_UNSIGNED_INT_8_8_8_8 | GL_UNSIGNED_INT_8_8_8_8_REV => packed(&[8; 4], GL_UNSIGNED_INT_8_8_8_8),
        GL_UNSIGNED_INT_10_10_10_2 | GL_UNSIGNED_INT_2_10_10_10_REV => {
            packed(&[10, 10, 10, 2], GL_UNSIGNED_INT_10_10_10_2)
        }
        GL_UNSIGNED_INT_24_8 => packed(&[24, 8], kind),
        GL_FLOAT_32_UNSIGNED_INT_24_8_REV => Element::FloatAndByte,
        _ => return Err(GlError::enumerant("there is no such pixel type")),
    })
}

/// An image as a call's arguments describe it.
#[derive(Clone, Copy)]
pub struct Shape {
    pub size: [i32; 3],
    pub format: GLenum,
    pub kind: GLenum,
    pub is_volume: bool,
}

impl Shape {
    pub fn of<const N: usize>(size: [i32; N], format: GLenum, kind: GLenum) -> Self {
        Self {
            size: std::array::from_fn(|axis| if axis < N { size[axis] } else { 1 }),
            format,
            kind,
            is_volume: N == 3,
        }
    }

    pub fn of_bitmap(width: i32, height: i32) -> Self {
        Self::of([width, height], GL_COLOR_INDEX, GL_BITMAP)
    }

    pub(super) fn layout(self, store: &Store) -> Outcome<Layout> {
        let [width, height, depth] = self.size.map(size_of_count);
        let size = [width?, height?, depth?];
        Layout::new(pixel_format(self.format, self.kind)?, size, store, self.is_volume)
            .ok_or(GlError::value("the image is too large"))
    }
}

/// A program's image as it is when the call is made. A display list gets a copy, and keeps any error for later.
pub struct Unpacked<'a> {
    pub(super) layout: Outcome<Layout>,
    /// `None` for a null pointer.
    bytes: Outcome<Option<Cow<'a, [u8]>>>,
}

impl Default for Unpacked<'_> {
    fn default() -> Self {
        Self { layout: Err(GlError::OUT_OF_MEMORY), bytes: Ok(None) }
    }
}

impl<'a> Unpacked<'a> {
    /// Rows with nothing between them. Too few bytes count as none.
    pub(super) fn tight(shape: Shape, bytes: Cow<'a, [u8]>) -> Self {
        let layout = shape.layout(&Store::TIGHT);
        Self { layout, bytes: Ok(layout.is_ok_and(|layout| bytes.len() >= layout.bytes()).then_some(bytes)) }
    }

    /// The layout and the bytes, if there are any.
    #[inline]
    pub(super) fn given(&self) -> Outcome<Option<(&Layout, &[u8])>> {
        let layout = self.layout.as_ref().map_err(|&error| error)?;
        Ok(self.bytes.as_ref().map_err(|&error| error)?.as_deref().map(|bytes| (layout, bytes)))
    }

    /// The layout and each row's bytes, if there are any.
    pub(super) fn rows(&self) -> Outcome<Option<(Layout, impl Iterator<Item = &[u8]> + Clone)>> {
        Ok(self.given()?.map(|(layout, bytes)| (*layout, layout.rows().map(|row| &bytes[row]))))
    }
}

/// A row's bytes, and the values to put in them.
type RowWriter<'a, T> = &'a dyn Fn(&Layout, &mut [u8], &[T]);

impl Direction {
    fn check_alignment(&self, layout: &Layout, address: usize) -> Outcome {
        let is_aligned = self.buffer.is_none() || address.is_multiple_of(layout.format.element.bytes());
        GlError::operation("the offset is not a multiple of the type's size").unless(is_aligned)
    }
}

impl Context {
    pub fn unpack(&self, memory: &'static dyn ClientMemory, shape: Shape, address: usize) -> Unpacked<'static> {
        let unpack = &self.pixels.unpack;
        let mut layout = shape.layout(&unpack.store);
        let bytes = layout.and_then(|given| {
            if unpack.buffer.is_none() && !self.lists.is_compiling() {
                return Ok(memory.read(address, given.bytes()).map(Cow::Borrowed));
            }
            unpack.check_alignment(&given, address)?;
            let storage = Storage::of(&unpack.buffer, memory)?;
            // No call takes a longer side, so the program need not have so many bytes.
            let is_plausible = given.size.iter().all(|&side| side <= 2 * MAX_SURFACE_SIZE);
            let Some(bytes) = storage.read_within(address, given.bytes())?.filter(|_| is_plausible) else {
                return Ok(None);
            };
            let (compact, copy) = given.compacted(bytes).ok_or(GlError::OUT_OF_MEMORY)?;
            layout = Ok(compact);
            Ok(Some(Cow::Owned(copy)))
        });
        Unpacked { layout, bytes }
    }

    /// Calls `fill` with the bytes that an image of this layout takes, in the pack buffer or the program's memory.
    fn pack(
        &self,
        memory: &dyn ClientMemory,
        layout: &Layout,
        address: usize,
        fill: &mut dyn FnMut(&mut [u8]),
    ) -> Outcome {
        self.pixels.pack.check_alignment(layout, address)?;
        write_to(&self.pixels.pack.buffer, memory, address, layout.bytes(), fill)
    }

    pub(super) fn pack_rows<T: bytemuck::Pod>(
        &self,
        memory: &dyn ClientMemory,
        shape: Shape,
        address: usize,
        pixels: &Pixels<T>,
        write: RowWriter<'_, T>,
    ) -> Outcome {
        let layout = shape.layout(&self.pixels.pack.store)?;
        self.pack(memory, &layout, address, &mut |bytes| {
            layout.rows().zip(pixels.rows()).for_each(|(row, values)| write(&layout, &mut bytes[row], values))
        })
    }

    /// The direction that a parameter of `glPixelStore` belongs to, and the name that it has for unpacking.
    fn store_of(&mut self, name: GLenum) -> (&mut Store, GLenum) {
        match name {
            GL_PACK_SWAP_BYTES..=GL_PACK_ALIGNMENT => {
                (&mut self.pixels.pack.store, name - (GL_PACK_ALIGNMENT - GL_UNPACK_ALIGNMENT))
            }
            GL_PACK_SKIP_IMAGES | GL_PACK_IMAGE_HEIGHT => {
                (&mut self.pixels.pack.store, name + (GL_UNPACK_SKIP_IMAGES - GL_PACK_SKIP_IMAGES))
            }
            _ => (&mut self.pixels.unpack.store, name),
        }
    }

    pub fn set_pixel_store(&mut self, given: Parameters) -> Outcome {
        let ((store, name), count) = (self.store_of(given.name), size_of_count(given.integer()));
        match name {
            GL_UNPACK_SWAP_BYTES => store.swaps_bytes = given.flag(),
            GL_UNPACK_LSB_FIRST => store.is_lsb_first = given.flag(),
            GL_UNPACK_ROW_LENGTH => store.row_length = count?,
            GL_UNPACK_IMAGE_HEIGHT => store.image_height = count?,
            GL_UNPACK_SKIP_PIXELS => store.skips[0] = count?,
            GL_UNPACK_SKIP_ROWS => store.skips[1] = count?,
            GL_UNPACK_SKIP_IMAGES => store.skips[2] = count?,
            GL_UNPACK_ALIGNMENT if [1, 2, 4, 8].contains(&count?) => store.alignment = count?,
            GL_UNPACK_ALIGNMENT => return Err(GlError::value("the alignment is not 1, 2, 4 or 8")),
            _ => return Err(GlError::UNKNOWN_NAME),
        }
        Ok(())
    }

    pub(super) fn pixel_value(&mut self, name: GLenum) -> Option<Value> {
        let (store, unpack_name) = self.store_of(name);
        let value = table! { unpack_name;
            GL_UNPACK_SWAP_BYTES => store.swaps_bytes,
            GL_UNPACK_LSB_FIRST => store.is_lsb_first,
            GL_UNPACK_ROW_LENGTH => store.row_length,
            GL_UNPACK_IMAGE_HEIGHT => store.image_height,
            GL_UNPACK_SKIP_PIXELS => store.skips[0],
            GL_UNPACK_SKIP_ROWS => store.skips[1],
            GL_UNPACK_SKIP_IMAGES => store.skips[2],
            GL_UNPACK_ALIGNMENT => store.alignment,
        };
        value.or_else(|| self.transfer_value(name))
    }
}
