/* Appendix A of the specification, on seeded scenes: what a change of state must leave exactly as it was. */
#include "canvas.h"
#include "random.h"

enum { SEEDS = 150, PIXELS = SIDE * SIDE };

typedef struct { GLubyte colors[PIXELS][4]; GLuint depths[PIXELS]; } Frame;

static void maybe(GLenum capability, unsigned one_in) { below(one_in) ? glDisable(capability) : glEnable(capability); }

static GLenum any_factor(void) {
    return ONE_OF(GL_ONE, GL_ZERO, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_DST_COLOR, GL_ONE_MINUS_SRC_COLOR);
}

static void choose_state(void) {
    GLubyte texels[8 * 8 * 4];
    for (size_t i = 0; i < sizeof texels; i++) texels[i] = below(256);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, ONE_OF(GL_NEAREST, GL_LINEAR));
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    below(3) ? glFrustum(-0.5, 0.5, -0.5, 0.5, 1, 9) : glOrtho(-1.5, 1.5, -1.5, 1.5, 1, 9);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(0, 0, -3);
    glEnable(GL_DEPTH_TEST), glEnable(GL_LIGHT0), glEnable(GL_COLOR_MATERIAL);
    maybe(GL_TEXTURE_2D, 2), maybe(GL_LIGHTING, 3), maybe(GL_FOG, 4), maybe(GL_BLEND, 2), maybe(GL_CULL_FACE, 5);
    glFogf(GL_FOG_DENSITY, 0.2f);
    GLenum source = any_factor(), stored = any_factor();
    below(2) ? glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA) : glBlendFunc(source, stored);
    glShadeModel(ONE_OF(GL_SMOOTH, GL_SMOOTH, GL_FLAT));
    glPolygonMode(GL_FRONT_AND_BACK, ONE_OF(GL_FILL, GL_FILL, GL_FILL, GL_LINE));
    glLineWidth(ONE_OF(1, 3)), glPointSize(ONE_OF(1, 5));
}

/* The seed's scene, with one more change of state. */
static void draw(Frame *frame, int seed, void (*change)(void)) {
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    seed_random(seed);
    choose_state();
    glClearColor(0.3f, 0.5f, 0.7f, 0.6f);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    if (change) change();
    for (int shape = 0; shape < 6; shape++) {
        float reach = ONE_OF(1, 1, 2);
        glBegin(ONE_OF(GL_QUADS, GL_QUADS, GL_TRIANGLES, GL_QUAD_STRIP, GL_POLYGON, GL_LINE_STRIP, GL_POINTS));
        for (int i = 0; i < 8; i++) {
            glColor4fv(several(0, 1)), glNormal3fv(several(-1, 1)), glTexCoord2fv(several(0, 2));
            glVertex3fv(several(-reach, reach));
        }
        glEnd();
    }
    glPopAttrib();
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, frame->colors);
    glReadPixels(0, 0, SIDE, SIDE, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, frame->depths);
    CHECK_EQUAL(glGetError(), GL_NO_ERROR);
}

enum { DEPTHS = 0, RGB = 3, RGBA = 4 };

/* The depths and the first `channels` of the colours stay, within `margin` of the sides too. */
static void check_within(int margin, int channels, void (*change)(void)) {
    static Frame plain, changed;
    int drawn = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
        draw(&plain, seed, NULL), draw(&changed, seed, change);
        for (int y = margin; y < SIDE - margin; y++)
            for (int x = margin, i = y * SIDE + x; x < SIDE - margin; x++, i++) {
                drawn += plain.depths[i] < 0xFFFFFF00;
                if (plain.depths[i] != changed.depths[i]) FAIL("seed %d: the depth at %d, %d has moved", seed, x, y);
                if (memcmp(plain.colors[i], changed.colors[i], channels)) FAIL("seed %d: pixel %d, %d has changed", seed, x, y);
            }
    }
    CHECK(drawn > SEEDS * 1000);
}

