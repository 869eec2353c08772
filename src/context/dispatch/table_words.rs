//! What the rows of the tables in `abi/gl` may name.

pub use super::debug::message::MAX_MESSAGE_LENGTH;
pub use super::gate;
pub use super::labels::NO_SYNC_OBJECT;
pub use super::lists::store::list_offsets;
pub use super::strings::string;
pub use crate::context::draw::arrays::pointers::ArrayKind;
pub use crate::context::enums::*;
pub use crate::context::error::Outcomes;
pub use crate::context::number::{filled, floats, fractions};
pub use crate::context::objects::names::MAX_LABEL_LENGTH;
pub use crate::context::objects::texture::target::is_proxy;
pub use crate::context::offer::if_extended;
pub use crate::context::pixels::accumulation::accumulate;
pub use crate::context::pixels::bitmap::{draw_bitmap, get_polygon_stipple, set_polygon_stipple};
pub use crate::context::pixels::blit::blit;
pub use crate::context::pixels::clear::clear;
pub use crate::context::pixels::compressed_images::{
    Blocks, get_compressed_image, refuse_compressed, set_compressed_image, set_compressed_part,
};
pub use crate::context::pixels::format::ImageSpec;
pub use crate::context::pixels::imaging::entries::ImageOrigin;
pub use crate::context::pixels::imaging::tables::is_proxy_table;
pub use crate::context::pixels::store::Unpacked;
pub use crate::context::pixels::texture_images::get_texture_image;
pub use crate::context::state::current::tex_coord_of;
pub use crate::context::state::evaluators::read_map;
pub use crate::context::types::*;
pub use crate::context::{Argument, GlError, Number, Outcome, Parameters, Value};
pub use crate::math::Mat4;
pub use crate::pipeline::{COLOR, COLOR_INDEX, FOG_COORD, NORMAL, SECONDARY_COLOR, TEX_COORD};
