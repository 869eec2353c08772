//! A connection to an X server, and what it tells of its screens.

use once_cell::sync::{Lazy, OnceCell};
use parking_lot::Mutex;
use std::ffi::{CStr, c_int, c_ulong};
use std::ptr::{null, null_mut};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use x11_dl::xlib::{self, Display, XVisualInfo, Xlib};

pub type Xid = c_ulong;

/// Boxed, because the table has 6 KB and is not to pass through a small stack more often than it must.
static XLIB: Lazy<Option<Box<Xlib>>> = Lazy::new(|| {
    // Some libraries call Xlib and count on libGL to bring it, so its symbols are made global.
    // SAFETY: the name ends in a zero.
    unsafe { libc::dlopen(c"libX11.so.6".as_ptr(), libc::RTLD_LAZY | libc::RTLD_GLOBAL) };
    Xlib::open().ok().map(Box::new)
});
pub(super) static CONNECTIONS: Mutex<Vec<Arc<Connection>>> = Mutex::new(Vec::new());

/// A `Display`, the program's or our own, that knows when it has been closed.
pub struct Connection {
    xlib: &'static Xlib,
    address: usize,
    is_open: AtomicBool,
    visuals: OnceCell<Visuals>,
}

/// For each screen.
struct Visuals(Vec<Vec<XVisualInfo>>);

// SAFETY: the pointers are Xlib's, and are only handed back to it.
unsafe impl Send for Visuals {}
// SAFETY: as above.
unsafe impl Sync for Visuals {}

