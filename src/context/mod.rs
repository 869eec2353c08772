//! The GL state machine.
#![allow(unused_variables)]
pub mod client;
pub mod current;
pub mod enums;
mod surface;
pub mod types;
pub use surface::*;
use std::sync::Arc;
#[allow(non_snake_case, clippy::all)]
pub mod api { use super::types::*; include!(concat!(env!("OUT_DIR"), "/gl_api.rs")); }
pub trait ClientMemory {
    fn read(&self, address: usize, len: usize) -> Option<&[u8]>;
    fn write(&self, address: usize, len: usize, fill: &mut dyn FnMut(&mut [u8]));
}
#[derive(Default)] pub struct SharedObjects;
pub struct Context;
pub struct GlError;
impl GlError { pub fn operation(_: &str) -> Self { Self } }
impl Context {
    fn new(_: Arc<SharedObjects>) -> Box<Self> { Box::new(Self) }
    fn bind_surfaces(&mut self, _: Option<Arc<Surface>>, _: Option<Arc<Surface>>) {}
    fn save_attributes(&mut self, _: u32) -> u32 { 0 }
    fn restore_attributes(&mut self, _: u32) {}
    fn flush(&mut self) {}
    fn complete_drawing(&mut self) {}
    fn forget_surfaces(&mut self) {}
    pub fn raise(&mut self, _: GlError, _: &str, _: &[u32]) {}
}
pub mod gate { pub fn unchecked<R: Default>(f: impl FnOnce(&mut super::Context) -> R) -> R { super::current::with(f).unwrap_or_default() } }
