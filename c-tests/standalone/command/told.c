/* told WHAT: draws a square, after doing with its surroundings what it is told to. */
#include <GL/glut.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifndef SIDE
#define SIDE 1
#endif

static const char *what;
static float side = SIDE;
static short shift[3];
static void (*volatile missing_call)(void);

static int is(const char *name) { return !strcmp(what, name); }

static int recurse(volatile int depth) { return depth < 0 ? 0 : recurse(depth + 1) + depth; }

static void say_goodbye(int signal) {
    (void)signal;
    _exit(write(STDOUT_FILENO, "goodbye\n", 8) < 0);
}

static void display(void) {
    glClear(GL_COLOR_BUFFER_BIT);
    glTranslatef(shift[0] / 65536.0f, shift[1] / 65536.0f, shift[2] / 65536.0f);
    glRectf(0, 0, side, side);
    if (is("calls-null")) missing_call();
    if (is("recurses")) side = recurse(0);
    if (is("aborts")) abort();
    if (is("passes-a-wild-pointer")) glDrawPixels(4, 4, GL_RGBA, GL_UNSIGNED_BYTE, (void *)64);
    if (is("waits")) signal(SIGTERM, say_goodbye), puts("waiting"), fflush(stdout);
    while (is("waits")) pause();
    glutSwapBuffers();
}

int main(int argc, char **argv) {
    what = argc > 1 ? argv[1] : "";
    for (int i = 1; is("echoes") && i < argc; i++) printf("[%s]", argv[i]);
    if (is("reads-a-digit")) {
        char digit;
        if (read(STDIN_FILENO, &digit, 1) != 1) return 3;
        side = (digit - '0') / 10.0f;
    }
    if (is("reads-all")) for (int byte; (byte = getchar()) != EOF;) side = (side + byte % 10 / 10.0f) / 2;
    if (is("is-truly-random") && getentropy(shift, sizeof shift)) return 3;
    glutInit(&argc, argv);
    if (is("naps")) sleep(100), printf("%d", glutGet(GLUT_ELAPSED_TIME) / 1000);
    if (is("opens-no-window")) return 0;
    glutInitDisplayMode(GLUT_DOUBLE);
    glutCreateWindow("Told");
    glutDisplayFunc(display);
    glutMainLoop();
    return 0;
}
