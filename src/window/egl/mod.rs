//! EGL 1.5 for desktop OpenGL: on X11, or with no display at all.

mod configs;
mod contexts;
mod display;
pub mod enums;
mod surfaces;

pub use contexts::{bind_api, bound_api, release_thread};
pub use display::{DEVICE, DEVICE_EXTENSIONS, Display, Outcome, Platform, display_for, initialize, string};

/// What is current in some thread lives on until it is released.
pub fn terminate(handle: usize) -> Outcome<()> {
    display::uninitialize(handle)?;
    contexts::destroy_all(handle);
    surfaces::destroy_all(handle);
    Ok(())
}
