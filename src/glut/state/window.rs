//! One window, and the changes to it that are waiting.

use super::handles::{Callback, CallbackSlot, Id};
use crate::context::MAX_SURFACE_SIZE;
use crate::window::drawable::Drawable;
use crate::window::input::{Point, Visibility};
use crate::window::x11::{NativeWindow, Xid};
use std::collections::BTreeMap;
use std::sync::Arc;

pub struct Window {
    pub data: usize,
    pub ignores_key_repeat: bool,
    pub parent: Id,
    pub child_count: i32,
    pub drawable: Arc<Drawable>,
    /// None with no display.
    pub native: Option<NativeWindow>,
    pub xid: Xid,
    pub context: usize,
    pub callbacks: BTreeMap<CallbackSlot, Callback>,
    /// By button.
    pub menus: BTreeMap<i32, Id>,
    /// In its parent, or on the screen.
    pub position: Point,
    /// Of two siblings, the one with the greater number is in front.
    pub level: i64,
    pub requests: Requests,
    /// Whether its colour map has changed since it was last displayed.
    pub has_new_colors: bool,
    /// It is not hidden itself, though its parent may be.
    pub is_shown: bool,
    /// Neither it nor a window that it is in is hidden.
    pub is_viewable: bool,
    /// What the program was last told.
    pub visibility: Visibility,
    /// While it fills the screen, the position and size to go back to.
    pub before_full_screen: Option<(Point, [i32; 2])>,
    pub cursor: i32,
    pub shows_normals: bool,
    pub needs_display: bool,
    /// It has yet to hear of its size.
    pub is_new: bool,
    /// Where it was made, until the program hears of that. As in freeglut, it never hears of a chosen 0, 0.
    pub untold_position: Option<Point>,
    /// The main loop has yet to come to it.
    pub needs_start: bool,
    pub is_closing: bool,
    pub record: Option<Box<WindowRecord>>,
}

impl Window {
    pub fn holds(&self, at: Point) -> bool {
        at.into_iter().zip(self.size()).all(|(offset, side)| (0..side).contains(&offset))
    }

    pub fn size(&self) -> [i32; 2] {
        self.drawable.surface.size().map(|side| side as i32)
    }
}

pub fn legal_size(size: [i32; 2]) -> [usize; 2] {
    size.map(|side| (side.max(1) as usize).min(MAX_SURFACE_SIZE))
}

#[derive(Clone, Copy, PartialEq)]
pub enum Showing {
    Shown,
    Hidden,
    Iconic,
}

#[derive(Default)]
pub struct Requests {
    pub position: Option<Point>,
    pub size: Option<[usize; 2]>,
    pub to_top: Option<bool>,
    pub showing: Option<Showing>,
}

/// The start of freeglut's record of a window, and zeros for the rest.
#[repr(C)]
pub struct WindowRecord {
    pub siblings: [usize; 2],
    pub id: Id,
    pub xid: Xid,
    pub context: usize,
    pub rest: [usize; 128],
}
