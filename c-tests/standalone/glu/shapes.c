/* Feedback mode gives back each triangle, from which follow a shape's volume and the way that its faces turn. */
#include "check.h"
#include <GL/freeglut.h>

enum { REACH = 8, ROOM = 1 << 21 };
static float fed_back[ROOM];
static int error;

static void keep_error(GLenum code) { error = code; }

/* Window coordinates are then object coordinates plus REACH, with z scaled to [0, 1]. */
static void begin_feedback(void) {
    glViewport(0, 0, 2 * REACH, 2 * REACH);
    glLoadIdentity();
    glOrtho(-REACH, REACH, -REACH, REACH, REACH, -REACH);
    glFeedbackBuffer(ROOM, GL_3D, fed_back);
    glRenderMode(GL_FEEDBACK);
}

/* Negative if the faces turn inwards. With `is_flat`, the area that faces +z instead. */
static double end_feedback(int is_flat) {
    double sum = 0;
    for (float *at = fed_back, *end = at + glRenderMode(GL_RENDER); at < end; at += 2 + 3 * (int)at[1]) {
        CHECK_EQUAL(at[0], GL_POLYGON_TOKEN);
        for (float *a = at + 2, *b = a + 3, *c = b + 3; c < a + 3 * (int)at[1]; b = c, c += 3) {
            double area = ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
            sum += area * (is_flat ? 1 : 2 * REACH * ((a[2] + b[2] + c[2]) / 3 - 0.5));
        }
    }
    return sum;
}

#define VOLUME(draw) (begin_feedback(), draw, end_feedback(0))
#define AREA(draw) (begin_feedback(), draw, end_feedback(1))

TEST(solid_shapes_are_closed_face_outwards_and_have_their_volumes) {
    CHECK_NEAR(VOLUME(glutSolidCube(2)), 8, 0.02);
    CHECK_NEAR(VOLUME(glutSolidSphere(2, 99, 99)), 32 * M_PI / 3, 0.1);
    CHECK_NEAR(VOLUME(glutSolidCone(2, 3, 99, 4)), 4 * M_PI, 0.05);
    CHECK_NEAR(VOLUME(glutSolidCylinder(1, 3, 99, 4)), 3 * M_PI, 0.05);
    CHECK_NEAR(VOLUME(glutSolidTorus(1, 2, 99, 99)), 4 * M_PI * M_PI, 0.1);
    CHECK_NEAR(VOLUME(glutSolidTetrahedron()), 8 / (9 * sqrt(3)), 0.01);
    CHECK_NEAR(VOLUME(glutSolidOctahedron()), 4.0 / 3, 0.01);
    CHECK_NEAR(VOLUME(glutSolidDodecahedron()), 10 + 2 * sqrt(5), 0.03);
    CHECK_NEAR(VOLUME(glutSolidIcosahedron()), 2.5362, 0.01);
}

TEST(quadrics_have_their_sizes_and_turn_inside_out) {
    GLUquadric *quadric = gluNewQuadric();
    for (int side = 1; side >= -1; side -= 2) {
        gluQuadricOrientation(quadric, side > 0 ? GLU_OUTSIDE : GLU_INSIDE);
        CHECK_NEAR(VOLUME(gluSphere(quadric, 2, 99, 99)), side * 32 * M_PI / 3, 0.1);
        CHECK_NEAR(VOLUME(gluCylinder(quadric, 2, 0, 3, 99, 3)), side * 4 * M_PI, 0.05);
        CHECK_NEAR(AREA(gluDisk(quadric, 1, 2, 99, 2)), side * 3 * M_PI, 0.03);
        CHECK_NEAR(AREA(gluPartialDisk(quadric, 0, 2, 99, 2, 30, 90)), side * M_PI, 0.02);
    }
}

TEST(a_bad_quadric_is_reported_and_draws_nothing) {
    GLUquadric *quadric = gluNewQuadric();
    gluQuadricCallback(quadric, GLU_ERROR, (_GLUfuncptr)keep_error);
    CHECK_EQUAL(AREA(gluDisk(quadric, 2, 1, 8, 1)), 0);
    CHECK_EQUAL(error, GLU_INVALID_VALUE);
    gluQuadricDrawStyle(quadric, GL_FILL);
    CHECK_EQUAL(error, GLU_INVALID_ENUM);
}

TEST(text_moves_the_raster_position_or_the_matrix_by_its_length) {
    const unsigned char *text = (const unsigned char *)"Wide i";
    float position[4], matrix[16];
    glRasterPos2i(0, 0);
    glutBitmapString(GLUT_BITMAP_HELVETICA_18, text);
    glGetFloatv(GL_CURRENT_RASTER_POSITION, position);
    CHECK_EQUAL(position[0] - 320, glutBitmapLength(GLUT_BITMAP_HELVETICA_18, text));
    CHECK_EQUAL(glutBitmapLength(GLUT_BITMAP_9_BY_15, text), 6 * 9);
    glutStrokeString(GLUT_STROKE_MONO_ROMAN, text);
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
    CHECK_NEAR(matrix[12], 6 * 104.762, 0.01);
}
