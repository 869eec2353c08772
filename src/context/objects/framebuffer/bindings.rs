//! Which buffers are drawn to and read from: a window's, or those attached to a framebuffer object.

use super::attachment::Attachment;
use super::object::{AttachedFormats, DRAW, Framebuffer, INCOMPLETE, MAX_COLOR_ATTACHMENTS, READ, points_of};
use crate::context::enums::*;
use crate::context::error::one_of;
use crate::context::objects::format::BaseFormat;
use crate::context::objects::names::{Names, Shared};
use crate::context::objects::renderbuffer::Renderbuffer;
use crate::context::objects::surface::Surface;
use crate::context::state::dirty::Dirty;
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome};
use crate::pipeline::{RenderTarget, TiledBuffer};
use parking_lot::Mutex;
use std::ops::Range;
use std::sync::Arc;

const NO_SUCH_BUFFER: GlError = GlError::operation("the framebuffer has no such buffer");

#[derive(Default)]
pub struct FramebufferBindings {
    pub surfaces: [Option<Arc<Surface>>; 2],
    /// The buffers that are selected in a window. `None` until there has been one.
    pub window_buffers: Option<[GLenum; 2]>,
    pub size_check: SizeCheck,
    /// Whether the viewport has changed since the drawing was last completed.
    pub has_new_viewport: bool,
    /// `None` is the window.
    pub bound: [Option<Shared<Framebuffer>>; 2],
    pub objects: Names<Shared<Framebuffer>>,
    pub renderbuffer: Option<Shared<Renderbuffer>>,
}

/// Why the next draw should ask for the window's size. Asking may take a round trip to the X server.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum SizeCheck {
    #[default]
    None,
    Routine,
    Suspected,
}

/// Whether a window's front and back buffers are among those that a name selects.
fn window_buffers(name: GLenum) -> Outcome<[bool; 2]> {
    match name {
        GL_NONE => Ok([false; 2]),
        GL_FRONT | GL_FRONT_LEFT => Ok([true, false]),
        GL_BACK | GL_BACK_LEFT => Ok([false, true]),
        GL_LEFT | GL_FRONT_AND_BACK => Ok([true; 2]),
        GL_RIGHT
        | GL_FRONT_RIGHT
        | GL_BACK_RIGHT
        | GL_AUX0..=GL_AUX3
        | GL_COLOR_ATTACHMENT0..=GL_COLOR_ATTACHMENT31 => Err(NO_SUCH_BUFFER),
        _ => Err(GlError::enumerant("there is no such buffer")),
    }
}

/// The buffer, or the error for an operation that needs it.
pub fn required_buffer(buffer: Option<&Arc<TiledBuffer>>) -> Outcome<Arc<TiledBuffer>> {
    buffer.cloned().ok_or(NO_SUCH_BUFFER)
}

/// Which of the draw and the read binding a target names. Calls that take one use the first.
pub fn bindings_of(target: GLenum) -> Outcome<Range<usize>> {
    match target {
        GL_FRAMEBUFFER => Ok(DRAW..READ + 1),
        GL_DRAW_FRAMEBUFFER => Ok(DRAW..READ),
        GL_READ_FRAMEBUFFER => Ok(READ..READ + 1),
        _ => Err(GlError::UNKNOWN_TARGET),
    }
}

impl FramebufferBindings {
    pub fn generate(&mut self, count: i32) -> Outcome<Range<u32>> {
        self.objects.reserve(count)
    }

    pub fn exists(&self, name: u32) -> Outcome<u8> {
        self.objects.exists(name)
    }

    pub fn bind(&mut self, dirty: &mut Dirty, target: GLenum, name: u32) -> Outcome {
        let which = bindings_of(target)?;
        let create = || {
            Arc::new(Mutex::new(Framebuffer {
                name,
                selected: [GL_COLOR_ATTACHMENT0; 2],
                attachments: Default::default(),
            }))
        };
        let object = (name != 0).then(|| self.objects.get_or_create(name, create)).transpose()?;
        self.bound[which].fill(object);
        *dirty |= Dirty::TARGET;
        Ok(())
    }

