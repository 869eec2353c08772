//! What a display list is made of.

use crate::context::draw::mesh::ListGeometry;
use crate::context::types::GLenum;
use crate::math::Vec4;

pub enum Step<C> {
    Begin(GLenum),
    End,
    Vertex(Vec4),
    Attribute(u8, Vec4),
    EdgeFlag(bool),
    /// From `Begin` to `End`, for a call that draws a whole primitive and leaves the current values alone.
    Draw(Box<[Self]>),
    Geometry(Box<ListGeometry>),
    Call(Box<dyn Fn(&mut C) + Send + Sync>),
}
