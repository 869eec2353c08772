//! Finds the pixels that a group's primitives cover and that pass an early depth test, and has them shaded.
//!
//! Blocks are first listed and then tested in one loop, so that a small primitive costs no branch of its own.

use super::candidates::{self, MOST_TOGETHER};
use super::setup::Outlines;
use super::upcoming::Upcoming;
use super::{Workspace, occlusion};
use crate::math::DEPTH_MAX;
use crate::math::simd::*;
use crate::pipeline::fragment::{self, Block, DepthTest, Fragments, Group, Planes, QUEUE, Scene};
use crate::pipeline::plane::{TILE_BLOCKS, TilePixels};
use crate::{each, outline, shared};

/// Fewer covered blocks than this are not worth a loop of their own.
const MANY_BLOCKS: usize = 24;
/// The blocks that may wait to be shaded. The more there are, the more overdraw can be found among them.
const MOST_SURVIVORS: usize = 8 * TILE_BLOCKS;

#[derive(bytemuck::Zeroable)]
pub struct Candidates {
    strips: candidates::Strips,
    touched: [Block; TILE_BLOCKS + MOST_TOGETHER + LANES],
    covered: [Block; TILE_BLOCKS + LANES],
}

/// The blocks that have kept a pixel, with a bit for each such pixel. A whole queue can be read from any of them.
#[derive(bytemuck::Zeroable)]
pub struct Survivors {
    pub blocks: [Block; MOST_SURVIVORS + QUEUE],
    pub masks: [u16; MOST_SURVIVORS + QUEUE],
    pub count: usize,
}

/// The way from listed blocks to the planes.
struct Sink<'a, 'b> {
    scene: &'a Scene<'a>,
    outlines: &'a Outlines,
    survivors: &'a mut Survivors,
    upcoming: &'a mut Upcoming,
    fragments: &'a mut Fragments,
    planes: &'a mut Planes<'b>,
}

/// `wall` lasts from group to group, for [`occlusion::judge`].
#[inline(always)]
pub fn rasterize<S: Simd>(s: S, scene: &Scene<'_>, room: &mut Workspace, planes: &mut Planes<'_>, wall: &mut u32) {
    let Workspace {
        outlines,
        candidates: Candidates { strips, touched, covered },
        survivors,
        horizon,
        upcoming,
        fragments,
    } = room;
    let small = candidates::small_ones(s, outlines);
    let mut verdicts = occlusion::Verdicts::default();
    if let Some(depths) = planes.depth.as_deref().filter(|_| scene.hides_farther) {
        if horizon.is_due() {
            outline!(s, horizon.read(s, depths));
        }
        *wall = horizon.farthest().min(*wall);
    }
    if outlines.present & !small != 0 || *wall < DEPTH_MAX {
        verdicts = outline!(s, occlusion::judge(s, scene, outlines, &fragments.group, wall));
    }

    survivors.count = 0;
    let mut sink = Sink { scene, outlines, survivors, upcoming, fragments, planes };
    let (mut rest, mut listed) = (outlines.present & !verdicts.unseen, 0);
    while rest != 0 {
        let (lane, mut wholly) = (rest.trailing_zeros() as usize % LANES, 0);
        let (first, large) = (1 << lane, rest & !small);
        let small_run = rest & large.wrapping_sub(1) & !large;
        rest &= !first;
        if small_run != 0
            && let Some(count) = candidates::list_together(s, outlines, small_run, strips, &mut touched[listed..])
        {
            rest &= !small_run;
            listed += count;
        } else {
            let sight = if scene.hides_farther { horizon.against(s, &sink.fragments.group.depth, lane) } else { None };
            let partly;
            (partly, wholly) = if verdicts.everywhere >> lane & 1 != 0 && sight.is_none() {
                (0, candidates::list_all(lane, covered))
            } else {
                outline!(s, candidates::list_rows(s, outlines, lane, sight, &mut touched[listed..], covered))
            };
            horizon.tested += partly + wholly;
            listed += partly;
            if wholly < MANY_BLOCKS {
                touched[listed..listed + MANY_BLOCKS].copy_from_slice(&covered[..MANY_BLOCKS]);
                listed += std::mem::take(&mut wholly);
            }
        }
        if wholly > 0 || listed > TILE_BLOCKS {
            sink.test::<S, false>(s, &touched[..std::mem::take(&mut listed)]);
            sink.test::<S, true>(s, &covered[..wholly]);
        }
    }
    sink.test::<S, false>(s, &touched[..listed]);
    sink.shade(s);
}

