/* Draws a frame, and prints whether the process is privileged. With -DPRETEND it is so without the kernel's help. */
#include <GL/glut.h>
#include <stdio.h>
#include <sys/auxv.h>

#ifdef PRETEND
unsigned long __getauxval(unsigned long type);
unsigned long getauxval(unsigned long type) { return type == AT_SECURE ? 1 : __getauxval(type); }
#endif

static void display(void) {
    glutSwapBuffers();
    printf("%lu %d\n", getauxval(AT_SECURE), glutGet(GLUT_WINDOW_WIDTH));
}

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    glutCreateWindow("privileged");
    glutDisplayFunc(display);
    glutMainLoop();
}
