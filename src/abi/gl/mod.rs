//! OpenGL's entry points.
include!(concat!(env!("OUT_DIR"), "/gl_exports.rs"));
