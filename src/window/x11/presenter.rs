//! Puts pixels into an X window or pixmap: through shared memory, or where that is refused, through the socket.

use super::connection::{Connection, Xid};
use super::shared_memory::SharedSegment;
use crate::context::{MAX_SURFACE_SIZE, Surface};
use crate::pipeline::{ChannelOrder, RowLayout};
use crate::window::picture::Picture;
use std::ffi::c_ulong;
use std::ptr::null_mut;
use std::sync::Arc;
use x11_dl::xlib::{self, GC, XImage};

/// Red, green and blue as nearly all servers have them, and as a surface can write them directly.
const USUAL_MASKS: [u32; 3] = [0xff_0000, 0xff00, 0xff];

pub struct Presenter {
    connection: Arc<Connection>,
    drawable: Xid,
    is_window: bool,
    gc: GC,
    depth: i32,
    masks: [u32; 3],
    /// The number of pixels that `shared` or else `private` has room for.
    capacity: usize,
    shared: Option<SharedSegment>,
    private: Vec<u32>,
    /// The size as last heard, and the connection's traffic at that time.
    known_size: Option<[usize; 2]>,
    traffic: Option<[c_ulong; 2]>,
}

// SAFETY: the pointers belong to the connection, which threads may share as Xlib allows.
unsafe impl Send for Presenter {}

impl Presenter {
    /// `None` unless the drawable exists and has colour channels.
    pub fn new(connection: &Arc<Connection>, drawable: Xid) -> Option<Self> {
        let (_, depth) = geometry(connection, drawable)?;
        // SAFETY: the display is open, and a window's visual is null or Xlib's.
        let window_visual = connection.catching_errors(|x, display| unsafe {
            let mut attributes = std::mem::zeroed();
            (x.XGetWindowAttributes)(display, drawable, &mut attributes);
            attributes.visual.as_ref().map(|visual| [visual.red_mask, visual.green_mask, visual.blue_mask])
        });
        let masks = window_visual.flatten().or_else(|| {
            let visuals = connection.visuals(connection.default_screen());
            let visual = visuals.iter().find(|visual| visual.depth == depth)?;
            Some([visual.red_mask, visual.green_mask, visual.blue_mask])
        });
        let masks = masks.filter(|masks| depth >= 15 && !masks.contains(&0))?.map(|mask| mask as u32);
        let (x, display) = connection.link()?;
        // SAFETY: the display is open.
        let gc = unsafe { (x.XCreateGC)(display, drawable, 0, null_mut()) };
        let (connection, is_window) = (connection.clone(), window_visual.is_some());
        Some(Self {
            connection,
            drawable,
            is_window,
            gc,
            depth,
            masks,
            capacity: 0,
            shared: None,
            private: Vec::new(),
            known_size: None,
            traffic: None,
        })
    }

    pub fn is_window(&self) -> bool {
        self.is_window
    }

    /// Asks the server. `None` once the drawable is destroyed.
    pub fn size(&mut self) -> Option<[usize; 2]> {
        self.known_size = geometry(&self.connection, self.drawable).map(|(size, _)| size);
        self.traffic = self.connection.traffic();
        self.known_size
    }

    /// Asks only if the program has sent a request or read an event since, for otherwise it knows no other size.
    pub fn size_as_program_knows(&mut self) -> Option<[usize; 2]> {
        if self.traffic == self.connection.traffic() { self.known_size } else { self.size() }
    }

    pub fn wait_for_server(&mut self) {
        self.size();
    }

    /// Shows the front buffer, and gives the drawable's size.
    pub fn show_surface(&mut self, surface: &Surface) -> Option<[usize; 2]> {
        let size = surface.size();
        self.show(size, |words| surface.read_front(bytemuck::cast_slice_mut(words), layout(size[0])))
    }

    pub fn show_picture(&mut self, picture: &Picture) {
        self.show(picture.size(), |words| {
            for (word, &[red, green, blue, _]) in words.iter_mut().zip(picture.rows().flatten()) {
                *word = u32::from_ne_bytes([blue, green, red, 255]);
            }
        });
    }

    /// Copies the drawable's pixels to the surface's front buffer.
    pub fn fetch(&self, surface: &Surface) {
        let [width, height] = surface.size();
        // SAFETY: the image has the size that was asked for, and is destroyed after its last use.
        self.connection.catching_errors(|x, display| unsafe {
            let image = (x.XGetImage)(display, self.drawable, 0, 0, width as u32, height as u32, !0, xlib::ZPixmap);
            if image.is_null() {
                return;
            }
            let pixel = |index: usize| {
                let packed = (x.XGetPixel)(image, (index % width) as i32, (index / width) as i32) as u32;
                let [red, green, blue] =
                    self.masks.map(|mask| (u64::from(packed & mask) * 255 / u64::from(mask)) as u8);
                [blue, green, red, if self.depth == 32 { (packed >> 24) as u8 } else { 255 }]
            };
            surface.write_front(&(0..width * height).flat_map(pixel).collect::<Vec<_>>(), layout(width));
            (x.XDestroyImage)(image);
        });
    }

