//! GLUT as freeglut has it, as an ordinary client of the context and of GLX.
//!
//! All state is behind one lock, which is never held while the program's code runs. Input reaches `events` in one
//! form, from the X server or from the script that `playback` follows.

pub mod arrange;
pub mod callbacks;
pub mod clock;
pub mod closing;
pub mod enums;
mod events;
pub mod fonts;
pub mod game_mode;
pub mod init;
pub mod internals;
pub mod main_loop;
pub mod menu;
mod playback;
pub mod query;
mod recording;
pub mod report;
pub mod shapes;
mod sleep;
pub mod state;
mod tree;
pub mod windows;
