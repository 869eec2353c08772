//! The main loop. A turn delivers events and one piece of the script, then runs timers, redisplays and idle work.

use super::callbacks::{self, Slot};
use super::enums::*;
use super::state::{self, Glut, Id};
use super::windows::Window;
use super::{events, init, playback, report, windows};
use crate::context::client as gl;
use crate::window::input::Visibility;
use crate::window::options::options;
use crate::window::output::{self, FRAMES_WITH_NO_DISPLAY};
use crate::window::process;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

/// How long a turn that drew nothing sleeps, so that an idle callback which only polls does not take a whole core.
const NAP: Duration = Duration::from_millis(1);

pub fn run() {
    if state::initialized("glutMainLoop", |glut| Some(glut.windows.is_empty())) != Some(false) {
        return report::error("glutMainLoop was called with no window");
    }
    state::with(|glut| glut.is_leaving = false);
    loop {
        dispatch();
        run_idle();
        windows::close_marked();
        let has_drawn = end_turn();
        if state::with(|glut| glut.is_leaving || glut.windows.is_empty()) || !wait_for_work(has_drawn) {
            break;
        }
    }
    let action = state::with(|glut| glut.settings.action_on_close);
    init::stop();
    if action == GLUT_ACTION_EXIT {
        process::exit(0);
    }
}

/// `glutMainLoopEvent`: one turn of a loop that is the program's own.
pub fn turn_once() {
    static EMPTY_TURNS: AtomicU64 = AtomicU64::new(0);
    let Some(windows_before) = state::initialized("glutMainLoopEvent", |glut| Some(glut.windows.len())) else { return };
    dispatch();
    windows::close_marked();
    let is_empty = state::with(|glut| {
        glut.turn.ran_callback |= glut.record();
        let is_empty = !glut.turn.ran_callback && glut.connection().is_none();
        if is_empty {
            glut.clock.end_frame();
        }
        is_empty && glut.next_work().is_none()
    });
    end_turn();
    let empty_turns = if is_empty { EMPTY_TURNS.load(Relaxed) + 1 } else { 0 };
    EMPTY_TURNS.store(empty_turns, Relaxed);
    let was_closed = |glut: &mut Glut| {
        glut.is_leaving && glut.windows.len() < windows_before && glut.settings.action_on_close == GLUT_ACTION_EXIT
    };
    if empty_turns == FRAMES_WITH_NO_DISPLAY && options().frames != Some(0) {
        crate::say!(
            "stopped after {empty_turns} calls of glutMainLoopEvent with nothing to do; FERROGL_FRAMES=0 goes on"
        );
    } else if !state::with(was_closed) {
        return;
    }
    init::stop();
    process::exit(0);
}

pub fn swap_buffers() {
    let Some((drawable, swaps)) = state::with_window("glutSwapBuffers", |glut, _| {
        glut.turn.swaps += 1;
        Some((glut.window()?.drawable.clone(), glut.turn.swaps))
    }) else {
        return;
    };
    if drawable.config.format().double_buffered {
        drawable.swap();
    } else {
        gl::glFlush();
        drawable.keep_pace();
    }
    // A program that animates in a loop of its own never ends its turn, yet its run must end.
    if swaps > FRAMES_WITH_NO_DISPLAY {
        state::with(Glut::record);
        end_frame();
    }
}

fn dispatch() {
    crate::context::explain::note_main_loop();
    events::deliver_waiting();
    // The script waits for a turn of its own, so that it acts on what the program has drawn.
    if !state::with(|glut| glut.turn.ran_callback) {
        playback::advance();
    }
    for (callback, value) in state::with(|glut| glut.clock.take_due_timers()) {
        callbacks::run(&callback, &[value]);
    }
    events::deliver_waiting();
    for id in state::with(|glut| glut.windows.keys().copied().collect::<Vec<_>>()) {
        redisplay(id);
    }
}

fn redisplay(id: Id) {
    let Some(is_shown_on_flush) = state::with(|glut| {
        let is_due = glut.windows.get(&id).is_some_and(|window| glut.is_display_due(id, window));
        let window = glut.windows.get_mut(&id).filter(|_| is_due)?;
        window.needs_display = false;
        Some(window.native.is_some() && !window.drawable.config.format().double_buffered)
    }) else {
        return;
    };
    if !callbacks::invoke(id, Slot::Display, &[]) {
        report::error::<()>(&format!("window {id} has no display callback"));
    } else if is_shown_on_flush {
        gl::glFlush();
    }
}

fn run_idle() {
    let idle = state::with(|glut| {
        let first_open = glut.windows.iter().find(|(_, window)| !window.is_closing).map(|(&id, _)| id)?;
        if glut.current_window == 0 {
            glut.select_window(first_open);
        }
        glut.idle.clone().filter(|_| !glut.is_leaving)
    });
    idle.inspect(|idle| callbacks::run(idle, &[]));
}

/// Whether anything was drawn.
fn end_turn() -> bool {
    let (has_drawn, turn, unpaced) = state::with(|glut| {
        let has_drawn = glut.record();
        let unpaced = glut
            .windows
            .values()
            .next()
            .filter(|_| has_drawn && glut.turn.swaps == 0)
            .map(|window| window.drawable.clone());
        (has_drawn, std::mem::take(&mut glut.turn), unpaced)
    });
    if turn.ran_callback {
        end_frame();
    }
    unpaced.inspect(|drawable| drawable.keep_pace());
    has_drawn
}

fn end_frame() {
    let (time, has_display) = state::with(|glut| {
        let time = glut.clock.now();
        glut.clock.end_frame();
        (time, glut.connection().is_some())
    });
    output::end_frame(Some(time), has_display);
}

/// False if no work can ever come.
fn wait_for_work(has_drawn: bool) -> bool {
    let (next, now, connection) = state::with(|glut| (glut.next_work(), glut.clock.now(), glut.connection().cloned()));
    let Some(connection) = connection else {
        return next.inspect(|&time| state::with(|glut| glut.clock.jump_to(time))).is_some();
    };
    let shortest = if has_drawn { Duration::ZERO } else { NAP };
    connection.wait_for_event(next.map(|time| time.saturating_sub(now).max(shortest)));
    true
}

impl Glut {
    fn is_display_due(&self, id: Id, window: &Window) -> bool {
        window.needs_display && !window.is_new && window.visibility != Some(Visibility::Hidden) && self.is_mapped(id)
    }

    /// When there is next something to do, apart from input through X.
    fn next_work(&self) -> Option<Duration> {
        let is_waiting = |(&id, window): (&Id, &Window)| window.is_new || self.is_display_due(id, window);
        if self.idle.is_some() || !self.queue.is_empty() || self.windows.iter().any(is_waiting) {
            return Some(Duration::ZERO);
        }
        [self.clock.next_timer(), self.playback.next_step()].into_iter().flatten().min()
    }
}
