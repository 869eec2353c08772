//! Turns a window's events into its callbacks.

use super::callbacks::{invoke, invoke_aside};
use super::enums::*;
use super::state::{self, CallbackSlot, Glut, Id, legal_size};
use super::{closing, menu};
use crate::context::{client as gl, current};
use crate::window::input::{Event, Input, Key, Modifiers, Point, Visibility, WHEEL_DOWN, WHEEL_UP};

/// The number that the multi-pointer callbacks get: that of X's core pointer.
const POINTER_DEVICE: i32 = 2;

/// Tells new windows their position and size, and delivers the events that are waiting.
pub(super) fn deliver_waiting() {
    shape_new_windows();
    // Events that these callbacks cause wait for the next call, so that two which cause each other cannot hang it.
    for _ in 0..state::with(Glut::collect_events) {
        let Some((id, event)) = state::with(|glut| (!glut.turn.was_closed).then(|| glut.queue.pop_front())?) else {
            break;
        };
        deliver(id, event);
        shape_new_windows();
    }
}

/// The newest first, as in freeglut, which leaves the oldest one current.
fn shape_new_windows() {
    // A window stays on the list until its last callback, since the one before may throw.
    while let Some(id) = state::with(|glut| glut.unshaped.last().copied()) {
        if let Some(position) = state::with(|glut| glut.windows.get_mut(&id)?.untold_position.take()) {
            invoke_aside(id, CallbackSlot::Position, &position);
            continue;
        }
        let size = state::with(|glut| {
            glut.unshaped.pop();
            let window = glut.windows.get_mut(&id).filter(|window| !window.is_closing)?;
            window.is_new = false;
            // Even with no callbacks, a window's first turn is a frame.
            glut.turn.ran_callback = true;
            Some(window.size())
        });
        size.inspect(|&size| reshape(id, size));
    }
}

impl Glut {
    /// Gives the number of events that wait.
    fn collect_events(&mut self) -> usize {
        if self.connection().is_none() {
            self.carry_out_early();
        }
        for (xid, event) in self.reader.as_mut().map(|reader| reader.take_all()).unwrap_or_default() {
            let Some(id) = self.windows.with_xid(xid) else {
                self.menus.repaint_popup(xid);
                continue;
            };
            let is_motion = |event: &Event| matches!(event, Event::Input { input: Input::Motion { .. }, .. });
            if self.settings.skips_stale_motion
                && is_motion(&event)
                && self.queue.back().is_some_and(|last| last.0 == id && is_motion(&last.1))
            {
                self.queue.pop_back();
            }
            self.queue.push_back((id, event));
        }
        self.queue.len()
    }
}

pub(super) fn deliver(id: Id, event: Event) {
    match event {
        Event::Input { input, at, modifiers } => deliver_input(id, input, at, modifiers),
        Event::Resized(size) => {
            let size = legal_size(size.map(|side| side as i32));
            let resized = state::with(|glut| {
                let window = glut
                    .windows
                    .get_mut(&id)
                    .filter(|window| window.drawable.surface.size() != size && !window.is_closing)?;
                current::complete_drawing();
                window.drawable.surface.resize(size[0], size[1]);
                Some(window.size())
            });
            resized.inspect(|&size| reshape(id, size));
        }
        Event::Moved(position) => {
            let moved = state::with(|glut| {
                // The server's numbers for a top-level window may be those within the window manager's frame.
                let window = glut.windows.get_mut(&id)?;
                let position =
                    window.native.as_ref().filter(|_| window.parent == 0).map_or(position, |native| native.origin());
                glut.turn.is_rearranged |= window.parent != 0;
                (std::mem::replace(&mut window.position, position) != position).then_some(position)
            });
            moved.inspect(|position| _ = invoke_aside(id, CallbackSlot::Position, position));
        }
        Event::Exposed => state::with(|glut| glut.post_redisplay(id)),
        Event::Visibility(visibility) => {
            state::with(|glut| glut.windows.get_mut(&id).map(|window| window.visibility = visibility));
            let status = match visibility {
                Visibility::Hidden => GLUT_HIDDEN,
                Visibility::Whole => GLUT_FULLY_RETAINED,
                Visibility::Part => GLUT_PARTIALLY_RETAINED,
                Visibility::Covered => GLUT_FULLY_COVERED,
            };
            invoke(id, CallbackSlot::Status, &[status]);
        }
        Event::CloseRequested => closing::close_at_once(id),
    }
}

