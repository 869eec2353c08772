//! What the window layer asks of the host process.
#![allow(unsafe_code)]

use std::ffi::CString;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::time::{Duration, Instant};

/// Ends the program as if it had called `exit`. Its handlers may call the library, so no lock may be held.
pub fn exit(status: i32) -> ! {
    // SAFETY: unlike `std::process::exit`, this may be called again from an exit handler.
    unsafe { libc::exit(status) }
}

/// Handlers run in the reverse order of their registration.
pub fn at_exit(handler: extern "C" fn()) {
    // SAFETY: the library is never unloaded.
    unsafe { libc::atexit(handler) };
}

pub fn check_writable(path: &Path) -> std::io::Result<()> {
    let path = CString::new(path.as_os_str().as_bytes())?;
    // SAFETY: the name ends in a zero.
    if unsafe { libc::access(path.as_ptr(), libc::W_OK) } == 0 { Ok(()) } else { Err(std::io::Error::last_os_error()) }
}

/// Turns a closed pipe and a limit on file size into errors of `write`, without touching the host's handlers.
pub fn without_write_signals<T>(write: impl FnOnce() -> std::io::Result<T>) -> std::io::Result<T> {
    // SAFETY: the sets are initialised before they are read, and only this thread's mask changes.
    unsafe {
        let (mut signals, mut before) = (std::mem::zeroed(), std::mem::zeroed());
        libc::sigemptyset(&mut signals);
        libc::sigaddset(&mut signals, libc::SIGPIPE);
        libc::sigaddset(&mut signals, libc::SIGXFSZ);
        libc::pthread_sigmask(libc::SIG_BLOCK, &signals, &mut before);
        let outcome = write();
        while outcome.is_err() && libc::sigtimedwait(&signals, std::ptr::null_mut(), &std::mem::zeroed()) > 0 {}
        libc::pthread_sigmask(libc::SIG_SETMASK, &before, std::ptr::null_mut());
        outcome
    }
}

pub fn this_thread() -> libc::pthread_t {
    // SAFETY: it cannot fail.
    unsafe { libc::pthread_self() }
}

/// Whether the program has threads besides this one and the renderer's.
///
/// They are counted, since a name tells nothing: a new thread bears its parent's until it first runs.
pub fn has_other_threads() -> bool {
    let threads = std::fs::read_dir("/proc/self/task").into_iter().flatten().flatten();
    threads.filter(|thread| is_alive(&thread.path())).count() > 1 + crate::pipeline::worker_count()
}

/// The kernel still lists a thread for a moment after it has been joined, and the main thread until the process ends.
fn is_alive(thread: &Path) -> bool {
    const EXITING: u32 = 4;
    let status = std::fs::read(thread.join("stat")).unwrap_or_default();
    let after_name = status.rsplit(|&byte| byte == b')').next().unwrap_or_default();
    let flags =
        String::from_utf8_lossy(after_name).split_whitespace().nth(6).and_then(|flags| flags.parse::<u32>().ok());
    flags.is_some_and(|flags| flags & EXITING == 0)
}

/// What the calling thread has done since it began.
pub struct ThreadUsage {
    pub thread: libc::pthread_t,
    pub running: Duration,
    /// Ready to run, but without a core. Zero if the kernel does not tell.
    pub queued: Duration,
    /// How often it has given up its core to wait.
    pub waits: libc::c_long,
    pub disk_reads: libc::c_long,
    switches: libc::c_long,
}

impl ThreadUsage {
    /// With the moment for which it holds. The usage `before` spares reading a file if the thread has kept its core.
    pub fn now(before: Option<&Self>) -> (Self, Instant) {
        // If the thread loses its core in between, the numbers do not fit the moment.
        let mut usage = Self::counts();
        let mut time = Instant::now();
        for _ in 0..4 {
            let known = before.filter(|before| (before.thread, before.switches) == (usage.thread, usage.switches));
            let queued = known.map_or_else(|| Self::time_in_queue().unwrap_or_default(), |before| before.queued);
            time = Instant::now();
            let switches = usage.switches;
            usage = Self { queued, ..Self::counts() };
            if usage.switches == switches {
                break;
            }
        }
        (usage, time)
    }

    fn counts() -> Self {
        // SAFETY: the calls fill the records, for which zero is a valid value.
        let (usage, time) = unsafe {
            let (mut usage, mut time): (libc::rusage, libc::timespec) = std::mem::zeroed();
            libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time);
            libc::getrusage(libc::RUSAGE_THREAD, &mut usage);
            (usage, time)
        };
        Self {
            thread: this_thread(),
            running: Duration::new(time.tv_sec as u64, time.tv_nsec as u32),
            queued: Duration::ZERO,
            waits: usage.ru_nvcsw,
            disk_reads: usage.ru_inblock + usage.ru_majflt,
            switches: usage.ru_nvcsw + usage.ru_nivcsw,
        }
    }

    fn time_in_queue() -> Option<Duration> {
        let numbers = std::fs::read_to_string("/proc/thread-self/schedstat").ok()?;
        numbers.split(' ').nth(1)?.parse().ok().map(Duration::from_nanos)
    }
}
