//! The main loop. A turn delivers events and one piece of the script, then runs timers, redisplays and idle work.

use super::callbacks;
use super::enums::*;
use super::state::{self, CallbackSlot, Glut, Id, Window};
use super::{closing, events, init, playback, recording, report};
use crate::context::client as gl;
use crate::fault::contained;
use crate::say;
use crate::window::input::Visibility;
use crate::window::options::options;
use crate::window::output::{self, FRAMES_WITH_NO_DISPLAY};
use crate::window::process;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

/// How long a turn that drew nothing sleeps, so that an idle callback which only polls does not take a whole core.
const NAP: Duration = Duration::from_millis(1);
/// How long a loop of the program's own may do nothing, with no display, before it is taken to wait for a user.
const PATIENCE: Duration = Duration::from_secs(2);
/// So many turns of a batch job do not count towards the default limit on frames.
const MAX_BATCH_TURNS: u64 = 100 * FRAMES_WITH_NO_DISPLAY;

pub fn run() {
    match state::initialized("glutMainLoop", |glut| Some(glut.windows.is_empty())) {
        Some(false) => state::with(|glut| glut.is_leaving = false),
        Some(true) => return report::error("glutMainLoop was called with no window"),
        None => return,
    }
    let is_ending = || state::with(|glut| glut.is_leaving || glut.windows.is_empty());
    loop {
        dispatch();
        // As in freeglut, an idle callback that leaves the loop is followed by one more turn.
        let is_last = is_ending();
        if let Some(idle) = state::with(|glut| glut.idle.clone().filter(|_| !is_last)) {
            callbacks::run(&idle, &[]);
        }
        let has_drawn = end_turn(false);
        if is_last || !(is_ending() || wait_for_work(has_drawn)) {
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
    if !state::initialized("glutMainLoopEvent", |_| true) {
        return;
    }
    dispatch();
    let has_read_back = gl::HAS_READ_BACK.swap(false, Relaxed);
    let (is_exiting, is_batch, lull) = state::with(|glut| {
        glut.turn.ran_callback |= glut.without_time(Glut::record);
        let is_empty = !glut.turn.ran_callback && glut.connection().is_none();
        if is_empty {
            glut.clock.end_frame();
        }
        glut.own_loop.batch_turns += u64::from(has_read_back);
        let is_batch = has_read_back && glut.own_loop.batch_turns <= MAX_BATCH_TURNS;
        let is_lull = is_empty && !is_batch && glut.next_work().is_none();
        let (start, turns) = glut.own_loop.lull.unwrap_or_else(|| (Instant::now(), 0));
        glut.own_loop.lull = is_lull.then_some((start, turns + 1));
        (glut.is_exiting(), is_batch, glut.own_loop.lull)
    });
    end_turn(is_batch);
    let is_over = |&(start, turns): &(Instant, u64)| turns >= FRAMES_WITH_NO_DISPLAY && start.elapsed() >= PATIENCE;
    if lull.filter(is_over).is_some() && options().frames != Some(0) {
        say!("stopped, since glutMainLoopEvent has had nothing to do for {PATIENCE:?}; FERROGL_FRAMES=0 goes on");
    } else if !is_exiting {
        return;
    }
    init::stop();
    process::exit(0);
}

pub fn swap_buffers() {
    let Some((drawable, swaps)) = state::with_window("glutSwapBuffers", |glut, _| {
        glut.turn.swaps += 1;
        glut.clock.pause();
        Some((glut.window()?.drawable.clone(), glut.turn.swaps))
    }) else {
        return;
    };
    if drawable.config.format().double_buffered {
        contained(|| drawable.swap());
    } else {
        gl::glFlush();
        drawable.keep_pace();
    }
    // A program that animates in a loop of its own never ends its turn, yet its run must end.
    if state::with(|glut| swaps >= FRAMES_WITH_NO_DISPLAY + glut.windows.len() as u64) {
        state::with(Glut::record);
        end_frame(false);
    }
    state::with(|glut| glut.clock.resume());
}

fn dispatch() {
    crate::context::observer::notify(|observer| observer.main_loop_entered());
    let had_window = state::with(|glut| {
        glut.clock.catch_up();
        glut.turn.was_closed = false;
        !glut.windows.is_empty()
    });
    events::deliver_waiting();
    // The script waits for a turn of its own, so that it acts on what the program has drawn.
    if !state::with(|glut| glut.turn.ran_callback) {
        playback::advance();
    }
    if state::with(|glut| glut.is_exiting()) {
        return;
    }
    run_timers(had_window);
    if state::with(|glut| glut.connection().is_none() || !options().input.is_empty()) {
        events::deliver_waiting();
    }
    let mut id = 0;
    while let Some(next) = state::with(|glut| glut.next_with_work(id)) {
        id = next;
        attend(id);
    }
    closing::close_marked();
}

/// None runs in the turn in which the program loses its windows: it would ask to redisplay one, which is an error.
fn run_timers(had_window: bool) {
    let moment = state::with(|glut| {
        let is_left_open = glut.windows.children(0).any(|(_, window)| !window.is_closing);
        let is_ending = glut.turn.was_closed && glut.is_leaving || had_window && !is_left_open;
        (!is_ending).then(|| glut.clock.moment())
    });
    while let Some((callback, value)) = state::with(|glut| glut.clock.take_timer_due_at(moment?)) {
        callbacks::run(&callback, &[value]);
    }
}

/// Starts a window, carries out its requests and redisplays it.
fn attend(id: Id) {
    let take_start = |glut: &mut Glut| Some(std::mem::take(&mut glut.windows.get_mut(&id)?.needs_start));
    if state::with(take_start) == Some(true) {
        callbacks::invoke(id, CallbackSlot::InitContext, &[]);
        let lacks_display = |glut: &mut Glut| {
            glut.windows.get(&id).is_some_and(|window| !window.callbacks.contains_key(&CallbackSlot::Display))
                && glut.windows.lineage(id).all(|window| !window.is_closing)
        };
        if state::with(lacks_display) {
            report::error::<()>(&format!("window {id} has no display callback"));
        }
    }
    let is_due = state::with(|glut| {
        if glut.requesting.contains(&id) {
            glut.carry_out(id);
        }
        // A window that does not show drops its redisplay, and gets another when it is exposed.
        let window = glut.windows.get_mut(&id).filter(|window| !window.is_new)?;
        Some(
            (std::mem::take(&mut window.needs_display) | std::mem::take(&mut window.has_new_colors))
                && window.is_worth_drawing(),
        )
    });
    if is_due == Some(true) {
        callbacks::invoke_aside(id, CallbackSlot::Display, &[]);
        state::with(|glut| glut.windows.get_mut(&id).map(|window| window.has_new_colors = false));
    }
}

/// Whether anything was drawn.
fn end_turn(is_batch: bool) -> bool {
    let (has_drawn, turn, unpaced) = state::with(|glut| {
        glut.clock.pause();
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
        end_frame(is_batch);
    }
    unpaced.inspect(|drawable| drawable.keep_pace());
    state::with(|glut| glut.clock.resume());
    has_drawn
}

fn end_frame(is_batch: bool) {
    let (time, has_display) = state::with(|glut| {
        let time = glut.clock.now();
        glut.clock.end_frame();
        (time, glut.connection().is_some())
    });
    output::end_frame(Some(time), has_display || is_batch);
}

/// False if no work can ever come.
fn wait_for_work(has_drawn: bool) -> bool {
    let (next, now, connection) = state::with(|glut| (glut.next_work(), glut.clock.now(), glut.connection().cloned()));
    let Some(connection) = connection else {
        if next.is_none() && process::has_other_threads() {
            say!("GLUT has no display and nothing left to do, so its loop ends though other threads still run");
        }
        return next.inspect(|&time| state::with(|glut| glut.clock.jump_to(time))).is_some();
    };
    let shortest = if has_drawn { Duration::ZERO } else { NAP };
    connection.wait_for_event(next.map(|time| time.saturating_sub(now).max(shortest)));
    true
}

impl Window {
    fn has_work(&self) -> bool {
        !self.is_closing && (self.needs_start || self.needs_display || self.has_new_colors)
    }

    /// A covered window is not, unless its picture may be saved.
    fn is_worth_drawing(&self) -> bool {
        self.visibility != Visibility::Hidden && (self.visibility != Visibility::Covered || recording::is_saved())
    }
}

impl Glut {
    /// Whether the close button has just been pressed, and that ends the program.
    fn is_exiting(&self) -> bool {
        self.turn.was_closed && self.settings.action_on_close == GLUT_ACTION_EXIT
    }

    fn next_with_work(&self, id: Id) -> Option<Id> {
        let has_work = |id: &Id| self.requesting.contains(id) || self.windows.get(id).is_some_and(Window::has_work);
        std::iter::successors(self.windows.after(id), |&id| self.windows.after(id)).find(has_work)
    }

    /// When there is next something to do, apart from input through X.
    fn next_work(&self) -> Option<Duration> {
        let are_empty =
            [self.queue.is_empty(), self.unshaped.is_empty(), self.requesting.is_empty(), self.closing.is_empty()];
        if self.idle.is_some() || are_empty.contains(&false) || self.windows.values().any(Window::has_work) {
            return Some(Duration::ZERO);
        }
        [self.clock.next_timer(), self.playback.next_step()].into_iter().flatten().min()
    }
}
