//! A panic within the library. No C program can cause one, so these go through its Rust modules.
//!
//! They have a process of their own, since the library's panic hook would swallow other tests' messages.

use ferrogl::context::{client as gl, current, gate};
use ferrogl::fault::{contained, postpone};
use std::cell::Cell;
use std::rc::Rc;

/// Unlike `panic!` it prints nothing.
fn fail() {
    std::panic::resume_unwind(Box::new(()));
}

#[test]
fn a_context_is_usable_after_a_fault_in_the_midst_of_a_primitive() {
    gl::glBegin(gl::GL_TRIANGLES);
    gl::glVertex2f(0.0, 0.0);
    gate::run(|_| fail());
    assert_eq!(gl::glGetError(), gl::GL_OUT_OF_MEMORY);
    gl::glBeginQuery(gl::GL_SAMPLES_PASSED, 1);
    gl::glRectf(-1.0, -1.0, 1.0, 1.0);
    gl::glEndQuery(gl::GL_SAMPLES_PASSED);
    gl::glFinish();
    assert_eq!(gl::glGetError(), gl::GL_NO_ERROR);
}

#[test]
fn a_call_from_within_a_call_finds_no_context() {
    gl::glLineWidth(2.0);
    gate::run(|_| {
        gl::glLineWidth(5.0);
        current::release();
        assert!(!gate::run(|_| true));
    });
    assert_eq!((gl::get_integer(gl::GL_LINE_WIDTH), gl::glGetError()), (2, gl::GL_NO_ERROR));
}

#[test]
fn a_postponed_callback_waits_for_the_outermost_call_even_if_that_fails() {
    let has_run = Rc::new(Cell::new(false));
    let (flag, mut ran_early) = (has_run.clone(), true);
    let outcome = contained(|| {
        contained(|| postpone(move || flag.set(true)));
        ran_early = has_run.get();
        fail();
    });
    assert_eq!((outcome, ran_early, has_run.get()), (None, false, true));
}
