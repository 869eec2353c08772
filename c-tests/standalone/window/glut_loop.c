/* GLUT's loop, closing and clock, as a program sees them. All but those at the end also pass on freeglut. */
#include <GL/freeglut.h>
#include <poll.h>
#include <stdarg.h>
#include <sys/resource.h>
#include <time.h>

/* The library's own exit(0) is no pass. */
static int has_ended;
static void check_ending(void);
#define BEFORE_EACH atexit(check_ending)
#include "check.h"

static char heard[512];
static const char *expected_at_exit;

static void check_ending(void) {
    CHECK(has_ended);
    if (expected_at_exit && strcmp(heard, expected_at_exit)) FAIL("heard `%s` by the exit", heard);
}

static void hear(const char *what) {
    size_t used = strlen(heard);
    snprintf(heard + used, sizeof heard - used, "%s%d ", what, glutGetWindow());
}

#define CHECK_HEARD(text) do { if (strcmp(heard, text)) FAIL("heard `%s`", heard); heard[0] = 0; } while (0)
#define DONE() (has_ended = 1)

static void nothing(void) {}
static void display(void) { hear("display"); }
static void closed(void) { hear("close"); }
static void init_context(void) { hear("init"); }
static void menu_closed(void) { strcat(heard, "menu "); }
static void reshape(int width, int height) { hear(width == height ? "square" : "oblong"); }
static void status(int state) { hear(state == GLUT_HIDDEN ? "hidden" : "shown"); }
static int now(void) { return glutGet(GLUT_ELAPSED_TIME); }

static void start(void) {
    glutInit(&(int){0}, NULL);
    glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, GLUT_ACTION_GLUTMAINLOOP_RETURNS);
}

static int window(int parent, void (*on_display)(void)) {
    static int count;
    glutInitWindowPosition(count++ % 3 * 310, 0);
    int id = parent ? glutCreateSubWindow(parent, count % 3 * 20, 0, 8, 8) : glutCreateWindow("test");
    glutDisplayFunc(on_display);
    return id;
}

static void settle(void) {
    for (int turn = 0; turn < 5; turn++) glFinish(), usleep(5000), glutMainLoopEvent();
}

TEST(the_newest_window_is_shaped_first_and_children_are_drawn_with_their_parent) {
    start();
    for (int id = 1; id <= 3; id++) window(id == 3, display), glutReshapeFunc(reshape), glutInitContextFunc(init_context);
    usleep(20000);
    glutMainLoopEvent();
    CHECK_HEARD("square3 square2 square1 init1 display1 init3 display3 init2 display2 ");
    DONE();
}

TEST(the_oldest_window_is_current_after_the_first_turn) {
    start();
    window(0, nothing), window(1, nothing), window(0, nothing);
    glutMainLoopEvent();
    CHECK_EQUAL(glutGetWindow(), 1);
    DONE();
}

TEST(only_the_last_request_of_a_turn_is_carried_out) {
    start();
    window(0, nothing);
    settle();
    glutReshapeFunc(reshape), glutWindowStatusFunc(status);
    glutReshapeWindow(10, 20), glutReshapeWindow(30, 30), glutHideWindow(), glutShowWindow();
    settle();
    CHECK_HEARD("square1 ");
    DONE();
}

TEST(a_window_that_is_hidden_at_once_is_drawn_once) {
    start();
    window(0, display), glutWindowStatusFunc(status), glutHideWindow();
    settle();
    glutPostRedisplay();
    settle();
    CHECK_HEARD("shown1 display1 hidden1 ");
    DONE();
}

TEST(windows_close_in_the_order_asked_and_after_their_children) {
    start();
    for (int id = 1; id <= 5; id++) window(id > 3 ? 2 : 0, nothing), glutCloseFunc(closed);
    settle();
    glutSetWindow(1), glutDestroyWindow(3), glutDestroyWindow(2);
    CHECK_HEARD("");
    glutMainLoopEvent();
    CHECK_HEARD("close3 close4 close5 close2 ");
    CHECK_EQUAL(glutGetWindow(), 1);
    DONE();
}

