//! The names that programs know their objects by.

use crate::context::error::non_negative;
use crate::context::{GlError, Outcome};
use crate::heap;
use parking_lot::Mutex;
use std::collections::BTreeMap;
use std::sync::Arc;

/// A name is free, reserved, or an object's.
pub struct Names<T> {
    objects: BTreeMap<u32, Option<T>>,
    labels: BTreeMap<u32, Box<[u8]>>,
}

impl<T> Default for Names<T> {
    fn default() -> Self {
        Self { objects: BTreeMap::new(), labels: BTreeMap::new() }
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
        let last = self.objects.last_key_value().map_or(0, |(&name, _)| name);
        let taken = || self.objects.keys().copied();
        let after = if fits(last, u32::MAX) {
            Some(last)
        } else {
            [0].into_iter().chain(taken()).zip(taken()).find(|&(a, b)| fits(a, b)).map(|gap| gap.0)
        };
        let first = after.ok_or(GlError::OUT_OF_MEMORY)? + 1;
        let names = first..first + count as u32;
        self.objects.extend(names.clone().map(|name| (name, None)));
        Ok(names)
    }

    pub fn get(&self, name: u32) -> Option<T> {
        self.objects.get(&name)?.clone()
    }

    pub fn is_taken(&self, name: u32) -> bool {
        self.objects.contains_key(&name)
    }

    /// Whether there is an object, as a `GLboolean`.
    pub fn exists(&self, name: u32) -> Outcome<u8> {
        Ok(self.get(name).is_some().into())
    }

    pub fn get_or_create(&mut self, name: u32, create: impl FnOnce() -> T) -> Outcome<T> {
        GlError::OUT_OF_MEMORY.unless(heap::has_room() || self.get(name).is_some())?;
        Ok(self.objects.entry(name).or_default().get_or_insert_with(create).clone())
    }

    pub fn set(&mut self, name: u32, object: T) {
        self.objects.insert(name, Some(object));
    }

    pub fn remove(&mut self, name: u32) -> Option<T> {
        self.labels.remove(&name);
        self.objects.remove(&name)?
    }

    pub fn remove_all(&mut self, names: std::ops::RangeInclusive<u32>) {
        while let Some((&name, _)) = self.objects.range(names.clone()).next() {
            self.remove(name);
        }
    }
}

/// Counting the zero at its end.
pub const MAX_LABEL_LENGTH: usize = 256;
const NO_OBJECT: GlError = GlError::value("no object of this kind has the name");

/// The labels of any kind of object. One that has none has the empty one.
pub trait Labelled {
    fn label(&self, name: u32) -> Outcome<&[u8]>;
    fn set_label(&mut self, name: u32, label: &[u8]) -> Outcome;
}

impl<T: Clone> Labelled for Names<T> {
    fn label(&self, name: u32) -> Outcome<&[u8]> {
        self.get(name).ok_or(NO_OBJECT)?;
        Ok(self.labels.get(&name).map_or(&[], |label| label))
    }

    fn set_label(&mut self, name: u32, label: &[u8]) -> Outcome {
        self.get(name).ok_or(NO_OBJECT)?;
        GlError::OUT_OF_MEMORY.unless(heap::has_room())?;
        self.labels.insert(name, label.into());
        Ok(())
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
