//! Plain groups, each with its initial values and its rules. A rule validates, changes, and marks what is dirty.
//!
//! [`all::State`] holds one of each, and has the few rules that span groups.

pub mod all;
pub mod capabilities;
pub mod current;
pub mod dirty;
pub mod evaluators;
pub mod fog;
pub mod fragment_operations;
pub mod group;
pub mod hints;
pub mod lighting;
pub mod matrix;
pub mod pixel_maps;
pub mod pixel_transfer;
pub mod rasterization;
pub mod saved;
pub mod texture_unit;
pub mod transform;
