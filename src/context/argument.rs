//! A call's arguments, as messages show them.

use super::enums::*;
use super::types::GLenum;

#[derive(Clone, Copy, PartialEq)]
pub enum Argument {
    Enum(GLenum),
    Number(f64),
    Pointer,
}

/// A call as a program would write it.
pub fn describe(call: &str, arguments: &[Argument]) -> String {
    let words = arguments.iter().map(|argument| match *argument {
        Argument::Enum(value) => name_of(value),
        Argument::Number(value) if value.fract() == 0.0 => value.to_string(),
        Argument::Number(value) => (value as f32).to_string(),
        Argument::Pointer => "…".to_owned(),
    });
    format!("{call}({})", words.collect::<Vec<_>>().join(", "))
}
