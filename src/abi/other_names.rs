//! Makes a preloaded ferrogl answer `dlopen` under its other names too.
//!
//! Left alone, a program that opens `libEGL.so.1` would get the system's, whose contexts our GL calls cannot reach.
//! The loader remembers each name by which it has found a loaded file. So at load we ask it for each, and it finds the
//! links beside this library through our run path. Nothing is loaded, and a missing link does no harm.

use std::ffi::CStr;

const OTHER_NAMES: [&CStr; 7] = [
    c"libGLU.so.1",
    c"libglut.so.3",
    c"libglut.so.3.12",
    c"libOSMesa.so.8",
    c"libOpenGL.so.0",
    c"libGLX.so.0",
    c"libEGL.so.1",
];

#[used]
#[unsafe(link_section = ".init_array")]
static AT_LOAD: extern "C" fn() = claim_other_names;

extern "C" fn claim_other_names() {
    // SAFETY: the names end in a zero. The last call clears the error that a missing link leaves.
    unsafe {
        for name in OTHER_NAMES {
            libc::dlopen(name.as_ptr(), libc::RTLD_LAZY | libc::RTLD_NOLOAD);
        }
        libc::dlerror();
    }
}
