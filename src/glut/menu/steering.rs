//! What the pointer and the keys do to an open menu.

use crate::glut::state::popup::{ARROW, BORDER, Cascade, MARGIN, Popup};
use crate::glut::state::{Action, Choice, Glut, Id, Menu, legal_size};
use crate::window::input::{Input, Key, Point, WHEEL_UP};
use crate::window::x11::{NativeWindow, Presenter, WindowRole};

const ESCAPE: Key = Key::Character(27);

#[derive(Default)]
pub(super) enum Reaction {
    #[default]
    Ignored,
    Taken,
    Opened(Id),
    Closed {
        window: Id,
        menu: Id,
        choice: Option<Choice>,
    },
}

impl Glut {
    pub(super) fn steer_menus(&mut self, window: Id, input: Input, at: Point) -> Reaction {
        let on_screen = |glut: &Self| {
            let origin = glut.origin(window);
            [0, 1].map(|axis| origin[axis].saturating_add(at[axis]))
        };
        let Some(open) = &self.menus.open else {
            let Input::Button { button, is_down } = input else { return Reaction::Ignored };
            let attached = self.windows.get(&window).and_then(|window| window.menus.get(&button.into()));
            return match attached.filter(|menu| self.menus.all.contains_key(menu)) {
                Some(&menu) if is_down => self.open_menu(window, menu, on_screen(self)),
                Some(_) => Reaction::Taken,
                None => Reaction::Ignored,
            };
        };
        let is_first_release = open.opened_at == Some(on_screen(self));
        let choice = match input {
            Input::Key { key: ESCAPE, is_down: true, .. } => None,
            Input::Key { .. } => return Reaction::Ignored,
            Input::Crossing { .. } | Input::Button { button: WHEEL_UP.., .. } => return Reaction::Taken,
            Input::Button { is_down: false, .. } if is_first_release => return Reaction::Taken,
            // What the pointer is over decides at the release.
            Input::Motion { .. } | Input::Button { is_down: true, .. } => {
                if !is_first_release || matches!(input, Input::Button { .. }) {
                    self.hover(on_screen(self));
                }
                return Reaction::Taken;
            }
            Input::Button { .. } => match self.hover(on_screen(self)) {
                Some((menu, Action::Choose(value))) => Some((menu, value)),
                Some((_, Action::Open(_))) => return Reaction::Taken,
                None => None,
            },
        };
        self.close_menus().map_or(Reaction::Taken, |(window, menu)| Reaction::Closed { window, menu, choice })
    }

    /// Gives the window and the attached menu, if one was open.
    pub(super) fn close_menus(&mut self) -> Option<(Id, Id)> {
        let open = self.menus.open.take()?;
        self.native(open.window).inspect(|native| native.grab_input(false));
        Some((open.window, open.popups.first()?.menu))
    }

    fn open_menu(&mut self, window: Id, menu: Id, at: Point) -> Reaction {
        let Some(popup) = self.popup(menu, at, at[0]) else { return Reaction::Taken };
        self.native(window).inspect(|native| native.grab_input(true));
        self.menus.open = Some(Cascade { window, popups: vec![popup], opened_at: Some(at) });
        Reaction::Opened(menu)
    }

    /// Highlights the entry under the pointer and opens its submenu.
    fn hover(&mut self, at: Point) -> Option<(Id, Action)> {
        let open = self.menus.open.as_mut()?;
        open.opened_at = None;
        let hit = open.popups.iter().enumerate().rev().find_map(|(depth, popup)| Some((depth, popup.entry_at(at)?)));
        let Some((depth, index)) = hit else {
            open.popups.last_mut()?.highlight(None);
            return None;
        };
        let popup = &mut open.popups[depth];
        let found = (popup.menu, popup.entries[index].action);
        if popup.highlight(Some(index)) {
            let beside = [popup.corner[0] + popup.size[0], popup.corner[1] + index as i32 * popup.font.height()];
            let left_edge = popup.corner[0];
            open.popups.truncate(depth + 1);
            if let Action::Open(submenu) = found.1 {
                let submenu = self.popup(submenu, beside, left_edge);
                self.menus.open.as_mut()?.popups.extend(submenu);
            }
        }
        Some(found)
    }

    /// Where the screen has no room on the right of `corner`, it ends at `left_edge`.
    fn popup(&self, id: Id, [x, y]: Point, left_edge: i32) -> Option<Popup> {
        let Menu { entries, font, .. } = self.menus.all.get(&id)?;
        let widest = entries.iter().map(|entry| font.length(&entry.label)).max()?;
        let size = legal_size([
            widest.saturating_add(3 * MARGIN + ARROW),
            (entries.len() as i32).saturating_mul(font.height()).saturating_add(2 * BORDER),
        ]);
        let ([width, height], [screen_width, screen_height]) = (size.map(|side| side as i32), self.screen_size());
        let corner = [if x > screen_width - width { left_edge - width } else { x }, y.min(screen_height - height)]
            .map(|offset| offset.max(0));
        let shown = self.connection().and_then(|connection| {
            let native = NativeWindow::new(connection, WindowRole::Popup, Some(corner), size)?;
            native.show();
            Some((Presenter::new(connection, native.xid())?, native))
        });
        Some(Popup {
            menu: id,
            entries: entries.iter().cloned().collect(),
            font: *font,
            corner,
            size: [width, height],
            highlighted: None,
            shown,
        })
    }
}
