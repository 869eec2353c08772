//! One image of a texture: its texels, its border, and the buffers that stand in for it while it is drawn to.

use super::target::axes_of;
use crate::context::objects::format::{BaseFormat, compression_of};
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome};
use crate::image::Pixels;
use crate::image::s3tc::CompressedImage;
use crate::math::{DEPTH_MAX, srgb};
use crate::pipeline::{Dimensions, TexelPosition, TextureImage, TiledBuffer, Wrap};
use std::array::from_fn;
use std::sync::Arc;

pub struct Level {
    pub format: GLenum,
    pub base: BaseFormat,
    /// Without the border.
    pub size: [usize; 3],
    /// 0 or 1 on each axis.
    pub border: [usize; 3],
    /// `None` for a proxy, and for an image with no texels.
    pub image: Option<Arc<TextureImage>>,
    /// The blocks that `image` was decoded from, if the format has any.
    pub compressed: Option<CompressedImage>,
    /// An sRGB image in linear light, from when it is sampled until it changes.
    pub linear: Option<Arc<TextureImage>>,
    /// The image as it was given, of which only the border is used.
    bordered: Option<Pixels<u32>>,
    /// The wraps and the border colour that the image's border was filled for.
    border_filled_for: Option<([Wrap; 3], u32)>,
    rendered_layers: Vec<RenderedLayer>,
}

/// New texels for a level.
pub struct Part<'a> {
    pub texels: Pixels<u32>,
    /// What they were decoded from, if they came compressed.
    pub blocks: Option<&'a [u8]>,
}

impl From<Pixels<u32>> for Part<'_> {
    fn from(texels: Pixels<u32>) -> Self {
        Self { texels, blocks: None }
    }
}

struct RenderedLayer {
    layer: usize,
    /// The second holds a depth texture's stencil indices.
    buffers: [Arc<TiledBuffer>; 2],
    /// Whether it may have been drawn to since the image was made equal to it.
    is_newer: bool,
}

impl Level {
    /// A level with no storage.
    pub fn described(format: GLenum, base: BaseFormat, size: [usize; 3], border: [usize; 3]) -> Self {
        Self {
            format,
            base,
            size,
            border,
            image: None,
            compressed: None,
            linear: None,
            bordered: None,
            border_filled_for: None,
            rendered_layers: Vec::new(),
        }
    }

    /// `spare` is an image whose texels may stay, since they will all be replaced.
    pub fn allocated(mut self, dimensions: Dimensions, spare: Option<&Arc<TextureImage>>) -> Outcome<Self> {
        self.image = spare.filter(|spare| spare.size == self.size && Arc::strong_count(spare) == 1).cloned();
        if self.image.is_none() && !self.size.contains(&0) {
            self.image =
                Some(Arc::new(TextureImage::new(self.size, axes_of(dimensions) == 3).ok_or(GlError::OUT_OF_MEMORY)?));
        }
        if let Some(compression) = compression_of(self.format) {
            self.compressed = Some(CompressedImage::new(compression, self.size).ok_or(GlError::OUT_OF_MEMORY)?);
        }
        if self.border[0] > 0 {
            self.bordered = Some(Pixels::new(self.outer_size()).ok_or(GlError::OUT_OF_MEMORY)?);
        }
        Ok(self)
    }

    pub fn outer_size(&self) -> [usize; 3] {
        from_fn(|axis| self.size[axis] + 2 * self.border[axis])
    }

    /// Where a texel lies in `bordered`.
    fn outer_index(&self, place: TexelPosition) -> usize {
        let ([x, y, z], [width, height, _]) =
            (from_fn(|axis| (place[axis] + self.border[axis] as isize) as usize), self.outer_size());
        (z * height + y) * width + x
    }

    /// The first texel of each row of a part, which starts at `offset`.
    fn row_starts(offset: TexelPosition, size: [usize; 3]) -> impl Iterator<Item = TexelPosition> {
        (0..size[2] as isize)
            .flat_map(move |z| (0..size[1] as isize).map(move |y| [offset[0], offset[1] + y, offset[2] + z]))
    }

    /// Of `len` texels from `start` on along an axis, those that are not border.
    fn interior(&self, axis: usize, start: isize, len: usize) -> std::ops::Range<usize> {
        let end = len.min((self.size[axis] as isize - start).max(0) as usize);
        usize::from(start < 0).min(end)..end
    }

    /// The part must lie within the level, and what was rendered to it must have been copied back.
    pub fn write(&mut self, offset: TexelPosition, Part { mut texels, blocks }: Part<'_>) {
        debug_assert!(
            (0..3).all(|axis| offset[axis] >= -(self.border[axis] as isize)),
            "the part starts outside the level"
        );
        self.base.convert_to_texels(&mut texels.values);
        if let Some(compressed) = &mut self.compressed {
            let corner = [offset[0] as usize, offset[1] as usize];
            match blocks {
                Some(blocks) => compressed.copy_part(corner, texels.size, blocks),
                None => compressed.compress_part(corner, &mut texels),
            }
        }
        self.linear = None;
        self.rendered_layers.clear();
        let is_at_edge =
            |axis: usize| offset[axis] <= 0 || offset[axis] as usize + texels.size[axis] >= self.size[axis];
        if is_at_edge(0) || is_at_edge(1) || self.image.as_ref().is_some_and(|image| image.is_volume) {
            self.border_filled_for = None;
        }
        for (start, row) in Self::row_starts(offset, texels.size).zip(texels.rows()).take(if self.bordered.is_some() {
            usize::MAX
        } else {
            0
        }) {
            let index = self.outer_index(start);
            self.bordered.iter_mut().for_each(|bordered| bordered.values[index..][..row.len()].copy_from_slice(row));
        }
        let [columns, rows, slices] = from_fn(|axis| self.interior(axis, offset[axis], texels.size[axis]));
        let Some(image) = self.image.as_mut().filter(|_| !columns.is_empty()).map(Arc::make_mut) else { return };
        for slice in slices {
            let given = texels.rows().skip(slice * texels.size[1] + rows.start).take(rows.len());
            image.write_rows(
                [offset[0].max(0), offset[1].max(0), offset[2] + slice as isize],
                given.map(|row| &row[columns.clone()]),
            );
        }
    }