TEST(exit_runs_the_close_callbacks) {
    start();
    for (int id = 1; id <= 3; id++) window(id == 3, nothing), glutCloseFunc(closed);
    glutCreateMenu(NULL), glutMenuDestroyFunc(menu_closed);
    glutDestroyWindow(2);
    expected_at_exit = "close2 menu close3 close1 ";
    DONE();
}

TEST(exit_runs_them_with_no_current_window_too) {
    start();
    window(0, nothing), glutCloseFunc(closed), window(0, nothing);
    settle();
    glutSetWindow(2), glutDestroyWindow(2), glutMainLoopEvent();
    expected_at_exit = "close1 ";
    DONE();
}

static void post_and_leave(void) { hear("idle"), glutPostRedisplay(), glutLeaveMainLoop(); }

TEST(one_turn_follows_an_idle_callback_that_leaves) {
    start();
    window(0, display), glutIdleFunc(post_and_leave);
    glutMainLoop();
    CHECK_HEARD("display1 idle1 display1 ");
    DONE();
}

TEST(any_version_gets_a_context_that_tells_its_own) {
    start();
    window(0, nothing);
    char plain[100];
    snprintf(plain, sizeof plain, "%s", glGetString(GL_VERSION));
    glutInitContextVersion(4, 3), glutInitContextProfile(GLUT_COMPATIBILITY_PROFILE);
    CHECK(window(0, nothing) == 2 && !strcmp(plain, (const char *)glGetString(GL_VERSION)));
    glutInitContextVersion(2, 1), glutInitContextProfile(GLUT_CORE_PROFILE);
    CHECK_EQUAL(window(0, nothing), 3);
    DONE();
}

static void tick(int value) { hear(value ? "late" : "timer"); }

TEST(sleep_of_any_kind_moves_the_clock_and_the_timers) {
    start();
    window(0, nothing);
    int before = now();
    usleep(3000), poll(NULL, 0, 4), nanosleep(&(struct timespec){0, 5000000}, NULL);
    CHECK(now() - before >= 12);
    before = now();
    glutSolidSphere(1, 200, 200), glFinish(), usleep(5000);
    CHECK(now() - before >= 5);
    glutTimerFunc(100, tick, 0), glutTimerFunc(100000, tick, 1);
    usleep(110000);
    glutMainLoopEvent();
    CHECK_HEARD("timer1 ");
    DONE();
}

static int pointer[2], motions;
static void note_motion(int x, int y) { pointer[0] = x, pointer[1] = y, motions++; }

TEST(a_warp_is_reported_to_the_window_under_it) {
    start();
    window(0, nothing), window(1, nothing), glutPassiveMotionFunc(note_motion);
    int left = glutGet(GLUT_WINDOW_X);
    settle();
    glutWarpPointer(left + 3, 5);
    settle();
    CHECK(motions == 1 && pointer[0] == 3 && pointer[1] == 5 && glutGetWindow() == 2);
    DONE();
}

TEST(a_batch_job_outlasts_the_limit_on_frames) {
    start();
    glutInitDisplayMode(GLUT_DOUBLE), glutInitWindowSize(8, 8);
    window(0, nothing);
    for (int picture = 0; picture < 1500; picture++) {
        unsigned char red = 0;
        glutMainLoopEvent();
        glClearColor(picture % 256 / 255.f, 0, 0, 1), glClear(GL_COLOR_BUFFER_BIT);
        glReadPixels(0, 0, 1, 1, GL_RED, GL_UNSIGNED_BYTE, &red);
        CHECK_EQUAL(red, picture % 256);
        if (picture > 700) glutSwapBuffers();
    }
    for (int turn = 0; turn < 2000; turn++) glutMainLoopEvent();
    DONE();
}

#ifndef FOR_PEER
static int message_count;
static char message[256];
static void keep(const char *format, va_list arguments) { vsnprintf(message, sizeof message, format, arguments), message_count++; }

