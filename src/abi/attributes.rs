//! The lists of names and values that GLX, EGL and OSMesa take.

use crate::window::config::Attributes;

/// What a name means for the rest of its list.
pub enum Name {
    End,
    Valued,
    /// No value follows, and it counts as 1.
    Flag,
    /// It is kept for the error that it causes. A list with such a name often lacks its end, so no more is read.
    Unknown,
}

/// # Safety
/// `list` is null, or valid up to a name that ends it.
pub unsafe fn read<T: Copy>(mut list: *const T, to_int: fn(T) -> i32, meaning: impl Fn(i32) -> Name) -> Attributes {
    let mut pairs = Vec::new();
    let mut next = || {
        let value = unsafe { list.as_ref() }.map(|&value| to_int(value));
        list = list.wrapping_add(1);
        value
    };
    while let Some(name) = next() {
        match meaning(name) {
            Name::End => break,
            Name::Valued => pairs.push([name, next().unwrap_or(0)]),
            Name::Flag => pairs.push([name, 1]),
            Name::Unknown => return Attributes([pairs, vec![[name, 0]]].concat()),
        }
    }
    Attributes(pairs)
}

/// # Safety
/// `list` is null, or has a zero in the place of a name.
pub unsafe fn read_pairs(list: *const i32) -> Attributes {
    unsafe { read(list, |value| value, |name| if name == 0 { Name::End } else { Name::Valued }) }
}
