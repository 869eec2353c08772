//! GLUT's entry points.

mod fonts;
mod shapes;
