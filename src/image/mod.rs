//! Images in a program's memory: their formats, their layout, and the arithmetic of pixel transfer.

mod convolution;
mod format;
mod layout;
mod pixels;
mod row;
pub mod s3tc;

pub use convolution::{Border, Filter};
pub use format::{Content, Element, LUMINANCE, Packing, PixelFormat};
pub use layout::{Layout, Store};
pub use pixels::Pixels;
