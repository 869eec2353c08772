//! Finds the pixels that a group's primitives cover and that pass an early depth test, and has them shaded.
//!
//! Blocks are first listed and then tested in one loop, so that a small primitive costs no branch of its own.

use super::candidates::{self, MAX_TOGETHER, Strips};
use super::coverage::{cover, cover_nearer_samples, cover_samples, test_sample_depths};
use super::covered_blocks::{CoveredBlocks, MAX_COVERED_BLOCKS};
use super::edges::EdgeEquations;
use super::hierarchical_z::HierarchicalZ;
use super::occlusion::{self, Occlusion};
use super::prefetch::{self, TilePrefetcher};
use super::setup::set_up;
use crate::math::DEPTH_MAX;
use crate::math::simd::*;
use crate::pipeline::types::{
    BinnedBatch, Block, EntryKind, FragmentQueue, PrimitiveGroup, QUEUE, RenderTarget, SampleDepthTest, TILE_BLOCKS,
    TileBuffers, TileDraw,
};
use crate::{dispatch, outline};

/// Fewer covered blocks than this are not worth a loop of their own.
const MANY_BLOCKS: usize = 24;
/// Whatever takes the rasterizer's fragments.
pub trait FragmentSink {
    /// The blocks from now on belong to other primitives.
    fn begin_group(&mut self);
    fn queue(&mut self) -> &mut FragmentQueue;
    /// Does away with the queued blocks.
    fn drain<S: Simd>(&mut self, s: S, draw: &TileDraw<'_>, group: &PrimitiveGroup, buffers: &mut TileBuffers<'_>);
}

#[derive(bytemuck::Zeroable)]
pub struct Rasterizer {
    edges: EdgeEquations,
    group: PrimitiveGroup,
    strips: Strips,
    touched: [Block; TILE_BLOCKS + MAX_TOGETHER + LANES],
    covered: [Block; TILE_BLOCKS + LANES],
    covered_blocks: CoveredBlocks,
    hierarchical_z: HierarchicalZ,
    prefetcher: TilePrefetcher,
    /// Whether the last draw has left values for samples, which a draw without them needs to be zero.
    has_samples: bool,
}

impl Rasterizer {
    pub fn begin_tile(&mut self, target: &RenderTarget, tile: usize, next: Option<usize>, batches: &[BinnedBatch]) {
        self.prefetcher = TilePrefetcher::of(target, next, batches);
        self.forget_depths();
        prefetch::fetch_first_groups(batches, tile);
    }

    /// For when the tile's depths may have become farther.
    pub fn forget_depths(&mut self) {
        self.hierarchical_z.forget();
    }

    /// Draws the listed entries for as long as their tag stays the same, and returns their count.
    pub fn draw(
        &mut self,
        draw: &TileDraw<'_>,
        binned: &BinnedBatch,
        listed: &[u32],
        buffers: &mut TileBuffers<'_>,
        sink: &mut impl FragmentSink,
    ) -> usize {
        let entries = binned.bins.entries();
        let tag = entries[listed[0] as usize].tag();
        if draw.state.fragment.depth.is_some_and(|test| test.writes && !test.comparison.keeps_nearer()) {
            self.forget_depths();
        }
        self.group.depth_range = draw.state.fragment.depth_clamp.unwrap_or([0, DEPTH_MAX]).map(|depth| depth as f32);
        self.edges.has_fourth = draw.samples.is_some() && draw.kind != EntryKind::Triangle;
        if std::mem::replace(&mut self.has_samples, draw.samples.is_some()) {
            (self.edges.slack, self.group.sample_depths) = bytemuck::Zeroable::zeroed();
        }
        let (mut done, mut occluder) = (0, DEPTH_MAX);
        dispatch!(|s| {
            for chunk in listed.chunks(LANES) {
                prefetch::fetch_next_groups(binned, &listed[done + chunk.len()..]);
                let count = set_up(s, draw, entries, chunk, tag, &mut self.edges, &mut self.group);
                sink.begin_group();
                rasterize(s, draw, self, buffers, sink, &mut occluder);
                done += count;
                if count < LANES {
                    break;
                }
            }
        });
        done
    }
}

/// The way from listed blocks to the sink.
struct BlockTester<'a, 'b, Sink> {
    draw: &'a TileDraw<'a>,
    edges: &'a EdgeEquations,
    group: &'a PrimitiveGroup,
    covered_blocks: &'a mut CoveredBlocks,
    prefetcher: &'a mut TilePrefetcher,
    sink: &'a mut Sink,
    buffers: &'a mut TileBuffers<'b>,
}

