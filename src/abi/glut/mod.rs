//! GLUT's entry points. Nearly all may reach the program's error handler, so an exception may pass through them.

mod absent;
mod callbacks;
mod colormap;
mod fonts;
mod handlers;
mod init;
mod menus;
mod queries;
pub mod shapes;
mod windows;
