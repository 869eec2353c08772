//! Images in S3TC's formats, DXT1, DXT3 and DXT5.

mod block;
mod encode;

use super::pixels::Pixels;
pub use block::{Compression, SIDE as BLOCK_SIDE};
use block::{SIDE, Texels};
use std::array::from_fn;

/// The first texel of each block, in the order in which blocks are stored.
fn corners([width, height, _]: [usize; 3]) -> impl Iterator<Item = [usize; 2]> {
    (0..height).step_by(SIDE).flat_map(move |y| (0..width).step_by(SIDE).map(move |x| [x, y]))
}

fn put(image: &mut Pixels<u32>, [x, y]: [usize; 2], texels: &Texels) {
    let width = image.size[0];
    for (row, texels) in image.values[y * width..].chunks_mut(width).zip(texels.chunks(SIDE)) {
        row[x..].iter_mut().zip(texels).for_each(|(to, &from)| *to = u32::from_le_bytes(from));
    }
}

/// `None` if there is no memory for it.
pub fn decompressed(compression: Compression, size: [usize; 3], bytes: &[u8]) -> Option<Pixels<u32>> {
    let mut image = Pixels::new(size)?;
    for (corner, block) in corners(size).zip(bytes.chunks_exact(compression.block_bytes())) {
        put(&mut image, corner, &compression.decode(block));
    }
    Some(image)
}

/// A part of one must lie within it, and start at a block's corner.
pub struct CompressedImage {
    compression: Compression,
    width: usize,
    pub bytes: Vec<u8>,
}

impl CompressedImage {
    /// All zero. `None` if there is no memory for it.
    pub fn new(compression: Compression, size: [usize; 3]) -> Option<Self> {
        Some(Self { compression, width: size[0], bytes: crate::heap::zeroed(compression.image_bytes(size))? })
    }

    fn block_mut(&mut self, offset: [usize; 2], corner: [usize; 2]) -> &mut [u8] {
        let ([column, row], len) = (from_fn(|i| (offset[i] + corner[i]) / SIDE), self.compression.block_bytes());
        &mut self.bytes[(row * self.width.div_ceil(SIDE) + column) * len..][..len]
    }

    pub fn copy_part(&mut self, offset: [usize; 2], size: [usize; 3], bytes: &[u8]) {
        for (corner, block) in corners(size).zip(bytes.chunks_exact(self.compression.block_bytes())) {
            self.block_mut(offset, corner).copy_from_slice(block);
        }
    }

    /// Leaves in `part` what its blocks decode to.
    pub fn compress_part(&mut self, offset: [usize; 2], part: &mut Pixels<u32>) {
        let ([width, height, _], compression) = (part.size, self.compression);
        for [x, y] in corners(part.size) {
            // Past the edge, copies of the last texel bring no colour of their own.
            let texel = |i: usize| part.values[(y + i / SIDE).min(height - 1) * width + (x + i % SIDE).min(width - 1)];
            let block = self.block_mut(offset, [x, y]);
            encode::encode(compression, &from_fn(|i| texel(i).to_le_bytes()), block);
            put(part, [x, y], &compression.decode(block));
        }
    }
}