    /// The whole level, with or without its border.
    pub fn read(&self, with_border: bool) -> Outcome<Pixels<u32>> {
        let bordered = self.bordered.as_ref().filter(|_| with_border);
        let offset = if bordered.is_some() { self.border.map(|border| -(border as isize)) } else { [0; 3] };
        let mut texels = bordered.map_or_else(|| Pixels::new(self.size), Pixels::copy).ok_or(GlError::OUT_OF_MEMORY)?;
        for (start, row) in Self::row_starts(offset, texels.size).zip(texels.rows_mut()) {
            let (inside, is_interior) =
                (self.interior(0, start[0], row.len()), (1..3).all(|axis| (start[axis] as usize) < self.size[axis]));
            if let Some(image) = self.image.as_ref().filter(|_| is_interior) {
                image.read_row([0, start[1], start[2]], &mut row[inside]);
            }
        }
        Ok(texels)
    }

    pub fn has_border_for(&self, wraps: [Wrap; 3], border_color: u32) -> bool {
        self.border_filled_for == Some((wraps, border_color))
    }

    pub fn fill_border(&mut self, wraps: [Wrap; 3], border_color: u32) {
        let Some(mut image) = self.image.take() else { return };
        let border = |place: TexelPosition| {
            self.bordered.as_ref().map_or(border_color, |bordered| bordered.values[self.outer_index(place)])
        };
        Arc::make_mut(&mut image).fill_border(wraps, border);
        (self.image, self.border_filled_for) = (Some(image), Some((wraps, border_color)));
        self.linear = None;
    }

    /// For `linear`, once the border is filled. `None` if there is no memory for it.
    pub fn linearized(&self) -> Option<TextureImage> {
        let (image, (wraps, border_color)) = self.image.as_deref().zip(self.border_filled_for)?;
        let mut linear = TextureImage { words: crate::heap::collected(image.words.iter().copied())?, ..*image };
        srgb::linearize(&mut linear.words);
        if self.bordered.is_none() {
            // The border colour is linear as it is given.
            linear.fill_border(wraps, |_| border_color);
        }
        Some(linear)
    }

    /// A layer's colours or depths, and its stencil indices, as buffers.
    pub fn layer_buffers(&mut self, layer: usize, is_drawn_to: bool) -> [Arc<TiledBuffer>; 2] {
        let index = self.rendered_layers.iter().position(|rendered| rendered.layer == layer).unwrap_or_else(|| {
            let (buffers, mut row) =
                (from_fn(|_| TiledBuffer::new(self.size[0], self.size[1], 0)), vec![0; self.size[0]]);
            for (y, image) in (0..self.size[1]).zip(self.image.iter().cycle()) {
                image.read_row([0, y as isize, layer as isize], &mut row);
                buffers[0].write_row(0, y, &row, if self.base.has_depth() { DEPTH_MAX } else { u32::MAX });
                if self.base.has_stencil() {
                    row.iter_mut().for_each(|texel| *texel >>= 24);
                    buffers[1].write_row(0, y, &row, u32::MAX);
                }
            }
            self.rendered_layers.push(RenderedLayer { layer, buffers, is_newer: false });
            self.rendered_layers.len() - 1
        });
        self.rendered_layers[index].is_newer |= is_drawn_to;
        self.rendered_layers[index].buffers.clone()
    }

    pub fn was_rendered_to(&self) -> bool {
        self.rendered_layers.iter().any(|rendered| rendered.is_newer)
    }

    /// Copies what was drawn into the image. The drawing must be complete.
    pub fn copy_back_rendering(&mut self) {
        let Some(image) = self.image.as_mut().map(Arc::make_mut) else { return };
        let (mut row, mut indices) = (vec![0; self.size[0]], vec![0; self.size[0]]);
        for rendered in self.rendered_layers.iter_mut().filter(|rendered| rendered.is_newer) {
            for y in 0..self.size[1] {
                rendered.buffers[0].read_row(0, y, &mut row);
                if self.base.has_stencil() {
                    rendered.buffers[1].read_row(0, y, &mut indices);
                    row.iter_mut().zip(&indices).for_each(|(texel, index)| *texel |= index << 24);
                }
                self.base.convert_to_texels(&mut row);
                image.write_row([0, y as isize, rendered.layer as isize], &row);
            }
            (rendered.is_newer, self.border_filled_for) = (false, None);
        }
    }
}
