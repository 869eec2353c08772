//! From a program's vertices to the pipeline's batches: immediate mode, arrays, meshes, evaluators and feedback.
//!
//! All of them work on a [`drawer::Drawer`]. A draw begins in `derive`, which turns the GL state into the pipeline's
//! immutable states when they are out of date, and ends in `submit`.

pub mod array_draws;
pub mod arrays;
pub mod begin_end;
pub mod derive;
pub mod derived;
pub mod drawer;
pub mod evaluation;
pub mod feedback;
pub mod immediate;
pub mod mesh;
pub mod observer;
pub mod raster_position;
pub mod submit;
pub mod texture_updates;
pub mod window;
