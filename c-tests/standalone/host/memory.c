/* The limits of docs/limits.md, and running out of memory. */
#define GL_GLEXT_PROTOTYPES
#define BEFORE_EACH prepare()
static void prepare(void);
#include "check.h"
#include "stage.h"
#include <limits.h>
#include <sys/resource.h>

static Stage stage;
static uint32_t expected;
static GLuint data[1 << 20];

static void prepare(void) {
    stage = open_stage(NULL);
    make_objects();
    expected = draw_scene(stage, 0);
}

static void cap_memory(long spare_mebibytes) {
    rlim_t bytes = (process_status("VmSize:") << 10) + (spare_mebibytes << 20);
    CHECK(!setrlimit(RLIMIT_AS, &(struct rlimit){bytes, bytes}));
}

/* Repeats the calls, with `i` counting from 10, until they fail. */
#define EXHAUST(...)                                                                               \
    do {                                                                                           \
        cap_memory(40);                                                                            \
        GLenum error = GL_NO_ERROR;                                                                \
        for (GLuint i = 10; !error; i++, error = glGetError()) { __VA_ARGS__; }                    \
        CHECK_EQUAL(error, GL_OUT_OF_MEMORY);                                                      \
    } while (0)

static void check_still_draws(void) { CHECK(draw_scene(stage, 0) == expected); }

static void check_recovered(void) {
    make_objects();
    check_still_draws();
}

static GLint integer(GLenum name) {
    GLint values[4];
    glGetIntegerv(name, values);
    return values[0];
}

static void define_texture(int side, const void *texels) {
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

TEST(one_huge_object_fails_and_spares_the_old_one) {
    cap_memory(40);
    define_texture(8192, NULL);
    CHECK_EQUAL(glGetError(), GL_OUT_OF_MEMORY);
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, 1 << 30, NULL, GL_STATIC_DRAW);
    CHECK_EQUAL(glGetError(), GL_OUT_OF_MEMORY);
    CHECK(!glGenLists(1 << 24) && !OSMesaMakeCurrent(stage.context, stage.pixels, GL_UNSIGNED_BYTE, 16385, 1));
    check_still_draws();
    check_recovered();
}

static void exhaust_with_textures(int side) {
    GLuint last = 0;
    EXHAUST(glBindTexture(GL_TEXTURE_2D, last = i); define_texture(side, data));
    check_still_draws();
    for (GLuint name = 10; name <= last; name++) glDeleteTextures(1, &name);
    check_recovered();
}

TEST(large_textures_run_out) { exhaust_with_textures(1024); }

TEST(tiny_textures_run_out) { exhaust_with_textures(2); }

TEST(buffers_run_out) {
    EXHAUST(glBindBuffer(GL_ARRAY_BUFFER, i); glBufferData(GL_ARRAY_BUFFER, 999, data, GL_STATIC_DRAW));
    check_still_draws();
}

TEST(names_run_out) {
    EXHAUST(glGenTextures(1000, data));
    check_still_draws();
}

TEST(many_lists_run_out) {
    EXHAUST(glNewList(i, GL_COMPILE); glRecti(0, 0, i, 1); glRotatef(1, 2, 3, 4); glEndList());
    glEndList();
    glGetError();
    check_still_draws();
    glDeleteLists(10, INT_MAX);
    check_recovered();
}

static void check_list_is_refused(void) {
    glEndList();
    CHECK_EQUAL(glGetError(), GL_OUT_OF_MEMORY);
    check_still_draws();
    check_recovered();
}

TEST(a_list_of_vertices_runs_out_and_spares_the_old_list) {
    glNewList(LIST, GL_COMPILE);
    glBegin(GL_POINTS);
    EXHAUST(glVertex2i(i, 0));
    glEnd();
    check_list_is_refused();
}

TEST(a_list_of_images_runs_out) {
    glNewList(LIST, GL_COMPILE);
    EXHAUST(glDrawPixels(30, 30, GL_RGBA, GL_UNSIGNED_BYTE, data));
    check_list_is_refused();
}

TEST(a_list_of_arrays_runs_out) {
    glInterleavedArrays(GL_C4UB_V2F, 0, data);
    glNewList(LIST, GL_COMPILE);
    EXHAUST(glDrawArrays(GL_POINTS, 0, 300000));
    check_list_is_refused();
}

TEST(a_list_with_no_room_to_be_optimised_still_draws) {
    glNewList(2, GL_COMPILE);
    glBegin(GL_POINTS);
    for (int i = 0; i < 4000000; i++) glVertex3i(0, 0, -1 - i % 2);
    glEnd();
    cap_memory(1);
    glEndList();
    GLuint samples;
    glLoadIdentity();
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glCallList(2);
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &samples);
    CHECK(!glGetError() && samples == 4000000);
}

TEST(a_framebuffer_runs_out_as_it_is_drawn_to) {
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glBindRenderbuffer(GL_RENDERBUFFER, 1);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 16384, 16384);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1);
    glViewport(0, 0, 16384, 16384);
    EXHAUST(submit_scene(i); glFinish());
    glDeleteFramebuffers(1, &(GLuint){1});
    glDeleteRenderbuffers(1, &(GLuint){1});
    glViewport(0, 0, SIDE, SIDE);
    glGetError();
    check_still_draws();
}

TEST(the_context_draws_when_the_host_has_taken_all_memory) {
    cap_memory(8);
    static void *volatile taken;
    for (size_t size = 1 << 20; size >= 16; size /= 2)
        while ((taken = malloc(size))) {}
    define_texture(512, data);
    CHECK_EQUAL(glGetError(), GL_OUT_OF_MEMORY);
    check_still_draws();
}

