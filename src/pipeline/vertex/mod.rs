//! The vertex stage, sixteen vertices at a time: object → eye (lighting, texgen, fog) → clip.
//!
//! It also projects each vertex on to the window, which is right unless the vertex turns out to need clipping.

mod color;
mod fetch;
mod lighting;
mod materials;
mod texgen;
mod transform;

pub use transform::{normal_matrix, transform_batch};
