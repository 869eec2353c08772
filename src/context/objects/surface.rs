//! A window's buffers. The window systems make surfaces, and contexts draw to them.

use super::colormap::Colormap;
use crate::context::state::transform::MAX_VIEWPORT_SIZE;
use crate::pipeline::{RowLayout, TiledBuffer};
use parking_lot::Mutex;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

/// The largest width and height of a surface, a renderbuffer or a viewport.
pub const MAX_SURFACE_SIZE: usize = MAX_VIEWPORT_SIZE;

/// Colour has 8 bits a channel, stencil 8 and accumulation 16 a channel.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct SurfaceFormat {
    pub alpha: bool,
    pub double_buffered: bool,
    /// EGL calls a surface's only buffer its back buffer.
    pub back_is_front: bool,
    /// As the program is told. Any depth buffer holds 24.
    pub depth_bits: u8,
    pub stencil: bool,
    pub accum: bool,
    /// Whether there are four samples a pixel.
    pub multisampled: bool,
}

impl SurfaceFormat {
    pub const FULL: Self = Self {
        alpha: true,
        double_buffered: true,
        back_is_front: false,
        depth_bits: 24,
        stencil: true,
        accum: true,
        multisampled: false,
    };

    pub fn answers_to_back(self) -> bool {
        self.double_buffered || self.back_is_front
    }
}

/// What shows a surface. Both calls come from inside a GL call, so they must make no GL call, nor `exit`.
pub trait SurfaceHost: Send + Sync {
    /// The window's size, if it can change unannounced. Asked before the first draw after a swap, a flush or a
    /// `glViewport`. Unless a change `is_suspected`, the host need not go to any length to find out.
    fn size(&self, is_suspected: bool) -> Option<[usize; 2]>;
    /// The front buffer was drawn to, and the program has called `glFlush` or `glFinish` or released the context.
    fn show_front(&self, surface: &Surface);
}

/// Pixels take memory only once they are drawn to. Call `current::complete_drawing` before any method that
/// touches pixels or the size.
pub struct Surface {
    format: SurfaceFormat,
    buffers: Mutex<SurfaceBuffers>,
    /// Empty until it is first used.
    pub accum: Mutex<Vec<[i16; 4]>>,
    /// With one, the surface holds colour indices. It is given before a context draws here, and then stays.
    pub colormap: Mutex<Option<Box<Colormap>>>,
    host: Mutex<Option<Arc<dyn SurfaceHost>>>,
    front_has_changed: AtomicBool,
    front_is_unshown: AtomicBool,
}

#[derive(Clone)]
pub struct SurfaceBuffers {
    pub front: Arc<TiledBuffer>,
    pub back: Option<Arc<TiledBuffer>>,
    pub depth: Option<Arc<TiledBuffer>>,
    pub stencil: Option<Arc<TiledBuffer>>,
}

impl SurfaceBuffers {
    fn new(format: SurfaceFormat, width: usize, height: usize) -> Self {
        let buffer = || TiledBuffer::new(width, height, 0);
        Self {
            front: buffer(),
            back: format.double_buffered.then(buffer),
            depth: (format.depth_bits > 0).then(buffer),
            stencil: format.stencil.then(buffer),
        }
    }
}

impl Surface {
    /// `None` if a side is above [`MAX_SURFACE_SIZE`].
    pub fn new(format: SurfaceFormat, width: usize, height: usize) -> Option<Arc<Self>> {
        (width.max(height) <= MAX_SURFACE_SIZE).then(|| {
            Arc::new(Self {
                format,
                buffers: Mutex::new(SurfaceBuffers::new(format, width, height)),
                accum: Mutex::default(),
                colormap: Mutex::default(),
                host: Mutex::default(),
                front_has_changed: false.into(),
                front_is_unshown: false.into(),
            })
        })
    }

    pub fn format(&self) -> SurfaceFormat {
        self.format
    }

    /// By its format, or because the user wants every window smooth.
    pub fn is_multisampled(&self) -> bool {
        (self.format.multisampled || crate::version::antialiases()) && !self.is_indexed()
    }

    pub fn is_indexed(&self) -> bool {
        self.colormap.lock().is_some()
    }

