/* What a host may do to its process. Run with several worker threads. */
#define _GNU_SOURCE
#define GL_GLEXT_PROTOTYPES
#include "check.h"
#include "stage.h"
#include <fenv.h>
#include <malloc.h>
#include <pthread.h>
#include <signal.h>

static Stage stage;
static uint32_t expected;

static void draw_first_frame(void) {
    stage = open_stage(NULL);
    make_objects();
    expected = draw_scene(stage, 0);
    CHECK(process_status("Threads:") > 1);
}

TEST(both_sides_of_a_fork_finish_the_frame_and_draw_more) {
    draw_first_frame();
    for (int i = 0; i < 10; i++) {
        submit_scene(0);
        pid_t child = fork();
        alarm(SECONDS_FOR_A_TEST);
        CHECK(hash_of_frame(stage) == expected && draw_scene(stage, 0) == expected);
        if (!child) exit(0);
        int status;
        CHECK(waitpid(child, &status, 0) == child && status == 0);
    }
}

TEST(an_exit_with_drawing_under_way_is_clean) {
    draw_first_frame();
    submit_scene(1);
}

static void draw_at_exit(void) { CHECK(draw_scene(stage, 0) == expected); }

TEST(an_exit_handler_may_draw) {
    atexit(draw_at_exit);
    draw_first_frame();
}

static void leave(int signal) { exit(signal != SIGUSR1); }

static void *interrupt_soon(void *thread) {
    usleep(20000);
    pthread_kill(*(pthread_t *)thread, SIGUSR1);
    return NULL;
}

TEST(an_exit_from_a_signal_handler_does_not_wait_for_ever) {
    draw_first_frame();
    pthread_t self = pthread_self(), other;
    signal(SIGUSR1, leave);
    pthread_create(&other, NULL, interrupt_soon, &self);
    for (;;) draw_scene(stage, 0);
}

static void draw_curved_and_concave_shapes(void) {
    GLfloat knots[] = {0, 0, 0, 1, 1, 1}, points[27] = {0, 0, 0, 0, 0.3f, 0.1f, 0, 0.7f, 0, 0.3f, 0, 0, 0.3f, 0.3f, 1};
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    gluBeginSurface(nurbs);
    gluNurbsSurface(nurbs, 6, knots, 6, knots, 9, 3, points, 3, 3, GL_MAP2_VERTEX_3);
    gluEndSurface(nurbs);
    gluDeleteNurbsRenderer(nurbs);
    GLdouble corners[][3] = {{0.1, 0.1, 1}, {0.7, 0.3, 1}, {0.3, 0.3, 1}, {0.3, 0.9, 1}};
    GLUtesselator *tess = gluNewTess();
    gluTessCallback(tess, GLU_TESS_BEGIN, (_GLUfuncptr)glBegin);
    gluTessCallback(tess, GLU_TESS_VERTEX, (_GLUfuncptr)glVertex3dv);
    gluTessCallback(tess, GLU_TESS_END, glEnd);
    gluBeginPolygon(tess);
    for (int i = 0; i < 4; i++) gluTessVertex(tess, corners[i], corners[i]);
    gluEndPolygon(tess);
    gluDeleteTess(tess);
}

/* The scene, and then calls whose arithmetic overflows, underflows or divides by zero. */
static uint32_t draw_everything(void) {
    static GLfloat read[16 * 16 * 4];
    make_objects();
    submit_scene(0);
    draw_curved_and_concave_shapes();
    glutSolidTeapot(0.3);
    glutWireTorus(0.1, 0.7, 7, 9);
    glBegin(GL_TRIANGLE_STRIP);
    glColor3d(1e300, 1e-300, NAN);
    glVertex4f(1, 1, 0, 0);
    glVertex3d(1e300, 1e-310, 0);
    glVertex3f(NAN, INFINITY, 1e-44f);
    glEnd();
    glRotatef(9, 0, 0, 0);
    glScaled(1e30, 0, 1e-30);
    glRasterPos2d(0.1, 1e39);
    glRectd(0.1, 0.1, 1e300, NAN);
    glLightiv(GL_LIGHT1, GL_DIFFUSE, (GLint[]){1, 33554433, -7, 0x7fffffff});
    glMaterialf(GL_FRONT, GL_SHININESS, 0.1f);
    glGetIntegerv(GL_MODELVIEW_MATRIX, (GLint[16]){0});
    glAccum(GL_LOAD, 0.9f);
    glAccum(GL_RETURN, 1.1f);
    glPixelTransferf(GL_RED_SCALE, 0.3f);
    glReadPixels(200, 200, 16, 16, GL_RGBA, GL_FLOAT, read);
    glWindowPos2i(3, 3);
    glDrawPixels(16, 16, GL_RGBA, GL_FLOAT, read);
    glutBitmapCharacter(GLUT_BITMAP_8_BY_13, 'g');
    glPixelTransferf(GL_RED_SCALE, 1);
    glColor3f(1, 1, 1);
    return hash_of_frame(stage);
}

