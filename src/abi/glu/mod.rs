//! GLU's entry points. A null object or array makes a call do nothing.

pub mod image;
pub mod matrix;
pub mod nurbs;
pub mod quadric;
mod strings;
pub mod tess;

use crate::glu::ErrorCode;
use crate::glu::enums::GLU_OUT_OF_MEMORY;

/// Runs work that calls nothing of the program's. A fault of ours counts as a lack of memory.
fn attempt<T>(work: impl FnOnce() -> Result<T, ErrorCode>) -> Result<T, ErrorCode> {
    crate::fault::contained(work).unwrap_or(Err(GLU_OUT_OF_MEMORY))
}

/// A callback of any signature, as C passes it.
pub type _GLUfuncptr = Option<unsafe extern "C" fn()>;

/// Calls a `_GLUfuncptr` with the signature that the arguments give it. True if it was set.
macro_rules! call_back {
    ($function:expr $(, $argument:expr => $type:ty)*) => {
        $function.is_some_and(|function| {
            // SAFETY: the program registered a function of the signature that GLU specifies for this callback.
            unsafe { std::mem::transmute::<*const (), unsafe extern "C-unwind" fn($($type),*)>(function as _)($($argument),*) };
            true
        })
    };
}
use call_back;

/// A callback in its two forms. The one that also takes the program's data has precedence.
#[derive(Clone, Copy, Default)]
struct GluCallback {
    plain: _GLUfuncptr,
    with_data: _GLUfuncptr,
}

impl GluCallback {
    fn set(&mut self, takes_data: bool, function: _GLUfuncptr) {
        *(if takes_data { &mut self.with_data } else { &mut self.plain }) = function;
    }

    fn is_set(&self) -> bool {
        self.plain.is_some() || self.with_data.is_some()
    }
}

/// Calls a [`GluCallback`], if it is set.
macro_rules! notify {
    ($callback:expr, $data:expr $(, $argument:expr => $type:ty)*) => {
        let _ = call_back!($callback.with_data $(, $argument => $type)*, $data => usize)
            || call_back!($callback.plain $(, $argument => $type)*);
    };
}
use notify;