fn reshape(id: Id, [width, height]: [i32; 2]) {
    let post = || state::with(|glut| glut.post_redisplay(id));
    // The callback may throw, or take the redisplay back by hiding the window.
    post();
    if !invoke(id, CallbackSlot::Reshape, &[width, height]) {
        let is_open = state::with(|glut| {
            let is_open = glut.windows.get(&id).is_some_and(|window| !window.is_closing);
            is_open.then(|| glut.select_window(id))
        });
        is_open.inspect(|()| gl::glViewport(0, 0, width, height));
    }
    post();
}

fn deliver_input(id: Id, input: Input, [x, y]: Point, modifiers: Modifiers) {
    if menu::takes_input(id, input, [x, y]) {
        return;
    }
    let outer = state::with(|glut| glut.modifiers.replace(modifiers));
    match input {
        Input::Key { is_repeat: true, .. } if state::with(|glut| glut.ignores_repeats(id)) => {}
        Input::Key { key, is_down, .. } => {
            let slots = if matches!(key, Key::Character(_)) {
                [CallbackSlot::KeyboardUp, CallbackSlot::Keyboard]
            } else {
                [CallbackSlot::SpecialUp, CallbackSlot::Special]
            };
            invoke(id, slots[usize::from(is_down)], &[key_code(key), x, y]);
        }
        Input::Button { button, is_down } => {
            let state = if is_down { GLUT_DOWN } else { GLUT_UP };
            invoke(id, CallbackSlot::MultiButton, &[POINTER_DEVICE, x, y, button.into(), state]);
            let has_wheel_callback = state::with(|glut| {
                glut.windows.get(&id).is_some_and(|window| window.callbacks.contains_key(&CallbackSlot::Wheel))
            });
            if !has_wheel_callback || !matches!(button, WHEEL_UP | WHEEL_DOWN) {
                invoke(id, CallbackSlot::Mouse, &[button.into(), state, x, y]);
            } else if is_down {
                invoke(id, CallbackSlot::Wheel, &[0, if button == WHEEL_UP { 1 } else { -1 }, x, y]);
            }
        }
        Input::Motion { is_dragging } => {
            invoke(
                id,
                if is_dragging { CallbackSlot::MultiMotion } else { CallbackSlot::MultiPassive },
                &[POINTER_DEVICE, x, y],
            );
            invoke(id, if is_dragging { CallbackSlot::Motion } else { CallbackSlot::PassiveMotion }, &[x, y]);
        }
        Input::Crossing { has_entered } => {
            invoke(id, CallbackSlot::MultiEntry, &[POINTER_DEVICE, has_entered.into()]);
            invoke(id, CallbackSlot::Entry, &[has_entered.into()]);
        }
    }
    state::with(|glut| glut.modifiers = outer);
}

impl Glut {
    fn ignores_repeats(&self, id: Id) -> bool {
        self.settings.key_repeat == GLUT_KEY_REPEAT_OFF
            || self.windows.get(&id).is_some_and(|window| window.ignores_key_repeat)
    }
}

fn key_code(key: Key) -> i32 {
    match key {
        Key::Character(code) | Key::Function(code) => code.into(),
        Key::Left => GLUT_KEY_LEFT,
        Key::Up => GLUT_KEY_UP,
        Key::Right => GLUT_KEY_RIGHT,
        Key::Down => GLUT_KEY_DOWN,
        Key::PageUp => GLUT_KEY_PAGE_UP,
        Key::PageDown => GLUT_KEY_PAGE_DOWN,
        Key::Home => GLUT_KEY_HOME,
        Key::End => GLUT_KEY_END,
        Key::Insert => GLUT_KEY_INSERT,
        Key::NumLock => GLUT_KEY_NUM_LOCK,
        Key::Begin => GLUT_KEY_BEGIN,
        Key::KeypadDelete => GLUT_KEY_DELETE,
        Key::LeftShift => GLUT_KEY_SHIFT_L,
        Key::RightShift => GLUT_KEY_SHIFT_R,
        Key::LeftCtrl => GLUT_KEY_CTRL_L,
        Key::RightCtrl => GLUT_KEY_CTRL_R,
        Key::LeftAlt => GLUT_KEY_ALT_L,
        Key::RightAlt => GLUT_KEY_ALT_R,
        Key::LeftSuper => GLUT_KEY_SUPER_L,
        Key::RightSuper => GLUT_KEY_SUPER_R,
    }
}
