//! The objects that contexts can share.

use super::buffer::Buffer;
use super::names::{Names, Shared};
use super::renderbuffer::Renderbuffer;
use super::texture::object::Texture;
use parking_lot::Mutex;

/// What the contexts of a share group have in common.
#[derive(Default)]
pub struct SharedObjects {
    pub textures: Mutex<Names<Shared<Texture>>>,
    pub buffers: Mutex<Names<Shared<Buffer>>>,
    pub renderbuffers: Mutex<Names<Shared<Renderbuffer>>>,
}
