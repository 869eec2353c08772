//! `glReadPixels`.

use super::format::ImageSpec;
use super::indices::read_indices;
use super::path::PixelPath;
use super::transfer::{changes_colors, transfer_colors};
use super::unprocessed::{base_for, read_stored};
use crate::context::draw::drawer::Drawer;
use crate::context::objects::framebuffer::bindings::required_buffer;
use crate::context::{ClientMemory, GlError, Outcome};
use crate::image::{Content, Layout, Store};
use crate::math::{DEPTH_MAX, Rect, unpack_color, unpack_depth};

/// Set by `glReadPixels`, for GLUT to tell a batch job from an animation.
pub static HAS_READ_BACK: std::sync::atomic::AtomicBool = std::sync::atomic::AtomicBool::new(false);

impl PixelPath {
    /// Pixels outside the buffer leave the program's memory as it is.
    pub fn read(
        &mut self,
        drawer: &mut Drawer,
        memory: &dyn ClientMemory,
        [x, y]: [i32; 2],
        spec: ImageSpec,
        address: usize,
    ) -> Outcome {
        let store = self.pack.store;
        let (format, size) = spec.layout(&store).map(|layout| (layout.format, layout.size))?;
        let (source, attached) = drawer.read_target()?;
        GlError::operation("there is no colour-index buffer")
            .unless(format.content != Content::ColorIndex || attached.is_indexed)?;
        HAS_READ_BACK.store(true, std::sync::atomic::Ordering::Relaxed);
        let whole = Rect::new(x, y, spec.size[0], spec.size[1]);
        let inside = whole.intersect(Rect::of_size(source.width, source.height));
        let is_rgba = matches!(format.content, Content::Color(_));
        let result_size = self.imaging.filters.convolved_size(&drawer.state, 2, size, is_rgba);
        let is_convolved = is_rgba && self.imaging.filters.is_convolving(&drawer.state, 2);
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

        if format.content == Content::ColorIndex {
            let indices = read_indices(drawer, area)?;
            return self.pack.pack(memory, &all, address, &mut |bytes| {
                for (row, values) in layout.rows().zip(indices.rows()) {
                    values
                        .iter()
                        .enumerate()
                        .for_each(|(x, &index)| layout.write_depth_stencil(&mut bytes[row.clone()], x, 0.0, index));
                }
            });
        }
        if is_rgba && !attached.is_indexed && !changes_colors(&drawer.state, &self.imaging, 2) {
            let (buffer, mut colors) = (required_buffer(source.colors.first())?, vec![0; area.width()]);
            return self.pack.pack(memory, &all, address, &mut |bytes| {
                for (y, row) in (area.bottom as usize..).zip(layout.rows()) {
                    buffer.read_row(area.left as usize, y, &mut colors);
                    attached.color.into_iter().for_each(|base| base.convert_to_colors(&mut colors));
                    layout.write_packed(&mut bytes[row], &colors);
                }
            });
        }
        let stored = read_stored(drawer, base_for(format.content), area)?;
        if format.is_color() {
            let Some(colors) = transfer_colors(
                &drawer.state,
                &mut self.imaging,
                stored.map(unpack_color).ok_or(GlError::OUT_OF_MEMORY)?,
                2,
            )?
            else {
                return Ok(());
            };
            return self.pack.pack(memory, &all, address, &mut |bytes| {
                layout.rows().zip(colors.rows()).for_each(|(row, colors)| layout.write_colors(&mut bytes[row], colors))
            });
        }
        self.pack.pack(memory, &all, address, &mut |bytes| {
            for (row, values) in layout.rows().zip(stored.rows()) {
                if format.content == Content::Depth
                    && [drawer.state.transfer.depth_scale, drawer.state.transfer.depth_bias] == [1.0, 0.0]
                {
                    layout.write_depths(&mut bytes[row], values);
                    continue;
                }
                for (x, value) in values.iter().enumerate() {
                    let index = if format.content == Content::Depth {
                        0
                    } else {
                        drawer.state.pixel_maps.transfer_stencil(&drawer.state.transfer, (value >> 24).into())
                    };
                    layout.write_depth_stencil(
                        &mut bytes[row.clone()],
                        x,
                        drawer.state.transfer.depth(unpack_depth(value & DEPTH_MAX)),
                        index,
                    );
                }
            }
        })
    }
}
