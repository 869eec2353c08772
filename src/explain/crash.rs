//! Notes a program's crash: whether it called a null pointer, and for `explain` the frame so far.
#![allow(unsafe_code)]

use super::session::{is_on, write_trace_after_crash};
use crate::settings::{NULL_CALL, is_under_command, tell_command};
use libc::{SIGABRT, SIGALRM, SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGTRAP, c_int};
use std::ptr::{null, null_mut};
use std::sync::Once;
use std::sync::atomic::AtomicI32;
use std::sync::atomic::Ordering::Relaxed;

const STACK_BYTES: usize = 1 << 20;
/// The crash may have left the heap locked.
const SECONDS_TO_WRITE: u32 = 10;

static CAUSE: AtomicI32 = AtomicI32::new(0);

/// Under the command, from the first context on.
pub fn watch() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| match (is_under_command(), is_on()) {
        (false, _) => {}
        (true, false) => watch_for_null_calls(),
        (true, true) => {
            lend_stack();
            [SIGSEGV, SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGTRAP].into_iter().for_each(take_signal);
        }
    });
}

/// For a program that looks calls up by name. Its loader leaves null those of a version that we do not claim.
pub fn watch_for_null_calls() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| take_signal(SIGSEGV));
}

/// Unless someone else has it, so that sanitizers and runtimes keep theirs.
fn take_signal(signal: c_int) {
    // SAFETY: a zeroed record is a valid one, and the handler's code is never unloaded.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        if libc::sigaction(signal, null(), &mut action) == 0 && action.sa_sigaction == libc::SIG_DFL {
            action.sa_sigaction = on_crash as *const () as usize;
            action.sa_flags = libc::SA_SIGINFO | libc::SA_ONSTACK;
            libc::sigaction(signal, &action, null_mut());
        }
    }
}

/// Endless recursion leaves no room for a handler on the thread's own stack.
fn lend_stack() {
    // SAFETY: a zeroed record is a valid one, and the stack is never freed.
    unsafe {
        let mut stack: libc::stack_t = std::mem::zeroed();
        if libc::sigaltstack(null(), &mut stack) == 0 && stack.ss_flags & libc::SS_DISABLE != 0 {
            stack = libc::stack_t { ss_sp: libc::malloc(STACK_BYTES), ss_flags: 0, ss_size: STACK_BYTES };
            libc::sigaltstack(if stack.ss_sp.is_null() { null() } else { &stack }, null_mut());
        }
    }
}

extern "C" fn on_crash(signal: c_int, _: *mut libc::siginfo_t, state: *mut libc::ucontext_t) {
    // SAFETY: the kernel passes the thread's state, and the rest are plain system calls.
    unsafe {
        if CAUSE.swap(signal, Relaxed) == 0 {
            libc::signal(SIGALRM, die as *const () as usize);
            libc::alarm(SECONDS_TO_WRITE);
            let (is_null_call, site) = place(&(*state).uc_mcontext);
            if is_null_call && !tell_command(NULL_CALL, "null call") {
                crate::say!(
                    "this program called a null function pointer. A loader such as GLEW leaves null what OpenGL 1.5 \
                     lacks, as it does shaders; `ferrogl run` names the calls"
                );
            }
            write_trace_after_crash(site);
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
