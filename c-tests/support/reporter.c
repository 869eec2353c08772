/* A GLUT program that prints its callbacks. Its arguments name the features to turn on.
 *
 * The window is 200x100. Its nth display fills it with a red of 10n, apart from a white square at the top left.
 * A subwindow is green, and one within that is blue.
 */
#include <GL/freeglut.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static char **features;
static int displays;

static int has(const char *feature) {
    for (char **word = features; *word; word++)
        if (!strcmp(*word, feature)) return 1;
    return 0;
}

static void fill(float red, float green, float blue) {
    glClearColor(red, green, blue, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

static void paint(void) {
    fill(++displays % 26 * 10 / 255.f, 0, 0);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, glutGet(GLUT_WINDOW_HEIGHT) - 4, 4, 4);
    fill(1, 1, 1);
    glDisable(GL_SCISSOR_TEST);
    if (!has("no-flush")) glutSwapBuffers();
}

static void *exit_with_7(void *unused) {
    (void)unused;
    exit(7);
}

static void display(void) {
    printf("display %d\n", glutGetWindow());
    paint();
    while (has("own-loop")) paint();
    if (has("exit")) exit(7);
    if (has("thread-exit") && displays == 3) pthread_create(&(pthread_t){0}, NULL, exit_with_7, NULL);
    if (has("leave")) glutLeaveMainLoop();
    if (has("destroy")) glutDestroyWindow(1);
    if (has("spin"))
        for (int start = glutGet(GLUT_ELAPSED_TIME); glutGet(GLUT_ELAPSED_TIME) < start + 500;) {}
}

static void display_other(void) {
    fill(0, glutGetWindow() == 2, glutGetWindow() != 2);
    glutSwapBuffers();
}

static void key(unsigned char code, int x, int y) {
    printf("key %d at %d %d in %d with %d\n", code, x, y, glutGetWindow(), glutGetModifiers());
    switch (code) {
    case 'h': glutHideWindow(); break;
    case 's': glutShowWindow(); break;
    case 'r': glutReshapeWindow(64, 32); break;
    case 'p': glutPositionWindow(120, 10); break;
    case 'f': glutFullScreenToggle(); break;
    case 'q': glutLeaveMainLoop(); break;
    case 'k':
        if (fork() == 0) exit(0);
        wait(NULL);
        printf("child saved %d\n", access("a.png", F_OK) == 0);
        break;
    default: glutPostRedisplay();
    }
}

static void key_up(unsigned char code, int x, int y) { printf("keyup %d at %d %d\n", code, x, y); }
static void special(int code, int x, int y) { printf("special %d at %d %d with %d\n", code, x, y, glutGetModifiers()); }
static void special_up(int code, int x, int y) { printf("specialup %d at %d %d\n", code, x, y); }
static void motion(int x, int y) { printf("motion %d %d in %d\n", x, y, glutGetWindow()); }
static void passive(int x, int y) { printf("passive %d %d in %d\n", x, y, glutGetWindow()); }
static void entry(int state) { printf("entry %d in %d\n", state, glutGetWindow()); }
static void visibility(int state) { printf("visible %d in %d\n", state, glutGetWindow()); }
static void wheel(int number, int way, int x, int y) { printf("wheel %d %d at %d %d\n", number, way, x, y); }
static void closed(void *name) { printf("close %s\n", (char *)name); }
static void chosen(int value) { printf("menu %d from %d in %d\n", value, glutGetMenu(), glutGetWindow()); }
static void menu_state(int state) { printf("menustate %d\n", state); }

static void mouse(int button, int state, int x, int y) {
    printf("mouse %d %d at %d %d in %d with %d\n", button, state, x, y, glutGetWindow(), glutGetModifiers());
}

static void reshape(int width, int height) {
    printf("reshape %d %d\n", width, height);
    glViewport(0, 0, width, height);
}

static void idle(void) {
    printf("idle %d\n", glutGet(GLUT_ELAPSED_TIME));
    glutPostRedisplay();
}

static void timer(int value) {
    printf("timer %d at %d\n", value, glutGet(GLUT_ELAPSED_TIME));
    glutPostRedisplay();
    if (value == 1) glutTimerFunc(3600 * 1000, timer, 4);
}

static void listen(void (*on_display)(void), char *name) {
    glutDisplayFunc(on_display);
    glutKeyboardFunc(key);
    glutSpecialFunc(special);
    glutMouseFunc(mouse);
    glutMotionFunc(motion);
    glutPassiveMotionFunc(passive);
    glutEntryFunc(entry);
    glutVisibilityFunc(visibility);
    glutCloseFuncUcall(closed, name);
    if (has("releases")) glutKeyboardUpFunc(key_up), glutSpecialUpFunc(special_up);
    if (has("wheel")) glutMouseWheelFunc(wheel);
}

static void add_menus(void) {
    int inner = glutCreateMenu(chosen);
    glutAddMenuEntry("Red", 21);
    glutAddMenuEntry("Reset", 22);
    int outer = glutCreateMenu(chosen);
    glutAddMenuEntry("Reset", 11);
    glutAddSubMenu("Colour", inner);
    glutAddSubMenu("Itself", outer);
    glutAddMenuEntry("Quit now", 12);
    glutAttachMenu(GLUT_RIGHT_BUTTON);
    glutMenuStateFunc(menu_state);
}

int main(int argc, char **argv) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    features = argv;
    glutInitWindowSize(200, 100);
    glutInitWindowPosition(0, 0);
    glutInit(&argc, argv);
    glutInitDisplayMode(has("single") ? GLUT_SINGLE : GLUT_DOUBLE);
    if (has("chdir") && chdir("/")) return 1;
    if (has("returns")) glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, GLUT_ACTION_GLUTMAINLOOP_RETURNS);
    glutCreateWindow("reporter");
    listen(display, "first");
    glutReshapeFunc(reshape);
    if (has("ignores-repeats")) glutIgnoreKeyRepeat(1);
    if (has("menus")) add_menus();
    if (has("idle")) glutIdleFunc(idle);
    if (has("timers")) glutTimerFunc(900, timer, 2), glutTimerFunc(900, timer, 3), glutTimerFunc(250, timer, 1);
    if (has("subwindows")) {
        glutCreateSubWindow(1, 100, 50, 60, 80);
        listen(display_other, "child");
        glutCreateSubWindow(2, 40, 10, 40, 10);
        listen(display_other, "grandchild");
    }
    if (has("two-windows")) {
        glutInitWindowSize(50, 40);
        glutCreateWindow("second");
        listen(display_other, "second");
    }
    while (has("polls")) glutMainLoopEvent();
    glutMainLoop();
    printf("returned\n");
    return 0;
}
