//! Images as the program gives them and as the framebuffer holds them, before pixel transfer.

use super::store::Unpacked;
use crate::context::draw::drawer::Drawer;
use crate::context::objects::format::BaseFormat;
use crate::context::objects::framebuffer::bindings::required_buffer;
use crate::context::state::all::State;

use crate::context::{GlError, Outcome};
use crate::image::{Content, Pixels};
use crate::math::{Rect, Vec4, pack_color};

/// The buffers that pixels of a format come from or go to.
pub fn base_for(content: Content) -> BaseFormat {
    match content {
        Content::Color(_) | Content::ColorIndex => BaseFormat::Rgba,
        Content::Depth => BaseFormat::Depth,
        Content::Stencil => BaseFormat::Stencil,
        Content::DepthStencil => BaseFormat::DepthStencil,
    }
}

/// Colours, or depths below stencil indices, as they are stored. What lies outside the buffer is zero.
pub fn read_stored(drawer: &mut Drawer, base: BaseFormat, area: Rect) -> Outcome<Pixels<u32>> {
    let (source, attached) = drawer.read_target()?;
    let read = |buffer| required_buffer(buffer)?.read(area).ok_or(GlError::OUT_OF_MEMORY);
    let mut pixels = match base {
        BaseFormat::Stencil => Pixels::new([area.width(), area.height(), 1]).ok_or(GlError::OUT_OF_MEMORY)?,
        BaseFormat::Depth | BaseFormat::DepthStencil => read(source.depth.as_ref())?,
        _ => read(source.colors.first())?,
    };
    if base.has_stencil() {
        pixels
            .values
            .iter_mut()
            .zip(read(source.stencil.as_ref())?.values)
            .for_each(|(value, index)| *value |= index << 24);
    }
    if attached.is_indexed && base.is_color() {
        let State { pixel_maps, transfer, .. } = &drawer.state;
        pixels
            .values
            .iter_mut()
            .for_each(|value| *value = pack_color(pixel_maps.color_of_index(transfer, (*value & 0xFF).into())));
    } else if let Some(stored) = attached.color.filter(|_| base.is_color()) {
        stored.convert_to_colors(&mut pixels.values);
    }
    Ok(pixels)
}

/// An image's colours as they are given, with indices looked up. `None` for a null pointer.
pub fn read_colors(state: &State, image: &Unpacked<'_>) -> Outcome<Option<Pixels<Vec4>>> {
    let Some((layout, rows)) = image.rows()? else { return Ok(None) };
    let mut colors = Pixels::new(layout.size).ok_or(GlError::OUT_OF_MEMORY)?;
    for (bytes, row) in rows.zip(colors.rows_mut()) {
        if layout.format.content != Content::ColorIndex {
            layout.read_colors(bytes, row);
            continue;
        }
        for (x, color) in row.iter_mut().enumerate() {
            *color = state.pixel_maps.color_of_index(&state.transfer, layout.read_index(bytes, x));
        }
    }
    Ok(Some(colors))
}
