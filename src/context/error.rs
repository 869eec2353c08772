//! GL errors, each with its cause in words for `FERROGL_DEBUG`.

use super::enums::*;
use super::types::GLenum;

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

pub fn non_negative(count: impl TryInto<usize>) -> Outcome<usize> {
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