/// Holds Xlib's lock on a display. A program may hold it when it calls us, so it goes before any lock of ours.
pub struct DisplayLock(&'static Xlib, *mut Display);

impl DisplayLock {
    /// # Safety
    /// `display` is open, and stays so.
    unsafe fn take(xlib: &'static Xlib, display: *mut Display) -> Self {
        // SAFETY: the caller's promise.
        unsafe { (xlib.XLockDisplay)(display) };
        Self(xlib, display)
    }
}

impl Drop for DisplayLock {
    fn drop(&mut self) {
        // SAFETY: this thread has locked the display.
        unsafe { (self.0.XUnlockDisplay)(self.1) };
    }
}

impl Connection {
    /// Connects to the server of this name, or else of `DISPLAY`.
    pub fn open(name: Option<&CStr>) -> Option<Arc<Self>> {
        if name.is_none() && std::env::var_os("DISPLAY").is_none_or(|name| name.is_empty()) {
            return None;
        }
        // SAFETY: the name is null or ends in a zero, and the display is null or open.
        unsafe { Self::of((XLIB.as_ref()?.XOpenDisplay)(name.map_or(null(), CStr::as_ptr))) }
    }

    /// # Safety
    /// `display` is null or open.
    pub unsafe fn of(display: *mut Display) -> Option<Arc<Self>> {
        extern "C" fn on_close(display: *mut Display, _: *mut xlib::XExtCodes) -> c_int {
            for closed in CONNECTIONS.lock().extract_if(.., |known| known.address == display as usize) {
                closed.is_open.store(false, Relaxed);
            }
            0
        }
        if display.is_null() {
            return None;
        }
        let xlib = XLIB.as_deref()?;
        // SAFETY: the display is open.
        let _lock = unsafe { DisplayLock::take(xlib, display) };
        if let Some(known) = CONNECTIONS.lock().iter().find(|known| known.address == display as usize) {
            return Some(known.clone());
        }
        // SAFETY: the record is Xlib's XExtCodes, which starts with the extension's number.
        unsafe {
            (xlib.XESetCloseDisplay)(display, *(xlib.XAddExtension)(display).cast::<c_int>().as_ref()?, Some(on_close))
        };
        let new = Arc::new(Self { xlib, address: display as usize, is_open: true.into(), visuals: OnceCell::new() });
        CONNECTIONS.lock().push(new.clone());
        Some(new)
    }

    /// Only for a connection of our own.
    pub fn close(&self) {
        // SAFETY: the display is open, and closing it marks it as closed for all who hold it.
        self.link().map(|(x, display)| unsafe { (x.XCloseDisplay)(display) });
    }

    pub fn address(&self) -> usize {
        self.address
    }

    pub fn is_open(&self) -> bool {
        self.is_open.load(Relaxed)
    }

    /// Xlib and the display, unless the program has closed it. Calls through the pair need no other check.
    pub(super) fn link(&self) -> Option<(&'static Xlib, *mut Display)> {
        self.is_open().then_some((self.xlib, self.address as *mut Display))
    }

    pub fn lock(&self) -> Option<DisplayLock> {
        // SAFETY: the display is open, and a program does not close one that it is still using.
        self.link().map(|(x, display)| unsafe { DisplayLock::take(x, display) })
    }

    /// How many requests have been sent and answered. While these stay, the program has done and learnt nothing.
    pub(super) fn traffic(&self) -> Option<[c_ulong; 2]> {
        // SAFETY: the display is open.
        self.link().map(|(x, display)| unsafe { [(x.XNextRequest)(display), (x.XLastKnownRequestProcessed)(display)] })
    }

    /// Returns once the server has carried out all requests.
    pub fn sync(&self) {
        // SAFETY: the display is open.
        self.link().map(|(x, display)| unsafe { (x.XSync)(display, 0) });
    }

    pub fn default_screen(&self) -> i32 {
        // SAFETY: the display is open.
        self.link().map_or(0, |(x, display)| unsafe { (x.XDefaultScreen)(display) })
    }

    pub fn screen_count(&self) -> i32 {
        // SAFETY: the display is open.
        self.link().map_or(0, |(x, display)| unsafe { (x.XScreenCount)(display) })
    }

    /// The default screen's width and height in pixels, and then in millimetres.
    pub fn screen_measures(&self) -> [i32; 4] {
        let Some((x, display)) = self.link() else { return [0; 4] };
        let queries = [x.XDisplayWidth, x.XDisplayHeight, x.XDisplayWidthMM, x.XDisplayHeightMM];
        // SAFETY: the display is open and has this screen.
        queries.map(|query| unsafe { query(display, self.default_screen()) })
    }

    /// A screen's visuals that we can draw to, grouped by class and depth. The default one is first.
    pub fn visuals(&self, screen: i32) -> &[XVisualInfo] {
        let all = self.visuals.get().unwrap_or_else(|| {
            // Outside the cell, whose lock must not be held while we wait for Xlib's.
            let found = (0..self.screen_count()).map(|screen| self.find_visuals(screen)).collect();
            self.visuals.get_or_init(|| Visuals(found))
        });
        all.0.get(screen as usize).filter(|_| self.is_open()).map_or(&[], Vec::as_slice)
    }

    fn find_visuals(&self, screen: i32) -> Vec<XVisualInfo> {
        let Some((x, display)) = self.link() else { return Vec::new() };
        // SAFETY: the display is open and has this screen, and Xlib's list has `count` entries.
        unsafe {
            let (mut wanted, mut count) = (XVisualInfo { screen, ..std::mem::zeroed() }, 0);
            let list = (x.XGetVisualInfo)(display, xlib::VisualScreenMask, &mut wanted, &mut count);
            let mut visuals: Vec<_> = (0..count as usize).map(|index| *list.add(index)).collect();
            (x.XFree)(list.cast());
            let (default, depth) = ((x.XDefaultVisual)(display, screen), (x.XDefaultDepth)(display, screen));
            visuals.retain(|visual| matches!(visual.class, xlib::TrueColor | xlib::DirectColor) && visual.depth >= 15);
            visuals.sort_by_key(|visual| {
                (visual.class != xlib::TrueColor, visual.depth != depth, visual.depth, visual.visual != default)
            });
            visuals
        }
    }

    /// Gives a program's top-level window another size.
    pub fn resize_if_top_level(&self, window: Xid, [width, height]: [usize; 2]) {
        // SAFETY: the display is open, and what Xlib allocates is freed.
        self.catching_errors(|x, display| unsafe {
            let (mut root, mut parent, mut children, mut name) = (0, 1, null_mut(), null_mut());
            (x.XQueryTree)(display, window, &mut root, &mut parent, &mut children, &mut 0);
            // A window manager may have put its frame between the window and the root.
            if (x.XFetchName)(display, window, &mut name) != 0 || parent == root {
                (x.XResizeWindow)(display, window, width as u32, height as u32);
            }
            (x.XFree)(children.cast());
            (x.XFree)(name.cast());
            (x.XSync)(display, 0);
        });
    }

    /// An id that no X resource has or will have.
    pub fn unused_xid(&self) -> Option<Xid> {
        let (x, display) = self.link()?;
        // SAFETY: the display is open. Xlib reuses ids only after it has run through the client's whole range.
        unsafe {
            let pixmap = (x.XCreatePixmap)(display, (x.XDefaultRootWindow)(display), 1, 1, 1);
            (x.XFreePixmap)(display, pixmap);
            Some(pixmap)
        }
    }
}
