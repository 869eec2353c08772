/* One cube through all four transformations: modelling, viewing, projection and viewport.
 * Keys: x, y and z turn it, and their capitals turn it back. */
#include "scene.h"

static float angles[3] = {0, -20, 0};

static void display(void) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glLoadIdentity();
    gluLookAt(2, 3, 6, 0, 0, 0, 0, 1, 0); /* viewing: world to eye */

    glRotatef(angles[0], 1, 0, 0); /* modelling: object to world; the last call acts first */
    glRotatef(angles[1], 0, 1, 0);
    glRotatef(angles[2], 0, 0, 1);
    glScalef(2.4f, 1.6f, 1.2f);

    glColor3f(0.85f, 0.45f, 0.2f);
    glutSolidCube(1);
    draw_axes(1.1f);
    glutSwapBuffers();
}

static void reshape(int width, int height) {
    glViewport(0, 0, width, height); /* viewport: normalised device coordinates to window */
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(40, (double)width / height, 1, 20); /* projection: eye to clip */
    glMatrixMode(GL_MODELVIEW);
}

static void keyboard(unsigned char key, int x, int y) {
    (void)x, (void)y;
    if (key == ESCAPE) exit(0);
    for (int axis = 0; axis < 3; axis++) angles[axis] += 10 * direction_of(key, "xyz"[axis]);
    glutPostRedisplay();
}

int main(int argc, char **argv) {
    open_window(&argc, argv, "Cube", 640, 480);
    glutDisplayFunc(display);
    glutReshapeFunc(reshape);
    glutKeyboardFunc(keyboard);
    glutMainLoop();
    return 0;
}
