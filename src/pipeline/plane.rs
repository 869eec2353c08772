//! Framebuffer storage.
/// For each byte of a pixel in memory, the channel that it holds: 0 is red and 3 is alpha.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ChannelOrder(pub [u8; 4]);

impl ChannelOrder {
    pub const RGBA: Self = Self([0, 1, 2, 3]);
    pub const BGRA: Self = Self([2, 1, 0, 3]);
    pub const ARGB: Self = Self([3, 0, 1, 2]);
}

/// How four-byte pixels lie in someone else's memory.
#[derive(Clone, Copy, Debug)]
pub struct RowLayout {
    pub bytes_per_row: usize,
    pub order: ChannelOrder,
    /// OpenGL's first row is the bottom one; X11's and a picture file's is the top one.
    pub top_first: bool,
}
