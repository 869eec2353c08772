/* A small OSMesa window whose coordinates count pixels, for tests of drawing. */
#ifndef CANVAS_H
#define CANVAS_H

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

enum { SIDE = 96 };

static inline void open_canvas(void) {
    static GLubyte pixels[SIDE][SIDE][4];
    OSMesaMakeCurrent(OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 16, 0), pixels, GL_UNSIGNED_BYTE, SIDE, SIDE);
    glMatrixMode(GL_PROJECTION);
    glOrtho(0, SIDE, 0, SIDE, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

#define BEFORE_EACH open_canvas()
#include "check.h"

/* Each channel may be one off. */
#define CHECK_PIXEL(x, y, red, green, blue)                                                        \
    do {                                                                                           \
        GLubyte rgba_[4] = {0};                                                                    \
        glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, rgba_);                                \
        if (abs(rgba_[0] - (red)) > 1 || abs(rgba_[1] - (green)) > 1 || abs(rgba_[2] - (blue)) > 1) \
            FAIL("pixel %d, %d is %d %d %d, not %d %d %d", x, y, rgba_[0], rgba_[1], rgba_[2], red, green, blue); \
    } while (0)

#define CHECK_ERROR(call, error) do { call; CHECK_EQUAL(glGetError(), error); } while (0)

static inline int count_red(int least, int most) {
    static GLubyte reds[SIDE * SIDE];
    int count = 0;
    glReadPixels(0, 0, SIDE, SIDE, GL_RED, GL_UNSIGNED_BYTE, reds);
    for (int i = 0; i < SIDE * SIDE; i++) count += reds[i] >= least && reds[i] <= most;
    return count;
}

static inline GLfloat get_float(GLenum name, int index) {
    GLfloat values[16] = {0};
    glGetFloatv(name, values);
    return values[index];
}

static inline void cover_canvas(void) {
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        int s = corner == 1 || corner == 2, t = corner >= 2;
        glTexCoord2i(s, t);
        glVertex2i(s * SIDE, t * SIDE);
    }
    glEnd();
}

#endif
