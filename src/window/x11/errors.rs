//! X errors: catching our own, and raising those that GLX specifies.

use super::{Connection, Display, Xid};
use parking_lot::ReentrantMutex;
use std::ffi::{c_int, c_ulong};
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::SeqCst};
use x11_dl::xlib::{XErrorEvent, Xlib};

type Handler = Option<unsafe extern "C" fn(*mut Display, *mut XErrorEvent) -> c_int>;

/// Xlib has one error handler for the whole process, so we borrow it one thread at a time.
static BORROWING: ReentrantMutex<()> = ReentrantMutex::new(());
static PROGRAM_HANDLER: parking_lot::Mutex<Handler> = parking_lot::Mutex::new(None);
static WATCHED_DISPLAY: AtomicUsize = AtomicUsize::new(0);
static FIRST_WATCHED_REQUEST: AtomicU64 = AtomicU64::new(0);
static HAS_FAILED: AtomicBool = AtomicBool::new(false);

unsafe extern "C" fn catch(display: *mut Display, error: *mut XErrorEvent) -> c_int {
    // SAFETY: Xlib passes a valid event, which goes on unchanged if the request was the program's.
    unsafe {
        if display as usize == WATCHED_DISPLAY.load(SeqCst)
            && (*error).serial >= FIRST_WATCHED_REQUEST.load(SeqCst) as c_ulong
        {
            HAS_FAILED.store(true, SeqCst);
            return 0;
        }
        let handler = *PROGRAM_HANDLER.lock();
        handler.map_or(0, |handler| handler(display, error))
    }
}

impl Connection {
    /// `None` if one of the requests fails. The last of them must wait for the server's reply.
    pub(super) fn catching_errors<T>(&self, requests: impl FnOnce(&Xlib, *mut Display) -> T) -> Option<T> {
        let (x, display) = self.link()?;
        let _borrowing = BORROWING.lock();
        // SAFETY: the display is open, and the program's handler is put back.
        unsafe {
            FIRST_WATCHED_REQUEST.store((x.XNextRequest)(display) as _, SeqCst);
            HAS_FAILED.store(false, SeqCst);
            let is_outermost = WATCHED_DISPLAY.swap(self.address, SeqCst) == 0;
            let handler = (x.XSetErrorHandler)(Some(catch));
            if is_outermost {
                *PROGRAM_HANDLER.lock() = handler;
            }
            let outcome = requests(x, display);
            (x.XSetErrorHandler)(handler);
            WATCHED_DISPLAY.store(0, SeqCst);
            (!HAS_FAILED.load(SeqCst)).then_some(outcome)
        }
    }

    /// GLX's request code, first event and first error: the server's, or else numbers that servers leave unused.
    pub fn glx_codes(&self) -> [i32; 3] {
        let [mut request, mut event, mut error] = [0; 3];
        // SAFETY: the display is open.
        let is_known = self.link().is_some_and(|(x, display)| unsafe {
            (x.XQueryExtension)(display, c"GLX".as_ptr(), &mut request, &mut event, &mut error) != 0
        });
        if is_known { [request, event, error] } else { [255, 110, 240] }
    }

    /// Calls the program's error handler as if the server had refused a GLX request. Xlib's default one exits.
    pub fn raise_error(&self, error_code: u8, minor_code: u8, resourceid: Xid) {
        let Some((x, display)) = self.link() else { return };
        let request_code = self.glx_codes()[0] as u8;
        // SAFETY: the display is open, and the handler is the program's or Xlib's.
        unsafe {
            let borrowing = BORROWING.lock();
            let handler = (x.XSetErrorHandler)(None);
            (x.XSetErrorHandler)(handler);
            drop(borrowing);
            let serial = (x.XNextRequest)(display) - 1;
            let mut event = XErrorEvent { type_: 0, display, resourceid, serial, error_code, request_code, minor_code };
            handler.map(|handler| handler(display, &mut event));
        }
    }
}
