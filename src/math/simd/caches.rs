//! Hints about the caches. They change no value.
#![allow(unsafe_code)]

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

static MAY_PREFETCH_FOR_WRITE: AtomicBool = AtomicBool::new(false);

/// GatherOffsets to fetch the line that holds an address, which need not be valid.
#[inline(always)]
pub fn prefetch<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch cannot fault.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T1 }>(address.cast());
    }
    let _ = address;
}

/// Turns [`prefetch_for_write`] on, which is of no use until other threads read what this one writes.
pub fn allow_write_prefetches() {
    // The first x86-64 processors lack the instruction. None with SSE4.1 faults on it.
    #[cfg(target_arch = "x86_64")]
    MAY_PREFETCH_FOR_WRITE.store(is_x86_feature_detected!("sse4.1"), Relaxed);
}

/// For a buffer that is filled in order, when `count` items are about to be written at `next`. Takes as much memory
/// further on from the cores that read it last, since the stores would wait for each line in turn.
#[inline(always)]
pub fn prefetch_for_write<T>(next: *const T, count: usize) {
    const LINE: usize = 64;
    const DISTANCE: usize = 16 * LINE;
    if !MAY_PREFETCH_FOR_WRITE.load(Relaxed) {
        return;
    }
    for line in 0..(count * size_of::<T>()).div_ceil(LINE) {
        let address = next.addr() + DISTANCE + line * LINE;
        #[cfg(target_arch = "x86_64")]
        // SAFETY: the processor has the instruction, and it accepts any address.
        unsafe {
            // The intrinsic becomes a plain prefetch without an unstable target feature.
            std::arch::asm!("prefetchw [{}]", in(reg) address, options(nomem, nostack, preserves_flags));
        }
        let _ = address;
    }
}

/// Bytes that are written in order and not read. If they bypass the caches, their old values need not be fetched.
pub struct StreamingWriter<'a> {
    bytes: &'a mut [u8],
    #[cfg_attr(not(target_arch = "x86_64"), expect(dead_code, reason = "only x86-64 has such stores here"))]
    bypasses_caches: bool,
}

impl<'a> StreamingWriter<'a> {
    pub fn new(bytes: &'a mut [u8], bypasses_caches: bool) -> Self {
        Self { bytes, bypasses_caches }
    }

    /// Writes `N` pieces one after the other, from `start` on.
    #[inline(always)]
    pub fn write<const N: usize>(&mut self, start: usize, pieces: [[u8; 16]; N]) {
        let out = &mut self.bytes[start..start + 16 * N];
        #[cfg(target_arch = "x86_64")]
        if self.bypasses_caches && out.as_ptr().addr().is_multiple_of(16) {
            for (out, piece) in out.as_chunks_mut::<16>().0.iter_mut().zip(pieces) {
                // SAFETY: the place is aligned, and nobody can read it before the fence in `drop`.
                unsafe { std::arch::x86_64::_mm_stream_si128(out.as_mut_ptr().cast(), bytemuck::cast(piece)) };
            }
            return;
        }
        out.copy_from_slice(pieces.as_flattened());
    }

    pub fn write_few(&mut self, start: usize, bytes: &[u8]) {
        self.bytes[start..start + bytes.len()].copy_from_slice(bytes);
    }
}

impl Drop for StreamingWriter<'_> {
    fn drop(&mut self) {
        #[cfg(target_arch = "x86_64")]
        if self.bypasses_caches {
            // SAFETY: every x86-64 processor has it.
            unsafe { std::arch::x86_64::_mm_sfence() };
        }
    }
}
