//! Under the command, notes a program's crash: whether it called a null pointer, and for `explain` the frame so far.
#![allow(unsafe_code)]

use crate::settings::{NULL_CALL, is_under_command, tell_command};
use libc::{SIGABRT, SIGALRM, SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGTRAP, c_int};
use std::ptr::{null, null_mut};
use std::sync::Once;
use std::sync::atomic::{AtomicI32, Ordering::Relaxed};

const STACK_BYTES: usize = 1 << 20;
/// The crash may have left the heap locked.
const SECONDS_TO_WRITE: u32 = 10;

static CAUSE: AtomicI32 = AtomicI32::new(0);

/// Takes only the signals that nobody else has, so that sanitizers and runtimes keep theirs.
pub fn watch() {
    static ONCE: Once = Once::new();
    // SAFETY: zeroed records are valid ones, and the stack is never freed.
    ONCE.call_once(|| unsafe {
        if !is_under_command() {
            return;
        }
        // Endless recursion leaves no room on the thread's own stack.
        let mut stack: libc::stack_t = std::mem::zeroed();
        if super::is_on() && libc::sigaltstack(null(), &mut stack) == 0 && stack.ss_flags & libc::SS_DISABLE != 0 {
            stack = libc::stack_t { ss_sp: libc::malloc(STACK_BYTES), ss_flags: 0, ss_size: STACK_BYTES };
            libc::sigaltstack(if stack.ss_sp.is_null() { null() } else { &stack }, null_mut());
        }
        for &signal in &[SIGSEGV, SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGTRAP][..if super::is_on() { 6 } else { 1 }] {
            let mut action: libc::sigaction = std::mem::zeroed();
            if libc::sigaction(signal, null(), &mut action) == 0 && action.sa_sigaction == libc::SIG_DFL {
                action.sa_sigaction = on_crash as *const () as usize;
                action.sa_flags = libc::SA_SIGINFO | libc::SA_ONSTACK;
                libc::sigaction(signal, &action, null_mut());
            }
        }
    });
}

extern "C" fn on_crash(signal: c_int, _: *mut libc::siginfo_t, state: *mut libc::ucontext_t) {
    // SAFETY: the kernel passes the thread's state, and the rest are plain system calls.
    unsafe {
        if CAUSE.swap(signal, Relaxed) == 0 {
            libc::signal(SIGALRM, die as *const () as usize);
            libc::alarm(SECONDS_TO_WRITE);
            let (is_null_call, site) = place(&(*state).uc_mcontext);
            if is_null_call {
                tell_command(NULL_CALL, "null call");
            }
            super::write_trace_after_crash(site);
        }
    }
    die(signal);
}

extern "C" fn die(_: c_int) {
    let signal = CAUSE.load(Relaxed);
    // SAFETY: the set is initialised before it is read.
    unsafe {
        let mut all = std::mem::zeroed();
        libc::sigfillset(&mut all);
        libc::signal(signal, libc::SIG_DFL);
        libc::pthread_sigmask(libc::SIG_UNBLOCK, &all, null_mut());
        libc::raise(signal);
    }
}

/// Whether the thread jumped to address 0, and an address just after the instruction at fault, as a return address is.
///
/// # Safety
/// The registers are those of this thread, which a signal has stopped.
unsafe fn place(registers: &libc::mcontext_t) -> (bool, Option<usize>) {
    #[cfg(target_arch = "x86_64")]
    let (next, caller) = (registers.gregs[libc::REG_RIP as usize] as usize, || {
        // SAFETY: the call has just pushed its return address.
        unsafe { *(registers.gregs[libc::REG_RSP as usize] as *const usize) }
    });
    #[cfg(target_arch = "aarch64")]
    let (next, caller) = (registers.pc as usize, || registers.regs[30] as usize);
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    let (next, caller) = (usize::MAX, || 0);
    (next == 0, if next == 0 { Some(caller()) } else { next.checked_add(1) })
}
