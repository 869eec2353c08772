//! Which planes are drawn to and read from: a window's, or those attached to a framebuffer object.

mod accumulation;
mod blit;
mod clear;
mod objects;
mod renderbuffer;

pub use renderbuffer::Renderbuffer;

use super::enums::*;
use super::get::table;
use super::names::Names;
use super::texture::Base;
use super::types::GLenum;
use super::{Context, Dirty, GlError, Outcome, Shared, Surface, Value};
use crate::pipeline::{RenderTarget, TiledBuffer};
use objects::Framebuffer;
use std::sync::Arc;

pub const COLOR_ATTACHMENTS: usize = 8;
pub const INCOMPLETE: GlError =
    GlError { code: GL_INVALID_FRAMEBUFFER_OPERATION, cause: "the framebuffer is incomplete" };
const NO_SUCH_BUFFER: GlError = GlError::operation("the framebuffer has no such buffer");

/// Pairs are for drawing and for reading.
const DRAW: usize = 0;
const READ: usize = 1;

#[derive(Default)]
pub struct Bindings {
    surfaces: [Option<Arc<Surface>>; 2],
    /// The buffers that are selected in a window. `None` until there has been one.
    window_buffers: Option<[GLenum; 2]>,
    size_check: SizeCheck,
    /// Whether the viewport has changed since the drawing was last completed.
    has_new_viewport: bool,
    /// `None` is the window.
    bound: [Option<Shared<Framebuffer>>; 2],
    objects: Names<Shared<Framebuffer>>,
    renderbuffer: Option<Shared<Renderbuffer>>,
}

/// Why the next draw should ask for the window's size. Asking may take a round trip to the X server.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum SizeCheck {
    #[default]
    None,
    Routine,
    Suspected,
}

/// What a framebuffer has beside its planes.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Attached {
    /// Of the selected colour buffer.
    pub color: Option<Base>,
}

impl Attached {
    pub fn has_alpha(self) -> bool {
        self.color.is_some_and(Base::has_alpha)
    }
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

fn is_same(a: &RenderTarget, b: &RenderTarget) -> bool {
    let addresses = |target: &RenderTarget| {
        [target.colors.first(), target.colors.get(1), target.depth.as_ref(), target.stencil.as_ref()]
            .map(|plane| plane.map(Arc::as_ptr))
    };
    (a.width, a.height, addresses(a)) == (b.width, b.height, addresses(b))
}

impl Context {
    /// The first window sets the viewport, the scissor box and the selected buffers.
    pub(super) fn bind_surfaces(&mut self, draw: Option<Arc<Surface>>, read: Option<Arc<Surface>>) {
        self.flush();
        self.framebuffers.surfaces = [draw, read];
        self.framebuffers.size_check = SizeCheck::Suspected;
        self.follow_window_size();
        self.dirty = Dirty::EVERYTHING;
        if let (Some(surface), None) = (&self.framebuffers.surfaces[DRAW], self.framebuffers.window_buffers) {
            let [width, height] = surface.size().map(|side| side as i32);
            [self.state.viewport.area, self.state.scissor] = [[0, 0, width, height]; 2];
            self.framebuffers.window_buffers =
                Some([if surface.format().answers_to_back() { GL_BACK } else { GL_FRONT }; 2]);
        }
    }

    pub(super) fn forget_surfaces(&mut self) {
        self.complete_drawing();
        self.framebuffers.surfaces = [None, None];
    }

    /// A program answers a resize with a new viewport: its frame's first, or one that reaches beyond the old size.
    pub(super) fn note_new_viewport(&mut self, area: [i32; 4]) {
        let bindings = &mut self.framebuffers;
        let Some(surface) = bindings.surfaces[DRAW].as_ref().filter(|_| bindings.bound[DRAW].is_none()) else { return };
        let size = surface.size();
        let overhangs = (0..2).any(|axis| i64::from(area[axis]) + i64::from(area[axis + 2]) > size[axis] as i64);
        if !std::mem::replace(&mut bindings.has_new_viewport, true) || overhangs {
            self.check_size_before_drawing(SizeCheck::Suspected);
        }
    }

