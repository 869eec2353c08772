/* A windmill that turns with the clock. One display list is all four sails, each time under another matrix.
 * Keys: h turns the cap to the wind, and H turns it back. */
#include "scene.h"

static const float HEIGHT = 3.2f, DEGREES_A_SECOND = 45;
static float heading = 25;
static GLuint tower, sail;

static void build_parts(void) {
    GLUquadric *quadric = gluNewQuadric();
    glNewList(tower = glGenLists(1), GL_COMPILE);
    glPushMatrix();
    glRotatef(-90, 1, 0, 0);
    glColor3f(0.25f, 0.5f, 0.25f);
    gluDisk(quadric, 0, 3, 48, 1);
    glColor3f(0.85f, 0.8f, 0.7f);
    gluCylinder(quadric, 1, 0.55, HEIGHT, 24, 1);
    glPopMatrix();
    glEndList();
    gluDeleteQuadric(quadric);

    glNewList(sail = glGenLists(1), GL_COMPILE);
    glPushMatrix();
    glTranslatef(0, 1.15f, 0);
    glColor3f(0.5f, 0.33f, 0.18f);
    draw_box(0.08f, 2.3f, 0.08f);
    glRotatef(15, 0, 1, 0);
    glTranslatef(0.28f, 0.2f, 0);
    glColor3f(0.95f, 0.95f, 0.9f);
    draw_box(0.5f, 1.8f, 0.02f);
    glPopMatrix();
    glEndList();
}

static void display(void) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glLoadIdentity();
    gluLookAt(0, 3.5, 10.5, 0, 2.5, 0, 0, 1, 0);
    glCallList(tower);

    glTranslatef(0, HEIGHT + 0.1f, 0);
    glRotatef(heading, 0, 1, 0);
    glColor3f(0.7f, 0.25f, 0.2f);
    glutSolidSphere(0.65, 24, 16);
    glutSolidCone(0.3, 1.3, 12, 1);

    glTranslatef(0, 0, 1.05f);
    glRotatef(DEGREES_A_SECOND * glutGet(GLUT_ELAPSED_TIME) / 1000, 0, 0, 1);
    for (int i = 0; i < 4; i++) {
        glCallList(sail);
        glRotatef(90, 0, 0, 1);
    }
    glutSwapBuffers();
}

static void keyboard(unsigned char key, int x, int y) {
    (void)x, (void)y;
    if (key == ESCAPE) exit(0);
    heading += 10 * direction_of(key, 'h');
}

int main(int argc, char **argv) {
    open_window(&argc, argv, "Windmill", 640, 480);
    build_parts();
    glutDisplayFunc(display);
    glutReshapeFunc(reshape_in_perspective);
    glutKeyboardFunc(keyboard);
    glutIdleFunc(glutPostRedisplay);
    glutMainLoop();
    return 0;
}
