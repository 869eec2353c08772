//! Sixteen lanes at a time, at whichever SIMD level the processor has.
//!
//! Kernels are generic over `S: Simd` and `#[inline(always)]`, so that they take on the instruction set of the
//! [`dispatch!`](crate::dispatch) or [`outline!`](crate::outline) that calls them. A closure or an iterator adapter
//! may not be inlined and would then run without it, hence the plain loops and the array macros.

mod caches;
mod floats;
mod lanes;
mod levels;
mod shuffle;
mod words;

pub use caches::{StreamingWriter, allow_write_prefetches, prefetch, prefetch_for_write};
pub use fearless_simd::prelude::*;
pub use fearless_simd::{Level, Simd};
pub use floats::*;
pub use lanes::*;
#[cfg(test)]
pub use levels::all_levels;
pub use levels::level;
pub use shuffle::{
    GatherOffsets, gather_clamped, gather_quarters, gather_rows, in_one_piece, scatter_rows, transpose_quarters,
};
pub use words::*;
