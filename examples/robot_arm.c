/* A robot arm. Each joint turns everything beyond it, because each matrix builds on the one before.
 * Keys: b, s, e, w and f move the base, shoulder, elbow, wrist and fingers; their capitals move them back. */
#include "scene.h"

enum { BASE, SHOULDER, ELBOW, WRIST, FINGERS, JOINTS };
static float angles[JOINTS] = {-20, 20, -75, -40, 30};

/* Draws a joint and the limb that rises from it, and leaves the origin at the limb's far end. */
static void draw_limb(float angle, float length, float thickness) {
    glRotatef(angle, 0, 0, 1);
    glColor3f(0.6f, 0.65f, 0.7f);
    glutSolidSphere(0.85 * thickness, 24, 16);
    glTranslatef(0, length / 2, 0);
    glColor3f(0.95f, 0.55f, 0.1f);
    draw_box(thickness, length, thickness);
    glTranslatef(0, length / 2, 0);
}

static void display(void) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glLoadIdentity();
    gluLookAt(1.5, 3.5, 7, 0.6, 1.7, 0, 0, 1, 0);
    draw_grid(4);

    glRotatef(angles[BASE], 0, 1, 0);
    glTranslatef(0, 0.2f, 0);
    glColor3f(0.35f, 0.4f, 0.5f);
    draw_box(1.4f, 0.38f, 1.4f);
    glTranslatef(0, 0.4f, 0);
    draw_limb(angles[SHOULDER], 2, 0.45f);
    draw_limb(angles[ELBOW], 1.7f, 0.35f);
    draw_limb(angles[WRIST], 0.6f, 0.28f);
    for (int side = -1; side <= 1; side += 2) {
        glPushMatrix();
        glTranslatef(0.12f * side, 0, 0);
        draw_limb(-side * angles[FINGERS], 0.45f, 0.12f);
        draw_limb(side * 45.0f, 0.35f, 0.1f);
        glPopMatrix();
    }
    glutSwapBuffers();
}

static void keyboard(unsigned char key, int x, int y) {
    (void)x, (void)y;
    if (key == ESCAPE) exit(0);
    for (int joint = 0; joint < JOINTS; joint++) angles[joint] += 5 * direction_of(key, "bsewf"[joint]);
    glutPostRedisplay();
}

int main(int argc, char **argv) {
    open_window(&argc, argv, "Robot arm", 640, 480);
    glutDisplayFunc(display);
    glutReshapeFunc(reshape_in_perspective);
    glutKeyboardFunc(keyboard);
    glutMainLoop();
    return 0;
}
