//! What a call's format and type mean.

use crate::context::enums::*;
use crate::context::error::non_negative;
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome};
use crate::image::{Content, Element, LUMINANCE, Layout, Packing, PixelFormat, Store};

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
pub struct ImageSpec {
    pub size: [i32; 3],
    pub format: GLenum,
    pub kind: GLenum,
    pub is_volume: bool,
}

impl ImageSpec {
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

    pub fn layout(self, store: &Store) -> Outcome<Layout> {
        let [width, height, depth] = self.size.map(non_negative);
        let size = [width?, height?, depth?];
        Layout::new(pixel_format(self.format, self.kind)?, size, store, self.is_volume)
            .ok_or(GlError::value("the image is too large"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_packed_type_needs_a_format_of_as_many_components() {
        let error = |format, kind| pixel_format(format, kind).err().map(|error| error.code);
        assert_eq!(error(GL_RGB, GL_UNSIGNED_SHORT_5_6_5), None);
        assert_eq!(error(GL_RGBA, GL_UNSIGNED_SHORT_5_6_5), Some(GL_INVALID_OPERATION));
        assert_eq!(error(GL_RGBA, GL_BITMAP), Some(GL_INVALID_ENUM));
    }
}
