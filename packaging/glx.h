/* CMake's FindOpenGL defines OpenGL::GL only if it finds this file. The declarations are the system's (libglx-dev). */
#pragma GCC system_header
#include_next <GL/glx.h>
