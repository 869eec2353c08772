/* Four samples a pixel, two-sided stencil and depth clamping. These also pass on Mesa. */
#include "multisampled.h"

#include "canvas.h"

static void take_samples(void) {
    CHECK(make_multisampled(SIDE, SIDE));
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

static void resolve(void) {
    resolve_and_finish(SIDE, SIDE);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
}

TEST(an_edge_passes_a_sample_in_each_quarter_of_a_pixel) {
    take_samples();
    for (int i = 0; i < 4; i++) glRectf(0, (float)i * 8, 10 + (float)i / 4, (float)i * 8 + 8);
    resolve();
    for (int i = 0; i < 4; i++) CHECK_PIXEL(10, 8 * i + 3, 64 * i, 64 * i, 64 * i);
}

TEST(each_sample_has_its_own_depth) {
    take_samples();
    glEnable(GL_DEPTH_TEST);
    glColor3f(1, 0, 0), glRecti(0, 0, SIDE, SIDE);
    glColor3f(0, 1, 0);
    glBegin(GL_QUADS);
    glVertex3f(0.5f, 0, -1), glVertex3f(80.5f, 0, 1), glVertex3f(80.5f, SIDE, 1), glVertex3f(0.5f, SIDE, -1);
    glEnd();
    resolve();
    CHECK_PIXEL(39, 50, 255, 0, 0);
    CHECK_PIXEL(40, 50, 128, 128, 0);
    CHECK_PIXEL(41, 50, 0, 255, 0);
}

TEST(a_query_counts_samples) {
    GLuint query, count;
    take_samples();
    glGenQueries(1, &query), glBeginQuery(GL_SAMPLES_PASSED, query);
    glRectf(0, 0, 10.5f, 10);
    glEndQuery(GL_SAMPLES_PASSED), glGetQueryObjectuiv(query, GL_QUERY_RESULT, &count);
    CHECK_EQUAL(count, 420);
}

TEST(alpha_and_a_coverage_value_choose_samples) {
    take_samples();
    glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE), glColor4f(1, 1, 1, 0.45f), glRecti(0, 0, 8, 8), glDisable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    glEnable(GL_SAMPLE_COVERAGE), glSampleCoverage(0.25f, GL_TRUE), glRecti(8, 0, 16, 8);
    glDisable(GL_MULTISAMPLE), glRectf(16, 0, 24.3f, 8);
    resolve();
    CHECK_PIXEL(4, 4, 128, 128, 128);
    CHECK_PIXEL(12, 4, 191, 191, 191);
    CHECK_PIXEL(23, 4, 255, 255, 255);
    CHECK_PIXEL(24, 4, 0, 0, 0);
}

TEST(samples_leave_a_framebuffer_object_only_by_a_blit_of_their_size) {
    GLubyte pixel[4];
    take_samples();
    CHECK_EQUAL(get_float(GL_SAMPLES, 0), 4);
    CHECK_ERROR(glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel), GL_INVALID_OPERATION);
    CHECK_ERROR(glRenderbufferStorageMultisample(GL_RENDERBUFFER, -1, GL_RGBA8, 4, 4), GL_INVALID_VALUE);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    CHECK_ERROR(glBlitFramebuffer(0, 0, 4, 4, 0, 0, 8, 8, GL_COLOR_BUFFER_BIT, GL_NEAREST), GL_INVALID_OPERATION);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH24_STENCIL8, SIDE, SIDE);
    CHECK_EQUAL(glCheckFramebufferStatus(GL_READ_FRAMEBUFFER), GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE);
}

TEST(a_back_face_has_its_own_stencil_operations) {
    GLubyte values[2];
    glEnable(GL_STENCIL_TEST), glEnable(GL_STENCIL_TEST_TWO_SIDE_EXT);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    glActiveStencilFaceEXT(GL_BACK), glStencilOp(GL_KEEP, GL_KEEP, GL_DECR_WRAP);
    glRecti(0, 0, 1, 1), glRecti(2, 0, 1, 1);
    glReadPixels(0, 0, 2, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, values);
    CHECK(values[0] == 1 && values[1] == 255);
}

TEST(what_lies_beyond_the_far_plane_is_clamped_to_the_depth_range) {
    GLfloat depth;
    glEnable(GL_DEPTH_TEST), glEnable(GL_DEPTH_CLAMP), glDepthRange(0.25, 0.75);
    glTranslatef(0, 0, -5), cover_canvas();
    glReadPixels(9, 9, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    CHECK_NEAR(depth, 0.75, 1e-6);
}
