// An exception passes through each of GLUT's callbacks, and GLUT goes on afterwards. Needs FERROGL_INPUT from the test.
#include <GL/freeglut.h>
#include <cstdio>

template <class Call> static void attempt(Call call) {
    try {
        call();
    } catch (const char *name) {
        std::printf("%s ", name);
    }
}

#define THROW_FROM(name, ...) glut##name##FuncUcall([](__VA_ARGS__ __VA_OPT__(, ) void *) { throw #name; }, nullptr)

int main(int argc, char **argv) {
    THROW_FROM(InitError, const char *, va_list);
    THROW_FROM(InitWarning, const char *, va_list);
    attempt(glutPostRedisplay);
    glutInit(&argc, argv);
    attempt([] { glutGet(12345); });
    attempt([] { glutSetCursor(0); });
    glutCreateWindow("");
    THROW_FROM(Position, int, int);
    THROW_FROM(Reshape, int, int);
    THROW_FROM(WindowStatus, int);
    THROW_FROM(InitContext);
    THROW_FROM(Display);
    THROW_FROM(Keyboard, unsigned char, int, int);
    THROW_FROM(Mouse, int, int, int, int);
    THROW_FROM(Close);
    glutCreateMenu([](int) { throw "Menu"; });
    glutAddMenuEntry("entry", 1);
    glutAttachMenu(GLUT_RIGHT_BUTTON);
    THROW_FROM(MenuDestroy);
    for (int timer = 0; timer < 2; timer++) glutTimerFunc(0, [](int) { throw "Timer"; }, 0);
    for (int turn = 0; turn < 30; turn++) attempt(glutMainLoopEvent);
    glutReshapeWindow(20, 20);
    THROW_FROM(Idle);
    for (int turn = 0; turn < 3; turn++) attempt(glutMainLoop);
    for (int call = 0; call < 3; call++) attempt(glutExit);
    return glutGet(GLUT_INIT_STATE);
}
