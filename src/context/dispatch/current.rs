//! Which context each thread's calls go to.
//!
//! A current context belongs to its thread outright, so a call takes no lock. Making it current moves it out of its
//! [`ContextHandle`] into a word of the thread's storage, and releasing it moves it back. During a call the word is
//! empty, so a call from within a call finds no context and does nothing.
#![allow(unsafe_code)]

use super::attribute_stack::SavedAttributes;
use super::context::{Context, ShareGroup};
use super::thread_pointer;
use crate::context::draw::observer::notify;
use crate::context::objects::surface::{Surface, SurfaceFormat};
use crate::math::float_mode;
use once_cell::sync::Lazy;
use parking_lot::Mutex;
use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::null_mut;
use std::sync::Arc;
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::AcqRel;

/// A context as the window systems hold it. It lives while a handle exists or a thread has it current.
#[derive(Clone)]
pub struct ContextHandle(Arc<Home>);

struct Home {
    place: Mutex<Place>,
    shared: ShareGroup,
    threads: Threads,
}

enum Place {
    Resting(Box<Context>),
    /// The address of the word that holds it. A thread releases its context before it ends.
    InThread(usize),
}

/// How many threads may have a context current.
#[derive(Clone, Copy, PartialEq)]
pub enum Threads {
    One,
    /// As under OSMesa. The program keeps their calls apart, and whichever calls takes the context over.
    Many,
}

/// The context is current in another thread.
#[derive(Debug)]
pub struct InUse;

impl ContextHandle {
    /// With `share`, the two contexts have their lists, textures and buffers in common. `None` for lack of memory.
    pub fn new(share: Option<&ContextHandle>, threads: Threads) -> Option<Self> {
        crate::heap::has_room_to_draw().then(|| {
            let shared = share.map(|other| other.0.shared.clone()).unwrap_or_default();
            let context = float_mode::with_default(|| Context::new(shared.clone()));
            Self(Arc::new(Home { place: Mutex::new(Place::Resting(context)), shared, threads }))
        })
    }

    /// Makes a new context a debug context: it has the flag, and its debug output is on.
    pub fn make_debug(&self) {
        _ = self.while_resting(|context| context.debug_output.start_as_debug_context());
    }

    /// Sends this thread's calls here. Without surfaces the context can draw only to framebuffer objects.
    pub fn make_current(&self, draw: Option<Arc<Surface>>, read: Option<Arc<Surface>>) -> Result<(), InUse> {
        if !self.is_current_here() {
            if is_within_call() || !release_when_thread_ends() {
                return Err(InUse);
            }
            let context = self.claim()?;
            release();
            thread_pointer::set(context);
            HOME.with(|home| home.set(Some(self.clone())));
        }
        run(|context| context.drawer.bind_surfaces(draw, read));
        Ok(())
    }

    pub fn is_current_here(&self) -> bool {
        handle().is_some_and(|current| current == *self)
    }

    /// Takes the context for this thread, which must then store it in its word.
    fn claim(&self) -> Result<*mut Context, InUse> {
        let mut place = self.0.place.lock();
        let context = match *place {
            Place::Resting(_) => None,
            Place::InThread(word) if self.0.threads == Threads::Many => {
                // SAFETY: the word's thread is alive, or it would have released the context under this lock.
                let context = unsafe { AtomicPtr::from_ptr(word as *mut *mut Context) }.swap(null_mut(), AcqRel);
                Some((!context.is_null()).then_some(context).ok_or(InUse)?)
            }
            Place::InThread(_) => return Err(InUse),
        };
        match std::mem::replace(&mut *place, Place::InThread(thread_pointer::address())) {
            Place::Resting(context) => Ok(Box::into_raw(context)),
            Place::InThread(_) => context.ok_or(InUse),
        }
    }

    /// Copies the state groups that `mask` names, as `glXCopyContext` does. `self` must not be current.
    pub fn copy_state_from(&self, source: &ContextHandle, mask: u32) -> Result<(), InUse> {
        let saved = if source.is_current_here() {
            run(|context| Some(SavedAttributes::of(&mut context.drawer, mask))).ok_or(InUse)?
        } else {
            source.while_resting(|context| SavedAttributes::of(&mut context.drawer, mask))?
        };
        self.while_resting(|context| float_mode::with_default(|| saved.restore(&mut context.drawer)))
    }

    fn while_resting<R>(&self, work: impl FnOnce(&mut Context) -> R) -> Result<R, InUse> {
        match &mut *self.0.place.lock() {
            Place::Resting(context) => Ok(work(context)),
            Place::InThread(_) => Err(InUse),
        }
    }
}

