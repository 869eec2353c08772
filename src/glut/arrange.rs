//! Moving, sizing, showing and stacking windows. Each request takes effect as an event in a later turn: the X
//! server's, or with no display our own.

use super::enums::*;
use super::state::{Glut, Id};
use super::windows::legal_size;
use crate::window::input::{Event, Point, Visibility};
use crate::window::options::options;
use crate::window::x11::{Cursor, NativeWindow};
use std::ffi::CStr;

/// For each of GLUT's cursors, a glyph of X's cursor font.
const CURSOR_GLYPHS: [u32; 20] =
    [94, 68, 58, 88, 92, 50, 122, 150, 152, 34, 116, 108, 138, 16, 70, 96, 134, 136, 14, 12];

impl Glut {
    pub fn post_redisplay(&mut self, id: Id) {
        if let Some(window) = self.windows.get_mut(&id) {
            window.needs_display = true;
        }
    }

    /// At the program's request, which `FERROGL_SIZE` overrules.
    pub fn reshape(&mut self, id: Id, size: [i32; 2]) {
        self.set_full_screen(id, false);
        let is_top_level = self.windows.get(&id).is_some_and(|window| window.parent == 0);
        self.resize(id, options().size.filter(|_| is_top_level).unwrap_or(legal_size(size)));
    }

    pub(super) fn resize(&mut self, id: Id, size: [usize; 2]) {
        match self.native(id) {
            Some(native) => native.resize(size),
            None => self.queue.push_back((id, Event::Resized(size))),
        }
    }

    pub fn reposition(&mut self, id: Id, position: Point) {
        self.set_full_screen(id, false);
        self.move_to(id, position);
    }

    fn move_to(&mut self, id: Id, position: Point) {
        match self.native(id) {
            Some(native) => native.move_to(position),
            None => self.queue.push_back((id, Event::Moved(position))),
        }
    }

    pub fn is_full_screen(&self, id: Id) -> bool {
        self.windows.get(&id).is_some_and(|window| window.before_full_screen.is_some())
    }

    /// Does nothing to a subwindow.
    pub fn set_full_screen(&mut self, id: Id, is_full: bool) {
        let (screen, origin, is_change) = (self.screen_size(), self.origin(id), self.is_full_screen(id) != is_full);
        let Some(window) = self.windows.get_mut(&id).filter(|window| window.parent == 0 && is_change) else { return };
        let now = (origin, window.size());
        let (position, size) =
            std::mem::replace(&mut window.before_full_screen, is_full.then_some(now)).unwrap_or(([0; 2], screen));
        if options().size.is_none() && !window.native.as_ref().is_some_and(|native| native.ask_for_full_screen(is_full))
        {
            self.move_to(id, position);
            self.resize(id, legal_size(size));
        }
    }

    pub fn set_shown(&mut self, id: Id, is_shown: bool) {
        let Some(window) = self.windows.get_mut(&id) else { return };
        window.is_shown = is_shown;
        self.turn.is_rearranged = true;
        match &window.native {
            Some(native) if is_shown => native.show(),
            Some(native) => native.hide(),
            None => self.family(id).into_iter().for_each(|member| self.queue_visibility(member)),
        }
    }

    pub(super) fn queue_visibility(&mut self, id: Id) {
        let visibility = if self.is_mapped(id) { Visibility::Whole } else { Visibility::Hidden };
        self.queue.push_back((id, Event::Visibility(visibility)));
    }

    pub(super) fn is_mapped(&self, id: Id) -> bool {
        self.lineage(id).all(|window| window.is_shown && !window.is_closing)
    }

    pub fn iconify(&mut self, id: Id) {
        let top_level =
            self.lineage(id).map(|window| window.parent).take_while(|&parent| parent != 0).last().unwrap_or(id);
        match self.native(top_level) {
            Some(native) => native.iconify(),
            None => self.set_shown(top_level, false),
        }
    }

    pub fn restack(&mut self, id: Id, to_top: bool) {
        let levels = self.windows.values().map(|window| window.level);
        let level = if to_top { levels.max().map(|top| top + 1) } else { levels.min().map(|bottom| bottom - 1) };
        if let Some((window, level)) = self.windows.get_mut(&id).zip(level) {
            window.level = level;
            window.native.as_ref().inspect(|native| native.restack(to_top));
            self.turn.is_rearranged = true;
        }
    }

    pub fn set_title(&mut self, id: Id, title: &CStr) {
        self.native(id).inspect(|native| native.set_title(title));
    }

    pub fn set_icon_title(&mut self, id: Id, title: &CStr) {
        self.native(id).inspect(|native| native.set_icon_title(title));
    }

    /// False if there is no such cursor.
    pub fn set_cursor(&mut self, id: Id, number: i32) -> bool {
        let cursor = match number {
            GLUT_CURSOR_INHERIT => Some(Cursor::Inherited),
            GLUT_CURSOR_NONE => Some(Cursor::Invisible),
            GLUT_CURSOR_FULL_CROSSHAIR => Some(Cursor::Shape(CURSOR_GLYPHS[GLUT_CURSOR_CROSSHAIR as usize])),
            _ => CURSOR_GLYPHS.get(number as usize).copied().map(Cursor::Shape),
        };
        if let Some((window, cursor)) = self.windows.get_mut(&id).zip(cursor) {
            window.cursor = number;
            window.native.as_ref().inspect(|native| native.set_cursor(cursor));
        }
        cursor.is_some()
    }

    pub fn warp_pointer(&mut self, id: Id, to: Point) {
        self.native(id).inspect(|native| native.warp_pointer(to));
        self.place_scripted_pointer(id, to);
    }

    pub(super) fn native(&self, id: Id) -> Option<&NativeWindow> {
        self.windows.get(&id)?.native.as_ref()
    }
}
