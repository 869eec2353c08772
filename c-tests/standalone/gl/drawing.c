/* Primitives, current values and fragment operations, with the cases that other software OpenGLs got wrong. */
#include "canvas.h"

static void add_quarters(void) {
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glColor3ub(64, 0, 0);
}

TEST(attributes_outside_begin_set_the_current_values) {
    glNormal3f(0, 1, 0), glColor3ub(0, 51, 0), glTexCoord2i(3, 4), glFogCoordf(5), glSecondaryColor3f(0, 0, 0.5f);
    CHECK_EQUAL(get_float(GL_CURRENT_NORMAL, 1), 1);
    CHECK_NEAR(get_float(GL_CURRENT_COLOR, 1), 0.2, 1e-6);
    CHECK_EQUAL(get_float(GL_CURRENT_TEXTURE_COORDS, 1), 4);
    CHECK_EQUAL(get_float(GL_CURRENT_FOG_COORD, 0), 5);
    CHECK_EQUAL(get_float(GL_CURRENT_SECONDARY_COLOR, 2), 0.5);
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0);
    cover_canvas();
    CHECK_PIXEL(5, 5, 10, 10, 10);
}

TEST(enabled_arrays_do_not_touch_immediate_mode) {
    static const GLfloat zeros[16];
    glColorPointer(4, GL_FLOAT, 0, zeros), glEnableClientState(GL_COLOR_ARRAY);
    glNormalPointer(GL_FLOAT, 0, zeros), glEnableClientState(GL_NORMAL_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, zeros), glEnableClientState(GL_VERTEX_ARRAY);
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0), glEnable(GL_COLOR_MATERIAL);
    glColor3f(0, 0.5f, 0);
    cover_canvas();
    CHECK_PIXEL(5, 5, 0, 153, 0);
}

/* Each of these covers the pixel 8, 8 with the current colour. */
static void draw_kind(int kind) {
    GLfloat color[4];
    glGetFloatv(GL_CURRENT_COLOR, color);
    glRasterPos2i(8, 8);
    glPolygonMode(GL_FRONT, kind == 3 ? GL_LINE : GL_FILL);
    if (kind == 0) glBegin(GL_POINTS), glVertex2f(8.5f, 8.5f), glEnd();
    if (kind == 1) glBegin(GL_LINES), glVertex2f(2, 8.5f), glVertex2f(20, 8.5f), glEnd();
    if (kind == 2 || kind == 3) glRectf(2.5f, 8.5f - (float)(3 - kind), 20.5f, 20.5f);
    if (kind == 4) glBitmap(1, 1, 0, 0, 0, 0, (GLubyte[4]){0x80});
    if (kind == 5) glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, color);
}

TEST(every_primitive_takes_every_fragment_operation) {
    static const struct { GLenum capability; int red; } operations[] = {
        {GL_BLEND, 128}, {GL_ALPHA_TEST, 0}, {GL_STENCIL_TEST, 0}, {GL_DEPTH_TEST, 0}, {GL_SCISSOR_TEST, 0}, {GL_COLOR_LOGIC_OP, 0}, {GL_DITHER, 255},
    };
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glAlphaFunc(GL_GREATER, 0.7f), glStencilFunc(GL_EQUAL, 1, 1), glDepthFunc(GL_GREATER), glScissor(9, 0, 9, 99), glLogicOp(GL_AND);
    glColor4f(1, 1, 1, 0.5f);
    for (int i = 0; i < 6 * 7; i++) {
        int red = operations[i / 6].red;
        glClear(GL_COLOR_BUFFER_BIT);
        glEnable(operations[i / 6].capability);
        draw_kind(i % 6);
        glDisable(operations[i / 6].capability);
        CHECK_PIXEL(8, 8, red, red, red);
        CHECK(red != 128 || count_red(128, 128) > 0);
    }
}

