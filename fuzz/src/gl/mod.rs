//! Sequences of GL calls. Only the pointers are always valid.

/// A table of calls, each with the arguments that `$s` gives it.
macro_rules! calls {
    ($s:ident: $($call:expr;)*) => { &[$(|source| {
        unsafe fn call($s: &mut Entropy) { _ = &$s; _ = $call; }
        // SAFETY: each pointer leads to enough memory, or is null or an offset into a buffer object.
        unsafe { call(source) }
    }),*] };
}

/// Mostly an enum for which the call raises no error in a new context.
macro_rules! accepted {
    ($s:ident, $call:expr) => {{
        static FOUND: std::sync::OnceLock<Vec<u32>> = std::sync::OnceLock::new();
        $s.among(FOUND.get_or_init(|| super::try_each_enum($call)))
    }};
}

mod debug;
mod geometry;
mod images;
mod state;
mod utilities;

use crate::entropy::Entropy;
use ferrogl::abi::gl::*;
use ferrogl::context::enums::*;
use std::ffi::c_void;

type Call = fn(&mut Entropy);

/// Room for the largest image, array or answer that a call is given a pointer for.
const MEMORY_WORDS: usize = 1 << 20;

thread_local!(static MEMORY: *mut f32 = vec![0.0; MEMORY_WORDS].leak().as_mut_ptr());

fn memory<T>() -> *mut T {
    MEMORY.with(|memory| memory.cast())
}

/// Memory for answers, apart from what the GL reads.
fn answer<T>() -> *mut T {
    memory::<f32>().wrapping_add(MEMORY_WORDS / 2).cast()
}

/// `None` between `glBegin` and `glEnd`.
fn query(name: u32) -> Option<i32> {
    let mut value = i32::MIN;
    // SAFETY: the names asked for have one value.
    unsafe { glGetIntegerv(name, &mut value) };
    (value != i32::MIN).then_some(value)
}

/// Any offset if a buffer is bound, and otherwise `client` if the call stays within it, or else null.
fn pointer(s: &mut Entropy, binding: u32, client: *mut c_void, fits: bool) -> *mut c_void {
    match query(binding) {
        Some(0) if fits && !s.one_in(16) => client,
        Some(0) | None => std::ptr::null_mut(),
        Some(_) => s.integer(8) as isize as *mut c_void,
    }
}

fn name(s: &mut Entropy) -> u32 {
    s.integer(3) as u32
}

fn names(s: &mut Entropy) -> [u32; 4] {
    [(); 4].map(|()| name(s))
}

fn try_each_enum(call: fn(u32)) -> Vec<u32> {
    let is_accepted = move |&value: &u32| {
        call(value);
        glGetError() == GL_NO_ERROR
    };
    std::thread::spawn(move || crate::in_new_context(|| (0..0x9000).filter(is_accepted).collect())).join().unwrap()
}

pub fn run(bytes: &[u8]) {
    let s = &mut Entropy(bytes);
    let pattern = s.floats::<13>();
    // SAFETY: nothing else refers to this thread's memory between runs.
    let words = unsafe { std::slice::from_raw_parts_mut(memory::<f32>(), 1 << 14) };
    words.iter_mut().zip(pattern.into_iter().cycle()).for_each(|(word, value)| *word = value);
    crate::in_new_context(|| {
        // Wild indices are safe only while no array is in the program's memory.
        geometry::USES_CLIENT_ARRAYS.set(s.one_in(2));
        while !s.is_spent() {
            let table = s.pick(&[geometry::CALLS, state::CALLS, state::PREPARATIONS, geometry::DRAWS, images::CALLS]);
            let table = if s.one_in(16) { s.pick(&[utilities::CALLS, utilities::CALLS, debug::CALLS]) } else { table };
            s.pick(table)(s);
        }
    });
}
