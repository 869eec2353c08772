/* Scenes whose numbers can be worked out by hand. One unit is one pixel of the 100x100 window. */
#include <GL/glut.h>
#include <string.h>

static const char *choice = "";

static void square(float left, float bottom, float side, float z) {
    glPushMatrix();
    glTranslatef(left, bottom, z);
    glRectf(0, 0, side, side);
    glPopMatrix();
}

static void fates(void) {
    glColor3f(1, 0, 0), square(10, 10, 20, 0);
    glColor3f(0, 1, 0), square(20, 10, 20, -1); /* half behind the first */
    square(90, 50, 20, 0);                      /* half beyond the right edge */
    square(10, 50, 10, -20);
    square(-50, 50, 10, 0);
    glEnable(GL_CULL_FACE), glRectf(60, 50, 50, 60), glDisable(GL_CULL_FACE);
    glEnable(GL_ALPHA_TEST), glAlphaFunc(GL_NEVER, 0), square(50, 70, 10, 0), glDisable(GL_ALPHA_TEST);
    glEnable(GL_CLIP_PLANE3), glClipPlane(GL_CLIP_PLANE3, (double[]){1, 0, 0, -50}), square(10, 80, 10, 0);
    glDisable(GL_CLIP_PLANE3);
}

static void list(void) {
    glNewList(1, GL_COMPILE);
    glPushMatrix();
    glTranslatef(50, 50, 0);
    glutSolidCube(4);
    glPopMatrix();
    glRectf(0, 0, 5, 5);
    glEndList();
    glCallList(1);
}

/* A million triangles, in one loop or each with a matrix of its own. */
static void crowd(int has_matrices) {
    for (int i = 0; i < 1000000; i++) {
        float x = i % 100, y = i / 100 % 100;
        if (has_matrices) glPushMatrix(), glTranslatef(x, y, 0), x = y = 0;
        glBegin(GL_TRIANGLES);
        glVertex2f(x, y), glVertex2f(x + 1.2f, y), glVertex2f(x, y + 1.2f);
        glEnd();
        if (has_matrices) glPopMatrix();
    }
}

/* Far more draws than are told apart, each in a state of its own. They cover each pixel twice. */
static void states(void) {
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_BLEND), glBlendFunc(GL_ONE, GL_ONE);
    glEnable(GL_ALPHA_TEST);
    glColor3ub(50, 0, 0);
    for (int i = 0; i < 20000; i++) {
        glAlphaFunc(GL_GREATER, i % 7 / 10.0f);
        glRecti(i % 100, i / 100 % 100, i % 100 + 1, i / 100 % 100 + 1);
    }
}

static void label(const char *text) {
    glRasterPos2i(2, 40);
    while (*text) glutBitmapCharacter(GLUT_BITMAP_8_BY_13, *text++);
    square(10, 10, 20, 0);
}

static void display(void) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    if (strcmp(choice, "fates") == 0) fates();
    else if (strcmp(choice, "list") == 0) list();
    else if (strcmp(choice, "states") == 0) states();
    else if (strncmp(choice, "crowd", 5) == 0) crowd(choice[5] != 0);
    else label(choice);
    glutSwapBuffers();
}

int main(int argc, char **argv) {
    if (argc > 1) choice = argv[1];
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH);
    glutInitWindowSize(100, 100);
    glutCreateWindow(choice);
    glEnable(GL_DEPTH_TEST);
    glMatrixMode(GL_PROJECTION);
    glOrtho(0, 100, 0, 100, -10, 10);
    glMatrixMode(GL_MODELVIEW);
    glutDisplayFunc(display);
    glutMainLoop();
    return 0;
}
