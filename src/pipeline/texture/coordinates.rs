//! From each fragment's texture coordinates to its choice of cube face and level.

use super::detail::{LevelOfDetail, NEAREST, at_origin, steps_of};
use crate::math::simd::*;
use crate::pipeline::types::{Dimensions, QUEUE, Sampler, Values, Wrap};
use crate::{each, shared};

#[derive(bytemuck::Zeroable)]
pub struct Coordinates {
    /// s, t and r. Sampling repeats and mirrors them in place.
    pub places: [Values<f32>; 3],
    /// The image's number from bit 8 on, below it the weight of the next level, and [`NEAREST`].
    /// Unused unless the sampler [has choices](Sampler::has_choices).
    pub choices: Values<i32>,
}

/// Folds the coordinates of the first `count` blocks, and makes their choices.
#[inline(always)]
pub fn choose<S: Simd>(s: S, sampler: &Sampler, count: usize, Coordinates { places, choices }: &mut Coordinates) {
    let queued = 0..count.min(QUEUE);
    let (lod, wraps, needs_lod) = (LevelOfDetail::new(sampler), sampler.wraps, sampler.needs_lod());
    if sampler.has_r() {
        for index in queued {
            let mut place: [Floats<S>; 3] = each!(0..3, |i| places[i][index].load(s));
            if sampler.dimensions == Dimensions::Cube {
                let choice;
                (place, choice) = on_cube(place, needs_lod.then_some(&lod), sampler);
                choices[index] = Lanes::of(choice);
            } else if needs_lod {
                choices[index] = Lanes::of(lod.choose(each!(0..3, |i| steps_of(place[i]))));
            }
            [places[0][index], places[1][index], places[2][index]] =
                each!(0..3, |i| Lanes::of(fold(place[i], wraps[i])));
        }
        return;
    }
    for index in queued.clone() {
        let place: [Floats<S>; 2] = each!(0..2, |i| places[i][index].load(s));
        [places[0][index], places[1][index]] = each!(0..2, |i| Lanes::of(fold(place[i], wraps[i])));
        choices[index].0[..8].copy_from_slice(&*lod.logarithm(each!(0..2, |i| steps_of(place[i]))));
    }
    for index in queued {
        choices[index] = Lanes::of(lod.level_at(SimdBase::from_slice(s, &choices[index].0[..8])));
    }
}

#[inline(always)]
pub fn fold<S: Simd>(coordinate: Floats<S>, wrap: Wrap) -> Floats<S> {
    shared!(
        coordinate.simd,
        match wrap {
            Wrap::Repeat => coordinate - coordinate.floor(),
            Wrap::Mirror => (coordinate - (coordinate * 0.5 + 0.5).floor() * 2.0).abs(),
            _ => coordinate,
        }
    )
}

/// The place on a face, and the choice of face and level.
#[inline(always)]
fn on_cube<S: Simd>(
    [x, y, z]: [Floats<S>; 3],
    lod: Option<&LevelOfDetail>,
    sampler: &Sampler,
) -> ([Floats<S>; 3], Ints<S>) {
    let s = x.simd;
    let is_z = z.abs().simd_ge(x.abs()) & z.abs().simd_ge(y.abs());
    let is_y = y.abs().simd_ge(x.abs()) & !is_z;
    let major = is_z.select(z, is_y.select(y, x));
    let is_negative = major.simd_lt(0.0);
    let face =
        is_z.select(ints(s, 4), is_y.select(ints(s, 2), ints(s, 0))) + is_negative.select(ints(s, 1), ints(s, 0));
    let scale = floats(s, 0.5) / major.abs();

    let mut choice = ints(s, if sampler.magnifies_linearly { 0 } else { NEAREST });
    if let Some(lod) = lod {
        // The steps are taken on the face of a square's first fragment, even where its neighbours are on another.
        let (steps, twice_signed) = (each!([x, y, z], |c| steps_of(c)), is_negative.select(scale * -2.0, scale * 2.0));
        let axis = at_origin(is_z.select(floats(s, 2.0), is_y.select(floats(s, 1.0), floats(s, 0.0))));
        let growth =
            axis.simd_eq(2.0).select(steps[2], axis.simd_eq(1.0).select(steps[1], steps[0])) * at_origin(twice_signed);
        choice = lod.choose(each!(0..3, |i| (steps[i] - at_origin([x, y, z][i]) * growth) * at_origin(scale)));
    }

    let [x, y, z] = [x * scale, y * scale, z * scale];
    let [outward_x, outward_z] = [is_negative.select(-x, x), is_negative.select(-z, z)];
    let place = [is_z.select(outward_x, is_y.select(x, -outward_z)) + 0.5, is_y.select(outward_z, -y) + 0.5, z];
    (place, choice + face * ((sampler.levels as i32) << 8))
}
