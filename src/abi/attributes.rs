//! The lists of names and values that GLX, EGL and OSMesa take.

use crate::window::config::Attributes;
use std::ffi::c_int;

/// What a name means for the rest of its list.
pub enum Name {
    End,
    Valued,
    /// No value follows, and it counts as 1.
    Flag,
    /// It is kept for the error that it causes. A list with such a name often lacks its end, so no more is read.
    Unknown,
}

/// Null, or valid up to the name that ends a list in the call's own interface.
#[repr(transparent)]
#[derive(Clone, Copy)]
pub struct AttributeList<T = c_int>(*const T);

impl<T: Copy> AttributeList<T> {
    pub(super) fn read(self, to_int: fn(T) -> i32, meaning: impl Fn(i32) -> Name) -> Attributes {
        let (mut list, mut pairs) = (self.0, Vec::new());
        let mut next = || {
            // SAFETY: the loop stops at the list's end.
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
}

impl AttributeList {
    /// For a list of pairs that ends in a zero.
    pub(super) fn pairs(self) -> Attributes {
        self.read(|value| value, |name| if name == 0 { Name::End } else { Name::Valued })
    }
}