    pub fn delete(&mut self, dirty: &mut Dirty, name: u32) {
        let Some(object) = self.objects.remove(name) else { return };
        for bound in &mut self.bound {
            bound.take_if(|bound| Arc::ptr_eq(bound, &object));
        }
        *dirty |= Dirty::TARGET;
    }

    pub fn status(&self, target: GLenum) -> Outcome<GLenum> {
        let which = bindings_of(target)?.start;
        Ok(match &self.bound[which] {
            Some(object) => object.lock().size().err().unwrap_or(GL_FRAMEBUFFER_COMPLETE),
            None if self.surfaces[which].is_some() => GL_FRAMEBUFFER_COMPLETE,
            None => GL_FRAMEBUFFER_UNDEFINED,
        })
    }

    pub fn attach(
        &mut self,
        dirty: &mut Dirty,
        target: GLenum,
        point: GLenum,
        attachment: Outcome<Option<Attachment>>,
    ) -> Outcome {
        let object = self.bound[bindings_of(target)?.start]
            .as_ref()
            .ok_or(GlError::operation("no framebuffer object is bound"))?;
        object.lock().attachments[points_of(point)?].fill(attachment?);
        *dirty |= Dirty::TARGET;
        Ok(())
    }

    /// From the bound framebuffers. Others keep a deleted image alive.
    pub fn detach_everywhere(&mut self, dirty: &mut Dirty, is_deleted: &dyn Fn(&Attachment) -> bool) {
        for object in self.bound.iter().flatten() {
            object
                .lock()
                .attachments
                .iter_mut()
                .for_each(|slot| drop(slot.take_if(|attachment| is_deleted(attachment))));
        }
        *dirty |= Dirty::TARGET;
    }

    pub fn bound_renderbuffer(&self, target: GLenum) -> Outcome<Shared<Renderbuffer>> {
        one_of(target, &[GL_RENDERBUFFER])?;
        self.renderbuffer.clone().ok_or(GlError::operation("no renderbuffer is bound"))
    }

    pub fn set_renderbuffer_storage(
        &self,
        dirty: &mut Dirty,
        target: GLenum,
        samples: i32,
        format: GLenum,
        size: [i32; 2],
    ) -> Outcome {
        self.bound_renderbuffer(target)?.lock().set_storage(samples, format, size)?;
        *dirty |= Dirty::TARGET;
        Ok(())
    }

    /// A program answers a resize with a new viewport: its frame's first, or one that reaches beyond the old size.
    pub fn note_new_viewport(&mut self, dirty: &mut Dirty, area: [i32; 4]) {
        let Some(surface) = self.surfaces[DRAW].as_ref().filter(|_| self.bound[DRAW].is_none()) else { return };
        let size = surface.size();
        let overhangs = (0..2).any(|axis| i64::from(area[axis]) + i64::from(area[axis + 2]) > size[axis] as i64);
        if !std::mem::replace(&mut self.has_new_viewport, true) || overhangs {
            self.check_size_before_drawing(dirty, SizeCheck::Suspected);
        }
    }

    pub fn check_size_before_drawing(&mut self, dirty: &mut Dirty, reason: SizeCheck) {
        self.size_check = self.size_check.max(reason);
        *dirty |= Dirty::TARGET;
    }

    /// The draw buffer and the read buffer.
    pub fn selected_buffers(&self) -> [GLenum; 2] {
        let window = self.window_buffers.unwrap_or([GL_NONE; 2]);
        [DRAW, READ].map(|which| self.bound[which].as_ref().map_or(window, |object| object.lock().selected)[which])
    }

