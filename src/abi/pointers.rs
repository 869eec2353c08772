//! A program's pointers, each in a type that states what C has promised of it. All may be null.
//!
//! They are passed as plain pointers are. Safe Rust cannot make one that breaks its promise, so an export that takes
//! only these needs no `unsafe`. The build script spells them as pointers in the headers.

use super::memory::{read_array, store};
use std::ffi::{CStr, c_char};

/// A string that ends in a zero, and stays as it is during the call.
#[repr(transparent)]
#[derive(Clone, Copy)]
pub struct Text<T = c_char>(*const T);

impl<T> Text<T> {
    pub(super) fn is_null(&self) -> bool {
        self.0.is_null()
    }

    /// Null is the same as empty.
    pub(super) fn get(&self) -> &CStr {
        // SAFETY: the type's promise.
        if self.is_null() { c"" } else { unsafe { CStr::from_ptr(self.0.cast()) } }
    }
}

/// `N` elements to read.
#[repr(transparent)]
#[derive(Clone, Copy)]
pub struct Array<T, const N: usize>(*const T);

/// The same, where the C declaration lacks its `const`.
pub type ArrayMut<T, const N: usize> = Array<T, N>;

impl<T: Copy, const N: usize> Array<T, N> {
    /// # Safety
    /// `pointer` is null, or points to `N` elements for as long as the result is used.
    pub unsafe fn new(pointer: *const T) -> Self {
        Self(pointer)
    }

    pub(super) fn read(self) -> Option<[T; N]> {
        // SAFETY: the type's promise.
        unsafe { read_array(self.0) }
    }
}

/// Room for one result.
#[repr(transparent)]
#[derive(Clone, Copy)]
pub struct Out<T>(*mut T);

impl<T> Out<T> {
    /// # Safety
    /// `pointer` is null, or writable for as long as the result is used.
    pub unsafe fn new(pointer: *mut T) -> Self {
        Self(pointer)
    }

    pub(super) fn is_null(&self) -> bool {
        self.0.is_null()
    }

    /// `None` leaves the place as it was.
    pub(super) fn set(self, value: impl Into<Option<T>>) {
        // SAFETY: the type's promise.
        unsafe { store(self.0, value.into()) }
    }
}

/// An object that we made and the program has not deleted. One thread uses it at a time.
#[repr(transparent)]
pub struct Object<T>(*mut T);

impl<T> Clone for Object<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Object<T> {}

impl<T: Default> Object<T> {
    /// Null for lack of memory.
    pub(super) fn create() -> Self {
        Self(if crate::heap::has_room() { Box::into_raw(Box::default()) } else { std::ptr::null_mut() })
    }

    /// `work` must leave the object's callbacks for afterwards, since they may use or delete it.
    pub(super) fn with<R>(self, work: impl FnOnce(&mut T) -> R) -> Option<R> {
        // SAFETY: the object is live, and the reference ends before any of its callbacks runs.
        unsafe { self.0.as_mut() }.map(work)
    }

    /// # Safety
    /// No copy of the object's pointer is used again.
    pub(super) unsafe fn delete(self) {
        if !self.0.is_null() {
            // SAFETY: it came from `create`, and this is its last use.
            drop(unsafe { Box::from_raw(self.0) });
        }
    }
}
