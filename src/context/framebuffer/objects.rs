//! Framebuffer objects: their attachments and their completeness.

use super::{Attached, COLOR_ATTACHMENTS, DRAW, INCOMPLETE, READ, Renderbuffer, window_bits};
use crate::context::enums::*;
use crate::context::get::table;
use crate::context::texture::{Base, ImageTarget, MAX_VOLUME_SIZE, TARGETS, Texture, axes_of};
use crate::context::types::GLenum;
use crate::context::{Context, Dirty, GlError, Outcome, Shared, Value};
use crate::pipeline::{Dimensions, RenderTarget, TiledBuffer};
use parking_lot::Mutex;
use std::ops::Range;
use std::sync::Arc;

const DEPTH: usize = COLOR_ATTACHMENTS;
const STENCIL: usize = DEPTH + 1;

#[derive(Clone)]
pub enum Attachment {
    Renderbuffer(Shared<Renderbuffer>),
    /// `place` is the face and the level.
    Texture {
        texture: Shared<Texture>,
        place: (usize, usize),
        layer: usize,
    },
}

pub struct Framebuffer {
    pub name: u32,
    /// The draw buffer and the read buffer.
    pub selected: [GLenum; 2],
    attachments: [Option<Attachment>; STENCIL + 1],
}

impl Attachment {
    pub fn is_texture(&self, other: &Shared<Texture>) -> bool {
        matches!(self, Self::Texture { texture, .. } if Arc::ptr_eq(texture, other))
    }

    pub fn is_renderbuffer(&self, other: &Shared<Renderbuffer>) -> bool {
        matches!(self, Self::Renderbuffer(renderbuffer) if Arc::ptr_eq(renderbuffer, other))
    }

    /// The kind of object, and its name.
    fn object(&self) -> (GLenum, u32) {
        match self {
            Self::Renderbuffer(renderbuffer) => (GL_RENDERBUFFER, renderbuffer.lock().name),
            Self::Texture { texture, .. } => (GL_TEXTURE, texture.lock().name),
        }
    }

    /// The format and the size, if there are any pixels.
    fn form(&self) -> Option<(Base, [usize; 2])> {
        let (base, size) = match self {
            Self::Renderbuffer(renderbuffer) => {
                let renderbuffer = renderbuffer.lock();
                (renderbuffer.base?, [renderbuffer.planes[0].width, renderbuffer.planes[0].height])
            }
            Self::Texture { texture, place, layer } => {
                let texture = texture.lock();
                texture
                    .levels
                    .get(place)
                    .filter(|level| *layer < level.size[2])
                    .map(|level| (level.base, [level.size[0], level.size[1]]))?
            }
        };
        (!size.contains(&0)).then_some((base, size))
    }

    fn planes(&self, is_drawn_to: bool) -> Option<[Arc<TiledBuffer>; 2]> {
        match self {
            Self::Renderbuffer(renderbuffer) => Some(renderbuffer.lock().planes.clone()),
            Self::Texture { texture, place, layer } => {
                Some(texture.lock().level_mut(*place)?.canvas(*layer, is_drawn_to))
            }
        }
    }
}

impl Framebuffer {
    fn selected_attachment(&self, which: usize) -> Option<&Attachment> {
        self.attachments.get(self.selected[which].wrapping_sub(GL_COLOR_ATTACHMENT0) as usize)?.as_ref()
    }

    /// The size that all attachments have at least, or why the framebuffer is incomplete.
    fn size(&self) -> Result<[usize; 2], GLenum> {
        let mut common: Option<[usize; 2]> = None;
        for (point, attachment) in self.attachments.iter().enumerate() {
            let Some(attachment) = attachment else { continue };
            let suits = |&(base, _): &(Base, _)| match point {
                DEPTH => base.has_depth(),
                STENCIL => base.has_stencil(),
                _ => base.is_color(),
            };
            let (base, size) = attachment.form().filter(suits).ok_or(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT)?;
            // Blending would have to find an intensity's alpha in its red.
            if base == Base::Intensity {
                return Err(GL_FRAMEBUFFER_UNSUPPORTED);
            }
            common = Some(common.map_or(size, |[width, height]| [width.min(size[0]), height.min(size[1])]));
        }
        // As in Mesa and in OpenGL since 4.1, a selected buffer need not be attached.
        common.ok_or(GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT)
    }

