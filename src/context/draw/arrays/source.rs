//! Finds the bytes of the arrays that a draw reads, in the program's memory or in buffer objects.

use super::pointers::{ARRAYS, Array, VertexArrays};
use super::reader::{ArrayReader, bytes_of_kind};
use crate::context::objects::buffer::Storage;
use crate::context::{ClientMemory, Outcome};
use crate::math::simd::bits_in;
use crate::pipeline::{COLOR, NORMAL, SECONDARY_COLOR};
use std::ops::RangeInclusive;

/// For each array, its reader if it is enabled.
pub type ArrayReaders<'a> = [Option<ArrayReader<'a>>; ARRAYS];

/// The arrays of a draw.
pub trait ArraySource {
    /// Readers for the `wanted` arrays among those that are enabled. `None` if an element lies outside its array.
    fn readers(&self, wanted: u32, elements: RangeInclusive<u32>) -> Option<ArrayReaders<'_>>;
}

impl ArraySource for ArrayReaders<'_> {
    fn readers(&self, _: u32, _: RangeInclusive<u32>) -> Option<ArrayReaders<'_>> {
        Some(*self)
    }
}

/// One of the program's arrays, ready to be read.
pub struct OpenArray {
    number: usize,
    storage: Storage,
    address: usize,
    /// With no bytes yet.
    form: ArrayReader<'static>,
}

impl OpenArray {
    /// `None` if an element lies outside the array.
    #[inline]
    pub fn reader(&self, elements: &RangeInclusive<u32>) -> Option<ArrayReader<'_>> {
        let (first, form) = (*elements.start(), self.form);
        let len = (elements.end() - first) as usize * form.stride + form.size * bytes_of_kind(form.kind);
        Some(ArrayReader {
            bytes: self.storage.read(self.address.checked_add(first as usize * form.stride)?, len)?,
            first,
            ..form
        })
    }
}

impl ArraySource for Vec<OpenArray> {
    fn readers(&self, wanted: u32, elements: RangeInclusive<u32>) -> Option<ArrayReaders<'_>> {
        let mut readers = [None; ARRAYS];
        for array in self.iter().filter(|array| wanted >> array.number & 1 != 0) {
            readers[array.number] = Some(array.reader(&elements)?);
        }
        Some(readers)
    }
}

impl VertexArrays {
    /// `None` for an array that is enabled and was never given.
    #[inline]
    pub fn open(&self, memory: &'static dyn ClientMemory, number: usize) -> Outcome<Option<OpenArray>> {
        let Array { size, kind, stride, address, ref buffer } = self.arrays[number];
        let stride = if stride == 0 { size * bytes_of_kind(kind) } else { stride };
        let form = ArrayReader {
            bytes: &[],
            first: 0,
            stride,
            size,
            kind,
            is_normalized: matches!(number, COLOR | NORMAL | SECONDARY_COLOR),
        };
        Ok(Some(OpenArray { number, storage: Storage::of(buffer, memory)?, address, form })
            .filter(|_| address != 0 || buffer.is_some()))
    }

    pub fn open_enabled(&self, memory: &'static dyn ClientMemory) -> Outcome<Vec<OpenArray>> {
        bits_in(self.enabled).filter_map(|number| self.open(memory, number).transpose()).collect()
    }
}
