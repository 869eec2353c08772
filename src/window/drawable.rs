//! A surface, and the place where it is shown.

use super::config::Config;
use super::options::options;
use super::output;
use super::picture::FRAME_TIME;
use super::x11::{Connection, Presenter, Xid};
use crate::context::{Surface, SurfaceFormat, SurfaceHost, current};
use parking_lot::{Mutex, Once};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use std::time::Instant;

pub const MAX_SWAP_INTERVAL: u32 = 60;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DrawableKind {
    Window,
    Pixmap,
    Pbuffer,
}

pub struct Drawable {
    pub surface: Arc<Surface>,
    pub config: Config,
    pub kind: DrawableKind,
    /// The sixtieths of a second between swaps to an X window. It is 0 until a program asks for more.
    pub swap_interval: AtomicU32,
    last_swap: Mutex<Option<Instant>>,
    host: Arc<WindowHost>,
}

struct WindowHost {
    presenter: Option<(Arc<Connection>, Mutex<Presenter>)>,
    /// GLUT follows its windows' sizes by events, and composes the saved picture itself.
    is_glut_window: AtomicBool,
}

impl Drawable {
    /// `None` if a side is too long.
    pub fn offscreen(config: Config, kind: DrawableKind, [width, height]: [usize; 2]) -> Option<Arc<Self>> {
        Some(Self::new(Surface::new(config.format(), width, height)?, config, kind, None))
    }

    /// Whatever the configuration, it has one colour buffer, which goes by both names.
    pub fn egl_pbuffer(config: Config, [width, height]: [usize; 2]) -> Option<Arc<Self>> {
        let format = SurfaceFormat { double_buffered: false, back_is_front: true, ..config.format() };
        Some(Self::new(Surface::new(format, width, height)?, config, DrawableKind::Pbuffer, None))
    }

    /// `None` unless `xid` is a true-colour window or pixmap.
    pub fn on_x11(connection: &Arc<Connection>, xid: Xid, config: Config) -> Option<Arc<Self>> {
        let presenter = Presenter::new(connection, xid)?;
        let kind = if presenter.is_window() { DrawableKind::Window } else { DrawableKind::Pixmap };
        let double_buffered = config.format().double_buffered && kind == DrawableKind::Window;
        let surface = Surface::new(SurfaceFormat { double_buffered, ..config.format() }, 0, 0)?;
        let drawable = Self::new(surface, config, kind, Some((connection.clone(), Mutex::new(presenter))));
        drawable.wait_for_x();
        Some(drawable)
    }

    /// As [`Self::on_x11`], for a window or pixmap that the program made, and so with no heed to `FERROGL_SIZE`.
    pub fn of_program(connection: &Arc<Connection>, xid: Xid, config: Config) -> Option<Arc<Self>> {
        if let Some(size) = options().size {
            connection.resize_if_top_level(xid, size);
        }
        if !options().input.is_empty() {
            static ONCE: Once = Once::new();
            ONCE.call_once(|| crate::say!("FERROGL_INPUT reaches only GLUT's windows, and this program has its own"));
        }
        Self::on_x11(connection, xid, config)
    }

    fn new(
        surface: Arc<Surface>,
        config: Config,
        kind: DrawableKind,
        presenter: Option<(Arc<Connection>, Mutex<Presenter>)>,
    ) -> Arc<Self> {
        let host = Arc::new(WindowHost { presenter, is_glut_window: AtomicBool::new(false) });
        surface.set_host(Some(host.clone()));
        Arc::new(Self { surface, config, kind, swap_interval: AtomicU32::new(0), last_swap: Mutex::new(None), host })
    }

    pub fn give_to_glut(&self) {
        self.host.is_glut_window.store(true, Relaxed);
        self.swap_interval.store(1, Relaxed);
    }

    /// The X drawable's size of this moment, or else the surface's.
    pub fn size(&self) -> [usize; 2] {
        self.host.size(true).unwrap_or_else(|| self.surface.size())
    }

    /// Whether its X window or pixmap has been destroyed.
    pub fn is_orphaned(&self) -> bool {
        self.host.with_presenter(Presenter::size) == Some(None)
    }

    /// Catches up with X: takes in a window's new size, or what was drawn to a pixmap.
    pub fn wait_for_x(&self) {
        if let Some([width, height]) = self.host.size(true) {
            current::complete_drawing();
            self.surface.resize(width, height);
            if self.kind == DrawableKind::Pixmap {
                self.host.with_presenter(|presenter| presenter.fetch(&self.surface));
            }
        }
    }

    /// Shows the back buffer. Outside GLUT that ends a frame, and perhaps the program, so the caller holds no lock.
    pub fn swap(&self) {
        current::complete_drawing();
        crate::context::observer::notify(|observer| observer.surface_swapped(&self.surface));
        self.surface.swap();
        self.keep_pace();
        let window_size = self.host.show(&self.surface);
        if !self.host.is_glut_window.load(Relaxed) {
            if let Some([width, height]) = window_size {
                self.surface.resize(width, height);
            }
            output::end_frame(None, self.host.presenter.is_some());
        }
    }

    /// Waits until the swap interval has passed since the last call.
    pub fn keep_pace(&self) {
        let interval = FRAME_TIME * self.swap_interval.load(Relaxed).min(MAX_SWAP_INTERVAL);
        if self.host.presenter.is_some() && self.kind == DrawableKind::Window && !interval.is_zero() {
            let (now, mut last) = (Instant::now(), self.last_swap.lock());
            let due = last.map_or(now, |last| now.max(last + interval));
            *last = Some(due);
            std::thread::sleep(due - now);
        }
    }
}

impl WindowHost {
    fn with_presenter<R>(&self, work: impl FnOnce(&mut Presenter) -> R) -> Option<R> {
        let (connection, presenter) = self.presenter.as_ref()?;
        let _lock = connection.lock();
        Some(work(&mut presenter.lock()))
    }

    /// Gives the X drawable's size, which showing finds out anyway.
    fn show(&self, surface: &Surface) -> Option<[usize; 2]> {
        if !self.is_glut_window.load(Relaxed) {
            output::show(|picture| picture.capture(surface));
        }
        self.with_presenter(|presenter| presenter.show_surface(surface))?
    }
}

impl SurfaceHost for WindowHost {
    fn size(&self, is_suspected: bool) -> Option<[usize; 2]> {
        if self.is_glut_window.load(Relaxed) {
            return None;
        }
        self.with_presenter(if is_suspected { Presenter::size } else { Presenter::size_as_program_knows })?
    }

    fn show_front(&self, surface: &Surface) {
        self.show(surface);
        // After `glFinish`, other clients must see the picture too.
        self.with_presenter(Presenter::wait_for_server);
    }
}
