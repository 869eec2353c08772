//! From covered pixels to stored colours: texturing, fog, tests, blending.
//!
//! Blocks of 4x4 fragments wait in a queue. Each stage that the state needs is one tight loop over that queue, so a
//! branch on the state is taken once for many blocks, and no combination of states is a slow path. Each loop keeps
//! the order of the blocks, which may overlap. A long chain of arithmetic is cut into several loops, since the
//! processor then works on more blocks at once.

mod blend;
mod channels;
mod colors;
mod combine;
mod fog;
mod group;
mod masks;
mod scene;
mod state;
mod testing;
pub mod texture;
mod varyings;

pub(super) use group::{Block, Gradient, Group, lane_of, pixels_of, place_of, to_depth};
pub(super) use scene::Scene;
pub use state::*;

use super::plane::TilePixels;
use super::raster::Kind;
use crate::math::simd::*;
use crate::outline;
use std::sync::atomic::Ordering;

pub(super) const QUEUE: usize = 32;

/// A value for each queued fragment.
type Values<T> = [Lanes<T>; QUEUE];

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
    depths: Values<u32>,
    colors: Values<u32>,
    /// The primary colours while textures are combined, then the secondary colours, then the fog's factors.
    other_colors: Values<u32>,
    coordinates: texture::Coordinates,
    rulers: texture::Rulers,
    taps: texture::Taps,
    texels: [Values<u32>; super::TEXTURE_UNITS],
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
        // From copies, or the processor would suspect each load of depending on the last store.
        let (blocks, masks, mut kept) = (self.blocks, self.masks, 0);
        for index in self.queued() {
            (self.blocks[kept % QUEUE], self.masks[kept % QUEUE]) = (blocks[index], masks[index]);
            kept += usize::from(masks[index] != 0);
        }
        self.count = kept;
    }
}

/// Takes the queued fragments through all stages.
#[inline(always)]
pub(super) fn shade<S: Simd>(s: S, scene: &Scene<'_>, fragments: &mut Fragments, planes: &mut Planes<'_>) {
    let state = &scene.state.fragment;
    let (needs_tests, needs_colors) =
        (scene.needs_late_tests, planes.colors[0].is_some() || state.alpha_test.is_some());
    if scene.has_mask {
        outline!(s, masks::apply(s, scene, fragments));
        fragments.compact();
    }
    if needs_tests && state.alpha_test.is_none() {
        testing::stencil_and_depth(s, scene, fragments, planes);
        if needs_colors {
            fragments.compact();
        }
    }
    if fragments.count > 0 && needs_colors {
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
    if !std::mem::replace(&mut fragments.group.has_varyings, true) {
        outline!(s, fragments.varyings.prepare(s, scene, &fragments.group));
        texture::prepare(s, scene, fragments);
    }
    let queued = fragments.queued();
    for unit in &state.textures {
        texture::sample(s, scene, unit, fragments);
    }
    if let Some((unit, ones)) = combine::sole_source(s, scene, fragments) {
        for index in queued.clone() {
            fragments.colors[index] = Lanes::of(fragments.texels[unit][index].load::<S, Words<S>>(s) | ones);
        }
    } else {
        paint(
            s,
            &fragments.varyings.primary,
            &fragments.group,
            &fragments.blocks[queued.clone()],
            &mut fragments.colors,
        );
        if scene.kind == Kind::Pixels {
            outline!(s, masks::image_colors(s, scene, fragments));
        }
        if !state.textures.is_empty() {
            outline!(s, combine::apply(s, &state.textures, fragments));
        }
    }
    if state.adds_secondary {
        let Fragments { group, varyings, blocks, colors, other_colors, .. } = fragments;
        paint(s, &varyings.secondary, group, &blocks[queued.clone()], other_colors);
        for index in queued {
            let secondary = other_colors[index].load::<S, Words<S>>(s) & !channels::ALPHA;
            colors[index] = Lanes::of(channels::add(colors[index].load(s), secondary));
        }
    }
    if let Some(fog) = state.fog {
        outline!(s, fog::apply(s, fog, fragments));
    }
    if scene.is_smooth {
        outline!(s, masks::fade_edges(s, scene, fragments));
    }
}

#[inline(always)]
fn paint<S: Simd>(s: S, ramp: &colors::ColorRamp, group: &Group, blocks: &[Block], colors: &mut Values<u32>) {
    outline!(s, ramp.paint(s, group, blocks, colors));
}
