//! GLUT as freeglut has it, as an ordinary client of the context and of GLX.
//!
//! All state is behind one lock, which is never held while the program's code runs. Input reaches `events` in one
//! form, from the X server or from the script that `playback` follows.
//!
//! `state` holds the data. Each of these uses only those before it: `recording`, `windows`, `pointer`, `arrange`,
//! `callbacks`, `menu`, `game_mode`, `closing`, `events`, `playback`, `init`, `main_loop`.

pub mod arrange;
pub mod callbacks;
pub mod closing;
mod colormap;
pub mod enums;
mod events;
pub mod fonts;
pub mod game_mode;
pub mod init;
pub mod internals;
pub mod main_loop;
pub mod menu;
mod playback;
mod pointer;
pub mod query;
mod recording;
pub mod report;
pub mod shapes;
pub mod state;
pub mod windows;
