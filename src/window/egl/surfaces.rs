//! EGL's windows, pixmaps and pbuffers.

use super::display::{Display, Outcome};
use super::enums::*;
use crate::context::{MAX_SURFACE_SIZE, current};
use crate::window::binding::{Api, Binding, Handles};
use crate::window::config::Attributes;
use crate::window::drawable::{Drawable, DrawableKind, MAX_SWAP_INTERVAL};
use crate::window::x11::{Presenter, Xid};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

const UNKNOWN: i32 = -1;

#[derive(Clone)]
struct SurfaceEntry {
    display: usize,
    /// The X window or pixmap, or zero.
    native: Xid,
    drawable: Arc<Drawable>,
    is_largest: bool,
    /// Only remembered: the back buffer is always preserved.
    swap_behavior: i32,
}

static SURFACES: Handles<SurfaceEntry> = Handles::empty();

pub(super) fn destroy_all(display: usize) {
    SURFACES.remove_if(|entry| entry.display == display);
}

impl Display {
    pub fn create_native_surface(
        &self,
        config: usize,
        native: Xid,
        kind: DrawableKind,
        wanted: &Attributes,
    ) -> Outcome<usize> {
        let error = if kind == DrawableKind::Window { EGL_BAD_NATIVE_WINDOW } else { EGL_BAD_NATIVE_PIXMAP };
        let connection = self.connection.as_ref().ok_or(error)?;
        let config = self.config(config)?;
        check_attributes(wanted, kind)?;
        let drawable = Drawable::of_program(connection, native, config);
        let drawable = drawable.filter(|drawable| drawable.kind == kind).ok_or(error)?;
        match SURFACES.find(|entry| entry.display == self.handle && entry.native == native) {
            Some(_) => Err(EGL_BAD_ALLOC),
            None => Ok(self.register(native, drawable, false)),
        }
    }

    pub fn create_pbuffer(&self, config: usize, wanted: &Attributes) -> Outcome<usize> {
        let config = self.config(config)?;
        check_attributes(wanted, DrawableKind::Pbuffer)?;
        let is_largest = wanted.get(EGL_LARGEST_PBUFFER).unwrap_or(0) != 0;
        let longest = if is_largest { MAX_SURFACE_SIZE } else { usize::MAX };
        let side = |name| {
            usize::try_from(wanted.get(name).unwrap_or(0)).map(|side| side.min(longest)).or(Err(EGL_BAD_PARAMETER))
        };
        let drawable = Drawable::egl_pbuffer(config, [side(EGL_WIDTH)?, side(EGL_HEIGHT)?]);
        Ok(self.register(0, drawable.ok_or(EGL_BAD_ALLOC)?, is_largest))
    }

    pub fn destroy_surface(&self, handle: usize) -> Outcome<()> {
        self.entry(handle).map(|_| drop(SURFACES.remove(handle)))
    }

    /// May end the program, at the limit on frames.
    pub fn swap_buffers(&self, handle: usize) -> Outcome<()> {
        let drawable = self.drawable(handle)?;
        if Binding::current(Api::Egl).draw != handle {
            return Err(EGL_BAD_SURFACE);
        }
        if drawable.kind != DrawableKind::Pixmap {
            drawable.swap();
        }
        Ok(())
    }

    pub fn set_swap_interval(&self, interval: i32) -> Outcome<()> {
        let binding = Binding::current(Api::Egl);
        if binding.display != self.handle {
            return Err(EGL_BAD_CONTEXT);
        }
        self.drawable(binding.draw)?.swap_interval.store((interval.max(0) as u32).min(MAX_SWAP_INTERVAL), Relaxed);
        Ok(())
    }

    pub fn copy_to_pixmap(&self, handle: usize, pixmap: Xid) -> Outcome<()> {
        let surface = &self.drawable(handle)?.surface;
        let presenter = self.connection.as_ref().and_then(|connection| Presenter::new(connection, pixmap));
        let mut presenter = presenter.filter(|presenter| !presenter.is_window()).ok_or(EGL_BAD_NATIVE_PIXMAP)?;
        current::complete_drawing();
        // EGL shows no front buffer to the program, so it can hold the copy.
        crate::context::observer::notify(|observer| observer.surface_swapped(surface));
        surface.swap();
        presenter.show_surface(surface);
        presenter.wait_for_server();
        Ok(())
    }

