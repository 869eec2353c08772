//! Which context each thread's calls go to.
//!
//! A current context belongs to its thread outright, so a call takes no lock. Making it current moves it out of its
//! [`ContextHandle`], and releasing it moves it back.
#![allow(unsafe_code)]

use super::{Context, Surface, SurfaceFormat};
use crate::math::float_mode;
use once_cell::sync::Lazy;
use parking_lot::Mutex;
use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::ptr::null_mut;
use std::sync::Arc;

/// A context as the window systems hold it. It lives while a handle exists or a thread has it current.
#[derive(Clone)]
pub struct ContextHandle(Arc<Home>);

struct Home {
    /// Empty while some thread has the context current.
    resting: Mutex<Option<Box<Context>>>,
    shared: Arc<super::SharedObjects>,
}

/// The context is current in another thread.
#[derive(Debug)]
pub struct InUse;

impl ContextHandle {
    /// With `share`, the two contexts have their lists, textures and buffers in common.
    pub fn new(share: Option<&ContextHandle>) -> Self {
        let shared = share.map(|other| other.0.shared.clone()).unwrap_or_default();
        let context = float_mode::with_default(|| Context::new(shared.clone()));
        Self(Arc::new(Home { resting: Mutex::new(Some(context)), shared }))
    }

    /// Sends this thread's calls here. Without surfaces the context can draw only to framebuffer objects.
    pub fn make_current(&self, draw: Option<Arc<Surface>>, read: Option<Arc<Surface>>) -> Result<(), InUse> {
        if !self.is_current_here() {
            let context = self.0.resting.lock().take().ok_or(InUse)?;
            release();
            pointer::set(Box::into_raw(context));
            HOME.with(|home| home.set(Some(self.clone())));
            release_when_thread_ends();
        }
        super::gate::unchecked(|context| context.bind_surfaces(draw, read));
        Ok(())
    }

    pub fn is_current_here(&self) -> bool {
        handle().is_some_and(|current| current == *self)
    }

    /// Copies the state groups that `mask` names, as `glXCopyContext` does. `self` must not be current.
    pub fn copy_state_from(&self, source: &ContextHandle, mask: u32) -> Result<(), InUse> {
        let saved = if source.is_current_here() {
            super::gate::unchecked(|context| Some(context.save_attributes(mask)))
        } else {
            source.0.resting.lock().as_mut().map(|context| context.save_attributes(mask))
        };
        let saved = saved.ok_or(InUse)?;
        let mut resting = self.0.resting.lock();
        let context = resting.as_mut().ok_or(InUse)?;
        float_mode::with_default(|| context.restore_attributes(saved));
        Ok(())
    }
}

impl PartialEq for ContextHandle {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

// Neither has a destructor: those run at the start of `exit`, and a program's exit handlers may still draw.
thread_local! {
    static HOME: ManuallyDrop<Cell<Option<ContextHandle>>> = const { ManuallyDrop::new(Cell::new(None)) };
    static HAS_CHOSEN: Cell<bool> = const { Cell::new(false) };
}

/// This thread's context, if it has one.
pub fn handle() -> Option<ContextHandle> {
    HOME.with(|home| {
        let handle = home.take();
        home.set(handle.clone());
        handle
    })
}

/// Completes the context's drawing and lets it go. From now on this thread's calls do nothing.
pub fn release() {
    HAS_CHOSEN.set(true);
    if let Some(handle) = HOME.with(|home| home.take()) {
        super::gate::unchecked(Context::flush);
        // SAFETY: while there is a home, the pointer is the box that `make_current` gave up.
        let context = unsafe { Box::from_raw(pointer::get()) };
        pointer::set(null_mut());
        *handle.0.resting.lock() = Some(context);
    }
}

/// Completes the drawing of this thread's context, if it has one, so that its surfaces can be read or swapped.
pub fn complete_drawing() {
    if !pointer::get().is_null() {
        super::gate::unchecked(Context::complete_drawing);
    }
}

/// Runs `work` on this thread's context. `work` must not call back into the program, or into this module.
#[inline(always)]
pub(super) fn with<R>(work: impl FnOnce(&mut Context) -> R) -> Option<R> {
    let mut context = pointer::get();
    if context.is_null() {
        context = make_private_context();
    }
    // SAFETY: only this thread has the pointer, and calls do not nest.
    unsafe { context.as_mut() }.map(work)
}

/// As [`with`], for the calls that must be quickest. False, and no work done, unless there is a context already.
#[inline(always)]
pub(super) fn quickly(work: impl FnOnce(&mut Context) -> bool) -> bool {
    // SAFETY: as in `with`.
    unsafe { pointer::get().as_mut() }.is_some_and(work)
}

/// A thread that never chose a context gets one of its own, so that matrix code runs with no window.
#[cold]
#[inline(never)]
fn make_private_context() -> *mut Context {
    if !HAS_CHOSEN.get() {
        let format = SurfaceFormat { alpha: true, double_buffered: false, depth: true, stencil: true, accum: true };
        let surface = Surface::new(format, 640, 480);
        // A context that was just made is current nowhere else.
        let _ = ContextHandle::new(None).make_current(surface.clone(), surface);
        super::gate::unchecked(Context::trace_missing_window);
    }
    pointer::get()
}

fn release_when_thread_ends() {
    extern "C" fn on_thread_end(_: *mut libc::c_void) {
        // The window may be gone by now, so nothing more is shown in it.
        if !pointer::get().is_null() {
            super::gate::unchecked(Context::forget_surfaces);
        }
        release();
    }
    static KEY: Lazy<Option<libc::pthread_key_t>> = Lazy::new(|| {
        let mut key = 0;
        // SAFETY: the destructor's code is never unloaded.
        (unsafe { libc::pthread_key_create(&mut key, Some(on_thread_end)) } == 0).then_some(key)
    });
    if let Some(key) = *KEY {
        // SAFETY: the value only has to be non-null for the destructor to run.
        unsafe { libc::pthread_setspecific(key, std::ptr::dangling()) };
    }
}

/// The thread's context pointer, in initial-exec TLS: `thread_local!` would call `__tls_get_addr` for each vertex.
#[cfg(all(target_arch = "x86_64", target_env = "gnu"))]
mod pointer {
    use super::Context;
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

    pub fn set(context: *mut Context) {
        // SAFETY: writes this thread's copy of the word defined above.
        unsafe {
            asm!("mov {0}, [rip + ferrogl_current@GOTTPOFF]", "mov fs:[{0}], {1}", out(reg) _, in(reg) context as usize,
                options(nostack, preserves_flags));
        }
    }
}

#[cfg(not(all(target_arch = "x86_64", target_env = "gnu")))]
mod pointer {
    use super::Context;
    use std::cell::Cell;

    thread_local!(static CURRENT: Cell<*mut Context> = const { Cell::new(std::ptr::null_mut()) });

    #[inline(always)]
    pub fn get() -> *mut Context {
        CURRENT.get()
    }

    pub fn set(context: *mut Context) {
        CURRENT.set(context);
    }
}
