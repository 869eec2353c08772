//! Ends the command with a message when its memory runs out, where Rust would abort.
#![allow(unsafe_code, reason = "only an allocator sees the failure")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

const MESSAGE: &str = "there is too little memory; raise the limit, or use a smaller picture";

/// Made ahead, while there is room.
static REPORT: OnceLock<String> = OnceLock::new();

pub fn watch(verb: &str, as_json: bool) {
    REPORT.get_or_init(|| if as_json { crate::report::error_as_json(verb, MESSAGE) } else { String::new() });
}

struct GivesUp;

#[global_allocator]
static ALLOCATOR: GivesUp = GivesUp;

// SAFETY: each call is the system allocator's, and none unwinds.
unsafe impl GlobalAlloc for GivesUp {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is the same.
        or_give_up(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is the same.
        or_give_up(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, old: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's contract is the same.
        or_give_up(unsafe { System.realloc(old, layout, size) })
    }

    unsafe fn dealloc(&self, old: *mut u8, layout: Layout) {
        // SAFETY: the caller's contract is the same.
        unsafe { System.dealloc(old, layout) }
    }
}

fn or_give_up(made: *mut u8) -> *mut u8 {
    if made.is_null() && REPORT.get().is_some() { give_up() } else { made }
}

fn give_up() -> ! {
    static IS_SAID: AtomicBool = AtomicBool::new(false);
    // To remove a folder takes memory too, and may lead back here.
    if !IS_SAID.swap(true, Relaxed) {
        ["ferrogl: ", MESSAGE, "\n"].iter().for_each(|part| _ = rustix::io::write(std::io::stderr(), part.as_bytes()));
        crate::stdout::finish(REPORT.get().map_or(&[], String::as_bytes), 2);
        crate::folder::remove_all();
    }
    std::process::exit(2)
}
