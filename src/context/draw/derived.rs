//! What has been derived from the GL state, and stays until that changes.

use crate::context::objects::framebuffer::object::AttachedFormats;
use crate::pipeline::{RasterState, VertexState};
use std::sync::Arc;

#[derive(Default)]
pub struct Derived {
    pub vertex: Option<Arc<VertexState>>,
    pub raster: Option<Arc<RasterState>>,
    /// A bit for each attribute that can affect a pixel.
    pub used_attributes: u32,
    /// A bit for each unit that has a complete texture.
    pub textured_units: u32,
    /// Whether the framebuffer can be drawn to, and what it has.
    pub is_complete: bool,
    pub attached: AttachedFormats,
    /// For the raster position, which needs more of a vertex than a draw does.
    pub raster_position_state: Option<Arc<VertexState>>,
    /// Memory that draws from arrays use again and again.
    pub element_scratch: Vec<u32>,
}
