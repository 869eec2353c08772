/* Display lists: what they keep, and what they take from the state in which they are called. */
#include "canvas.h"

TEST(a_list_keeps_the_data_that_the_arrays_had) {
    GLshort corners[] = {0, 0, 8, 0, 8, 8, 0, 8};
    GLubyte indices[] = {0, 1, 2, 3}, colors[16];
    memset(colors, 200, sizeof colors);
    glVertexPointer(2, GL_SHORT, 0, corners), glEnableClientState(GL_VERTEX_ARRAY);
    glColorPointer(4, GL_UNSIGNED_BYTE, 0, colors), glEnableClientState(GL_COLOR_ARRAY);
    glNewList(1, GL_COMPILE);
    glDrawElements(GL_QUADS, 4, GL_UNSIGNED_BYTE, indices);
    glTranslatef(10, 0, 0), glDrawArrays(GL_QUADS, 0, 4);
    glTranslatef(10, 0, 0), glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) glArrayElement(i);
    glEnd();
    glEndList();
    CHECK_EQUAL(count_red(1, 255), 0);
    memset(corners, 0, sizeof corners), memset(indices, 0, sizeof indices), memset(colors, 0, sizeof colors);
    glCallList(1);
    CHECK_EQUAL(count_red(200, 200), 3 * 64);
}

TEST(a_list_keeps_images_as_they_were_unpacked) {
    GLubyte image[] = {0, 0, 0, 0, 90, 0, 0, 0};
    GLfloat fog_color[] = {0.25f, 0, 0, 0};
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glNewList(1, GL_COMPILE);
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, image);
    glFogfv(GL_FOG_COLOR, fog_color);
    glEndList();
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 0);
    image[4] = 0, fog_color[0] = 0;
    glCallList(1);
    CHECK_PIXEL(0, 0, 90, 0, 0);
    CHECK_EQUAL(get_float(GL_FOG_COLOR, 0), 0.25);
}

TEST(a_list_takes_the_values_that_it_does_not_set_and_leaves_those_that_it_does) {
    glNewList(1, GL_COMPILE);
    glRecti(0, 0, 4, 4);
    glColor3f(0, 1, 0);
    glRecti(4, 0, 8, 4);
    glEndList();
    CHECK_EQUAL(get_float(GL_CURRENT_COLOR, 0), 1);
    glColor3f(0, 0, 1);
    glCallList(1);
    glRecti(8, 0, 12, 4);
    CHECK_PIXEL(1, 1, 0, 0, 255);
    CHECK_PIXEL(5, 1, 0, 255, 0);
    CHECK_PIXEL(9, 1, 0, 255, 0);
}

TEST(a_primitive_may_be_spread_over_lists) {
    glNewList(1, GL_COMPILE), glVertex2i(0, 0), glVertex2i(8, 0), glEndList();
    glNewList(2, GL_COMPILE), glVertex2i(8, 8), glVertex2i(0, 8), glEnd(), glEndList();
    glBegin(GL_QUADS);
    glCallLists(2, GL_2_BYTES, (GLubyte[]){0, 1, 0, 2});
    CHECK_EQUAL(count_red(255, 255), 64);
}

TEST(a_list_that_calls_itself_stops_at_the_nesting_limit) {
    glNewList(1, GL_COMPILE), glTranslatef(1, 0, 0), glCallList(1), glEndList();
    glCallList(1);
    CHECK_EQUAL(get_float(GL_MODELVIEW_MATRIX, 12), get_float(GL_MAX_LIST_NESTING, 0));
}

TEST(an_error_in_a_list_comes_when_it_is_called) {
    CHECK_ERROR((glNewList(1, GL_COMPILE), glLineWidth(-1), glEndList()), GL_NO_ERROR);
    CHECK_ERROR(glCallList(1), GL_INVALID_VALUE);
    CHECK_EQUAL(get_float(GL_LINE_WIDTH, 0), 1);
}

TEST(a_large_list_that_is_partly_in_view_is_drawn) {
    glNewList(1, GL_COMPILE);
    glBegin(GL_QUAD_STRIP);
    for (int i = 0; i < 20000; i++) glVertex2i(i / 2, i % 2 * 4);
    glEnd();
    glEndList();
    glTranslatef(-5000, 0, 0);
    glCallList(1);
    CHECK_EQUAL(count_red(255, 255), 4 * SIDE);
}