    /// `Ok(None)` for a pbuffer's attribute of another surface, which leaves the program's value as it is.
    pub fn surface_attribute(&self, handle: usize, name: i32) -> Outcome<Option<i32>> {
        let SurfaceEntry { drawable, is_largest, swap_behavior, .. } = self.entry(handle)?;
        let of_pbuffer = |value| Ok((drawable.kind == DrawableKind::Pbuffer).then_some(value));
        Ok(Some(match name {
            EGL_WIDTH => drawable.size()[0] as i32,
            EGL_HEIGHT => drawable.size()[1] as i32,
            EGL_CONFIG_ID => drawable.config.id() as i32,
            EGL_RENDER_BUFFER if drawable.kind == DrawableKind::Pixmap => EGL_SINGLE_BUFFER,
            EGL_RENDER_BUFFER => EGL_BACK_BUFFER,
            EGL_SWAP_BEHAVIOR => swap_behavior,
            EGL_MULTISAMPLE_RESOLVE => EGL_MULTISAMPLE_RESOLVE_DEFAULT,
            EGL_GL_COLORSPACE => EGL_GL_COLORSPACE_LINEAR,
            EGL_VG_ALPHA_FORMAT => EGL_VG_ALPHA_FORMAT_NONPRE,
            EGL_VG_COLORSPACE => EGL_GL_COLORSPACE_SRGB,
            EGL_HORIZONTAL_RESOLUTION | EGL_VERTICAL_RESOLUTION | EGL_PIXEL_ASPECT_RATIO => UNKNOWN,
            EGL_LARGEST_PBUFFER => return of_pbuffer(is_largest.into()),
            EGL_TEXTURE_FORMAT | EGL_TEXTURE_TARGET => return of_pbuffer(EGL_NO_TEXTURE),
            EGL_MIPMAP_TEXTURE | EGL_MIPMAP_LEVEL => return of_pbuffer(0),
            _ => return Err(EGL_BAD_ATTRIBUTE),
        }))
    }

    pub fn set_surface_attribute(&self, handle: usize, name: i32, value: i32) -> Outcome<()> {
        self.entry(handle)?;
        match (name, value) {
            (EGL_SWAP_BEHAVIOR, EGL_BUFFER_PRESERVED | EGL_BUFFER_DESTROYED) => {
                SURFACES.change(handle, |entry| entry.swap_behavior = value).ok_or(EGL_BAD_SURFACE)
            }
            (EGL_MULTISAMPLE_RESOLVE, EGL_MULTISAMPLE_RESOLVE_DEFAULT) => Ok(()),
            (EGL_MULTISAMPLE_RESOLVE, EGL_MULTISAMPLE_RESOLVE_BOX) => Err(EGL_BAD_MATCH),
            (EGL_SWAP_BEHAVIOR | EGL_MULTISAMPLE_RESOLVE | EGL_MIPMAP_LEVEL, _) => Err(EGL_BAD_PARAMETER),
            _ => Err(EGL_BAD_ATTRIBUTE),
        }
    }

    pub fn drawable(&self, handle: usize) -> Outcome<Arc<Drawable>> {
        self.entry(handle).map(|entry| entry.drawable)
    }

    fn entry(&self, handle: usize) -> Outcome<SurfaceEntry> {
        SURFACES.get(handle).filter(|entry| entry.display == self.handle).ok_or(EGL_BAD_SURFACE)
    }

    fn register(&self, native: Xid, drawable: Arc<Drawable>, is_largest: bool) -> usize {
        SURFACES.add(SurfaceEntry {
            display: self.handle,
            native,
            drawable,
            is_largest,
            swap_behavior: EGL_BUFFER_DESTROYED,
        })
    }
}

fn check_attributes(wanted: &Attributes, kind: DrawableKind) -> Outcome<()> {
    wanted.0.iter().try_for_each(|&[name, value]| match (name, value, kind) {
        (EGL_GL_COLORSPACE, EGL_GL_COLORSPACE_LINEAR, _) | (EGL_VG_COLORSPACE | EGL_VG_ALPHA_FORMAT, ..) => Ok(()),
        (EGL_GL_COLORSPACE, EGL_GL_COLORSPACE_SRGB, _) => Err(EGL_BAD_MATCH),
        (EGL_RENDER_BUFFER, EGL_BACK_BUFFER | EGL_SINGLE_BUFFER, DrawableKind::Window) => Ok(()),
        (EGL_WIDTH | EGL_HEIGHT | EGL_LARGEST_PBUFFER | EGL_MIPMAP_TEXTURE, _, DrawableKind::Pbuffer) => Ok(()),
        (EGL_TEXTURE_FORMAT | EGL_TEXTURE_TARGET, EGL_NO_TEXTURE, DrawableKind::Pbuffer) => Ok(()),
        _ => Err(EGL_BAD_ATTRIBUTE),
    })
}
