//! GLX's windows, pixmaps and pbuffers, and plain X windows that a context was bound to.

use super::configs::FbConfig;
use super::display::{Display, Error};
use super::enums::*;
use crate::context::{MAX_SURFACE_SIZE, client as gl};
use crate::window::binding::{Api, Binding, Sweeps, new_handle};
use crate::window::config::Attributes;
use crate::window::drawable::{Drawable, DrawableKind, MAX_SWAP_INTERVAL};
use crate::window::x11::Xid;
use parking_lot::Mutex;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

struct DrawableEntry {
    display: Display,
    /// GLX's own id, or zero for a plain X window.
    xid: Xid,
    /// The X window or pixmap, or zero for a pbuffer.
    native: Xid,
    drawable: Arc<Drawable>,
    /// `None` for a plain window that no context has been bound to yet.
    config: Option<FbConfig>,
    event_mask: AtomicU32,
}

/// By the display's address, and each id that names the drawable. Xlib is never called under this lock.
static DRAWABLES: Mutex<BTreeMap<(usize, Xid), Arc<DrawableEntry>>> = Mutex::new(BTreeMap::new());

impl DrawableEntry {
    /// A GLX window also goes by its X window's id.
    fn keys(&self) -> impl Iterator<Item = (usize, Xid)> {
        let native = if self.drawable.kind == DrawableKind::Window { self.native } else { 0 };
        [self.xid, native].into_iter().filter(|&xid| xid != 0).map(|xid| (self.display.address(), xid))
    }

    fn forget(self: &Arc<Self>) {
        let mut all = DRAWABLES.lock();
        for key in self.keys() {
            if all.get(&key).is_some_and(|known| Arc::ptr_eq(known, self)) {
                all.remove(&key);
            }
        }
    }
}

impl Display {
    /// For a GLX window or a GLX pixmap.
    pub fn create_drawable(&self, config: FbConfig, native: Xid, kind: DrawableKind) -> Result<Xid, Error> {
        let drawable = self.connection().and_then(|connection| Drawable::of_program(connection, native, config.config));
        let error = if kind == DrawableKind::Window { Error::Window } else { Error::Pixmap };
        let drawable = drawable.filter(|drawable| drawable.kind == kind).ok_or(error)?;
        if self.entry(native).is_some_and(|entry| entry.xid != 0) {
            return Err(Error::Alloc);
        }
        Ok(self.register(self.new_xid(), native, drawable, Some(config)))
    }

    pub fn create_pbuffer(&self, config: FbConfig, wanted: &Attributes) -> Result<Xid, Error> {
        let longest = if wanted.get(GLX_LARGEST_PBUFFER).unwrap_or(0) != 0 { MAX_SURFACE_SIZE } else { usize::MAX };
        let side =
            |name| usize::try_from(wanted.get(name).unwrap_or(0)).map(|side| side.min(longest)).or(Err(Error::Value));
        let size = [side(GLX_PBUFFER_WIDTH)?, side(GLX_PBUFFER_HEIGHT)?];
        let drawable = Drawable::offscreen(config.config, DrawableKind::Pbuffer, size).ok_or(Error::Alloc)?;
        Ok(self.register(self.new_xid(), 0, drawable, Some(config)))
    }

    /// Lets GLX's calls reach one of GLUT's windows, by its X window if it has one.
    pub fn adopt(&self, native: Option<Xid>, drawable: Arc<Drawable>) -> Xid {
        let config = FbConfig { config: drawable.config, ..FbConfig::default() };
        self.register(native.unwrap_or_else(|| self.new_xid()), native.unwrap_or(0), drawable, Some(config))
    }

    /// A context that is bound to it can go on drawing.
    pub fn destroy_drawable(&self, xid: Xid, kind: DrawableKind) -> Result<(), Error> {
        let found = self.entry(xid).filter(|entry| entry.xid == xid && entry.drawable.kind == kind);
        let removed = found.inspect(DrawableEntry::forget);
        // A GLX window goes with its X window, while a GLX pixmap outlives its X pixmap.
        removed.filter(|entry| kind != DrawableKind::Window || !entry.drawable.is_orphaned()).map(drop).ok_or(
            match kind {
                DrawableKind::Window => Error::GlxWindow,
                DrawableKind::Pixmap => Error::GlxPixmap,
                DrawableKind::Pbuffer => Error::GlxPbuffer,
            },
        )
    }

    /// May end the program, at the limit on frames.
    pub fn swap_buffers(&self, xid: Xid) -> Result<(), Error> {
        let drawable = self.drawable_for(xid, None)?;
        if drawable.kind != DrawableKind::Pixmap {
            drawable.swap();
        } else if Binding::current(Api::Glx).draw == xid as usize {
            gl::glFlush();
        }
        Ok(())
    }

