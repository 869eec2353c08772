//! Making, choosing and destroying windows.

use super::callbacks::{self, Callback, Slot};
use super::enums::*;
use super::report;
use super::shapes::SHOWS_NORMALS;
use super::state::{self, Glut, Id};
use crate::context::{MAX_SURFACE_SIZE, SurfaceFormat};
use crate::window::binding::{Api, Binding};
use crate::window::config::{Config, check_version};
use crate::window::drawable::{Drawable, Kind};
use crate::window::glx::{self, FbConfig, enums::GLX_RGBA_TYPE};
use crate::window::input::{Point, Visibility};
use crate::window::options::options;
use crate::window::x11::{Decoration, NativeWindow, Role, Xid};
use std::collections::BTreeMap;
use std::ffi::CStr;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

pub struct Window {
    pub data: usize,
    pub ignores_key_repeat: bool,
    pub(super) parent: Id,
    pub(super) drawable: Arc<Drawable>,
    /// None with no display.
    pub(super) native: Option<NativeWindow>,
    xid: Xid,
    context: usize,
    pub(super) callbacks: BTreeMap<Slot, Callback>,
    /// By button.
    pub(super) menus: BTreeMap<i32, Id>,
    /// In its parent, or on the screen.
    pub(super) position: Point,
    /// Of two siblings, the one with the greater number is in front.
    pub(super) level: i64,
    /// What the program has asked for.
    pub(super) is_shown: bool,
    /// What the program was last told.
    pub(super) visibility: Option<Visibility>,
    /// While it fills the screen, the position and size to go back to.
    pub(super) before_full_screen: Option<(Point, [i32; 2])>,
    pub(super) cursor: i32,
    pub(super) shows_normals: bool,
    pub(super) needs_display: bool,
    /// It has yet to hear of its position and size.
    pub(super) is_new: bool,
    pub(super) is_closing: bool,
}

impl Window {
    pub(super) fn size(&self) -> [i32; 2] {
        self.drawable.surface.size().map(|side| side as i32)
    }
}

pub(super) fn legal_size(size: [i32; 2]) -> [usize; 2] {
    size.map(|side| (side.max(1) as usize).min(MAX_SURFACE_SIZE))
}

