//! C functions as callbacks. They may unwind: C++ programs leave `glutMainLoop` by an exception.

use crate::glut::report::MessageHandler;
use crate::glut::state::Callback;
use std::ffi::{CString, c_char, c_int, c_uchar, c_void};
use std::sync::Arc;

pub trait Function: Copy + Send + Sync + 'static {
    /// `data` follows the numbers, for a function that takes it.
    fn call(self, numbers: &[i32], data: usize);
}

macro_rules! functions_of {
    ($($index:literal: $kind:ty),*) => {
        impl Function for extern "C-unwind" fn($($kind),*) {
            fn call(self, _numbers: &[i32], _: usize) {
                self($(_numbers[$index] as $kind),*);
            }
        }

        impl Function for extern "C-unwind" fn($($kind,)* *mut c_void) {
            fn call(self, _numbers: &[i32], data: usize) {
                self($(_numbers[$index] as $kind,)* data as *mut c_void);
            }
        }
    };
}

functions_of!();
functions_of!(0: c_int);
functions_of!(0: c_int, 1: c_int);
functions_of!(0: c_int, 1: c_int, 2: c_int);
functions_of!(0: c_uchar, 1: c_int, 2: c_int);
functions_of!(0: c_int, 1: c_int, 2: c_int, 3: c_int);
functions_of!(0: c_int, 1: c_int, 2: c_int, 3: c_int, 4: c_int);

pub fn plain(function: Option<impl Function>) -> Option<Callback> {
    with_data(function, std::ptr::null_mut())
}

pub fn with_data(function: Option<impl Function>, data: *mut c_void) -> Option<Callback> {
    let (function, data) = (function?, data as usize);
    Some(Arc::new(move |numbers| function.call(numbers, data)))
}

/// C passes a `va_list` as a pointer.
#[allow(non_camel_case_types)]
pub type va_list = *mut c_void;

/// `print` gets a format that converts nothing, and so a list of arguments that is never read.
pub fn printer(print: impl Fn(*const c_char, va_list) + Send + Sync + 'static) -> MessageHandler {
    Arc::new(move |message| {
        let format = CString::new(message.replace('%', "%%")).unwrap_or_default();
        print(format.as_ptr(), [0usize; 4].as_mut_ptr().cast());
    })
}
