//! From vertices to bins: assembly, clipping, → NDC → window, culling.
//!
//! Nearly every primitive goes straight through `binning`, sixteen at a time. The few that need clipping, and those
//! that turn into others (unfilled polygons), first take the `scalar_path`.

mod assembly;
mod binning;
mod clip;
mod quads;
mod scalar_path;

pub use assembly::{Piece, Topology};
pub use binning::bin;
pub use clip::Clipper;
pub use scalar_path::ScalarPath;
