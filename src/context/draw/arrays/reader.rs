//! Reads a vertex array's elements as floats.

use crate::context::Number;
use crate::context::enums::*;
use crate::context::types::GLenum;
use crate::math::Vec4;
use bytemuck::pod_read_unaligned;

/// Up to this many bytes an element, to copy the gaps too is quicker than to leave them out.
const MAX_COPIED_STRIDE: usize = 64;

/// Some elements of an array, all within `bytes`.
#[derive(Clone, Copy)]
pub struct ArrayReader<'a> {
    pub bytes: &'a [u8],
    /// The element that `bytes` starts with.
    pub first: u32,
    pub stride: usize,
    pub size: usize,
    pub kind: GLenum,
    /// Whether integers stand for fractions.
    pub is_normalized: bool,
}

pub fn bytes_of_kind(kind: GLenum) -> usize {
    match kind {
        GL_BYTE | GL_UNSIGNED_BYTE => 1,
        GL_SHORT | GL_UNSIGNED_SHORT => 2,
        GL_DOUBLE => 8,
        _ => 4,
    }
}

/// Which elements to read.
#[derive(Clone, Copy)]
pub enum VertexSelection<'a> {
    Range { first: u32, count: usize },
    Listed(&'a [u32]),
}

impl VertexSelection<'_> {
    pub fn len(self) -> usize {
        match self {
            Self::Range { count, .. } => count,
            Self::Listed(elements) => elements.len(),
        }
    }

    #[inline(always)]
    pub fn at(self, index: usize) -> u32 {
        match self {
            Self::Range { first, .. } => first + index as u32,
            Self::Listed(elements) => elements[index],
        }
    }
}

impl<'a> ArrayReader<'a> {
    pub fn of_floats<const N: usize>(elements: &'a [[f32; N]]) -> Self {
        Self {
            bytes: bytemuck::cast_slice(elements),
            first: 0,
            stride: 4 * N,
            size: N,
            kind: GL_FLOAT,
            is_normalized: false,
        }
    }

    pub fn element(&self, element: u32) -> Vec4 {
        let mut value = [0.0, 0.0, 0.0, 1.0];
        self.read(VertexSelection::Range { first: element, count: 1 }, &mut value[..self.size]);
        value
    }

    /// A range of elements as the floats that they already are, with whatever lies between them.
    pub fn as_floats(&self, choice: VertexSelection<'_>) -> Option<&'a [f32]> {
        let (VertexSelection::Range { first, count }, GL_FLOAT, 4..=MAX_COPIED_STRIDE, 0) =
            (choice, self.kind, self.stride, self.stride % 4)
        else {
            return None;
        };
        bytemuck::try_cast_slice(
            &self.bytes[(first - self.first) as usize * self.stride..][..(count - 1) * self.stride + 4 * self.size],
        )
        .ok()
    }

    /// Adds `size` floats for each element.
    pub fn append(&self, choice: VertexSelection<'_>, floats: &mut Vec<f32>) {
        let (start, count) = (floats.len(), self.size * choice.len());
        floats.resize(start + count, 0.0);
        self.read(choice, &mut floats[start..]);
    }

    fn read(&self, choice: VertexSelection<'_>, out: &mut [f32]) {
        match (self.kind, self.size) {
            (GL_FLOAT, 2) => self.convert::<f32>(2, choice, out),
            (GL_FLOAT, 3) => self.convert::<f32>(3, choice, out),
            (GL_FLOAT, 4) => self.convert::<f32>(4, choice, out),
            (GL_UNSIGNED_BYTE, 4) => self.convert::<u8>(4, choice, out),
            (GL_FLOAT, size) => self.convert::<f32>(size, choice, out),
            (GL_DOUBLE, size) => self.convert::<f64>(size, choice, out),
            (GL_BYTE, size) => self.convert::<i8>(size, choice, out),
            (GL_UNSIGNED_BYTE, size) => self.convert::<u8>(size, choice, out),
            (GL_SHORT, size) => self.convert::<i16>(size, choice, out),
            (GL_UNSIGNED_SHORT, size) => self.convert::<u16>(size, choice, out),
            (GL_INT, size) => self.convert::<i32>(size, choice, out),
            (_, size) => self.convert::<u32>(size, choice, out),
        }
    }

    #[inline(always)]
    fn convert<T: Number>(&self, size: usize, choice: VertexSelection<'_>, out: &mut [f32]) {
        for (index, floats) in out.chunks_exact_mut(size).enumerate() {
            let bytes = &self.bytes[(choice.at(index) - self.first) as usize * self.stride..][..size * size_of::<T>()];
            for (float, bytes) in floats.iter_mut().zip(bytes.chunks_exact(size_of::<T>())) {
                let number: T = pod_read_unaligned(bytes);
                *float = if self.is_normalized { number.to_fraction() } else { number.to_float() };
            }
        }
    }
}
