# An ordinary project, which knows nothing of ferrogl.
cmake_minimum_required(VERSION 3.16)
project(cube C)
find_package(OpenGL REQUIRED)
find_package(GLUT REQUIRED)
add_executable(cube ../../../examples/cube.c)
target_link_libraries(cube OpenGL::GL OpenGL::GLU GLUT::GLUT m)