    fn check_size_before_drawing(&mut self, reason: SizeCheck) {
        self.framebuffers.size_check = self.framebuffers.size_check.max(reason);
        self.dirty |= Dirty::TARGET;
    }

    pub(super) fn follow_window_size(&mut self) {
        let reason = std::mem::take(&mut self.framebuffers.size_check);
        if reason == SizeCheck::None {
            return;
        }
        let [draw, read] = self.framebuffers.surfaces.clone();
        let read = read.filter(|read| !draw.as_ref().is_some_and(|draw| Arc::ptr_eq(draw, read)));
        for surface in [draw, read].into_iter().flatten() {
            if let Some([width, height]) = surface.new_window_size(reason == SizeCheck::Suspected) {
                self.finish_drawing();
                surface.resize(width, height);
            }
        }
    }

    /// After this the surfaces may change. A primitive that is still open ends here.
    pub(super) fn complete_drawing(&mut self) {
        self.end().unwrap_or_default();
        self.finish_drawing();
        self.framebuffers.has_new_viewport = false;
        self.check_size_before_drawing(SizeCheck::Routine);
    }

    pub fn flush(&mut self) {
        self.complete_drawing();
        if let Some(surface) = &self.framebuffers.surfaces[DRAW] {
            surface.show_front_if_drawn();
        }
    }

    /// The draw buffer and the read buffer.
    pub(super) fn selected_buffers(&self) -> [GLenum; 2] {
        let window = self.framebuffers.window_buffers.unwrap_or([GL_NONE; 2]);
        [DRAW, READ]
            .map(|which| self.framebuffers.bound[which].as_ref().map_or(window, |object| object.lock().selected)[which])
    }

    /// The surface, if draws go to its back buffer alone.
    pub(super) fn back_buffer(&self) -> Option<&Surface> {
        let is_back = self.framebuffers.bound[DRAW].is_none()
            && window_buffers(self.selected_buffers()[DRAW]) == Ok([false, true]);
        self.framebuffers.surfaces[DRAW].as_deref().filter(|surface| is_back && surface.format().double_buffered)
    }

    pub fn set_draw_buffer(&mut self, name: GLenum) -> Outcome {
        self.select_buffer(DRAW, name)
    }

    pub fn set_read_buffer(&mut self, name: GLenum) -> Outcome {
        self.select_buffer(READ, name)
    }

    fn select_buffer(&mut self, which: usize, name: GLenum) -> Outcome {
        let bindings = &mut self.framebuffers;
        if let Some(object) = &bindings.bound[which] {
            if name != GL_NONE && name.wrapping_sub(GL_COLOR_ATTACHMENT0) as usize >= COLOR_ATTACHMENTS {
                return window_buffers(name).and(Err(NO_SUCH_BUFFER));
            }
            object.lock().selected[which] = name;
        } else {
            let has_back = bindings.surfaces[which].as_ref().is_some_and(|surface| surface.format().answers_to_back());
            NO_SUCH_BUFFER.unless(has_back || window_buffers(name)? != [false, true]).and(window_buffers(name))?;
            bindings.window_buffers.iter_mut().for_each(|selected| selected[which] = name);
        }
        self.dirty |= Dirty::TARGET;
        Ok(())
    }

