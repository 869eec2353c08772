//! Sees each import as one between two neighbours in a folder, and finds those that lead back.

use super::modules::Crate;
use std::collections::{BTreeMap, BTreeSet};

/// A folder, and two of the files or folders in it, of which the first imports the second.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Arrow {
    pub folder: String,
    pub from: String,
    pub to: String,
}

/// Each with one import that causes it.
pub fn arrows(source: &Crate) -> BTreeMap<Arrow, String> {
    let arrows = source.imports().into_iter().map(|((user, owner), name)| {
        let shared = user.iter().zip(&owner).take_while(|(a, b)| a == b).count();
        let [from, to] = [&user, &owner].map(|path| path.get(shared).map_or("mod.rs", String::as_str).to_owned());
        (
            Arrow { folder: user[..shared].join("/"), from, to },
            format!("{} takes {name} from {}", user.join("/"), owner.join("/")),
        )
    });
    arrows.collect()
}

/// The causes of the arrows that are part of a circle.
pub fn in_circles(arrows: &BTreeMap<Arrow, String>) -> Vec<&str> {
    let leads_back = |first: &Arrow| {
        let (mut seen, mut open) = (BTreeSet::new(), vec![&first.to]);
        while let Some(place) = open.pop() {
            let onward = arrows.keys().filter(|arrow| arrow.folder == first.folder && arrow.from == *place);
            open.extend(onward.map(|arrow| &arrow.to).filter(|to| seen.insert(*to)));
        }
        seen.contains(&first.from)
    };
    arrows.iter().filter(|(arrow, _)| leads_back(arrow)).map(|(_, cause)| cause.as_str()).collect()
}
