//! Shields our arithmetic from the host's floating-point mode, and the host from our arithmetic.
//!
//! A program may round upwards, flush denormals or trap on a division by zero. Our pixels must not change with
//! that, and the program must find its mode as it left it.
#![allow(unsafe_code)]

/// Runs `work` with rounding to nearest, gradual underflow and no traps.
#[inline(always)]
pub fn with_default<R>(work: impl FnOnce() -> R) -> R {
    let _restore = Guard::enter();
    work()
}

/// Holds the default mode for as long as it lives.
pub struct Guard {
    host_mode: Option<register::Mode>,
}

impl Guard {
    #[inline(always)]
    pub fn enter() -> Self {
        let mode = register::read();
        if register::is_default(mode) {
            return Self { host_mode: None };
        }
        register::write(register::DEFAULT);
        Self { host_mode: Some(mode) }
    }
}

impl Drop for Guard {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(mode) = self.host_mode {
            register::write(mode);
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod register {
    use std::arch::asm;

    pub type Mode = u32;
    pub const DEFAULT: Mode = 0x1F80;
    const STICKY_FLAGS: Mode = 0x3F;

    pub fn is_default(mode: Mode) -> bool {
        mode & !STICKY_FLAGS == DEFAULT
    }

    #[inline(always)]
    pub fn read() -> Mode {
        let mut mode = 0;
        // SAFETY: stores four bytes into `mode`.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut mode, options(nostack, preserves_flags)) };
        mode
    }

    #[inline(always)]
    pub fn write(mode: Mode) {
        // SAFETY: sets the mode that Rust assumes, or the host's own on the way back to it.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const mode, options(nostack)) };
    }
}

#[cfg(target_arch = "aarch64")]
mod register {
    use std::arch::asm;

    pub type Mode = u64;
    pub const DEFAULT: Mode = 0;

    pub fn is_default(mode: Mode) -> bool {
        mode == DEFAULT
    }

    #[inline(always)]
    pub fn read() -> Mode {
        let mode;
        // SAFETY: reads a register.
        unsafe { asm!("mrs {}, fpcr", out(reg) mode, options(nostack, preserves_flags)) };
        mode
    }

    #[inline(always)]
    pub fn write(mode: Mode) {
        // SAFETY: sets the mode that Rust assumes, or the host's own on the way back to it.
        unsafe { asm!("msr fpcr, {}", in(reg) mode, options(nostack)) };
    }
}
