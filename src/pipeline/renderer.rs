//! Schedules batches onto threads while the caller goes on submitting.
//!
//! Batches gather in a *pass*. Each batch is one geometry job, which any thread may do at once. When the pass is
//! sealed and its geometry is done, each tile is one raster job. Passes are rasterized strictly in order, and where
//! one ends never shows in a pixel.

use super::pool::{self, Work};
use super::primitive;
use super::tile_job::{Workspace, draw_tile};
use super::types::{Batch, BinnedBatch, Grid, RenderTarget};
use super::vertex;
use parking_lot::Mutex;
use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Weak};

/// The caller helps until no more than this many sealed passes wait. With [`pass_bytes`] it bounds our memory.
const MAX_SEALED_PASSES: usize = 2;
/// Raster work, in blocks, below which starting threads costs more than it saves.
const WORK_FOR_THREADS: usize = 8192;
/// Raster work worth a sweep over the framebuffer of its own, if the workers have nothing else to do.
const WORK_FOR_EARLY_PASS: usize = 32768;

/// A pass is sealed when its batches hold this much, so that they are still in the threads' caches when replayed.
fn pass_bytes() -> usize {
    pool::active_count().clamp(2, 8) << 19
}

#[derive(Default)]
pub struct Renderer {
    /// What the caller is filling.
    pub batch: Batch,
    target: Arc<RenderTarget>,
    queue: Arc<Queue>,
    /// Whether anything was submitted since the last `finish`.
    is_busy: bool,
    has_workers: bool,
}

#[derive(Default)]
struct Queue {
    state: Mutex<State>,
    /// Lets a waiting thread poll without the lock.
    sealed_passes: AtomicUsize,
    has_failed: AtomicBool,
}

#[derive(Default)]
struct State {
    /// Only the last can be unsealed.
    passes: VecDeque<Pass>,
    /// Passes retired so far, which turns a pass's number into its place in `passes`.
    retired: usize,
    waiting: VecDeque<GeometryJob>,
    spare: Vec<BinnedBatch>,
    workspaces: Vec<Box<Workspace>>,
}

struct GeometryJob {
    pass: usize,
    slot: usize,
    binned: BinnedBatch,
}

struct Pass {
    target: Arc<RenderTarget>,
    is_sealed: bool,
    /// Empty while the batch's geometry job is waiting or running.
    slots: Vec<Option<BinnedBatch>>,
    unbinned: usize,
    bytes: usize,
    work: usize,
    tiles: Option<Arc<TileJobs>>,
}

/// A pass whose geometry is done.
struct TileJobs {
    target: Arc<RenderTarget>,
    batches: Vec<BinnedBatch>,
    next_tile: AtomicUsize,
    /// Threads that have joined and not left. Changed only under the queue's lock.
    helpers: AtomicUsize,
}

impl Renderer {
    pub fn target(&self) -> &RenderTarget {
        &self.target
    }

    /// What is drawn from now on goes to `target`. The batch may be a new one afterwards.
    pub fn set_target(&mut self, target: RenderTarget) {
        self.submit();
        self.queue.seal(&mut self.queue.state.lock());
        self.target = Arc::new(target);
        self.keep_up();
    }

    /// Hands the batch on and begins an empty one.
    pub fn submit(&mut self) {
        self.submit_carrying(|_, _| {});
    }

    /// As `submit`, but `carry` first copies what it needs from the old batch to the new.
    pub fn submit_carrying(&mut self, carry: impl FnOnce(&Batch, &mut Batch)) {
        let was_full = self.batch.is_full();
        let mut binned = self.queue.state.lock().spare.pop().unwrap_or_default();
        carry(&self.batch, &mut binned.batch);
        std::mem::swap(&mut self.batch, &mut binned.batch);

        let mut state = self.queue.state.lock();
        if binned.batch.is_empty() || self.target.width == 0 || self.target.height == 0 {
            binned.batch.reset();
            return state.spare.push(binned);
        }
        let workers_are_idle = state.waiting.is_empty() && state.passes.len() == 1;
        if state.passes.back().is_some_and(|pass| {
            pass.bytes >= pass_bytes() || self.has_workers && workers_are_idle && pass.work >= WORK_FOR_EARLY_PASS
        }) {
            self.queue.seal(&mut state);
        }
        state.push(binned, &self.target);
        drop(state);
        self.is_busy = true;
        if was_full {
            self.call_workers();
            self.keep_up();
        }
    }

    /// Returns once all that was submitted is in the buffers.
    pub fn finish(&mut self) {
        if self.batch.is_empty() {
            self.batch.reset()
        } else {
            self.submit()
        }
        if !std::mem::take(&mut self.is_busy) {
            return;
        }
        self.queue.seal(&mut self.queue.state.lock());
        if self.has_workers {
            pool::announce();
        }
        while self.queue.bin_one() {}
        if self.queue.state.lock().passes.iter().map(|pass| pass.work).sum::<usize>() >= WORK_FOR_THREADS {
            self.call_workers();
        }
        pool::help_until(&*self.queue, || self.queue.sealed_passes.load(Ordering::Acquire) == 0);
    }

    /// Whether drawing was lost for want of memory since this was last asked.
    pub fn take_failure(&self) -> bool {
        self.queue.has_failed.swap(false, Ordering::Relaxed)
    }

    fn call_workers(&mut self) {
        self.has_workers = pool::active_count() > 1;
        pool::offer(Arc::downgrade(&self.queue) as Weak<dyn Work>);
    }

