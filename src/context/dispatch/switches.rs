//! `glEnable` and `glIsEnabled`, whose capabilities lie in several parts of the context.

use super::context::Context;
use crate::context::enums::*;
use crate::context::offer::is_offered;
use crate::context::types::GLenum;
use crate::context::{GlError, Outcome};

const UNKNOWN: GlError = GlError::enumerant("there is no such capability");

impl Context {
    pub fn set_enabled(&mut self, capability: GLenum, is_on: bool) -> Outcome {
        UNKNOWN.unless(is_offered(capability))?;
        if let Some(outcome) = self.drawer.state.set_enabled(capability, is_on) {
            return outcome;
        }
        match capability {
            GL_DEBUG_OUTPUT => self.debug_output.is_enabled = is_on,
            GL_DEBUG_OUTPUT_SYNCHRONOUS => self.debug_output.is_synchronous = is_on,
            // As in Mesa, the arrays of EXT_vertex_array can also be enabled this way.
            _ => self.drawer.arrays.set_enabled(capability, is_on).or(Err(UNKNOWN))?,
        }
        Ok(())
    }

    pub fn is_enabled(&self, capability: GLenum) -> Outcome<bool> {
        UNKNOWN.unless(is_offered(capability))?;
        match capability {
            GL_DEBUG_OUTPUT => Ok(self.debug_output.is_enabled),
            GL_DEBUG_OUTPUT_SYNCHRONOUS => Ok(self.debug_output.is_synchronous),
            _ => self
                .drawer
                .state
                .is_enabled(capability)
                .or_else(|| self.drawer.arrays.is_enabled(capability))
                .ok_or(UNKNOWN),
        }
    }
}
