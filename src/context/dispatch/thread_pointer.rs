//! The word of each thread's storage that holds its current context.
#![allow(unsafe_code)]

pub use word::{address, get, set};

/// In initial-exec TLS: `thread_local!` would call `__tls_get_addr` for each vertex.
#[cfg(all(target_arch = "x86_64", target_env = "gnu"))]
mod word {
    use crate::context::dispatch::context::Context;
    use std::arch::{asm, global_asm};

    global_asm!(
        ".pushsection .tbss,\"awT\",@nobits",
        ".balign 8",
        ".globl ferrogl_current",
        ".hidden ferrogl_current",
        "ferrogl_current: .zero 8",
        ".popsection"
    );

    #[inline(always)]
    pub fn get() -> *mut Context {
        let context: usize;
        // SAFETY: reads this thread's copy of the word defined above.
        unsafe {
            asm!("mov {0}, [rip + ferrogl_current@GOTTPOFF]", "mov {0}, fs:[{0}]", out(reg) context,
                options(nostack, readonly, preserves_flags));
        }
        context as *mut Context
    }

    pub fn address() -> usize {
        let address: usize;
        // SAFETY: reads the thread's own address, which the ABI keeps at the start of its block.
        unsafe {
            asm!("mov {0}, fs:[0]", "add {0}, [rip + ferrogl_current@GOTTPOFF]", out(reg) address,
                options(nostack, readonly));
        }
        address
    }

    #[inline(always)]
    pub fn set(context: *mut Context) {
        // SAFETY: writes this thread's copy of the word defined above.
        unsafe {
            asm!("mov {0}, [rip + ferrogl_current@GOTTPOFF]", "mov fs:[{0}], {1}", out(reg) _, in(reg) context as usize,
                options(nostack, preserves_flags));
        }
    }
}

#[cfg(not(all(target_arch = "x86_64", target_env = "gnu")))]
mod word {
    use crate::context::dispatch::context::Context;
    use std::cell::Cell;

    thread_local!(static CURRENT: Cell<*mut Context> = const { Cell::new(std::ptr::null_mut()) });

    #[inline(always)]
    pub fn get() -> *mut Context {
        CURRENT.get()
    }

    pub fn address() -> usize {
        CURRENT.with(Cell::as_ptr) as usize
    }

    #[inline(always)]
    pub fn set(context: *mut Context) {
        CURRENT.set(context);
    }
}
