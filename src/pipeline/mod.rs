//! From vertices to pixels. The pipeline knows no `GLenum` and no context.
//!
//! The caller fills a [`Batch`] with vertices, primitives and immutable states, and hands it to the [`Renderer`].
//! Any thread then takes the batch through `vertex` (object → eye → clip) and `primitive` (clipping, → NDC → window,
//! culling) into bins. Later any thread takes a tile and replays its bins in order, through `raster` (setup, coverage)
//! and `fragment` (texturing, fog, tests, blending). No stage calls another, except that `fragment` asks `texture`.

#![allow(clippy::needless_range_loop, reason = "an iterator that is not inlined would leave its kernel's SIMD level")]

mod export;
mod inspect;
mod pool;
mod renderer;
mod survey;
mod tile_job;

mod vertex;

mod primitive;

mod raster;

mod fragment;

mod texture;

mod types;

pub use export::{ChannelOrder, RowLayout};
pub use inspect::{ClippedPrimitive, inspect};
pub use pool::{check_settings, last_contact as last_contact_with_workers, worker_count};
pub use primitive::{Piece, Topology};
pub use renderer::Renderer;
pub use survey::{NEAR_PLANE, SurveyedPrimitive, Verdict, survey};
pub use types::*;
pub use vertex::normal_matrix;
