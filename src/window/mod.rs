//! Where frames go and input comes from.
//!
//! A [`drawable::Drawable`] is a surface and the X window, if any, that shows it. [`glx`] and [`egl`] bind contexts
//! to drawables, and GLUT does so through GLX, with or without an X server. [`osmesa`] has the program's memory in
//! place of a window. All of them hand their frames to [`output`].

pub mod binding;
pub mod config;
pub mod drawable;
pub mod egl;
mod file;
pub mod glx;
pub mod input;
pub mod options;
pub mod osmesa;
pub mod output;
pub mod output_name;
pub mod picture;
pub mod process;
pub mod record;
pub mod script;
pub mod x11;
