//! The windows, as a tree whose root is the number 0. No question here costs more than its answer is long.

use super::handles::Id;
use super::window::Window;
use crate::window::x11::Xid;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Default)]
pub struct Tree {
    all: BTreeMap<Id, Window>,
    /// Each parent and child.
    edges: BTreeSet<(Id, Id)>,
    by_xid: BTreeMap<Xid, Id>,
}

impl Tree {
    pub fn get(&self, id: &Id) -> Option<&Window> {
        self.all.get(id)
    }

    pub fn get_mut(&mut self, id: &Id) -> Option<&mut Window> {
        self.all.get_mut(id)
    }

    pub fn contains(&self, id: Id) -> bool {
        self.all.contains_key(&id)
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    pub fn values(&self) -> impl Iterator<Item = &Window> {
        self.all.values()
    }

    pub fn with_xid(&self, xid: Xid) -> Option<Id> {
        self.by_xid.get(&xid).copied()
    }

    pub fn insert(&mut self, id: Id, window: Window) {
        self.edges.insert((window.parent, id));
        self.by_xid.insert(window.xid, id);
        if let Some(parent) = self.all.get_mut(&window.parent) {
            parent.child_count += 1;
        }
        self.all.insert(id, window);
    }

    /// Its children must have gone first.
    pub fn remove(&mut self, id: Id) -> Option<Window> {
        let window = self.all.remove(&id)?;
        self.edges.remove(&(window.parent, id));
        self.by_xid.remove(&window.xid);
        if let Some(parent) = self.all.get_mut(&window.parent) {
            parent.child_count -= 1;
        }
        Some(window)
    }

    /// The oldest first.
    pub fn children(&self, id: Id) -> impl DoubleEndedIterator<Item = (Id, &Window)> {
        self.edges.range((id, 0)..=(id, Id::MAX)).filter_map(|&(_, child)| Some((child, self.all.get(&child)?)))
    }

    /// The children that are shown, from back to front.
    pub fn stacked(&self, id: Id) -> Vec<(Id, &Window)> {
        let mut shown: Vec<_> = self.children(id).filter(|(_, child)| child.is_shown).collect();
        shown.sort_by_key(|(_, child)| child.level);
        shown
    }

    /// The window that follows in a walk of the whole tree, which visits a parent before its children.
    pub fn after(&self, mut id: Id) -> Option<Id> {
        let (mut parent, mut older) = (id, 0);
        loop {
            if let Some(&(_, next)) = self.edges.range((parent, older + 1)..=(parent, Id::MAX)).next() {
                return Some(next);
            }
            (parent, older) = (self.all.get(&id)?.parent, id);
            id = parent;
        }
    }

    /// A window and all that are in it, each after its children, and the oldest child first.
    pub fn children_first(&self, id: Id) -> Vec<Id> {
        let (mut found, mut waiting) = (Vec::new(), vec![id]);
        while let Some(member) = waiting.pop() {
            found.extend(self.contains(member).then_some(member));
            waiting.extend(self.children(member).map(|(child, _)| child));
        }
        found.reverse();
        found
    }

    /// A window and all that are in it, the oldest first, and so each after its parent.
    pub fn family(&self, id: Id) -> Vec<Id> {
        let mut family = self.children_first(id);
        family.sort_unstable();
        family
    }

    /// A window, its parent, and so on.
    pub fn lineage(&self, id: Id) -> impl Iterator<Item = &Window> {
        std::iter::successors(self.all.get(&id), |window| self.all.get(&window.parent))
    }

    pub fn top_level(&self, id: Id) -> Id {
        self.lineage(id).map(|window| window.parent).take_while(|&parent| parent != 0).last().unwrap_or(id)
    }
}
