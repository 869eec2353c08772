//! The alpha, stencil and depth tests.

use super::masks::image_values;
use super::{Comparison, Fragments, Planes, Scene, StencilAction, StencilTest, place_of};
use crate::math::simd::*;
use crate::pipeline::raster::Kind;
use crate::{outline, shared};

#[inline(always)]
pub fn alpha<S: Simd>(s: S, comparison: Comparison, reference: u8, fragments: &mut Fragments) {
    for index in fragments.queued() {
        let alpha = fragments.colors[index].load::<S, Words<S>>(s) >> 24;
        fragments.masks[index] &= bits(comparison.passes(alpha, words(s, reference.into()))) as u16;
    }
}

#[inline(always)]
fn act<S: Simd>(test: &StencilTest, action: StencilAction, old: Words<S>) -> Words<S> {
    shared!(
        old.simd,
        match action {
            StencilAction::Keep => old,
            StencilAction::Zero => words(old.simd, 0),
            StencilAction::Replace => words(old.simd, test.reference.into()),
            StencilAction::Increment => (old + 1).min(255),
            StencilAction::Decrement => old.max(1) - 1,
            StencilAction::Invert => !old,
            StencilAction::IncrementWrapping => old + 1,
            StencilAction::DecrementWrapping => old - 1,
        }
    )
}

#[inline(always)]
pub fn stencil_and_depth<S: Simd>(s: S, scene: &Scene<'_>, fragments: &mut Fragments, planes: &mut Planes<'_>) {
    outline!(s, test_queue(s, scene, fragments, planes));
}

#[inline(always)]
fn test_queue<S: Simd>(s: S, scene: &Scene<'_>, fragments: &mut Fragments, planes: &mut Planes<'_>) {
    let state = &scene.state.fragment;
    let writes_stencil =
        state.stencil.is_some_and(|test| test.write_mask != 0 && test.actions != [StencilAction::Keep; 3]);
    for index in fragments.queued() {
        let (block, is_present) = (fragments.blocks[index], mask_of(s, fragments.masks[index].into()));
        let stencil = state.stencil.as_ref().zip(planes.stencil.as_deref_mut());
        let mut passes_stencil = is_present;
        if let Some((test, values)) = &stencil {
            let (mask, old) = (u32::from(test.compare_mask), values[place_of(block)].load::<S, Words<S>>(s));
            passes_stencil &= test.comparison.passes(words(s, u32::from(test.reference) & mask), old & mask);
        }
        let mut passes_both = passes_stencil;
        if let Some((test, depths)) = state.depth.zip(planes.depth.as_deref_mut()) {
            let mut new = fragments.group.depth_of(s, block);
            if scene.kind == Kind::Pixels {
                new = image_values(s, scene, &fragments.group, block, |image| &image.depths).unwrap_or(new);
            }
            let old = depths[place_of(block)].load(s);
            passes_both &= test.comparison.passes(new, old);
            if test.writes {
                depths[place_of(block)] = Lanes::of(passes_both.select(new, old));
            }
        }
        if let Some((test, values)) = stencil.filter(|_| writes_stencil) {
            let old: Words<S> = values[place_of(block)].load(s);
            let [failed, hidden, passed] = crate::each!(i in [0, 1, 2] => act(test, test.actions[i], old));
            let new = passes_both.select(passed, passes_stencil.select(hidden, is_present.select(failed, old)));
            values[place_of(block)] = Lanes::of(super::channels::masked(test.write_mask.into(), new, old));
        }
        fragments.masks[index] = bits(passes_both) as u16;
    }
}
