//! `glDrawPixels` and `glCopyPixels`.

use super::bitmap::admit_image;
use super::indices::{decode_indices, read_indices};
use super::path::PixelPath;
use super::store::Unpacked;
use super::transfer::{copy_from_framebuffer, decode};
use super::unprocessed::{base_for, read_stored};
use crate::context::draw::drawer::Drawer;
use crate::context::enums::*;
use crate::context::error::{non_negative, one_of};
use crate::context::objects::format::BaseFormat;
use crate::context::objects::framebuffer::bindings::required_buffer;
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome};
use crate::image::{Content, Pixels};
use crate::math::{DEPTH_MAX, Rect};
use crate::pipeline::{PixelRect, TiledBuffer};

impl PixelPath {
    pub fn draw(&mut self, drawer: &mut Drawer, image: &Unpacked<'_>) -> Outcome {
        let base = base_for(image.layout?.format.content);
        image.rows()?;
        check_destination(drawer, base)?;
        let makes_indices = drawer.derived.attached.is_indexed && base.is_color();
        GlError::operation("a colour-index window takes no RGBA pixels")
            .unless(!makes_indices || image.layout?.format.content == Content::ColorIndex)?;
        if !admit_image(drawer, GL_DRAW_PIXEL_TOKEN) {
            return Ok(());
        }
        let pixels = if makes_indices {
            decode_indices(&drawer.state, image)?
        } else {
            decode(&drawer.state, &mut self.imaging, image, 2)?
        };
        pixels.map_or(Ok(()), |pixels| draw_image(drawer, base, pixels, [0; 2]))
    }

    pub fn copy(&mut self, drawer: &mut Drawer, [x, y, width, height]: [i32; 4], kind: GLenum) -> Outcome {
        non_negative(width.min(height))?;
        let base = match one_of(kind, &[GL_COLOR, GL_DEPTH, GL_STENCIL, GL_DEPTH_STENCIL])? {
            GL_COLOR => BaseFormat::Rgba,
            GL_DEPTH => BaseFormat::Depth,
            GL_STENCIL => BaseFormat::Stencil,
            _ => BaseFormat::DepthStencil,
        };
        check_destination(drawer, base)?;
        read_stored(drawer, base, Rect::default())?;
        let (source, _) = drawer.read_target()?;
        let area = Rect::new(x, y, width, height).intersect(Rect::of_size(source.width, source.height));
        if !admit_image(drawer, GL_COPY_PIXEL_TOKEN) || area.is_empty() {
            return Ok(());
        }
        let pixels = if drawer.derived.attached.is_indexed && base.is_color() {
            Some(read_indices(drawer, area)?)
        } else {
            copy_from_framebuffer(
                drawer,
                &mut self.imaging,
                base,
                [area.left, area.bottom],
                [area.width(), area.height(), 1],
                2,
            )?
        };
        pixels.map_or(Ok(()), |pixels| draw_image(drawer, base, pixels, [area.left - x, area.bottom - y]))
    }
}

fn check_destination(drawer: &mut Drawer, base: BaseFormat) -> Outcome {
    drawer.prepare_to_draw()?;
    let target = drawer.renderer.target();
    let needed = [(base.has_depth(), &target.depth), (base.has_stencil(), &target.stencil)];
    needed
        .into_iter()
        .filter(|(is_needed, _)| *is_needed)
        .try_for_each(|(_, buffer)| required_buffer(buffer.as_ref()).map(drop))
}

/// `skipped` counts the columns and rows that were cut from the image's left and bottom.
fn draw_image(
    drawer: &mut Drawer,
    base: BaseFormat,
    Pixels { size: [width, height, _], mut values }: Pixels<u32>,
    skipped: [i32; 2],
) -> Outcome {
    let (zoom, raster_vertex) = (drawer.state.transfer.zoom, drawer.state.raster.vertex);
    let origin = [0, 1].map(|i| raster_vertex.window[i] + skipped[i] as f32 * zoom[i]);
    let mut image = PixelRect::new(origin, zoom, width, height);
    if values.is_empty() || image.area.intersect(drawer.draw_bounds()).is_empty() {
        return Ok(());
    }
    if base.has_stencil() {
        // Stencil indices are no fragments: only the scissor box and the write masks apply.
        let target = drawer.draw_target()?;
        if let Some(buffer) = target.depth.filter(|_| base.has_depth() && drawer.state.depth.mask) {
            write_zoomed(drawer, &buffer, &image, &values, DEPTH_MAX)?;
        }
        values.iter_mut().for_each(|value| *value >>= 24);
        return write_zoomed(
            drawer,
            &*required_buffer(target.stencil.as_ref())?,
            &image,
            &values,
            drawer.state.stencil.front_write_mask() & 0xFF,
        );
    }
    base.convert_to_texels(&mut values);
    *if base.is_color() { &mut image.colors } else { &mut image.depths } = values;
    drawer.prepare_to_draw()?;
    drawer.renderer.batch.draw_pixels(image, &raster_vertex);
    drawer.after_drawing();
    Ok(())
}

fn write_zoomed(drawer: &Drawer, buffer: &TiledBuffer, image: &PixelRect, values: &[u32], mask: u32) -> Outcome {
    let area = image.area.intersect(drawer.draw_bounds());
    let source = |axis: usize, pixel: i32| {
        (((pixel as f32 + 0.5 - image.origin[axis]) / image.zoom[axis]) as usize)
            .min([image.width, image.height][axis] - 1)
    };
    (area.bottom..area.top).try_for_each(|y| {
        let row: Vec<u32> =
            (area.left..area.right).map(|x| values[source(1, y) * image.width + source(0, x)]).collect();
        GlError::OUT_OF_MEMORY.unless(buffer.write_row(area.left as usize, y as usize, &row, mask))
    })
}
