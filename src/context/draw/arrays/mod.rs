//! Vertex arrays: where they are, and how their elements are read.

pub mod elements;
pub mod pointers;
pub mod reader;
pub mod source;
