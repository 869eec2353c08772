//! Which debug messages are enabled.

use super::message::{DebugMessage, KINDS, SEVERITIES, SOURCES};
use crate::context::enums::*;
use crate::context::types::GLenum;
use std::collections::BTreeMap;

/// A bit for each of [`SEVERITIES`].
type Severities = u8;

fn is_selected(selection: GLenum, value: GLenum) -> bool {
    selection == GL_DONT_CARE || selection == value
}

fn severities(selection: GLenum) -> Severities {
    SEVERITIES.iter().rev().fold(0, |bits, &severity| bits << 1 | u8::from(is_selected(selection, severity)))
}

/// By source, type and id. The entry with no id stands for all that have none of their own.
#[derive(Clone, Default)]
pub struct Controls(BTreeMap<(GLenum, GLenum, Option<u32>), Severities>);

impl Controls {
    /// What they would take with so many more ids. The map's nodes are at least half full.
    pub fn bytes_with(&self, ids: usize) -> usize {
        (self.0.len() + ids) * 2 * size_of::<(GLenum, GLenum, Option<u32>, Severities)>()
    }

    fn enabled(&self, source: GLenum, kind: GLenum, id: Option<u32>) -> Severities {
        let entry = self.0.get(&(source, kind, id)).or_else(|| self.0.get(&(source, kind, None)));
        entry.copied().unwrap_or(!severities(GL_DEBUG_SEVERITY_LOW))
    }

    pub fn allow(&self, message: &DebugMessage) -> bool {
        self.enabled(message.source, message.kind, Some(message.id)) & severities(message.severity) != 0
    }

    /// No ids means all.
    pub fn set(&mut self, [sources, kinds, severity]: [GLenum; 3], ids: &[u32], is_on: bool) {
        let changed = |old: Severities| if is_on { old | severities(severity) } else { old & !severities(severity) };
        for source in SOURCES.into_iter().filter(|&source| is_selected(sources, source)) {
            for kind in KINDS.into_iter().filter(|&kind| is_selected(kinds, kind)) {
                for id in ids.iter().copied().map(Some).chain(ids.is_empty().then_some(None)) {
                    self.0.insert((source, kind, id), changed(self.enabled(source, kind, id)));
                }
                if ids.is_empty() {
                    let named = self.0.range_mut((source, kind, Some(0))..=(source, kind, Some(u32::MAX)));
                    named.for_each(|(_, enabled)| *enabled = changed(*enabled));
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_control_that_names_a_message_decides() {
        let [source, kind] = [GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER];
        let allowed = |controls: &Controls, id| {
            SEVERITIES.map(|severity| controls.allow(&DebugMessage::new([source, kind, severity], id, b"")))
        };
        let mut controls = Controls::default();
        controls.set([source, kind, GL_DONT_CARE], &[7], false);
        assert_eq!([7, 8].map(|id| allowed(&controls, id)), [[false; 4], [true, true, false, true]]);
        controls.set([GL_DONT_CARE, GL_DONT_CARE, GL_DEBUG_SEVERITY_LOW], &[], true);
        assert_eq!([7, 8].map(|id| allowed(&controls, id)), [[false, false, true, false], [true; 4]]);
    }
}
