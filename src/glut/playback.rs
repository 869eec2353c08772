//! Follows the script of `FERROGL_INPUT`, sending each event where an X server would.

use super::state::{self, Glut, Id};
use super::{events, menu};
use crate::context::current;
use crate::settings::fail;
use crate::window::input::{Event, Input};
use crate::window::options::options;
use crate::window::output;
use crate::window::output_name::PictureFormat;
use crate::window::picture::Picture;
use crate::window::script::Step;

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
}
