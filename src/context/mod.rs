//! The GL state machine, a file to a state group.
//!
//! A call validates, changes [`state::State`] and marks what that makes [`Dirty`]. Nothing is flushed: the next draw
//! has `derive` make new immutable states for the pipeline, and what was drawn before keeps the old ones.

mod arrays;
mod attribute_stack;
mod buffers;
mod capabilities;
pub mod client;
pub mod current;
mod debug_output;
mod derive;
pub mod enums;
mod error;
mod evaluators;
pub mod explain;
mod feedback;
mod fragment_operations;
mod framebuffer;
pub mod gate;
mod get;
mod imaging;
mod immediate;
mod lighting;
mod lists;
mod matrix;
mod names;
mod number;
mod pixels;
mod queries;
mod rasterization;
mod state;
mod strings;
mod surface;
mod texture;
pub mod types;
mod value;

pub use debug_output::Listener;
pub use error::{Argument, GlError, Outcome};
pub use number::Number;
pub use pixels::pixel_format;
pub use surface::{MAX_SURFACE_SIZE, Surface, SurfaceFormat, SurfaceHost};
pub use value::{Parameters, Value};

use crate::pipeline::Renderer;
use derive::Dirty;
use names::Names;
use parking_lot::Mutex;
use std::sync::Arc;

/// What the tables in `abi/gl` use in their rows.
pub mod table_words {
    pub use super::arrays::Slot;
    pub use super::enums::*;
    pub use super::error::Outcomes;
    pub use super::imaging::{Origin, is_proxy_table};
    pub use super::number::{filled, floats, fractions};
    pub use super::pixels::{Shape, Unpacked};
    pub use super::texture::is_proxy;
    pub use super::types::*;
    pub use super::{Argument, ClientMemory, Context, GlError, Number, Outcome, Parameters, Value, gate};
    pub use crate::math::Mat4;
    pub use crate::pipeline::{COLOR, FOG_COORD, NORMAL, SECONDARY_COLOR, TEX_COORD};
}

/// A safe twin of each call that takes no pointer, or only arrays of fixed length.
#[allow(non_snake_case, clippy::all)]
pub mod api {
    use super::table_words::*;
    include!(concat!(env!("OUT_DIR"), "/gl_api.rs"));
}

/// The program's memory, by address. A null address has none.
pub trait ClientMemory: Sync {
    fn read(&self, address: usize, len: usize) -> Option<&[u8]>;
    fn write(&self, address: usize, len: usize, fill: &mut dyn FnMut(&mut [u8]));
}

type Shared<T> = Arc<Mutex<T>>;

/// What the contexts of a share group have in common.
#[derive(Default)]
pub struct SharedObjects {
    lists: Mutex<Names<Arc<lists::List>>>,
    textures: Mutex<Names<Shared<texture::Texture>>>,
    buffers: Mutex<Names<Shared<buffers::Buffer>>>,
    renderbuffers: Mutex<Names<Shared<framebuffer::Renderbuffer>>>,
}

#[derive(Default)]
pub struct Context {
    immediate: immediate::Immediate,
    renderer: Renderer,
    dirty: Dirty,
    derived: derive::Derived,
    state: state::State,
    error: Option<GlError>,
    pub debug_output: debug_output::DebugOutput,
    matrices: matrix::Matrices,
    attribute_stacks: attribute_stack::Stacks,
    arrays: arrays::Arrays,
    lists: lists::Lists,
    textures: texture::Bindings,
    framebuffers: framebuffer::Bindings,
    pixels: pixels::PixelState,
    imaging: imaging::Imaging,
    maps: evaluators::Maps,
    feedback: feedback::Feedback,
    queries: queries::Queries,
    shared: Arc<SharedObjects>,
    /// Its number in the trace of `ferrogl explain`.
    trace: Option<usize>,
}

impl Context {
    fn new(shared: Arc<SharedObjects>) -> Box<Self> {
        crate::fault::name_first_panic();
        crate::heap::has_room();
        crate::pipeline::check_settings();
        error::check_settings();
        Box::new(Self { shared, trace: explain::register(), ..Self::default() })
    }

    /// Sets a part of the state. To set what is there already costs nothing later.
    #[inline]
    fn change<T: PartialEq>(
        &mut self,
        dirty: Dirty,
        part: impl FnOnce(&mut state::State) -> &mut T,
        value: T,
    ) -> Outcome {
        let part = part(&mut self.state);
        if *part != value {
            *part = value;
            self.dirty |= dirty;
        }
        Ok(())
    }
}
