//! The worker threads, shared by all contexts.
//!
//! Workers only ever help: whoever waits for work also does it. So nothing hangs when no thread can be started, or
//! in the child of a `fork`, where they are gone.
#![allow(unsafe_code)]

use crate::math::{float_mode, simd};
use once_cell::sync::Lazy;
use parking_lot::{Mutex, RwLock};
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::Ordering::{Acquire, Release, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicUsize};
use std::sync::{Arc, Once, Weak};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

const MAX_THREADS: usize = 256;
/// Beyond this the calling thread cannot keep more workers busy.
const MAX_THREADS_BY_DEFAULT: usize = 16;
/// Longer than the gap between two batches or two quick frames, and far shorter than a frame at 60 Hz.
const SPIN_TIME: Duration = Duration::from_micros(250);
const LONGEST_WAIT_AT_EXIT: Duration = Duration::from_millis(500);
/// Unoptimised, one kernel has a frame of a megabyte.
const WORKER_STACK_BYTES: usize = if cfg!(debug_assertions) { 16 << 20 } else { 512 << 10 };

/// Something that any thread can help with.
pub trait Work: Send + Sync {
    /// Does one job. False if none is ready.
    fn step(&self) -> bool;
}

#[derive(Default)]
struct Pool {
    offers: Mutex<Vec<Weak<dyn Work>>>,
    /// Counts announcements, so that a worker about to sleep sees that it missed one.
    epoch: AtomicUsize,
    sleepers: AtomicUsize,
    threads: Mutex<Vec<JoinHandle<()>>>,
    is_closing: AtomicBool,
}

/// Null until there has been enough work, and again in the child of a `fork`.
static POOL: AtomicPtr<Pool> = AtomicPtr::new(std::ptr::null_mut());
static BUSY_WORKERS: AtomicUsize = AtomicUsize::new(0);
static FORKING: AtomicBool = AtomicBool::new(false);

thread_local!(static LAST_CONTACT: Cell<Option<Instant>> = const { Cell::new(None) });

static REQUESTED_THREADS: Lazy<Option<usize>> = Lazy::new(|| {
    let parse = |text: &str| match text {
        "auto" => Some(None),
        _ => text.parse().ok().filter(|count| (1..=MAX_THREADS).contains(count)).map(Some),
    };
    crate::settings::parsed("FERROGL_THREADS", &format!("a count from 1 to {MAX_THREADS}"), parse).flatten()
});

/// Respects affinity and cgroup limits.
static CORES: Lazy<usize> = Lazy::new(|| std::thread::available_parallelism().map_or(1, usize::from));

/// Reads the variables that steer the pipeline, so that a wrong value is reported before any work is done.
pub fn check_settings() {
    simd::level();
    Lazy::force(&REQUESTED_THREADS);
}

/// The calling thread included.
pub fn thread_count() -> usize {
    REQUESTED_THREADS.unwrap_or_else(|| MAX_THREADS_BY_DEFAULT.min(*CORES))
}

/// How many of them work at once. More than there are cores would only get in each other's way.
pub fn active_count() -> usize {
    thread_count().min(*CORES)
}

impl Pool {
    fn awake(&self) -> usize {
        (thread_count() - 1).saturating_sub(self.sleepers.load(SeqCst))
    }

    fn sleep_if(&self, condition: impl FnOnce() -> bool) {
        self.sleepers.fetch_add(1, SeqCst);
        if condition() {
            std::thread::park();
        }
        self.sleepers.fetch_sub(1, SeqCst);
    }
}

fn running() -> Option<&'static Pool> {
    // SAFETY: a pool is never freed.
    unsafe { POOL.load(Acquire).as_ref() }
}

/// The threads that have been started, whether or not they have run yet.
pub fn worker_count() -> usize {
    running().map_or(0, |pool| pool.threads.lock().len())
}

/// Lets the workers help with `work` for as long as it lives, and starts them if need be.
pub fn offer(work: Weak<dyn Work>) {
    if thread_count() == 1 {
        return;
    }
    let pool = running().unwrap_or_else(start);
    let mut offers = pool.offers.lock();
    if !offers.iter().any(|offer| offer.ptr_eq(&work)) {
        offers.retain(|offer| offer.strong_count() > 0);
        offers.push(work);
    }
    drop(offers);
    announce();
}

/// Tells the workers that offered work has new jobs.
pub fn announce() {
    if let Some(pool) = running() {
        let (epoch, awake) = (pool.epoch.fetch_add(1, SeqCst), pool.awake());
        if awake + 1 < active_count() {
            let workers = pool.threads.lock();
            // With more threads than cores, they take turns.
            let count = if thread_count() == active_count() { workers.len() } else { active_count() - 1 - awake };
            let in_turn = workers.iter().cycle().skip(epoch % workers.len().max(1));
            in_turn.take(count).for_each(|worker| worker.thread().unpark());
        }
        LAST_CONTACT.set(Some(Instant::now()));
    }
}

/// When this thread last gave the workers jobs or waited for them.
pub fn last_contact() -> Option<Instant> {
    LAST_CONTACT.get()
}

/// Helps with `work` until `is_done`.
pub fn help_until(work: &dyn Work, is_done: impl Fn() -> bool) {
    let mut idle_since = None;
    while !is_done() {
        if work.step() {
            idle_since = None;
        } else if idle_since.get_or_insert_with(Instant::now).elapsed() < 8 * SPIN_TIME {
            relax();
        } else {
            std::thread::sleep(SPIN_TIME);
        }
    }
    LAST_CONTACT.set(Some(Instant::now()));
}

