//! Takes the queued fragments through the stages that the state needs, in the specification's order.

use super::blend;
use super::colors::ColorRamp;
use super::combine;
use super::fog;
use super::masks;
use super::per_fragment_tests::{alpha_test, sample_operations, stencil_and_depth};
use super::texturing::{CoordinateGradients, Texturing};
use super::varyings::Varyings;
use crate::math::simd::*;
use crate::outline;
use crate::pipeline::types::channels;
use crate::pipeline::types::{Block, EntryKind, FragmentQueue, PrimitiveGroup, TileBuffers, TileDraw, Values};
use std::sync::atomic::Ordering;

/// The queue, and room for what the stages work out for it.
#[derive(bytemuck::Zeroable)]
pub struct FragmentStages {
    pub queue: FragmentQueue,
    /// They are worked out only once a fragment of the group needs them.
    has_varyings: bool,
    varyings: Varyings,
    depths: Values<u32>,
    colors: Values<u32>,
    /// The primary colours while textures are combined, then the secondary colours, then the fog's factors.
    other_colors: Values<u32>,
    texturing: Texturing,
}

impl FragmentStages {
    #[inline(always)]
    pub fn forget_varyings(&mut self) {
        self.has_varyings = false;
    }

    #[inline(always)]
    pub fn run<S: Simd>(&mut self, s: S, draw: &TileDraw<'_>, group: &PrimitiveGroup, buffers: &mut TileBuffers<'_>) {
        let state = &draw.state.fragment;
        let (needs_tests, needs_colors) = (draw.needs_late_tests, buffers.colors[0].is_some() || state.tests_colors());
        if draw.has_mask {
            outline!(s, masks::apply(s, draw, group, &mut self.queue));
            self.queue.compact(draw.is_multisampled);
        }
        if needs_tests && !state.tests_colors() {
            stencil_and_depth(s, draw, group, &mut self.queue, &mut self.depths, buffers);
            if needs_colors {
                self.queue.compact(draw.is_multisampled);
            }
        }
        if self.queue.count > 0 && needs_colors {
            self.color(s, draw, group);
        }
        if let Some(operations) = state.sample_operations {
            outline!(s, sample_operations(s, operations, &mut self.queue, &mut self.colors));
        }
        if let Some((comparison, reference)) = state.alpha_test {
            alpha_test(s, comparison, reference, &mut self.queue, &self.colors);
        }
        if needs_tests && state.tests_colors() {
            stencil_and_depth(s, draw, group, &mut self.queue, &mut self.depths, buffers);
        }
        if let Some(counter) = &state.counter {
            let alive = |index: usize| {
                if draw.is_multisampled && !state.counts_pixels {
                    self.queue.samples(index)
                } else {
                    self.queue.masks[index].into()
                }
            };
            counter.fetch_add(
                self.queue.indices().map(|index| u64::from(alive(index).count_ones())).sum(),
                Ordering::Relaxed,
            );
        }
        for (pixels, samples) in buffers.colors.iter_mut().zip(&mut buffers.color_samples) {
            if let Some(pixels) = pixels {
                blend::store(s, state, &self.queue, &self.colors, pixels, samples.as_deref_mut());
            }
        }
    }

    #[inline(always)]
    fn color<S: Simd>(&mut self, s: S, draw: &TileDraw<'_>, group: &PrimitiveGroup) {
        let Self { queue, has_varyings, varyings, colors, other_colors, texturing, .. } = self;
        let (state, queued) = (&draw.state.fragment, queue.indices());
        let blocks = &queue.blocks[queued.clone()];
        if !std::mem::replace(has_varyings, true) {
            outline!(s, varyings.prepare(s, draw, group));
            texturing.prepare(s, draw, group, varyings);
        }
        for unit in &state.textures {
            texturing.sample(s, draw, unit, CoordinateGradients::new(draw, unit, group, varyings), queue);
        }
        if let Some((unit, ones)) = combine::sole_source(s, draw, group, &varyings.primary) {
            for index in queued.clone() {
                colors[index] = Lanes::of(texturing.texels[unit][index].load::<S, Words<S>>(s) | ones);
            }
        } else {
            paint(s, &varyings.primary, group, blocks, colors);
            if draw.kind == EntryKind::Pixels {
                outline!(s, masks::image_colors(s, draw, group, queue, colors));
            }
            if !state.textures.is_empty() {
                outline!(s, combine::apply(s, &state.textures, queue, &texturing.texels, colors, other_colors));
            }
        }
        if state.adds_secondary {
            paint(s, &varyings.secondary, group, blocks, other_colors);
            for index in queued {
                let secondary = other_colors[index].load::<S, Words<S>>(s) & !channels::ALPHA;
                colors[index] = Lanes::of(channels::add(colors[index].load(s), secondary));
            }
        }
        if let Some(fog) = state.fog {
            outline!(s, fog::apply(s, (fog, state.is_indexed), &varyings.fog, group, queue, colors, other_colors));
        }
        if draw.is_smooth {
            outline!(s, masks::fade_edges(s, draw, group, queue, colors));
        }
    }
}

#[inline(always)]
fn paint<S: Simd>(s: S, ramp: &ColorRamp, group: &PrimitiveGroup, blocks: &[Block], colors: &mut Values<u32>) {
    outline!(s, ramp.paint(s, group, blocks, colors));
}