static void draw_circle(GLenum mode, int count) {
    glBegin(mode);
    for (int i = 0; i < count; i++) glVertex2d(48 + 40 * cos(2 * M_PI * i / count), 48 + 40 * sin(2 * M_PI * i / count));
    glEnd();
}

TEST(a_polygon_of_many_vertices_touches_each_pixel_once) {
    add_quarters();
    for (int count = 1000; count <= 4000; count += 3000)
        for (GLenum mode = GL_TRIANGLE_FAN; mode <= GL_POLYGON; mode += GL_POLYGON - GL_TRIANGLE_FAN) {
            glClear(GL_COLOR_BUFFER_BIT);
            draw_circle(mode, count);
            CHECK_NEAR(count_red(64, 64), M_PI * 40 * 40, 15);
            CHECK_EQUAL(count_red(65, 255), 0);
        }
}

TEST(a_jittered_mesh_that_overhangs_the_window_is_watertight) {
    add_quarters();
    for (int row = -1; row < 20; row++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int i = -2; i < 42; i++) {
            int x = i >> 1, y = row + (i & 1);
            glVertex2d(x < 0 ? -1e5 : x * 5.3 + sin(x * 7 + y * 3), y * 5.3 + cos(x * 5 + y));
        }
        glEnd();
    }
    CHECK_EQUAL(count_red(64, 64), SIDE * SIDE);
}

TEST(a_line_leaves_out_the_pixel_where_it_ends) {
    add_quarters();
    glBegin(GL_LINE_LOOP);
    glVertex2f(10.5f, 10.5f), glVertex2f(30.5f, 10.5f), glVertex2f(30.5f, 30.5f);
    glEnd();
    CHECK_EQUAL(count_red(64, 64), 60);
    CHECK_EQUAL(count_red(65, 255), 0);
}

TEST(a_material_may_change_at_every_vertex) {
    glEnable(GL_LIGHTING), glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (GLfloat[]){0, 0, 0, 1});
    glBegin(GL_POINTS);
    for (int i = 0; i < 40; i++) {
        if (i % 3 != 1) glMaterialfv(GL_FRONT, GL_EMISSION, (GLfloat[]){(float)i / 51, 0, 0, 1});
        glVertex2f((float)i + 0.5f, 0.5f);
    }
    glEnd();
    for (int i = 0; i < 40; i++) CHECK_PIXEL(i, 0, 5 * (i - (i % 3 == 1)), 0, 0);
}

TEST(a_query_counts_the_fragments_that_pass) {
    GLuint passed = 0;
    glEnable(GL_DEPTH_TEST);
    glRecti(0, 0, 10, 10);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glRecti(0, 0, 70, 10);
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &passed);
    CHECK_EQUAL(passed, 600);
}

TEST(the_accumulation_buffer_sums_frames) {
    glColor3f(1, 0, 0.5f), cover_canvas(), glAccum(GL_LOAD, 0.25f);
    glColor3f(0, 1, 0.5f), cover_canvas(), glAccum(GL_ACCUM, 0.75f);
    glAccum(GL_RETURN, 1);
    CHECK_PIXEL(95, 95, 64, 191, 128);
}

TEST(a_draw_sees_the_texture_as_it_was_when_it_was_made) {
    glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, (GLubyte[]){200, 0, 0, 0});
    glRecti(0, 0, 4, 4);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (GLubyte[]){0, 200, 0, 0});
    glRecti(4, 0, 8, 4);
    CHECK_PIXEL(1, 1, 200, 0, 0);
    CHECK_PIXEL(5, 1, 0, 200, 0);
}

TEST(thousands_of_states_that_draw_nothing_do_not_disturb_one_that_does) {
    glEnable(GL_SCISSOR_TEST);
    for (int i = 0; i < 5000; i++) glScissor(0, 0, i % 7, 1), glRasterPos2i(0, 0);
    glScissor(0, 0, 10, 10);
    cover_canvas();
    CHECK_EQUAL(count_red(255, 255), 100);
}