TEST(the_core_profile_is_refused_in_one_line) {
    start();
    glutInitErrorFunc(keep), glutInitContextVersion(4, 3), glutInitContextProfile(GLUT_CORE_PROFILE);
    CHECK(!glutCreateWindow("test") && message_count == 1 && strstr(message, "4.3 core"));
    DONE();
}

static void animate(void) {
    static int frame;
    CHECK_EQUAL(now(), frame * 1000 / 60);
    for (volatile int work = 0; work < 3000000; work++) {}
    glClear(GL_COLOR_BUFFER_BIT), glutSolidSphere(1, 200, 200), glutSwapBuffers();
    if (frame % 2) usleep(1000);
    if (++frame == 30) DONE(), exit(0);
    glutPostRedisplay();
}

TEST(neither_work_nor_a_short_sleep_changes_an_animations_times) {
    start();
    glutInitDisplayMode(GLUT_DOUBLE);
    window(0, animate);
    glutMainLoop();
}

static void tick_and_post(int value) { glutPostRedisplay(), glutTimerFunc(0, tick_and_post, value); }
static void destroy(void) { glutDestroyWindow(1); }

TEST(no_timer_runs_once_the_last_window_is_going) {
    start();
    window(0, nothing), glutTimerFunc(0, tick_and_post, 0), glutIdleFunc(destroy);
    glutMainLoop();
    DONE();
}

static void ignore(int value) { (void)value; }
static void draw(void) { glClear(GL_COLOR_BUFFER_BIT), glutSwapBuffers(); }

/* The least of three runs. Half of the windows are nested, and half are destroyed one by one. */
static double seconds_for(int count) {
    double least = INFINITY;
    for (int run = 0; run < 3; run++) {
        clock_t before = clock();
        start();
        window(0, draw);
        for (int i = 0; i < count; i++) {
            window(i % 2 ? 1 : i ? i : 1, draw), glutTimerFunc(i % 7, ignore, 0);
            glutCreateMenu(ignore), glutAddMenuEntry("entry", i), glutAttachMenu(GLUT_LEFT_BUTTON), glutPopWindow();
        }
        glutMainLoopEvent();
        for (int i = 1; i < count; i += 2) glutDestroyWindow(i + 2), glutDestroyMenu(i);
        glutMainLoop();
        least = fmin(least, (double)(clock() - before) / CLOCKS_PER_SEC);
    }
    return least;
}

TEST(cost_grows_with_the_number_of_windows) {
    double few = seconds_for(200), many = seconds_for(2000);
    if (many > 30 * few) FAIL("%g s for 200, and %g s for 2000", few, many);
    DONE();
}

TEST(a_shape_reports_a_lack_of_memory) {
    long pages = 0;
    start();
    window(0, nothing), glutSolidCube(1), glFinish();
    CHECK(fscanf(fopen("/proc/self/statm", "r"), "%ld", &pages) == 1);
    rlim_t most = pages * sysconf(_SC_PAGESIZE) + (64 << 20);
    setrlimit(RLIMIT_AS, &(struct rlimit){most, most});
    glutSolidSphere(1, 2000, 2000);
    CHECK_EQUAL(glGetError(), GL_OUT_OF_MEMORY);
    glutWireTorus(1, 2, 2000, 2000);
    CHECK_EQUAL(glGetError(), GL_OUT_OF_MEMORY);
    glutSolidSphere(1, 20, 20);
    CHECK_EQUAL(glGetError(), GL_NO_ERROR);
    DONE();
}

void glXUseXFont(unsigned long font, int first, int count, int first_list);

TEST(an_x_font_has_glyphs_with_no_server) {
    float position[4];
    start();
    window(0, nothing), glXUseXFont(1, 'A', 2, 10);
    glRasterPos2f(-1, -1), glCallList(11), glGetFloatv(GL_CURRENT_RASTER_POSITION, position);
    CHECK_EQUAL(position[0], 8);
    DONE();
}
#endif
