//! `GL_ARB_imaging`: the part of pixel transfer from the first colour table to minmax (OpenGL 1.5, section 3.6.5).

pub mod chain;
pub mod entries;
pub mod filters;
pub mod statistics;
pub mod tables;
