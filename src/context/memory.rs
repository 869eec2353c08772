//! The program's memory, as safe code sees it.

/// The program's memory, by address. A null address has none.
pub trait ClientMemory: Sync {
    fn read(&self, address: usize, len: usize) -> Option<&[u8]>;
    fn write(&self, address: usize, len: usize, fill: &mut dyn FnMut(&mut [u8]));
}
