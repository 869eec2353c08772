//! OSMesa: contexts that draw into the program's own memory.

mod buffer;
pub mod enums;

use super::binding::{Api, Binding, Handles};
use super::config::{Attributes, check_version};
use super::output;
use crate::context::current::{self, ContextHandle, Threads};
use crate::context::{ClientMemory, MAX_SURFACE_SIZE, Surface, SurfaceFormat, SurfaceHost, client as gl};
use crate::math::{float_mode, unpack_depth};
use buffer::Buffer;
use enums::*;
use parking_lot::Mutex;
use std::sync::Arc;

#[derive(Clone)]
struct Context {
    state: ContextHandle,
    surface: Arc<Surface>,
    host: Arc<MemoryHost>,
}

struct MemoryHost {
    buffer: Mutex<Buffer>,
    memory: Box<dyn ClientMemory + Send + Sync>,
    /// What `OSMesaGetDepthBuffer` points to. Empty until that is called, and from then on renewed with the colours.
    depths: Mutex<Vec<u32>>,
}

impl MemoryHost {
    /// The address stays while the size does. `None` without a depth buffer.
    fn copy_depths(&self, surface: &Surface) -> Option<BufferView> {
        let (size, mut new, mut depths) = (surface.size(), surface.read_depth(), self.depths.lock());
        if !self.buffer.lock().is_y_up {
            new.reverse();
            new.chunks_mut(size[0].max(1)).for_each(<[u32]>::reverse);
        }
        let is_short = surface.format().depth_bits == 16;
        if is_short {
            for index in 0..new.len() {
                let depth = (unpack_depth(new[index]) * f64::from(u16::MAX) + 0.5) as u16;
                bytemuck::cast_slice_mut(&mut new)[index] = depth;
            }
        }
        if depths.len() == new.len() {
            depths.copy_from_slice(&new)
        } else {
            *depths = new
        }
        (!depths.is_empty()).then(|| BufferView {
            size,
            layout: if is_short { 2 } else { 4 },
            address: depths.as_ptr() as usize,
        })
    }
}

impl SurfaceHost for MemoryHost {
    fn size(&self, _: bool) -> Option<[usize; 2]> {
        None
    }

    fn show_front(&self, surface: &Surface) {
        self.buffer.lock().fill(surface, &*self.memory);
        if !self.depths.lock().is_empty() {
            self.copy_depths(surface);
        }
        output::show(|picture| picture.capture(surface));
    }
}

static CONTEXTS: Handles<Context> = Handles::empty();

/// `share` is a context or zero. `memory` is how the buffers of `make_current` are reached.
pub fn create_context(wanted: &Attributes, share: usize, memory: Box<dyn ClientMemory + Send + Sync>) -> Option<usize> {
    output::start();
    let is_valid = |&[name, value]: &[i32; 2]| match name {
        OSMESA_FORMAT => {
            matches!(value, OSMESA_RGBA | OSMESA_BGRA | OSMESA_ARGB | OSMESA_RGB | OSMESA_BGR | OSMESA_RGB_565)
        }
        OSMESA_PROFILE => matches!(value, OSMESA_CORE_PROFILE | OSMESA_COMPAT_PROFILE),
        OSMESA_DEPTH_BITS..=OSMESA_CONTEXT_MINOR_VERSION => value >= 0,
        _ => false,
    };
    wanted.0.iter().all(is_valid).then_some(())?;
    let [major, minor] = [OSMESA_CONTEXT_MAJOR_VERSION, OSMESA_CONTEXT_MINOR_VERSION].map(|name| wanted.get(name));
    check_version(major.unwrap_or(1), minor.unwrap_or(0), false).ok()?;
    let share = if share == 0 { None } else { Some(CONTEXTS.get(share)?.state) };

    let format = wanted.get(OSMESA_FORMAT).unwrap_or(OSMESA_RGBA);
    let buffer = Buffer { address: 0, format, kind: gl::GL_UNSIGNED_BYTE, row_length: 0, is_y_up: true };
    let [stencil, accum] = [OSMESA_STENCIL_BITS, OSMESA_ACCUM_BITS].map(|name| wanted.get(name) > Some(0));
    // Mesa keeps a stencil buffer only beside 24 bits of depth.
    let depth_bits = match wanted.get(OSMESA_DEPTH_BITS).unwrap_or(0) {
        0 if !stencil => 0,
        1..24 if !stencil => 16,
        _ => 24,
    };
    let format = SurfaceFormat { alpha: buffer.channels() == 4, depth_bits, stencil, accum, ..Default::default() };
    let surface = Surface::new(format, 0, 0)?;
    let host = Arc::new(MemoryHost { buffer: Mutex::new(buffer), memory, depths: Mutex::default() });
    surface.set_host(Some(host.clone()));
    Some(CONTEXTS.add(Context { state: ContextHandle::new(share.as_ref(), Threads::Many)?, surface, host }))
}

