//! Keeps a fault of ours from ending the host, and the program's callbacks from running in the midst of our work.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::mem::ManuallyDrop;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Once;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

type Callback = Box<dyn FnOnce()>;

// No destructor: a program's exit handlers may still call us.
thread_local! {
    static NESTING: Cell<usize> = const { Cell::new(0) };
    static POSTPONED: ManuallyDrop<RefCell<VecDeque<Callback>>> = const { ManuallyDrop::new(RefCell::new(VecDeque::new())) };
}

/// In all threads. It spares each GL call a look at its thread's storage.
static POSTPONED_COUNT: AtomicUsize = AtomicUsize::new(0);

/// Runs `work`, and gives `None` if it panics. What it has postponed runs afterwards, so the caller holds no lock.
///
/// `work` must not run the program's code: Rust aborts when it catches a C++ exception. So an entry point with
/// callbacks contains the steps between them.
#[inline]
pub fn contained<R>(work: impl FnOnce() -> R) -> Option<R> {
    name_first_panic();
    NESTING.set(NESTING.get() + 1);
    let result = catch_unwind(AssertUnwindSafe(work)).ok();
    NESTING.set(NESTING.get() - 1);
    run_postponed();
    result
}

/// Has the program's code run once the present call is complete. Then it may call us, throw or jump away.
pub fn postpone(callback: impl FnOnce() + 'static) {
    POSTPONED.with(|queue| queue.borrow_mut().push_back(Box::new(callback)));
    POSTPONED_COUNT.fetch_add(1, Relaxed);
}

/// Does nothing within [`contained`].
#[inline(always)]
pub fn run_postponed() {
    #[cold]
    #[inline(never)]
    fn run_all() {
        while NESTING.get() == 0
            && let Some(callback) = POSTPONED.with(|queue| queue.borrow_mut().pop_front())
        {
            POSTPONED_COUNT.fetch_sub(1, Relaxed);
            callback();
        }
    }
    if POSTPONED_COUNT.load(Relaxed) != 0 {
        run_all();
    }
}

/// Rust's own hook would speak in no one's name, and again in every frame.
pub fn name_first_panic() {
    static HOOKED: Once = Once::new();
    static NAMED: Once = Once::new();
    HOOKED.call_once(|| {
        std::panic::set_hook(Box::new(|panic| {
            NAMED.call_once(|| crate::say!("please report this fault of ours: {panic}"));
        }));
    });
}
