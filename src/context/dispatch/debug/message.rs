//! A debug message, and the values that classify it.

use crate::context::enums::*;
use crate::context::types::GLenum;

/// Counting the zero at its end.
pub const MAX_MESSAGE_LENGTH: usize = 4096;

pub const SOURCES: [GLenum; 6] = [
    GL_DEBUG_SOURCE_API,
    GL_DEBUG_SOURCE_WINDOW_SYSTEM,
    GL_DEBUG_SOURCE_SHADER_COMPILER,
    GL_DEBUG_SOURCE_THIRD_PARTY,
    GL_DEBUG_SOURCE_APPLICATION,
    GL_DEBUG_SOURCE_OTHER,
];
pub const KINDS: [GLenum; 9] = [
    GL_DEBUG_TYPE_ERROR,
    GL_DEBUG_TYPE_DEPRECATED_BEHAVIOR,
    GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR,
    GL_DEBUG_TYPE_PORTABILITY,
    GL_DEBUG_TYPE_PERFORMANCE,
    GL_DEBUG_TYPE_OTHER,
    GL_DEBUG_TYPE_MARKER,
    GL_DEBUG_TYPE_PUSH_GROUP,
    GL_DEBUG_TYPE_POP_GROUP,
];
pub const SEVERITIES: [GLenum; 4] =
    [GL_DEBUG_SEVERITY_HIGH, GL_DEBUG_SEVERITY_MEDIUM, GL_DEBUG_SEVERITY_LOW, GL_DEBUG_SEVERITY_NOTIFICATION];

#[derive(Clone)]
pub struct DebugMessage {
    pub source: GLenum,
    pub kind: GLenum,
    pub id: u32,
    pub severity: GLenum,
    /// Ends in a zero.
    pub text: Vec<u8>,
}

impl DebugMessage {
    pub fn new([source, kind, severity]: [GLenum; 3], id: u32, text: &[u8]) -> Self {
        Self { source, kind, id, severity, text: [text, &[0]].concat() }
    }
}
