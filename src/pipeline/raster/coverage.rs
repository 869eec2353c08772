//! Finds the blocks that a group's primitives cover, and their pixels that pass an early depth test.
//!
//! Blocks are first listed and then tested in one loop, so that a small primitive costs no branch of its own.

use super::Workspace;
use super::setup::Outlines;
use crate::math::simd::*;
use crate::pipeline::fragment::{self, Block, DepthTest, Fragments, Planes, QUEUE, Scene};
use crate::pipeline::plane::{BLOCKS_ACROSS, TILE_SIZE, TilePixels};
use crate::{each, outline};

const TILE_BLOCKS: usize = BLOCKS_ACROSS * BLOCKS_ACROSS;
/// A box of at most this many blocks is listed whole, which is cheaper than to test its rows.
const FEW_BLOCKS: usize = 6;
/// Fewer covered blocks than this are not worth a loop of their own.
const MANY_BLOCKS: usize = 24;

#[derive(bytemuck::Zeroable)]
pub struct Candidates {
    touched: [Block; 3 * TILE_BLOCKS],
    covered: [Block; TILE_BLOCKS + LANES],
}

/// For each width, the blocks of a box from its first one.
const BOXES: [[u16; 8]; 8] = {
    let mut boxes = [[0; 8]; 8];
    let mut index = 8;
    while index < 64 {
        let (width, nth) = (index / 8, index % 8);
        boxes[width][nth] = (nth / width * BLOCKS_ACROSS + nth % width) as u16;
        index += 1;
    }
    boxes
};

#[inline(always)]
pub fn rasterize<S: Simd>(s: S, scene: &Scene<'_>, count: usize, room: &mut Workspace, planes: &mut Planes<'_>) {
    let Workspace { outlines, candidates: Candidates { touched, covered }, fragments } = room;
    let (low, high): (Ints<S>, Ints<S>) = (outlines.low.load(s), outlines.high.load(s));
    let (first, last) = ((low >> 2) & 0xF_000F, (high >> 2) & 0xF_000F);
    let size = last - first + 0x1_0001;
    let (widths, areas) = (Lanes::of(size & 0xFF), Lanes::of((size & 0xFF) * (size >> 16)));
    let starts = Lanes::of((first | first >> 12) & 0xFF | lane_numbers(s) << 8);

    let mut listed = 0;
    for lane in lanes_in(outlines.present & ((1 << count) - 1)) {
        if areas[lane] as usize <= FEW_BLOCKS {
            let blocks = fearless_simd::u16x8::simd_from(s, BOXES[widths[lane] as usize % 8]) + starts[lane] as u16;
            touched[listed..listed + 8].copy_from_slice(&*blocks);
            listed += areas[lane] as usize;
            continue;
        }
        let (partly, wholly) = list_rows(s, outlines, lane, &mut touched[listed..], covered);
        listed += partly;
        if wholly < MANY_BLOCKS {
            touched[listed..listed + MANY_BLOCKS].copy_from_slice(&covered[..MANY_BLOCKS]);
            listed += wholly;
        }
        if wholly >= MANY_BLOCKS || listed > TILE_BLOCKS {
            queue::<S, false>(s, scene, outlines, &touched[..std::mem::take(&mut listed)], fragments, planes);
        }
        if wholly >= MANY_BLOCKS {
            queue::<S, true>(s, scene, outlines, &covered[..wholly], fragments, planes);
        }
    }
    queue::<S, false>(s, scene, outlines, &touched[..listed], fragments, planes);
    fragment::shade(s, scene, fragments, planes);
}

/// Tests a row of sixteen blocks at a time. Returns how many the primitive covers in part, and how many whole.
#[inline(always)]
fn list_rows<S: Simd>(
    s: S,
    outlines: &Outlines,
    lane: usize,
    touched: &mut [Block],
    covered: &mut [Block],
) -> (usize, usize) {
    let ([left, bottom], [right, top]) = (halves(outlines.low[lane]), halves(outlines.high[lane]));
    let columns = |first: i32, end: i32| ((1_u32 << end) - 1) >> first << first;
    let (in_box, wholly_in_box) = (columns(left / 4, right / 4 + 1), columns((left + 3) / 4, (right + 1) / 4));
    let edges = each!(i in [0, 1, 2] => each!(k in [0, 1, 2] => outlines.edges[i][k][lane]));
    // Each edge's value at the pixel of a block where it is greatest, and by how much less it can be.
    let mut greatest = each!(i in [0, 1, 2] => {
        let [a, b, c] = edges[i];
        (lane_numbers(s) << 2) * a + c.wrapping_add(b * (bottom & !3) + 3 * (a.max(0) + b.max(0)))
    });
    let spread = each!(i in [0, 1, 2] => 3 * (edges[i][0].abs() + edges[i][1].abs()));
    // A large primitive misses or covers most of the tiles in its box altogether.
    let [a, b, c] = each!(i in [0, 1, 2] => {
        let ([a, b, c], last) = (edges[i], TILE_SIZE as i32 - 1);
        [c + last * (a.min(0) + b.min(0)), c + last * (a.max(0) + b.max(0))]
    });
    if a[1] | b[1] | c[1] < 0 {
        return (0, 0);
    } else if a[0] | b[0] | c[0] >= 0
        && [left, bottom, right, top] == [0, 0, TILE_SIZE as i32 - 1, TILE_SIZE as i32 - 1]
    {
        for place in 0..TILE_BLOCKS {
            covered[place] = (lane << 8 | place) as Block;
        }
        return (0, TILE_BLOCKS);
    }
    let (mut partly, mut wholly) = (0, 0);
    for row in bottom / 4..top / 4 + 1 {
        let any = in_box & bits((greatest[0] | greatest[1] | greatest[2]).simd_ge(0));
        let mut all = wholly_in_box
            & bits(((greatest[0] - spread[0]) | (greatest[1] - spread[1]) | (greatest[2] - spread[2])).simd_ge(0));
        all *= u32::from(4 * row >= bottom && 4 * row + 3 <= top);
        let row_start = (lane << 8) as u16 | (row as u16) << 4;
        // The covered blocks of a convex shape's row lie side by side.
        let in_order =
            fearless_simd::u16x16::simd_from(s, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]) + row_start;
        covered[wholly..wholly + LANES].copy_from_slice(&*(in_order + all.trailing_zeros() as u16));
        wholly += all.count_ones() as usize;
        let before = any & all.wrapping_sub(1) & !all;
        for run in [before, any & !all & !before] {
            touched[partly..partly + LANES].copy_from_slice(&*(in_order + run.trailing_zeros() as u16));
            partly += (32 - run.leading_zeros()).saturating_sub(run.trailing_zeros()) as usize;
        }
        greatest = each!(i in [0, 1, 2] => greatest[i] + 4 * edges[i][1]);
    }
    (partly, wholly)
}

