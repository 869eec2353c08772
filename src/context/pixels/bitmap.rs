//! Images of one bit a pixel: `glBitmap` and the polygon stipple.

use super::format::ImageSpec;
use super::store::{PixelStore, Unpacked};
use crate::context::draw::drawer::Drawer;
use crate::context::enums::*;
use crate::context::state::all::State;
use crate::context::state::dirty::Dirty;
use crate::context::types::GLenum;
use crate::context::{ClientMemory, Outcome};
use crate::image::Pixels;
use crate::math::Rect;

/// Far beyond any window, and yet safe to add a size to.
const FAR: f32 = 1e9;

/// Whether to go on and draw. In feedback mode the token is all that comes of the call.
pub fn admit_image(drawer: &mut Drawer, token: GLenum) -> bool {
    if drawer.state.raster.is_valid && drawer.feedback.mode == GL_FEEDBACK {
        drawer.feedback.report(token, &[drawer.state.raster.vertex]);
    }
    drawer.state.raster.is_valid && drawer.feedback.is_rendering()
}

pub fn draw_bitmap(drawer: &mut Drawer, origin: [f32; 2], advance: [f32; 2], image: &Unpacked<'_>) -> Outcome {
    let given = image.given()?;
    drawer.prepare_to_draw()?;
    if admit_image(drawer, GL_BITMAP_TOKEN)
        && let Some((layout, bytes)) = given
    {
        // The allowance keeps a raster position that rounding left just short of a pixel on that pixel, as in Mesa.
        let [x, y] = [0, 1]
            .map(|i| libm::floorf(drawer.state.raster.vertex.window[i] + 1e-4 - origin[i]).clamp(-FAR, FAR) as i32);
        let area = Rect::new(x, y, layout.size[0] as i32, layout.size[1] as i32);
        for strip in 0..layout.size[0].div_ceil(32) {
            let area = area.intersect(Rect::new(x.saturating_add(32 * strip as i32), y, 32, layout.size[1] as i32));
            if !area.intersect(drawer.draw_bounds()).is_empty() {
                layout.read_bitmap(bytes, strip, drawer.renderer.batch.draw_bitmap(area, &drawer.state.raster.vertex));
            }
        }
        drawer.after_drawing();
    }
    if drawer.state.raster.is_valid {
        (0..2).for_each(|i| drawer.state.raster.vertex.window[i] += advance[i]);
    }
    Ok(())
}

pub fn set_polygon_stipple(state: &mut State, image: &Unpacked<'_>) -> Outcome {
    let Some((layout, bytes)) = image.given()? else { return Ok(()) };
    let mut rows = [0; 32];
    layout.read_bitmap(bytes, 0, &mut rows);
    state.dirty.change(Dirty::RASTER, &mut state.polygon_stipple.rows, rows.map(u32::reverse_bits))
}

pub fn get_polygon_stipple(state: &State, pack: &PixelStore, memory: &dyn ClientMemory, address: usize) -> Outcome {
    let rows = Pixels { size: [1, 32, 1], values: state.polygon_stipple.rows.to_vec() };
    pack.pack_rows(memory, ImageSpec::of_bitmap(32, 32), address, &rows, &|layout, bytes, row| {
        (0..32).for_each(|x| layout.write_depth_stencil(bytes, x, 0.0, row[0] >> x));
    })
}
