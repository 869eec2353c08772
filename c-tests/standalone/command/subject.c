/* subject WHAT: a GLUT program that misbehaves as it is told to, for the command's tests. */
#include <GL/freeglut.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

static const char *what;
static float marks[8];

static int is(const char *name) { return !strcmp(what, name); }
static int is_on_ferrogl(void) { return !strncmp((const char *)glGetString(GL_RENDERER), "ferrogl", 7); }

/* A large square, and a small one at each mark. */
static void display(void) {
    glClear(GL_COLOR_BUFFER_BIT);
    glRectf(-0.9f, 0, 0.9f, 0.9f);
    if (is("pixels-differ")) marks[0] = 50 * is_on_ferrogl();
    for (int i = 0; i < 8; i++) {
        glPushMatrix();
        glTranslatef((int)marks[i] % 170 / 100.0f - 0.9f, -0.1f * (i + 1), is("matrix-differs") * 0.5f * is_on_ferrogl());
        glRectf(0, 0, 0.04f, 0.04f);
        glPopMatrix();
    }
    glFlush();
    if (is("fails")) exit(7);
    if (is("crashes")) raise(SIGSEGV);
    while (is("hangs")) pause();
}

static void mark(int which, int value) { marks[which] += value, glutPostRedisplay(); }
static void keyboard(unsigned char key, int x, int y) { mark(1, key + x + y + 9 * glutGetModifiers()); }
static void mouse(int button, int state, int x, int y) { mark(2, button + state + x + 2 * y); }
static void motion(int x, int y) { mark(3, x + y); }
static void menu(int value) { mark(4, value); }
static void timer(int value, void *data) { mark(5, value + *(int *)data + glutGet(GLUT_ELAPSED_TIME)); }

int main(int argc, char **argv) {
    static int eleven = 11;
    what = argc > 1 ? argv[1] : "";
    puts("the program's own output");
    if (is("draws-nothing")) return 0;
    if (is("moves-a-mark")) marks[0] = 50;
    if (is("is-random")) {
        struct timeval now;
        gettimeofday(&now, NULL);
        srand(time(NULL) + getpid() + now.tv_usec + clock());
        for (int i = 0; i < 8; i++) marks[i] = rand() % 170;
    }
    glutInit(&argc, argv);
    glutInitWindowSize(200, 200);
    glutCreateWindow("Subject");
    glutKeyboardFunc(keyboard);
    glutMouseFunc(mouse);
    glutMotionFunc(motion);
    glutCreateMenu(menu);
    glutAddMenuEntry("Step", 20);
    glutAttachMenu(GLUT_RIGHT_BUTTON);
    glutDisplayFunc(display);
    if (is("has-two-windows")) glutInitWindowSize(90, 60), glutCreateWindow("Second"), glutDisplayFunc(display);
    if (is("has-a-timer")) glutTimerFuncUcall(70, timer, 5, &eleven);
    glutMainLoop();
    return 0;
}
