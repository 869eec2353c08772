//! What a bin can hold.

use super::primitive::{PrimitiveClass, flags};

#[derive(Clone, Copy, PartialEq)]
pub enum EntryKind {
    Point,
    Line,
    Triangle,
    Bitmap,
    Pixels,
    Clear,
}

impl EntryKind {
    pub fn of(class: PrimitiveClass) -> Self {
        [Self::Point, Self::Line, Self::Triangle][class as usize]
    }
}

/// The states that a tag can tell apart, beside the kind's three bits.
pub const MAX_STATES: usize = 1 << (u32::BITS - flags::TAG_SHIFT - 3);

/// Entries with one tag are set up and shaded together.
pub fn tag(state: u32, kind: EntryKind) -> u32 {
    assert!((state as usize) < MAX_STATES, "a batch has too many states");
    (state << 3 | kind as u32) << flags::TAG_SHIFT
}

/// A primitive, with a [`tag`] above its flags.
#[derive(Clone, Copy, Default, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct BinEntry {
    pub vertices: [u32; 3],
    flags_and_tag: u32,
}

impl BinEntry {
    /// A bitmap, an image or a clear. It has one vertex, and its own number in place of the second.
    pub fn for_rectangle(vertex: u32, number: usize, tag: u32) -> Self {
        Self { vertices: [vertex, number as u32, vertex], flags_and_tag: tag }
    }

    pub fn rectangle(&self) -> usize {
        debug_assert!(matches!(self.kind(), EntryKind::Bitmap | EntryKind::Pixels | EntryKind::Clear));
        self.vertices[1] as usize
    }

    /// Moved down to the lowest bits.
    #[inline]
    pub fn tag(&self) -> u32 {
        self.flags_and_tag >> flags::TAG_SHIFT
    }

    /// Its number among the batch's raster states.
    #[inline]
    pub fn state(&self) -> usize {
        self.tag() as usize >> 3
    }

    #[inline]
    pub fn kind(&self) -> EntryKind {
        use EntryKind::*;
        [Point, Line, Triangle, Bitmap, Pixels, Clear][self.tag() as usize & 7]
    }
}
