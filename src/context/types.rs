//! OpenGL's C types.

pub type GLvoid = std::ffi::c_void;

pub type GLboolean = u8;

pub type GLchar = std::ffi::c_char;

pub type GLbyte = i8;

pub type GLubyte = u8;

pub type GLshort = i16;

pub type GLushort = u16;

pub type GLint = i32;

pub type GLuint = u32;

pub type GLsizei = i32;

pub type GLenum = u32;

pub type GLbitfield = u32;

pub type GLfloat = f32;

pub type GLclampf = f32;

pub type GLdouble = f64;

pub type GLclampd = f64;

pub type GLintptr = isize;

pub type GLsizeiptr = isize;

pub type GLintptrARB = isize;

pub type GLsizeiptrARB = isize;
