//! GLX's windows, pixmaps and pbuffers, and plain X windows that a context was bound to.

use super::enums::*;
use super::{Display, Error, FbConfig};
use crate::context::{MAX_SURFACE_SIZE, client as gl};
use crate::window::binding::{Api, Binding, Handles, new_handle};
use crate::window::config::{Attributes, Config};
use crate::window::drawable::{Drawable, Kind, MOST_SWAP_INTERVAL};
use crate::window::x11::Xid;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

#[derive(Clone)]
struct Entry {
    display: Display,
    /// GLX's own id, or zero for a plain X window.
    xid: Xid,
    /// The X window or pixmap, or zero for a pbuffer.
    native: Xid,
    drawable: Arc<Drawable>,
    event_mask: u32,
}

static DRAWABLES: Handles<Entry> = Handles::empty();

impl Display {
    /// For a GLX window or a GLX pixmap.
    pub fn create_drawable(&self, config: FbConfig, native: Xid, kind: Kind) -> Result<Xid, Error> {
        let drawable = self.connection().and_then(|connection| Drawable::of_program(connection, native, config.config));
        let error = if kind == Kind::Window { Error::Window } else { Error::Pixmap };
        let drawable = drawable.filter(|drawable| drawable.kind == kind).ok_or(error)?;
        match self.entry(native) {
            Some((handle, entry)) if entry.xid == 0 => drop(DRAWABLES.remove(handle)),
            Some(_) => return Err(Error::Alloc),
            None => {}
        }
        Ok(self.register(self.new_xid(), native, drawable))
    }

    pub fn create_pbuffer(&self, config: FbConfig, wanted: &Attributes) -> Result<Xid, Error> {
        let longest = if wanted.get(GLX_LARGEST_PBUFFER).unwrap_or(0) != 0 { MAX_SURFACE_SIZE } else { usize::MAX };
        let side =
            |name| usize::try_from(wanted.get(name).unwrap_or(0)).map(|side| side.min(longest)).or(Err(Error::Value));
        let size = [side(GLX_PBUFFER_WIDTH)?, side(GLX_PBUFFER_HEIGHT)?];
        let drawable = Drawable::offscreen(config.config, Kind::Pbuffer, size).ok_or(Error::Alloc)?;
        Ok(self.register(self.new_xid(), 0, drawable))
    }

    /// Lets GLX's calls reach one of GLUT's windows, by its X window if it has one.
    pub fn adopt(&self, native: Option<Xid>, drawable: Arc<Drawable>) -> Xid {
        self.register(native.unwrap_or_else(|| self.new_xid()), native.unwrap_or(0), drawable)
    }

    /// A context that is bound to it can go on drawing.
    pub fn destroy_drawable(&self, xid: Xid, kind: Kind) -> Result<(), Error> {
        let found = self.entry(xid).filter(|(_, entry)| entry.xid == xid && entry.drawable.kind == kind);
        let removed = found.and_then(|(handle, _)| DRAWABLES.remove(handle));
        // A GLX window goes with its X window, while a GLX pixmap outlives its X pixmap.
        removed.filter(|entry| kind != Kind::Window || !entry.drawable.is_orphaned()).map(drop).ok_or(match kind {
            Kind::Window => Error::GlxWindow,
            Kind::Pixmap => Error::GlxPixmap,
            Kind::Pbuffer => Error::GlxPbuffer,
        })
    }

    /// May end the program, at the limit on frames.
    pub fn swap_buffers(&self, xid: Xid) -> Result<(), Error> {
        let drawable = self.drawable_for(xid, Config::default())?;
        if drawable.kind != Kind::Pixmap {
            drawable.swap();
        } else if Binding::current(Api::Glx).draw == xid as usize {
            gl::glFlush();
        }
        Ok(())
    }

    pub fn set_swap_interval(&self, xid: Xid, interval: i32) -> Result<(), Error> {
        let interval = u32::try_from(interval).or(Err(Error::Value))?;
        let drawable = self.drawable_for(xid, Config::default()).or(Err(Error::Window))?;
        drawable.swap_interval.store(interval.min(MOST_SWAP_INTERVAL), Relaxed);
        Ok(())
    }

    /// No event is ever sent: no buffer is ever clobbered.
    pub fn select_events(&self, xid: Xid, mask: u32) -> Result<(), Error> {
        let (handle, _) = self.entry(xid).ok_or(Error::GlxDrawable)?;
        DRAWABLES.change(handle, |entry| entry.event_mask = mask).ok_or(Error::GlxDrawable)
    }

    /// `Ok(None)` for an unknown attribute.
    pub fn drawable_attribute(&self, xid: Xid, name: i32) -> Result<Option<u32>, Error> {
        let drawable = self.drawable_for(xid, Config::default())?;
        Ok(match name {
            GLX_WIDTH => Some(drawable.size()[0] as u32),
            GLX_HEIGHT => Some(drawable.size()[1] as u32),
            GLX_FBCONFIG_ID => Some(drawable.config.id() as u32),
            GLX_PRESERVED_CONTENTS => Some(1),
            GLX_LARGEST_PBUFFER => Some(0),
            GLX_EVENT_MASK => self.entry(xid).map(|(_, entry)| entry.event_mask),
            GLX_SWAP_INTERVAL_EXT => Some(drawable.swap_interval.load(Relaxed)),
            GLX_MAX_SWAP_INTERVAL_EXT => Some(MOST_SWAP_INTERVAL),
            _ => None,
        })
    }

    /// Lets later GL calls see what X has drawn.
    pub fn wait_for_x(&self) {
        if let Some((_, entry)) = self.entry(Binding::current(Api::Glx).draw as Xid) {
            entry.drawable.wait_for_x();
        }
    }

    /// A plain X window gets its buffers at its first use, as `config` has them.
    pub(super) fn drawable_for(&self, xid: Xid, config: Config) -> Result<Arc<Drawable>, Error> {
        if let Some((_, entry)) = self.entry(xid) {
            return Ok(entry.drawable);
        }
        let drawable = self.connection().and_then(|connection| Drawable::of_program(connection, xid, config));
        let drawable = drawable.filter(|drawable| drawable.kind == Kind::Window).ok_or(Error::GlxDrawable)?;
        self.register(0, xid, drawable.clone());
        Ok(drawable)
    }

    fn entry(&self, xid: Xid) -> Option<(usize, Entry)> {
        let is_named = |entry: &Entry| entry.xid == xid || entry.native == xid && entry.drawable.kind == Kind::Window;
        DRAWABLES.find(|entry| xid != 0 && is_named(entry) && entry.display.is(self))
    }

    fn register(&self, xid: Xid, native: Xid, drawable: Arc<Drawable>) -> Xid {
        // Nobody tells us when a plain window is destroyed, so each new drawable clears those away.
        let is_orphan = |entry: &Entry| entry.xid == 0 && entry.display.is(self) && entry.drawable.is_orphaned();
        DRAWABLES.remove_if(|entry| entry.display.is_closed() || is_orphan(entry));
        DRAWABLES.add(Entry { display: self.clone(), xid, native, drawable, event_mask: 0 });
        xid
    }

    fn new_xid(&self) -> Xid {
        self.connection().and_then(|connection| connection.unused_xid()).unwrap_or_else(|| new_handle() as Xid)
    }
}