impl Place {
    fn is_this_thread(&self) -> bool {
        matches!(*self, Self::InThread(word) if word == thread_pointer::address())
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

fn is_within_call() -> bool {
    thread_pointer::get().is_null() && handle().is_some_and(|handle| handle.0.place.lock().is_this_thread())
}

/// Completes the context's drawing and lets it go. From now on this thread's calls do nothing.
pub fn release() {
    release_after(|context| context.drawer.flush());
}

fn release_after(last_work: fn(&mut Context)) {
    HAS_CHOSEN.set(true);
    let Some(handle) = handle().filter(|_| !is_within_call()) else { return };
    // A thread that takes a context over waits for this. Any other is refused at once, and may hold Xlib's lock.
    let held = (handle.0.threads == Threads::Many).then(|| handle.0.place.lock());
    HOME.with(|home| home.set(None));
    if !thread_pointer::get().is_null() {
        // SAFETY: the pointer is the box that `claim` gave up, and no call is using it.
        let mut context = unsafe { Box::from_raw(thread_pointer::get()) };
        thread_pointer::set(null_mut());
        float_mode::with_default(|| shielded(&mut context, last_work));
        *held.unwrap_or_else(|| handle.0.place.lock()) = Place::Resting(context);
    }
}

/// Completes the drawing of this thread's context, if it has one, so that its surfaces can be read or swapped.
pub fn complete_drawing() {
    if handle().is_some() {
        run(|context| context.drawer.complete_drawing());
    }
}

/// A fault of ours must not end the host.
#[inline(always)]
pub(super) fn shielded<R: Default>(context: &mut Context, work: impl FnOnce(&mut Context) -> R) -> R {
    catch_unwind(AssertUnwindSafe(|| work(context))).unwrap_or_else(|_| {
        context.recover();
        R::default()
    })
}

/// One copy for all entry points, which would otherwise make up a tenth of the library.
#[inline(never)]
pub(super) fn enter(work: &mut dyn FnMut(&mut Context)) {
    float_mode::with_default(|| lend(|context| shielded(context, work)));
    crate::fault::run_postponed();
}

/// Runs at once, even while a display list is compiled. With no context, or within another call, the result is zero.
#[inline(always)]
pub fn run<R: Default>(work: impl FnOnce(&mut Context) -> R) -> R {
    let (mut work, mut result) = (Some(work), None);
    enter(&mut |context| result = work.take().map(|work| work(context)));
    result.unwrap_or_default()
}

/// Runs `work`, which must not unwind, on this thread's context if there is one.
#[inline(always)]
pub(super) fn lend(work: impl FnOnce(&mut Context)) {
    let mut context = thread_pointer::get();
    if context.is_null() {
        context = find_context();
    }
    // SAFETY: only this thread's word has the pointer, and it is empty while the reference lives.
    if let Some(lent) = unsafe { context.as_mut() } {
        thread_pointer::set(null_mut());
        work(lent);
        thread_pointer::set(context);
    }
}

/// For the calls that must be quickest, whose `work` makes no other call. False unless the thread holds a context.
#[inline(always)]
pub(super) fn quickly(work: impl FnOnce(&mut Context) -> bool) -> bool {
    // SAFETY: only this thread's word has the pointer, and `work` does not come back here.
    unsafe { thread_pointer::get().as_mut() }.is_some_and(work)
}

/// Whether the thread has a context, which is now in its word.
#[inline(always)]
pub(super) fn is_at_hand() -> bool {
    !thread_pointer::get().is_null() || !find_context().is_null()
}

/// Takes back a context that another thread has taken over. A thread that never chose a context gets one of its own,
/// so that matrix code runs with no window.
#[cold]
#[inline(never)]
fn find_context() -> *mut Context {
    if let Some(context) = handle().and_then(|handle| handle.claim().ok()) {
        thread_pointer::set(context);
    } else if !HAS_CHOSEN.get() {
        let surface = Surface::new(SurfaceFormat { double_buffered: false, ..SurfaceFormat::FULL }, 640, 480);
        let own = ContextHandle::new(None, Threads::One);
        if own.is_some_and(|own| own.make_current(surface.clone(), surface).is_ok()) {
            run(|context| {
                context.drawer.observed_as.inspect(|&id| notify(|observer| observer.context_was_missing(id)))
            });
        }
    }
    thread_pointer::get()
}

/// False if the system refuses.
fn release_when_thread_ends() -> bool {
    extern "C" fn on_thread_end(_: *mut libc::c_void) {
        // The window may be gone by now, so nothing more is shown in it.
        let goes_on = handle().is_some_and(|handle| handle.0.threads == Threads::Many);
        release_after(if goes_on {
            |context| context.drawer.complete_drawing()
        } else {
            |context| context.drawer.forget_surfaces()
        });
    }
    static KEY: Lazy<Option<libc::pthread_key_t>> = Lazy::new(|| {
        let mut key = 0;
        // SAFETY: the destructor's code is never unloaded.
        (unsafe { libc::pthread_key_create(&mut key, Some(on_thread_end)) } == 0).then_some(key)
    });
    // SAFETY: the value only has to be non-null for the destructor to run.
    KEY.is_some_and(|key| unsafe { libc::pthread_setspecific(key, std::ptr::dangling()) } == 0)
}
