//! The shared library's own allocations: one that fails is tried again with a block of the [reserve](crate::heap).
//!
//! A `#[global_allocator]` would bind every Rust program that links this crate. So `build.rs` has the linker `--wrap`
//! the four functions that Rust's system allocator calls, in the shared library alone. Elsewhere this is dead code.
//!
//! # Safety
//!
//! Each function has the contract of the one that it wraps. A call that failed has changed nothing, and may be repeated.

use crate::heap::release_block;
use std::ffi::{c_int, c_void};

// The wrappers are no exports, and what they call exists only where the linker wraps.
std::arch::global_asm!(
    ".hidden __wrap_malloc, __wrap_calloc, __wrap_realloc, __wrap_posix_memalign",
    ".weak __real_malloc, __real_calloc, __real_realloc, __real_posix_memalign",
);

unsafe extern "C" {
    safe fn __real_malloc(size: usize) -> *mut c_void;
    safe fn __real_calloc(count: usize, size: usize) -> *mut c_void;
    fn __real_realloc(old: *mut c_void, size: usize) -> *mut c_void;
    safe fn __real_posix_memalign(made: &mut *mut c_void, alignment: usize, size: usize) -> c_int;
}

#[inline(always)]
fn with_reserve<T>(mut allocate: impl FnMut() -> T, has_failed: impl Fn(&T) -> bool) -> T {
    loop {
        let outcome = allocate();
        if !has_failed(&outcome) || !release_block() {
            return outcome;
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn __wrap_malloc(size: usize) -> *mut c_void {
    with_reserve(|| __real_malloc(size), |made| made.is_null())
}

#[unsafe(no_mangle)]
extern "C" fn __wrap_calloc(count: usize, size: usize) -> *mut c_void {
    with_reserve(|| __real_calloc(count, size), |made| made.is_null())
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __wrap_realloc(old: *mut c_void, size: usize) -> *mut c_void {
    // SAFETY: the caller's block is still whole after a failure. With a size of 0, null means that it was freed.
    with_reserve(|| unsafe { __real_realloc(old, size) }, |made| made.is_null() && size != 0)
}

#[unsafe(no_mangle)]
extern "C" fn __wrap_posix_memalign(made: &mut *mut c_void, alignment: usize, size: usize) -> c_int {
    with_reserve(|| __real_posix_memalign(made, alignment, size), |&error| error == libc::ENOMEM)
}
