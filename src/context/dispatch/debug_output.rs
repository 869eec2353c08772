//! The error callback of `GL_KHR_debug`. The extension is not offered, but PyOpenGL takes the exported name
//! `glDebugMessageCallback` as proof of it, turns it on, and from then on learns of errors in no other way.

use crate::context::enums::*;
use crate::context::types::GLenum;

/// Gets an error's code and its message.
pub type DebugListener = std::sync::Arc<dyn Fn(GLenum, &str) + Send + Sync>;

#[derive(Default)]
pub struct DebugOutput {
    pub is_enabled: bool,
    /// Only remembered: messages always come within the call that caused them.
    pub is_synchronous: bool,
    pub listener: Option<DebugListener>,
    /// The callback and its user data, as the program gave them.
    pub addresses: [usize; 2],
    is_muted: bool,
    /// Codes that are treated otherwise than `is_muted` says.
    exceptions: Vec<GLenum>,
}

impl DebugOutput {
    /// `glDebugMessageControl`, for the one kind of message that there is.
    pub fn control(&mut self, selection: [GLenum; 3], codes: &[GLenum], is_on: bool) {
        let ours = [GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_ERROR, GL_DEBUG_SEVERITY_HIGH];
        if selection.iter().zip(ours).any(|(&chosen, ours)| chosen != ours && chosen != GL_DONT_CARE) {
            return;
        }
        if codes.is_empty() {
            (self.is_muted, self.exceptions) = (!is_on, Vec::new());
        }
        self.exceptions.retain(|code| !codes.contains(code));
        self.exceptions.extend(codes.iter().filter(|_| is_on == self.is_muted));
    }

    pub fn listener_for(&self, code: GLenum) -> Option<&DebugListener> {
        self.listener.as_ref().filter(|_| self.is_enabled && self.is_muted == self.exceptions.contains(&code))
    }
}
