//! What is drawn without vertices: bitmaps, images and clears.

use crate::math::Rect;

/// A stencil for fragments of one colour, at most 32 wide.
#[derive(Clone, Copy)]
pub struct Bitmap {
    pub area: Rect,
    /// Where its rows start in the batch's `bitmap_rows`, the bottom one first and the high bit leftmost.
    pub first_row: usize,
}

/// An image that becomes fragments. Rows go from the bottom, and what it lacks comes from the raster position.
pub struct PixelRect {
    pub origin: [f32; 2],
    pub zoom: [f32; 2],
    /// The pixels whose centres lie in the zoomed image.
    pub area: Rect,
    pub width: usize,
    pub height: usize,
    pub colors: Vec<u32>,
    pub depths: Vec<u32>,
}

impl PixelRect {
    /// With no colours or depths yet.
    pub fn new(origin: [f32; 2], zoom: [f32; 2], width: usize, height: usize) -> Self {
        let [(left, right), (bottom, top)] = [(0, width), (1, height)].map(|(axis, size)| {
            let (from, to) = (origin[axis], origin[axis] + zoom[axis] * size as f32);
            ((from.min(to) - 0.5).ceil() as i32, (from.max(to) - 0.5).ceil() as i32)
        });
        Self {
            origin,
            zoom,
            area: Rect { left, bottom, right, top },
            width,
            height,
            colors: Vec::new(),
            depths: Vec::new(),
        }
    }
}

#[derive(Clone, Copy)]
pub struct MaskedValue {
    pub value: u32,
    /// The bits to write.
    pub mask: u32,
}

#[derive(Clone, Copy)]
pub struct Clear {
    pub area: Rect,
    pub color: MaskedValue,
    pub depth: MaskedValue,
    pub stencil: MaskedValue,
}