/// Visits the items on this thread, and on the workers if they are running already.
pub fn for_each<T>(items: impl Iterator<Item = T> + Send, visit: impl Fn(T) + Sync) {
    type Step<'a> = &'a (dyn Fn() -> bool + Sync);
    struct Loan(RwLock<Option<Step<'static>>>);
    impl Work for Loan {
        fn step(&self) -> bool {
            self.0.try_read().is_some_and(|step| step.is_some_and(|step| step()))
        }
    }
    struct Recall(Arc<Loan>);
    impl Drop for Recall {
        fn drop(&mut self) {
            loop {
                match self.0.0.try_write() {
                    Some(mut step) => break *step = None,
                    None => relax(),
                }
            }
        }
    }

    if running().is_none() {
        return items.for_each(visit);
    }
    let items = Mutex::new(items);
    let step = || {
        let item = items.lock().next();
        item.map(&visit).is_some()
    };
    // SAFETY: workers call `step` only under the read lock, and `Recall` takes it away before this function ends.
    let lent = unsafe { std::mem::transmute::<Step<'_>, Step<'static>>(&step) };
    let recall = Recall(Arc::new(Loan(RwLock::new(Some(lent)))));
    offer(Arc::downgrade(&recall.0) as Weak<dyn Work>);
    while step() {}
}

/// A short wait that gives the core to any other thread that wants it.
fn relax() {
    (0..16).for_each(|_| std::hint::spin_loop());
    std::thread::yield_now();
}

fn start() -> &'static Pool {
    let pool: &'static Pool = Box::leak(Box::default());
    if POOL.compare_exchange(std::ptr::null_mut(), std::ptr::from_ref(pool).cast_mut(), SeqCst, SeqCst).is_err() {
        return running().unwrap_or(pool);
    }
    static FORK_HANDLERS: Once = Once::new();
    // SAFETY: the handlers' code is never unloaded.
    FORK_HANDLERS.call_once(|| unsafe {
        libc::pthread_atfork(Some(before_fork), Some(after_fork_in_parent), Some(after_fork_in_child));
    });
    let mut threads = pool.threads.lock();
    with_signals_blocked(|| {
        for _ in 1..thread_count() {
            let builder = std::thread::Builder::new().name("ferrogl".to_owned()).stack_size(WORKER_STACK_BYTES);
            threads.extend(builder.spawn(|| work_until_closed(pool)));
        }
    });
    if !threads.is_empty() {
        simd::allow_write_prefetches();
    }
    pool
}

/// New threads inherit the mask, so none of the host's signals is ever delivered to a worker.
fn with_signals_blocked(work: impl FnOnce()) {
    // SAFETY: the sets are plain data, and the old mask is put back.
    unsafe {
        let (mut all, mut old) = (std::mem::zeroed(), std::mem::zeroed());
        libc::sigfillset(&mut all);
        libc::pthread_sigmask(libc::SIG_SETMASK, &all, &mut old);
        work();
        libc::pthread_sigmask(libc::SIG_SETMASK, &old, std::ptr::null_mut());
    }
}

fn work_until_closed(pool: &Pool) {
    let _mode = float_mode::Guard::enter();

    loop {
        let epoch = pool.epoch.load(SeqCst);
        if pool.is_closing.load(SeqCst) {
            return;
        }
        if pool.awake() >= active_count() {
            pool.sleep_if(|| true);
            continue;
        }
        while step_any(pool) {}
        let idle_since = Instant::now();
        while pool.epoch.load(Acquire) == epoch {
            if idle_since.elapsed() < SPIN_TIME { relax() } else { pool.sleep_if(|| pool.epoch.load(SeqCst) == epoch) }
        }
    }
}

/// One job from each offer. A worker holds locks and jobs only in here, which `fork` waits out.
fn step_any(pool: &Pool) -> bool {
    BUSY_WORKERS.fetch_add(1, SeqCst);
    let mut found = FORKING.load(SeqCst);
    if found {
        BUSY_WORKERS.fetch_sub(1, SeqCst);
        std::thread::sleep(SPIN_TIME);
        return true;
    }
    for index in 0.. {
        let Some(offer) = pool.offers.lock().get(index).map(Weak::upgrade) else { break };
        // A worker must outlive a fault of ours, and be counted out.
        found |= offer.is_some_and(|work| catch_unwind(AssertUnwindSafe(|| work.step())).unwrap_or(true));
    }
    BUSY_WORKERS.fetch_sub(1, SeqCst);
    found
}

#[used]
#[unsafe(link_section = ".fini_array")]
static AT_EXIT: extern "C" fn() = close;

/// A leak checker would report the storage of a thread that outlives the program.
extern "C" fn close() {
    let Some(pool) = running() else { return };
    // `exit` may come from a signal handler that interrupted the holder of any lock, so no wait here is endless.
    let Some(workers) = pool.threads.try_lock().map(|mut threads| std::mem::take(&mut *threads)) else { return };
    pool.is_closing.store(true, SeqCst);
    pool.epoch.fetch_add(1, SeqCst);
    workers.iter().for_each(|worker| worker.thread().unpark());
    let start = Instant::now();
    for worker in workers {
        while !worker.is_finished() && start.elapsed() < LONGEST_WAIT_AT_EXIT {
            relax();
        }
        if worker.is_finished() {
            let _ = worker.join();
        }
    }
}

extern "C" fn before_fork() {
    FORKING.store(true, SeqCst);
    while BUSY_WORKERS.load(SeqCst) > 0 {
        relax();
    }
}

extern "C" fn after_fork_in_parent() {
    FORKING.store(false, SeqCst);
}

extern "C" fn after_fork_in_child() {
    POOL.store(std::ptr::null_mut(), Release);
    BUSY_WORKERS.store(0, SeqCst);
    FORKING.store(false, SeqCst);
}
