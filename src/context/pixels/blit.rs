//! `glBlitFramebuffer`.

use crate::context::draw::drawer::Drawer;
use crate::context::enums::*;
use crate::context::error::one_of;
use crate::context::objects::format::BaseFormat;
use crate::context::objects::framebuffer::object::{DRAW, READ};
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome};
use crate::math::Rect;
use crate::pipeline::TiledBuffer;
use std::sync::Arc;

/// A column or a row of the destination, the two of the source that it lies between, and the weight of the second.
struct Tap {
    to: usize,
    from: [usize; 2],
    /// In 256ths.
    weight: u32,
}

/// The taps along one axis, for those of the `allowed` places whose source lies within `size`.
fn taps(from: [i32; 2], to: [i32; 2], allowed: [i32; 2], size: usize, is_linear: bool) -> Vec<Tap> {
    let ([from_start, from_end], [to_start, to_end]) = (from.map(f64::from), to.map(f64::from));
    let places = to[0].min(to[1]).max(allowed[0])..to[0].max(to[1]).min(allowed[1]);
    let tap = |place: i32| {
        let source = from_start + (f64::from(place) + 0.5 - to_start) * (from_end - from_start) / (to_end - to_start);
        let first = if is_linear { source - 0.5 } else { source.floor() };
        (source >= 0.0 && source < size as f64).then(|| Tap {
            to: place as usize,
            from: [0.0, 1.0].map(|step| ((first.floor() + step) as usize).min(size - 1)),
            weight: ((first - first.floor()) * 256.0 + 0.5) as u32,
        })
    };
    places.filter(|_| from[0] != from[1]).filter_map(tap).collect()
}

/// Byte by byte. A weight of zero leaves `from` as it is, so depths and indices may pass too.
fn mix(from: u32, to: u32, weight: u32) -> u32 {
    debug_assert!(weight <= 256, "a channel would overflow into its neighbour");
    let pair = |shift: u32| {
        ((from >> shift & 0xFF_00FF) * (256 - weight) + (to >> shift & 0xFF_00FF) * weight + 0x80_0080) & 0xFF00_FF00
    };
    pair(0) >> 8 | pair(8)
}

fn stretch(
    source: &TiledBuffer,
    base: BaseFormat,
    buffers: &[Arc<TiledBuffer>],
    [columns, rows]: &[Vec<Tap>; 2],
) -> Outcome {
    let [(left, right), (bottom, top)] = [columns, rows].map(|taps| {
        let places = || taps.iter().flat_map(|tap| tap.from);
        (places().min().unwrap_or(0), places().max().map_or(0, |last| last + 1))
    });
    // A copy, since the source and the destination may overlap.
    let mut pixels = source
        .read(Rect { left: left as i32, bottom: bottom as i32, right: right as i32, top: top as i32 })
        .ok_or(GlError::OUT_OF_MEMORY)?;
    base.convert_to_texels(&mut pixels.values);
    let source_row = |y: usize| &pixels.values[(y - bottom) * (right - left)..][..right - left];
    let is_shifted = columns.windows(2).all(|pair| pair[0].from[0] + 1 == pair[1].from[0])
        && columns.iter().all(|column| column.weight == 0);
    let (mut line, mut values) = (Vec::new(), Vec::new());
    for (row, first) in rows.iter().zip(columns.first().into_iter().cycle()) {
        let [lower, upper] = row.from.map(source_row);
        line.clear();
        line.extend(lower.iter().zip(upper).map(|(&lower, &upper)| mix(lower, upper, row.weight)));
        values.clear();
        if is_shifted {
            values.extend_from_slice(&line[..columns.len()]);
        } else {
            values.extend(
                columns
                    .iter()
                    .map(|column| mix(line[column.from[0] - left], line[column.from[1] - left], column.weight)),
            );
        }
        GlError::OUT_OF_MEMORY
            .unless(buffers.iter().all(|buffer| buffer.write_row(first.to, row.to, &values, u32::MAX)))?;
    }
    Ok(())
}

/// Each rectangle is two corners.
pub fn blit(drawer: &mut Drawer, from: [i32; 4], to: [i32; 4], mask: u32, filter: GLenum) -> Outcome {
    let (target, (source, attached)) = (drawer.draw_target()?, drawer.blit_source()?);
    let is_linear = one_of(filter, &[GL_NEAREST, GL_LINEAR])? == GL_LINEAR;
    GlError::value("the mask has a bit that names no buffer")
        .unless(mask & !(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT) == 0)?;
    GlError::operation("only colours can be filtered").unless(!is_linear || mask & !GL_COLOR_BUFFER_BIT == 0)?;
    let size = |[x0, y0, x1, y1]: [i32; 4]| [x1.abs_diff(x0), y1.abs_diff(y0)];
    let has_samples = [DRAW, READ].into_iter().any(|which| drawer.objects.framebuffers.has_samples_by_request(which));
    GlError::operation("samples cannot be stretched").unless(!has_samples || size(from) == size(to))?;
    let keeps_samples = source.is_multisampled && target.is_multisampled;
    let bounds = drawer.draw_bounds();
    let taps = [
        taps([from[0], from[2]], [to[0], to[2]], [bounds.left, bounds.right], source.width, is_linear),
        taps([from[1], from[3]], [to[1], to[3]], [bounds.bottom, bounds.top], source.height, is_linear),
    ];
    let copies = [
        (GL_COLOR_BUFFER_BIT, source.colors.first().zip(attached.color), &target.colors[..]),
        (GL_DEPTH_BUFFER_BIT, source.depth.as_ref().zip(Some(BaseFormat::Depth)), target.depth.as_slice()),
        (GL_STENCIL_BUFFER_BIT, source.stencil.as_ref().zip(Some(BaseFormat::Stencil)), target.stencil.as_slice()),
    ];
    for (_, source, buffers) in copies.into_iter().filter(|copy| mask & copy.0 != 0) {
        let Some((source, base)) = source else { continue };
        let whole = source.bounds();
        let is_whole = from == to && from == [0, 0, whole.right, whole.top] && bounds == whole;
        let is_unchanged = base == BaseFormat::Rgba || !base.is_color() || Some(base) == drawer.derived.attached.color;
        if is_whole && is_unchanged && buffers.iter().all(|buffer| buffer.bounds() == whole) {
            let mut others = buffers.iter().filter(|buffer| !Arc::ptr_eq(buffer, source));
            GlError::OUT_OF_MEMORY.unless(others.all(|buffer| source.copy_to(buffer, keeps_samples)))?;
        } else {
            stretch(source, base, buffers, &taps)?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    #[test]
    fn a_reversed_destination_mirrors_the_source() {
        let sources: Vec<_> = taps([0, 3], [3, 0], [0, 9], 3, false).iter().map(|tap| tap.from[0]).collect();
        assert_eq!(sources, [2, 1, 0]);
    }

    proptest! {
        #[test]
        fn the_extreme_weights_give_either_value_exactly(from in any::<u32>(), to in any::<u32>()) {
            prop_assert_eq!([0, 256].map(|weight| mix(from, to, weight)), [from, to]);
        }
    }
}
