//! GLX's entry points.

mod configs;
mod contexts;
mod drawables;

use super::memory::store;
use super::symbols::address_of_c_name;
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

unsafe fn open(display: *mut XDisplay) -> Display {
    let is_real = display as usize != Display::stand_in_address();
    Display::new(if is_real { unsafe { Connection::of(display) } } else { None })
}

/// Runs a call whose failure is an X error about `resource`.
unsafe fn request<T>(
    display: *mut XDisplay,
    request: Request,
    resource: Xid,
    call: impl FnOnce(&Display) -> Result<T, Error>,
) -> Option<T> {
    let display = unsafe { open(display) };
    call(&display).map_err(|error| display.raise(error, request as u8, resource)).ok()
}

/// Stores an attribute's value, and gives the status of the calls that ask for one.
unsafe fn answer(value: Option<c_int>, out: *mut c_int) -> c_int {
    unsafe { store(out, value) };
    if value.is_some() { 0 } else { glx::enums::GLX_BAD_ATTRIBUTE }
}

/// # Safety
/// `display` is null or open, and the other pointers are null or valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn glXQueryExtension(
    display: *mut XDisplay,
    first_error: *mut c_int,
    first_event: *mut c_int,
) -> c_int {
    unsafe {
        let [event, error] = open(display).code_bases();
        store(first_error, [error]);
        store(first_event, [event]);
        1
    }
}

/// # Safety
/// `major` and `minor` are null or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn glXQueryVersion(_display: *mut XDisplay, major: *mut c_int, minor: *mut c_int) -> c_int {
    unsafe {
        store(major, [1]);
        store(minor, [4]);
        1
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetClientString(_display: *mut XDisplay, name: c_int) -> *const c_char {
    glx::string(name).map_or(std::ptr::null(), CStr::as_ptr)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXQueryServerString(display: *mut XDisplay, _screen: c_int, name: c_int) -> *const c_char {
    glXGetClientString(display, name)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXQueryExtensionsString(_display: *mut XDisplay, _screen: c_int) -> *const c_char {
    glx::EXTENSIONS.as_ptr()
}

/// # Safety
/// `name` is null or ends in a zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn glXGetProcAddress(name: *const c_char) -> *mut c_void {
    unsafe { address_of_c_name(name) }
}

/// # Safety
/// `name` is null or ends in a zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn glXGetProcAddressARB(name: *const c_char) -> *mut c_void {
    unsafe { address_of_c_name(name) }
}
