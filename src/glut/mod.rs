//! GLUT as freeglut has it, as an ordinary client of the context.

pub mod fonts;
pub mod shapes;
