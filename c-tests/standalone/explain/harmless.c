/* harmless HABIT [harmful]: a flat drawing with a habit that does it no harm, or with the twist that makes it a fault. */
#include <GL/glut.h>
#include <string.h>

static const char *habit = "";
static int is_harmful;

static int is(const char *name) { return strcmp(habit, name) == 0; }

static void display(void) {
    static int frames;
    glClear(GL_COLOR_BUFFER_BIT);
    if (is("wiped-lens") && is_harmful) glLoadIdentity();
    if (is("lens-in-display")) {
        if (!is_harmful) glLoadIdentity();
        gluOrtho2D(-1, 2, -1, 2);
    }
    glPushMatrix();
    if (is("scaled-normals")) glScalef(1, 1, is_harmful ? 3 : 1.25f);
    if (!is("shadow") || !is_harmful) glRectf(0, 0, 0.5f, 0.5f);
    if (is("no-depth-buffer")) glTranslatef(0, 0, is_harmful ? 0.5f : -0.5f), glRectf(0, 0, 0.2f, 0.2f);
    if (is("shadow")) glRotatef(30, 1, 0, 0), glScalef(1, 0, 1), glutSolidCube(0.5);
    if (is("wide-window") && is_harmful) glutSolidSphere(0.5, 8, 8);
    if (is("extra-end")) is_harmful ? glEnable(GL_SMOOTH) : glEnd();
    glPopMatrix();
    glFlush();
    if (++frames < 2) glutPostRedisplay();
}

int main(int argc, char **argv) {
    if (argc > 1) habit = argv[1];
    is_harmful = argc > 2;
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_RGB);
    glutInitWindowSize(is("wide-window") ? 200 : 100, 100);
    if (is("too-early")) glClearColor(is_harmful, 0, 0, 1);
    glutCreateWindow("harmless");
    if (is("wide-window")) glMatrixMode(GL_PROJECTION), gluOrtho2D(-2, 2, -2, 2), glMatrixMode(GL_MODELVIEW);
    if (is("wiped-lens")) gluOrtho2D(0, 2, 0, 2);
    if (is("no-depth-buffer")) glEnable(GL_DEPTH_TEST);
    if (is("scaled-normals")) glEnable(GL_LIGHTING), glEnable(GL_LIGHT0);
    if (is("idle-texturing")) glEnable(GL_TEXTURE_2D), glBindTexture(GL_TEXTURE_2D, is_harmful);
    glutDisplayFunc(display);
    glutMainLoop();
    return 0;
}
