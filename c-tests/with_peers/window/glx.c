/* GLX, judged by what the X server then holds. These also pass on Mesa. */
#define GLX_GLXEXT_PROTOTYPES
#include <GL/glx.h>
#include <pthread.h>

static Display *display;
static int last_error;

static int note_error(Display *source, XErrorEvent *error) {
    (void)source;
    last_error = error->error_code;
    return 0;
}

#define BEFORE_EACH display = XOpenDisplay(NULL), XSetErrorHandler(note_error)
#include "check.h"

#define CALL(name) ((__typeof__(&name))glXGetProcAddress((const GLubyte *)#name))

static XVisualInfo *visual;

static Window open_window(int is_double) {
    int wanted[] = {GLX_RGBA, GLX_DEPTH_SIZE, 1, is_double ? GLX_DOUBLEBUFFER : None, None};
    visual = glXChooseVisual(display, 0, wanted);
    CHECK(visual);
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {.colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
    Window window = XCreateWindow(display, root, 0, 0, 41, 30, 0, visual->depth, InputOutput, visual->visual, CWColormap, &attributes);
    XMapRaised(display, window);
    return window;
}

static GLXContext bind(GLXDrawable drawable, GLXContext share) {
    GLXContext context = glXCreateContext(display, visual, share, True);
    CHECK(glXMakeCurrent(display, drawable, context));
    return context;
}

static void clear(float red, float green, float blue) {
    glClearColor(red, green, blue, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

/* The server's pixel, with a bit for each channel that is full. 4 is red. */
static int shown(Drawable drawable, int x, int y) {
    unsigned long pixel = XGetPixel(XGetImage(display, drawable, x, y, 1, 1, AllPlanes, ZPixmap), 0, 0);
    unsigned long masks[] = {visual->blue_mask, visual->green_mask, visual->red_mask};
    int bits = 0;
    for (int i = 0; i < 3; i++) bits |= ((pixel & masks[i]) == masks[i]) << i;
    return bits;
}

static unsigned read_pixel(void) {
    unsigned char rgba[4];
    glReadPixels(1, 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
    return rgba[0] << 16 | rgba[1] << 8 | rgba[2];
}

static int error_raised(void) {
    XSync(display, False);
    int error = last_error;
    last_error = 0;
    return error;
}

TEST(a_swap_shows_the_back_buffer_the_right_way_up) {
    Window window = open_window(1);
    bind(window, NULL);
    clear(1, 0, 0);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 10, 10);
    clear(0, 0, 1);
    glXSwapBuffers(display, window);
    glDisable(GL_SCISSOR_TEST);
    clear(0, 1, 0);
    glFinish();
    CHECK(shown(window, 40, 0) == 4 && shown(window, 0, 29) == 1 && shown(window, 10, 29) == 4);
#ifndef FOR_PEER /* llvmpipe reads black from a front buffer that it had no use for before. */
    glReadBuffer(GL_FRONT);
    CHECK_EQUAL(read_pixel(), 0x0000ff);
#endif
}

TEST(a_single_buffer_is_shown_at_a_flush_and_follows_the_windows_size) {
    Window window = open_window(0);
    bind(window, NULL);
    clear(0, 1, 0);
    glFinish();
    CHECK_EQUAL(shown(window, 40, 29), 2);
    XResizeWindow(display, window, 300, 200);
    XSync(display, False);
    glViewport(0, 0, 300, 200);
    clear(1, 1, 0);
    glFinish();
    CHECK_EQUAL(shown(window, 299, 199), 6);
}

TEST(a_pixmap_gets_the_drawing) {
    Window window = open_window(0);
    Pixmap pixmap = XCreatePixmap(display, window, 8, 8, visual->depth);
    bind(glXCreateGLXPixmap(display, visual, pixmap), NULL);
    clear(1, 0, 1);
    glFinish();
    glXWaitGL();
    CHECK_EQUAL(shown(pixmap, 7, 7), 5);
}

TEST(one_pbuffer_is_read_while_another_is_drawn_to) {
    int wanted[] = {GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_RED_SIZE, 8, GLX_DOUBLEBUFFER, False, None}, count;
    int size[] = {GLX_PBUFFER_WIDTH, 12, GLX_PBUFFER_HEIGHT, 5, None};
    GLXFBConfig config = glXChooseFBConfig(display, 0, wanted, &count)[0];
    GLXPbuffer first = glXCreatePbuffer(display, config, size), second = glXCreatePbuffer(display, config, size);
    GLXContext context = glXCreateNewContext(display, config, GLX_RGBA_TYPE, NULL, True);
    unsigned width;
    glXQueryDrawable(display, first, GLX_WIDTH, &width);
    CHECK(width == 12 && glXMakeContextCurrent(display, first, first, context));
    clear(1, 0, 0);
    CHECK(glXMakeContextCurrent(display, second, first, context));
    clear(0, 1, 0);
    CHECK(read_pixel() == 0xff0000 && glXGetCurrentDrawable() == second && glXGetCurrentReadDrawable() == first);
}

static Window shared_window;

static void *draw_list_1(void *context) {
    if (!glXMakeCurrent(display, shared_window, context)) return NULL;
    glCallList(1);
    glXSwapBuffers(display, shared_window);
    glXMakeCurrent(display, None, NULL);
    return context;
}

static void *in_another_thread(GLXContext context) {
    pthread_t thread;
    void *outcome;
    pthread_create(&thread, NULL, draw_list_1, context);
    pthread_join(thread, &outcome);
    return outcome;
}

TEST(a_sharing_context_moves_to_another_thread_once_it_is_released) {
    GLXContext first = bind(shared_window = open_window(1), NULL);
    glNewList(1, GL_COMPILE);
    clear(0, 1, 1);
    glEndList();
    GLXContext second = bind(shared_window, first);
    glXDestroyContext(display, first);
#ifndef FOR_PEER /* Mesa lets two threads have one context. */
    CHECK(!in_another_thread(second) && error_raised() == BadAccess);
#endif
    CHECK(glXMakeCurrent(display, None, NULL) && !glXGetCurrentContext() && in_another_thread(second));
    CHECK_EQUAL(shown(shared_window, 5, 5), 3);
}

TEST(an_x_font_becomes_lists_that_draw_what_x_draws) {
    Window window = open_window(0);
    bind(window, NULL);
    Font font = XLoadFont(display, "fixed");
    glXUseXFont(font, 32, 96, 1000 + 32);
    clear(0, 0, 0);
    glOrtho(0, 41, 0, 30, -1, 1);
    glRasterPos2f(2.25, 10.25);
    glListBase(1000);
    glCallLists(5, GL_UNSIGNED_BYTE, "Agj?_");
    glFinish();
    Pixmap pixmap = XCreatePixmap(display, window, 41, 30, visual->depth);
    GC gc = XCreateGC(display, pixmap, GCFont, &(XGCValues){.font = font});
    XFillRectangle(display, pixmap, gc, 0, 0, 41, 30);
    XSetForeground(display, gc, ~0UL);
    XDrawString(display, pixmap, gc, 2, 19, "Agj?_", 5);
    int inked = 0;
    for (int at = 0; at < 41 * 30; at++) {
        CHECK_EQUAL(shown(window, at % 41, at / 41), shown(pixmap, at % 41, at / 41));
        inked += shown(window, at % 41, at / 41) != 0;
    }
    CHECK(inked > 30);
}

TEST(a_version_that_is_too_new_is_refused) {
    int count, first_error, first_event, too_new[] = {GLX_CONTEXT_MAJOR_VERSION_ARB, 3, None};
    GLXFBConfig config = glXChooseFBConfig(display, 0, NULL, &count)[0];
    CHECK(glXQueryExtension(display, &first_error, &first_event));
    CHECK(!CALL(glXCreateContextAttribsARB)(display, config, NULL, True, too_new));
    CHECK_EQUAL(error_raised(), first_error + 9 /* GLXBadFBConfig */);
    CHECK(CALL(glXCreateContextAttribsARB)(display, config, NULL, True, NULL) && !error_raised());
}

TEST(a_display_can_be_closed_and_opened_again) {
    for (int round = 0; round < 20; round++) {
        Window window = open_window(1);
        GLXContext context = bind(window, NULL);
        clear(round & 1, 1, 0);
        glXSwapBuffers(display, window);
        CHECK_EQUAL(shown(window, 1, 1), 2 + 4 * (round & 1));
        glXMakeCurrent(display, None, NULL);
        glXDestroyContext(display, context);
        XCloseDisplay(display);
        display = XOpenDisplay(NULL);
    }
    CHECK(!error_raised());
}

TEST(every_visual_that_gl_can_use_has_a_matching_fbconfig) {
    int visual_count, config_count, usable = 0;
    XVisualInfo *visuals = XGetVisualInfo(display, 0, NULL, &visual_count);
    GLXFBConfig *configs = glXGetFBConfigs(display, 0, &config_count);
    for (int i = 0; i < visual_count; i++) {
        int uses_gl = 0, depth = 0, has_config = 0;
        glXGetConfig(display, &visuals[i], GLX_USE_GL, &uses_gl), glXGetConfig(display, &visuals[i], GLX_DEPTH_SIZE, &depth);
        for (int k = 0; k < config_count && !has_config; k++) {
            int id, own_depth;
            glXGetFBConfigAttrib(display, configs[k], GLX_VISUAL_ID, &id);
            glXGetFBConfigAttrib(display, configs[k], GLX_DEPTH_SIZE, &own_depth);
            has_config = (VisualID)id == visuals[i].visualid && own_depth == depth;
        }
        CHECK(has_config || !uses_gl);
        CHECK(uses_gl || visuals[i].class < TrueColor || visuals[i].depth != 24);
        usable += uses_gl;
    }
    CHECK(usable > 0);
}

TEST(lists_that_ask_much_or_say_little_find_a_visual) {
    int lists[][8] = {{GLX_RGBA, GLX_DEPTH_SIZE, 32, None}, {GLX_DOUBLEBUFFER, None}, {None},
                      {GLX_RGBA, True, GLX_DOUBLEBUFFER, True, None}, {GLX_RGBA, GLX_USE_GL, GLX_ALPHA_SIZE, 8, None}};
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++)
        if (!glXChooseVisual(display, 0, lists[i])) FAIL("list %zu", i);
}

TEST(viewports_send_nothing_to_the_server) {
    bind(open_window(1), NULL);
    clear(1, 0, 0);
    unsigned long first = XNextRequest(display);
    for (int i = 0; i < 1000; i++) glViewport(i % 3, 0, 20, 20);
    CHECK(XNextRequest(display) - first < 3);
}

static void *swap_under_lock(void *window) {
    bind(*(Window *)window, NULL);
    for (int i = 0; i < 200; i++) {
        glViewport(0, 0, 30 + i % 20, 30);
        clear(0, 1, 0);
        XLockDisplay(display), glXSwapBuffers(display, *(Window *)window), XUnlockDisplay(display);
        glXDestroyContext(display, glXCreateContext(display, visual, NULL, True));
    }
    return NULL;
}

TEST(threads_may_hold_xlibs_lock_around_their_calls) {
    XInitThreads();
    display = XOpenDisplay(NULL);
    Window windows[] = {open_window(1), open_window(1)};
    pthread_t other;
    pthread_create(&other, NULL, swap_under_lock, &windows[0]);
    swap_under_lock(&windows[1]);
    pthread_join(other, NULL);
    CHECK_EQUAL(shown(windows[1], 3, 3), 2);
}

TEST(a_query_before_the_first_binding_does_not_choose_the_buffers) {
    Window window = open_window(0);
    unsigned width = 0;
    glXQueryDrawable(display, window, GLX_WIDTH, &width);
    bind(window, NULL);
    clear(1, 0, 0);
    glFinish();
    CHECK(width == 41 && shown(window, 3, 3) == 4);
}
