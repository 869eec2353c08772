//! GLUT's errors and warnings: to the program's handlers if it has any, or else to stderr.

use crate::context::client as gl;
use crate::window::process;
use parking_lot::Mutex;
use std::sync::Arc;

pub type MessageHandler = Arc<dyn Fn(&str) + Send + Sync>;

pub static ERROR_HANDLER: Mutex<Option<MessageHandler>> = Mutex::new(None);
pub static WARNING_HANDLER: Mutex<Option<MessageHandler>> = Mutex::new(None);

/// Ends the program with status 1, as freeglut does. If a handler returns, the failed call gives zero.
pub fn error<R: Default>(message: &str) -> R {
    if !tell(&ERROR_HANDLER, message) {
        process::exit(1);
    }
    R::default()
}

pub fn warn(message: &str) {
    tell(&WARNING_HANDLER, message);
}

pub fn warn_of_gl_errors() {
    // Between glBegin and glEnd each call raises another.
    const MAX_ERRORS: usize = 8;
    for error in std::iter::repeat_with(gl::glGetError).take(MAX_ERRORS).take_while(|&error| error != gl::GL_NO_ERROR) {
        warn(&format!("GL error: {}", gl::name_of(error)));
    }
}

/// Whether there was a handler.
fn tell(handler: &Mutex<Option<MessageHandler>>, message: &str) -> bool {
    let handler = handler.lock().clone();
    match &handler {
        Some(handler) => handler(message),
        None => crate::say!("{message}"),
    }
    handler.is_some()
}
