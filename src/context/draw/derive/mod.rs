//! Makes the pipeline's immutable states from the GL state.

pub mod environment;
pub mod raster;
pub mod samplers;
pub mod update;
pub mod vertex;
