//! What a tile's groups of one state and kind have in common.

use super::batch::{Batch, RasterState};
use super::bin_entry::EntryKind;
use super::bins::BinnedBatch;
use super::block::{TILE_SIZE, TilePixels};
use super::fragment_state::{ColorMerge, DepthTest, StencilAction};
use super::primitive_state::PointForm;
use super::samples::SamplePattern;
use super::tile_samples::TileSamples;
use super::transformed::TransformedVertices;
use crate::math::Rect;

pub struct TileDraw<'a> {
    pub batch: &'a Batch,
    pub transformed: &'a TransformedVertices,
    pub state: &'a RasterState,
    pub kind: EntryKind,
    /// The tile's first pixel.
    pub origin: [i32; 2],
    /// The first and the last pixel that may be drawn to, counted from there.
    pub bounds: [[i32; 2]; 2],
    pub is_multisampled: bool,
    /// `None` also for bitmaps and images, whose fragments are whole pixels.
    pub samples: Option<SamplePattern>,
    pub is_smooth: bool,
    /// Whether the primitives have holes or soft edges, which coverage does not know of.
    pub has_mask: bool,
    /// The test to do along with coverage. If late tests follow, it only weeds out.
    pub early_depth_test: Option<DepthTest>,
    /// Whether that test drops whatever is farther than the stored depth.
    pub hides_farther: bool,
    pub late_depth_test: Option<DepthTest>,
    pub needs_late_tests: bool,
    /// Whether a fragment that passes the early test leaves no trace of those before it.
    pub is_opaque: bool,
}

impl<'a> TileDraw<'a> {
    #[inline]
    pub fn new(binned: &'a BinnedBatch, state: usize, kind: EntryKind, tile: Rect, is_multisampled: bool) -> Self {
        let state = &*binned.batch.raster_states[state];
        let RasterState { primitive, fragment } = state;
        let (is_smooth, has_holes) = match kind {
            EntryKind::Point => (primitive.point.form == PointForm::Disc, false),
            EntryKind::Line => (primitive.line.is_smooth, primitive.line.stipple.is_some()),
            EntryKind::Triangle => (primitive.polygon.is_smooth, fragment.polygon_stipple.is_some()),
            _ => (false, kind == EntryKind::Bitmap),
        };
        let has_mask = is_smooth || has_holes;
        let is_decided_early =
            fragment.stencil.is_none() && !fragment.tests_colors() && kind != EntryKind::Pixels && !has_mask;
        let ignores_failures =
            fragment.stencil.iter().flatten().all(|side| side.actions[..2] == [StencilAction::Keep; 2]);
        let early_depth_test = match fragment.depth {
            test if is_decided_early => test,
            Some(test) if ignores_failures && kind != EntryKind::Pixels && test.comparison.only_tightens() => {
                Some(DepthTest { writes: false, ..test })
            }
            _ => None,
        };
        let is_settled = |test: &DepthTest| is_decided_early || early_depth_test.is_some() && !test.writes;
        let late_depth_test = fragment.depth.filter(|test| !is_settled(test));
        let Rect { left, bottom, right, top } =
            if kind == EntryKind::Triangle { primitive.triangle_bounds } else { primitive.bounds };
        let last = |end: i32| end.min(TILE_SIZE as i32) - 1;
        Self {
            batch: &binned.batch,
            transformed: &binned.transformed,
            state,
            kind,
            origin: [tile.left, tile.bottom],
            bounds: [
                [(left - tile.left).max(0), (bottom - tile.bottom).max(0)],
                [last(right - tile.left), last(top - tile.bottom)],
            ],
            is_multisampled,
            samples: primitive
                .samples
                .filter(|_| is_multisampled && !matches!(kind, EntryKind::Bitmap | EntryKind::Pixels)),
            is_smooth,
            has_mask,
            early_depth_test,
            hides_farther: early_depth_test.is_some_and(|test| test.comparison.keeps_nearer())
                && fragment.depth_clamp.is_none(),
            late_depth_test,
            needs_late_tests: late_depth_test.is_some() || fragment.stencil.is_some(),
            is_opaque: is_decided_early && matches!(fragment.merge, ColorMerge::Replace) && fragment.counter.is_none(),
        }
    }
}

/// The tile's pixels, in those buffers that the state touches.
pub struct TileBuffers<'a> {
    pub colors: [Option<&'a mut TilePixels>; 2],
    pub depth: Option<&'a mut TilePixels>,
    pub stencil: Option<&'a mut TilePixels>,
    /// For a multisampled target, what goes with each of those.
    pub color_samples: [Option<&'a mut TileSamples>; 2],
    pub depth_samples: Option<&'a mut TileSamples>,
    pub stencil_samples: Option<&'a mut TileSamples>,
}
