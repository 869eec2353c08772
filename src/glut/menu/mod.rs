//! Menus: their entries, and choosing one, with the pointer or by its label.

mod steering;

use super::callbacks;
use super::enums::*;
use super::state::{self, Callback, Choice, Glut, Id, Menu};
use crate::settings::fail;
use crate::window::input::{Input, Point};
use std::collections::{BTreeSet, VecDeque};
use steering::Reaction;

impl Glut {
    pub fn create_menu(&mut self, on_choice: Option<Callback>) -> Id {
        let (menus, font) = (&mut self.menus, self.settings.menu_font);
        menus.last_id += 1;
        menus.current = menus.last_id;
        menus.all.insert(menus.current, Menu { entries: VecDeque::new(), font, data: 0, on_destroy: None, on_choice });
        menus.current
    }

    /// Gives a button of the current window the current menu, or none.
    pub fn attach_menu(&mut self, button: i32, is_attached: bool) {
        let menu = self.menus.current;
        match self.window() {
            Some(window) if is_attached && menu != 0 && (GLUT_LEFT_BUTTON..=GLUT_RIGHT_BUTTON).contains(&button) => {
                _ = window.menus.insert(button, menu)
            }
            Some(window) if !is_attached => _ = window.menus.remove(&button),
            _ => {}
        }
    }
}

/// Buttons and entries that name it are left, since its number is never used again.
pub fn destroy(id: Id) {
    announce_destruction(id);
    state::with(|glut| {
        glut.menus.all.remove(&id);
        if glut.menus.current == id {
            glut.menus.current = 0;
        }
    });
}

/// Runs a menu's destroy callback, once, and leaves the current menu as it was.
pub(super) fn announce_destruction(id: Id) {
    let found = state::with(|glut| {
        let on_destroy = glut.menus.all.get_mut(&id)?.on_destroy.take()?;
        Some((on_destroy, std::mem::replace(&mut glut.menus.current, id)))
    });
    if let Some((on_destroy, previous)) = found {
        callbacks::run(&on_destroy, &[]);
        state::with(|glut| glut.menus.go_back_to(previous));
    }
}

/// Lets the menus have a window's input first. True if the program is not to hear of it.
pub(super) fn takes_input(window: Id, input: Input, at: Point) -> bool {
    match state::with(|glut| glut.steer_menus(window, input, at)) {
        Reaction::Ignored => return false,
        Reaction::Taken => {}
        Reaction::Opened(menu) => begin(window, menu, at),
        Reaction::Closed { window, menu, choice } => finish(window, menu, choice, at),
    }
    true
}

/// For a script. `Submenu > Entry` tells apart two entries with one label. A label that no menu has ends the program.
pub(super) fn choose_by_label(label: &str) {
    let (window, root, choice, at, was_open) = state::with(|glut| {
        let attached = glut.scripted_windows().into_iter().filter_map(|id| Some((id, glut.windows.get(&id)?)));
        let roots = attached.flat_map(|(id, window)| window.menus.values().map(move |&menu| (id, menu)));
        let entries: Vec<_> = roots
            .flat_map(|(id, root)| glut.menus.reachable(root).into_iter().map(move |entry| (id, root, entry)))
            .collect();
        let find = |plain: fn(&str) -> String| {
            let is_named =
                |path: &[String]| (0..path.len()).any(|start| plain(&path[start..].join(" > ")) == plain(label));
            entries.iter().find(|(.., (path, _))| is_named(path))
        };
        let loosely = |text: &str| text.to_lowercase().replace(char::is_whitespace, "");
        let Some(&(window, root, (_, choice))) = find(str::to_owned).or_else(|| find(loosely)) else {
            let labels: BTreeSet<_> = entries.iter().map(|(.., (path, _))| path.join(" > ")).collect();
            fail(format_args!("FERROGL_INPUT: `menu {label}`: no such entry; the attached menus have {labels:?}"));
        };
        (window, root, choice, glut.scripted_pointer_in(window), glut.close_menus().is_some())
    });
    if !was_open {
        begin(window, root, at);
    }
    finish(window, root, Some(choice), at);
}

fn begin(window: Id, menu: Id, at: Point) {
    let previous = state::with(|glut| glut.current_window);
    announce(window, menu, GLUT_MENU_IN_USE, at);
    state::with(|glut| glut.select_window(previous));
}

/// As in freeglut, a choice leaves the current window and menu as they were.
fn finish(window: Id, menu: Id, choice: Option<Choice>, at: Point) {
    let (previous_window, previous_menu) = state::with(|glut| (glut.current_window, glut.menus.current));
    announce(window, menu, GLUT_MENU_NOT_IN_USE, at);
    if let Some((menu, value)) = choice {
        let on_choice = state::with(|glut| {
            glut.select_window(window);
            glut.menus.select(menu);
            glut.menus.all.get(&menu)?.on_choice.clone()
        });
        on_choice.inspect(|on_choice| callbacks::run(on_choice, &[value]));
        state::with(|glut| {
            if glut.windows.get(&previous_window).is_some_and(|window| !window.is_closing) {
                glut.select_window(previous_window);
            }
            glut.menus.go_back_to(previous_menu);
        });
    }
}

fn announce(window: Id, menu: Id, status: i32, [x, y]: Point) {
    let listeners: Vec<_> =
        state::with(|glut| glut.menus.on_state.iter().chain(&glut.menus.on_status).cloned().collect());
    for listener in listeners {
        state::with(|glut| {
            glut.select_window(window);
            glut.menus.select(menu);
        });
        callbacks::run(&listener, &[status, x, y]);
    }
}
