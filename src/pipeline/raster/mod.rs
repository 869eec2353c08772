//! Turns a tile's primitives into blocks of 4x4 fragments.
//!
//! Up to sixteen primitives of one state and kind form a *group*. `setup` works out their `edges` and gradients, one in
//! each lane; `occlusion` drops those that cannot show; `candidates` lists the blocks that the rest may touch and that
//! `hierarchical_z` does not hide; and `coverage` tests those. The [`Rasterizer`] hands them to a [`FragmentSink`].

mod candidates;
mod clear;
mod coverage;
mod covered_blocks;
mod edges;
mod hierarchical_z;
mod occlusion;
mod prefetch;
mod rasterizer;
mod setup;

pub use clear::clear_tile;
pub use rasterizer::{FragmentSink, Rasterizer};