    pub fn set_swap_interval(&self, xid: Xid, interval: i32) -> Result<(), Error> {
        let interval = u32::try_from(interval).or(Err(Error::Value))?;
        let drawable = self.drawable_for(xid, None).or(Err(Error::Window))?;
        drawable.swap_interval.store(interval.min(MAX_SWAP_INTERVAL), Relaxed);
        Ok(())
    }

    /// No event is ever sent: no buffer is ever clobbered.
    pub fn select_events(&self, xid: Xid, mask: u32) -> Result<(), Error> {
        self.entry(xid).map(|entry| entry.event_mask.store(mask, Relaxed)).ok_or(Error::GlxDrawable)
    }

    /// `Ok(None)` for an unknown attribute.
    pub fn drawable_attribute(&self, xid: Xid, name: i32) -> Result<Option<u32>, Error> {
        let drawable = self.drawable_for(xid, None)?;
        Ok(match name {
            GLX_WIDTH => Some(drawable.size()[0] as u32),
            GLX_HEIGHT => Some(drawable.size()[1] as u32),
            GLX_FBCONFIG_ID => self.entry(xid).map(|entry| entry.config.unwrap_or_default().id() as u32),
            GLX_PRESERVED_CONTENTS => Some(1),
            GLX_LARGEST_PBUFFER => Some(0),
            GLX_EVENT_MASK => self.entry(xid).map(|entry| entry.event_mask.load(Relaxed)),
            GLX_SWAP_INTERVAL_EXT => Some(drawable.swap_interval.load(Relaxed)),
            GLX_MAX_SWAP_INTERVAL_EXT => Some(MAX_SWAP_INTERVAL),
            _ => None,
        })
    }

    /// Lets later GL calls see what X has drawn.
    pub fn wait_for_x(&self) {
        if let Some(entry) = self.entry(Binding::current(Api::Glx).draw as Xid) {
            entry.drawable.wait_for_x();
        }
    }

    /// A plain X window gets its buffers from the first context that is bound to it, whose `config` this is. Calls
    /// that come before that have none, and get buffers that do not last.
    pub(super) fn drawable_for(&self, xid: Xid, config: Option<FbConfig>) -> Result<Arc<Drawable>, Error> {
        let known = self.entry(xid);
        if let Some(entry) = known.as_ref().filter(|entry| entry.config.is_some() || config.is_none()) {
            return Ok(entry.drawable.clone());
        }
        let buffers = config.unwrap_or_default().config;
        let drawable = self.connection().and_then(|connection| Drawable::of_program(connection, xid, buffers));
        let drawable = drawable.filter(|drawable| drawable.kind == DrawableKind::Window).ok_or(Error::GlxDrawable)?;
        drawable.swap_interval.store(known.map_or(0, |entry| entry.drawable.swap_interval.load(Relaxed)), Relaxed);
        self.register(0, xid, drawable.clone(), config);
        Ok(drawable)
    }

    fn entry(&self, xid: Xid) -> Option<Arc<DrawableEntry>> {
        let found = DRAWABLES.lock().get(&(self.address(), xid)).cloned();
        found.filter(|entry| entry.display.is(self))
    }

    fn register(&self, xid: Xid, native: Xid, drawable: Arc<Drawable>, config: Option<FbConfig>) -> Xid {
        static SWEEPS: Sweeps = Sweeps::none_yet();
        SWEEPS.before_adding(|| self.forget_the_dead());
        let entry =
            Arc::new(DrawableEntry { display: self.clone(), xid, native, drawable, config, event_mask: 0.into() });
        for key in entry.keys() {
            let _dropped_outside_the_lock = DRAWABLES.lock().insert(key, entry.clone());
        }
        xid
    }

    /// Nobody tells us when a plain window is destroyed. Gives the number of drawables that are left.
    fn forget_the_dead(&self) -> usize {
        let all: Vec<_> = DRAWABLES.lock().values().cloned().collect();
        let is_orphan =
            |entry: &DrawableEntry| entry.xid == 0 && entry.display.is(self) && entry.drawable.is_orphaned();
        all.iter().filter(|entry| entry.display.is_closed() || is_orphan(entry)).for_each(DrawableEntry::forget);
        DRAWABLES.lock().len()
    }

    fn new_xid(&self) -> Xid {
        self.connection().and_then(|connection| connection.unused_xid()).unwrap_or_else(|| new_handle() as Xid)
    }
}