    pub fn is_multisampled(&self, which: usize) -> bool {
        match &self.bound[which] {
            Some(object) => object.lock().is_multisampled(),
            None => self.surfaces[which].as_ref().is_some_and(|surface| surface.is_multisampled()),
        }
    }

    /// Whether draws make colour indices.
    pub fn is_indexed(&self) -> bool {
        self.bound[DRAW].is_none() && self.surfaces[DRAW].as_ref().is_some_and(|surface| surface.is_indexed())
    }

    /// Whether the program has asked for samples there, and so has to keep to their rules.
    pub fn has_samples_by_request(&self, which: usize) -> bool {
        let is_forced = |surface: &Arc<Surface>| self.bound[which].is_none() && !surface.format().multisampled;
        self.is_multisampled(which) && !self.surfaces[which].as_ref().is_some_and(is_forced)
    }

    /// The surface, if draws go to its back buffer alone.
    pub fn back_buffer(&self) -> Option<&Surface> {
        let is_back = self.bound[DRAW].is_none() && window_buffers(self.selected_buffers()[DRAW]) == Ok([false, true]);
        self.surfaces[DRAW].as_deref().filter(|surface| is_back && surface.format().double_buffered)
    }

    pub fn accumulating_surface(&self) -> Option<Arc<Surface>> {
        self.surfaces[DRAW].clone().filter(|surface| surface.format().accum && self.bound[DRAW].is_none())
    }

    pub fn set_draw_buffer(&mut self, dirty: &mut Dirty, name: GLenum) -> Outcome {
        self.select_buffer(dirty, DRAW, name)
    }

    pub fn set_read_buffer(&mut self, dirty: &mut Dirty, name: GLenum) -> Outcome {
        self.select_buffer(dirty, READ, name)
    }

    fn select_buffer(&mut self, dirty: &mut Dirty, which: usize, name: GLenum) -> Outcome {
        if let Some(object) = &self.bound[which] {
            if name != GL_NONE && name.wrapping_sub(GL_COLOR_ATTACHMENT0) as usize >= MAX_COLOR_ATTACHMENTS {
                return window_buffers(name).and(Err(NO_SUCH_BUFFER));
            }
            object.lock().selected[which] = name;
        } else {
            let has_back = self.surfaces[which].as_ref().is_some_and(|surface| surface.format().answers_to_back());
            NO_SUCH_BUFFER.unless(has_back || window_buffers(name)? != [false, true]).and(window_buffers(name))?;
            self.window_buffers.iter_mut().for_each(|selected| selected[which] = name);
        }
        *dirty |= Dirty::TARGET;
        Ok(())
    }

    /// The buffers of the framebuffer that is bound for drawing or for reading. For reading there is one colour buffer.
    pub fn target(&self, which: usize, is_drawn_to: bool) -> Outcome<(RenderTarget, AttachedFormats)> {
        if let Some(object) = &self.bound[which] {
            return object.lock().buffers(which, is_drawn_to);
        }
        let surface = self.surfaces[which].as_ref().ok_or(INCOMPLETE)?;
        let (buffers, [front, back]) = (surface.buffers(), window_buffers(self.selected_buffers()[which])?);
        let (width, height) = (buffers.front.width, buffers.front.height);
        // A context that has come from a window with a back buffer draws to the only one there is.
        let front = front || back && buffers.back.is_none();
        if front && is_drawn_to {
            surface.note_front_drawn();
        }
        let colors = [front.then_some(buffers.front), buffers.back.filter(|_| back)]
            .into_iter()
            .flatten()
            .take(2 - which)
            .collect();
        let color = Some(if surface.format().alpha { BaseFormat::Rgba } else { BaseFormat::Rgb });
        Ok((
            RenderTarget {
                width,
                height,
                colors,
                depth: buffers.depth,
                stencil: buffers.stencil,
                is_multisampled: surface.is_multisampled(),
            },
            AttachedFormats { color, is_indexed: surface.is_indexed() },
        ))
    }
}
