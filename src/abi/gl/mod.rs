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

use super::memory::{CallerMemory, read_array, slice, store};
use crate::context::dispatch::api;
use crate::context::dispatch::table_words::*;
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

type GLDEBUGPROC = Option<extern "C-unwind" fn(GLenum, GLenum, GLuint, GLenum, GLsizei, *const u8, *const c_void)>;

fn set_debug_callback(c: &mut Context, callback: GLDEBUGPROC, data: *const c_void) {
    let data = data as usize;
    c.debug_output.addresses = [callback.map_or(0, |callback| callback as usize), data];
    c.debug_output.listener = callback.map(|callback| -> crate::context::DebugListener {
        std::sync::Arc::new(move |code, message| {
            let (text, length) = (format!("{message}\0"), message.len() as GLsizei);
            callback(
                GL_DEBUG_SOURCE_API,
                GL_DEBUG_TYPE_ERROR,
                code,
                GL_DEBUG_SEVERITY_HIGH,
                length,
                text.as_ptr(),
                data as _,
            );
        })
    });
}

include!(concat!(env!("OUT_DIR"), "/gl_exports.rs"));
