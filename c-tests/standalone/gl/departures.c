/* Where Mesa 22.3 departs from the specification, ferrogl follows the specification. docs/conformance.md lists these. */
#include "canvas.h"

TEST(the_back_material_may_change_at_every_vertex) {
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0), glFrontFace(GL_CW), glNormal3f(0, 0, -1);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1), glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (GLfloat[]){0, 0, 0, 1});
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++) {
        glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, (GLfloat[]){(float)i / 4, 1, 1, 1});
        glMaterialfv(GL_BACK, GL_AMBIENT_AND_DIFFUSE, (GLfloat[]){0.4f + (float)i / 1e4f, 0.2f, 0, 1});
        glVertex2i(i % 2 * SIDE, i / 2 * SIDE);
    }
    glEnd();
    CHECK_PIXEL(9, 9, 102, 51, 0);
}

TEST(the_fog_group_holds_the_colour_sum_and_the_source) {
    glPushAttrib(GL_FOG_BIT);
    glEnable(GL_COLOR_SUM), glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glPopAttrib();
    CHECK(!glIsEnabled(GL_COLOR_SUM));
    CHECK_EQUAL(get_float(GL_FOG_COORD_SRC, 0), GL_FRAGMENT_DEPTH);
}

TEST(a_texture_border_is_sampled) {
    static const GLubyte texels[] = {255, 0, 0, 255, 0, 0, 255, 255, 255, 0, 0, 255};
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB, 3, 1, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    glEnable(GL_TEXTURE_1D);
    glRecti(0, 0, 4, 4);
    CHECK_PIXEL(1, 1, 128, 0, 128);
}

TEST(the_inside_of_a_smooth_point_keeps_its_alpha) {
    glEnable(GL_POINT_SMOOTH), glPointSize(10), glEnable(GL_BLEND), glBlendFunc(GL_SRC_ALPHA, GL_ZERO);
    glColor4f(1, 1, 1, 0.2f);
    glBegin(GL_POINTS), glVertex2i(20, 20), glEnd();
    CHECK_PIXEL(20, 20, 51, 51, 51);
}

TEST(a_smooth_polygon_covers_part_of_a_pixel) {
    glEnable(GL_POLYGON_SMOOTH), glEnable(GL_BLEND), glBlendFunc(GL_SRC_ALPHA, GL_ONE);
    glRectf(10.75f, 10, 30, 30);
    CHECK_PIXEL(10, 20, 64, 64, 64);
    CHECK_EQUAL(count_red(254, 255), 19 * 20);
}

TEST(a_long_loop_or_outline_has_no_seams_and_is_closed) {
    glPolygonMode(GL_FRONT, GL_LINE);
    for (GLenum mode = GL_LINE_LOOP; mode <= GL_POLYGON; mode += GL_POLYGON - GL_LINE_LOOP) {
        glClear(GL_COLOR_BUFFER_BIT);
        glBegin(mode);
        for (int i = 0; i < 7000; i++) glVertex2f(10.5f + (float)i / 100, 10.5f);
        glVertex2f(80.5f, 80.5f), glVertex2f(10.5f, 80.5f);
        glEnd();
        CHECK_PIXEL(10, 40, 255, 255, 255);
        CHECK_NEAR(count_red(255, 255), 4 * 70, 4);
    }
}

TEST(the_colour_sum_is_clamped_before_fog) {
    glEnable(GL_COLOR_SUM), glSecondaryColor3f(1, 1, 1);
    glEnable(GL_FOG), glFogi(GL_FOG_MODE, GL_LINEAR), glTranslatef(0, 0, -0.6f);
    cover_canvas();
    CHECK_PIXEL(9, 9, 102, 102, 102);
}
