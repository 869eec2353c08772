/* Calls through GLEW a function of OpenGL 4.3, without a look at the version. */
#include <GL/glew.h>
#include <GL/glut.h>

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    glutCreateWindow("Compute");
    glewInit();
    glDispatchCompute(1, 1, 1);
    return 0;
}
