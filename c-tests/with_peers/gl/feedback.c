/* Prints the feedback of seeded primitives, a line to each, for comparing two OpenGLs. It stays clear of what
 * docs/conformance.md lists as departures of Mesa's: flat shading, offsets, edge flags and stipple resets. */
#include <GL/osmesa.h>
#include <stdio.h>
#include <stdlib.h>

#include "random.h"

enum { SIDE = 200, FLOATS_FOR_A_VERTEX = 12 };

static void set_state(void) {
    glLoadIdentity();
    glTranslatef(0, 0, -3);
    glRotatef(between(-30, 30), 1, 1, 0);
    glPolygonMode(GL_FRONT_AND_BACK, ONE_OF(GL_FILL, GL_FILL, GL_LINE, GL_POINT));
    glLineWidth(ONE_OF(1, 3));
    glPointSize(ONE_OF(1, 4));
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, below(2));
    const GLenum switches[] = {GL_CULL_FACE, GL_LIGHTING, GL_CLIP_PLANE0, GL_LINE_STIPPLE, GL_LINE_SMOOTH};
    for (unsigned i = 0; i < sizeof switches / sizeof *switches; i++) below(4) ? glDisable(switches[i]) : glEnable(switches[i]);
}

/* A convex polygon's corners serve for every mode. Some reach out of the view. */
static void draw(void) {
    GLenum mode = below(10);
    float radius = ONE_OF(1, 1, 3) * between(0.5f, 0.8f), x = between(-0.5f, 0.5f), turn = below(4) ? 1 : -1;
    static const float corners[6][2] = {{1, 0}, {0.5f, 0.9f}, {-0.5f, 0.8f}, {-1, 0.1f}, {-0.4f, -0.9f}, {0.6f, -0.8f}};
    glBegin(mode);
    for (int i = 0; i < 6; i++) {
        glColor4fv(several(0, 1));
        glTexCoord2fv(several(0, 1));
        glVertex2f(x + radius * corners[i][0], turn * radius * corners[i][1]);
    }
    glEnd();
}

int main(int argc, char **argv) {
    static GLubyte pixels[SIDE][SIDE][4];
    static GLfloat values[4096];
    OSMesaMakeCurrent(OSMesaCreateContext(OSMESA_RGBA, 0), pixels, GL_UNSIGNED_BYTE, SIDE, SIDE);
    glMatrixMode(GL_PROJECTION);
    glFrustum(-1, 1, -1, 1, 2.4, 9);
    glMatrixMode(GL_MODELVIEW);
    glClipPlane(GL_CLIP_PLANE0, (GLdouble[]){1, 0.3, 0, 0.2});
    glEnable(GL_LIGHT0);
    glLineStipple(2, 0x0F0F);
    glFeedbackBuffer(4096, GL_4D_COLOR_TEXTURE, values);
    for (int seed = 0; seed < (argc > 1 ? atoi(argv[1]) : 1); seed++) {
        seed_random(seed);
        set_state();
        glRenderMode(GL_FEEDBACK);
        draw();
        for (GLfloat *next = values, *end = values + glRenderMode(GL_RENDER); next < end;) {
            int token = *next++, count = token == GL_POLYGON_TOKEN ? *next++ : token == GL_POINT_TOKEN ? 1 : 2;
            printf("%d %d", seed, token == GL_LINE_RESET_TOKEN ? GL_LINE_TOKEN : token);
            for (int i = 0; i < count * FLOATS_FOR_A_VERTEX; i++) printf(" %.9g", *next++);
            putchar('\n');
        }
    }
    return 0;
}
