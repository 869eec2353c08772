//! Reads the framebuffer, for `glReadPixels` and for the calls that copy from it.

use super::Shape;
use super::transfer::packed;
use crate::context::framebuffer::required;
use crate::context::texture::Base;
use crate::context::{ClientMemory, Context, GlError, Outcome};
use crate::image::{Content, Layout, Pixels, Store};
use crate::math::{DEPTH_MAX, Rect, pack_depth, unpack_color, unpack_depth};

/// The planes that pixels of a format come from or go to.
pub(super) fn base_for(content: Content) -> Base {
    match content {
        Content::Color(_) | Content::ColorIndex => Base::Rgba,
        Content::Depth => Base::Depth,
        Content::Stencil => Base::Stencil,
        Content::DepthStencil => Base::DepthStencil,
    }
}

impl Context {
    /// Colours, or depths below stencil indices, as they are stored. What lies outside the buffer is zero.
    pub(in crate::context) fn read_stored(&mut self, base: Base, area: Rect) -> Outcome<Pixels<u32>> {
        let (source, attached) = self.read_planes()?;
        let read = |plane| required(plane)?.read(area).ok_or(GlError::OUT_OF_MEMORY);
        let mut pixels = match base {
            Base::Stencil => Pixels::new([area.width(), area.height(), 1]).ok_or(GlError::OUT_OF_MEMORY)?,
            Base::Depth | Base::DepthStencil => read(source.depth.as_ref())?,
            _ => read(source.colors.first())?,
        };
        if base.has_stencil() {
            pixels
                .values
                .iter_mut()
                .zip(read(source.stencil.as_ref())?.values)
                .for_each(|(value, index)| *value |= index << 24);
        }
        if let Some(stored) = attached.color.filter(|_| base.is_color()) {
            stored.report(&mut pixels.values);
        }
        Ok(pixels)
    }

    /// As [`Self::read_stored`], and then through pixel transfer. `None` if that swallows the image.
    pub(in crate::context) fn copy_from_framebuffer(
        &mut self,
        base: Base,
        [x, y]: [i32; 2],
        size: [usize; 3],
        axes: usize,
    ) -> Outcome<Option<Pixels<u32>>> {
        let (width, height) = (size[0] as i32, size[1] as i32);
        let mut pixels =
            self.read_stored(base, Rect::new(x.min(i32::MAX - width), y.min(i32::MAX - height), width, height))?;
        if !base.is_color() {
            for value in &mut pixels.values {
                *value = pack_depth(self.transfer_depth(unpack_depth(*value & DEPTH_MAX)))
                    | self.transfer_stencil((*value >> 24).into()) << 24;
            }
        } else if self.changes_colors(axes) {
            return packed(self.transfer_colors(pixels.map(unpack_color).ok_or(GlError::OUT_OF_MEMORY)?, axes)?);
        }
        Ok(Some(pixels))
    }

    /// Pixels outside the buffer leave the program's memory as it is.
    pub fn read_pixels(
        &mut self,
        memory: &dyn ClientMemory,
        [x, y]: [i32; 2],
        shape: Shape,
        address: usize,
    ) -> Outcome {
        let store = self.pixels.pack.store;
        let (format, size) = shape.layout(&store).map(|layout| (layout.format, layout.size))?;
        GlError::operation("there is no colour-index buffer").unless(format.content != Content::ColorIndex)?;
        let (source, attached) = self.read_planes()?;
        crate::context::client::HAS_READ_BACK.store(true, std::sync::atomic::Ordering::Relaxed);
        let whole = Rect::new(x, y, shape.size[0], shape.size[1]);
        let inside = whole.intersect(Rect::of_size(source.width, source.height));
        let result_size = self.convolved_size(2, size, format.is_color());
        let is_convolved = format.is_color() && self.is_convolving(2);
        let area = if is_convolved {
            whole
        } else {
            Some(inside).filter(|inside| !inside.is_empty()).unwrap_or(Rect::new(x, y, 0, 0))
        };
        let skips = [store.skips[0] + (area.left - x) as usize, store.skips[1] + (area.bottom - y) as usize, 0];
        let part_store =
            Store { row_length: if store.row_length == 0 { result_size[0] } else { store.row_length }, skips, ..store };
        let layouts = [
            (result_size, &store),
            (if is_convolved { result_size } else { [area.width(), area.height(), 1] }, &part_store),
        ];
        let [Some(all), Some(layout)] = layouts.map(|(size, store)| Layout::new(format, size, store, false)) else {
            return Err(GlError::OUT_OF_MEMORY);
        };

        if format.is_color() && !self.changes_colors(2) {
            let (plane, mut colors) = (required(source.colors.first())?, vec![0; area.width()]);
            return self.pack(memory, &all, address, &mut |bytes| {
                for (y, row) in (area.bottom as usize..).zip(layout.rows()) {
                    plane.read_row(area.left as usize, y, &mut colors);
                    attached.color.into_iter().for_each(|base| base.report(&mut colors));
                    layout.write_packed(&mut bytes[row], &colors);
                }
            });
        }
        let stored = self.read_stored(base_for(format.content), area)?;
        if format.is_color() {
            let Some(colors) = self.transfer_colors(stored.map(unpack_color).ok_or(GlError::OUT_OF_MEMORY)?, 2)? else {
                return Ok(());
            };
            return self.pack(memory, &all, address, &mut |bytes| {
                layout.rows().zip(colors.rows()).for_each(|(row, colors)| layout.write_colors(&mut bytes[row], colors))
            });
        }
        self.pack(memory, &all, address, &mut |bytes| {
            for (row, values) in layout.rows().zip(stored.rows()) {
                if format.content == Content::Depth
                    && [self.state.transfer.depth_scale, self.state.transfer.depth_bias] == [1.0, 0.0]
                {
                    layout.write_depths(&mut bytes[row], values);
                    continue;
                }
                for (x, value) in values.iter().enumerate() {
                    let index =
                        if format.content == Content::Depth { 0 } else { self.transfer_stencil((value >> 24).into()) };
                    layout.write_depth_stencil(
                        &mut bytes[row.clone()],
                        x,
                        self.transfer_depth(unpack_depth(value & DEPTH_MAX)),
                        index,
                    );
                }
            }
        })
    }
}
