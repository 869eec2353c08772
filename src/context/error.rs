//! GL errors, each with its cause in words for `FERROGL_DEBUG`.

use super::Context;
use super::enums::*;
use super::types::GLenum;
use once_cell::sync::Lazy;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GlError {
    pub code: GLenum,
    pub cause: &'static str,
}

pub type Outcome<T = ()> = Result<T, GlError>;

impl GlError {
    pub const OUT_OF_MEMORY: Self = Self { code: GL_OUT_OF_MEMORY, cause: "there is not enough memory" };
    pub const UNKNOWN_NAME: Self = Self::enumerant("it has no such parameter");
    pub const UNKNOWN_TARGET: Self = Self::enumerant("it takes no such target");
    pub const NEGATIVE_SIZE: Self = Self::value("a size or a count is negative");

    pub const fn enumerant(cause: &'static str) -> Self {
        Self { code: GL_INVALID_ENUM, cause }
    }

    pub const fn value(cause: &'static str) -> Self {
        Self { code: GL_INVALID_VALUE, cause }
    }

    pub const fn operation(cause: &'static str) -> Self {
        Self { code: GL_INVALID_OPERATION, cause }
    }

    pub const fn overflow(cause: &'static str) -> Self {
        Self { code: GL_STACK_OVERFLOW, cause }
    }

    pub const fn underflow(cause: &'static str) -> Self {
        Self { code: GL_STACK_UNDERFLOW, cause }
    }

    /// Fails with this error unless the condition holds.
    #[inline]
    pub fn unless(self, condition: bool) -> Outcome {
        if condition { Ok(()) } else { Err(self) }
    }
}

/// The value, if it is one of those allowed.
pub fn one_of(value: GLenum, allowed: &[GLenum]) -> Outcome<GLenum> {
    GlError::enumerant("an argument is not one of the values that it can have")
        .unless(allowed.contains(&value))
        .map(|()| value)
}

pub fn size_of_count(count: impl TryInto<usize>) -> Outcome<usize> {
    count.try_into().map_err(|_| GlError::NEGATIVE_SIZE)
}

/// What a row of the call tables may evaluate to: an [`Outcome`], or nothing if it cannot fail.
pub trait Outcomes {
    type Value;
    fn into_outcome(self) -> Outcome<Self::Value>;
}

impl Outcomes for () {
    type Value = ();
    fn into_outcome(self) -> Outcome {
        Ok(())
    }
}

impl<T> Outcomes for Outcome<T> {
    type Value = T;
    fn into_outcome(self) -> Self {
        self
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Argument {
    Enum(GLenum),
    Number(f64),
    Pointer,
}

static IS_DEBUGGING: Lazy<bool> = Lazy::new(|| {
    crate::settings::parsed("FERROGL_DEBUG", "0 or 1", |text| ["0", "1"].contains(&text).then(|| text == "1"))
        .unwrap_or(false)
});

pub fn check_settings() {
    Lazy::force(&IS_DEBUGGING);
}

/// A call as a program would write it.
pub(super) fn describe(call: &str, arguments: &[Argument]) -> String {
    let words = arguments.iter().map(|argument| match *argument {
        Argument::Enum(value) => name_of(value),
        Argument::Number(value) if value.fract() == 0.0 => value.to_string(),
        Argument::Number(value) => (value as f32).to_string(),
        Argument::Pointer => "…".to_owned(),
    });
    format!("{call}({})", words.collect::<Vec<_>>().join(", "))
}

impl Context {
    /// Only the first error is kept until the program asks for it.
    #[cold]
    #[inline(never)]
    pub fn raise(&mut self, error: GlError, call: &str, arguments: &[Argument]) {
        self.error.get_or_insert(error);
        self.trace_error(error, call, arguments);
        let message = || {
            let call = crate::math::float_mode::with_default(|| describe(call, arguments));
            format!("{} in {call}: {}", name_of(error.code), error.cause)
        };
        if *IS_DEBUGGING {
            crate::say!("{}", message());
        }
        if let Some(listener) = self.debug_output.listener_for(error.code) {
            let (listener, message) = (listener.clone(), message());
            crate::fault::postpone(move || listener(error.code, &message));
        }
    }

    /// After a panic. What was being drawn is lost, and all that is derived is made anew.
    #[cold]
    #[inline(never)]
    pub(super) fn recover(&mut self) {
        self.immediate.abandon_primitive();
        self.lists.forget_calls();
        self.renderer.batch.reset();
        self.dirty = super::Dirty::EVERYTHING;
        self.raise(GlError { cause: "ferrogl failed; please report this", ..GlError::OUT_OF_MEMORY }, "a call", &[]);
    }

    pub fn take_error(&mut self) -> Outcome<GLenum> {
        let lost = self.renderer.take_failure().then_some(GlError::OUT_OF_MEMORY);
        Ok(self.error.take().or(lost).map_or(GL_NO_ERROR, |error| error.code))
    }
}
