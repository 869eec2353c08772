//! Where debug messages go, to the callback or the log, and the stack of groups.

use super::controls::Controls;
use super::message::{DebugMessage, KINDS, MAX_MESSAGE_LENGTH, SEVERITIES, SOURCES};
use crate::context::enums::*;
use crate::context::error::{non_negative, one_of};
use crate::context::objects::names::MAX_LABEL_LENGTH;
use crate::context::types::GLenum;
use crate::context::value::table;
use crate::context::{GlError, Outcome, Value};
use crate::heap;
use crate::version::is_extended;
use std::sync::Arc;

const MAX_LOGGED_MESSAGES: usize = 10;
/// Counting the default group.
const MAX_GROUP_DEPTH: usize = 64;
const PROGRAM_SOURCES: [GLenum; 2] = [GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_SOURCE_THIRD_PARTY];

pub type DebugListener = Arc<dyn Fn(&DebugMessage) + Send + Sync>;

#[derive(Default)]
pub struct DebugOutput {
    pub is_enabled: bool,
    /// Only remembered: messages always come within the call that caused them.
    pub is_synchronous: bool,
    pub listener: Option<DebugListener>,
    /// The callback and its user data, as the program gave them.
    pub addresses: [usize; 2],
    context_flags: u32,
    /// A group shares them with the one around it until it changes them.
    controls: Arc<Controls>,
    /// The message that opened each, and the controls to go back to.
    groups: Vec<(DebugMessage, Arc<Controls>)>,
    log: Vec<DebugMessage>,
}

fn check_control(selection: [GLenum; 3], count: i32) -> Outcome {
    non_negative(count)?;
    for (value, allowed) in selection.into_iter().zip([&SOURCES[..], &KINDS, &SEVERITIES]) {
        one_of(value, allowed).or(one_of(value, &[GL_DONT_CARE]))?;
    }
    GlError::operation("ids need one source and one type, and GL_DONT_CARE for the severity")
        .unless(count == 0 || selection.map(|value| value == GL_DONT_CARE) == [false, false, true])
}

impl DebugOutput {
    pub fn start_as_debug_context(&mut self) {
        if is_extended() {
            (self.is_enabled, self.context_flags) = (true, GL_CONTEXT_FLAG_DEBUG_BIT);
        }
    }

    pub fn send(&mut self, message: DebugMessage) {
        if !self.is_enabled || !self.controls.allow(&message) {
            return;
        }
        if let Some(listener) = self.listener.clone() {
            crate::fault::postpone(move || listener(&message));
        } else if self.log.len() < MAX_LOGGED_MESSAGES {
            self.log.push(message);
        }
    }

    /// `selection` is a source, a type and a severity.
    pub fn control(&mut self, selection: [GLenum; 3], count: i32, ids: &[u32], is_on: bool) -> Outcome {
        // The first release checked nothing.
        check_control(selection, count).or_else(|error| error.unless(!is_extended()))?;
        if count > 0 && ids.is_empty() && is_extended() {
            return Ok(());
        }
        GlError::OUT_OF_MEMORY.unless(heap::has_room_for(self.controls.bytes_with(ids.len())))?;
        Arc::make_mut(&mut self.controls).set(selection, ids, is_on);
        Ok(())
    }

    pub fn insert(&mut self, [source, kind, severity]: [GLenum; 3], id: u32, text: Outcome<&[u8]>) -> Outcome {
        let class = [one_of(source, &PROGRAM_SOURCES)?, one_of(kind, &KINDS)?, one_of(severity, &SEVERITIES)?];
        self.send(DebugMessage::new(class, id, text?));
        Ok(())
    }

    pub fn push_group(&mut self, source: GLenum, id: u32, text: Outcome<&[u8]>) -> Outcome {
        let class = [one_of(source, &PROGRAM_SOURCES)?, GL_DEBUG_TYPE_PUSH_GROUP, GL_DEBUG_SEVERITY_NOTIFICATION];
        let message = DebugMessage::new(class, id, text?);
        GlError::overflow("the stack of debug groups is full").unless(self.groups.len() + 1 < MAX_GROUP_DEPTH)?;
        self.groups.push((message.clone(), self.controls.clone()));
        self.send(message);
        Ok(())
    }

    pub fn pop_group(&mut self) -> Outcome {
        let opening;
        (opening, self.controls) = self.groups.pop().ok_or(GlError::underflow("no debug group has been pushed"))?;
        self.send(DebugMessage { kind: GL_DEBUG_TYPE_POP_GROUP, ..opening });
        Ok(())
    }

    /// The oldest messages, as far as their texts fit `room`. With `None` the program wants no texts.
    pub fn take_logged(&mut self, count: u32, room: Option<i32>) -> Outcome<Vec<DebugMessage>> {
        let room = room.map_or(Ok(usize::MAX), non_negative)?;
        let fitting = self
            .log
            .iter()
            .take(count as usize)
            .scan(room, |room, message| room.checked_sub(message.text.len()).map(|rest| *room = rest));
        let count = fitting.count();
        Ok(self.log.drain(..count).collect())
    }

    pub fn query(&self, name: GLenum) -> Option<Value> {
        let value = table! { name;
            GL_CONTEXT_FLAGS => self.context_flags,
            GL_DEBUG_LOGGED_MESSAGES => self.log.len(),
            GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH => self.log.first().map_or(0, |message| message.text.len()),
            GL_DEBUG_GROUP_STACK_DEPTH => self.groups.len() + 1,
            GL_MAX_DEBUG_MESSAGE_LENGTH => MAX_MESSAGE_LENGTH,
            GL_MAX_DEBUG_LOGGED_MESSAGES => MAX_LOGGED_MESSAGES,
            GL_MAX_DEBUG_GROUP_STACK_DEPTH => MAX_GROUP_DEPTH,
            GL_MAX_LABEL_LENGTH => MAX_LABEL_LENGTH,
        };
        value.filter(|_| is_extended())
    }
}
