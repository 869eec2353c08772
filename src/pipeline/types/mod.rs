//! What the stages hand each other: draw states, the batch, transformed vertices, bins, groups, the fragment queue and
//! tiles.

mod attributes;
mod batch;
mod bin_entry;
mod bins;
mod block;
pub mod channels;
mod comparison;
mod fragment_state;
mod group;
mod primitive;
mod primitive_state;
mod rectangles;
mod redraw;
mod sampler;
mod texture_image;
mod tile_draw;
mod tiled_buffer;
mod transformed;
mod vertex_state;
mod viewport;

pub use attributes::*;
pub use batch::*;
pub use bin_entry::*;
pub use bins::*;
pub use block::*;
pub use comparison::*;
pub use fragment_state::*;
pub use group::*;
pub use primitive::*;
pub use primitive_state::*;
pub use rectangles::*;
pub use redraw::*;
pub use sampler::*;
pub use texture_image::*;
pub use tile_draw::*;
pub use tiled_buffer::*;
pub use transformed::*;
pub use vertex_state::*;
pub use viewport::*;
