//! Makes a preloaded ferrogl answer `dlopen` under its other names too.
//!
//! Left alone, a program that opens `libEGL.so.1` would get the system's, whose contexts our GL calls cannot reach.
//! The loader remembers each name by which it has found a loaded file. So at load we ask it for each, and it finds the
//! links beside this library through our run path. Nothing is loaded, and a missing link does no harm.

use std::ffi::{CString, OsStr};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

/// The file names of Debian's libraries that this one stands in for, beside `libGL.so.1`.
pub fn versioned() -> impl Iterator<Item = &'static str> {
    include_str!("other_names.txt").lines()
}

/// The names that the linker reads. Beside the library they are stubs, so their links lie in the folder `aliases`.
pub const UNVERSIONED: [&str; 7] =
    ["libGL.so", "libGLU.so", "libglut.so", "libOSMesa.so", "libOpenGL.so", "libGLX.so", "libEGL.so"];

#[used]
#[unsafe(link_section = ".init_array")]
static AT_LOAD: extern "C" fn() = claim_other_names;

/// Then the loader finds the links by itself, and the program is spared half a millisecond.
fn is_on_search_path() -> bool {
    let folder = Path::new(OsStr::from_bytes(super::symbols::own_path().to_bytes())).parent();
    std::env::var_os("LD_LIBRARY_PATH")
        .is_some_and(|path| std::env::split_paths(&path).any(|entry| Some(&*entry) == folder))
}

extern "C" fn claim_other_names() {
    if is_on_search_path() {
        return;
    }
    for name in versioned().chain(UNVERSIONED).flat_map(CString::new) {
        super::symbols::find_loaded(&name);
    }
    // SAFETY: this only clears the error that a missing link leaves.
    unsafe { libc::dlerror() };
}
