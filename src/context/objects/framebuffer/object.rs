//! A framebuffer object: its attachment points and its completeness.

use super::attachment::Attachment;
use crate::context::enums::*;
use crate::context::objects::format::{BaseFormat, DEPTH_CHANNEL};
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome};
use crate::pipeline::RenderTarget;
use std::ops::Range;

pub const MAX_COLOR_ATTACHMENTS: usize = 8;
pub const INCOMPLETE: GlError =
    GlError { code: GL_INVALID_FRAMEBUFFER_OPERATION, cause: "the framebuffer is incomplete" };
/// Pairs are for drawing and for reading.
pub const DRAW: usize = 0;
pub const READ: usize = 1;

const DEPTH: usize = MAX_COLOR_ATTACHMENTS;
const STENCIL: usize = DEPTH + 1;

pub struct Framebuffer {
    pub name: u32,
    /// The draw buffer and the read buffer.
    pub selected: [GLenum; 2],
    pub attachments: [Option<Attachment>; STENCIL + 1],
}

/// What a framebuffer has beside its pixels.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct AttachedFormats {
    /// Of the selected colour buffer.
    pub color: Option<BaseFormat>,
    pub is_indexed: bool,
}

impl AttachedFormats {
    pub fn has_alpha(self) -> bool {
        self.color.is_some_and(BaseFormat::has_alpha)
    }
}

impl Framebuffer {
    fn selected_attachment(&self, which: usize) -> Option<&Attachment> {
        self.attachments.get(self.selected[which].wrapping_sub(GL_COLOR_ATTACHMENT0) as usize)?.as_ref()
    }

    /// Its attachments agree in that, if it is complete.
    pub fn is_multisampled(&self) -> bool {
        self.attachments.iter().flatten().any(Attachment::is_multisampled)
    }

    /// The size that all attachments have at least, or why the framebuffer is incomplete.
    pub fn size(&self) -> Result<[usize; 2], GLenum> {
        let mut common: Option<[usize; 2]> = None;
        for (point, attachment) in self.attachments.iter().enumerate() {
            let Some(attachment) = attachment else { continue };
            let suits = |&(base, _): &(BaseFormat, _)| match point {
                DEPTH => base.has_depth(),
                STENCIL => base.has_stencil(),
                _ => base.is_color(),
            };
            let (base, size) = attachment.form().filter(suits).ok_or(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT)?;
            // Blending would have to find an intensity's alpha in its red.
            if base == BaseFormat::Intensity {
                return Err(GL_FRAMEBUFFER_UNSUPPORTED);
            }
            common = Some(common.map_or(size, |[width, height]| [width.min(size[0]), height.min(size[1])]));
        }
        if self.attachments.iter().flatten().any(|attachment| attachment.is_multisampled() != self.is_multisampled()) {
            return Err(GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE);
        }
        // As in Mesa and in OpenGL since 4.1, a selected buffer need not be attached.
        common.ok_or(GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT)
    }

    pub fn buffers(&self, which: usize, is_drawn_to: bool) -> Outcome<(RenderTarget, AttachedFormats)> {
        let [width, height] = self.size().or(Err(INCOMPLETE))?;
        let buffer =
            |attachment: Option<&Attachment>, index: usize| Some(attachment?.buffers(is_drawn_to)?[index].clone());
        let color = self.selected_attachment(which);
        let target = RenderTarget {
            width,
            height,
            colors: buffer(color, 0).into_iter().collect(),
            depth: buffer(self.attachments[DEPTH].as_ref(), 0),
            stencil: buffer(self.attachments[STENCIL].as_ref(), 1),
            is_multisampled: self.is_multisampled(),
        };
        Ok((
            target,
            AttachedFormats { color: color.and_then(Attachment::form).map(|(base, _)| base), is_indexed: false },
        ))
    }

    pub fn bits(&self, channel: usize) -> i32 {
        let first_color = || self.attachments[..DEPTH].iter().flatten().next();
        let attachment = if channel < DEPTH_CHANNEL {
            self.selected_attachment(DRAW).or_else(first_color)
        } else {
            self.attachments[DEPTH + channel - DEPTH_CHANNEL].as_ref()
        };
        attachment.and_then(Attachment::form).map_or(0, |(base, _)| base.bits()[channel])
    }
}

pub fn points_of(attachment: GLenum) -> Outcome<Range<usize>> {
    let color = attachment.wrapping_sub(GL_COLOR_ATTACHMENT0) as usize;
    match attachment {
        GL_DEPTH_ATTACHMENT => Ok(DEPTH..STENCIL),
        GL_STENCIL_ATTACHMENT => Ok(STENCIL..STENCIL + 1),
        GL_DEPTH_STENCIL_ATTACHMENT => Ok(DEPTH..STENCIL + 1),
        _ if color < MAX_COLOR_ATTACHMENTS => Ok(color..color + 1),
        GL_COLOR_ATTACHMENT0..=GL_COLOR_ATTACHMENT31 => {
            Err(GlError::operation("there are not so many colour attachments"))
        }
        _ => Err(GlError::enumerant("there is no such attachment")),
    }
}
