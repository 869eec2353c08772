//! The accumulation buffer. Its channels are signed, with 32767 for one.

use crate::context::draw::drawer::Drawer;
use crate::context::enums::*;
use crate::context::error::one_of;
use crate::context::objects::framebuffer::bindings::required_buffer;
use crate::context::objects::surface::Surface;
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome};
use crate::math::Rect;
use crate::math::simd::*;
use crate::{dispatch, each};
use parking_lot::MutexGuard;

const ONE: f32 = i16::MAX as f32;

/// The buffer, which takes its memory when it is first used.
fn sums_of(surface: &Surface) -> Outcome<MutexGuard<'_, Vec<[i16; 4]>>> {
    let (mut sums, [width, height]) = (surface.accum.lock(), surface.size());
    if sums.len() != width * height {
        *sums = crate::heap::zeroed(width * height).ok_or(GlError::OUT_OF_MEMORY)?;
    }
    Ok(sums)
}

fn rows_within(sums: &mut [[i16; 4]], width: usize, area: Rect) -> impl Iterator<Item = (usize, &mut [[i16; 4]])> {
    let rows = sums.chunks_mut(width.max(1)).enumerate().skip(area.bottom as usize).take(if area.is_empty() {
        0
    } else {
        area.height()
    });
    rows.filter_map(move |(y, row)| Some((y, row.get_mut(area.left as usize..area.right as usize)?)))
}

/// Each sum becomes `sum * factors[0] + channel * factors[1] + factors[2]`, up to `most`, rounded.
#[inline(always)]
fn mix<S: Simd>(
    s: S,
    sums: [i16; LANES],
    channels: [u8; LANES],
    factors: [f32; 3],
    [least, most]: [f32; 2],
) -> [i32; LANES] {
    let [sums, channels] =
        each!([sums.map(i32::from), channels.map(i32::from)], |values| to_floats(Ints::simd_from(s, values)));
    (sums * factors[0] + channels * factors[1] + factors[2]).clamped(least, most).round_ties_even().truncated().into()
}

/// With `returns`, the results replace the colours and not the sums.
#[inline(always)]
fn mix_row<S: Simd>(s: S, sums: &mut [i16], channels: &mut [u8], factors: [f32; 3], returns: bool) {
    for (sums, channels) in sums.chunks_mut(LANES).zip(channels.chunks_mut(LANES)) {
        let (mut old, mut given) = ([0; LANES], [0; LANES]);
        match (<[i16; LANES]>::try_from(&*sums), <[u8; LANES]>::try_from(&*channels)) {
            (Ok(sums), Ok(channels)) => (old, given) = (sums, channels),
            _ => (0..sums.len()).for_each(|i| (old[i], given[i]) = (sums[i], channels[i])),
        }
        let mixed = mix(s, old, given, factors, if returns { [0.0, 255.0] } else { [-ONE, ONE] });
        if returns {
            channels.iter_mut().zip(mixed).for_each(|(channel, value)| *channel = value as u8);
        } else {
            sums.iter_mut().zip(mixed).for_each(|(sum, value)| *sum = value as i16);
        }
    }
}

pub fn clear_accumulation(drawer: &Drawer) -> Outcome {
    let Some(surface) = drawer.objects.framebuffers.accumulating_surface() else { return Ok(()) };
    let (value, width) =
        (drawer.state.accum.clear.map(|channel| libm::roundf(channel * ONE) as i16), surface.size()[0]);
    rows_within(&mut sums_of(&surface)?, width, drawer.draw_bounds()).for_each(|(_, row)| row.fill(value));
    Ok(())
}

pub fn accumulate(drawer: &mut Drawer, operation: GLenum, value: f32) -> Outcome {
    let factors = match one_of(operation, &[GL_ACCUM, GL_LOAD, GL_ADD, GL_MULT, GL_RETURN])? {
        GL_ACCUM => [1.0, value * (ONE / 255.0), 0.0],
        GL_LOAD => [0.0, value * (ONE / 255.0), 0.0],
        GL_ADD => [1.0, 0.0, value * ONE],
        GL_MULT => [value, 0.0, 0.0],
        _ => [value * (255.0 / ONE), 0.0, 0.0],
    };
    let surface = drawer
        .objects
        .framebuffers
        .accumulating_surface()
        .ok_or(GlError::operation("there is no accumulation buffer"))?;
    let (target, (source, attached)) = (drawer.draw_target()?, drawer.read_target()?);
    let source = matches!(operation, GL_ACCUM | GL_LOAD).then(|| required_buffer(source.colors.first())).transpose()?;
    let area = source.iter().fold(drawer.draw_bounds(), |area, source| area.intersect(source.bounds()));
    let (mut colors, returns) = (vec![0; area.width()], operation == GL_RETURN);
    for (y, sums) in
        rows_within(&mut sums_of(&surface)?, surface.size()[0], area).filter(|_| drawer.feedback.is_rendering())
    {
        if let Some((source, base)) = source.as_ref().zip(attached.color) {
            source.read_row(area.left as usize, y, &mut colors);
            base.convert_to_colors(&mut colors);
        }
        dispatch!(|s| mix_row(s, sums.as_flattened_mut(), bytemuck::cast_slice_mut(&mut colors), factors, returns));
        for buffer in target.colors.iter().filter(|_| returns) {
            GlError::OUT_OF_MEMORY.unless(buffer.write_row(area.left as usize, y, &colors, drawer.color_mask()))?;
        }
    }
    Ok(())
}
