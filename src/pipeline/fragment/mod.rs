//! From covered pixels to stored colours: texturing, fog, tests, blending.
//!
//! Blocks of 4x4 fragments wait in a queue. Each stage that the state needs is one tight loop over that queue, so a
//! branch on the state is taken once for many blocks, and no combination of states is a slow path. Each loop keeps
//! the order of the blocks, which may overlap.

mod blend;
mod channels;
mod combine;
mod group;
mod masks;
mod state;
mod testing;
pub mod texture;
mod varyings;

pub(super) use group::{Block, Gradient, Group, lane_of, pixels_of, place_of};
pub use state::*;

use super::batch::{Batch, RasterState};
use super::plane::TilePixels;
use super::primitive::PointForm;
use super::raster::Kind;
use super::vertex::Shaded;
use crate::math::simd::*;
use crate::outline;
use std::sync::atomic::Ordering;

pub(super) const QUEUE: usize = 32;

/// A value for each queued fragment.
type Values<T> = [Lanes<T>; QUEUE];

/// What a group is drawn from, and where.
pub(super) struct Scene<'a> {
    pub batch: &'a Batch,
    pub shaded: &'a Shaded,
    pub state: &'a RasterState,
    pub kind: Kind,
    /// The tile's first pixel.
    pub origin: [i32; 2],
}

/// The tile's pixels, in those planes that the state touches.
pub(super) struct Planes<'a> {
    pub colors: [Option<&'a mut TilePixels>; 2],
    pub depth: Option<&'a mut TilePixels>,
    pub stencil: Option<&'a mut TilePixels>,
}

#[derive(bytemuck::Zeroable)]
pub(super) struct Fragments {
    pub group: Group,
    pub count: usize,
    pub blocks: [Block; QUEUE],
    /// A bit for each fragment that is still alive.
    pub masks: [u16; QUEUE],
    varyings: varyings::Varyings,
    colors: Values<u32>,
    /// The primary colours while textures are combined, and the fog's factors.
    other_colors: Values<u32>,
    coordinates: texture::Coordinates,
    taps: texture::Taps,
    texels: [Values<u32>; super::TEXTURE_UNITS],
}

impl Scene<'_> {
    fn is_smooth(&self) -> bool {
        let state = &self.state.primitive;
        match self.kind {
            Kind::Point => state.point.form == PointForm::Disc,
            Kind::Line => state.line.is_smooth,
            Kind::Triangle => state.polygon.is_smooth,
            _ => false,
        }
    }

    /// Whether the primitive has holes or soft edges, which coverage does not know of.
    fn has_mask(&self) -> bool {
        match self.kind {
            Kind::Line if self.state.primitive.line.stipple.is_some() => true,
            Kind::Triangle if self.state.fragment.polygon_stipple.is_some() => true,
            Kind::Bitmap => true,
            _ => self.is_smooth(),
        }
    }

    /// Whether the test that comes with coverage is all the depth test that is needed.
    fn tests_depth_early(&self) -> bool {
        let state = &self.state.fragment;
        state.stencil.is_none() && state.alpha_test.is_none() && self.kind != Kind::Pixels && !self.has_mask()
    }

    /// The test to do along with coverage. If it is not the final one, it only weeds out.
    #[inline]
    pub fn early_depth_test(&self) -> Option<DepthTest> {
        let state = &self.state.fragment;
        let test = state.depth?;
        let ignores_failures = state.stencil.is_none_or(|stencil| stencil.actions[..2] == [StencilAction::Keep; 2]);
        if self.tests_depth_early() {
            Some(test)
        } else {
            (ignores_failures && self.kind != Kind::Pixels && test.comparison.only_tightens())
                .then_some(DepthTest { writes: false, ..test })
        }
    }
}

impl Fragments {
    /// The queued blocks, with their numbers.
    #[inline(always)]
    fn queued(&self) -> std::ops::Range<usize> {
        0..self.count.min(QUEUE)
    }

    /// Drops the blocks that have no fragment left. Only before any is coloured.
    #[inline(always)]
    fn compact(&mut self) {
        let mut kept = 0;
        for index in self.queued() {
            (self.blocks[kept % QUEUE], self.masks[kept % QUEUE]) = (self.blocks[index], self.masks[index]);
            kept += usize::from(self.masks[index] != 0);
        }
        self.count = kept;
    }
}

/// Takes the queued fragments through all stages, and empties the queue.
#[inline(always)]
pub(super) fn shade<S: Simd>(s: S, scene: &Scene<'_>, fragments: &mut Fragments, planes: &mut Planes<'_>) {
    if fragments.count > 0 {
        outline!(s, run_stages(s, scene, fragments, planes));
        fragments.count = 0;
    }
}

#[inline(always)]
fn run_stages<S: Simd>(s: S, scene: &Scene<'_>, fragments: &mut Fragments, planes: &mut Planes<'_>) {
    let state = &scene.state.fragment;
    let needs_tests = !scene.tests_depth_early() && (state.depth.is_some() || state.stencil.is_some());
    if scene.has_mask() {
        outline!(s, masks::apply(s, scene, fragments));
        fragments.compact();
    }
    if needs_tests && state.alpha_test.is_none() {
        testing::stencil_and_depth(s, scene, fragments, planes);
        fragments.compact();
    }
    if fragments.count > 0 && (planes.colors[0].is_some() || state.alpha_test.is_some()) {
        color(s, scene, fragments);
    }
    if let Some((comparison, reference)) = state.alpha_test {
        testing::alpha(s, comparison, reference, fragments);
        if needs_tests {
            testing::stencil_and_depth(s, scene, fragments, planes);
        }
    }
    if let Some(counter) = &state.counter {
        let passed: u32 = fragments.masks[fragments.queued()].iter().map(|mask| mask.count_ones()).sum();
        counter.fetch_add(passed.into(), Ordering::Relaxed);
    }
    for pixels in planes.colors.iter_mut().flatten() {
        blend::store(s, state, fragments, pixels);
    }
}

#[inline(always)]
fn color<S: Simd>(s: S, scene: &Scene<'_>, fragments: &mut Fragments) {
    let state = &scene.state.fragment;
    varyings::primary_colors(s, scene, fragments);
    if scene.kind == Kind::Pixels {
        outline!(s, masks::image_colors(s, scene, fragments));
    }
    if !state.textures.is_empty() {
        for unit in &state.textures {
            texture::sample(s, scene, unit, fragments);
        }
        outline!(s, combine::apply(s, &state.textures, fragments));
    }
    if state.adds_secondary {
        outline!(s, varyings::add_secondary_colors(s, fragments));
    }
    if let Some(fog) = state.fog {
        outline!(s, varyings::add_fog(s, fog, fragments));
    }
    if scene.is_smooth() {
        outline!(s, masks::fade_edges(s, scene, fragments));
    }
}
