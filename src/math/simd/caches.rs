//! Hints about the caches. They change no value.
#![allow(unsafe_code)]

/// Starts to fetch the line that holds an address, which need not be valid.
#[inline(always)]
pub fn prefetch<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch cannot fault.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T1 }>(address.cast());
    }
    let _ = address;
}

/// Bytes that are written in order and not read. If they bypass the caches, their old values need not be fetched.
pub struct Outflow<'a> {
    bytes: &'a mut [u8],
    #[cfg_attr(not(target_arch = "x86_64"), expect(dead_code, reason = "only x86-64 has such stores here"))]
    bypasses_caches: bool,
}

impl<'a> Outflow<'a> {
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

impl Drop for Outflow<'_> {
    fn drop(&mut self) {
        #[cfg(target_arch = "x86_64")]
        if self.bypasses_caches {
            // SAFETY: every x86-64 processor has it.
            unsafe { std::arch::x86_64::_mm_sfence() };
        }
    }
}
