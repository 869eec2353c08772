//! The pipeline itself counts the fragments: each run of a batch is first rehearsed with fewer tests and no writes.

use super::record::Fragments;
use crate::math::Rect;
use crate::pipeline::{DepthTest, FragmentState, RasterState, StencilAction, StencilTest};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

/// How many fragments there were, and how many each of the alpha, stencil and depth tests left.
#[derive(Default)]
struct TestCounters([Arc<AtomicU64>; 4]);

#[derive(Default)]
pub struct Counters {
    others: TestCounters,
    at_pixel: TestCounters,
}

impl TestCounters {
    /// The state with only the tests up to a stage, and no effect but on that stage's counter.
    fn rehearsal(&self, stage: usize, state: &RasterState) -> RasterState {
        let real = &state.fragment;
        let (alpha_test, sample_operations) =
            if stage >= 1 { (real.alpha_test, real.sample_operations) } else { (None, None) };
        let keeping = |test| StencilTest { write_mask: 0, actions: [StencilAction::Keep; 3], ..test };
        let fragment = FragmentState {
            polygon_stipple: real.polygon_stipple.clone(),
            sample_operations,
            textures: if alpha_test.is_some() || sample_operations.is_some() {
                real.textures.clone()
            } else {
                Vec::new()
            },
            alpha_test,
            stencil: real.stencil.filter(|_| stage >= 2).map(|faces| faces.map(keeping)),
            depth_clamp: real.depth_clamp,
            counts_pixels: true,
            depth: real.depth.filter(|_| stage >= 3).map(|test| DepthTest { writes: false, ..test }),
            counter: Some(self.0[stage].clone()),
            ..FragmentState::default()
        };
        RasterState { primitive: state.primitive.clone(), fragment }
    }

    /// The rehearsals for an area, and then the state that draws it in earnest.
    fn states(&self, state: &RasterState, area: Rect) -> Vec<RasterState> {
        let mut earnest = state.clone();
        earnest.primitive.bounds = area;
        earnest.primitive.triangle_bounds = area.intersect(state.primitive.triangle_bounds);
        let mut states: Vec<_> = (0..4).map(|stage| self.rehearsal(stage, &earnest)).collect();
        // Only the draw itself sees what its own fragments hide, but an occlusion query may have its counter.
        if earnest.fragment.counter.is_none() {
            earnest.fragment.counter = states.pop().and_then(|last| last.fragment.counter);
            earnest.fragment.counts_pixels = true;
        }
        states.push(earnest);
        states
    }

    fn take(&self) -> Fragments {
        let [made, opaque, unmasked, drawn] = self.0.each_ref().map(|counter| counter.swap(0, Ordering::Relaxed));
        Fragments {
            made,
            failed_alpha: made.saturating_sub(opaque),
            failed_stencil: opaque.saturating_sub(unmasked),
            hidden_by_depth: unmasked.saturating_sub(drawn),
            drawn,
        }
    }
}

impl Counters {
    /// All fragments since the last call, and those of them at the chosen pixel.
    pub fn take(&self) -> [Fragments; 2] {
        let (mut all, at_pixel) = (self.others.take(), self.at_pixel.take());
        all += at_pixel;
        [all, at_pixel]
    }

    /// The states to draw a run with. The chosen pixel is drawn apart from the four areas around it.
    pub fn states(&self, state: &RasterState, pixel: Option<Rect>) -> Vec<RasterState> {
        let all = state.primitive.bounds;
        let Some(pixel) = pixel.filter(|&pixel| all.contains(pixel)) else { return self.others.states(state, all) };
        let row = Rect { left: all.left, right: all.right, ..pixel };
        let around = [
            Rect { top: row.bottom, ..all },
            Rect { bottom: row.top, ..all },
            Rect { right: pixel.left, ..row },
            Rect { left: pixel.right, ..row },
        ];
        let others =
            around.into_iter().filter(|area| !area.is_empty()).flat_map(|area| self.others.states(state, area));
        others.chain(self.at_pixel.states(state, pixel)).collect()
    }
}
