/* A sun, a planet and its moon. A rotation before a translation is an orbit, and one after it is a spin.
 * Keys: y moves the year on, d the day and m the month; their capitals go back. */
#include "scene.h"

static const float ORBIT = 3;
static float year = -35, day, month = 30;

static void draw_orbit(float radius) {
    glPushMatrix();
    glRotatef(90, 1, 0, 0);
    glColor3f(0.45f, 0.5f, 0.6f);
    glutSolidTorus(0.012, radius, 6, 96);
    glPopMatrix();
}

/* GLUT's spheres have their poles on z. */
static void draw_planet(void) {
    glPushMatrix();
    glRotatef(day, 0, 1, 0);
    glRotatef(-90, 1, 0, 0);
    glColor3f(0.2f, 0.45f, 0.9f);
    glutSolidSphere(0.38, 24, 16);
    glColor3f(0.8f, 0.9f, 1);
    glutWireSphere(0.4, 10, 6);
    glPopMatrix();
}

static void display(void) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glLoadIdentity();
    gluLookAt(0, 4, 9, 0, -0.3, 0, 0, 1, 0);
    glColor3f(1, 0.75f, 0.2f);
    glutSolidSphere(1, 48, 32);
    draw_orbit(ORBIT);

    glRotatef(year, 0, 1, 0);
    glTranslatef(ORBIT, 0, 0);
    draw_planet();
    draw_orbit(0.8f);

    glRotatef(month, 0, 1, 0);
    glTranslatef(0.8f, 0, 0);
    glColor3f(0.8f, 0.8f, 0.8f);
    glutSolidSphere(0.12, 16, 12);
    glutSwapBuffers();
}

static void keyboard(unsigned char key, int x, int y) {
    (void)x, (void)y;
    if (key == ESCAPE) exit(0);
    year += 5 * direction_of(key, 'y');
    day += 10 * direction_of(key, 'd');
    month += 15 * direction_of(key, 'm');
    glutPostRedisplay();
}

int main(int argc, char **argv) {
    open_window(&argc, argv, "Sun and planet", 640, 480);
    glutDisplayFunc(display);
    glutReshapeFunc(reshape_in_perspective);
    glutKeyboardFunc(keyboard);
    glutMainLoop();
    return 0;
}
