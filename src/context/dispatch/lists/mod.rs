//! Display lists. A list is a sequence of steps; `glEndList` turns runs of vertices among them into meshes.
//!
//! `C` is the context, which a recorded call takes and which in turn holds the lists.

pub mod compile;
pub mod step;
pub mod store;
