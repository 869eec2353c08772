//! A short cut for sprites, text and backdrops, where s changes only with x, and t only with y.
//!
//! The texels are then located once for each column and each row of a primitive, and not for each fragment. The
//! results are the same to the bit.

use crate::each;
use crate::math::simd::*;
use crate::pipeline::texture::{Axis, Round, Taps, fold, starts_of, weights_of};
use crate::pipeline::types::{FragmentQueue, Gradient, PrimitiveGroup, Sampler, TILE_SIZE, corner_of, lane_of};
use fearless_simd::u32x4;

#[derive(bytemuck::Zeroable)]
pub struct AxisTables {
    /// For each primitive, each column's texel and each row's, with their weights in the other half: the upper for x.
    marks: [[[u32; TILE_SIZE]; 2]; LANES],
    /// Whether they hold for the present group's first texture.
    pub are_valid: bool,
}

impl AxisTables {
    /// Once for a group. `coordinates` need no divisor.
    #[inline(always)]
    pub fn mark<S: Simd>(&mut self, s: S, sampler: &Sampler, group: &PrimitiveGroup, coordinates: &[Gradient]) {
        let is_aligned = coordinates[0].terms(s)[2].simd_eq(0.0) & coordinates[1].terms(s)[1].simd_eq(0.0);
        self.are_valid = bits(is_aligned).trailing_ones() as usize >= group.count;
        if !self.are_valid {
            return;
        }
        for axis in 0..2 {
            let (along, wrap) = (Axis::new(sampler, Round::first(sampler), axis), sampler.wraps[axis]);
            for lane in 0..group.count {
                let terms = coordinates[axis].of_lane(lane);
                let [first, last] = each!(0..2, |i| i32::from((group.corners[i][lane] >> (16 * axis)) as i16));
                for run in first / LANES as i32..last / LANES as i32 + 1 {
                    let pixels = to_floats(lane_numbers(s) + run * LANES as i32);
                    let place: Words<S> = along.locate(fold(pixels * terms[1 + axis] + terms[0], wrap)).bitcast();
                    let weights = weights_of(place & 0xFFFF | place << 16);
                    let marks = if axis == 0 { place >> 8 | weights << 16 } else { weights >> 16 | (place >> 8) << 16 };
                    self.marks[lane][axis].as_chunks_mut().0[run as usize] = *marks;
                }
            }
        }
    }

    /// As the sampler would from the coordinates.
    #[inline(always)]
    pub fn locate<S: Simd>(&self, s: S, sampler: &Sampler, queue: &FragmentQueue, taps: &mut Taps) {
        let (queued, image) = (queue.indices(), &*sampler.images[0]);
        let (blocks, [row_words, _]) = (&queue.blocks, image.strides());
        taps.starts.begin(&image.words);
        for index in queued {
            let (marks, corner) = (&self.marks[lane_of(blocks[index])], corner_of(blocks[index]));
            let [columns, rows] = each!(0..2, |axis| &marks[axis].as_chunks::<4>().0[corner[axis] / 4]);
            let [a, b, c, d] = each!(0..4, |row| u32x4::splat(s, rows[row]));
            let (x, y) = (Words::block_splat(u32x4::simd_from(s, *columns)), a.combine(b).combine(c.combine(d)));
            taps.weights[index] = Lanes::of(x >> 16 | y << 16);
            taps.starts.set(index, starts_of(x & 0xFFFF | y & !0xFFFF, row_words));
        }
    }
}