    /// The planes of the framebuffer that is bound for drawing or for reading. For reading there is one colour plane.
    fn planes(&self, which: usize, is_drawn_to: bool) -> Outcome<(RenderTarget, Attached)> {
        if let Some(object) = &self.framebuffers.bound[which] {
            return object.lock().planes(which, is_drawn_to);
        }
        let surface = self.framebuffers.surfaces[which].as_ref().ok_or(INCOMPLETE)?;
        let (planes, [front, back]) = (surface.planes(), window_buffers(self.selected_buffers()[which])?);
        let (width, height) = (planes.front.width, planes.front.height);
        // A context that has come from a window with a back buffer draws to the only one there is.
        let front = front || back && planes.back.is_none();
        if front && is_drawn_to {
            surface.note_front_drawn();
        }
        let colors = [front.then_some(planes.front), planes.back.filter(|_| back)]
            .into_iter()
            .flatten()
            .take(2 - which)
            .collect();
        let color = Some(if surface.format().alpha { Base::Rgba } else { Base::Rgb });
        Ok((RenderTarget { width, height, colors, depth: planes.depth, stencil: planes.stencil }, Attached { color }))
    }

    /// Whether the raster state depends on something that has changed.
    pub(super) fn derive_target(&mut self) -> bool {
        let planes = self.planes(DRAW, true);
        self.derived.is_complete = planes.is_ok();
        let (target, attached) = planes.unwrap_or_default();
        let is_new = !is_same(&target, self.renderer.target());
        if is_new {
            self.renderer.set_target(target);
        }
        std::mem::replace(&mut self.derived.attached, attached) != attached || is_new
    }

    /// The planes to read from, with all drawing in them.
    pub(super) fn read_planes(&mut self) -> Outcome<(RenderTarget, Attached)> {
        self.finish_drawing();
        self.planes(READ, false)
    }

    /// The planes to draw to, with all drawing in them, for the operations that pass by the pipeline.
    pub(super) fn draw_planes(&mut self) -> Outcome<RenderTarget> {
        self.prepare_to_draw()?;
        self.finish_drawing();
        Ok(self.renderer.target().clone())
    }

    pub(super) fn framebuffer_value(&self, name: GLenum) -> Option<Value> {
        let bindings = &self.framebuffers;
        let window =
            bindings.surfaces[DRAW].as_ref().filter(|_| bindings.bound[DRAW].is_none()).map(|surface| surface.format());
        let bits = |channel: usize| self.attachment_bits(channel);
        let name_of = |which: usize| bindings.bound[which].as_ref().map_or(0, |object| object.lock().name);
        table! { name;
            GL_DRAW_BUFFER => self.selected_buffers()[DRAW],
            GL_READ_BUFFER => self.selected_buffers()[READ],
            GL_DOUBLEBUFFER => window.is_some_and(|format| format.double_buffered),
            GL_RED_BITS..=GL_ALPHA_BITS => bits((name - GL_RED_BITS) as usize),
            GL_DEPTH_BITS => bits(6),
            GL_STENCIL_BITS => bits(7),
            GL_ACCUM_RED_BITS..=GL_ACCUM_ALPHA_BITS => 16 * i32::from(window.is_some_and(|format| format.accum)),
            GL_DRAW_FRAMEBUFFER_BINDING => name_of(DRAW),
            GL_READ_FRAMEBUFFER_BINDING => name_of(READ),
            GL_RENDERBUFFER_BINDING => bindings.renderbuffer.as_ref().map_or(0, |renderbuffer| renderbuffer.lock().name),
        }
    }

    /// The draw framebuffer's bits, by their place in [`Base::bits`].
    fn attachment_bits(&self, channel: usize) -> i32 {
        if let Some(object) = &self.framebuffers.bound[DRAW] {
            return object.lock().bits(channel);
        }
        self.framebuffers.surfaces[DRAW].as_ref().map_or(0, |surface| window_bits(surface)[channel])
    }
}

fn window_bits(surface: &Surface) -> [i32; 8] {
    let format = surface.format();
    [8, 8, 8, 8 * i32::from(format.alpha), 0, 0, format.depth_bits.into(), 8 * i32::from(format.stencil)]
}

/// The plane, or the error for an operation that needs it.
pub fn required(plane: Option<&Arc<TiledBuffer>>) -> Outcome<Arc<TiledBuffer>> {
    plane.cloned().ok_or(NO_SUCH_BUFFER)
}
