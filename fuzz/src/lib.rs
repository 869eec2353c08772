//! Turns bytes into hostile uses of ferrogl. `fuzz_targets` feeds these from libFuzzer, and `quick.rs` from a seed.
#![allow(unsafe_code, unsafe_op_in_unsafe_fn, reason = "nearly every line is a call of the C interface")]

mod entropy;
pub mod gl;
pub mod nurbs;
#[cfg(test)]
mod quick;
pub mod script;
pub mod tessellator;

use ferrogl::context::current::{self, ContextHandle, Threads};
use ferrogl::context::{Surface, SurfaceFormat};

/// The library catches its own panics, which would hide them from a fuzzer.
pub fn abort_on_any_panic() {
    // Or the library would install its hook later, over this one.
    ferrogl::fault::name_first_panic();
    std::panic::set_hook(Box::new(|panic| {
        eprintln!("{panic}");
        std::process::abort();
    }));
}

/// Two tiles wide, and no multiple of a block either way.
const SURFACE_SIZE: [usize; 2] = [75, 37];

fn in_new_context<R>(work: impl FnOnce() -> R) -> R {
    let surface = Surface::new(SurfaceFormat::FULL, SURFACE_SIZE[0], SURFACE_SIZE[1]);
    ContextHandle::new(None, Threads::One)
        .expect("there is memory")
        .make_current(surface.clone(), surface)
        .expect("a new context is current nowhere");
    let result = work();
    current::release();
    result
}

unsafe fn callback(function: *const ()) -> ferrogl::abi::glu::_GLUfuncptr {
    std::mem::transmute(function)
}
