//! Moving, sizing, showing and stacking windows. The main loop carries out the last request of each kind, and the
//! program hears of it by an event: the X server's, or with no display our own.

use super::enums::*;
use super::state::{Glut, Id, Requests, Showing, legal_size};
use crate::window::input::{Event, Point, Visibility};
use crate::window::options::options;
use crate::window::x11::Cursor;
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
        self.request(id, |requests| requests.size = Some(size));
    }

    pub fn reposition(&mut self, id: Id, position: Point) {
        self.set_full_screen(id, false);
        self.move_to(id, position);
    }

    fn move_to(&mut self, id: Id, position: Point) {
        self.request(id, |requests| requests.position = Some(position));
    }

    pub fn is_full_screen(&self, id: Id) -> bool {
        self.windows.get(&id).is_some_and(|window| window.before_full_screen.is_some())
    }

    /// Does nothing to a subwindow.
    pub fn set_full_screen(&mut self, id: Id, is_full: bool) {
        let (screen, origin, is_change) = (self.screen_size(), self.origin(id), self.is_full_screen(id) != is_full);
        let Some(window) = self.windows.get_mut(&id).filter(|window| window.parent == 0 && is_change) else { return };
        let size = window.requests.size.map_or(window.size(), |size| size.map(|side| side as i32));
        let now = (window.requests.position.unwrap_or(origin), size);
        let (position, size) =
            std::mem::replace(&mut window.before_full_screen, is_full.then_some(now)).unwrap_or(([0; 2], screen));
        if options().size.is_none() && !window.native.as_ref().is_some_and(|native| native.ask_for_full_screen(is_full))
        {
            self.move_to(id, position);
            self.resize(id, legal_size(size));
        }
    }

    pub fn request_showing(&mut self, id: Id, showing: Showing) {
        self.request(id, |requests| requests.showing = Some(showing));
        if let Some(window) = self.windows.get_mut(&id) {
            window.needs_display = showing == Showing::Shown;
        }
    }

    pub fn restack(&mut self, id: Id, to_top: bool) {
        self.request(id, |requests| requests.to_top = Some(to_top));
    }

    fn request(&mut self, id: Id, note: impl FnOnce(&mut Requests)) {
        if let Some(window) = self.windows.get_mut(&id) {
            note(&mut window.requests);
            self.requesting.insert(id);
        }
    }

    /// With no display there is no server to wait for, so the program hears of a request within the same turn. Only
    /// hiding waits for the window's redisplay, as it does with a server.
    pub(super) fn carry_out_early(&mut self) {
        for id in std::mem::take(&mut self.requesting) {
            let Some(window) = self.windows.get_mut(&id) else { continue };
            let hiding = window.requests.showing.take_if(|showing| *showing != Showing::Shown);
            self.carry_out(id);
            if hiding.is_some() {
                self.request(id, |requests| requests.showing = hiding);
            }
        }
    }

    pub(super) fn carry_out(&mut self, id: Id) {
        self.requesting.remove(&id);
        let level = self.next_level();
        let Some(window) = self.windows.get_mut(&id).filter(|window| !window.is_closing) else { return };
        let Requests { position, size, to_top, showing } = std::mem::take(&mut window.requests);
        if let Some(native) = &window.native {
            position.inspect(|&position| native.move_to(position));
            size.inspect(|&size| native.resize(size));
            to_top.inspect(|&to_top| native.restack(to_top));
        } else {
            self.queue
                .extend(position.map(Event::Moved).into_iter().chain(size.map(Event::Resized)).map(|it| (id, it)));
        }
        if let Some(to_top) = to_top {
            window.level = if to_top { level } else { -level };
            self.turn.is_rearranged = true;
        }
        match showing {
            Some(Showing::Iconic) => self.iconify(id),
            Some(showing) => self.set_shown(id, showing == Showing::Shown),
            None => {}
        }
        // The next turn then has the server's answer.
        self.connection().inspect(|connection| connection.sync());
    }

    /// As from an X server, a window hears that it is hidden, but those in it hear only that they show again.
    fn set_shown(&mut self, id: Id, is_shown: bool) {
        let Some(window) = self.windows.get_mut(&id) else { return };
        let was_shown = std::mem::replace(&mut window.is_shown, is_shown);
        self.turn.is_rearranged = true;
        match &window.native {
            Some(native) if is_shown => return native.show(),
            Some(native) => return native.hide(),
            None if was_shown == is_shown => return,
            None if !is_shown => self.queue.push_back((id, Event::Visibility(Visibility::Hidden))),
            None => {}
        }
        for member in self.windows.family(id) {
            let is_parent_viewable = self.windows.lineage(member).nth(1).is_none_or(|parent| parent.is_viewable);
            let Some(window) = self.windows.get_mut(&member) else { continue };
            window.is_viewable = window.is_shown && is_parent_viewable;
            if window.is_viewable {
                self.queue.extend([(member, Event::Visibility(Visibility::Whole)), (member, Event::Exposed)]);
            }
        }
    }

    fn iconify(&mut self, id: Id) {
        let top_level = self.windows.top_level(id);
        match self.native(top_level) {
            Some(native) => native.iconify(),
            None => self.set_shown(top_level, false),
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
            GLUT_CURSOR_FULL_CROSSHAIR => Some(Cursor::Glyph(CURSOR_GLYPHS[GLUT_CURSOR_CROSSHAIR as usize])),
            _ => CURSOR_GLYPHS.get(number as usize).copied().map(Cursor::Glyph),
        };
        if let Some((window, cursor)) = self.windows.get_mut(&id).zip(cursor) {
            window.cursor = number;
            window.native.as_ref().inspect(|native| native.set_cursor(cursor));
        }
        cursor.is_some()
    }

    pub fn warp_pointer(&mut self, id: Id, to: Point) {
        self.native(id).inspect(|native| native.warp_pointer(to));
        self.warp_scripted_pointer(id, to);
    }
}
