//! The order in which a draw takes the elements of its arrays.

use std::ops::{Range, RangeInclusive};

/// The elements of a draw, in order.
#[derive(Clone, Copy)]
pub enum Elements<'a> {
    Range {
        first: u32,
        count: usize,
    },
    /// Indices of one, two or four bytes.
    Indexed {
        bytes: &'a [u8],
        width: usize,
    },
}

impl Elements<'_> {
    pub fn len(self) -> usize {
        match self {
            Self::Range { count, .. } => count,
            Self::Indexed { bytes, width } => bytes.len() / width,
        }
    }

    #[inline(always)]
    pub fn append(self, part: Range<usize>, out: &mut Vec<u32>) {
        match self {
            Self::Range { first, .. } => out.extend(part.map(|index| first + index as u32)),
            Self::Indexed { bytes, width: 1 } => out.extend(bytes[part].iter().map(|&index| u32::from(index))),
            Self::Indexed { bytes, width: 2 } => {
                out.extend(bytes.as_chunks().0[part].iter().map(|&index| u32::from(u16::from_ne_bytes(index))))
            }
            Self::Indexed { bytes, .. } => {
                out.extend(bytes.as_chunks().0[part].iter().map(|&index| u32::from_ne_bytes(index)))
            }
        }
    }
}

#[inline(always)]
pub fn extent_of(elements: &[u32]) -> RangeInclusive<u32> {
    let (least, most) =
        elements.iter().fold((u32::MAX, 0), |(least, most), &element| (least.min(element), most.max(element)));
    least..=most
}