impl Sink<'_, '_> {
    #[inline(always)]
    fn test<S: Simd, const IS_COVERED: bool>(&mut self, s: S, blocks: &[Block]) {
        if self.survivors.count + blocks.len() > MOST_SURVIVORS {
            self.shade(s);
        }
        let (outlines, group, survivors) = (self.outlines, &self.fragments.group, &mut *self.survivors);
        let depth = self.scene.early_depth_test.zip(self.planes.depth.as_deref_mut());
        if !blocks.is_empty() {
            outline!(
                s,
                match depth {
                    Some(depth) =>
                        cover::<S, IS_COVERED>(s, outlines, group, blocks, survivors, self.upcoming, Some(depth)),
                    None => cover::<S, IS_COVERED>(s, outlines, group, blocks, survivors, self.upcoming, None),
                }
            );
        }
    }

    #[inline(always)]
    fn shade<S: Simd>(&mut self, s: S) {
        let Self { scene, survivors, fragments, planes, .. } = self;
        if survivors.count == 0 {
            return;
        }
        outline!(s, {
            // To look for overdraw costs a third of what a plain colour does, and far less than a texture.
            let enough = if scene.state.fragment.textures.is_empty() { TILE_BLOCKS * 5 / 4 } else { QUEUE };
            let first =
                if scene.is_opaque && survivors.count > enough { occlusion::remove_overdrawn(survivors) } else { 0 };
            for start in (first..survivors.count).step_by(QUEUE) {
                fragments.blocks.copy_from_slice(&survivors.blocks[start..start + QUEUE]);
                fragments.masks.copy_from_slice(&survivors.masks[start..start + QUEUE]);
                fragments.count = QUEUE.min(survivors.count - start);
                fragment::shade(s, scene, fragments, planes);
            }
            survivors.count = 0;
        });
    }
}

/// Negative for the pixels outside. `pixels` has x in its lower and y in its upper halves.
#[inline(always)]
fn outside<S: Simd>(outlines: &Outlines, lane: usize, pixels: Ints<S>) -> Ints<S> {
    shared!(pixels.simd, {
        let s = pixels.simd;
        let [a, b, c] = if outlines.is_small {
            let pairs: fearless_simd::i16x32<S> = pixels.bitcast();
            each!(i in [0, 1, 2] => pairs.pairwise_dot_product(ints(s, outlines.short_steps[i][lane]).bitcast::<fearless_simd::i16x32<S>>()))
        } else {
            each!(i in [0, 1, 2] => (pixels & 0xFFFF) * outlines.edges[i][0][lane] + (pixels >> 16) * outlines.edges[i][1][lane])
        };
        let [a, b, c] = each!(i in [0, 1, 2] => [a, b, c][i] + outlines.edges[i][2][lane]);
        if !outlines.box_cuts {
            return a | b | c;
        }
        // A borrow from the upper half happens only where the lower is outside already.
        let beyond_box = (pixels - outlines.low[lane]) | (ints(s, outlines.high[lane]) - pixels);
        a | b | c | beyond_box | beyond_box << 16
    })
}

/// There must be room for the blocks among the survivors.
#[inline(always)]
fn cover<S: Simd, const IS_COVERED: bool>(
    s: S,
    outlines: &Outlines,
    group: &Group,
    blocks: &[Block],
    survivors: &mut Survivors,
    upcoming: &mut Upcoming,
    mut depth: Option<(DepthTest, &mut TilePixels)>,
) {
    let (mut count, mut ahead) = (survivors.count, *upcoming);
    for &block in blocks {
        ahead.fetch_a_block();
        let signs = if IS_COVERED {
            ints(s, 0)
        } else {
            outside(outlines, fragment::lane_of(block), fragment::pixels_of(s, block))
        };
        let mut is_alive = signs.simd_ge(0);
        if let Some((test, depths)) = &mut depth {
            let stored = &mut depths[fragment::place_of(block)];
            let (old, new) = (stored.load(s), group.depth_of(s, block));
            is_alive &= test.comparison.passes(new, old);
            if test.writes {
                *stored = Lanes::of(is_alive.select(new, old));
            }
        }
        let mask = bits(is_alive);
        (survivors.blocks[count % MOST_SURVIVORS], survivors.masks[count % MOST_SURVIVORS]) = (block, mask as u16);
        count += usize::from(mask != 0);
    }
    (survivors.count, *upcoming) = (count, ahead);
}
