//! Finds our exports by name, and answers for the names that we lack.

use super::pointers::Text;
use crate::context::{GlError, gate};
use once_cell::sync::Lazy;
use parking_lot::Mutex;
use std::ffi::{CStr, c_void};

/// The path by which this library was loaded.
pub fn own_path() -> &'static CStr {
    // SAFETY: dladdr fills the record, whose name belongs to a library that is never unloaded.
    unsafe {
        let mut info: libc::Dl_info = std::mem::zeroed();
        libc::dladdr(own_path as *const c_void, &mut info);
        if info.dli_fname.is_null() { c"" } else { CStr::from_ptr(info.dli_fname) }
    }
}

/// The loader's handle of a library that is loaded already, or null.
pub fn find_loaded(name: &CStr) -> *mut c_void {
    // SAFETY: the name ends in a zero, and no code is loaded.
    unsafe { libc::dlopen(name.as_ptr(), libc::RTLD_LAZY | libc::RTLD_NOLOAD) }
}

/// The address of one of this library's functions, or null.
pub fn address_of(name: &CStr) -> *mut c_void {
    static THIS_LIBRARY: Lazy<usize> = Lazy::new(|| find_loaded(own_path()) as usize);
    // Without the prefixes the search would go on into the C library.
    let rest = ["glut", "glu", "gl", "egl", "OSMesa"]
        .iter()
        .find_map(|prefix| name.to_bytes().strip_prefix(prefix.as_bytes()));
    let is_ours = rest.and_then(<[u8]>::first).is_some_and(u8::is_ascii_uppercase);
    // SAFETY: the handle came from dlopen and the name ends in a zero.
    if is_ours { unsafe { libc::dlsym(*THIS_LIBRARY as *mut c_void, name.as_ptr()) } } else { std::ptr::null_mut() }
}

/// [`address_of`] for the `GetProcAddress` calls.
pub fn address_of_c_name(name: Text) -> *mut c_void {
    crate::explain::crash::watch_for_null_calls();
    address_of(name.get())
}

/// Stands in for a registered call that ferrogl lacks: raises an error, says so once, and returns zero.
#[cold]
#[inline(never)]
pub fn missing(name: &'static str) -> usize {
    static NAMED: Mutex<Vec<&str>> = Mutex::new(Vec::new());
    let is_for_shaders = ["Shader", "Program", "Uniform", "Attrib"].iter().any(|word| name.contains(word));
    let topic = if is_for_shaders && !name.starts_with("glX") { "shaders" } else { name };
    let mut named = NAMED.lock();
    if !named.contains(&topic) {
        named.push(topic);
        if topic == "shaders" {
            crate::say!("this program needs shaders ({name}), and ferrogl is OpenGL 1.5, which has none");
        } else {
            crate::say!("{name} is not part of OpenGL 1.5 or ferrogl's extensions, and does nothing");
        }
    }
    drop(named);
    gate::run(|c| c.raise(GlError::operation("ferrogl does not have this call"), name, &[]));
    0
}

include!(concat!(env!("OUT_DIR"), "/missing.rs"));
