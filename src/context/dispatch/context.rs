//! A context, and what every call to it passes through: the observer and the raising of errors.

use super::attribute_stack::AttributeStacks;
use super::debug::message::DebugMessage;
use super::debug::output::DebugOutput;
use super::lists::store::{Lists, NamedLists};
use crate::context::argument::describe;
use crate::context::draw::drawer::Drawer;
use crate::context::draw::observer::{ObservedCall, notify};
use crate::context::enums::*;
use crate::context::objects::shared::SharedObjects;
use crate::context::pixels::path::PixelPath;
use crate::context::state::dirty::Dirty;
use crate::context::types::GLenum;
use crate::context::{Argument, GlError, Outcome};
use once_cell::sync::Lazy;
use std::sync::Arc;

static IS_DEBUGGING: Lazy<bool> = Lazy::new(|| crate::settings::switch("FERROGL_DEBUG"));

/// What the contexts of a share group have in common.
#[derive(Clone, Default)]
pub struct ShareGroup {
    objects: Arc<SharedObjects>,
    lists: NamedLists<Context>,
}

#[derive(Default)]
pub struct Context {
    pub(crate) drawer: Drawer,
    pub(crate) pixels: PixelPath,
    pub(crate) lists: Lists<Self>,
    pub(crate) attribute_stacks: AttributeStacks,
    pub(crate) debug_output: DebugOutput,
    error: Option<GlError>,
}

impl Context {
    pub(super) fn new(shared: ShareGroup) -> Box<Self> {
        crate::fault::name_first_panic();
        crate::heap::has_room();
        crate::pipeline::check_settings();
        crate::version::check_settings();
        Lazy::force(&IS_DEBUGGING);
        let mut context = Box::<Self>::default();
        (context.drawer.objects.shared, context.lists.named) = (shared.objects, shared.lists);
        context.drawer.observed_as = notify(|observer| observer.context_created());
        context
    }

    #[inline(always)]
    pub fn outside_begin_end(&self) -> Outcome {
        self.drawer.outside_begin_end()
    }

    /// Each entry point but those for a vertex and its attributes runs within this.
    #[inline(always)]
    pub(crate) fn observed<R, const N: usize>(
        &mut self,
        name: &'static str,
        arguments: impl FnOnce() -> [Argument; N],
        work: impl FnOnce(&mut Self) -> R,
    ) -> R {
        if self.drawer.is_observed() {
            self.enter_call(name, &arguments(), &[]);
        }
        let result = work(self);
        if self.drawer.is_observed() {
            self.leave_call();
        }
        result
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn enter_call(&mut self, name: &'static str, arguments: &[Argument], text: &[u8]) {
        if let Some(id) = self.drawer.observed_as {
            let call = ObservedCall { name, arguments, text, is_only_compiled: self.lists.is_only_compiling() };
            notify(|observer| observer.call_entered(id, &mut self.drawer, call));
        }
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn leave_call(&mut self) {
        if let Some(id) = self.drawer.observed_as {
            notify(|observer| observer.call_left(id, &mut self.drawer));
        }
    }

    /// Only the first error is kept until the program asks for it.
    #[cold]
    #[inline(never)]
    pub fn raise(&mut self, error: GlError, call: &str, arguments: &[Argument]) {
        self.error.get_or_insert(error);
        if let Some(id) = self.drawer.observed_as {
            notify(|observer| observer.error_raised(id, error, call, arguments));
        }
        let message = || {
            let call = crate::math::float_mode::with_default(|| describe(call, arguments));
            format!("{} in {call}: {}", name_of(error.code), error.cause)
        };
        if *IS_DEBUGGING {
            crate::say!("{}", message());
        }
        if self.debug_output.is_enabled {
            let class = [GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_ERROR, GL_DEBUG_SEVERITY_HIGH];
            self.debug_output.send(DebugMessage::new(class, error.code, message().as_bytes()));
        }
    }

    /// After a panic. What was being drawn is lost, and all that is derived is made anew.
    #[cold]
    #[inline(never)]
    pub fn recover(&mut self) {
        self.drawer.immediate.abandon_primitive();
        self.lists.forget_calls();
        self.drawer.renderer.batch.reset();
        self.drawer.state.dirty = Dirty::all();
        self.raise(GlError { cause: "ferrogl failed; please report this", ..GlError::OUT_OF_MEMORY }, "a call", &[]);
    }

    pub fn take_error(&mut self) -> Outcome<GLenum> {
        let lost = self.drawer.renderer.take_failure().then_some(GlError::OUT_OF_MEMORY);
        Ok(self.error.take().or(lost).map_or(GL_NO_ERROR, |error| error.code))
    }
}