fn halves(pair: i32) -> [i32; 2] {
    [pair & 0xFFFF, pair >> 16]
}

#[inline(always)]
fn queue<S: Simd, const IS_COVERED: bool>(
    s: S,
    scene: &Scene<'_>,
    outlines: &Outlines,
    blocks: &[Block],
    fragments: &mut Fragments,
    planes: &mut Planes<'_>,
) {
    outline!(s, queue_blocks::<S, IS_COVERED>(s, scene, outlines, blocks, fragments, planes));
}

/// Queues the blocks that keep a pixel, and shades them whenever the queue fills.
#[inline(always)]
fn queue_blocks<S: Simd, const IS_COVERED: bool>(
    s: S,
    scene: &Scene<'_>,
    outlines: &Outlines,
    mut blocks: &[Block],
    fragments: &mut Fragments,
    planes: &mut Planes<'_>,
) {
    let early_test = scene.early_depth_test();
    while !blocks.is_empty() {
        if fragments.count > QUEUE * 7 / 8 {
            fragment::shade(s, scene, fragments, planes);
        }
        let now;
        (now, blocks) = blocks.split_at(blocks.len().min(QUEUE - fragments.count));
        match (early_test, planes.depth.as_deref_mut()) {
            (Some(test), Some(depths)) => cover::<S, IS_COVERED>(s, outlines, now, fragments, Some((test, depths))),
            _ => cover::<S, IS_COVERED>(s, outlines, now, fragments, None),
        }
    }
}

/// `pixels` has x in its lower and y in its upper halves.
#[inline(always)]
fn inside<S: Simd>(outlines: &Outlines, is_small: bool, lane: usize, pixels: Ints<S>) -> Mask<S> {
    let s = pixels.simd;
    let [a, b, c] = if is_small {
        let pairs: fearless_simd::i16x32<S> = pixels.bitcast();
        each!(i in [0, 1, 2] => pairs.pairwise_dot_product(ints(s, outlines.short_steps[i][lane]).bitcast::<fearless_simd::i16x32<S>>()))
    } else {
        each!(i in [0, 1, 2] => (pixels & 0xFFFF) * outlines.edges[i][0][lane] + (pixels >> 16) * outlines.edges[i][1][lane])
    };
    let [a, b, c] = each!(i in [0, 1, 2] => [a, b, c][i] + outlines.edges[i][2][lane]);
    // A borrow from the upper half happens only where the lower is outside already.
    let beyond_box = (pixels - outlines.low[lane]) | (ints(s, outlines.high[lane]) - pixels);
    ((a | b | c) & i32::MIN | beyond_box & (i32::MIN | 0x8000)).simd_eq(0)
}

#[inline(always)]
fn cover<S: Simd, const IS_COVERED: bool>(
    s: S,
    outlines: &Outlines,
    blocks: &[Block],
    fragments: &mut Fragments,
    mut depth: Option<(DepthTest, &mut TilePixels)>,
) {
    let (mut count, is_small) = (fragments.count, outlines.is_small);
    for &block in blocks {
        let lane = fragment::lane_of(block);
        let mut is_alive = if IS_COVERED {
            mask_of(s, u32::MAX)
        } else {
            inside(outlines, is_small, lane, fragment::pixels_of(s, block))
        };
        if let Some((test, depths)) = &mut depth {
            let stored = &mut depths[fragment::place_of(block)];
            let (old, new) = (stored.load(s), fragments.group.depth_of(s, block));
            is_alive &= test.comparison.passes(new, old);
            if test.writes {
                *stored = Lanes::of(is_alive.select(new, old));
            }
        }
        let mask = bits(is_alive);
        (fragments.blocks[count % QUEUE], fragments.masks[count % QUEUE]) = (block, mask as u16);
        count += usize::from(mask != 0);
    }
    fragments.count = count;
}
