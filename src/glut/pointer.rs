//! The pointer that a script moves, and the window that its events go to.

use super::state::{CallbackSlot, Glut, Id, Window};
use crate::window::input::{Event, Input, Modifiers, Point};

impl Glut {
    /// Gives the events of leaving and entering.
    pub(super) fn move_pointer(&mut self, top_level: Id, to: Point) -> Vec<(Id, Event)> {
        self.playback.pointer = to;
        let (left, entered) = (self.playback.pointer_window, self.window_at(top_level, to));
        if left == entered || !self.playback.held_buttons.is_empty() {
            return Vec::new();
        }
        self.playback.pointer_window = entered;
        let crossing = |id, has_entered| self.input_for(id, Input::Crossing { has_entered }, Modifiers::default());
        vec![crossing(left, false), crossing(entered, true)]
    }

    fn window_at(&self, mut id: Id, mut at: Point) -> Id {
        loop {
            let inside = |child: &Window| [0, 1].map(|axis| at[axis].saturating_sub(child.position[axis]));
            let hits = self.windows.children(id).filter(|(_, child)| child.is_shown && child.holds(inside(child)));
            let Some((hit, child)) = hits.max_by_key(|(_, child)| child.level) else { return id };
            (id, at) = (hit, inside(child));
        }
    }

    /// Keys follow the pointer. Until it has moved, they go to the first window that listens.
    pub(super) fn keyboard_window(&self) -> Id {
        let slots = [CallbackSlot::Keyboard, CallbackSlot::KeyboardUp, CallbackSlot::Special, CallbackSlot::SpecialUp];
        let listens = |id: &Id| {
            self.windows.get(id).is_some_and(|window| slots.iter().any(|slot| window.callbacks.contains_key(slot)))
        };
        let pointed_at =
            Some(self.playback.pointer_window).filter(|&id| self.playback.has_moved && self.windows.contains(id));
        pointed_at.or_else(|| self.windows.family(self.subject()).into_iter().find(listens)).unwrap_or(0)
    }

    pub(super) fn input_for(&self, id: Id, input: Input, modifiers: Modifiers) -> (Id, Event) {
        (id, Event::Input { input, at: self.scripted_pointer_in(id), modifiers })
    }

    pub(super) fn scripted_pointer_in(&self, id: Id) -> Point {
        let offset = self.offset_in_top_level(id);
        [0, 1].map(|axis| self.playback.pointer[axis].saturating_sub(offset[axis]))
    }

    /// With no display this also reports the move, as a server would. A warp that moves nothing is not reported, so
    /// that a callback which always warps comes to rest.
    pub(super) fn warp_scripted_pointer(&mut self, id: Id, at: Point) {
        let (offset, top_level) = (self.offset_in_top_level(id), self.windows.top_level(id));
        let to = [0, 1].map(|axis| at[axis].saturating_add(offset[axis]));
        let is_move = to != self.playback.pointer || self.windows.top_level(self.playback.pointer_window) != top_level;
        let is_dragging = !self.playback.held_buttons.is_empty();
        let is_inside = self.windows.get(&top_level).is_some_and(|window| window.is_shown && window.holds(to));
        self.playback.pointer = to;
        if self.connection().is_none() && is_move && (is_inside || is_dragging) {
            let crossings = self.move_pointer(top_level, to);
            let motion =
                self.input_for(self.playback.pointer_window, Input::Motion { is_dragging }, Modifiers::default());
            self.queue.extend(crossings.into_iter().chain([motion]));
        }
    }

    /// The windows whose menus a script may choose from, the one with the pointer first.
    pub(super) fn scripted_windows(&self) -> Vec<Id> {
        [vec![self.playback.pointer_window], self.windows.family(self.subject())].concat()
    }

    fn offset_in_top_level(&self, id: Id) -> Point {
        let children = self.windows.lineage(id).filter(|window| window.parent != 0);
        children.fold([0; 2], |sum: Point, window| [0, 1].map(|axis| sum[axis].saturating_add(window.position[axis])))
    }
}
