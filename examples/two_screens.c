/* One scene on two screens that stand side by side. Both have the same eye, and each has its own part of one wide
 * frustum, so straight lines run on behind the frame between them.
 * Keys: g widens the gap and t turns the scene; their capitals do the opposite. */
#include "scene.h"

static const double NEAR = 1, FAR = 40, HALF_HEIGHT = 0.3;
static int gap = 16;
static float turn = 20;

static void draw_scene(void) {
    glLoadIdentity();
    gluLookAt(0, 3, 7, 0, 0.7, 0, 0, 1, 0);
    glRotatef(turn, 0, 1, 0);
    draw_grid(6);
    glTranslatef(0, 1, 0);
    glColor3f(0.85f, 0.65f, 0.3f);
    glutSolidTeapot(1.3);
    glTranslatef(-3.4f, 0, -1);
    glColor3f(0.3f, 0.6f, 0.9f);
    glutSolidTorus(0.3, 0.7, 16, 32);
    glTranslatef(7, 0, 1.5f);
    glColor3f(0.4f, 0.8f, 0.5f);
    glutSolidIcosahedron();
}

/* The screen covers the window's columns from `left` to `right`, and its frustum the same part of the near plane. */
static void draw_screen(int left, int right, int width, int height) {
    double pixel = 2 * HALF_HEIGHT / height;
    if (right <= left) return;
    glViewport(left, 0, right - left, height);
    glScissor(left, 0, right - left, height);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum((left - width / 2.0) * pixel, (right - width / 2.0) * pixel, -HALF_HEIGHT, HALF_HEIGHT, NEAR, FAR);
    glMatrixMode(GL_MODELVIEW);
    draw_scene();
}

static void display(void) {
    int width = glutGet(GLUT_WINDOW_WIDTH), height = glutGet(GLUT_WINDOW_HEIGHT);
    glPushAttrib(GL_COLOR_BUFFER_BIT);
    glClearColor(0, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glPopAttrib();

    glEnable(GL_SCISSOR_TEST);
    draw_screen(0, (width - gap) / 2, width, height);
    draw_screen((width + gap) / 2, width, width, height);
    glDisable(GL_SCISSOR_TEST);
    glutSwapBuffers();
}

static void keyboard(unsigned char key, int x, int y) {
    (void)x, (void)y;
    if (key == ESCAPE) exit(0);
    gap += 8 * direction_of(key, 'g');
    if (gap < 0) gap = 0;
    turn += 10 * direction_of(key, 't');
    glutPostRedisplay();
}

int main(int argc, char **argv) {
    open_window(&argc, argv, "Two screens", 960, 400);
    glutDisplayFunc(display);
    glutKeyboardFunc(keyboard);
    glutMainLoop();
    return 0;
}
