//! Edges, boxes and gradients for sixteen primitives, relative to the tile's first pixel.
//!
//! Every kind becomes the same thing: a box of pixels, cut by up to three edges.

mod boxes;
mod corners;
mod group;
mod lines;
mod triangles;

pub use group::set_up;
