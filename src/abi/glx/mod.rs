//! GLX's entry points.

mod configs;
mod contexts;
mod drawables;
mod glvnd;

use super::memory::store;
use super::symbols::address_of_c_name;
use crate::fault::contained;
use crate::window::glx::{self, Display, Error};
use crate::window::x11::{Connection, Display as XDisplay, Xid};
use std::ffi::{CStr, c_char, c_int, c_void};

/// A context or a configuration: a number in the place of a pointer.
type Handle = usize;

/// The numbers of GLX's requests, which an X error names.
#[derive(Clone, Copy)]
enum Request {
    CreateContext = 3,
    DestroyContext = 4,
    MakeCurrent = 5,
    IsDirect = 6,
    CopyContext = 10,
    SwapBuffers = 11,
    UseXFont = 12,
    CreateGlxPixmap = 13,
    DestroyGlxPixmap = 15,
    VendorPrivate = 16,
    CreatePixmap = 22,
    CreateNewContext = 24,
    QueryContext = 25,
    CreatePbuffer = 27,
    DestroyPbuffer = 28,
    GetDrawableAttributes = 29,
    ChangeDrawableAttributes = 30,
    CreateWindow = 31,
    DestroyWindow = 32,
    CreateContextAttribs = 34,
}

/// Runs a call on the program's display. `None` after a fault of ours.
unsafe fn on<T>(display: *mut XDisplay, call: impl FnOnce(&Display) -> T) -> Option<T> {
    let is_real = display as usize != Display::stand_in_address();
    contained(|| call(&Display::new(if is_real { unsafe { Connection::of(display) } } else { None })))
}

/// Runs a call on the display of the thread's context.
fn on_current<T>(call: impl FnOnce(Display) -> T) -> Option<T> {
    contained(|| Display::current().map(call))?
}

/// Runs a call whose failure is an X error about `resource`.
unsafe fn request<T>(
    display: *mut XDisplay,
    request: Request,
    resource: Xid,
    call: impl FnOnce(&Display) -> Result<T, Error>,
) -> Option<T> {
    let attempt = |display: &Display| {
        let outcome = contained(|| call(display)).unwrap_or(Err(Error::Alloc));
        outcome.map_err(|error| display.raise(error, request as u8, resource)).ok()
    };
    unsafe { on(display, attempt) }?
}

/// Stores an attribute's value, and gives the status of the calls that ask for one.
unsafe fn answer(value: Option<c_int>, out: *mut c_int) -> c_int {
    unsafe { store(out, value) };
    if value.is_some() { 0 } else { glx::enums::GLX_BAD_ATTRIBUTE }
}

/// # Safety
/// `display` is null or open, and the other pointers are null or valid.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXQueryExtension(
    display: *mut XDisplay,
    first_error: *mut c_int,
    first_event: *mut c_int,
) -> c_int {
    unsafe {
        let [event, error] = on(display, Display::code_bases).unwrap_or_default();
        store(first_error, [error]);
        store(first_event, [event]);
        1
    }
}

/// # Safety
/// `major` and `minor` are null or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXQueryVersion(
    _display: *mut XDisplay,
    major: *mut c_int,
    minor: *mut c_int,
) -> c_int {
    unsafe {
        store(major, [1]);
        store(minor, [4]);
        1
    }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXGetClientString(_display: *mut XDisplay, name: c_int) -> *const c_char {
    glx::string(name).map_or(std::ptr::null(), CStr::as_ptr)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXQueryServerString(display: *mut XDisplay, _screen: c_int, name: c_int) -> *const c_char {
    glXGetClientString(display, name)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXQueryExtensionsString(_display: *mut XDisplay, _screen: c_int) -> *const c_char {
    glx::EXTENSIONS.as_ptr()
}

/// # Safety
/// `name` is null or ends in a zero.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXGetProcAddress(name: *const c_char) -> *mut c_void {
    unsafe { address_of_c_name(name) }
}

/// # Safety
/// `name` is null or ends in a zero.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glXGetProcAddressARB(name: *const c_char) -> *mut c_void {
    unsafe { address_of_c_name(name) }
}

/// Xlib's, for the lists that GLX returns. Libraries that call nothing else of Xlib count on libGL to bring it.
///
/// # Safety
/// `block` is null or from `malloc`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn XFree(block: *mut c_void) -> c_int {
    unsafe { libc::free(block) };
    1
}
