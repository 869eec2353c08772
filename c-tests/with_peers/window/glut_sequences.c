/* `glut_sequences SEED` makes seeded GLUT calls, acts as the user through X, and prints each callback and turn with the
 * current window. All waits are round trips to the server, so what it prints does not depend on timing.
 */
#include <GL/freeglut.h>
#include <X11/Xlib.h>
#include <X11/keysym.h>
#include <stdio.h>

#include "random.h"

Display *glXGetCurrentDisplay(void);
XID glXGetCurrentDrawable(void);
int XTestFakeKeyEvent(Display *, unsigned key, Bool is_down, unsigned long delay);
int XTestFakeButtonEvent(Display *, unsigned button, Bool is_down, unsigned long delay);

enum { STEPS = 150, TURNS_A_STEP = 3, MAX_WINDOWS = 8 };
typedef enum { NOWHERE, DISPLAY, RESHAPE, KEY, MOUSE, TIMER } Place;

static Display *user, *glut_display;
static struct { XID xid; int parent, is_open, has_pointer, status; } windows[MAX_WINDOWS + 1];
/* During a drag, XInput gives freeglut crossings that the core protocol withholds, so a run has one or the other. */
static int window_count, has_drags, is_dragging;
/* The callback that makes this step's calls. */
static Place armed;

#define NOTE(...) (printf(__VA_ARGS__), printf(" in %d\n", glutGetWindow()))
#define DO(call) (NOTE("> " #call), call)

static int open_window(void) {
    int id = 1 + below(window_count);
    for (int tries = 0; tries < window_count && !windows[id].is_open; tries++) id = id % window_count + 1;
    return id;
}

static void make_a_call(void) {
    int id = open_window(), a = 20 + below(120), b = 20 + below(120);
    if (!glutGetWindow() || !below(3)) DO(glutSetWindow(id));
    switch (below(11)) {
    case 0: DO(glutPostRedisplay()); break;
    case 1: DO(glutPostWindowRedisplay(id)); break;
    case 2: DO(glutReshapeWindow(a, b)); break;
    case 3: DO(glutPositionWindow(a - 20, b - 20)); break;
    case 4: DO(glutHideWindow()); break;
    case 5: case 6: case 7: DO(glutShowWindow()); break;
    case 8: DO(glutPushWindow()); break;
    case 9: DO(glutPopWindow()); break;
    case 10: NOTE("%d children, parent %d", glutGet(GLUT_WINDOW_NUM_CHILDREN), glutGet(GLUT_WINDOW_PARENT)); break;
    }
}

static void make_calls_if_at(Place place) {
    if (armed != place) return;
    armed = NOWHERE;
    for (int calls = 1 + below(3); calls; calls--) make_a_call();
    int id = open_window();
    if (!below(12) && (id != 1 || !below(4))) DO(glutDestroyWindow(id));
    if (!below(150)) DO(glutLeaveMainLoop());
    if (!below(150)) DO(exit(7));
}

static void display(void) { NOTE("display"), make_calls_if_at(DISPLAY); }
static void reshape(int width, int height) { NOTE("reshape %d %d", width, height), make_calls_if_at(RESHAPE); }
static void timer(int value) { NOTE("timer %d", value), make_calls_if_at(TIMER); }
static void position(int x, int y) { NOTE("position %d %d", x, y); }
static void init_context(void) { NOTE("init"); }
static void key_up(unsigned char code, int x, int y) { NOTE("keyup %d at %d %d", code, x, y); }
static void special(int code, int x, int y) { NOTE("special %d at %d %d", code, x, y); }
static void wheel(int number, int way, int x, int y) { NOTE("wheel %d %d at %d %d", number, way, x, y); }
static void motion(int x, int y) { NOTE("motion %d %d", x, y); }
static void passive(int x, int y) { NOTE("passive %d %d", x, y); }
static void closed(void) { NOTE("close"), windows[glutGetWindow()].is_open = 0; }

static void key(unsigned char code, int x, int y) {
    NOTE("key %d at %d %d with %d", code, x, y, glutGetModifiers());
    make_calls_if_at(KEY);
}

static void mouse(int button, int state, int x, int y) {
    NOTE("mouse %d %d at %d %d", button, state, x, y);
    make_calls_if_at(MOUSE);
}

/* freeglut tells twice of a crossing, and of a subwindow's being hidden. */
static void entry(int state) {
    if (windows[glutGetWindow()].has_pointer != state) NOTE("entry %d", state);
    windows[glutGetWindow()].has_pointer = state;
}

static void status(int state) {
    if (state || windows[glutGetWindow()].status) NOTE("status %d", state);
    windows[glutGetWindow()].status = state;
}

static void visibility(int state) { status(state ? 10 : 0); }

