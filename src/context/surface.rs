//! A window's buffers. The window systems make surfaces, and contexts draw to them.

use crate::pipeline::RowLayout;
use std::sync::Arc;

/// The largest width and height of a surface, a renderbuffer or a viewport.
pub const MAX_SURFACE_SIZE: usize = 16384;

/// Colour has 8 bits a channel, depth 24, stencil 8 and accumulation 16 a channel.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct SurfaceFormat {
    pub alpha: bool,
    pub double_buffered: bool,
    pub depth: bool,
    pub stencil: bool,
    pub accum: bool,
}

/// What shows a surface. Both calls come from inside a GL call, so they must make no GL call, nor `exit`.
pub trait SurfaceHost: Send + Sync {
    /// The window's present size, if it can change unannounced. Asked at `glViewport` and when made current.
    fn size(&self) -> Option<[usize; 2]>;
    /// The front buffer was drawn to, and the program has called `glFlush` or `glFinish` or released the context.
    fn show_front(&self, surface: &Surface);
}

/// Pixels take memory only once they are drawn to. Call `current::complete_drawing` before any method that
/// touches pixels or the size.
pub struct Surface {
    format: SurfaceFormat,
}

#[allow(unused_variables)]
impl Surface {
    /// `None` if a side is above [`MAX_SURFACE_SIZE`].
    pub fn new(format: SurfaceFormat, width: usize, height: usize) -> Option<Arc<Self>> { Some(Arc::new(Self { format })) }
    pub fn format(&self) -> SurfaceFormat { self.format }
    /// The surface keeps its host alive, so a host holds no strong reference back.
    pub fn set_host(&self, host: Option<Arc<dyn SurfaceHost>>) {}
    pub fn size(&self) -> [usize; 2] { [0, 0] }
    /// Discards the contents if the size is new. Sides are limited to [`MAX_SURFACE_SIZE`].
    pub fn resize(&self, width: usize, height: usize) {}
    /// Makes the front buffer equal to the back buffer, which keeps its contents. Nothing if single-buffered.
    pub fn swap(&self) {}
    /// Copies the front buffer out. Rows that `bytes` is too short for are left out.
    pub fn read_front(&self, bytes: &mut [u8], layout: RowLayout) {}
    /// Replaces the front buffer's contents, as for a pixmap that was drawn to by other means.
    pub fn write_front(&self, bytes: &[u8], layout: RowLayout) {}
    /// 24-bit depths, the bottom row first. Empty without a depth buffer.
    pub fn read_depth(&self) -> Vec<u32> { Vec::new() }
    /// Whether the front buffer has changed, by drawing or by a swap, since this was last asked.
    pub fn take_front_changed(&self) -> bool { false }
}
