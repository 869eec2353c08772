//! What a program can ask about the bound framebuffers.

use super::attachment::{Attachment, empty_attachment_value, format_value};
use super::bindings::{FramebufferBindings, bindings_of};
use super::object::{DRAW, READ, points_of};
use crate::context::enums::*;
use crate::context::objects::colormap::INDEX_BITS;
use crate::context::objects::format::{DEPTH_CHANNEL, STENCIL_CHANNEL};
use crate::context::objects::surface::window_bits;
use crate::context::types::GLenum;
use crate::context::value::table;
use crate::context::{GlError, Outcome, Value};
use crate::pipeline::{Dimensions, SAMPLES};

impl FramebufferBindings {
    pub fn query(&self, name: GLenum) -> Option<Value> {
        let window =
            self.surfaces[DRAW].as_ref().filter(|_| self.bound[DRAW].is_none()).map(|surface| surface.format());
        let bits = |channel: usize| self.attachment_bits(channel);
        let name_of = |which: usize| self.bound[which].as_ref().map_or(0, |object| object.lock().name);
        table! { name;
            GL_DRAW_BUFFER => self.selected_buffers()[DRAW],
            GL_READ_BUFFER => self.selected_buffers()[READ],
            GL_DOUBLEBUFFER => window.is_some_and(|format| format.double_buffered),
            GL_RED_BITS..=GL_ALPHA_BITS => bits((name - GL_RED_BITS) as usize),
            GL_DEPTH_BITS => bits(DEPTH_CHANNEL),
            GL_STENCIL_BITS => bits(STENCIL_CHANNEL),
            GL_ACCUM_RED_BITS..=GL_ACCUM_ALPHA_BITS => 16 * i32::from(window.is_some_and(|format| format.accum)),
            GL_RGBA_MODE => !self.is_indexed(),
            GL_INDEX_MODE => self.is_indexed(),
            GL_INDEX_BITS => INDEX_BITS * u32::from(self.is_indexed()),
            GL_SAMPLE_BUFFERS => usize::from(self.is_multisampled(DRAW)),
            GL_SAMPLES => SAMPLES * usize::from(self.is_multisampled(DRAW)),
            GL_DRAW_FRAMEBUFFER_BINDING => name_of(DRAW),
            GL_READ_FRAMEBUFFER_BINDING => name_of(READ),
            GL_RENDERBUFFER_BINDING => self.renderbuffer.as_ref().map_or(0, |renderbuffer| renderbuffer.lock().name),
        }
    }

    /// The draw framebuffer's bits, by their place in [`BaseFormat::bits`].
    fn attachment_bits(&self, channel: usize) -> i32 {
        if let Some(object) = &self.bound[DRAW] {
            return object.lock().bits(channel);
        }
        self.surfaces[DRAW].as_ref().map_or(0, |surface| window_bits(surface)[channel])
    }

    pub fn attachment_parameter(&self, target: GLenum, point: GLenum, name: GLenum) -> Outcome<Value> {
        let which = bindings_of(target)?.start;
        let Some(object) = self.bound[which].as_ref().map(|object| object.lock()) else {
            return self.window_attachment_parameter(which, point, name);
        };
        let attachments = &object.attachments[points_of(point)?];
        let [first, last] = [0, attachments.len() - 1].map(|index| attachments[index].as_ref().map(Attachment::object));
        GlError::operation("depth and stencil are not the same image").unless(first == last)?;
        let Some(attachment) = &attachments[0] else { return empty_attachment_value(name) };
        let value = table! { (name, attachment);
            (GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, _) => attachment.object().0,
            (GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, _) => attachment.object().1,
            (GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL, Attachment::Texture { place, .. }) => place.1,
            (GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER, Attachment::Texture { layer, .. }) => *layer,
            (GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE, Attachment::Texture { texture, place, .. }) =>
                (GL_TEXTURE_CUBE_MAP_POSITIVE_X + place.0 as u32)
                    * u32::from(texture.lock().dimensions == Dimensions::Cube),
        };
        value
            .or_else(|| format_value(attachment.form().map_or([0; 8], |(base, _)| base.bits()), name))
            .ok_or(GlError::UNKNOWN_NAME)
    }

    fn window_attachment_parameter(&self, which: usize, point: GLenum, name: GLenum) -> Outcome<Value> {
        let surface = self.surfaces[which].as_ref();
        let channels = match point {
            GL_FRONT_LEFT => 0..4,
            GL_BACK_LEFT if surface.is_some_and(|surface| surface.format().double_buffered) => 0..4,
            GL_BACK_LEFT | GL_FRONT_RIGHT | GL_BACK_RIGHT | GL_AUX0..=GL_AUX3 => 0..0,
            GL_DEPTH => DEPTH_CHANNEL..STENCIL_CHANNEL,
            GL_STENCIL => STENCIL_CHANNEL..STENCIL_CHANNEL + 1,
            _ => return Err(GlError::enumerant("a window has no such buffer")),
        };
        let bits = std::array::from_fn(|channel| {
            surface.filter(|_| channels.contains(&channel)).map_or(0, |surface| window_bits(surface)[channel])
        });
        match name {
            _ if bits == [0; 8] => empty_attachment_value(name),
            GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE => Ok(GL_FRAMEBUFFER_DEFAULT.into()),
            _ => format_value(bits, name).ok_or(GlError::UNKNOWN_NAME),
        }
    }
}
