//! The colours of a table or a filter: where they come from, and how they are read back.

use crate::context::draw::drawer::Drawer;
use crate::context::enums::*;
use crate::context::error::non_negative;
use crate::context::objects::format::{BaseFormat, base_of};
use crate::context::pixels::format::{ImageSpec, pixel_format};
use crate::context::pixels::store::{PixelStore, Unpacked};
use crate::context::pixels::unprocessed::{read_colors, read_stored};
use crate::context::state::pixel_transfer::ScaleBias;
use crate::context::types::GLenum;
use crate::context::{ClientMemory, GlError, Outcome};
use crate::image::{Content, Pixels};
use crate::math::{Rect, Vec4, unpack_color};

/// A table's or a filter's colours. Each channel that the format has holds what it acts on.
pub struct ColorEntries {
    pub format: GLenum,
    pub colors: Pixels<Vec4>,
}

impl Default for ColorEntries {
    fn default() -> Self {
        Self { format: GL_RGBA, colors: Pixels::default() }
    }
}

impl ColorEntries {
    pub fn new(format: GLenum, mut colors: Pixels<Vec4>, adjustment: ScaleBias) -> Outcome<Self> {
        let sources = color_base(format)?.sources();
        for color in &mut colors.values {
            let adjusted = adjustment.apply(*color);
            *color = sources.map(|source| source.map_or(0.0, |channel| adjusted[channel]));
        }
        Ok(Self { format, colors })
    }

    pub fn channels(&self) -> [bool; 4] {
        base_of(self.format).map_or([false; 4], |base| base.sources().map(|source| source.is_some()))
    }
}

pub fn color_base(format: GLenum) -> Outcome<BaseFormat> {
    base_of(format).filter(|base| base.is_color()).ok_or(GlError::enumerant("there is no such internal format"))
}

pub fn check_is_color(content: Content) -> Outcome {
    GlError::enumerant("the format is not one of colours").unless(matches!(content, Content::Color(_)))
}

/// Where a table's or a filter's colours come from.
#[derive(Clone, Copy)]
pub enum ImageOrigin<'a> {
    Program(&'a Unpacked<'a>),
    /// The corner, then the size.
    Framebuffer([i32; 4]),
}

impl ImageOrigin<'_> {
    pub fn size(self) -> Outcome<[usize; 3]> {
        match self {
            Self::Program(image) => check_is_color(image.layout?.format.content).and(Ok(image.layout?.size)),
            Self::Framebuffer([_, _, width, height]) => Ok([non_negative(width)?, non_negative(height)?, 1]),
        }
    }
}

/// Colours that have been through no transfer. A null pointer gives zeros.
pub fn colors_from(drawer: &mut Drawer, origin: ImageOrigin<'_>) -> Outcome<Pixels<Vec4>> {
    let colors = match origin {
        ImageOrigin::Program(image) => read_colors(&drawer.state, image)?.or(Pixels::new(origin.size()?)),
        ImageOrigin::Framebuffer([x, y, width, height]) => {
            let area = Rect::new(x.min(i32::MAX - width), y.min(i32::MAX - height), width, height);
            read_stored(drawer, BaseFormat::Rgba, area)?.map(unpack_color)
        }
    };
    colors.ok_or(GlError::OUT_OF_MEMORY)
}

pub fn pack_entries(
    pack: &PixelStore,
    memory: &dyn ClientMemory,
    entries: &ColorEntries,
    [format, kind]: [GLenum; 2],
    address: usize,
) -> Outcome {
    check_is_color(pixel_format(format, kind)?.content)?;
    let (base, [width, height, _]) = (base_of(entries.format).unwrap_or(BaseFormat::Rgba), entries.colors.size);
    let colors = entries.colors.map(|color| base.report_color(color)).ok_or(GlError::OUT_OF_MEMORY)?;
    let spec = ImageSpec::of([width as i32, height as i32], format, kind);
    pack.pack_rows(memory, spec, address, &colors, &|layout, bytes, row| layout.write_colors(bytes, row))
}
