/* GLUT's state, outside the main loop. These also pass on freeglut. */
#include <GL/freeglut.h>
#include <setjmp.h>

#include "check.h"

static void nothing(void) {}

static void start(void) {
    int count = 1;
    char *words[] = {"test", NULL};
    glutInit(&count, words);
}

static int window(unsigned mode) {
    glutInitDisplayMode(mode);
    int id = glutCreateWindow("test");
    glutDisplayFunc(nothing);
    return id;
}

static int gl_integer(GLenum name) {
    int value[4];
    glGetIntegerv(name, value);
    return value[0];
}

TEST(glut_takes_its_own_arguments) {
    char *words[] = {"test", "-geometry", "64x48+10+20", "mine", "-gldebug", "-direct", "-other", NULL};
    int count = 7;
    CHECK(!glutGet(GLUT_INIT_STATE));
    glutInit(&count, words);
    CHECK(glutGet(GLUT_INIT_STATE) && count == 3 && !strcmp(words[1], "mine") && !strcmp(words[2], "-other"));
    CHECK(glutGet(GLUT_INIT_WINDOW_WIDTH) == 64 && glutGet(GLUT_INIT_WINDOW_Y) == 20);
}

TEST(a_window_has_the_buffers_of_its_mode) {
    start();
    window(glutGet(GLUT_INIT_DISPLAY_MODE));
    CHECK(glutGet(GLUT_WINDOW_WIDTH) == 300 && glutGet(GLUT_WINDOW_DEPTH_SIZE) >= 24 && !glutGet(GLUT_WINDOW_DOUBLEBUFFER));
    CHECK_EQUAL(gl_integer(GL_DRAW_BUFFER), GL_FRONT);
    window(GLUT_DOUBLE | GLUT_ALPHA | GLUT_STENCIL | GLUT_ACCUM);
    CHECK(glutGet(GLUT_WINDOW_ALPHA_SIZE) == 8 && gl_integer(GL_ALPHA_BITS) == 8 && gl_integer(GL_STENCIL_BITS) == 8);
    CHECK(glutGet(GLUT_WINDOW_ACCUM_RED_SIZE) == 16 && gl_integer(GL_DRAW_BUFFER) == GL_BACK);
    CHECK_EQUAL(window(GLUT_MULTISAMPLE | GLUT_LUMINANCE), 3);
    glutInitDisplayMode(GLUT_STEREO);
    CHECK(!glutGet(GLUT_DISPLAY_MODE_POSSIBLE));
    glutInitDisplayString("rgb double depth>=16 stencil~2");
    CHECK_EQUAL(glutGet(GLUT_INIT_DISPLAY_MODE), GLUT_DOUBLE | GLUT_DEPTH | GLUT_STENCIL);
}

TEST(each_window_has_its_own_context_unless_told_otherwise) {
    start();
    int first = window(GLUT_DOUBLE);
    glEnable(GL_FOG);
    glutSetWindowData(&first);
    int child = glutCreateSubWindow(first, 1, 2, 30, 40);
    CHECK(!glIsEnabled(GL_FOG) && !glutGetWindowData() && glutGetWindow() == child);
    CHECK(glutGet(GLUT_WINDOW_PARENT) == first && glutGet(GLUT_WINDOW_Y) == 2 && glutGet(GLUT_WINDOW_HEIGHT) == 40);
    glutSetWindow(first);
    CHECK(glIsEnabled(GL_FOG) && glutGetWindowData() == &first && glutGet(GLUT_WINDOW_NUM_CHILDREN) == 1);
    glutSetOption(GLUT_RENDERING_CONTEXT, GLUT_USE_CURRENT_CONTEXT);
    window(GLUT_DOUBLE);
    CHECK(glIsEnabled(GL_FOG));
}

static void count(void *counter) { ++*(int *)counter; }

TEST(menus_are_built_changed_and_destroyed) {
    int destroyed = 0;
    start();
    window(GLUT_DOUBLE);
    int first = glutCreateMenu(NULL), second = glutCreateMenu(NULL);
    glutAddMenuEntry("a", 1);
    glutAddSubMenu("b", first);
    glutAddMenuEntry("c", 3);
    glutChangeToMenuEntry(2, "d", 4);
    glutRemoveMenuItem(1);
    glutRemoveMenuItem(9);
    glutSetMenuData(&second);
    glutMenuDestroyFuncUcall(count, &destroyed);
    CHECK(glutGetMenu() == second && glutGet(GLUT_MENU_NUM_ITEMS) == 2 && glutGetMenuData() == &second);
    glutDestroyMenu(second);
    CHECK(destroyed == 1 && glutGetMenu() == 0);
    glutSetMenu(first);
    CHECK(glutGetMenu() == first && glutGet(GLUT_MENU_NUM_ITEMS) == 0);
}

TEST(absent_things_say_so) {
    start();
    window(GLUT_SINGLE);
    CHECK(glutDeviceGet(GLUT_HAS_KEYBOARD) && !glutDeviceGet(GLUT_HAS_JOYSTICK) && !glutDeviceGet(GLUT_HAS_TABLET));
    CHECK(!glutLayerGet(GLUT_OVERLAY_POSSIBLE) && !glutVideoResizeGet(GLUT_VIDEO_RESIZE_POSSIBLE));
    CHECK(glutExtensionSupported("GL_ARB_multitexture") && !glutExtensionSupported("GL_ARB_multi"));
    CHECK(glutGetProcAddress("glBlendColor") && glutGetProcAddress("glutSolidCube"));
}

#ifndef FOR_PEER /* freeglut finds no screen mode on Xvfb. */
TEST(game_mode_has_a_window_of_its_own) {
    start();
    CHECK(!glutGameModeGet(GLUT_GAME_MODE_ACTIVE));
    glutGameModeString("640x480:24@60");
    int id = glutEnterGameMode();
    CHECK(id == glutGetWindow() && glutGameModeGet(GLUT_GAME_MODE_ACTIVE) && glutGet(GLUT_WINDOW_WIDTH) == 640);
    glutLeaveGameMode();
    CHECK(!glutGameModeGet(GLUT_GAME_MODE_ACTIVE));
}
#endif

static char message[256];
static jmp_buf after_error;

static void keep(const char *format, va_list arguments) { vsnprintf(message, sizeof message, format, arguments); }

static void keep_and_leave(const char *format, va_list arguments) {
    keep(format, arguments);
    longjmp(after_error, 1);
}

TEST(errors_and_warnings_go_to_the_programs_handlers) {
    glutInitErrorFunc(keep_and_leave);
    glutInitWarningFunc(keep);
    if (!setjmp(after_error)) glutCreateWindow("too early");
    CHECK(strstr(message, "glutCreateWindow") && strstr(message, "glutInit"));
    start();
    glutInitDisplayString("100%s");
    CHECK(strstr(message, "100%s"));
}

static void leave(int unused) { (void)unused, glutLeaveMainLoop(); }

TEST(glut_can_start_again_after_its_loop) {
    int closed = 0;
    for (int round = 1; round <= 2; round++) {
        start();
        glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, GLUT_ACTION_GLUTMAINLOOP_RETURNS);
        CHECK_EQUAL(window(GLUT_DOUBLE), 1);
        glutCloseFuncUcall(count, &closed);
        glutTimerFunc(1, leave, 0);
        glutMainLoop();
        CHECK(closed == round && !glutGet(GLUT_INIT_STATE));
    }
}