static void draw_everything_as_expected(void) {
    glutInit(&(int){1}, (char *[]){"process", NULL});
    stage = open_stage(NULL);
    expected = draw_everything();
}

TEST(unmasked_exceptions_never_fire_and_stay_unmasked) {
    draw_everything_as_expected();
    int all = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW;
    feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(all);
    int unmasked = fegetexcept();
    stage = open_stage(NULL);
    CHECK(draw_everything() == expected && fegetexcept() == unmasked);
}

TEST(the_rounding_mode_changes_no_pixel_and_is_kept) {
    draw_everything_as_expected();
    int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    for (int i = 0; i < 3; i++) {
        fesetround(modes[i]);
        volatile float one = 1, three = 3, third = one / three;
        stage = open_stage(NULL);
        CHECK(draw_everything() == expected && one / three == third);
    }
}

static void *draw_from_deep_lists(void *unused) {
    stage = open_stage(NULL);
    CHECK(draw_everything() == expected);
    glNewList(2, GL_COMPILE);
    glCallList(2);
    glCallList(LIST);
    glEndList();
    submit_scene(0);
    glCallList(2);
    hash_of_frame(stage);
    return unused;
}

TEST(a_stack_of_64_kib_is_enough) {
    draw_everything_as_expected();
    pthread_attr_t small;
    pthread_t thread;
    pthread_attr_init(&small);
    pthread_attr_setstacksize(&small, 64 << 10);
    CHECK(!pthread_create(&thread, &small, draw_from_deep_lists, NULL) && !pthread_join(thread, NULL));
}

TEST(workers_take_no_signal) {
    draw_first_frame();
    int signals[] = {SIGINT, SIGTERM, SIGUSR1, SIGPIPE, SIGRTMIN};
    for (int i = 0; i < 5; i++) {
        sigset_t one;
        sigemptyset(&one);
        sigaddset(&one, signals[i]);
        sigprocmask(SIG_BLOCK, &one, NULL);
        kill(getpid(), signals[i]);
        draw_scene(stage, 0);
        CHECK_EQUAL(sigtimedwait(&one, NULL, &(struct timespec){0}), signals[i]);
    }
}

enum { THREADS = 8 };
static uint32_t drawn_alone[THREADS];

static void *draw_own_turn(void *number) {
    int turn = (int)(intptr_t)number;
    Stage own = open_stage(stage.context);
    for (int frame = 0; frame < 5; frame++) {
        GLuint texture, list = glGenLists(1);
        glGenTextures(1, &texture);
        glBindTexture(GL_TEXTURE_2D, texture);
        CHECK(draw_scene(own, turn) == drawn_alone[turn]);
        glDeleteTextures(1, &texture);
        glDeleteLists(list, 1);
    }
    OSMesaDestroyContext(own.context);
    return NULL;
}

TEST(eight_threads_that_share_objects_draw_what_they_draw_alone) {
    draw_first_frame();
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) drawn_alone[i] = draw_scene(stage, i);
    for (intptr_t i = 0; i < THREADS; i++) CHECK(!pthread_create(&threads[i], NULL, draw_own_turn, (void *)i));
    for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);
}

static size_t bytes_after_contexts(int count) {
    static uint32_t pixels[32 * 32];
    for (int i = 0; i < count; i++) {
        OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);
        CHECK(OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 32, 32));
        glBindTexture(GL_TEXTURE_2D, 7);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
        glNewList(3, GL_COMPILE_AND_EXECUTE);
        glRecti(0, 0, 1, 1);
        glEndList();
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        if (i % 2) glFinish();
        OSMesaDestroyContext(context);
    }
    CHECK_EQUAL(pixels[32 * 32 - 1], 0xffffffff);
    return mallinfo2().uordblks + mallinfo2().hblkhd;
}

TEST(ten_thousand_contexts_leak_nothing) {
    size_t before = bytes_after_contexts(200);
    /* The smallest allocation, lost once a context, would come to 320,000 bytes. */
    CHECK_NEAR(bytes_after_contexts(10000), before, 64 << 10);
}

TEST(narrow_arguments_ignore_the_rest_of_their_register) {
    open_stage(NULL);
    GLUquadric *quadric = gluNewQuadric();
    void (*volatile untyped)(void) = (void (*)(void))gluQuadricTexture;
    ((void (*)(GLUquadric *, int))untyped)(quadric, 0x7700);
    GLfloat tokens[64];
    glTexCoord1f(9);
    glFeedbackBuffer(64, GL_3D_COLOR_TEXTURE, tokens);
    glRenderMode(GL_FEEDBACK);
    gluQuadricDrawStyle(quadric, GLU_POINT);
    gluDisk(quadric, 0.1, 0.5, 3, 1);
    glRenderMode(GL_RENDER);
    CHECK(tokens[0] == GL_POINT_TOKEN && tokens[8] == 9);
}
