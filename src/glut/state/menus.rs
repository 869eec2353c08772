//! The menus, and the one that is open.

use super::handles::{Callback, Id};
use super::popup::{Action, Cascade, MenuEntry};
use crate::glut::fonts::BitmapFont;
use crate::window::x11::Xid;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

pub struct Menu {
    pub entries: VecDeque<MenuEntry>,
    pub font: BitmapFont,
    pub data: usize,
    pub on_destroy: Option<Callback>,
    pub on_choice: Option<Callback>,
}

#[derive(Default)]
pub struct Menus {
    pub all: BTreeMap<Id, Menu>,
    pub current: Id,
    pub on_state: Option<Callback>,
    pub on_status: Option<Callback>,
    pub last_id: Id,
    pub open: Option<Cascade>,
}

/// An entry's menu and value.
pub type Choice = (Id, i32);

impl Menus {
    pub fn menu(&mut self) -> Option<&mut Menu> {
        self.all.get_mut(&self.current)
    }

    pub fn select(&mut self, id: Id) {
        if self.all.contains_key(&id) {
            self.current = id;
        }
    }

    pub fn go_back_to(&mut self, id: Id) {
        self.current = if self.all.contains_key(&id) { id } else { 0 };
    }

    /// Adds an entry to the current menu, or replaces the one of that number. The first is number 1.
    pub fn put_entry(&mut self, number: Option<i32>, entry: MenuEntry) {
        let is_valid = !matches!(entry.action, Action::Open(id) if !self.all.contains_key(&id));
        let Some(menu) = self.menu().filter(|_| is_valid) else { return };
        match number.map(|number| menu.entries.get_mut((number as usize).wrapping_sub(1))) {
            None => menu.entries.push_back(entry),
            Some(Some(old)) => *old = entry,
            Some(None) => {}
        }
    }

    pub fn remove_entry(&mut self, number: i32) {
        let index = (number as usize).wrapping_sub(1);
        if let Some(menu) = self.menu().filter(|menu| index < menu.entries.len()) {
            menu.entries.remove(index);
        }
    }

    pub fn ids(&self) -> Vec<Id> {
        self.all.keys().copied().collect()
    }

    pub fn close_popups_of(&mut self, window: Id) {
        self.open.take_if(|open| open.window == window);
    }

    pub fn repaint_popup(&mut self, xid: Xid) {
        if let Some(open) = &mut self.open {
            open.repaint(xid);
        }
    }

    /// Each entry that can be chosen from this menu, with the labels that lead to it.
    pub fn reachable(&self, root: Id) -> Vec<(Vec<String>, Choice)> {
        let (mut found, mut seen, mut next) = (Vec::new(), BTreeSet::new(), 0);
        let mut waiting = vec![(root, Vec::new())];
        while let Some((id, path)) = waiting.get(next).cloned() {
            next += 1;
            for entry in self.all.get(&id).filter(|_| seen.insert(id)).iter().flat_map(|menu| &menu.entries) {
                let latin1 = |_| entry.label.iter().map(|&byte| char::from(byte)).collect();
                let label = String::from_utf8(entry.label.clone()).unwrap_or_else(latin1);
                let path = [path.clone(), vec![label]].concat();
                match entry.action {
                    Action::Choose(value) => found.push((path, (id, value))),
                    Action::Open(submenu) => waiting.push((submenu, path)),
                }
            }
        }
        found
    }
}