#define KEEPS(channels, name, ...)                                                                 \
    static void change_for_##name(void) { __VA_ARGS__; }                                           \
    TEST(name) { check_within(0, channels, change_for_##name); }

static GLint integer(GLenum name) { return get_float(name, 0); }
static void toggle(GLenum capability) { glIsEnabled(capability) ? glDisable(capability) : glEnable(capability); }

KEEPS(RGBA, the_same_calls_give_the_same_pixels, glFinish())
KEEPS(RGB, masking_alpha_keeps_the_colours, glColorMask(1, 1, 1, 0))
KEEPS(1, masking_green_keeps_red, glColorMask(1, 0, 1, 1))
KEEPS(DEPTHS, masking_all_colours_keeps_the_depths, glColorMask(0, 0, 0, 0))
KEEPS(DEPTHS, drawing_to_no_buffer_keeps_the_depths, glDrawBuffer(GL_NONE))
KEEPS(RGB, another_blend_for_alpha_keeps_the_colours,
      glBlendFuncSeparate(integer(GL_BLEND_SRC), integer(GL_BLEND_DST), GL_ZERO, GL_DST_ALPHA))
KEEPS(RGBA, an_alpha_test_that_passes_changes_nothing, glEnable(GL_ALPHA_TEST), glAlphaFunc(GL_GEQUAL, 0))
KEEPS(RGBA, a_stencil_test_that_passes_changes_nothing, glEnable(GL_STENCIL_TEST), glStencilFunc(GL_LEQUAL, 0, 255),
      glStencilOp(GL_KEEP, GL_INVERT, GL_INCR))
KEEPS(RGBA, a_copy_or_a_blend_that_copies_changes_nothing,
      if (!glIsEnabled(GL_BLEND)) glEnable(GL_COLOR_LOGIC_OP), glEnable(GL_BLEND), glBlendFunc(GL_ONE, GL_ZERO))
KEEPS(RGBA, an_offset_of_zero_changes_nothing, glEnable(GL_POLYGON_OFFSET_FILL), glEnable(GL_POLYGON_OFFSET_LINE))
KEEPS(RGBA, a_clip_plane_that_cuts_nothing_changes_nothing, glClipPlane(GL_CLIP_PLANE0, (GLdouble[]){1, 0, 0, 99}),
      glEnable(GL_CLIP_PLANE0))
KEEPS(RGBA, state_that_is_not_in_use_changes_nothing, glMatrixMode(GL_TEXTURE), glClearDepth(0.5), glSecondaryColor3f(1, 1, 0),
      glRasterPos2f(0, 0), glIndexf(3), glStencilMask(5), glPixelZoom(2, 3), glMapGrid1f(7, 0, 1))
KEEPS(DEPTHS, the_shade_model_keeps_the_depths, glShadeModel(GL_FLAT + GL_SMOOTH - integer(GL_SHADE_MODEL)))
KEEPS(DEPTHS, lighting_keeps_the_depths, toggle(GL_LIGHTING), glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1))
KEEPS(DEPTHS, texturing_fog_and_blending_keep_the_depths, toggle(GL_TEXTURE_2D), toggle(GL_FOG), toggle(GL_BLEND))

static void cut_margin(void) { glEnable(GL_SCISSOR_TEST), glScissor(13, 13, SIDE - 26, SIDE - 26); }
TEST(the_scissor_box_keeps_what_is_inside) { check_within(13, RGBA, cut_margin); }

TEST(a_flat_quad_has_its_last_colour_all_over) {
    glShadeModel(GL_FLAT);
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) glColor3ub(50 * (i + 1), 0, 0), glVertex2i(i == 1 || i == 2 ? 30 : 10, i >= 2 ? 30 : 10);
    glEnd();
    CHECK_EQUAL(count_red(200, 200), 400);
}

TEST(a_wide_line_has_one_depth_across_its_width) {
    GLfloat column[3];
    glEnable(GL_DEPTH_TEST), glLineWidth(3);
    glBegin(GL_LINES), glVertex3f(10.5f, 10.5f, 0.6f), glVertex3f(50.5f, 30.5f, -0.2f), glEnd();
    glReadPixels(30, 19, 1, 3, GL_DEPTH_COMPONENT, GL_FLOAT, column);
    for (int i = 0; i < 3; i++) CHECK_NEAR(column[i], 0.4, 1e-6);
}

static void check_lit(double scale, float normal_length, GLenum rescaling, float distance) {
    glPushAttrib(GL_ALL_ATTRIB_BITS), glPushMatrix();
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0), glEnable(rescaling);
    /* 60 degrees from the normal: half of the diffuse 0.8, and the ambient 0.04. */
    glLightfv(GL_LIGHT0, GL_POSITION, (GLfloat[]){0.866025f * fabsf(distance), 0, 0.5f * fabsf(distance), distance > 0});
    glScaled(scale, scale, scale);
    glClear(GL_COLOR_BUFFER_BIT);
    glNormal3f(0, 0, normal_length);
    glRectd(0, 0, 4 / scale, 4 / scale);
    glPopMatrix(), glPopAttrib();
    CHECK_PIXEL(1, 1, 112, 112, 112);
}

TEST(light_is_the_same_at_every_scale) {
    for (int power = -36; power <= 36; power += 3) {
        double size = pow(10, power);
        check_lit(size, 1, GL_NORMALIZE, -1), check_lit(size, 1, GL_RESCALE_NORMAL, -1);
        check_lit(size, size, GL_DITHER, -1), check_lit(1, size, GL_NORMALIZE, -1), check_lit(1 / size, size, GL_NORMALIZE, -1);
        check_lit(1, 1, GL_DITHER, -size);
        if (power > 3) check_lit(1, 1, GL_DITHER, size);
    }
}

TEST(feedback_reports_depths_without_the_offset) {
    GLfloat values[64];
    glFeedbackBuffer(64, GL_3D, values);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE), glEnable(GL_POLYGON_OFFSET_LINE), glPolygonOffset(1, 1e5f);
    glRenderMode(GL_FEEDBACK);
    glRecti(10, 10, 20, 20);
    CHECK_EQUAL(glRenderMode(GL_RENDER), 4 * 7);
    CHECK_EQUAL(values[3], 0.5);
}