    pub(super) fn planes(&self, which: usize, is_drawn_to: bool) -> Outcome<(RenderTarget, Attached)> {
        let [width, height] = self.size().or(Err(INCOMPLETE))?;
        let plane =
            |attachment: Option<&Attachment>, index: usize| Some(attachment?.planes(is_drawn_to)?[index].clone());
        let color = self.selected_attachment(which);
        let target = RenderTarget {
            width,
            height,
            colors: plane(color, 0).into_iter().collect(),
            depth: plane(self.attachments[DEPTH].as_ref(), 0),
            stencil: plane(self.attachments[STENCIL].as_ref(), 1),
        };
        Ok((target, Attached { color: color.and_then(Attachment::form).map(|(base, _)| base) }))
    }

    pub(super) fn bits(&self, channel: usize) -> i32 {
        let first_color = || self.attachments[..DEPTH].iter().flatten().next();
        let attachment = if channel < 6 {
            self.selected_attachment(DRAW).or_else(first_color)
        } else {
            self.attachments[DEPTH + channel - 6].as_ref()
        };
        attachment.and_then(Attachment::form).map_or(0, |(base, _)| base.bits()[channel])
    }
}

/// Which of the draw and the read binding a target names. Calls that take one use the first.
fn bindings_of(target: GLenum) -> Outcome<Range<usize>> {
    match target {
        GL_FRAMEBUFFER => Ok(DRAW..READ + 1),
        GL_DRAW_FRAMEBUFFER => Ok(DRAW..READ),
        GL_READ_FRAMEBUFFER => Ok(READ..READ + 1),
        _ => Err(GlError::UNKNOWN_TARGET),
    }
}

fn points_of(attachment: GLenum) -> Outcome<Range<usize>> {
    let color = attachment.wrapping_sub(GL_COLOR_ATTACHMENT0) as usize;
    match attachment {
        GL_DEPTH_ATTACHMENT => Ok(DEPTH..STENCIL),
        GL_STENCIL_ATTACHMENT => Ok(STENCIL..STENCIL + 1),
        GL_DEPTH_STENCIL_ATTACHMENT => Ok(DEPTH..STENCIL + 1),
        _ if color < COLOR_ATTACHMENTS => Ok(color..color + 1),
        GL_COLOR_ATTACHMENT0..=GL_COLOR_ATTACHMENT31 => {
            Err(GlError::operation("there are not so many colour attachments"))
        }
        _ => Err(GlError::enumerant("there is no such attachment")),
    }
}

/// What an attachment of a window and of a framebuffer object both answer.
fn format_value(bits: [i32; 8], name: GLenum) -> Option<Value> {
    table! { name;
        GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE..=GL_FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE => bits[(name - GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE) as usize],
        GL_FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE => bits[6],
        GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE => bits[7],
        GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING => GL_LINEAR,
        GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE => if bits[..7] == [0; 7] { GL_INDEX } else { GL_UNSIGNED_NORMALIZED },
    }
}

fn empty_attachment_value(name: GLenum) -> Outcome<Value> {
    let has_answer = matches!(name, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE | GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME);
    GlError::operation("nothing is attached there").unless(has_answer).map(|()| GL_NONE.into())
}

impl Context {
    pub fn generate_framebuffers(&mut self, count: i32) -> Outcome<Range<u32>> {
        self.framebuffers.objects.reserve(count)
    }

    pub fn is_framebuffer(&self, name: u32) -> Outcome<u8> {
        self.framebuffers.objects.exists(name)
    }

    pub fn bind_framebuffer(&mut self, target: GLenum, name: u32) -> Outcome {
        let which = bindings_of(target)?;
        let create = || {
            Arc::new(Mutex::new(Framebuffer {
                name,
                selected: [GL_COLOR_ATTACHMENT0; 2],
                attachments: Default::default(),
            }))
        };
        let object = (name != 0).then(|| self.framebuffers.objects.get_or_create(name, create)).transpose()?;
        self.framebuffers.bound[which].fill(object);
        self.dirty |= Dirty::TARGET;
        Ok(())
    }

    pub fn delete_framebuffer(&mut self, name: u32) {
        let Some(object) = self.framebuffers.objects.remove(name) else { return };
        for bound in &mut self.framebuffers.bound {
            bound.take_if(|bound| Arc::ptr_eq(bound, &object));
        }
        self.dirty |= Dirty::TARGET;
    }

