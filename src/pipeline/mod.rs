//! From vertices to pixels. The pipeline knows no `GLenum` and no context.
//!
//! The caller fills a [`Batch`] with vertices, primitives and immutable states, and hands it to the [`Renderer`].
//! Any thread then takes the batch through `vertex` (object → eye → clip) and `primitive` (clipping, → NDC → window,
//! culling) into the bins of `raster`. Later any thread takes a tile and replays its bins in order, through `raster`
//! (setup, coverage) and `fragment` (texturing, fog, tests, blending).

#![allow(clippy::needless_range_loop, reason = "an iterator that is not inlined would leave its kernel's SIMD level")]

mod batch;
mod export;
pub mod fragment;
mod plane;
mod pool;
pub mod primitive;
mod raster;
mod renderer;
mod review;
pub mod vertex;

pub use batch::{Batch, Bitmap, Clear, Layout, Mesh, PixelRect, RasterState, Stream};
pub use export::{ChannelOrder, RowLayout};
pub use plane::{Plane, Target};
pub use pool::last_contact as last_contact_with_workers;
pub use renderer::Renderer;
pub use review::Given;

pub const TEXTURE_UNITS: usize = 8;

/// Reads the variables that steer the pipeline, so that a wrong value is reported before any work is done.
pub fn check_settings() {
    crate::math::simd::level();
    pool::check_settings();
}
