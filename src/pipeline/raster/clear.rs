//! Clears a tile, or a part of it.

use crate::dispatch;
use crate::math::Rect;
use crate::math::simd::*;
use crate::pipeline::types::{BLOCKS_ACROSS, MaskedValue, TILE_SIZE, Tile, TilePixels, TileSamples};

/// `area` is the tile's part of its buffer. `None` if there is no memory for the pixels.
pub fn clear_tile(tile: &mut Tile, area: Rect, cleared: Rect, MaskedValue { value, mask }: MaskedValue) -> Option<()> {
    let is_whole = cleared.contains(area);
    match tile.solid_value() {
        Some(old) if is_whole || (old ^ value) & mask == 0 => tile.fill(old & !mask | value & mask),
        None if is_whole && mask == u32::MAX => tile.fill(value),
        _ => {
            let (pixels, samples) = tile.open(false)?;
            dispatch!(|s| clear_part(s, pixels, samples, cleared.intersect(area), value, mask));
        }
    }
    Some(())
}

#[inline(always)]
fn clear_part<S: Simd>(
    s: S,
    pixels: &mut TilePixels,
    mut samples: Option<&mut TileSamples>,
    part: Rect,
    value: u32,
    mask: u32,
) {
    let [left, bottom] = [part.left, part.bottom].map(|edge| edge as usize % TILE_SIZE);
    let (right, top) = (left + part.width(), bottom + part.height());
    for row in bottom / 4..top.div_ceil(4) {
        let is_whole_row = mask == u32::MAX && 4 * row >= bottom && 4 * row + 4 <= top;
        for column in left / 4..right.div_ceil(4) {
            let place = row * BLOCKS_ACROSS + column;
            if is_whole_row && 4 * column >= left && 4 * column + 4 <= right {
                pixels[place] = Lanes::of(words(s, value));
                if let Some(samples) = &mut samples {
                    samples.join(place);
                }
                continue;
            }
            let (x, y) = ((lane_numbers(s) & 3) + 4 * column as i32, (lane_numbers(s) >> 2) + 4 * row as i32);
            let is_inside =
                x.simd_ge(left as i32) & x.simd_lt(right as i32) & y.simd_ge(bottom as i32) & y.simd_lt(top as i32);
            let blocks = match &mut samples {
                Some(samples) => samples.to_change(s, pixels, place, true),
                None => std::slice::from_mut(&mut pixels[place]),
            };
            for block in blocks {
                let old: Words<S> = block.load(s);
                *block = Lanes::of(is_inside.select(old & !mask | value & mask, old));
            }
        }
    }
}
