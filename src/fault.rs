//! Keeps a fault of ours from ending the host.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Once;

/// Runs `work`, and gives `None` if it panics.
///
/// `work` must not run the program's code: Rust aborts when it catches a C++ exception. So an entry point with
/// callbacks contains the steps between them.
#[inline(always)]
pub fn contained<R>(work: impl FnOnce() -> R) -> Option<R> {
    name_first_panic();
    catch_unwind(AssertUnwindSafe(work)).ok()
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