pub fn create(title: &CStr) -> Id {
    crate::context::explain::note_title(title.to_bytes());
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
            if *start < 0 && !glut.settings.allows_negative_position {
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
    match state::initialized(call, |glut| Some(open(glut))) {
        Some(Err(cause)) => report::error(&format!("{call}: {cause}")),
        Some(Ok(id)) => id,
        None => 0,
    }
}

/// Runs `work` if the window exists, and warns if not.
pub fn with_named(call: &str, id: Id, work: impl FnOnce(&mut Glut, Id)) {
    if state::initialized(call, |glut| glut.windows.contains_key(&id).then(|| work(glut, id))).is_none() {
        report::warn(&format!("{call}: there is no window {id}"));
    }
}

/// Destroys the windows that are marked for it, children first, each after its close callback.
pub(super) fn close_marked() {
    let next = |glut: &mut Glut| {
        let marked = glut.windows.iter().find(|(_, window)| window.is_closing).map(|(&id, _)| id)?;
        glut.record();
        glut.family(marked).pop()
    };
    while let Some(id) = state::with(next) {
        let previous = state::with(|glut| glut.current_window);
        let on_close = state::with(|glut| {
            glut.select_window(id);
            glut.window()?.callbacks.remove(&Slot::Close)
        });
        on_close.inspect(|on_close| callbacks::run(on_close, &[]));
        state::with(|glut| {
            glut.remove_window(id);
            glut.select_window(previous);
        });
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
        if mode & GLUT_INDEX != 0 {
            return Err("there are no colour-index windows; use GLUT_RGB".into());
        }
        check_version(major, minor, false).map_err(|_| format!("there is no OpenGL {major}.{minor} context"))?;
        let has = |bit| mode & bit != 0;
        let [alpha, double_buffered, depth, stencil, accum] =
            [GLUT_ALPHA, GLUT_DOUBLE, GLUT_DEPTH, GLUT_STENCIL, GLUT_ACCUM].map(has);
        let config = Config::with(SurfaceFormat {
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
            None => Drawable::offscreen(config, Kind::Window, size),
        };
        let (drawable, display) = drawable.zip(self.display.clone()).ok_or("the window could not be made")?;
        drawable.give_to_glut();
        let xid = display.adopt(native.as_ref().map(NativeWindow::xid), drawable.clone());
        let context = match Binding::current(Api::Glx).context {
            current if current != 0 && self.settings.rendering_context == GLUT_USE_CURRENT_CONTEXT => current,
            _ => display
                .create_context(FbConfig { config, ..FbConfig::default() }, GLX_RGBA_TYPE, 0)
                .or(Err("no context could be made"))?,
        };
        let window = Window {
            data: 0,
            ignores_key_repeat: false,
            parent,
            drawable,
            native,
            xid,
            context,
            callbacks: BTreeMap::new(),
            menus: BTreeMap::new(),
            position: at.unwrap_or_default(),
            level: self.windows.values().map(|window| window.level + 1).max().unwrap_or(0),
            is_shown: true,
            visibility: None,
            before_full_screen: None,
            cursor: GLUT_CURSOR_INHERIT,
            shows_normals: false,
            needs_display: true,
            is_new: true,
            is_closing: false,
        };
        self.last_window_id += 1;
        self.windows.insert(self.last_window_id, window);
        self.select_window(self.last_window_id);
        self.note_new_window();
        Ok(self.last_window_id)
    }

    fn open_native(&self, parent: Id, at: Option<Point>, size: [usize; 2], title: &CStr) -> Option<NativeWindow> {
        let connection = self.connection()?;
        let decoration = match self.settings.display_mode & (GLUT_BORDERLESS | GLUT_CAPTIONLESS) {
            0 => Decoration::Full,
            GLUT_CAPTIONLESS => Decoration::BorderOnly,
            _ => Decoration::None,
        };
        let role = match self.windows.get(&parent) {
            Some(parent) => Role::Child { parent: parent.xid },
            None => Role::TopLevel { decoration, is_iconic: self.settings.starts_iconic },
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
        self.current_window = id;
        SHOWS_NORMALS.store(window.shows_normals, Relaxed);
        let bound = Binding::current(Api::Glx);
        if (bound.context, bound.draw as Xid) != (window.context, window.xid) {
            // If another thread has the context, the program draws from there.
            let _ = display.make_current(window.xid, window.xid, window.context);
        }
    }

    /// It goes at the end of the turn, and until then hears of nothing else.
    pub fn destroy_window(&mut self, id: Id) {
        for member in self.family(id) {
            if let Some(window) = self.windows.get_mut(&member) {
                window.is_closing = true;
                window.callbacks.retain(|&slot, _| slot == Slot::Close);
            }
            if self.current_window == member {
                self.current_window = 0;
            }
        }
    }

    fn remove_window(&mut self, id: Id) {
        self.menus.close_popups_of(id);
        let Some((window, display)) = self.windows.remove(&id).zip(self.display.as_ref()) else { return };
        if Binding::current(Api::Glx).draw as Xid == window.xid {
            glx::release();
        }
        // The program may have destroyed either through GLX.
        let _ = display.destroy_drawable(window.xid, Kind::Window);
        if self.windows.values().all(|other| other.context != window.context) {
            let _ = display.destroy_context(window.context);
        }
        let is_parent_left = self.windows.get(&window.parent).is_some_and(|parent| !parent.is_closing);
        self.turn.is_rearranged |= is_parent_left;
    }

    /// From back to front. Those of 0 are the top-level windows.
    pub(super) fn children(&self, id: Id) -> Vec<(Id, &Window)> {
        let mut found: Vec<_> =
            self.windows.iter().filter(|(_, window)| window.parent == id).map(|(&id, window)| (id, window)).collect();
        found.sort_by_key(|(_, window)| window.level);
        found
    }

    /// A window and all that are in it, each after its parent.
    pub(super) fn family(&self, id: Id) -> Vec<Id> {
        let mut family = vec![id];
        for (&other, window) in self.windows.range(id..) {
            if family.contains(&window.parent) {
                family.push(other);
            }
        }
        family
    }

    /// A window, its parent, and so on.
    pub(super) fn lineage(&self, id: Id) -> impl Iterator<Item = &Window> {
        std::iter::successors(self.windows.get(&id), |window| self.windows.get(&window.parent))
    }

    /// Where a window's top left corner is on the screen.
    pub(super) fn origin(&self, id: Id) -> Point {
        let native = self.windows.get(&id).and_then(|window| window.native.as_ref());
        let add = |sum: Point, window: &Window| [0, 1].map(|axis| sum[axis].saturating_add(window.position[axis]));
        native.map_or_else(|| self.lineage(id).fold([0; 2], add), NativeWindow::origin)
    }
}