static void add_window(void) {
    int x = below(100), y = below(100), width = 60 + below(140), height = 60 + below(140);
    int parent = window_count && below(3) ? open_window() : 0;
    glutInitWindowPosition(x, y);
    glutInitWindowSize(width, height);
    int id = window_count = parent ? glutCreateSubWindow(parent, x / 2, y / 2, width / 2, height / 2) : glutCreateWindow("");
    NOTE("> created with parent %d", parent);
    glut_display = glXGetCurrentDisplay();
    windows[id].xid = glXGetCurrentDrawable();
    windows[id].parent = parent;
    windows[id].is_open = windows[id].status = 1;
    glutDisplayFunc(display);
    glutCloseFunc(closed);
    glutPositionFunc(position);
    if (below(2)) glutInitContextFunc(init_context);
    if (below(4)) glutReshapeFunc(reshape);
    if (below(3)) (below(2) ? glutWindowStatusFunc(status) : glutVisibilityFunc(visibility));
    if (below(4)) glutKeyboardFunc(key), glutKeyboardUpFunc(key_up), glutSpecialFunc(special);
    if (below(4)) glutMouseFunc(mouse), glutMotionFunc(motion), glutPassiveMotionFunc(passive);
    if (below(2)) glutMouseWheelFunc(wheel);
    if (!has_drags && below(2)) glutEntryFunc(entry);
}

static void press(KeySym symbol, Bool is_down) { XTestFakeKeyEvent(user, XKeysymToKeycode(user, symbol), is_down, 0); }

static void type_a_key(void) {
    KeySym held = ONE_OF(0, 0, XK_Shift_L, XK_Control_R, XK_Alt_L);
    KeySym symbol = ONE_OF(XK_a, XK_1, XK_Escape, XK_Left, XK_Delete, XK_Tab, XK_KP_Home, XK_Alt_R);
    if (held) press(held, True);
    press(symbol, True), press(symbol, False);
    if (held) press(held, False);
}

static void press_close_button(int id) {
    XClientMessageEvent message = {.type = ClientMessage, .window = windows[id].xid, .format = 32};
    message.message_type = XInternAtom(user, "WM_PROTOCOLS", False);
    message.data.l[0] = XInternAtom(user, "WM_DELETE_WINDOW", False);
    XSendEvent(user, message.window, False, 0, &(XEvent){.xclient = message});
}

static void take_a_step(void) {
    int id = open_window(), x = 30 + below(140), y = 30 + below(140), button = 2 + below(8);
    armed = NOWHERE;
    switch (below(14)) {
    case 0: case 1: armed = TIMER, make_calls_if_at(TIMER); break;
    case 2: armed = TIMER, glutTimerFunc(0, timer, 1), glutTimerFunc(0, timer, 2); break;
    case 3: armed = DISPLAY, DO(glutPostWindowRedisplay(id)); break;
    case 4: armed = RESHAPE, DO(XResizeWindow(user, windows[id].xid, x, y)); break;
    case 5: armed = KEY, DO(type_a_key()); break;
    case 6: case 7:
        armed = MOUSE;
        DO(XTestFakeButtonEvent(user, button, True, 0)), XTestFakeButtonEvent(user, button, False, 0);
        break;
    case 8: DO(XTestFakeButtonEvent(user, 1, is_dragging ^= has_drags, 0)); break;
    case 9: case 10: DO(XWarpPointer(user, None, DefaultRootWindow(user), 0, 0, 0, 0, x, y)); break;
    case 11: glutSetWindow(id), DO(glutWarpPointer(x / 4, y / 4)); break;
    case 12: if (window_count < MAX_WINDOWS && !below(2)) add_window(); break;
    case 13: if (!windows[id].parent && !below(6)) DO(press_close_button(id)); break;
    }
}

static void idle(void) {
    static int turns;
    NOTE("turn");
    XSync(glut_display, False);
    if (turns == STEPS * TURNS_A_STEP) DO(glutLeaveMainLoop());
    else if (turns % TURNS_A_STEP == TURNS_A_STEP - 1) take_a_step();
    turns++;
    XSync(user, False);
    XSync(glut_display, False);
}

int main(int argc, char **argv) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    seed_random(atoi(argv[1]));
    user = XOpenDisplay(NULL);
    XTestFakeButtonEvent(user, 1, False, 0);
    XWarpPointer(user, None, DefaultRootWindow(user), 0, 0, 0, 0, 600, 400);
    XSync(user, False);
    has_drags = below(2);
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_DOUBLE);
    glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, below(3));
    for (int count = 1 + below(4); count; count--) add_window();
    if (below(2)) make_a_call();
    glutIdleFunc(idle);
    XSync(glut_display, False);
    glutMainLoop();
    puts("returned");
    return 3;
}
