//! Follows the script of `FERROGL_INPUT`, sending each event where an X server would.

use super::callbacks::Slot;
use super::state::{self, Glut, Id};
use super::windows::Window;
use super::{events, menu};
use crate::context::current;
use crate::settings::fail;
use crate::window::input::{Button, Event, Input, Modifiers, Point};
use crate::window::options::options;
use crate::window::output::{self, PictureFormat};
use crate::window::picture::Picture;
use crate::window::script::Step;
use std::collections::BTreeSet;
use std::time::Duration;

#[derive(Default)]
pub(super) struct Playback {
    steps_done: usize,
    not_before: Duration,
    pub chosen_window: Id,
    /// Within the top-level window.
    pointer: Point,
    /// The window that has the pointer: the one under it, or the one where a drag began. 0 until it first moves.
    pointer_window: Id,
    /// The script has moved it, and not only the program.
    has_moved: bool,
    held_buttons: BTreeSet<Button>,
}

impl Playback {
    pub fn next_step(&self) -> Option<Duration> {
        (self.steps_done < options().input.len()).then_some(self.not_before)
    }
}

/// Takes steps until one of them has given the program something to do.
pub(super) fn advance() {
    let take_step = |glut: &mut Glut| {
        let is_busy = glut.turn.ran_callback || glut.is_leaving || !glut.queue.is_empty() || glut.subject() == 0;
        let step = options()
            .input
            .get(glut.playback.steps_done)
            .filter(|_| !is_busy && glut.clock.now() >= glut.playback.not_before)?;
        glut.playback.steps_done += 1;
        Some(step)
    };
    while let Some(step) = state::with(take_step) {
        if let Step::Menu(label) = step {
            menu::choose_by_label(label);
        }
        for (id, event) in state::with(|glut| glut.without_time(|glut| glut.events_of(step))) {
            events::deliver(id, event);
        }
        if matches!(step, Step::Resize(_) | Step::Close) {
            break;
        }
    }
}

impl Glut {
    fn events_of(&mut self, step: &Step) -> Vec<(Id, Event)> {
        let (subject, mut events) = (self.subject(), Vec::new());
        match *step {
            Step::Key { key, is_down, modifiers } => {
                events.push(self.input_for(
                    self.keyboard_window(),
                    Input::Key { key, is_down, is_repeat: false },
                    modifiers,
                ));
            }
            Step::Button { button, is_down, at, modifiers } => {
                events = self.move_pointer(subject, at.unwrap_or(self.playback.pointer));
                self.playback.has_moved = true;
                let held = &mut self.playback.held_buttons;
                _ = if is_down { held.insert(button) } else { held.remove(&button) };
                events.push(self.input_for(self.playback.pointer_window, Input::Button { button, is_down }, modifiers));
            }
            Step::Move { to, modifiers } => {
                events = self.move_pointer(subject, to);
                self.playback.has_moved = true;
                let is_dragging = !self.playback.held_buttons.is_empty();
                events.push(self.input_for(self.playback.pointer_window, Input::Motion { is_dragging }, modifiers));
            }
            Step::Resize(size) => {
                self.resize(subject, size);
                self.carry_out(subject);
            }
            Step::Wait(time) => self.playback.not_before = self.clock.now() + time,
            Step::Save(ref path) => {
                let mut picture = Picture::EMPTY;
                current::complete_drawing();
                self.compose(subject, &mut picture);
                output::save(
                    &picture,
                    &options().directory.join(path),
                    PictureFormat::of(path).unwrap_or(PictureFormat::Png),
                );
            }
            Step::Window(id) if self.windows.get(&id).is_some_and(|window| window.parent == 0) => {
                (self.playback.chosen_window, self.playback.pointer_window) = (id, 0);
                (self.playback.has_moved, self.turn.is_rearranged) = (false, true);
            }
            Step::Window(id) => {
                fail(format_args!("FERROGL_INPUT: `window {id}`: the program has no such top-level window"))
            }
            Step::Close => events.push((subject, Event::CloseRequested)),
            Step::Menu(_) => {}
        }
        events
    }

    /// Gives the events of leaving and entering.
    fn move_pointer(&mut self, top_level: Id, to: Point) -> Vec<(Id, Event)> {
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
    fn keyboard_window(&self) -> Id {
        let slots = [Slot::Keyboard, Slot::KeyboardUp, Slot::Special, Slot::SpecialUp];
        let listens = |id: &Id| {
            self.windows.get(id).is_some_and(|window| slots.iter().any(|slot| window.callbacks.contains_key(slot)))
        };
        let pointed_at =
            Some(self.playback.pointer_window).filter(|&id| self.playback.has_moved && self.windows.contains(id));
        pointed_at.or_else(|| self.windows.family(self.subject()).into_iter().find(listens)).unwrap_or(0)
    }

    fn input_for(&self, id: Id, input: Input, modifiers: Modifiers) -> (Id, Event) {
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
