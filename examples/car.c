/* A car, its four wheels and their five bolts each. The matrix stack remembers where each part hangs.
 * Keys: d drives, s steers and v walks round the car; their capitals do the opposite. */
#include "scene.h"

static const float WHEEL_RADIUS = 0.5f, DEGREES_IN_A_RADIAN = 57.29578f;
static float distance, steering = 20, viewpoint = -35;

/* About the z axis, with its outer face towards +z. */
static void draw_wheel(void) {
    glColor3f(0.22f, 0.22f, 0.24f);
    glutSolidTorus(0.15, WHEEL_RADIUS - 0.15, 12, 32);
    glColor3f(0.7f, 0.72f, 0.75f);
    glutSolidCone(0.3, 0.12, 24, 1);
    glColor3f(1, 0.8f, 0.2f);
    for (int bolt = 0; bolt < 5; bolt++) {
        glPushMatrix();
        glRotatef(72.0f * bolt, 0, 0, 1);
        glTranslatef(0.13f, 0, 0.09f);
        glutSolidSphere(0.045, 10, 6);
        glPopMatrix();
    }
}

/* It faces +x, and its origin is at the height of the axles. */
static void draw_car(void) {
    glPushMatrix();
    glTranslatef(0, 0.25f, 0);
    glColor3f(0.8f, 0.15f, 0.15f);
    draw_box(4, 0.7f, 1.6f);
    glTranslatef(-0.3f, 0.6f, 0);
    glColor3f(0.55f, 0.75f, 0.9f);
    draw_box(2, 0.5f, 1.4f);
    glTranslatef(0, 0.29f, 0);
    glColor3f(0.8f, 0.15f, 0.15f);
    draw_box(2.1f, 0.08f, 1.5f);
    glPopMatrix();

    for (int wheel = 0; wheel < 4; wheel++) {
        int is_front = wheel / 2, is_left = wheel % 2;
        glPushMatrix();
        glTranslatef(is_front ? 1.25f : -1.25f, 0, is_left ? -1 : 1);
        if (is_front) glRotatef(steering, 0, 1, 0);
        glRotatef(-distance / WHEEL_RADIUS * DEGREES_IN_A_RADIAN, 0, 0, 1);
        if (is_left) glRotatef(180, 0, 1, 0);
        draw_wheel();
        glPopMatrix();
    }
}

static void display(void) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glLoadIdentity();
    gluLookAt(0, 2.6, 6.5, 0, 0.6, 0, 0, 1, 0);
    glRotatef(viewpoint, 0, 1, 0);
    draw_grid(5);
    glTranslatef(distance, WHEEL_RADIUS, 0);
    draw_car();
    glutSwapBuffers();
}

static void keyboard(unsigned char key, int x, int y) {
    (void)x, (void)y;
    if (key == ESCAPE) exit(0);
    distance += 0.1f * direction_of(key, 'd');
    steering += 5 * direction_of(key, 's');
    viewpoint += 10 * direction_of(key, 'v');
    glutPostRedisplay();
}

int main(int argc, char **argv) {
    open_window(&argc, argv, "Car", 640, 480);
    glutDisplayFunc(display);
    glutReshapeFunc(reshape_in_perspective);
    glutKeyboardFunc(keyboard);
    glutMainLoop();
    return 0;
}
