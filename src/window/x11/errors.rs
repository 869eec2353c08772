//! X errors: catching our own, and raising those that GLX specifies.

use super::connection::{Connection, Xid};
use parking_lot::ReentrantMutex;
use std::ffi::{c_int, c_ulong};
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::SeqCst};
use x11_dl::xlib::{Display, XErrorEvent, Xlib};

type ErrorHandler = Option<unsafe extern "C" fn(*mut Display, *mut XErrorEvent) -> c_int>;

/// Xlib has one error handler for the whole process, so we borrow it one thread at a time.
static BORROWING: ReentrantMutex<()> = ReentrantMutex::new(());
static PROGRAM_HANDLER: parking_lot::Mutex<ErrorHandler> = parking_lot::Mutex::new(None);
static WATCHED_DISPLAY: AtomicUsize = AtomicUsize::new(0);
static FIRST_WATCHED_REQUEST: AtomicU64 = AtomicU64::new(0);
static HAS_FAILED: AtomicBool = AtomicBool::new(false);

unsafe extern "C" fn catch(display: *mut Display, error: *mut XErrorEvent) -> c_int {
    // SAFETY: Xlib passes a valid event, which goes on unchanged if the request was the program's.
    unsafe {
        let (handler, mut error) = (*PROGRAM_HANDLER.lock(), *error);
        if display as usize != WATCHED_DISPLAY.load(SeqCst) {
            return handler.map_or(0, |handler| handler(display, &mut error));
        }
        if error.serial >= FIRST_WATCHED_REQUEST.load(SeqCst) as c_ulong {
            HAS_FAILED.store(true, SeqCst);
        } else {
            tell_program(handler, error);
        }
        0
    }
}

/// Once our call is complete, since the handler may call us, throw or exit.
///
/// # Safety
/// The event's display is open.
unsafe fn tell_program(handler: ErrorHandler, mut event: XErrorEvent) {
    type Unwinding = Option<unsafe extern "C-unwind" fn(*mut Display, *mut XErrorEvent) -> c_int>;
    // SAFETY: the two types differ only in what may unwind.
    if let Some(handler) = unsafe { std::mem::transmute::<ErrorHandler, Unwinding>(handler) } {
        // SAFETY: the handler is the program's, and runs before the call that was given the display returns.
        crate::fault::postpone(move || _ = unsafe { handler(event.display, &mut event) });
    }
}

impl Connection {
    /// `None` if one of the requests fails. The last of them must wait for the server's reply.
    pub(super) fn catching_errors<T>(&self, requests: impl FnOnce(&Xlib, *mut Display) -> T) -> Option<T> {
        let (x, display) = self.link()?;
        let _locks = (self.lock(), BORROWING.lock());
        // SAFETY: the display is open, and the program's handler is put back.
        unsafe {
            FIRST_WATCHED_REQUEST.store((x.XNextRequest)(display) as _, SeqCst);
            HAS_FAILED.store(false, SeqCst);
            let is_outermost = WATCHED_DISPLAY.swap(self.address(), SeqCst) == 0;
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

    /// Has the program's error handler called as if the server had refused a GLX request. Xlib's default one exits.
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
            let event = XErrorEvent { type_: 0, display, resourceid, serial, error_code, request_code, minor_code };
            tell_program(handler, event);
        }
    }
}
