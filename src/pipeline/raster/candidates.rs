//! Lists the blocks that a primitive may cover, before any pixel is tested.

use super::edges::EdgeEquations;
use super::hierarchical_z::NearestDepths;
use crate::each;
use crate::math::simd::*;
use crate::pipeline::types::{BLOCKS_ACROSS, Block, TILE_BLOCKS};
use fearless_simd::u16x16;

/// A box with at most this many blocks each way is small.
const SMALL_SIDE: usize = 8;
/// To list one primitive's rows costs about as much as this many steps of [`list_together`].
const STEPS_FOR_ONE: usize = 8;
/// What [`list_together`] may write to.
pub const MAX_TOGETHER: usize = SMALL_SIDE * SMALL_SIDE * LANES;

/// One row or one column of blocks from each box.
#[derive(bytemuck::Zeroable)]
pub struct Strip {
    /// Its part of each edge's value, and of each block's number.
    edges: [Lanes<i32>; 3],
    blocks: [Block; LANES],
    /// A bit for each box that has such a strip.
    lanes: u32,
}

pub type Strips = [[Strip; SMALL_SIDE]; 2];

/// Each box's first column and row of blocks, and how many it has of each.
#[inline(always)]
fn blocks_of<S: Simd>(s: S, edges: &EdgeEquations) -> [[Ints<S>; 2]; 2] {
    let [first, last] = each!([&edges.low, &edges.high], |corner| corner.load::<S, Ints<S>>(s) >> 2 & 0xF_000F);
    each!([first, last - first + 0x1_0001], |pair| [pair & 0xFFFF, pair >> 16])
}

/// A bit for each primitive that [`list_together`] takes.
#[inline(always)]
pub fn small_ones<S: Simd>(s: S, edges: &EdgeEquations) -> u32 {
    let [_, [columns, rows]] = blocks_of(s, edges);
    bits(columns.max(rows).simd_le(SMALL_SIDE as i32))
}

/// Lists the blocks of some small primitives, a lane each, and counts them. `None` if they are too few for that to pay.
///
/// Each step takes from each box the block whose column and row leave certain remainders. So primitives that have a
/// block in common list it in the same step, and in their order.
#[inline(always)]
pub fn list_together<S: Simd>(
    s: S,
    edges: &EdgeEquations,
    lanes: u32,
    strips: &mut Strips,
    out: &mut [Block],
) -> Option<usize> {
    let [first, size] = blocks_of(s, edges);
    let longest = each!(0..2, |axis| mask_of(s, lanes).select(size[axis], ints(s, 0)).reduce_max() as usize);
    if longest[0] * longest[1] > STEPS_FOR_ONE * lanes.count_ones() as usize {
        return None;
    }
    for axis in 0..2 {
        let slopes = each!(0..3, |i| edges.coefficients[i][axis].load::<S, Ints<S>>(s));
        // An edge is tested at the pixel of the block where its value is greatest.
        let mut base = each!(0..3, |i| slopes[i].max(0) + (slopes[i].max(0) << 1));
        let mut numbers = ints(s, 0);
        if axis == 0 {
            base = each!(0..3, |i| base[i] + edges.coefficients[i][2].load::<S, Ints<S>>(s));
            numbers = lane_numbers(s) << 8;
        }
        let modulus = longest[axis] as i32;
        let quotient = (first[axis] * RECIPROCALS[longest[axis]]) >> 8;
        let (mut unwrapped, end) = (quotient * modulus, first[axis] + size[axis]);
        for strip in &mut strips[axis][..longest[axis]] {
            let index = unwrapped.simd_lt(first[axis]).select(unwrapped + modulus, unwrapped);
            let (low, high) = (numbers | index << (4 * axis as u32)).bitcast::<Words<S>>().split();
            *strip = Strip {
                edges: each!(0..3, |i| Lanes::of(base[i] + slopes[i] * (index << 2))),
                blocks: *low.narrow(high),
                lanes: lanes & bits(index.simd_lt(end)),
            };
            unwrapped += 1;
        }
    }
    let mut listed = 0;
    for row in &strips[1][..longest[1]] {
        let (of_row, row_blocks) =
            (each!(0..3, |i| row.edges[i].load::<S, Ints<S>>(s)), u16x16::simd_from(s, row.blocks));
        for column in &strips[0][..longest[0]] {
            let [a, b, c] = each!(0..3, |i| of_row[i] + column.edges[i].load::<S, Ints<S>>(s));
            let touching = bits((a | b | c).simd_ge(0)) & row.lanes & column.lanes;
            listed += list_chosen(row_blocks | u16x16::simd_from(s, column.blocks), touching, &mut out[listed..]);
        }
    }
    Some(listed)
}