/// `occluder` lasts from group to group, for [`occlusion::judge`].
#[inline(always)]
fn rasterize<S: Simd>(
    s: S,
    draw: &TileDraw<'_>,
    Rasterizer { edges, group, strips, touched, covered, covered_blocks, hierarchical_z, prefetcher, .. }: &mut Rasterizer,
    buffers: &mut TileBuffers<'_>,
    sink: &mut impl FragmentSink,
    occluder: &mut u32,
) {
    let small = candidates::small_ones(s, edges);
    let mut verdict = Occlusion::default();
    if let Some(depths) = buffers.depth.as_deref().filter(|_| draw.hides_farther) {
        if hierarchical_z.is_due() {
            outline!(s, hierarchical_z.read(s, depths, buffers.depth_samples.as_deref()));
        }
        *occluder = hierarchical_z.farthest().min(*occluder);
    }
    if edges.present & !small != 0 || *occluder < DEPTH_MAX {
        verdict = outline!(s, occlusion::judge(s, draw, edges, group, occluder));
    }

    covered_blocks.count = 0;
    let mut tester = BlockTester { draw, edges, group, covered_blocks, prefetcher, sink, buffers };
    let (mut rest, mut listed) = (edges.present & !verdict.unseen, 0);
    while rest != 0 {
        let (lane, mut wholly) = (rest.trailing_zeros() as usize % LANES, 0);
        let (first, large) = (1 << lane, rest & !small);
        let small_run = rest & large.wrapping_sub(1) & !large;
        rest &= !first;
        if small_run != 0
            && let Some(count) = candidates::list_together(s, edges, small_run, strips, &mut touched[listed..])
        {
            rest &= !small_run;
            listed += count;
        } else {
            let nearest = if draw.hides_farther { hierarchical_z.against(s, group, lane) } else { None };
            let partly;
            (partly, wholly) = if verdict.everywhere >> lane & 1 != 0 && nearest.is_none() {
                (0, candidates::list_all(lane, covered))
            } else {
                outline!(s, candidates::list_rows(s, edges, lane, nearest, &mut touched[listed..], covered))
            };
            hierarchical_z.tested += partly + wholly;
            listed += partly;
            if wholly < MANY_BLOCKS {
                touched[listed..listed + MANY_BLOCKS].copy_from_slice(&covered[..MANY_BLOCKS]);
                listed += std::mem::take(&mut wholly);
            }
        }
        if wholly > 0 || listed > TILE_BLOCKS {
            tester.test::<S, false>(s, &touched[..std::mem::take(&mut listed)]);
            tester.test::<S, true>(s, &covered[..wholly]);
        }
    }
    tester.test::<S, false>(s, &touched[..listed]);
    tester.shade(s);
}

impl<Sink: FragmentSink> BlockTester<'_, '_, Sink> {
    #[inline(always)]
    fn test<S: Simd, const IS_COVERED: bool>(&mut self, s: S, blocks: &[Block]) {
        if blocks.is_empty() {
            return;
        } else if self.covered_blocks.count + blocks.len() > MAX_COVERED_BLOCKS {
            self.shade(s);
        }
        let (edges, group, covered_blocks) = (self.edges, self.group, &mut *self.covered_blocks);
        let depth = self.draw.early_depth_test.zip(self.buffers.depth.as_deref_mut());
        if self.draw.is_multisampled {
            let (start, depth) = (covered_blocks.count, depth.zip(self.buffers.depth_samples.as_deref_mut()));
            let test =
                depth.map(|((test, pixels), samples)| SampleDepthTest::new(test, group.depth_range, pixels, samples));
            match test {
                Some(test)
                    if !IS_COVERED && test.stores_nearer() && self.draw.samples.is_some() && !edges.has_fourth =>
                {
                    outline!(s, cover_nearer_samples(s, test, edges, group, blocks, covered_blocks, self.prefetcher));
                }
                test => {
                    outline!(
                        s,
                        cover_samples::<S, IS_COVERED>(s, self.draw, edges, blocks, covered_blocks, self.prefetcher)
                    );
                    test.into_iter().for_each(|test| test_sample_depths(s, test, group, start, covered_blocks));
                }
            }
        } else {
            outline!(
                s,
                match depth {
                    Some(depth) =>
                        cover::<S, IS_COVERED>(s, edges, group, blocks, covered_blocks, self.prefetcher, Some(depth)),
                    None => cover::<S, IS_COVERED>(s, edges, group, blocks, covered_blocks, self.prefetcher, None),
                }
            );
        }
    }

    #[inline(always)]
    fn shade<S: Simd>(&mut self, s: S) {
        let Self { draw, group, covered_blocks, sink, buffers, .. } = self;
        if covered_blocks.count == 0 {
            return;
        }
        outline!(s, {
            // To look for overdraw costs a third of what a plain colour does, and far less than a texture.
            let enough = if draw.state.fragment.textures.is_empty() { TILE_BLOCKS * 5 / 4 } else { QUEUE };
            let first = if draw.is_opaque && covered_blocks.count > enough {
                covered_blocks.remove_overdrawn(draw.is_multisampled)
            } else {
                0
            };
            for start in (first..covered_blocks.count).step_by(QUEUE) {
                covered_blocks.copy_to(start, draw.is_multisampled, sink.queue());
                sink.drain(s, draw, group, buffers);
            }
            covered_blocks.count = 0;
        });
    }
}
