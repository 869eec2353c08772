//! The alpha, stencil and depth tests.

use super::masks::image_values;
use crate::math::simd::*;
use crate::pipeline::types::channels;
use crate::pipeline::types::{
    Comparison, EntryKind, FragmentQueue, PrimitiveGroup, StencilAction, StencilTest, TileBuffers, TileDraw, Values,
    place_of,
};
use crate::{each, outline};

#[inline(always)]
pub fn alpha_test<S: Simd>(
    s: S,
    comparison: Comparison,
    reference: u8,
    queue: &mut FragmentQueue,
    colors: &Values<u32>,
) {
    for index in queue.indices() {
        let alpha = colors[index].load::<S, Words<S>>(s) >> 24;
        queue.masks[index] &= bits(comparison.passes(alpha, words(s, reference.into()))) as u16;
    }
}

/// A stencil test's three actions, done at once in three bytes of a word. Each field is one step, in this order.
struct Actions {
    and: u32,
    xor: u32,
    add_wrapping: u32,
    add: u32,
    subtract: u32,
}

impl Actions {
    #[inline]
    fn of(test: &StencilTest) -> Self {
        let [a, b, c] = test.actions.map(|action| match action {
            StencilAction::Keep => [255, 0, 0, 0, 0],
            StencilAction::Zero => [0; 5],
            StencilAction::Replace => [0, test.reference, 0, 0, 0],
            StencilAction::Invert => [255, 255, 0, 0, 0],
            StencilAction::IncrementWrapping => [255, 0, 1, 0, 0],
            StencilAction::DecrementWrapping => [255, 0, 255, 0, 0],
            StencilAction::Increment => [255, 0, 0, 1, 0],
            StencilAction::Decrement => [255, 0, 0, 0, 1],
        });
        let [and, xor, add_wrapping, add, subtract] =
            std::array::from_fn(|step| u32::from_le_bytes([a[step], b[step], c[step], 0]));
        Self { and, xor, add_wrapping, add, subtract }
    }

    /// From the lowest byte, the values after a failed stencil test, a failed depth test, and a pass.
    #[inline(always)]
    fn on<S: Simd>(&self, old: Words<S>) -> Words<S> {
        let [wrapping, add, subtract] =
            each!([self.add_wrapping, self.add, self.subtract], |step| words(old.simd, step));
        let wrapped = (channels::grey(old) & self.and ^ self.xor).to_bytes() + wrapping.to_bytes();
        channels::subtract(channels::add(wrapped.bitcast(), add), subtract)
    }
}

/// `new_depths` is room to work in.
#[inline(always)]
pub fn stencil_and_depth<S: Simd>(
    s: S,
    draw: &TileDraw<'_>,
    group: &PrimitiveGroup,
    queue: &mut FragmentQueue,
    new_depths: &mut Values<u32>,
    buffers: &mut TileBuffers<'_>,
) {
    outline!(s, test_queue(s, draw, group, queue, new_depths, buffers));
}

#[inline(always)]
fn test_queue<S: Simd>(
    s: S,
    draw: &TileDraw<'_>,
    group: &PrimitiveGroup,
    queue: &mut FragmentQueue,
    new_depths: &mut Values<u32>,
    buffers: &mut TileBuffers<'_>,
) {
    let (state, queued) = (&draw.state.fragment, queue.indices());
    let FragmentQueue { blocks, masks, .. } = queue;
    let mut depth = draw.late_depth_test.zip(buffers.depth.as_deref_mut());
    let mut stencil = state.stencil.zip(buffers.stencil.as_deref_mut());
    let writing = state.stencil.filter(|test| test.write_mask != 0 && test.actions != [StencilAction::Keep; 3]);
    let compares = state.stencil.is_some_and(|test| test.comparison != Comparison::new(true, true, true));
    let actions = writing.as_ref().map(Actions::of);
    if depth.is_some() {
        for index in queued.clone() {
            new_depths[index] = Lanes::of(group.depth_of(s, blocks[index]));
        }
        for index in queued.clone().filter(|_| draw.kind == EntryKind::Pixels) {
            if let Some(depths) = image_values(s, draw, group, blocks[index], |image| &image.depths) {
                new_depths[index] = Lanes::of(depths);
            }
        }
    }
    for index in queued {
        let (place, is_present) = (place_of(blocks[index]), mask_of(s, masks[index].into()));
        let mut passes_stencil = is_present;
        if let Some((test, values)) = stencil.as_ref().filter(|_| compares) {
            let (mask, old) = (u32::from(test.compare_mask), values[place].load::<S, Words<S>>(s));
            passes_stencil &= test.comparison.passes(words(s, u32::from(test.reference) & mask), old & mask);
        }
        let mut passes_both = passes_stencil;
        if let Some((test, depths)) = &mut depth {
            let (new, old) = (new_depths[index].load(s), depths[place].load(s));
            passes_both &= test.comparison.passes(new, old);
            if test.writes {
                depths[place] = Lanes::of(passes_both.select(new, old));
            }
        }
        if let (Some((test, values)), Some(actions)) = (&mut stencil, &actions) {
            let old: Words<S> = values[place].load(s);
            let all = actions.on(old);
            let new = passes_both.select(all >> 16, passes_stencil.select(all >> 8, is_present.select(all, old)));
            values[place] = Lanes::of(channels::masked(test.write_mask.into(), new, old));
        }
        masks[index] = bits(passes_both) as u16;
    }
}
