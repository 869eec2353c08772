//! Making and choosing windows, and marking them to go.

use super::enums::*;
use super::report;
use super::shapes::SHOWS_NORMALS;
use super::state::{self, CallbackSlot, Glut, Id, Requests, Window, legal_size};
use crate::context::SurfaceFormat;
use crate::window::binding::{Api, Binding};
use crate::window::config::Config;
use crate::window::drawable::{Drawable, DrawableKind};
use crate::window::glx::{FbConfig, enums::GLX_RGBA_TYPE};
use crate::window::input::{Event, Point, Visibility};
use crate::window::options::options;
use crate::window::process;
use crate::window::x11::{Decoration, NativeWindow, WindowRole, Xid};
use std::collections::BTreeMap;
use std::ffi::CStr;
use std::sync::atomic::Ordering::Relaxed;

pub fn create(title: &CStr) -> Id {
    crate::context::observer::notify(|observer| observer.window_titled(title.to_bytes()));
    create_with("glutCreateWindow", |glut| {
        let settings = &glut.settings;
        let has_position = settings.allows_negative_position || settings.position.iter().all(|&offset| offset >= 0);
        let size = if settings.size.iter().all(|&side| side > 0) { settings.size } else { [300; 2] };
        glut.open_window(0, has_position.then_some(settings.position), size, title)
    })
}

/// As in freeglut, a negative position or size is measured from the parent's far edge.
pub fn create_child(parent: Id, mut position: Point, mut size: [i32; 2]) -> Id {
    create_with("glutCreateSubWindow", |glut| {
        let Some(room) = glut.windows.get(&parent).map(Window::size) else { return Ok(0) };
        for ((start, length), room) in position.iter_mut().zip(&mut size).zip(room) {
            [*start, *length] = [*start, *length].map(|value| value.clamp(i16::MIN.into(), i16::MAX.into()));
            if glut.settings.allows_negative_position {
                *length += if *length < 0 { room } else { 0 };
                continue;
            }
            if *start < 0 {
                *start += room - (*length).max(0);
            }
            if *length < 0 {
                *length += room - *start;
                (*start, *length) = (*start + (*length).min(0), length.abs());
            }
        }
        glut.open_window(parent, Some(position), size, c"")
    })
}

pub(super) fn create_with(call: &str, open: impl FnOnce(&mut Glut) -> Result<Id, String>) -> Id {
    match state::initialized(call, |glut| Some(glut.without_time(open))) {
        Some(Err(cause)) => report::error(&format!("{call}: {cause}")),
        Some(Ok(id)) => id,
        None => 0,
    }
}

