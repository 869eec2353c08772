//! GLX's entry points.

mod configs;
mod contexts;
mod drawables;
mod glvnd;

use super::pointers::{Out, Text};
use super::symbols::address_of_c_name;
use crate::fault::contained;
use crate::window::glx::{self, Display, Error};
use crate::window::x11::{Connection, Display as XDisplay, Xid};
use std::ffi::{CStr, c_char, c_int, c_void};

/// A context or a configuration: a number in the place of a pointer.
type Handle = usize;

/// Null, an open X display, or the stand-in that `glXGetCurrentDisplay` gave.
#[repr(transparent)]
#[derive(Clone, Copy)]
pub struct NativeDisplay(*mut XDisplay);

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
fn on<T>(display: NativeDisplay, call: impl FnOnce(&Display) -> T) -> Option<T> {
    let is_real = display.0 as usize != Display::stand_in_address();
    // SAFETY: the type's promise.
    let connection = || if is_real { unsafe { Connection::of(display.0) } } else { None };
    contained(|| call(&Display::new(connection())))
}

/// Runs a call on the display of the thread's context.
fn on_current<T>(call: impl FnOnce(Display) -> T) -> Option<T> {
    contained(|| Display::current().map(call))?
}

/// Runs a call whose failure is an X error about `resource`.
fn request<T>(
    display: NativeDisplay,
    request: Request,
    resource: Xid,
    call: impl FnOnce(&Display) -> Result<T, Error>,
) -> Option<T> {
    let attempt = |display: &Display| {
        let outcome = contained(|| call(display)).unwrap_or(Err(Error::Alloc));
        outcome.map_err(|error| display.raise(error, request as u8, resource)).ok()
    };
    on(display, attempt)?
}

/// Stores an attribute's value, and gives the status of the calls that ask for one.
fn answer(value: Option<c_int>, out: Out<c_int>) -> c_int {
    out.set(value);
    if value.is_some() { 0 } else { glx::enums::GLX_BAD_ATTRIBUTE }
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXQueryExtension(
    display: NativeDisplay,
    first_error: Out<c_int>,
    first_event: Out<c_int>,
) -> c_int {
    let [event, error] = on(display, Display::code_bases).unwrap_or_default();
    first_error.set(error);
    first_event.set(event);
    1
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXQueryVersion(_display: NativeDisplay, major: Out<c_int>, minor: Out<c_int>) -> c_int {
    major.set(1);
    minor.set(4);
    1
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXGetClientString(_display: NativeDisplay, name: c_int) -> *const c_char {
    glx::string(name).map_or(std::ptr::null(), CStr::as_ptr)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXQueryServerString(display: NativeDisplay, _screen: c_int, name: c_int) -> *const c_char {
    glXGetClientString(display, name)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXQueryExtensionsString(_display: NativeDisplay, _screen: c_int) -> *const c_char {
    glx::EXTENSIONS.as_ptr()
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXGetProcAddress(name: Text) -> *mut c_void {
    address_of_c_name(name)
}

#[unsafe(no_mangle)]
pub extern "C-unwind" fn glXGetProcAddressARB(name: Text) -> *mut c_void {
    address_of_c_name(name)
}

/// Xlib's, for the lists that GLX returns. Libraries that call nothing else of Xlib count on libGL to bring it.
///
/// # Safety
/// `block` is null or from `malloc`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn XFree(block: *mut c_void) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { libc::free(block) };
    1
}
