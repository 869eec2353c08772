//! Pixel transfer: scale and bias, shifts and maps, and the way on to the imaging subset (OpenGL 1.5, section 3.6.5).

use super::imaging::chain::Imaging;
use super::store::Unpacked;
use super::unprocessed::{read_colors, read_stored};
use crate::context::draw::drawer::Drawer;
use crate::context::objects::format::BaseFormat;
use crate::context::state::all::State;
use crate::context::state::pixel_maps::{RED_TO_RED, entry_for};
use crate::context::state::pixel_transfer::ScaleBias;
use crate::context::{GlError, Outcome};
use crate::image::{Content, Pixels};
use crate::math::{DEPTH_MAX, Rect, Vec4, pack_color, pack_depth, unpack_color, unpack_depth};

/// Whether transfer can change a colour of an image with so many axes.
pub fn changes_colors(state: &State, imaging: &Imaging, axes: usize) -> bool {
    let transfer = &state.transfer;
    transfer.maps_color || transfer.stages != [ScaleBias::default(); 3] || imaging.is_active(state, axes)
}

/// Clamped at the end. `None` if the histogram or minmax has swallowed the image.
pub fn transfer_colors(
    state: &State,
    imaging: &mut Imaging,
    mut colors: Pixels<Vec4>,
    axes: usize,
) -> Outcome<Option<Pixels<Vec4>>> {
    let (transfer, maps) = (&state.transfer, &state.pixel_maps.0[RED_TO_RED..]);
    for color in &mut colors.values {
        *color = transfer.stages[0].apply(*color);
        if transfer.maps_color {
            *color = std::array::from_fn(|i| maps[i][entry_for(color[i], maps[i].len())]);
        }
    }
    imaging.apply(state, colors, axes)
}

/// Unpacks and transfers an image, to packed colours or to depths below stencil indices. `None` if there is none.
pub fn decode(state: &State, imaging: &mut Imaging, image: &Unpacked<'_>, axes: usize) -> Outcome<Option<Pixels<u32>>> {
    let Some((layout, rows)) = image.rows()? else { return Ok(None) };
    let content = layout.format.content;
    if content == Content::ColorIndex || layout.format.is_color() && changes_colors(state, imaging, axes) {
        let colors = match read_colors(state, image)? {
            Some(colors) if content == Content::ColorIndex => imaging.apply(state, colors, axes)?,
            Some(colors) => transfer_colors(state, imaging, colors, axes)?,
            None => None,
        };
        return packed_colors(colors);
    }
    let mut pixels = Pixels::new(layout.size).ok_or(GlError::OUT_OF_MEMORY)?;
    for (bytes, row) in rows.zip(pixels.rows_mut()) {
        if layout.format.is_color() {
            layout.read_packed(bytes, row);
            continue;
        }
        for (x, value) in row.iter_mut().enumerate() {
            let depth = if content == Content::Stencil {
                0
            } else {
                pack_depth(state.transfer.depth(layout.read_depth(bytes, x)))
            };
            *value = depth
                | if content == Content::Depth {
                    0
                } else {
                    state.pixel_maps.transfer_stencil(&state.transfer, layout.read_index(bytes, x)) << 24
                };
        }
    }
    Ok(Some(pixels))
}

/// As [`read_stored`], and then through pixel transfer. `None` if that swallows the image.
pub fn copy_from_framebuffer(
    drawer: &mut Drawer,
    imaging: &mut Imaging,
    base: BaseFormat,
    [x, y]: [i32; 2],
    size: [usize; 3],
    axes: usize,
) -> Outcome<Option<Pixels<u32>>> {
    let (width, height) = (size[0] as i32, size[1] as i32);
    let mut pixels =
        read_stored(drawer, base, Rect::new(x.min(i32::MAX - width), y.min(i32::MAX - height), width, height))?;
    if !base.is_color() {
        for value in &mut pixels.values {
            *value = pack_depth(drawer.state.transfer.depth(unpack_depth(*value & DEPTH_MAX)))
                | drawer.state.pixel_maps.transfer_stencil(&drawer.state.transfer, (*value >> 24).into()) << 24;
        }
    } else if changes_colors(&drawer.state, imaging, axes) {
        return packed_colors(transfer_colors(
            &drawer.state,
            imaging,
            pixels.map(unpack_color).ok_or(GlError::OUT_OF_MEMORY)?,
            axes,
        )?);
    }
    Ok(Some(pixels))
}

pub fn packed_colors(colors: Option<Pixels<Vec4>>) -> Outcome<Option<Pixels<u32>>> {
    colors.map(|colors| colors.map(pack_color).ok_or(GlError::OUT_OF_MEMORY)).transpose()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::enums::*;
    use crate::context::pixels::format::ImageSpec;
    use proptest::prelude::*;

    fn decoded(state: &State, color: [u8; 4]) -> [u8; 4] {
        let image = Unpacked::tight(ImageSpec::of([1, 1], GL_RGBA, GL_UNSIGNED_BYTE), color.to_vec().into());
        decode(state, &mut Imaging::default(), &image, 2).unwrap().unwrap().values[0].to_le_bytes()
    }

    proptest! {
        #[test]
        fn the_initial_transfer_changes_no_colour(color in any::<[u8; 4]>()) {
            prop_assert_eq!(decoded(&State::default(), color), color);
        }

        #[test]
        fn a_scale_of_minus_one_and_a_bias_of_one_invert_each_channel(color in any::<[u8; 4]>()) {
            let mut state = State::default();
            state.transfer.stages[0] = ScaleBias { scale: [-1.0; 4], bias: [1.0; 4] };
            prop_assert_eq!(decoded(&state, color), color.map(|channel| !channel));
        }
    }
}