    /// `fill` writes blue, green, red and alpha bytes.
    fn show(&mut self, [width, height]: [usize; 2], fill: impl FnOnce(&mut [u32])) -> Option<[usize; 2]> {
        // The reply also proves that the server is done with the picture before, which it read while we drew.
        let drawable_size = self.size()?;
        let connection = self.connection.clone();
        let (masks, depth) = (self.masks, self.depth);
        let Some(words) = self.room_for(width * height) else { return Some(drawable_size) };
        fill(words);
        let bytes_per_pixel = if depth <= 16 { 2 } else { 4 };
        if masks != USUAL_MASKS {
            words.chunks_mut(width).for_each(|row| repack(row, masks, bytes_per_pixel));
        }
        let data = words.as_mut_ptr().cast();
        // SAFETY: the image describes `words`, which outlive the calls, and the display is open.
        connection.catching_errors(|x, display| unsafe {
            let mut image = XImage {
                width: width as i32,
                height: height as i32,
                format: xlib::ZPixmap,
                data,
                byte_order: xlib::LSBFirst,
                bitmap_unit: 32,
                bitmap_pad: 32,
                depth,
                bytes_per_line: 4 * width as i32,
                bits_per_pixel: 8 * bytes_per_pixel as i32,
                ..std::mem::zeroed()
            };
            (x.XInitImage)(&mut image);
            match &mut self.shared {
                Some(segment) => segment.put(self.drawable, self.gc, image),
                None => {
                    _ = (x.XPutImage)(
                        display,
                        self.drawable,
                        self.gc,
                        &mut image,
                        0,
                        0,
                        0,
                        0,
                        width as u32,
                        height as u32,
                    )
                }
            }
            (x.XFlush)(display);
        });
        self.traffic = connection.traffic();
        Some(drawable_size)
    }

    fn room_for(&mut self, pixels: usize) -> Option<&mut [u32]> {
        if pixels > self.capacity {
            (self.shared, self.private, self.capacity) = (None, Vec::new(), 0);
            // MIT-SHM takes no row length, and rows of 16-bit pixels fill only half of theirs.
            self.shared = if self.depth > 16 { SharedSegment::new(&self.connection, pixels) } else { None };
            if self.shared.is_none() {
                self.private = crate::heap::zeroed(pixels)?;
            }
            self.capacity = pixels;
        }
        let words = self.shared.as_mut().map_or(&mut self.private[..], SharedSegment::words);
        (pixels > 0).then(|| &mut words[..pixels])
    }
}

impl Drop for Presenter {
    fn drop(&mut self) {
        // SAFETY: the display is open and the context is ours.
        self.connection.link().map(|(x, display)| unsafe { (x.XFreeGC)(display, self.gc) });
    }
}

fn layout(width: usize) -> RowLayout {
    RowLayout { bytes_per_row: 4 * width, order: ChannelOrder::BGRA, top_first: true }
}

/// Turns a row's pixels into the server's own, from the row's start.
fn repack(row: &mut [u32], masks: [u32; 3], bytes_per_pixel: usize) {
    for index in 0..row.len() {
        let [blue, green, red, _] = row[index].to_ne_bytes();
        let scale = |(value, mask): (u8, u32)| {
            let shift = mask.trailing_zeros();
            ((u32::from(value) * (mask >> shift) + 127) / 255) << shift
        };
        let packed: u32 = [red, green, blue].into_iter().zip(masks).map(scale).sum();
        let bytes: &mut [u8] = bytemuck::cast_slice_mut(row);
        bytes[index * bytes_per_pixel..][..bytes_per_pixel].copy_from_slice(&packed.to_le_bytes()[..bytes_per_pixel]);
    }
}

/// A drawable's size and depth.
fn geometry(connection: &Connection, drawable: Xid) -> Option<([usize; 2], i32)> {
    let [mut width, mut height, mut depth] = [0; 3];
    // SAFETY: the display is open.
    let found = connection.catching_errors(|x, display| unsafe {
        (x.XGetGeometry)(display, drawable, &mut 0, &mut 0, &mut 0, &mut width, &mut height, &mut 0, &mut depth)
    });
    (found? != 0).then_some(([width, height].map(|side| (side as usize).min(MAX_SURFACE_SIZE)), depth as i32))
}
