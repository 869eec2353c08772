//! Classic OpenGL, GLU and GLUT in software. The product is the C interface in [`abi`]; the Rust modules are public
//! for the `ferrogl` command and the tests, and may change in any release.
//!
//! Imports point down this list only. docs/architecture.md tells how the layers work together.

pub mod abi;

pub mod explain;

pub mod glu;
pub mod glut;

pub mod window;

pub mod context;

pub mod pipeline;

pub mod image;

pub mod math;

pub mod fault;
pub mod heap;
pub mod settings;
pub mod version;
