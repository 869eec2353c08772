/* Two subwindows that share their parent's width. A digit moves their border. With an argument they have one buffer. */
#include <GL/glut.h>

static int parent, panes[2], tenths = 5;

static void display(void) {
    glClearColor(0, 0, glutGetWindow() == parent, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    if (glutGetWindow() != parent) glRectf(-0.5f, -0.5f, 0.9f, 0.9f);
    glutSwapBuffers();
}

static void arrange(int width, int height) {
    glViewport(0, 0, width, height);
    int border = width * tenths / 10;
    for (int i = 0; i < 2; i++) {
        glutSetWindow(panes[i]);
        glutPositionWindow(i * border + 5, 5);
        glutReshapeWindow((i ? width - border : border) - 10, height - 10);
    }
}

static void keyboard(unsigned char key, int x, int y) {
    (void)x, (void)y;
    tenths = key - '0';
    glutSetWindow(parent);
    arrange(glutGet(GLUT_WINDOW_WIDTH), glutGet(GLUT_WINDOW_HEIGHT));
}

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    glutInitDisplayMode(argc > 1 ? GLUT_SINGLE : GLUT_DOUBLE);
    glutInitWindowSize(200, 100);
    parent = glutCreateWindow("Panes");
    glutDisplayFunc(display);
    glutReshapeFunc(arrange);
    glutKeyboardFunc(keyboard);
    for (int i = 0; i < 2; i++) {
        panes[i] = glutCreateSubWindow(parent, 0, 0, 20, 20);
        glutDisplayFunc(display);
        glutKeyboardFunc(keyboard);
    }
    glutMainLoop();
    return 0;
}
