/* A C++ exception passes through the callbacks of GL and GLU, which may also call GL themselves. */
#include "canvas.h"
#include <GL/glu.h>

#define CHECK_THROWS(call) do { try { call; } catch (int) { break; } FAIL("%s threw nothing", #call); } while (0)

static void throw_up() { throw 1; }

static void check_still_draws() {
    glGetError();
    cover_canvas();
    CHECK_PIXEL(5, 5, 255, 255, 255);
}

TEST(the_debug_callback_may_call_gl_and_throw) {
    static GLenum seen;
    glEnable(GL_DEBUG_OUTPUT);
    glDebugMessageCallback([](GLenum, GLenum, GLuint, GLenum, GLsizei, const GLchar *, const void *) { seen = glGetError(), throw_up(); }, 0);
    CHECK_THROWS(glLineWidth(-1));
    CHECK_EQUAL(seen, GL_INVALID_VALUE);
    CHECK_THROWS(glEnd());
    GLubyte texel[4] = {0};
    CHECK_THROWS(gluBuild2DMipmaps(GL_FOG, GL_RGBA, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, texel));
    glNewList(1, GL_COMPILE), glPointSize(-1), glEndList();
    CHECK_THROWS(glCallList(1));
    check_still_draws();
}

TEST(a_quadric_s_callback_may_throw) {
    GLUquadric *quadric = gluNewQuadric();
    gluQuadricCallback(quadric, GLU_ERROR, throw_up);
    CHECK_THROWS(gluSphere(quadric, -1, 8, 8));
    check_still_draws();
}

TEST(each_of_the_tessellator_s_callbacks_may_throw) {
    GLdouble bow_tie[4][3] = {{0, 0, 0}, {4, 4, 0}, {4, 0, 0}, {0, 4, 0}};
    const GLenum callbacks[] = {GLU_TESS_BEGIN, GLU_TESS_VERTEX, GLU_TESS_END, GLU_TESS_EDGE_FLAG, GLU_TESS_COMBINE, GLU_TESS_ERROR};
    for (GLenum which : callbacks) {
        GLUtesselator *tess = gluNewTess();
        gluTessCallback(tess, which, throw_up);
        for (int again = 0; again < 2; again++) {
            gluBeginPolygon(tess);
            for (int i = 0; i < (which == GLU_TESS_COMBINE || which == GLU_TESS_ERROR ? 4 : 3); i++) gluTessVertex(tess, bow_tie[i], bow_tie[i]);
            CHECK_THROWS(gluEndPolygon(tess));
        }
        gluDeleteTess(tess);
    }
}

TEST(the_callbacks_of_nurbs_may_throw) {
    GLfloat knots[] = {0, 0, 1, 1}, points[] = {0, 0, 0, 9, 9, 0};
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(nurbs, GLU_NURBS_MODE, GLU_NURBS_TESSELLATOR);
    gluNurbsCallback(nurbs, GLU_NURBS_ERROR, throw_up), gluNurbsCallback(nurbs, GLU_NURBS_VERTEX, throw_up);
    CHECK_THROWS(gluNurbsCurve(nurbs, 4, knots, 3, points, 2, GL_MAP1_VERTEX_3));
    CHECK_THROWS(gluEndSurface(nurbs));
    check_still_draws();
}
