//! The handles that programs hold, and which of them are current in each thread.
//!
//! A handle is a number and never an address, so a stale one is an error and not a crash.

use crate::context::Surface;
use crate::context::current::{self, ContextHandle, InUse};
use parking_lot::Mutex;
use std::cell::Cell;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

#[derive(Clone, Copy, PartialEq)]
pub enum Api {
    Glx,
    Egl,
    OsMesa,
}

/// The handles that were last made current. Zero is none.
#[derive(Clone, Copy, Default)]
pub struct Binding {
    pub display: usize,
    pub context: usize,
    pub draw: usize,
    pub read: usize,
}

thread_local!(static CURRENT: Cell<Option<(Api, Binding)>> = const { Cell::new(None) });

impl Binding {
    /// All zero unless this window system made the thread's context current.
    pub fn current(api: Api) -> Self {
        CURRENT.get().filter(|(owner, _)| *owner == api).map(|(_, binding)| binding).unwrap_or_default()
    }

    /// The surfaces are the one to draw to and the one to read from.
    pub fn make_current(
        self,
        api: Api,
        context: &ContextHandle,
        surfaces: Option<[Arc<Surface>; 2]>,
    ) -> Result<(), InUse> {
        let (draw, read) = surfaces.map(|[draw, read]| (draw, read)).unzip();
        context.make_current(draw, read)?;
        CURRENT.set(Some((api, self)));
        Ok(())
    }

    /// A context that another window system made current stays so.
    pub fn release(api: Api) {
        if CURRENT.get().is_none_or(|(owner, _)| owner == api) {
            current::release();
            CURRENT.set(None);
        }
    }
}

/// A number that no other handle of any kind has had.
pub fn new_handle() -> usize {
    static NEXT: AtomicUsize = AtomicUsize::new(0x1000);
    NEXT.fetch_add(1, Relaxed)
}

/// The live objects of one kind. They are cloned out, so no lock is held while they are used.
pub struct Handles<T>(Mutex<BTreeMap<usize, T>>);

impl<T: Clone> Handles<T> {
    pub const fn empty() -> Self {
        Self(Mutex::new(BTreeMap::new()))
    }

    pub fn add(&self, object: T) -> usize {
        let handle = new_handle();
        self.0.lock().insert(handle, object);
        handle
    }

    pub fn get(&self, handle: usize) -> Option<T> {
        self.0.lock().get(&handle).cloned()
    }

    pub fn find(&self, is_wanted: impl Fn(&T) -> bool) -> Option<(usize, T)> {
        self.0.lock().iter().find(|(_, object)| is_wanted(object)).map(|(&handle, object)| (handle, object.clone()))
    }

    pub fn change<R>(&self, handle: usize, change: impl FnOnce(&mut T) -> R) -> Option<R> {
        self.0.lock().get_mut(&handle).map(change)
    }

    pub fn remove(&self, handle: usize) -> Option<T> {
        self.0.lock().remove(&handle)
    }

    /// Gives the number that are left. The others are dropped outside the lock, since that may wait for Xlib's.
    pub fn remove_if(&self, is_gone: impl Fn(&T) -> bool) -> usize {
        let mut objects = self.0.lock();
        let (gone, kept): (BTreeMap<_, _>, _) =
            std::mem::take(&mut *objects).into_iter().partition(|(_, object)| is_gone(object));
        *objects = kept;
        let count = objects.len();
        drop(objects);
        drop(gone);
        count
    }
}

/// Says when to look through a growing collection for dead entries, so that each new entry pays a constant share.
pub struct Sweeps(AtomicUsize);

impl Sweeps {
    pub const fn none_yet() -> Self {
        Self(AtomicUsize::new(0))
    }

    /// `sweep` gives the number of entries that are left.
    pub fn before_adding(&self, sweep: impl FnOnce() -> usize) {
        if self.0.fetch_update(Relaxed, Relaxed, |wait| wait.checked_sub(1)).is_err() {
            self.0.store(sweep() / 4, Relaxed);
        }
    }
}
