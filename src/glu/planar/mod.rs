//! Cuts any set of contours into triangles, for the tessellator and for trimmed surfaces.
//!
//! Points lie on an integer grid, so every decision is exact and no input can lead the algorithm astray.
//! [`Graph`] splits the segments until none cross, and a sweep then numbers and fills the regions between them.

mod box_tree;
mod graph;
mod grid;
mod sweep;

pub use graph::{Graph, Segment, TooComplex, VertexOrigin, afford};
pub use grid::{FINE_BITS, Grid, Point, orientation};
