//! OpenGL's entry points, which the build script makes from the tables in the `.calls` files beside this one.
//!
//! A row is `names gate call`, and goes on in lines that are indented. Braces in the names list variants. The
//! parameters have their names from the Khronos registry (`type` is `kind`, and `ref` is `reference`), `$values` is
//! all their numbers as an array, `$parameters` is `pname` with its values, and `memory` is the caller's memory.
//! `c` is the context, `$state` its plain groups, `$objects` its objects, and `$dirty` the set that a rule marks.
//! Statements before a `=>` run at the time of the call even if it goes into a list: that is where pointers are read.
//! Suffixed aliases follow by themselves.
//!
//! | Gate | In a display list | Between `glBegin` and `glEnd` |
//! |---|---|---|
//! | `listed` | recorded | refused |
//! | `listed_unless(condition)` | recorded, unless the condition holds | refused |
//! | `anywhere` | recorded | allowed |
//! | `direct` | run at once | refused |
//! | `unchecked` | run at once | allowed |
//! | `plain` | the row's own call decides | the same |
#![allow(clippy::all, unsafe_op_in_unsafe_fn, reason = "the rows' expansions are not written for people")]

mod debug;

use super::memory::{CallerMemory, read_array, slice, store};
use crate::context::dispatch::api;
use crate::context::dispatch::table_words::*;
use debug::*;
use std::ffi::c_void;

/// `None` for a null pointer.
///
/// # Safety
/// `values` is null or points to as many as the parameter has.
unsafe fn parameters<T: Number>(name: GLenum, values: *const T) -> Option<Parameters> {
    // SAFETY: the caller's promise.
    let values = unsafe { slice(values, Parameters::count(name) as i32) };
    (!values.is_empty()).then(|| Parameters::of(name, values))
}

/// Stores a query's answer.
///
/// # Safety
/// `out` is null or has room for it.
unsafe fn answer<T: Number>(out: *mut T, value: Outcome<Value>) -> Outcome {
    // SAFETY: the caller's promise.
    value.map(|value| unsafe { store(out, value.converted()) })
}

/// Deletes each of some objects.
///
/// # Safety
/// `names` is null or points to `count` of them.
unsafe fn delete(count: i32, names: *const u32, delete_one: impl FnMut(u32)) -> Outcome {
    GlError::NEGATIVE_SIZE.unless(count >= 0)?;
    // SAFETY: the caller's promise.
    unsafe { slice(names, count) }.iter().copied().for_each(delete_one);
    Ok(())
}

fn unpack<T>(memory: &'static CallerMemory, spec: ImageSpec, pixels: *const T) -> Unpacked<'static> {
    gate::run(|c| c.pixels.unpack.unpack(memory, spec, pixels as usize, c.lists.is_compiling()))
}

fn unpack_blocks(
    memory: &'static CallerMemory,
    format: GLenum,
    sizes: [i32; 3],
    data: Option<*const c_void>,
) -> Outcome<Blocks> {
    let address = data.map(|data| data as usize);
    gate::run(|c| Some(Blocks::unpack(&c.pixels.unpack, memory, format, sizes, address, c.lists.is_compiling())))
        .unwrap_or(Err(GlError::OUT_OF_MEMORY))
}

include!(concat!(env!("OUT_DIR"), "/gl_exports.rs"));
