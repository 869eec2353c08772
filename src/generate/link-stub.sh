#!/bin/sh
# link-stub.sh LIBRARY NAME OUTPUT: makes the file that the linker reads for -lNAME.
# It has that library's usual SONAME and symbols and no code, so a program linked against it also runs on Mesa.
# PyOpenGL and others dlopen this file. For them it is a filter: the loader takes each symbol from the real library.
set -eu
real=libGL.so.1
case $2 in
GL) soname=libGL.so.1 symbols='gl[A-Z]' real=libOpenGL.so.0 ;;
GLU) soname=libGLU.so.1 symbols='glu[A-Z]' ;;
glut) soname=libglut.so.3.12 symbols='((__)?glut|fg|XParseGeometry)' ;;
OSMesa) soname=libOSMesa.so.8 symbols='(OSMesa|gl[A-WYZ])' ;;
OpenGL) soname=libOpenGL.so.0 symbols='gl[A-WYZ]' ;;
GLX) soname=libGLX.so.0 symbols='glX' ;;
EGL) soname=libEGL.so.1 symbols='egl' ;;
esac
nm -D -P -t d --defined-only "$1" | awk -v wanted="^$symbols" '
    BEGIN { print ".section .note.GNU-stack,\"\",%progbits" }
    $1 ~ wanted {
        code = $2 == "T"
        size = code ? 8 : $4 + 0
        printf "%s\n.balign 8\n.globl %s\n.type %s,%s\n.size %s,%d\n%s: .zero %d\n",
            code ? ".text" : ".data", $1, $1, code ? "%function" : "%object", $1, size, $1, size
    }' | ${CC:-cc} -shared -nostdlib -s -Wl,-soname,"$soname",-F,"$real",-rpath,'$ORIGIN' -x assembler - -o "$3"
