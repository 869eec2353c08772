//! The way from a GL call to its rule: the thread's context, the gates, errors and display lists.
//!
//! Only here is the whole [`context::Context`] known, so the calls that span several of its parts are here too.

pub mod api;
pub mod array_calls;
pub mod attribute_stack;
pub mod buffer_targets;
pub mod context;
pub mod current;
pub mod debug;
pub mod gate;
pub mod get;
pub mod labels;
pub mod lists;
pub mod steps;
pub mod strings;
pub mod switches;
pub mod table_words;
mod thread_pointer;