pub fn destroy_context(handle: usize) {
    if let Some(context) = CONTEXTS.remove(handle) {
        // The program may have freed the buffer already.
        context.host.buffer.lock().address = 0;
        if context.state.is_current_here() {
            Binding::release(Api::OsMesa);
        }
    }
}

/// With no context and no buffer, this releases the current context.
pub fn make_current(handle: usize, address: usize, kind: u32, size: [i32; 2]) -> Option<()> {
    if handle == 0 && address == 0 {
        Binding::release(Api::OsMesa);
        return Some(());
    }
    let Context { state, surface, host } = CONTEXTS.get(handle)?;
    let [width, height] =
        size.map(|side| usize::try_from(side).ok().filter(|side| (1..=MAX_SURFACE_SIZE).contains(side)));
    let (width, height, buffer) = (width?, height?, Buffer { address, kind, ..*host.buffer.lock() });
    buffer.bytes_per_pixel().filter(|_| address != 0)?;

    // The first binding sets the viewport, so the surface has its size by then.
    if surface.size() == [0, 0] {
        surface.resize(width, height);
    }
    if !state.is_current_here() {
        let binding = Binding { context: handle, ..Binding::default() };
        binding.make_current(Api::OsMesa, &state, Some([surface.clone(), surface.clone()])).ok()?;
    }
    current::complete_drawing();
    surface.resize(width, height);
    *host.buffer.lock() = buffer;
    Some(())
}

pub fn set_pixel_store(name: i32, value: i32) {
    let Some(context) = CONTEXTS.get(Binding::current(Api::OsMesa).context) else { return };
    match name {
        OSMESA_ROW_LENGTH if value >= 0 => context.host.buffer.lock().row_length = value as usize,
        OSMESA_Y_UP => context.host.buffer.lock().is_y_up = value != 0,
        _ => crate::say!("OSMesaPixelStore: {name:#x} cannot be set to {value}"),
    }
}

pub fn integer(name: i32) -> Option<i32> {
    if let OSMESA_MAX_WIDTH | OSMESA_MAX_HEIGHT = name {
        return Some(MAX_SURFACE_SIZE as i32);
    }
    let context = CONTEXTS.get(Binding::current(Api::OsMesa).context)?;
    let buffer = *context.host.buffer.lock();
    match name {
        OSMESA_WIDTH => Some(context.surface.size()[0] as i32),
        OSMESA_HEIGHT => Some(context.surface.size()[1] as i32),
        OSMESA_FORMAT => Some(buffer.format),
        OSMESA_TYPE => Some(buffer.kind as i32),
        OSMESA_ROW_LENGTH => Some(buffer.row_length as i32),
        OSMESA_Y_UP => Some(buffer.is_y_up.into()),
        _ => None,
    }
}

/// A buffer as the program sees it. `layout` is a colour buffer's format, or the bytes of a depth.
#[derive(Default)]
pub struct BufferView {
    pub size: [usize; 2],
    pub layout: i32,
    pub address: usize,
}

pub fn color_buffer(handle: usize) -> Option<BufferView> {
    let context = CONTEXTS.get(handle)?;
    let Buffer { address, format, .. } = *context.host.buffer.lock();
    (address != 0).then(|| BufferView { size: context.surface.size(), layout: format, address })
}

pub fn depth_buffer(handle: usize) -> Option<BufferView> {
    let context = CONTEXTS.get(handle)?;
    current::complete_drawing();
    float_mode::with_default(|| context.host.copy_depths(&context.surface))
}
