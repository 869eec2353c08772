//! Images on their way between the program, the framebuffer and textures (OpenGL 1.5, sections 3.6 and 4.3).
//!
//! `store` finds an image's bytes, `transfer` changes its values, and the calls are built on those two.

pub mod accumulation;
pub mod bitmap;
pub mod blit;
pub mod clear;
pub mod compressed_images;
pub mod draw;
pub mod format;
pub mod imaging;
mod indices;
pub mod path;
pub mod read;
pub mod store;
pub mod texture_images;
pub mod transfer;
pub mod unprocessed;