    /// Keeps the caller from running too far ahead.
    fn keep_up(&self) {
        // Binning a batch while it is still in this core's cache is cheaper than leaving it to wait.
        while self.queue.state.lock().waiting.len() > 2 * (pool::active_count() - 1) && self.queue.bin_one() {}
        pool::help_until(&*self.queue, || self.queue.sealed_passes.load(Ordering::Acquire) <= MAX_SEALED_PASSES);
    }
}

impl Drop for Renderer {
    fn drop(&mut self) {
        crate::math::float_mode::with_default(|| self.finish());
    }
}

impl State {
    fn push(&mut self, binned: BinnedBatch, target: &Arc<RenderTarget>) {
        if self.passes.back().is_none_or(|pass| pass.is_sealed) {
            let target = target.clone();
            let pass =
                Pass { target, is_sealed: false, slots: Vec::new(), unbinned: 0, bytes: 0, work: 0, tiles: None };
            self.passes.push_back(pass);
        }
        let index = self.passes.len() - 1;
        let pass = &mut self.passes[index];
        pass.unbinned += 1;
        pass.bytes += binned.batch.bytes();
        self.waiting.push_back(GeometryJob { pass: self.retired + index, slot: pass.slots.len(), binned });
        pass.slots.push(None);
    }
}

impl Queue {
    fn seal(&self, state: &mut State) {
        if let Some(pass) = state.passes.back_mut().filter(|pass| !pass.is_sealed) {
            pass.is_sealed = true;
            self.sealed_passes.fetch_add(1, Ordering::Release);
        }
    }

    /// A job that fails must still be counted as done, or the caller would wait for ever.
    fn attempt(&self, job: impl FnOnce() -> bool) -> bool {
        let succeeded = catch_unwind(AssertUnwindSafe(job)).unwrap_or(false);
        if !succeeded {
            self.has_failed.store(true, Ordering::Relaxed);
        }
        succeeded
    }

    fn bin_one(&self) -> bool {
        let mut state = self.state.lock();
        let Some(GeometryJob { pass, slot, mut binned }) = state.waiting.pop_front() else { return false };
        let grid = Grid::of(&state.passes[pass - state.retired].target);
        drop(state);

        if !self.attempt(|| {
            vertex::transform_batch(&mut binned.batch, &mut binned.transformed);
            primitive::bin(&mut binned, grid);
            true
        }) {
            binned.bins.begin(grid);
            binned.bins.sort();
        }

        let mut state = self.state.lock();
        let index = pass - state.retired;
        let pass = &mut state.passes[index];
        pass.unbinned -= 1;
        pass.work += binned.bins.work;
        pass.bytes += binned.bytes();
        pass.slots[slot] = Some(binned);
        let is_ready = pass.is_sealed && pass.unbinned == 0 && pass.work >= WORK_FOR_THREADS;
        drop(state);
        if is_ready {
            pool::announce();
        }
        true
    }

    /// Rasterizes tiles of the oldest pass until none is left. The last thread to leave retires the pass.
    fn rasterize(&self) -> bool {
        let Some(jobs) = self.join_oldest_pass() else { return false };
        let grid = Grid::of(&jobs.target);
        let workspace = self.state.lock().workspaces.pop();
        let mut workspace = workspace.unwrap_or_else(bytemuck::zeroed_box);
        let mut merged = Vec::new();
        let claim = || jobs.next_tile.fetch_add(1, Ordering::Relaxed);
        let mut tile = claim();
        while tile < grid.tile_count() {
            // The next is claimed early so that it can be fetched, but the last few go to whoever is free.
            let next = (tile + 4 * pool::active_count() < grid.tile_count()).then(claim);
            self.attempt(|| draw_tile(&jobs.target, tile, next, &jobs.batches, &mut workspace, &mut merged));
            tile = next.unwrap_or_else(claim);
        }

        let mut state = self.state.lock();
        state.workspaces.push(workspace);
        let is_last = jobs.helpers.fetch_sub(1, Ordering::Relaxed) == 1;
        drop(jobs);
        if is_last {
            let jobs = state.passes.pop_front().and_then(|pass| Arc::into_inner(pass.tiles?));
            for mut binned in jobs.into_iter().flat_map(|jobs| jobs.batches) {
                binned.batch.reset();
                state.spare.push(binned);
            }
            state.retired += 1;
            drop(state);
            if self.sealed_passes.fetch_sub(1, Ordering::Release) > 1 {
                pool::announce();
            }
        }
        true
    }

    fn join_oldest_pass(&self) -> Option<Arc<TileJobs>> {
        let mut state = self.state.lock();
        let pass = state.passes.front_mut().filter(|pass| pass.is_sealed && pass.unbinned == 0)?;
        let jobs = pass.tiles.get_or_insert_with(|| {
            let batches = pass.slots.drain(..).flatten().collect();
            Arc::new(TileJobs { target: pass.target.clone(), batches, next_tile: 0.into(), helpers: 0.into() })
        });
        if jobs.next_tile.load(Ordering::Relaxed) >= Grid::of(&jobs.target).tile_count() {
            return None;
        }
        jobs.helpers.fetch_add(1, Ordering::Relaxed);
        Some(jobs.clone())
    }
}

impl Work for Queue {
    fn step(&self) -> bool {
        self.rasterize() || self.bin_one()
    }
}