TEST(a_hundred_million_vertices_with_no_flush_take_bounded_memory) {
    long before = process_status("VmHWM:");
    glLoadIdentity();
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, SIDE, 0, SIDE, -1, 1);
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 60000000; i++) glVertex2i(i / 2 % 2 + 9, i % 2 + 9);
    glEnd();
    for (int i = 0; i < 10000000; i++) glRecti(i % 300, 20, i % 300 + 1, 21);
    glFinish();
    CHECK(!glGetError() && stage.pixels[9 * SIDE + 9] == ~0u && stage.pixels[20 * SIDE + 299] == ~0u);
    CHECK_NEAR(process_status("VmHWM:"), before, 100 << 10);
}

TEST(a_size_past_its_limit_is_refused_before_any_pixel_is_read) {
    CHECK(integer(GL_MAX_TEXTURE_SIZE) == 8192 && integer(GL_MAX_3D_TEXTURE_SIZE) == 512);
    int sides[] = {8193, 65536, INT_MAX, -1};
    for (int i = 0; i < 4; i++) {
        define_texture(sides[i], "");
        CHECK_EQUAL(glGetError(), GL_INVALID_VALUE);
    }
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 513, 513, 513, 0, GL_RGBA, GL_FLOAT, "");
    CHECK_EQUAL(glGetError(), GL_INVALID_VALUE);
    glBindRenderbuffer(GL_RENDERBUFFER, 1);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 16385, 1);
    CHECK_EQUAL(glGetError(), GL_INVALID_VALUE);
    glEnable(GL_MAP2_VERTEX_3);
    glEvalMesh2(GL_FILL, INT_MIN, INT_MAX, INT_MIN, INT_MAX);
    CHECK_EQUAL(glGetError(), GL_OUT_OF_MEMORY);
    check_still_draws();
}

TEST(a_viewport_is_cut_to_its_limit) {
    GLint viewport[4];
    glViewport(0, 0, INT_MAX, 16385);
    glGetIntegerv(GL_VIEWPORT, viewport);
    CHECK(integer(GL_MAX_VIEWPORT_DIMS) == 16384 && viewport[2] == 16384 && viewport[3] == 16384);
}

TEST(lists_nest_64_deep_and_a_branching_recursion_ends) {
    GLfloat tokens[200];
    glNewList(2, GL_COMPILE);
    glPassThrough(1);
    glCallList(2);
    glEndList();
    glFeedbackBuffer(200, GL_2D, tokens);
    glRenderMode(GL_FEEDBACK);
    glCallList(2);
    CHECK(glRenderMode(GL_RENDER) == 2 * 64 && integer(GL_MAX_LIST_NESTING) == 64);
    glNewList(2, GL_COMPILE);
    glCallLists(3, GL_UNSIGNED_BYTE, "\2\2\2");
    glEndList();
    glCallList(2);
    check_still_draws();
}

TEST(null_interleaved_arrays_draw_nothing) {
    glInterleavedArrays(GL_T2F_N3F_V3F, 0, NULL);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    CHECK(hash_of_frame(stage) == expected);
}

static GLenum glu_error;
static void note_glu_error(GLenum error) { glu_error = error; }

TEST(the_tessellator_reports_a_lack_of_memory) {
    GLUtesselator *tess = gluNewTess();
    gluTessCallback(tess, GLU_TESS_ERROR, (_GLUfuncptr)note_glu_error);
    cap_memory(40);
    /* Too many vertices to keep, too many to work on, and few that cross too often. */
    const struct { int count; double turn; } polygons[] = {{4000000, 1e-6}, {400000, 1e-5}, {2001, 3.14}};
    for (int n = 0; n < 3; n++) {
        glu_error = 0;
        gluBeginPolygon(tess);
        for (int i = 0; i < polygons[n].count; i++)
            gluTessVertex(tess, (GLdouble[]){cos(i * polygons[n].turn), sin(i * polygons[n].turn), 0}, data);
        gluEndPolygon(tess);
        CHECK_EQUAL(glu_error, GLU_OUT_OF_MEMORY);
    }
    check_recovered();
}

TEST(nurbs_report_a_lack_of_memory) {
    static GLfloat knots[1002];
    for (int i = 0; i < 1002; i++) knots[i] = i;
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    gluNurbsCallback(nurbs, GLU_NURBS_ERROR, (_GLUfuncptr)note_glu_error);
    cap_memory(40);
    for (int count = 1002; count > 400; count /= 2) {
        glu_error = 0;
        gluNurbsSurface(nurbs, count, knots, count, knots, 3, 3, (GLfloat *)data, 2, 2, GL_MAP2_VERTEX_3);
        CHECK_EQUAL(glu_error, GLU_OUT_OF_MEMORY);
    }
    check_recovered();
}

TEST(contexts_are_refused_when_the_memory_is_gone) {
    cap_memory(4);
    while (OSMesaCreateContext(OSMESA_RGBA, NULL)) continue;
    CHECK_EQUAL(integer(GL_MATRIX_MODE), GL_MODELVIEW);
}

TEST(mipmaps_need_a_small_multiple_of_their_image) {
    enum { BIG = 2048, IMAGE_KIB = BIG * BIG * 4 / 1024 };
    long before = process_status("VmHWM:");
    CHECK(!gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGBA, BIG, BIG, GL_RGBA, GL_UNSIGNED_BYTE, calloc(IMAGE_KIB, 1024)));
    CHECK(process_status("VmHWM:") - before < 5 * IMAGE_KIB);
}
