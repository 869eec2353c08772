//! The pipeline.
mod plane;
pub use plane::{ChannelOrder, RowLayout};
