//! GLU's entry points. A null object or array makes a call do nothing.

mod matrix;
mod quadric;
mod strings;

/// A callback of any signature, as C passes it.
pub type _GLUfuncptr = Option<unsafe extern "C" fn()>;

/// Calls a `_GLUfuncptr` with the signature that the arguments give it. True if it was set.
macro_rules! call_back {
    ($function:expr $(, $argument:expr => $type:ty)*) => {
        $function.is_some_and(|function| {
            // SAFETY: the program registered a function of the signature that GLU specifies for this callback.
            unsafe { std::mem::transmute::<unsafe extern "C" fn(), unsafe extern "C" fn($($type),*)>(function)($($argument),*) };
            true
        })
    };
}
use call_back;

/// # Safety
/// `object` is null, or came from `Box::into_raw` and is not used again.
unsafe fn delete<T>(object: *mut T) {
    if !object.is_null() {
        drop(unsafe { Box::from_raw(object) });
    }
}
