//! `GL_ARB_imaging`: the part of pixel transfer from the first colour table to minmax (OpenGL 1.5, section 3.6.5).

mod filters;
mod statistics;
mod tables;

use super::enums::*;
use super::pixels::{Shape, Unpacked, pixel_format};
use super::state::ScaleBias;
use super::texture::{Base, base_of};
use super::types::GLenum;
use super::{ClientMemory, Context, GlError, Outcome};
use crate::image::{Content, Pixels};
use crate::math::{Mat4, Rect, Vec4, saturate, unpack_color};

pub use tables::is_proxy_table;

const TOO_LARGE: GlError = GlError { code: GL_TABLE_TOO_LARGE, cause: "the table is too wide" };
const MAX_TABLE_WIDTH: usize = 1 << 16;

#[derive(Default)]
pub struct Imaging {
    /// The three tables, then their proxies.
    tables: [Entries; 6],
    /// 1D, 2D, and the row and the column of the separable one.
    filters: [Entries; 4],
    statistics: statistics::Statistics,
}

/// A table's or a filter's colours. Each channel that the format has holds what it acts on.
struct Entries {
    format: GLenum,
    colors: Pixels<Vec4>,
}

impl Default for Entries {
    fn default() -> Self {
        Self { format: GL_RGBA, colors: Pixels::default() }
    }
}

impl Entries {
    fn new(format: GLenum, mut colors: Pixels<Vec4>, adjustment: ScaleBias) -> Outcome<Self> {
        let sources = color_base(format)?.sources();
        for color in &mut colors.values {
            let adjusted = adjustment.apply(*color);
            *color = sources.map(|source| source.map_or(0.0, |channel| adjusted[channel]));
        }
        Ok(Self { format, colors })
    }

    fn channels(&self) -> [bool; 4] {
        base_of(self.format).map_or([false; 4], |base| base.sources().map(|source| source.is_some()))
    }
}

fn color_base(format: GLenum) -> Outcome<Base> {
    base_of(format).filter(|base| base.is_color()).ok_or(GlError::enumerant("there is no such internal format"))
}

fn check_is_color(content: Content) -> Outcome {
    GlError::enumerant("the format is not one of colours").unless(matches!(content, Content::Color(_)))
}

/// Where a table's or a filter's colours come from.
#[derive(Clone, Copy)]
pub enum Origin<'a> {
    Program(&'a Unpacked<'a>),
    /// The corner, then the size.
    Framebuffer([i32; 4]),
}

impl Origin<'_> {
    fn size(self) -> Outcome<[usize; 3]> {
        match self {
            Self::Program(image) => check_is_color(image.layout?.format.content).and(Ok(image.layout?.size)),
            Self::Framebuffer([_, _, width, height]) => {
                Ok([super::error::size_of_count(width)?, super::error::size_of_count(height)?, 1])
            }
        }
    }
}

impl Context {
    /// Colours that have been through no transfer. A null pointer gives zeros.
    fn colors_from(&mut self, origin: Origin<'_>) -> Outcome<Pixels<Vec4>> {
        let colors = match origin {
            Origin::Program(image) => self.read_colors(image)?.or(Pixels::new(origin.size()?)),
            Origin::Framebuffer([x, y, width, height]) => {
                let area = Rect::new(x.min(i32::MAX - width), y.min(i32::MAX - height), width, height);
                self.read_stored(Base::Rgba, area)?.map(unpack_color)
            }
        };
        colors.ok_or(GlError::OUT_OF_MEMORY)
    }

    fn pack_entries(
        &self,
        memory: &dyn ClientMemory,
        entries: &Entries,
        [format, kind]: [GLenum; 2],
        address: usize,
    ) -> Outcome {
        check_is_color(pixel_format(format, kind)?.content)?;
        let (base, [width, height, _]) = (base_of(entries.format).unwrap_or(Base::Rgba), entries.colors.size);
        let colors = entries.colors.map(|color| base.report_color(color)).ok_or(GlError::OUT_OF_MEMORY)?;
        let shape = Shape::of([width as i32, height as i32], format, kind);
        self.pack_rows(memory, shape, address, &colors, &|layout, bytes, row| layout.write_colors(bytes, row))
    }

    /// Whether anything here is turned on for an image with so many axes.
    pub(super) fn is_imaging(&self, axes: usize) -> bool {
        let uses_tables =
            tables::TABLES.into_iter().chain([GL_HISTOGRAM, GL_MINMAX]).any(|capability| self.is_on(capability));
        uses_tables || self.is_convolving(axes) || self.matrices.color.current != Mat4::IDENTITY
    }

    /// Clamped at the end. `None` if the histogram or minmax has swallowed the image.
    pub(super) fn apply_imaging(&mut self, mut colors: Pixels<Vec4>, axes: usize) -> Outcome<Option<Pixels<Vec4>>> {
        self.look_up_colors(0, &mut colors.values);
        let ([_, after_convolution, after_matrix], matrix) = (self.state.transfer.stages, self.matrices.color.current);
        if self.is_convolving(axes) {
            colors = self.convolve(axes, &colors)?;
            colors.values.iter_mut().for_each(|color| *color = after_convolution.apply(*color));
        }
        self.look_up_colors(1, &mut colors.values);
        if matrix != Mat4::IDENTITY || after_matrix != ScaleBias::default() {
            colors.values.iter_mut().for_each(|color| *color = after_matrix.apply(matrix * *color));
        }
        self.look_up_colors(2, &mut colors.values);
        let goes_on = self.gather_statistics(&colors.values);
        colors.values.iter_mut().for_each(|color| *color = color.map(saturate));
        Ok(goes_on.then_some(colors))
    }
}