/// Lists the blocks that have a bit, and counts them. It may write to sixteen places.
#[inline(always)]
fn list_chosen<S: Simd>(blocks: u16x16<S>, chosen: u32, out: &mut [Block]) -> usize {
    /// For each eight bits, the bytes of the halves that they choose.
    static PICKINGS: [[u8; 16]; 256] = {
        let (mut table, mut index) = ([[0; 16]; 256], 0);
        while index < 256 * 16 {
            let (chosen, byte) = (index / 16, index % 16);
            let below = (chosen & ((1_usize << (byte / 2)) - 1)).count_ones() as usize;
            if chosen >> (byte / 2) & 1 != 0 {
                table[chosen][2 * below + byte % 2] = byte as u8;
            }
            index += 1;
        }
        table
    };
    let ((low, high), out, chosen) = (blocks.split(), &mut out[..LANES], (chosen as u16).to_le_bytes());
    let in_low = chosen[0].count_ones() as usize;
    out[..8].copy_from_slice(&*low.swizzle_dyn_within_blocks(PICKINGS[usize::from(chosen[0])]));
    out[in_low..][..8].copy_from_slice(&*high.swizzle_dyn_within_blocks(PICKINGS[usize::from(chosen[1])]));
    in_low + chosen[1].count_ones() as usize
}

/// In 256ths, and rounded up, which divides each number of a row or a column exactly.
const RECIPROCALS: [i32; SMALL_SIDE + 1] = [0, 256, 128, 86, 64, 52, 43, 37, 32];

/// Every block of the tile.
#[inline(always)]
pub fn list_all(lane: usize, covered: &mut [Block]) -> usize {
    for place in 0..TILE_BLOCKS {
        covered[place] = (lane << 8 | place) as Block;
    }
    TILE_BLOCKS
}

/// Tests a row of sixteen blocks at a time. Returns how many the primitive covers in part, and how many whole.
#[inline(always)]
pub fn list_rows<S: Simd>(
    s: S,
    edges: &EdgeEquations,
    lane: usize,
    nearest: Option<NearestDepths<'_, S>>,
    touched: &mut [Block],
    covered: &mut [Block],
) -> (usize, usize) {
    let [[left, bottom], [right, top]] =
        each!([edges.low[lane], edges.high[lane]], |corner| [corner & 0xFFFF, corner >> 16]);
    let columns = |first: i32, end: i32| ((1_u32 << end) - 1) >> first << first;
    let (in_box, wholly_in_box) = (columns(left / 4, right / 4 + 1), columns((left + 3) / 4, (right + 1) / 4));
    let own = each!(0..3, |i| each!(0..3, |k| edges.coefficients[i][k][lane]));
    // Each edge's value at the pixel of a block where it is greatest, and by how much less it can be.
    let mut greatest = each!(0..3, |i| {
        let [a, b, c] = own[i];
        (lane_numbers(s) << 2) * a + c.wrapping_add(b * (bottom & !3) + 3 * (a.max(0) + b.max(0)))
    });
    let spread = each!(0..3, |i| 3 * (own[i][0].abs() + own[i][1].abs()));
    // The three edges' values add up to the same everywhere: for a sliver, too little for a block to fit in.
    let sum = own[0][2].wrapping_add(own[1][2]).wrapping_add(own[2][2]);
    let may_cover = !edges.has_fourth && !(0..2 * (spread[0] / 3 + spread[1] / 3 + spread[2] / 3)).contains(&sum);
    let spread = each!(0..3, |i| spread[i] + edges.slack[i][lane]);
    let (mut partly, mut wholly) = (0, 0);
    let first_block = (lane << 8) as u16 | (bottom as u16 / 4) << 4;
    let mut blocks = u16x16::simd_from(s, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]) + first_block;
    for row in bottom / 4..top / 4 + 1 {
        let mut any = in_box & bits((greatest[0] | greatest[1] | greatest[2]).simd_ge(0));
        if let Some(nearest) = &nearest {
            any &= !nearest.hidden_in(row);
        }
        let mut all = 0;
        if may_cover {
            let least = (greatest[0] - spread[0]) | (greatest[1] - spread[1]) | (greatest[2] - spread[2]);
            all = (any & wholly_in_box & bits(least.simd_ge(0))) * u32::from(4 * row >= bottom && 4 * row + 3 <= top);
            wholly += list_chosen(blocks, all, &mut covered[wholly..]);
        }
        partly += list_chosen(blocks, any & !all, &mut touched[partly..]);
        (greatest, blocks) = (each!(0..3, |i| greatest[i] + 4 * own[i][1]), blocks + BLOCKS_ACROSS as u16);
    }
    (partly, wholly)
}
