//! The lists of names and values that GLX, EGL and OSMesa take.

use crate::window::config::Attributes;

/// A name for which `is_flag` holds has no value after it, and counts as 1.
///
/// # Safety
/// `list` is null, or has `end` in the place of a name.
pub unsafe fn read<T: Copy>(
    mut list: *const T,
    end: i32,
    is_flag: fn(i32) -> bool,
    to_int: fn(T) -> i32,
) -> Attributes {
    let mut pairs = Vec::new();
    let mut next = || unsafe {
        let value = list.as_ref().map_or(end, |&value| to_int(value));
        list = list.wrapping_add(1);
        value
    };
    loop {
        match next() {
            name if name == end => return Attributes(pairs),
            name => pairs.push([name, if is_flag(name) { 1 } else { next() }]),
        }
    }
}

/// # Safety
/// As for [`read`].
pub unsafe fn read_pairs(list: *const i32, end: i32) -> Attributes {
    unsafe { read(list, end, |_| false, |value| value) }
}
