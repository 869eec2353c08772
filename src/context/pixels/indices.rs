//! Images of colour indices, in a window that holds indices.

use super::store::Unpacked;
use crate::context::draw::drawer::Drawer;
use crate::context::objects::framebuffer::bindings::required_buffer;
use crate::context::state::all::State;
use crate::context::{GlError, Outcome};
use crate::image::Pixels;
use crate::math::Rect;

/// Unpacked and transferred. `None` for a null pointer.
pub fn decode_indices(state: &State, image: &Unpacked<'_>) -> Outcome<Option<Pixels<u32>>> {
    let Some((layout, rows)) = image.rows()? else { return Ok(None) };
    let mut pixels = Pixels::new(layout.size).ok_or(GlError::OUT_OF_MEMORY)?;
    for (bytes, row) in rows.zip(pixels.rows_mut()) {
        for (x, value) in row.iter_mut().enumerate() {
            *value = state.pixel_maps.transfer_index(&state.transfer, layout.read_index(bytes, x));
        }
    }
    Ok(Some(pixels))
}

/// From the read buffer, and transferred.
pub fn read_indices(drawer: &mut Drawer, area: Rect) -> Outcome<Pixels<u32>> {
    let buffer = required_buffer(drawer.read_target()?.0.colors.first())?;
    let (mut pixels, state) = (buffer.read(area).ok_or(GlError::OUT_OF_MEMORY)?, &drawer.state);
    pixels
        .values
        .iter_mut()
        .for_each(|value| *value = state.pixel_maps.transfer_index(&state.transfer, (*value & 0xFF).into()));
    Ok(pixels)
}
