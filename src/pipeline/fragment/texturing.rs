//! Interpolates each unit's texture coordinates, and asks its sampler for the texels.

use super::axis_aligned::AxisTables;
use super::varyings::Varyings;
use crate::math::simd::*;
use crate::pipeline::texture::{Coordinates, SamplerRoom};
use crate::pipeline::types::{
    Block, Dimensions, EntryKind, FragmentQueue, Gradient, PrimitiveGroup, TEXTURE_UNITS, TextureUnit, TileDraw,
    Values, centers_of, lane_of,
};
use crate::{each, outline};

#[derive(bytemuck::Zeroable)]
pub struct Texturing {
    room: SamplerRoom,
    axis_tables: AxisTables,
    pub texels: [Values<u32>; TEXTURE_UNITS],
}

impl Texturing {
    /// Once for a group, after its varyings.
    #[inline(always)]
    pub fn prepare<S: Simd>(&mut self, s: S, draw: &TileDraw<'_>, group: &PrimitiveGroup, varyings: &Varyings) {
        self.axis_tables.are_valid = false;
        if let Some(unit) = draw.state.fragment.textures.first().filter(|unit| unit.sampler.is_simple())
            && let Some(coordinates) = CoordinateGradients::new(draw, unit, group, varyings).undivided()
        {
            outline!(s, self.axis_tables.mark(s, &unit.sampler, group, coordinates));
        }
    }

    /// Leaves the unit's texels for the queued fragments.
    #[inline(always)]
    pub fn sample<S: Simd>(
        &mut self,
        s: S,
        draw: &TileDraw<'_>,
        unit: &TextureUnit,
        gradients: CoordinateGradients<'_>,
        queue: &FragmentQueue,
    ) {
        let (sampler, texels) = (&unit.sampler, &mut self.texels[unit.unit]);
        if self.axis_tables.are_valid && unit.unit == draw.state.fragment.textures[0].unit {
            outline!(s, self.axis_tables.locate(s, sampler, queue, &mut self.room.taps));
            self.room.sample_located(s, sampler, queue.count, texels);
        } else {
            outline!(s, gradients.interpolate(s, sampler.has_r(), queue, &mut self.room.coordinates));
            self.room.sample(s, sampler, queue, texels);
        }
    }
}

/// The gradients that a unit's coordinates come from.
pub struct CoordinateGradients<'a> {
    coordinates: &'a [Gradient],
    divisor: Option<&'a Gradient>,
}

impl<'a> CoordinateGradients<'a> {
    #[inline(always)]
    pub fn new(draw: &TileDraw<'_>, unit: &TextureUnit, group: &'a PrimitiveGroup, varyings: &'a Varyings) -> Self {
        if unit.is_sprite && draw.kind == EntryKind::Point {
            return Self { coordinates: &group.auxiliary, divisor: None };
        }
        let coordinates = &varyings.tex_coords[unit.unit];
        // Dividing by q corrects for perspective as well.
        let is_projective = varyings.is_projective[unit.unit] && unit.sampler.dimensions != Dimensions::Cube;
        let divisor =
            if is_projective { Some(&coordinates[3]) } else { (!group.is_affine).then_some(&group.barycentrics[2]) };
        Self { coordinates, divisor }
    }

    /// The gradients of s and t, unless there is perspective.
    #[inline(always)]
    fn undivided(&self) -> Option<&'a [Gradient]> {
        self.divisor.is_none().then_some(self.coordinates)
    }

    #[inline(always)]
    fn interpolate<S: Simd>(
        &self,
        s: S,
        has_r: bool,
        queue: &FragmentQueue,
        Coordinates { places, .. }: &mut Coordinates,
    ) {
        if has_r {
            for index in queue.indices() {
                let place = self.at::<S, 3>(s, queue.blocks[index]);
                [places[0][index], places[1][index], places[2][index]] = each!(0..3, |i| Lanes::of(place[i]));
            }
        } else {
            for index in queue.indices() {
                let place = self.at::<S, 2>(s, queue.blocks[index]);
                [places[0][index], places[1][index]] = each!(0..2, |i| Lanes::of(place[i]));
            }
        }
    }

    /// The first `N` of s, t and r.
    #[inline(always)]
    fn at<S: Simd, const N: usize>(&self, s: S, block: Block) -> [Floats<S>; N] {
        let (lane, centers) = (lane_of(block), centers_of(s, block));
        let mut place = [centers[0]; N];
        for axis in 0..N {
            place[axis] = self.coordinates[axis].at(lane, centers);
        }
        if let Some(divisor) = self.divisor {
            let correction = floats(s, 1.0) / divisor.at(lane, centers);
            for axis in 0..N {
                place[axis] *= correction;
            }
        }
        place
    }
}
