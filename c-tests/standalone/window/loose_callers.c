/* What real programs and bindings do, beyond the letter of OpenGL 1.5. */
#include <GL/gl.h>
#include <dlfcn.h>

#include "check.h"

TEST(the_upper_bits_of_a_narrow_argument_mean_nothing) {
    void (*color)(int, int, int) = (void (*)(int, int, int))dlsym(RTLD_DEFAULT, "glColor3ub");
    float current[4];
    color(-1, 0x7fffff00, -205);
    glGetFloatv(GL_CURRENT_COLOR, current);
    CHECK(current[0] == 1 && current[1] == 0);
    CHECK_NEAR(current[2], 0.2, 1e-6);
}

enum { DEBUG_OUTPUT = 0x92E0, SEVERITY_HIGH = 0x9146, SEVERITY_NOTIFICATION = 0x826B };

static void hear(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length, const char *text, void *count) {
    CHECK(source == 0x8246 && type == 0x824C && id == GL_STACK_UNDERFLOW && severity == SEVERITY_HIGH);
    CHECK(strstr(text, "glPopMatrix") && length == (GLsizei)strlen(text));
    ++*(int *)count;
}

TEST(errors_reach_a_debug_callback_while_it_is_on) {
    void (*listen)(__typeof__(&hear), void *) = dlsym(RTLD_DEFAULT, "glDebugMessageCallback");
    void (*control)(GLenum, GLenum, GLenum, GLsizei, GLuint *, GLboolean) = dlsym(RTLD_DEFAULT, "glDebugMessageControl");
    int count = 0;
    listen(hear, &count);
    glPopMatrix();
    glEnable(DEBUG_OUTPUT);
    control(GL_DONT_CARE, GL_DONT_CARE, SEVERITY_NOTIFICATION, 0, NULL, GL_FALSE);
    glPopMatrix();
    control(GL_DONT_CARE, GL_DONT_CARE, SEVERITY_HIGH, 0, NULL, GL_FALSE);
    glPopMatrix();
    CHECK(count == 1 && glGetError() == GL_STACK_UNDERFLOW);
}
