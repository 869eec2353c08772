/* Matrices, the viewport and clipping, against values worked out from the specification. */
#include "canvas.h"

static void check_matrix(GLenum name, const GLfloat expected[16]) {
    for (int i = 0; i < 16; i++) CHECK_NEAR(get_float(name, i), expected[i], 1e-5);
}

TEST(matrices_are_column_major_and_multiply_on_the_right) {
    glTranslatef(1, 2, 3);
    glRotated(90, 0, 0, 7);
    glScalef(2, 3, 4);
    check_matrix(GL_MODELVIEW_MATRIX, (GLfloat[]){0, 2, 0, 0, -3, 0, 0, 0, 0, 0, 4, 0, 1, 2, 3, 1});
    check_matrix(GL_TRANSPOSE_MODELVIEW_MATRIX, (GLfloat[]){0, -3, 0, 1, 2, 0, 0, 2, 0, 0, 4, 3, 0, 0, 0, 1});
}

TEST(an_asymmetric_frustum_has_the_specified_elements) {
    glFrustum(-1, 3, -2, 6, 2, 10);
    check_matrix(GL_MODELVIEW_MATRIX, (GLfloat[]){1, 0, 0, 0, 0, 0.5f, 0, 0, 0.5f, 0.5f, -1.5f, -1, 0, 0, -5, 0});
}

TEST(a_wrong_volume_is_refused_and_changes_nothing) {
    CHECK_ERROR(glFrustum(-1, 1, -1, 1, 0, 5), GL_INVALID_VALUE);
    CHECK_ERROR(glOrtho(1, 1, -1, 1, 1, 5), GL_INVALID_VALUE);
    check_matrix(GL_MODELVIEW_MATRIX, (GLfloat[]){1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1});
}

TEST(a_stack_overflows_and_underflows_and_keeps_its_matrix) {
    int depth = (int)get_float(GL_MAX_MODELVIEW_STACK_DEPTH, 0);
    CHECK(depth >= 32);
    for (int i = 1; i < depth; i++) glPushMatrix(), glTranslatef(1, 0, 0);
    CHECK_ERROR(glPushMatrix(), GL_STACK_OVERFLOW);
    CHECK_EQUAL(get_float(GL_MODELVIEW_MATRIX, 12), depth - 1);
    for (int i = 1; i < depth; i++) glPopMatrix();
    CHECK_ERROR(glPopMatrix(), GL_STACK_UNDERFLOW);
    CHECK_EQUAL(get_float(GL_MODELVIEW_MATRIX, 0), 1);
}

TEST(a_vertex_goes_through_the_viewport_and_the_depth_range) {
    glViewport(10, 20, 48, 24);
    glDepthRange(0.2, 0.6);
    glRasterPos3f(SIDE / 4, SIDE / 2, -0.5f);
    CHECK_NEAR(get_float(GL_CURRENT_RASTER_POSITION, 0), 22, 1e-4);
    CHECK_NEAR(get_float(GL_CURRENT_RASTER_POSITION, 1), 32, 1e-4);
    CHECK_NEAR(get_float(GL_CURRENT_RASTER_POSITION, 2), 0.5, 1e-6);
}

TEST(normals_go_by_the_inverse_transpose) {
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0), glEnable(GL_NORMALIZE);
    glScalef(1, 1, 2);
    glNormal3f(0.6f, 0, 0.8f);
    cover_canvas();
    /* (0.6, 0, 0.4) has a z of 0.5547 at unit length, and 0.04 + 0.8 * 0.5547 is 0.4838. */
    CHECK_PIXEL(5, 5, 123, 123, 123);
}

TEST(a_clip_plane_stays_where_the_matrix_put_it) {
    glTranslatef(40, 0, 0);
    glClipPlane(GL_CLIP_PLANE3, (GLdouble[]){1, 0, 0, 0});
    glEnable(GL_CLIP_PLANE3);
    glLoadIdentity();
    cover_canvas();
    CHECK_EQUAL(count_red(255, 255), (SIDE - 40) * SIDE);
}

TEST(a_triangle_that_reaches_to_infinity_is_clipped) {
    glBegin(GL_TRIANGLES);
    glVertex4f(0, 0, 0, 1), glVertex4f(1, 0, 0, 0), glVertex4f(0, 1, 0, 0);
    glEnd();
    CHECK_EQUAL(count_red(255, 255), SIDE * SIDE);
}

/* With so large a w, the limits of the view overflow too. */
TEST(a_triangle_with_a_coordinate_that_overflows_is_dropped) {
    glMatrixMode(GL_PROJECTION), glLoadIdentity(), glScalef(4, 4, 1);
    for (int way = 0; way < 4; way++) {
        GLfloat corner[] = {0, 0, 0, 1e38f};
        corner[way % 2] = way < 2 ? 1e38f : -1e38f;
        glBegin(GL_TRIANGLES), glVertex2f(-0.2f, -0.1f), glVertex2f(0.1f, 0.2f), glVertex4fv(corner), glEnd();
        CHECK_EQUAL(count_red(1, 255), 0);
    }
}

TEST(feedback_and_selection_report_what_survives_clipping) {
    GLfloat values[16];
    GLuint hits[8];
    glFeedbackBuffer(16, GL_2D, values);
    glRenderMode(GL_FEEDBACK);
    glBegin(GL_LINES);
    glVertex2i(-SIDE, 8), glVertex2i(16, 8), glVertex2i(-5, 0), glVertex2i(-5, 9);
    glEnd();
    CHECK_EQUAL(glRenderMode(GL_RENDER), 5);
    for (int i = 0; i < 4; i++) CHECK_NEAR(values[1 + i], ((GLfloat[]){0, 8, 16, 8})[i], 1e-3);
    glSelectBuffer(8, hits);
    glRenderMode(GL_SELECT);
    glPushName(3), glRecti(-9, 0, -1, 9);
    glLoadName(7), glRecti(-9, 0, 1, 9);
    CHECK_EQUAL(glRenderMode(GL_RENDER), 1);
    CHECK_EQUAL(hits[3], 7);
    CHECK_EQUAL(count_red(1, 255), 0);
}
