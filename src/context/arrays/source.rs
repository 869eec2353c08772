//! Finds the bytes of the arrays that a draw reads, in the program's memory or in buffer objects.

use super::reader::{Reader, bytes_of_kind};
use super::{ARRAYS, Array};
use crate::context::buffers::Storage;
use crate::context::{ClientMemory, Context, Outcome};
use crate::math::simd::bits_in;
use crate::pipeline::{COLOR, NORMAL, SECONDARY_COLOR};
use std::ops::RangeInclusive;

/// For each array, its reader if it is enabled.
pub type Readers<'a> = [Option<Reader<'a>>; ARRAYS];

/// The arrays of a draw.
pub trait Source {
    /// Readers for the `wanted` arrays among those that are enabled. `None` if an element lies outside its array.
    fn readers(&self, wanted: u32, elements: RangeInclusive<u32>) -> Option<Readers<'_>>;
}

impl Source for Readers<'_> {
    fn readers(&self, _: u32, _: RangeInclusive<u32>) -> Option<Readers<'_>> {
        Some(*self)
    }
}

/// One of the program's arrays, ready to be read.
pub(super) struct Opened {
    number: usize,
    storage: Storage,
    address: usize,
    /// With no bytes yet.
    form: Reader<'static>,
}

impl Opened {
    /// `None` if an element lies outside the array.
    #[inline]
    pub fn reader(&self, elements: &RangeInclusive<u32>) -> Option<Reader<'_>> {
        let (first, form) = (*elements.start(), self.form);
        let len = (elements.end() - first) as usize * form.stride + form.size * bytes_of_kind(form.kind);
        Some(Reader {
            bytes: self.storage.read(self.address.checked_add(first as usize * form.stride)?, len)?,
            first,
            ..form
        })
    }
}

impl Source for Vec<Opened> {
    fn readers(&self, wanted: u32, elements: RangeInclusive<u32>) -> Option<Readers<'_>> {
        let mut readers = [None; ARRAYS];
        for array in self.iter().filter(|array| wanted >> array.number & 1 != 0) {
            readers[array.number] = Some(array.reader(&elements)?);
        }
        Some(readers)
    }
}

impl Context {
    /// `None` for an array that is enabled and was never given.
    #[inline]
    pub(super) fn open_array(&self, memory: &'static dyn ClientMemory, number: usize) -> Outcome<Option<Opened>> {
        let Array { size, kind, stride, address, ref buffer } = self.arrays.arrays[number];
        let stride = if stride == 0 { size * bytes_of_kind(kind) } else { stride };
        let form = Reader {
            bytes: &[],
            first: 0,
            stride,
            size,
            kind,
            is_normalized: matches!(number, COLOR | NORMAL | SECONDARY_COLOR),
        };
        Ok(Some(Opened { number, storage: Storage::of(buffer, memory)?, address, form })
            .filter(|_| address != 0 || buffer.is_some()))
    }

    pub(super) fn enabled_arrays(&self, memory: &'static dyn ClientMemory) -> Outcome<Vec<Opened>> {
        bits_in(self.arrays.enabled).filter_map(|number| self.open_array(memory, number).transpose()).collect()
    }
}
