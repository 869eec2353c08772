//! `glBitmap`, `glDrawPixels`, `glCopyPixels` and the polygon stipple.

use super::read::base_for;
use super::{Shape, Unpacked};
use crate::context::enums::*;
use crate::context::error::{one_of, size_of_count};
use crate::context::framebuffer::required;
use crate::context::texture::Base;
use crate::context::types::GLenum;
use crate::context::{ClientMemory, Context, Dirty, GlError, Outcome};
use crate::image::Pixels;
use crate::math::{DEPTH_MAX, Rect};
use crate::pipeline::{PixelRect, TiledBuffer};

/// Far beyond any window, and yet safe to add a size to.
const FAR: f32 = 1e9;

impl Context {
    /// Whether to go on and draw. In feedback mode the token is all that comes of the call.
    fn admit_image(&mut self, token: GLenum) -> bool {
        if self.state.raster.is_valid && self.feedback.mode == GL_FEEDBACK {
            self.feedback.report(token, &[self.state.raster.vertex]);
        }
        self.state.raster.is_valid && self.feedback.is_rendering()
    }

    pub fn draw_bitmap(&mut self, origin: [f32; 2], advance: [f32; 2], image: &Unpacked<'_>) -> Outcome {
        let given = image.given()?;
        self.prepare_to_draw()?;
        if self.admit_image(GL_BITMAP_TOKEN)
            && let Some((layout, bytes)) = given
        {
            // The allowance keeps a raster position that rounding left just short of a pixel on that pixel, as in Mesa.
            let [x, y] = [0, 1]
                .map(|i| libm::floorf(self.state.raster.vertex.window[i] + 1e-4 - origin[i]).clamp(-FAR, FAR) as i32);
            let area = Rect::new(x, y, layout.size[0] as i32, layout.size[1] as i32);
            for strip in 0..layout.size[0].div_ceil(32) {
                let area = area.intersect(Rect::new(x.saturating_add(32 * strip as i32), y, 32, layout.size[1] as i32));
                if !area.intersect(self.draw_bounds()).is_empty() {
                    layout.read_bitmap(bytes, strip, self.renderer.batch.draw_bitmap(area, &self.state.raster.vertex));
                }
            }
            self.after_drawing();
        }
        if self.state.raster.is_valid {
            (0..2).for_each(|i| self.state.raster.vertex.window[i] += advance[i]);
        }
        Ok(())
    }

    pub fn draw_pixels(&mut self, image: &Unpacked<'_>) -> Outcome {
        let base = base_for(image.layout?.format.content);
        image.rows()?;
        self.check_destination(base)?;
        if self.admit_image(GL_DRAW_PIXEL_TOKEN)
            && let Some(pixels) = self.decode(image, 2)?
        {
            self.draw_image(base, pixels, [0; 2])?;
        }
        Ok(())
    }

    pub fn copy_pixels(&mut self, [x, y, width, height]: [i32; 4], kind: GLenum) -> Outcome {
        size_of_count(width.min(height))?;
        let base = match one_of(kind, &[GL_COLOR, GL_DEPTH, GL_STENCIL, GL_DEPTH_STENCIL])? {
            GL_COLOR => Base::Rgba,
            GL_DEPTH => Base::Depth,
            GL_STENCIL => Base::Stencil,
            _ => Base::DepthStencil,
        };
        self.check_destination(base)?;
        self.read_stored(base, Rect::default())?;
        let (source, _) = self.read_planes()?;
        let area = Rect::new(x, y, width, height).intersect(Rect::of_size(source.width, source.height));
        if self.admit_image(GL_COPY_PIXEL_TOKEN)
            && !area.is_empty()
            && let Some(pixels) =
                self.copy_from_framebuffer(base, [area.left, area.bottom], [area.width(), area.height(), 1], 2)?
        {
            self.draw_image(base, pixels, [area.left - x, area.bottom - y])?;
        }
        Ok(())
    }

    fn check_destination(&mut self, base: Base) -> Outcome {
        self.prepare_to_draw()?;
        let target = self.renderer.target();
        let needed = [(base.has_depth(), &target.depth), (base.has_stencil(), &target.stencil)];
        needed
            .into_iter()
            .filter(|(is_needed, _)| *is_needed)
            .try_for_each(|(_, plane)| required(plane.as_ref()).map(drop))
    }

    /// `skipped` counts the columns and rows that were cut from the image's left and bottom.
    fn draw_image(
        &mut self,
        base: Base,
        Pixels { size: [width, height, _], mut values }: Pixels<u32>,
        skipped: [i32; 2],
    ) -> Outcome {
        let (zoom, look) = (self.state.transfer.zoom, self.state.raster.vertex);
        let origin = [0, 1].map(|i| look.window[i] + skipped[i] as f32 * zoom[i]);
        let mut image = PixelRect::new(origin, zoom, width, height);
        if values.is_empty() || image.area.intersect(self.draw_bounds()).is_empty() {
            return Ok(());
        }
        if base.has_stencil() {
            // Stencil indices are no fragments: only the scissor box and the write masks apply.
            let target = self.draw_planes()?;
            if let Some(plane) = target.depth.filter(|_| base.has_depth() && self.state.depth.mask) {
                self.write_zoomed(&plane, &image, &values, DEPTH_MAX)?;
            }
            values.iter_mut().for_each(|value| *value >>= 24);
            return self.write_zoomed(
                &*required(target.stencil.as_ref())?,
                &image,
                &values,
                self.state.stencil.write_mask & 0xFF,
            );
        }
        base.keep(&mut values);
        *if base.is_color() { &mut image.colors } else { &mut image.depths } = values;
        self.prepare_to_draw()?;
        self.renderer.batch.draw_pixels(image, &look);
        self.after_drawing();
        Ok(())
    }

    fn write_zoomed(&self, plane: &TiledBuffer, image: &PixelRect, values: &[u32], mask: u32) -> Outcome {
        let area = image.area.intersect(self.draw_bounds());
        let source = |axis: usize, pixel: i32| {
            (((pixel as f32 + 0.5 - image.origin[axis]) / image.zoom[axis]) as usize)
                .min([image.width, image.height][axis] - 1)
        };
        (area.bottom..area.top).try_for_each(|y| {
            let row: Vec<u32> =
                (area.left..area.right).map(|x| values[source(1, y) * image.width + source(0, x)]).collect();
            GlError::OUT_OF_MEMORY.unless(plane.write_row(area.left as usize, y as usize, &row, mask))
        })
    }

    pub fn set_polygon_stipple(&mut self, image: &Unpacked<'_>) -> Outcome {
        let Some((layout, bytes)) = image.given()? else { return Ok(()) };
        let mut rows = [0; 32];
        layout.read_bitmap(bytes, 0, &mut rows);
        self.change(Dirty::RASTER, |state| &mut state.polygon_stipple.rows, rows.map(u32::reverse_bits))
    }

    pub fn get_polygon_stipple(&self, memory: &dyn ClientMemory, address: usize) -> Outcome {
        let rows = Pixels { size: [1, 32, 1], values: self.state.polygon_stipple.rows.to_vec() };
        self.pack_rows(memory, Shape::of_bitmap(32, 32), address, &rows, &|layout, bytes, row| {
            (0..32).for_each(|x| layout.write_depth_stencil(bytes, x, 0.0, row[0] >> x));
        })
    }
}