impl Glut {
    pub(super) fn open_window(
        &mut self,
        parent: Id,
        at: Option<Point>,
        size: [i32; 2],
        title: &CStr,
    ) -> Result<Id, String> {
        let (mode, [major, minor]) = (self.settings.display_mode, self.settings.version);
        let is_indexed = mode & GLUT_INDEX != 0;
        if is_indexed && !crate::version::is_extended() {
            return Err("FERROGL_GL_VERSION=1.5 has no colour-index windows; use GLUT_RGB".into());
        }
        if is_indexed && mode & GLUT_STEREO != 0 {
            return Err("there are no colour-index windows in stereo".into());
        }
        // Many programs ask for a version that they never use. Profiles begin with 3.2.
        if self.settings.profile == GLUT_CORE_PROFILE && [major, minor] >= [3, 2] {
            return Err(format!(
                "ferrogl has no OpenGL {major}.{minor} core profile; a program with no shaders can ask for \
                 GLUT_COMPATIBILITY_PROFILE"
            ));
        }
        if !crate::heap::has_room() {
            return Err("there is not enough memory".into());
        }
        let mode = if is_indexed { mode & !(GLUT_ALPHA | GLUT_ACCUM | GLUT_MULTISAMPLE) } else { mode };
        let has = |bit| mode & bit != 0;
        let [alpha, double_buffered, depth, stencil, accum] =
            [GLUT_ALPHA, GLUT_DOUBLE, GLUT_DEPTH, GLUT_STENCIL, GLUT_ACCUM].map(has);
        let config = Config::with(SurfaceFormat {
            multisampled: has(GLUT_MULTISAMPLE) && crate::version::is_extended(),
            alpha,
            double_buffered,
            back_is_front: false,
            depth_bits: 24 * u8::from(depth),
            stencil,
            accum,
        });
        let size = options().size.filter(|_| parent == 0).unwrap_or(legal_size(size));

        let native = self
            .connection()
            .map(|_| self.open_native(parent, at, size, title).ok_or("the X server has no true-colour visual"));
        let native = native.transpose()?;
        let drawable = match self.connection().zip(native.as_ref()) {
            Some((connection, native)) => Drawable::on_x11(connection, native.xid(), config),
            None => Drawable::offscreen(config, DrawableKind::Window, size),
        };
        let (drawable, display) = drawable.zip(self.display.clone()).ok_or("the window could not be made")?;
        drawable.give_to_glut();
        *drawable.surface.colormap.lock() = is_indexed.then(Box::default);
        let xid = display.adopt(native.as_ref().map(NativeWindow::xid), drawable.clone());
        let context = match Binding::current(Api::Glx).context {
            current if current != 0 && self.settings.rendering_context == GLUT_USE_CURRENT_CONTEXT => current,
            _ => display
                .create_context(FbConfig { config, ..FbConfig::default() }, GLX_RGBA_TYPE, 0)
                .inspect(|&context| display.set_debug(context, self.settings.context_flags & GLUT_DEBUG != 0))
                .or(Err("no context could be made"))?,
        };
        let is_viewable = self.windows.get(&parent).is_none_or(|parent| parent.is_viewable);
        self.last_window_id += 1;
        let id = self.last_window_id;
        if native.is_none() && is_viewable {
            self.queue.push_back((id, Event::Visibility(Visibility::Whole)));
        }
        let window = Window {
            data: 0,
            ignores_key_repeat: false,
            parent,
            child_count: 0,
            drawable,
            native,
            xid,
            context,
            callbacks: BTreeMap::new(),
            menus: BTreeMap::new(),
            position: at.unwrap_or_default(),
            level: self.next_level(),
            requests: Requests::default(),
            has_new_colors: false,
            is_shown: true,
            is_viewable,
            visibility: Visibility::Whole,
            before_full_screen: None,
            cursor: GLUT_CURSOR_INHERIT,
            shows_normals: false,
            needs_display: false,
            is_new: true,
            untold_position: (at != Some([0; 2])).then(|| at.unwrap_or_default()),
            needs_start: true,
            is_closing: false,
            record: None,
        };
        self.windows.insert(id, window);
        self.unshaped.push(id);
        *self.context_users.entry(context).or_default() += 1;
        self.select_window(id);
        self.note_new_window();
        Ok(id)
    }

    fn open_native(&self, parent: Id, at: Option<Point>, size: [usize; 2], title: &CStr) -> Option<NativeWindow> {
        let connection = self.connection()?;
        let decoration = match self.settings.display_mode & (GLUT_BORDERLESS | GLUT_CAPTIONLESS) {
            0 => Decoration::Full,
            GLUT_CAPTIONLESS => Decoration::BorderOnly,
            _ => Decoration::None,
        };
        let role = match self.windows.get(&parent) {
            Some(parent) => WindowRole::Child { parent: parent.xid },
            None => WindowRole::TopLevel { decoration, is_iconic: self.settings.starts_iconic },
        };
        let native = NativeWindow::new(connection, role, at, size)?;
        if parent == 0 {
            native.set_title(title);
            native.set_icon_title(title);
        }
        native.show();
        Some(native)
    }

    /// Makes a window and its context current. A number that no window has leaves none current.
    pub fn select_window(&mut self, id: Id) {
        let Some((window, display)) = self.windows.get(&id).zip(self.display.as_ref()) else {
            self.current_window = 0;
            return;
        };
        (self.current_window, self.thread) = (id, process::this_thread());
        SHOWS_NORMALS.store(window.shows_normals, Relaxed);
        let bound = Binding::current(Api::Glx);
        if (bound.context, bound.draw as Xid) != (window.context, window.xid) {
            // If another thread has the context, the program draws from there.
            let _ = display.make_current(window.xid, window.xid, window.context);
        }
    }

    /// It goes at the end of the turn, and until then hears of nothing else.
    pub fn destroy_window(&mut self, id: Id) {
        let Some(window) = self.windows.get_mut(&id) else { return };
        window.is_closing = true;
        window.callbacks.retain(|&slot, _| slot == CallbackSlot::Close);
        self.closing.push_back(id);
        if self.current_window == id {
            self.current_window = 0;
        }
    }

    pub fn has_window(&self, id: Id) -> bool {
        self.windows.contains(id)
    }
}
