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