    /// The surface keeps its host alive, so a host holds no strong reference back.
    pub fn set_host(&self, host: Option<Arc<dyn SurfaceHost>>) {
        let _dropped_outside_the_lock = std::mem::replace(&mut *self.host.lock(), host);
    }

    pub fn size(&self) -> [usize; 2] {
        let front = &self.buffers.lock().front;
        [front.width, front.height]
    }

    /// Discards the contents if the size is new. Sides are limited to [`MAX_SURFACE_SIZE`].
    pub fn resize(&self, width: usize, height: usize) {
        let [width, height] = [width, height].map(|side| side.min(MAX_SURFACE_SIZE));
        if self.size() != [width, height] {
            *self.buffers.lock() = SurfaceBuffers::new(self.format, width, height);
            *self.accum.lock() = Vec::new();
        }
    }

    /// Makes the front buffer equal to the back buffer, which keeps its contents. Nothing if single-buffered.
    pub fn swap(&self) {
        let buffers = self.buffers();
        if let Some(back) = &buffers.back {
            back.share_with(&buffers.front);
            self.front_has_changed.store(true, Relaxed);
            self.front_is_unshown.store(false, Relaxed);
        }
    }

    /// Copies the front buffer out. Rows that `bytes` is too short for are left out.
    pub fn read_front(&self, bytes: &mut [u8], layout: RowLayout) {
        self.buffers().front.export(bytes, layout, if self.format.alpha { 0 } else { 0xFF00_0000 });
        if let Some(colormap) = &*self.colormap.lock() {
            let [width, height] = self.size();
            for row in bytes.chunks_mut(layout.bytes_per_row.max(1)).take(height) {
                let pixels = row.as_chunks_mut().0;
                let len = width.min(pixels.len());
                colormap.apply(&mut pixels[..len], layout.order);
            }
        }
    }

    /// Replaces the front buffer's contents, as for a pixmap that was drawn to by other means.
    pub fn write_front(&self, bytes: &[u8], layout: RowLayout) {
        let front = self.buffers().front;
        let pixel = |bytes: &[u8; 4]| {
            bytes.iter().zip(layout.order.0).map(|(&byte, channel)| u32::from(byte) << (8 * channel)).sum()
        };
        for (index, row) in bytes.chunks(layout.bytes_per_row.max(1)).take(front.height).enumerate() {
            let pixels: Vec<u32> = row.as_chunks().0.iter().take(front.width).map(pixel).collect();
            front.write_row(0, if layout.top_first { front.height - 1 - index } else { index }, &pixels, u32::MAX);
        }
    }

    /// 24-bit depths, the bottom row first. Empty without a depth buffer.
    pub fn read_depth(&self) -> Vec<u32> {
        self.buffers()
            .depth
            .and_then(|buffer| buffer.read(buffer.bounds()))
            .map(|pixels| pixels.values)
            .unwrap_or_default()
    }

    /// Whether the front buffer has changed, by drawing or by a swap, since this was last asked.
    pub fn take_front_changed(&self) -> bool {
        self.front_has_changed.swap(false, Relaxed)
    }

    pub fn buffers(&self) -> SurfaceBuffers {
        self.buffers.lock().clone()
    }

    pub fn note_front_drawn(&self) {
        self.front_has_changed.store(true, Relaxed);
        self.front_is_unshown.store(true, Relaxed);
    }

    pub fn show_front_if_drawn(&self) {
        let host = self.host.lock().clone();
        if let Some(host) = host.filter(|_| self.front_is_unshown.swap(false, Relaxed)) {
            host.show_front(self);
        }
    }

    /// The window's size, if it is no longer the surface's.
    pub fn new_window_size(&self, is_suspected: bool) -> Option<[usize; 2]> {
        let host = self.host.lock().clone();
        host?.size(is_suspected).filter(|&size| size != self.size())
    }
}

pub fn window_bits(surface: &Surface) -> [i32; 8] {
    let format = surface.format();
    let color = if surface.is_indexed() { 0 } else { 8 };
    [
        color,
        color,
        color,
        color * i32::from(format.alpha),
        0,
        0,
        format.depth_bits.into(),
        8 * i32::from(format.stencil),
    ]
}
