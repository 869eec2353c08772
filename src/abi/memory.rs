//! The caller's memory, as the context sees it.

use crate::context::ClientMemory;

/// Turns the addresses that a program passed into slices.
#[derive(Clone, Copy)]
pub struct CallerMemory(());

impl CallerMemory {
    /// # Safety
    /// Every non-null address that reaches this value must be valid for the length that comes with it.
    pub unsafe fn get() -> &'static Self {
        &Self(())
    }
}

fn is_addressable(address: usize, len: usize) -> bool {
    address != 0 && isize::try_from(len).is_ok() && address.checked_add(len).is_some()
}

impl ClientMemory for CallerMemory {
    fn read(&self, address: usize, len: usize) -> Option<&[u8]> {
        // SAFETY: promised by the caller of `get`.
        is_addressable(address, len).then(|| unsafe { std::slice::from_raw_parts(address as *const u8, len) })
    }

    fn write(&self, address: usize, len: usize, fill: &mut dyn FnMut(&mut [u8])) {
        if is_addressable(address, len) {
            // SAFETY: promised by the caller of `get`.
            fill(unsafe { std::slice::from_raw_parts_mut(address as *mut u8, len) });
        }
    }
}

/// # Safety
/// `pointer` is null or points to `N` elements.
#[inline(always)]
pub unsafe fn read_array<T: Copy, const N: usize>(pointer: *const T) -> Option<[T; N]> {
    // SAFETY: the caller's promise.
    (!pointer.is_null()).then(|| unsafe { pointer.cast::<[T; N]>().read_unaligned() })
}

/// Empty for a null pointer or a negative count.
///
/// # Safety
/// `pointer` is null or points to `count` elements, which stay as they are for `'a`.
pub unsafe fn slice<'a, T>(pointer: *const T, count: i32) -> &'a [T] {
    // SAFETY: the caller's promise.
    if pointer.is_null() || count <= 0 { &[] } else { unsafe { std::slice::from_raw_parts(pointer, count as usize) } }
}

/// Does nothing for a null pointer.
///
/// # Safety
/// `pointer` is null or has room for all of `values`.
pub unsafe fn store<T>(pointer: *mut T, values: impl IntoIterator<Item = T>) {
    if !pointer.is_null() {
        for (index, value) in values.into_iter().enumerate() {
            // SAFETY: the caller's promise.
            unsafe { pointer.add(index).write_unaligned(value) };
        }
    }
}

/// A copy for the program to release with `free` or `XFree`, or null for no items.
pub fn allocated<T: Copy>(items: &[T]) -> *mut T {
    if items.is_empty() {
        return std::ptr::null_mut();
    }
    // SAFETY: the block is null or has room for the items.
    unsafe {
        let block = libc::malloc(size_of_val(items)).cast();
        store(block, items.iter().copied());
        block
    }
}