    /// From the bound framebuffers. Others keep a deleted image alive.
    pub(in crate::context) fn detach_everywhere(&mut self, is_deleted: &dyn Fn(&Attachment) -> bool) {
        for object in self.framebuffers.bound.iter().flatten() {
            object
                .lock()
                .attachments
                .iter_mut()
                .for_each(|slot| drop(slot.take_if(|attachment| is_deleted(attachment))));
        }
        self.dirty |= Dirty::TARGET;
    }

    pub fn framebuffer_status(&self, target: GLenum) -> Outcome<GLenum> {
        let which = bindings_of(target)?.start;
        Ok(match &self.framebuffers.bound[which] {
            Some(object) => object.lock().size().err().unwrap_or(GL_FRAMEBUFFER_COMPLETE),
            None if self.framebuffers.surfaces[which].is_some() => GL_FRAMEBUFFER_COMPLETE,
            None => GL_FRAMEBUFFER_UNDEFINED,
        })
    }

    fn attach(&mut self, target: GLenum, point: GLenum, attachment: Outcome<Option<Attachment>>) -> Outcome {
        let object = self.framebuffers.bound[bindings_of(target)?.start]
            .as_ref()
            .ok_or(GlError::operation("no framebuffer object is bound"))?;
        object.lock().attachments[points_of(point)?].fill(attachment?);
        self.dirty |= Dirty::TARGET;
        Ok(())
    }

    pub fn attach_renderbuffer(&mut self, target: GLenum, point: GLenum, kind: GLenum, name: u32) -> Outcome {
        GlError::UNKNOWN_TARGET.unless(kind == GL_RENDERBUFFER)?;
        let found = self.shared.renderbuffers.lock().get(name).map(Attachment::Renderbuffer);
        self.attach(
            target,
            point,
            GlError::operation("there is no such renderbuffer").unless(found.is_some() || name == 0).map(|()| found),
        )
    }

    /// `image` is the texture's target, name and level, and the layer.
    pub fn attach_texture(
        &mut self,
        axes: usize,
        target: GLenum,
        point: GLenum,
        image: (GLenum, u32, i32, i32),
    ) -> Outcome {
        let (texture_target, name, level, layer) = image;
        let find = || {
            let texture =
                self.shared.textures.lock().get(name).ok_or(GlError::operation("there is no such texture"))?;
            let mismatch = GlError::operation("the texture does not have this target");
            let image = ImageTarget::of(texture_target)
                .map_err(|error| if TARGETS.contains(&texture_target) { mismatch } else { error })?;
            mismatch.unless(
                !image.is_proxy
                    && axes_of(image.dimensions()) == axes
                    && image.dimensions() == texture.lock().dimensions,
            )?;
            GlError::value("there is no such layer").unless((0..MAX_VOLUME_SIZE as i32).contains(&layer))?;
            Ok(Attachment::Texture { texture, place: image.place(level)?, layer: layer as usize })
        };
        self.attach(target, point, (name != 0).then(find).transpose())
    }

    pub fn attachment_parameter(&self, target: GLenum, point: GLenum, name: GLenum) -> Outcome<Value> {
        let which = bindings_of(target)?.start;
        let Some(object) = self.framebuffers.bound[which].as_ref().map(|object| object.lock()) else {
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
                (GL_TEXTURE_CUBE_MAP_POSITIVE_X + place.0 as u32) * u32::from(texture.lock().dimensions == Dimensions::Cube),
        };
        value
            .or_else(|| format_value(attachment.form().map_or([0; 8], |(base, _)| base.bits()), name))
            .ok_or(GlError::UNKNOWN_NAME)
    }

    fn window_attachment_parameter(&self, which: usize, point: GLenum, name: GLenum) -> Outcome<Value> {
        let surface = self.framebuffers.surfaces[which].as_ref();
        let channels = match point {
            GL_FRONT_LEFT => 0..4,
            GL_BACK_LEFT if surface.is_some_and(|surface| surface.format().double_buffered) => 0..4,
            GL_BACK_LEFT | GL_FRONT_RIGHT | GL_BACK_RIGHT | GL_AUX0..=GL_AUX3 => 0..0,
            GL_DEPTH => 6..7,
            GL_STENCIL => 7..8,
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
