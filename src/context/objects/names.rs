//! The names that programs know their objects by.

use crate::context::error::non_negative;
use crate::context::{GlError, Outcome};
use crate::heap;
use parking_lot::Mutex;
use std::collections::BTreeMap;
use std::sync::Arc;

/// A name is free, reserved, or an object's.
pub struct Names<T>(BTreeMap<u32, Option<T>>);

impl<T> Default for Names<T> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

/// More names than this at once is a mistake that would only exhaust the memory.
const MAX_NAMES_AT_ONCE: usize = 1 << 24;

impl<T: Clone> Names<T> {
    /// Reserves names in a row.
    pub fn reserve(&mut self, count: i32) -> Outcome<std::ops::Range<u32>> {
        // The map's nodes are at least half full.
        let bytes = non_negative(count)? * 2 * size_of::<(u32, Option<T>)>();
        GlError::OUT_OF_MEMORY.unless(count as usize <= MAX_NAMES_AT_ONCE && heap::has_room_for(bytes))?;
        let fits = |after: u32, before: u32| before - after > count as u32;
        let last = self.0.last_key_value().map_or(0, |(&name, _)| name);
        let taken = || self.0.keys().copied();
        let after = if fits(last, u32::MAX) {
            Some(last)
        } else {
            [0].into_iter().chain(taken()).zip(taken()).find(|&(a, b)| fits(a, b)).map(|gap| gap.0)
        };
        let first = after.ok_or(GlError::OUT_OF_MEMORY)? + 1;
        let names = first..first + count as u32;
        self.0.extend(names.clone().map(|name| (name, None)));
        Ok(names)
    }

    pub fn get(&self, name: u32) -> Option<T> {
        self.0.get(&name)?.clone()
    }

    pub fn is_taken(&self, name: u32) -> bool {
        self.0.contains_key(&name)
    }

    /// Whether there is an object, as a `GLboolean`.
    pub fn exists(&self, name: u32) -> Outcome<u8> {
        Ok(self.get(name).is_some().into())
    }

    pub fn get_or_create(&mut self, name: u32, create: impl FnOnce() -> T) -> Outcome<T> {
        GlError::OUT_OF_MEMORY.unless(heap::has_room() || self.get(name).is_some())?;
        Ok(self.0.entry(name).or_default().get_or_insert_with(create).clone())
    }

    pub fn set(&mut self, name: u32, object: T) {
        self.0.insert(name, Some(object));
    }

    pub fn remove(&mut self, name: u32) -> Option<T> {
        self.0.remove(&name)?
    }

    pub fn remove_all(&mut self, names: std::ops::RangeInclusive<u32>) {
        while let Some((&name, _)) = self.0.range(names.clone()).next() {
            self.0.remove(&name);
        }
    }
}

pub type Shared<T> = Arc<Mutex<T>>;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reserved_name_is_taken_but_is_no_object_yet() {
        let mut names = Names::<()>::default();
        assert_eq!(names.reserve(2), Ok(1..3));
        assert_eq!((names.is_taken(2), names.exists(2)), (true, Ok(0)));
    }

    #[test]
    fn once_the_last_name_is_taken_new_ones_come_from_a_gap() {
        let mut names = Names::default();
        [2, u32::MAX].into_iter().for_each(|name| names.set(name, ()));
        assert_eq!(names.reserve(3), Ok(3..6));
    }
}
